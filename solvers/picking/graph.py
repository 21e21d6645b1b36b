"""The floor as one pick list sees it: the junctions, and one more node wherever a pick lies in an aisle."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from solvers.arrays import Flags, Floats, Ints
from solvers.compiled import kernel
from solvers.picking.problem import TourProblem

ANY_TIME = -1
"""The stage of a pick that has no class."""


class Arcs(NamedTuple):
    """Edge `e` is a piece of an aisle. Arc `2e` walks it from `from` towards `to`, and arc `2e + 1` back."""

    head: Ints
    """The node that each arc leads to. It comes from `head[arc ^ 1]`."""
    length: Floats
    leaving: Ints
    """The arcs that may be walked, grouped by the node they leave."""
    first_leaving: Ints
    """Where each node's group starts in `leaving`, and where the last one ends."""


@dataclass(frozen=True, eq=False)
class PickGraph:
    """Junctions keep their numbers as nodes. The edges of an aisle are numbered in a row."""

    problem: TourProblem
    arcs: Arcs
    offset: Floats
    """The offset in its aisle at which each arc arrives."""
    aisle: Ints
    """The aisle of each edge."""
    first_edge: Ints
    """The first edge of each aisle, and then the number of edges."""
    node: Ints
    """The node of each pick."""
    stage: Ints
    """Each pick's class as a rank from 0. All are `ANY_TIME` if the classes put nothing in order."""

    @property
    def node_count(self) -> int:
        return len(self.arcs.first_leaving) - 1

    @property
    def has_stages(self) -> bool:
        return bool(self.stage.max(initial=ANY_TIME) > ANY_TIME)


def pick_graph(problem: TourProblem) -> PickGraph:
    layout = problem.layout
    aisles = np.array([pick.aisle for pick in problem.picks], dtype=np.int64)
    offsets = np.array([pick.offset for pick in problem.picks], dtype=np.float64)
    # Copies, because Numba would compile again for read-only or strided arrays.
    ends, lengths = np.array(layout.ends, np.int64, order="C"), np.array(layout.length, np.float64)
    head, offset, first_edge, node = _cut_aisles(
        len(layout.xy), ends, lengths, aisles, offsets, np.lexsort((offsets, aisles))
    )
    aisle = np.repeat(np.arange(len(ends)), first_edge[1:] - first_edge[:-1])
    walkable = np.repeat(~layout.closed[aisle], 2)
    walkable[1::2] &= ~layout.one_way[aisle]
    leaving, first_leaving = _group_by_tail(len(layout.xy) + len(aisle) - len(ends), head, walkable)
    arcs = Arcs(head, np.repeat(offset[::2] - offset[1::2], 2), leaving, first_leaving)
    return PickGraph(problem, arcs, offset, aisle, first_edge, node, _stages(problem))


def _stages(problem: TourProblem) -> Ints:
    classes = sorted({pick.pick_class for pick in problem.picks if pick.pick_class is not None})
    if len(classes) < 2:
        return np.full(len(problem.picks), ANY_TIME, dtype=np.int64)
    rank: dict[int | None, int] = {pick_class: stage for stage, pick_class in enumerate(classes)}
    return np.array([rank.get(pick.pick_class, ANY_TIME) for pick in problem.picks], dtype=np.int64)


@kernel
def _cut_aisles(
    junctions: int, ends: Ints, lengths: Floats, aisles: Ints, offsets: Floats, in_order: Ints
) -> tuple[Ints, Floats, Ints, Ints]:
    """Cut each aisle into edges at its picks. `in_order` sorts the picks by aisle and offset."""
    head = np.empty(2 * (len(ends) + len(aisles)), np.int64)
    offset = np.empty(len(head), np.float64)
    first_edge, node = np.empty(len(ends) + 1, np.int64), np.empty(len(aisles), np.int64)
    arc, nodes, done = 0, junctions, 0
    for aisle in range(len(ends)):
        first_edge[aisle] = arc // 2
        head[arc + 1], offset[arc + 1] = ends[aisle, 0], 0.0
        while done < len(aisles) and aisles[in_order[done]] == aisle:
            pick = in_order[done]
            if offset[arc + 1] < offsets[pick] < lengths[aisle]:
                head[arc] = head[arc + 3] = nodes
                offset[arc] = offset[arc + 3] = offsets[pick]
                arc, nodes = arc + 2, nodes + 1
            node[pick] = head[arc + 1] if offsets[pick] < lengths[aisle] else ends[aisle, 1]
            done += 1
        head[arc], offset[arc] = ends[aisle, 1], lengths[aisle]
        arc += 2
    first_edge[-1] = arc // 2
    return head[:arc], offset[:arc], first_edge, node


@kernel
def _group_by_tail(nodes: int, head: Ints, walkable: Flags) -> tuple[Ints, Ints]:
    first = np.zeros(nodes + 1, np.int64)
    for arc in range(len(head)):
        first[head[arc ^ 1]] += walkable[arc]
    for node in range(nodes):
        first[node + 1] += first[node]
    leaving = np.empty(first[-1], np.int64)
    for arc in range(len(head) - 1, -1, -1):
        if walkable[arc]:
            first[head[arc ^ 1]] -= 1
            leaving[first[head[arc ^ 1]]] = arc
    return leaving, first
