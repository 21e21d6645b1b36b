"""Derive resources/map from its sources; resources/map/README.md says how to get them.

Usage: python scripts/derive_map.py countries-50m.json cities15000.json
"""

import csv
import json
import re
import sys
import unicodedata
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

FOLDER = Path(__file__).parents[1] / "resources" / "map"
STEPS_PER_DEGREE = 100
FEWEST_INHABITANTS = 70_000
NUMBERED_DISTRICT = re.compile(r" \d")
"""This matches a district such as "Lyon 03", which GeoNames lists beside Lyon."""


def write_countries(topology: dict[str, Any]) -> None:
    """Outer rings only, the largest first, so that an enclave is painted over the country around it."""
    rings = sorted(_rings(topology), key=lambda named: -_area(named[1]))
    largest = {name: number for number, (name, _) in reversed(list(enumerate(rings)))}
    points = np.rint(np.concatenate([ring for _, ring in rings]) * STEPS_PER_DEGREE).astype(np.int32)
    np.savez_compressed(
        FOLDER / "countries.npz",
        steps=np.diff(points, axis=0, prepend=np.zeros((1, 2), np.int32)).T,
        steps_per_degree=STEPS_PER_DEGREE,
        ring_sizes=[len(ring) for _, ring in rings],
        names=list(largest),
        name_rings=list(largest.values()),
        name_points=np.round([_centroid(rings[number][1]) for number in largest.values()], 2),
    )


def _rings(topology: dict[str, Any]) -> Iterator[tuple[str, np.ndarray]]:
    """Decode TopoJSON. A ring that crosses the date line runs on beyond 180 degrees."""
    transform = topology["transform"]
    arcs = [np.cumsum(arc, axis=0) * transform["scale"] + transform["translate"] for arc in topology["arcs"]]
    for country in topology["objects"]["countries"]["geometries"]:
        name = country["properties"]["name"]
        if name == "Antarctica":  # It circles the pole, which the projection cannot show.
            continue
        for outer, *_holes in country["arcs"] if country["type"] == "MultiPolygon" else [country["arcs"]]:
            ring = np.concatenate([arcs[arc][:-1] if arc >= 0 else arcs[~arc][:0:-1] for arc in outer])
            ring[:, 0] = np.unwrap(ring[:, 0], period=360)
            ring[:, 0] -= 360 * np.round(ring[:, 0].mean() / 360)
            yield name, ring


def _cross_products(ring: np.ndarray) -> np.ndarray:
    following = np.roll(ring, -1, axis=0)
    return ring[:, 0] * following[:, 1] - ring[:, 1] * following[:, 0]


def _area(ring: np.ndarray) -> float:
    return abs(_cross_products(ring).sum()) / 2


def _centroid(ring: np.ndarray) -> np.ndarray:
    crosses = _cross_products(ring)
    return crosses @ (ring + np.roll(ring, -1, axis=0)) / (3 * crosses.sum())


def write_cities(cities: dict[str, dict[str, Any]]) -> None:
    """The largest first, which is the order in which a search offers them."""
    with (FOLDER / "cities.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(["city", "country", "latitude", "longitude", "other_names"])
        for city in sorted(cities.values(), key=lambda city: (-city["population"], city["geonameid"])):
            if city["population"] >= FEWEST_INHABITANTS and not NUMBERED_DISTRICT.search(city["name"]):
                position = round(city["latitude"], 3), round(city["longitude"], 3)
                others = [name for name in city["alternatenames"] if name != city["name"] and _is_name(name)]
                writer.writerow([city["name"], city["countrycode"], *position, "|".join(others)])


def _is_name(text: str) -> bool:
    """Whether this is a name in Latin letters, and neither an airport code nor a machine transliteration."""
    is_latin = all(letter in " -'." or unicodedata.name(letter, "").startswith("LATIN") for letter in text)
    return is_latin and text[:1].isupper() and not text.isupper()


if __name__ == "__main__":
    for write, source in zip((write_countries, write_cities), sys.argv[1:], strict=True):
        write(json.loads(Path(source).read_text(encoding="utf-8")))
