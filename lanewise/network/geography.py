"""The map's projection, distances on the globe, and the offline list of cities."""

import csv
import math
import unicodedata
from functools import cache
from typing import NamedTuple

import numpy as np

import resources
from solvers.arrays import Floats

_EARTH_RADIUS_KM = 6371.0
_HIGHEST_LATITUDE = 85.0
_LETTERS_WITH_STROKES = str.maketrans("łøđı", "lodi")


class City(NamedTuple):
    name: str
    country: str
    """Its two-letter code."""
    latitude: float
    longitude: float


def to_map(degrees: Floats) -> Floats:
    """Mercator's projection of (longitude, latitude) pairs. A unit is a degree of longitude."""
    latitude = np.radians(np.clip(degrees[..., 1], -_HIGHEST_LATITUDE, _HIGHEST_LATITUDE))
    return np.stack([degrees[..., 0], np.degrees(np.arcsinh(np.tan(latitude)))], axis=-1)


def from_map(x: float, y: float) -> tuple[float, float]:
    """The longitude and latitude of a point of the map, or of the nearest one if it lies beside it."""
    return min(max(x, -180), 180), math.degrees(math.atan(math.sinh(math.radians(min(max(y, -180), 180)))))


def great_circle_km(start: tuple[float, float], end: tuple[float, float]) -> float:
    """Between two (longitude, latitude) pairs, by the haversine formula."""
    (east1, north1), (east2, north2) = map(math.radians, start), map(math.radians, end)
    haversine = (
        math.sin((north2 - north1) / 2) ** 2
        + math.cos(north1) * math.cos(north2) * math.sin((east2 - east1) / 2) ** 2
    )
    return 2 * _EARTH_RADIUS_KM * math.asin(min(1.0, math.sqrt(haversine)))


def find_cities(text: str, most: int = 12) -> list[City]:
    """Cities by name, whatever its case and accents: whole names first, then beginnings, then parts.

    Among equals the larger comes first. "Valencia, VE" looks in one country.
    """
    name, _, country = (part.strip() for part in _plain(text).partition(","))
    found = [
        (plain != name, not plain.startswith(name), rank, city)
        for rank, (plain, city) in enumerate(_cities())
        if name and name in plain and city.country.casefold().startswith(country)
    ]
    return [city for *_, city in sorted(found)[:most]]


def _plain(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text).casefold().translate(_LETTERS_WITH_STROKES)
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


@cache
def _cities() -> list[tuple[str, City]]:
    with (resources.FOLDER / "map" / "cities.csv").open(encoding="utf-8", newline="") as file:
        _header, *rows = csv.reader(file)
    return [(_plain(name), City(name, land, float(north), float(east))) for name, land, north, east in rows]
