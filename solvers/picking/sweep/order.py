"""Find an order of the aisles that keeps the frontier small.

The frontier is the list of junctions that have aisles both behind the sweep and ahead of it. The work
of the dynamic program grows about fivefold with each junction on it.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.compiled import kernel
from solvers.picking.graph import Arcs, pick_graph
from solvers.picking.paths import explore
from solvers.picking.problem import Layout, TourProblem

STATES_BY_WIDTH = np.array([2, 3, 7, 25, 113, 569, 3033, 16769, 95201, 551617])
"""How many states a frontier of each width has on a planar layout. Wider ones are not tried."""

_MAX_WIDTH = len(STATES_BY_WIDTH) - 1
_NOT_WORTH_IMPROVING = 50_000
_CLEARLY_LESS = 0.75
"""Straight sweeps come first and need fewer tables, so a later order has to beat them by a margin."""


class SweepOrder(NamedTuple):
    """One row for each aisle, in sweep order."""

    arc: Ints
    """`2 * aisle`, plus 1 if the aisle's `from` end joined the frontier later than its `to` end."""
    junctions: Ints
    """The older and the newer end."""
    slots: Ints
    """The positions of both ends on the frontier."""
    leaves: Ints
    """For both ends, 1 if this is the junction's last aisle."""
    width: Ints
    """The size of the frontier after the aisle."""

    @property
    def estimated_states(self) -> int:
        return int(STATES_BY_WIDTH[self.width].sum())


def narrowest_order(layout: Layout, start: int) -> SweepOrder | None:
    """The best of several sweeps over the aisles connected to `start`, or None if all are too wide."""
    arcs = pick_graph(TourProblem(layout, start, start, ())).arcs
    best = None
    for junctions in _junction_orders(layout, arcs, start):
        order = SweepOrder(*_follow_frontier(arcs, _aisles_behind(arcs, junctions)))
        if len(order.arc) and (
            best is None or order.estimated_states < _CLEARLY_LESS * best.estimated_states
        ):
            best = order
        if best is not None and best.estimated_states < _NOT_WORTH_IMPROVING:
            break
    return best


def _junction_orders(layout: Layout, arcs: Arcs, start: int) -> Iterator[Ints]:
    """Straight sweeps suit grids. Grown ones also suit fishbones, wings and untidy drawings."""
    from_start = _distances(arcs, start)
    connected = np.flatnonzero(np.isfinite(from_start))
    x, y = _squared_up(layout)[connected].T
    straight = [connected[np.lexsort(keys)] for keys in ((y, x), (x, y))]
    yield from straight
    outwards = connected[_distances(arcs, connected[from_start[connected].argmax()])[connected].argsort()]
    for preferred in (*straight, outwards):
        yield _grown(arcs, preferred)
        yield _grown(arcs, preferred[::-1].copy())


def _distances(arcs: Arcs, source: int) -> Floats:
    return explore(arcs, source, np.zeros(len(arcs.first_leaving) - 1, dtype=np.bool_), 1)[0]


def _squared_up(layout: Layout) -> Floats:
    """The junctions' positions, turned so that most aisles run along the axes."""
    position = layout.xy[:, 0] + 1j * layout.xy[:, 1]
    along = position[layout.ends[:, 1]] - position[layout.ends[:, 0]]
    position = position * np.exp(-0.25j * np.angle((along**4).sum()))
    return np.column_stack((position.real, position.imag)).round(3)


@kernel
def _grown(arcs: Arcs, preferred: Ints) -> Ints:
    """Keep adding the neighbouring junction that widens the frontier least; `preferred` breaks ties."""
    head, _, leaving, first = arcs
    rank, placed = np.zeros(len(first), np.int64), np.zeros(len(first), np.bool_)
    ahead = np.zeros(len(first), np.int64)  # Aisles to junctions that are not yet placed.
    for index in range(len(preferred)):
        rank[preferred[index]] = index
        ahead[preferred[index]] = first[preferred[index] + 1] - first[preferred[index]]
    order, candidates = np.empty(len(preferred), np.int64), [preferred[0]]
    for index in range(len(order)):
        best, least = 0, np.inf
        for option, junction in enumerate(candidates):
            growth = min(1, ahead[junction]) + rank[junction] / len(order)
            for at in range(first[junction], first[junction + 1]):
                growth -= placed[head[leaving[at]]] and ahead[head[leaving[at]]] == 1
            if growth < least:
                best, least = option, growth
        junction = order[index] = candidates.pop(best)
        placed[junction] = True
        for at in range(first[junction], first[junction + 1]):
            other = head[leaving[at]]
            if not placed[other] and ahead[other] == first[other + 1] - first[other]:
                candidates.append(other)
            ahead[other] -= 1
    return order


@kernel
def _aisles_behind(arcs: Arcs, junctions: Ints) -> Ints:
    """List for each junction the arcs into it from earlier ones, first those that finish a junction."""
    head, _, leaving, first = arcs
    order, count = np.empty(len(leaving) // 2, np.int64), 0
    placed, ahead = np.zeros(len(first), np.bool_), np.zeros(len(first), np.int64)
    for junction in junctions:
        placed[junction], ahead[junction] = True, first[junction + 1] - first[junction]
        front = count
        for at in range(first[junction], first[junction + 1]):
            other = head[leaving[at]]
            if placed[other]:
                order[count] = leaving[at] ^ 1
                ahead[other] -= 1
                ahead[junction] -= 1
                if ahead[other] == 0:
                    order[front], order[count] = order[count], order[front]
                    front += 1
                count += 1
    return order[:count]


@kernel
def _follow_frontier(arcs: Arcs, order: Ints) -> tuple[Ints, Ints, Ints, Ints, Ints]:
    """The columns of a `SweepOrder`, with no arcs if the frontier gets too wide."""
    head, _, _, first = arcs
    junctions, slots = np.empty((len(order), 2), np.int64), np.empty((len(order), 2), np.int64)
    leaves, widths = np.empty((len(order), 2), np.int64), np.empty(len(order), np.int64)
    swept, frontier, width = np.zeros(len(first), np.int64), np.empty(_MAX_WIDTH + 2, np.int64), 0
    for step in range(len(order)):
        for side in range(2):
            junction = frontier[width] = head[order[step] ^ (1 - side)]
            slot = 0
            while frontier[slot] != junction:
                slot += 1
            width = max(width, slot + 1)
            swept[junction] += 1
            junctions[step, side], slots[step, side] = junction, slot
            leaves[step, side] = swept[junction] == first[junction + 1] - first[junction]
        before, width = width, 0
        for slot in range(before):
            junction = frontier[width] = frontier[slot]
            width += swept[junction] < first[junction + 1] - first[junction]
        if width > _MAX_WIDTH:
            return order[:0], junctions, slots, leaves, widths
        widths[step] = width
    return order, junctions, slots, leaves, widths
