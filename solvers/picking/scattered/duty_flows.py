"""The linear programme that sends a flow from the depots to each duty, and pays for each edge's largest.

Chambolle and Pock's primal-dual method approaches its optimum. A step costs only one pass over the edges,
and treats all duties alike, so it works on a vector of them at a time.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.arrays import Flags, Floats, Ints
from solvers.compiled import kernel, subroutine
from solvers.vectors import (
    LANES,
    Rows,
    greater,
    lesser,
    load,
    minus,
    new_rows,
    plus,
    spread,
    store,
    times,
    total,
)

_FLOW_STEP = 0.3
"""The step of the flows, in duties per tour length. A third or three times as much converges more slowly."""
_NEWTON_STEPS, _NEWTON_TOLERANCE = 20, 1e-3
_HUGE = 1e30


class DutyFlows(NamedTuple):
    """Each edge or node has `width` vectors in a row, with one lane for each duty."""

    tail: Ints
    head: Ints
    length: NDArray[np.float32]
    depots: Ints
    width: int
    flow_step: np.float32
    potential_step: Rows
    """The step of each node's potential. It is 0 at a duty's own nodes, where its flow may end."""
    flow: Rows
    largest_flow: NDArray[np.float32]
    potential: Rows
    outflow: Rows
    wanted: Rows
    """Room for the flows of one edge."""


def duty_flows(ends: Ints, length: Floats, depots: Ints, duties: Flags, tour_length: float) -> DutyFlows:
    """Start with no flow. `ends` has the nodes of each edge, and `duties` a row of nodes for each duty."""
    count, nodes = duties.shape
    width, flow_step = -(-count // LANES), _FLOW_STEP * count / (tour_length or 1)
    degree = np.bincount(ends.ravel(), minlength=nodes).clip(min=1)
    potential_step = new_rows(nodes * width)
    potential_step.reshape(nodes, -1)[:, :count] = ~duties.T / (2 * flow_step * degree[:, None])
    return DutyFlows(
        ends[:, 0].copy(),
        ends[:, 1].copy(),
        length.astype(np.float32),
        depots,
        width,
        np.float32(flow_step),
        potential_step,
        new_rows(len(ends) * width),
        np.zeros(len(ends), np.float32),
        new_rows(nodes * width),
        new_rows(nodes * width),
        new_rows(width),
    )


@kernel
def take_steps(flows: DutyFlows, count: int) -> None:
    """Move the flows down the potentials, and then the potentials against what the flows fail to balance."""
    potential, outflow = flows.potential, flows.outflow
    for _ in range(count):
        for edge in range(len(flows.tail)):
            _move_flows(flows, edge)
        for depot in flows.depots:
            for row in range(depot * flows.width, (depot + 1) * flows.width):
                store(outflow, row, minus(load(outflow, row), spread(1)))
        for row in range(len(potential)):
            fall = times(load(flows.potential_step, row), load(outflow, row))
            store(potential, row, minus(load(potential, row), fall))
            store(outflow, row, spread(0))


@subroutine
def _move_flows(flows: DutyFlows, edge: int) -> None:
    """Let each flow of an edge follow its potentials, and cap them all by as much as the edge costs."""
    width, flow, wanted, outflow = flows.width, flows.flow, flows.wanted, flows.outflow
    first, tail, head = edge * width, flows.tail[edge] * width, flows.head[edge] * width
    for row in range(width):
        fall = minus(load(flows.potential, tail + row), load(flows.potential, head + row))
        store(wanted, row, plus(load(flow, first + row), times(spread(flows.flow_step), fall)))
    cap = _cap(wanted, flows.flow_step * flows.length[edge], flows.largest_flow[edge])
    flows.largest_flow[edge] = cap
    for row in range(width):
        capped = lesser(greater(load(wanted, row), spread(-cap)), spread(cap))
        ahead = minus(plus(capped, capped), load(flow, first + row))
        store(flow, first + row, capped)
        store(outflow, tail + row, plus(load(outflow, tail + row), ahead))
        store(outflow, head + row, minus(load(outflow, head + row), ahead))


@subroutine
def _cap(flows: Rows, to_cut: np.float32, cap: np.float32) -> np.float32:
    """The cap that cuts `to_cut` off the flows in all, by Newton's method from the last cap."""
    zero = np.float32(0)
    for _ in range(_NEWTON_STEPS):
        cuts, counts = spread(0), spread(0)
        for row in range(len(flows)):
            size = greater(load(flows, row), minus(spread(0), load(flows, row)))
            excess = greater(minus(size, spread(cap)), spread(0))
            cuts, counts = plus(cuts, excess), plus(counts, lesser(times(excess, spread(_HUGE)), spread(1)))
        before, capped = cap, total(counts)
        cap = max(zero, cap + (total(cuts) - to_cut) / capped) if capped else zero
        if abs(cap - before) * max(capped, 1) <= _NEWTON_TOLERANCE * to_cut:
            break
    return cap
