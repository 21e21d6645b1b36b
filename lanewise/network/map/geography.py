"""The map's projection, and distances on the globe."""

import math
from collections.abc import Sequence

import numpy as np

from solvers.arrays import Floats

LAP = 360.0
"""The width of the world on the map, after which it repeats."""

_EARTH_RADIUS_KM = 6371.0
_HIGHEST_LATITUDE = 85.0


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


def distances_km(starts: Sequence[tuple[float, float]], ends: Sequence[tuple[float, float]]) -> Floats:
    """Return the distance from each start to each end, with a row for each start."""
    cosines = np.clip(_directions(starts) @ _directions(ends).T, -1, 1)
    distances: Floats = _EARTH_RADIUS_KM * np.arccos(cosines)
    return distances


def _directions(positions: Sequence[tuple[float, float]]) -> Floats:
    east, north = np.radians(positions).T
    return np.column_stack([np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)])
