"""Where each hub is drawn: on the map if any has a latitude and longitude, and otherwise on a plane."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from statistics import median

import numpy as np

from lanewise.network.map.geography import from_map, great_circle_km, side_by_side, to_map
from lanewise.project.memo import memoised
from lanewise.project.project import Project
from lanewise.project.tables.network import Hub, Lane

Point = tuple[float, float]

_LAYOUT_RADIUS = 500.0
_LAYOUT_ASPECT = 1.5
"""Wider than high, as screens are."""


@dataclass(frozen=True)
class Placement:
    on_map: bool
    points: dict[str, Point]
    guessed: frozenset[str]
    """The hubs whose position the table does not give."""

    def distance(self, origin: str, destination: str) -> float:
        """Measure in a straight line: in kilometres on the map, and in the plane's own units otherwise."""
        start, end = self.points[origin], self.points[destination]
        return great_circle_km(from_map(*start), from_map(*end)) if self.on_map else math.dist(start, end)

    def put(self, hub: Hub, point: Point) -> Hub:
        """The hub's row with this position."""
        if not self.on_map:
            return hub._replace(x=round(point[0], 3), y=round(point[1], 3))
        longitude, latitude = from_map(*point)
        return hub._replace(latitude=round(latitude, 4), longitude=round(longitude, 4))


def placement_of(project: Project) -> Placement:
    return _place(project.hubs, project.lanes)


@memoised()
def _place(hubs: tuple[Hub, ...], lanes: tuple[Lane, ...]) -> Placement:
    named = {hub.hub: hub for hub in hubs if hub.hub}
    points = _on_the_map(named.values())
    on_map = bool(points) or not named
    if not on_map:
        points = {
            name: (hub.x, hub.y) for name, hub in named.items() if hub.x is not None and hub.y is not None
        }
    missing = [name for name in named if name not in points]
    if missing:
        points |= _in_a_row(missing, list(points.values())) if points else _by_springs(missing, lanes)
    return Placement(on_map, points, frozenset(missing))


def _on_the_map(hubs: Iterable[Hub]) -> dict[str, Point]:
    located = {
        hub.hub: (hub.longitude, hub.latitude)
        for hub in hubs
        if hub.latitude is not None and hub.longitude is not None
    }
    if not located:
        return {}
    longitudes, latitudes = zip(*located.values(), strict=True)
    points = to_map(np.column_stack([side_by_side(longitudes), latitudes]))
    return {name: (x, y) for name, (x, y) in zip(located, points.tolist(), strict=True)}


def _in_a_row(names: list[str], placed: list[Point]) -> dict[str, Point]:
    """Below the other hubs, ready to be dragged to where they belong."""
    (left, bottom), span = np.min(placed, axis=0).tolist(), float(np.ptp(placed, axis=0).max()) or 10.0
    return {
        name: (left + place % 6 * span / 5, bottom - (1 + place // 6) * span / 8)
        for place, name in enumerate(names)
    }


def _by_springs(names: list[str], lanes: tuple[Lane, ...]) -> dict[str, Point]:
    """Cheap lanes pull harder. Weak springs between all hubs keep unconnected ones in the picture."""
    import networkx  # Slow to import, and a map does not need it.

    graph = networkx.complete_graph(names)
    networkx.set_edge_attributes(graph, 0.1, "weight")
    usual = median([lane.truck_cost for lane in lanes if lane.truck_cost > 0] or [1.0])
    for lane in lanes:
        if graph.has_edge(lane.origin, lane.destination):
            graph.edges[lane.origin, lane.destination]["weight"] = usual / max(lane.truck_cost, usual / 2)
    layout = networkx.spring_layout(graph, iterations=150, scale=_LAYOUT_RADIUS, seed=0, method="force")
    return {name: (_LAYOUT_ASPECT * float(x), float(y)) for name, (x, y) in layout.items()}
