"""The offline lists of towns and postcodes.

The lists are sorted lines of text. They are read on first use and searched by bisection, so only the lines
that are found are ever parsed.
"""

import gzip
from bisect import bisect_left
from difflib import get_close_matches
from functools import cache
from typing import NamedTuple

from lanewise.installation import RESOURCES
from lanewise.network.map.spelling import key_of

_OTHER_NAME_WEIGHT = 0.1
"""A town counts for so much less under a foreign, former or shortened name."""
_POSTCODE_WEIGHT = 20_000
_LEAST_LIKENESS = 0.82


class Place(NamedTuple):
    name: str
    country: str
    """The country's two-letter code."""
    latitude: float
    longitude: float
    region: str = ""
    """The state or region, as a key such as US.TX."""
    weight: float = 0.0
    """How likely it is to be meant, on the scale of a town's inhabitants."""

    @property
    def position(self) -> tuple[float, float]:
        return self.longitude, self.latitude

    @property
    def title(self) -> str:
        """The name that tells it from its namesakes, such as "Dallas, Texas, US"."""
        region = "" if self.region == self.country else _areas().get(self.region, [""])[0]
        return ", ".join(dict.fromkeys(filter(None, [self.name, region, self.country])))

    @property
    def area_keys(self) -> set[str]:
        """The keys of all names and codes of its region and its country."""
        return {key_of(name) for area in (self.region, self.country) for name in _areas().get(area, ())}


def towns_called(key: str) -> list[Place]:
    """Return the towns that have this whole name, the likeliest first."""
    return _towns(_starting_with("town_names", f"{key}\t"))


def towns_beginning(key: str) -> list[Place]:
    return _towns(_starting_with("town_names", key))


def towns_spelt_like(key: str) -> list[Place]:
    """Return the towns whose names are a slip of the pen away, and begin with the same two letters."""
    keys = {line.partition("\t")[0] for line in _starting_with("town_names", key[:2])}
    near = get_close_matches(key, [k for k in keys if abs(len(k) - len(key)) <= 2], cutoff=_LEAST_LIKENESS)
    return list({town.position: town for each in near for town in towns_called(each)}.values())


def postcodes(code: str) -> list[Place]:
    """Return where a postcode lies, in each country that has it. It is in capitals, with no spaces."""
    fields = (line.split("\t") for line in _starting_with("postcodes", f"{code}\t"))
    return [
        Place(f"{code} {town}".strip(), region[:2], float(north), float(east), region, _POSTCODE_WEIGHT)
        for _code, town, region, north, east in fields
    ]


@cache
def area_keys_around(country: str) -> frozenset[str]:
    """Return the keys of this country's regions, and of all countries."""
    areas = (names for code, names in _areas().items() if "." not in code or code.startswith(country))
    return frozenset(key_of(name) for names in areas for name in names)


def _towns(name_lines: list[str]) -> list[Place]:
    shares: dict[int, float] = {}
    for line in name_lines:
        _key, number, kind = line.split("\t")
        share = 1.0 if kind == "usual" else _OTHER_NAME_WEIGHT
        shares[int(number)] = max(shares.get(int(number), 0.0), share)
    towns = ((_town(number), share) for number, share in shares.items())
    return sorted(
        (town._replace(weight=town.weight * share) for town, share in towns), key=lambda t: -t.weight
    )


def _town(number: int) -> Place:
    name, region, north, east, inhabitants = _lines("towns")[number].split("\t")
    return Place(name, region[:2], float(north), float(east), region, float(inhabitants))


@cache
def _areas() -> dict[str, list[str]]:
    """The names of each country and region, the usual one first."""
    return {code: names for code, *names in (line.split("\t") for line in _lines("areas"))}


def _starting_with(file: str, beginning: str) -> list[str]:
    lines = _lines(file)
    return lines[bisect_left(lines, beginning) : bisect_left(lines, beginning + "\U0010ffff")]


@cache
def _lines(file: str) -> list[str]:
    return gzip.decompress((RESOURCES / "map" / f"{file}.tsv.gz").read_bytes()).decode().split("\n")
