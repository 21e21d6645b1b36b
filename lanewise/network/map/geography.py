"""The map's projection, distances on the globe, and the offline list of cities."""

import csv
import math
import unicodedata
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from lanewise.installation import RESOURCES
from solvers.arrays import Floats

LAP = 360.0
"""The width of the world on the map, after which it repeats."""

_EARTH_RADIUS_KM = 6371.0
_HIGHEST_LATITUDE = 85.0
_LETTERS_WITH_STROKES = str.maketrans("łøđı", "lodi")


class City(NamedTuple):
    name: str
    country: str
    """The country's two-letter code."""
    latitude: float
    longitude: float


class _Entry(NamedTuple):
    city: City
    names: str
    """The city's usual name and then the others, with a bar before and after each."""
    plain_name: str
    plain_names: str


def to_map(degrees: Floats) -> Floats:
    """Mercator's projection of (longitude, latitude) pairs. A unit is a degree of longitude."""
    latitude = np.radians(np.clip(degrees[..., 1], -_HIGHEST_LATITUDE, _HIGHEST_LATITUDE))
    return np.stack([degrees[..., 0], np.degrees(np.arcsinh(np.tan(latitude)))], axis=-1)


def from_map(x: float, y: float) -> tuple[float, float]:
    """The longitude and latitude of a point of the map, or of the nearest one if it lies beyond a pole."""
    return math.remainder(x, LAP), math.degrees(math.atan(math.sinh(math.radians(min(max(y, -180), 180)))))


def side_by_side(longitudes: Sequence[float]) -> Floats:
    """Count longitudes on past 180° where that keeps them closer, by cutting the map in the widest gap."""
    ordered = np.sort(longitudes)
    westmost = ordered[np.diff(ordered, prepend=ordered[-1] - LAP).argmax()]
    return np.where(np.less(longitudes, westmost), np.add(longitudes, LAP), longitudes)


def great_circle_km(start: tuple[float, float], end: tuple[float, float]) -> float:
    """Return the distance between two (longitude, latitude) pairs, by the haversine formula."""
    (east1, north1), (east2, north2) = map(math.radians, start), map(math.radians, end)
    haversine = (
        math.sin((north2 - north1) / 2) ** 2
        + math.cos(north1) * math.cos(north2) * math.sin((east2 - east1) / 2) ** 2
    )
    return 2 * _EARTH_RADIUS_KM * math.asin(min(1.0, math.sqrt(haversine)))


def find_cities(text: str, most: int = 12) -> list[City]:
    """Cities by any of their names, whatever its case and accents. Each is called as it was asked for.

    Whole names come first, then beginnings, then parts; and among equals, the larger city.
    "Valencia, VE" looks in one country.
    """
    typed, _, country = (part.strip() for part in text.partition(","))
    name = _plain(typed).replace("|", "")
    found = [
        entry
        for entry in _entries()
        if name and (name in entry.plain_name or f"|{name}" in entry.plain_names)
        if entry.city.country.startswith(country.upper())
    ]
    found.sort(
        key=lambda entry: (
            f"|{name}|" not in entry.plain_names,
            typed.casefold() not in entry.names.casefold(),  # With the accents that were typed.
            not entry.plain_name.startswith(name),
            f"|{name}" not in entry.plain_names,
        )
    )
    return [entry.city._replace(name=_spelling(entry, typed)) for entry in found[:most]]


def cities_called(text: str) -> list[City]:
    """Return the cities that have this whole name, the largest first. A country may follow a comma."""
    typed, _, country = (part.strip() for part in text.partition(","))
    name = _plain(typed).replace("|", "")
    return [
        entry.city
        for entry in _entries()
        if name and f"|{name}|" in entry.plain_names and entry.city.country.startswith(country.upper())
    ]


def _spelling(entry: _Entry, typed: str) -> str:
    """The usual name, unless another one was typed in full."""
    fitting = [name for name in entry.names.split("|") if _plain(name) == _plain(typed)]
    if entry.city.name in fitting or not fitting:
        return entry.city.name
    return max(fitting, key=lambda name: name.casefold() == typed.casefold())


def _plain(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text).casefold().translate(_LETTERS_WITH_STROKES)
    return letters.encode("ascii", "ignore").decode()


@cache
def _entries() -> list[_Entry]:
    """The largest city first."""
    with (RESOURCES / "map" / "cities.csv").open(encoding="utf-8", newline="") as file:
        _header, *rows = csv.reader(file)
    entries = []
    for name, country, latitude, longitude, others in rows:
        city, names = City(name, country, float(latitude), float(longitude)), f"|{name}|{others}|"
        entries.append(_Entry(city, names, _plain(name), _plain(names)))
    return entries
