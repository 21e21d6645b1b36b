"""What one name could stand for: "Dallas, TX", "Depot Kassel", "36037 Fulda" or "NN11 8QL"."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lanewise.network.map import gazetteer
from lanewise.network.map.gazetteer import Place
from lanewise.network.map.geography import great_circle_km
from lanewise.network.map.spelling import key_of, words_of

_SITE_WORDS = frozenset(
    words_of(
        "depot hub dc rdc ndc cdc fc warehouse whse wh terminal plant factory branch site store yard cross "
        "dock crossdock xdock distribution logistics centre center lager zentrallager werk niederlassung nl "
        "filiale standort logistikzentrum umschlag entrepot agence usine plateforme almacen planta "
        "magazzino deposito magazijn vestiging magazyn cedex"
    )
)
_NO_TOWN_ALONE = _SITE_WORDS.union(
    words_of(
        "north south east west central main nord sud sued ost est ouest mitte norte sur este oeste centro"
    )
)
"""Some town has each of these names, but "Depot North" does not mean it."""
_POSTCODE = re.compile(
    r"\b(?:(?P<canadian>[A-Z]\d[A-Z]) ?\d[A-Z]\d"
    r"|(?P<british>[A-Z]{1,2}\d[A-Z\d]?) ?\d[A-Z]{2}"
    r"|(?P<five>\d{5}|\d\d-\d{3}|\d{3} \d\d)(?:-\d{4})?"
    r"|(?P<dutch>\d{4}) ?(?!DC)(?-i:[A-Z]{2})"
    r"|(?P<short>\d{4}|[A-Z]{1,2}\d[A-Z\d]?))\b",
    re.IGNORECASE,
)
_SAME_TOWN_KM = 40.0
_SMALLEST_TOWN = 1000
"""A smaller place needs its state, as it may only happen to share a firm's or a site's name."""
_OBSCURE = 5000
"""Below this weight, another name of a town is offered only among the names that begin so."""
_MOST_WORDS = 12
_SHORTEST_NAME = 3
_SHORTEST_TO_CORRECT = 5


class Reading(NamedTuple):
    places: Sequence[Place] = ()
    doubt: str = ""
    """Why even the likeliest of the places needs a look."""
    is_a_hint: bool = False
    """Whether the places are only worth offering, so that none is taken unless the planner picks it."""


def read(text: str) -> Reading:
    found = max(_POSTCODE.finditer(text), key=lambda each: each.lastgroup != "short", default=None)
    if found is None:
        reading = _as_town(words_of(text))
        is_code = len(text) <= _SHORTEST_NAME and text.isupper()
        return Reading(reading.places, "It may be a code", True) if is_code and reading.places else reading
    rest = words_of(f"{text[: found.start()]} {text[found.end() :]}")
    return _with_postcode(found, rest)


def find_places(text: str, most: int = 12) -> list[Place]:
    """Offer places for what has been typed so far. Each is called as it was asked for.

    Whole names come first and then beginnings; among equals, the larger town. "Valencia, V" narrows them to
    the regions and countries that begin so.
    """
    name, _, area = text.partition(",")
    key, area = key_of(name), key_of(area)
    if not key:
        return []
    typed = name.strip().title() if name.islower() or name.isupper() else name.strip()
    whole = [
        town if key_of(town.name) == key else town._replace(name=typed)
        for town in gazetteer.towns_called(key)
        if key_of(town.name) == key or town.weight >= _OBSCURE
    ]
    towns = whole + (gazetteer.towns_beginning(key) if len(key) > 1 else [])
    if not name.isascii():  # Accents that were typed are meant.
        towns.sort(key=lambda town: not town.name.casefold().startswith(name.strip().casefold()))
    offers: dict[tuple[float, float], Place] = {}
    for town in towns:
        if len(offers) < most and (not area or any(each.startswith(area) for each in town.area_keys)):
            offers.setdefault(town.position, town)
    if not offers and not (reading := read(text)).is_a_hint:
        return list(reading.places[:most])
    return list(offers.values())


def _with_postcode(found: re.Match[str], rest: list[str]) -> Reading:
    """A town and its postcode confirm each other. A short code on its own is as often a site's number."""
    code = found[found.lastgroup or 0].replace(" ", "").upper()
    coded = gazetteer.postcodes(code)
    if found.lastgroup == "dutch":
        coded = [place for place in coded if place.country == "NL"]
    elif len(code) == 4 and code.isdigit():  # A spreadsheet drops a leading zero.
        coded += gazetteer.postcodes(f"0{code}")
    in_area = [place for place in coded if not _unexplained(rest, place)]
    town = Reading() if in_area else _as_town(rest)
    confirmed = [
        place._replace(name=each.name, region=each.region)
        for place in coded
        for each in town.places
        if great_circle_km(place.position, each.position) < _SAME_TOWN_KM
    ]
    if confirmed:
        return Reading(confirmed)
    is_short = found.lastgroup == "short"
    if town.places and not town.is_a_hint:
        if not is_short and (rivals := [each for each in coded if each.country == town.places[0].country]):
            return Reading([*rivals, *town.places], "The postcode lies elsewhere than the town")
        return town
    if not coded:
        return town
    if is_short and (not rest or not any(key_of(" ".join(rest)) in place.area_keys for place in coded)):
        return Reading(in_area or coded, "It may be a postcode, or a site's number", is_a_hint=bool(rest))
    return Reading(in_area) if in_area else Reading(coded, "Only the postcode is known")


def _as_town(words: list[str]) -> Reading:
    """Find the longest run of words that names a town, with the others naming its area or a kind of site."""
    partial: list[tuple[Place, list[str]]] = []
    for name, rest in _runs(words[:_MOST_WORDS]):
        towns = [(town, _unexplained(rest, town)) for town in gazetteer.towns_called(name)]
        if fitting := [town for town, left in towns if not left]:
            is_vouched_for = fitting[0].weight >= _SMALLEST_TOWN or not _SITE_WORDS.issuperset(
                _lettered(rest)
            )
            return Reading(fitting, "" if is_vouched_for else "Only a village has this name")
        partial = partial or towns
    if partial:
        towns_found = [town for town, _ in partial]
        if " ".join(partial[0][1]) in gazetteer.area_keys_around(towns_found[0].country):
            return Reading(towns_found, "No such town is listed in that state or country", is_a_hint=True)
        return Reading(towns_found, "Only part of the name is a town")
    name = " ".join(word for word in words if word not in _NO_TOWN_ALONE)
    if len(name) >= _SHORTEST_TO_CORRECT and (alike := gazetteer.towns_spelt_like(name)):
        return Reading(alike, "Not found, but a town is spelt much like it", is_a_hint=True)
    return Reading()


def _runs(words: list[str]) -> Iterator[tuple[str, list[str]]]:
    """Yield each run of words that could be a town's name, the longest first, with the words around it."""
    for length in range(len(words), 0, -1):
        for start in range(len(words) - length + 1):
            run = words[start : start + length]
            if len(name := " ".join(run)) >= _SHORTEST_NAME and not _NO_TOWN_ALONE.issuperset(run):
                yield name, words[:start] + words[start + length :]


def _lettered(words: list[str]) -> list[str]:
    return [word for word in words if not word.isdigit()]


def _unexplained(words: list[str], place: Place) -> list[str]:
    """Return the words that are neither the place's region or country, nor a kind of site or its number."""
    if not words:
        return []
    text = f" {' '.join(words)} "
    for area in sorted(place.area_keys, key=len, reverse=True):
        text = text.replace(f" {area} ", " ")
    return [word for word in _lettered(text.split()) if word not in _SITE_WORDS]
