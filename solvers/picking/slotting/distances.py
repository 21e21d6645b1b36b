"""The distance between any two points of a warehouse, in memory that grows only with its junctions."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.arrays import Ints
from solvers.compiled import kernel, subroutine
from solvers.control import Control, UnsuitableMethodError
from solvers.picking.graph import pick_graph
from solvers.picking.paths import measure
from solvers.picking.problem import TourProblem

START, END = 0, 1
"""The points of the depots."""
NO_WAY = 1e9
"""This stands for the distance where one-way aisles leave no way, so that sums stay finite."""

_MOST_GATES = 15_000
_MOST_TABULATED = 1500
_GATES_BETWEEN_CHECKS = 64


class Distances(NamedTuple):
    """A walk between two aisles leaves the one and enters the other by a gate, which is one of its ends."""

    aisle: Ints
    offset: NDArray[np.float32]
    gates: NDArray[np.int32]
    """For each point, the gates at the `from` and the `to` end of its aisle."""
    leaving: NDArray[np.float32]
    """For each point, the way to each of its two gates."""
    entering: NDArray[np.float32]
    between_gates: NDArray[np.float32]
    table: NDArray[np.float32]
    """The distances between all points if they are few, and else empty."""


def distances_of(places: TourProblem, control: Control[Any]) -> tuple[Distances, Ints] | None:
    """Return the distances and the point of each pick, or None if told to stop.

    Points are numbered along the aisles, after those of the depots.
    """
    layout = places.layout
    spots, point = np.unique([pick.point for pick in places.picks], axis=0, return_inverse=True)
    aisle, offset = spots[:, 0].astype(np.int64), spots[:, 1]
    ends = np.vstack(([[places.start] * 2, [places.end] * 2], layout.ends[aisle]))
    junctions, gates = np.unique(ends, return_inverse=True)
    if (between_gates := _between(places, junctions.astype(np.int64), control)) is None:
        return None
    ways = np.vstack((np.zeros((2, 2)), np.column_stack((offset, layout.length[aisle] - offset))))
    against = np.append([False, False], layout.one_way[aisle])[:, None] & (ways > 0)
    distances = Distances(
        aisle=np.append([-1, -2], aisle),
        offset=ways[:, 0].astype(np.float32),
        gates=gates.reshape(-1, 2).astype(np.int32),
        leaving=np.where(against & [True, False], NO_WAY, ways).astype(np.float32),
        entering=np.where(against & [False, True], NO_WAY, ways).astype(np.float32),
        between_gates=between_gates,
        table=np.zeros((0, 0), np.float32),
    )
    if len(ways) <= _MOST_TABULATED:
        distances = distances._replace(table=_tabulated(distances))
    return distances, point.ravel() + 2


def _between(places: TourProblem, junctions: Ints, control: Control[Any]) -> NDArray[np.float32] | None:
    if len(junctions) > _MOST_GATES:
        raise UnsuitableMethodError(
            f"Slotting takes up to {_MOST_GATES:,} junctions at the ends of aisles with racks, "
            f"and this layout has {len(junctions):,}."
        )
    arcs = pick_graph(replace(places, picks=())).arcs
    between = np.empty((len(junctions), len(junctions)), np.float32)
    for first in range(0, len(junctions), _GATES_BETWEEN_CHECKS):
        if control.cancelled():
            return None
        sources = junctions[first : first + _GATES_BETWEEN_CHECKS]
        rows = np.empty((len(sources), len(junctions)))
        measure(arcs, sources, junctions, rows)
        between[first : first + len(sources)] = rows.clip(max=NO_WAY)
    return between


@subroutine
def distance(distances: Distances, one: int, other: int) -> float:
    if len(distances.table):
        return float(distances.table[one, other])
    return _by_the_gates(distances, one, other)


@subroutine
def _by_the_gates(distances: Distances, one: int, other: int) -> float:
    least = NO_WAY
    if distances.aisle[one] == distances.aisle[other]:
        ahead = float(distances.offset[other] - distances.offset[one])
        if ahead >= 0 or distances.leaving[one, 0] < NO_WAY:
            least = abs(ahead)
    for out in range(2):
        for back in range(2):
            between = distances.between_gates[distances.gates[one, out], distances.gates[other, back]]
            least = min(least, distances.leaving[one, out] + between + distances.entering[other, back])
    return least


@kernel
def _tabulated(distances: Distances) -> NDArray[np.float32]:
    table = np.empty((len(distances.aisle), len(distances.aisle)), np.float32)
    for one in range(len(table)):
        for other in range(len(table)):
            table[one, other] = _by_the_gates(distances, one, other)
    return table
