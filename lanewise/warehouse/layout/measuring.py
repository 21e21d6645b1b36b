"""The shortest walk between two points on the aisles."""

from collections.abc import Iterator
from typing import NamedTuple

import networkx as nx
import numpy as np

from lanewise.warehouse.floor_plan.geometry import Walkways

_START = -1


class Walk(NamedTuple):
    length: float
    points: list[complex]


class WalksFrom:
    """The walks from one point. They keep to one-way aisles and out of closed ones."""

    def __init__(self, walkways: Walkways, start: complex, storey: int = 0) -> None:
        self.walkways, layout = walkways, walkways.layout
        self._aisle, self._offset, self.start = self.place(start, storey)
        graph = nx.MultiDiGraph()
        graph.add_node(_START)
        for aisle in np.flatnonzero(~layout.closed).tolist():
            tail, head = layout.ends[aisle].tolist()
            graph.add_edge(tail, head, weight=layout.length[aisle])
            if not layout.one_way[aisle]:
                graph.add_edge(head, tail, weight=layout.length[aisle])
        for junction, length in self._ways(self._aisle, self._offset, leaving=True):
            graph.add_edge(_START, junction, weight=length)
        self._lengths, self._paths = nx.single_source_dijkstra(graph, _START)

    def place(self, point: complex, storey: int = 0) -> tuple[int, float, complex]:
        """The nearest aisle, the offset along it, and that point of the plan."""
        aisles, offsets, _ = self.walkways.snap_on(storey, np.array([[point.real, point.imag]]))
        return int(aisles[0]), float(offsets[0]), complex(*self.walkways.points(aisles, offsets)[0])

    def to(self, point: complex, storey: int = 0) -> Walk | None:
        layout, (aisle, offset, end) = self.walkways.layout, self.place(point, storey)
        walks = [
            Walk(
                float(self._lengths[junction] + rest),
                [self.start, *(complex(*layout.xy[each]) for each in self._paths[junction][1:]), end],
            )
            for junction, rest in self._ways(aisle, offset, leaving=False)
            if junction in self._lengths
        ]
        if (
            aisle == self._aisle
            and not layout.closed[aisle]
            and (offset >= self._offset or not layout.one_way[aisle])
        ):
            walks.append(Walk(abs(offset - self._offset), [self.start, end]))
        return min(walks, key=lambda walk: walk.length, default=None)

    def _ways(self, aisle: int, offset: float, leaving: bool) -> Iterator[tuple[int, float]]:
        """The ends of an aisle that can be walked to from an offset, or that it can be walked to from."""
        layout = self.walkways.layout
        tail, head = layout.ends[aisle].tolist()
        for junction, length, with_flow in (
            (tail, offset, not leaving),
            (head, layout.length[aisle] - offset, leaving),
        ):
            if length < 1e-6 or (not layout.closed[aisle] and (with_flow or not layout.one_way[aisle])):
                yield junction, max(length, 0.0)
