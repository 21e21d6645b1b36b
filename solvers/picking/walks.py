"""Turn a path through the pick graph into a tour: its legs, and when each pick is taken."""

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.compiled import kernel
from solvers.picking.graph import ANY_TIME, PickGraph
from solvers.picking.problem import Leg, Tour


def tour_along(graph: PickGraph, path: Ints, stage: Ints | None = None) -> Tour:
    """Walk the arcs of `path`, and take each pick at the first pass that its stage allows."""
    stage = graph.stage if stage is None else stage
    nodes = np.concatenate(([graph.problem.start], graph.arcs.head[path]))
    walked = np.concatenate(([0.0], graph.arcs.length[path].cumsum()))
    taken_at = _first_passes(nodes, graph.node, stage, stage.argsort())
    sequence = np.lexsort((stage, taken_at))
    aisles, starts, ends = _legs(path, graph.aisle, graph.offset)
    return Tour(
        sequence=tuple(sequence.tolist()),
        reached_at=tuple(walked[taken_at[sequence]].tolist()),
        walk=tuple(map(Leg, aisles.tolist(), starts.tolist(), ends.tolist())),
        length=float(walked[-1]),
    )


@kernel
def _first_passes(nodes: Ints, pick_node: Ints, stage: Ints, by_stage: Ints) -> Ints:
    """For each pick, the first index in `nodes` at which it is passed with all lower stages done."""
    taken_at = np.empty(len(pick_node), np.int64)
    current, opens_at, done_at = ANY_TIME, 0, 0
    for pick in by_stage:
        if stage[pick] != current:
            current, opens_at = stage[pick], done_at
        index = opens_at
        while nodes[index] != pick_node[pick]:
            index += 1
            if index == len(nodes):
                raise ValueError("The walk misses a pick.")
        taken_at[pick] = index
        if current != ANY_TIME:
            done_at = max(done_at, index)
    return taken_at


@kernel
def _legs(path: Ints, aisle: Ints, offset: Floats) -> tuple[Ints, Floats, Floats]:
    """Join the arcs that carry on along one aisle in one direction."""
    aisles = np.empty(len(path), np.int64)
    starts, ends = np.empty(len(path), np.float64), np.empty(len(path), np.float64)
    count, previous = 0, 0
    for arc in path:
        if count == 0 or aisle[arc // 2] != aisles[count - 1] or (arc ^ previous) & 1:
            aisles[count], starts[count] = aisle[arc // 2], offset[arc ^ 1]
            count += 1
        ends[count - 1], previous = offset[arc], arc
    return aisles[:count], starts[:count], ends[:count]
