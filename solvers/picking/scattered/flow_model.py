"""A proof on narrow layouts: the sweep's states as a flow, with a covering row for each demand.

After Heßler and Irnich (2024). They give each turning point an arc of its own. Here an aisle keeps the
sweep's six choices, and two chains of variables say how far it is entered from either end.
"""

from dataclasses import dataclass

import numpy as np

from solvers.arrays import Flags, Floats, Ints
from solvers.control import Control
from solvers.picking.problem import Pick, Tour
from solvers.picking.scattered.milp import Programme
from solvers.picking.scattered.problem import ScatteredProblem
from solvers.picking.sweep.plan import Plan, sweep_for
from solvers.picking.sweep.states import CHOICES, FROM_BOTH, FROM_NEWER, FROM_OLDER, ONCE, SKIP, TWICE

MAX_STATES = 40_000
"""The most states over all aisles. Beyond this the first linear programme alone takes too long."""


@dataclass(frozen=True)
class FlowModel:
    programme: Programme
    reaching: Ints
    """For each source, the four variables of which any one means that the walk passes it."""

    def passed(self, values: Floats) -> Ints:
        return np.flatnonzero(values[self.reaching].sum(axis=1) > 0.5)


def flow_model(problem: ScatteredProblem, control: Control[Tour]) -> FlowModel | None:
    """Build the model, which ignores pick classes, or return None if the layout is wide or one-way."""
    sweep = sweep_for(problem.places)
    plan = sweep.plan(control) if sweep and sweep.order.estimated_states <= MAX_STATES else None
    if plan is None:
        return None
    layout, swept = problem.places.layout, plan.arc // 2
    picks = [*problem.places.picks, *_depots(problem, swept)]
    aisle, offset = np.array([pick.aisle for pick in picks]), np.array([pick.offset for pick in picks])
    demand = np.append(problem.demand, problem.demand[-1] + [1, 2])
    share = np.append(problem.share, [1.0, 1.0])

    allowed = np.zeros((len(swept), CHOICES), np.bool_)
    allowed[:, [SKIP, ONCE, TWICE]] = allowed[np.isin(swept, aisle)] = True
    costs = np.zeros(allowed.shape)
    costs[:, ONCE], costs[:, TWICE] = layout.length[swept], 2 * layout.length[swept]
    programme = Programme()
    chosen = programme.add_variables(costs.ravel(), whole=True).reshape(allowed.shape)
    _add_flow(programme, plan, allowed, chosen)

    covers, reaching = (
        programme.add_rows(demand[-1] + 1, 1 - 1e-9, np.inf),
        np.zeros((len(picks), 4), np.int64),
    )
    for step in np.flatnonzero(allowed[:, FROM_BOTH]).tolist():
        inside, length = np.flatnonzero(aisle == swept[step]), layout.length[swept[step]]
        depth = length - offset[inside] if plan.arc[step] & 1 else offset[inside]
        from_older, from_newer = _add_side_trips(programme, chosen[step], depth, length)
        reaching[inside, :2], reaching[inside, 2], reaching[inside, 3] = (
            chosen[step, ONCE:],
            from_older,
            from_newer,
        )
        for ways, depths in ((reaching[inside, 2:3], depth), (reaching[inside, 3:], -depth)):
            programme.put(
                covers[demand[inside], None], ways, _gains(demand[inside], share[inside], depths)[:, None]
            )
        gains = _gains(demand[inside], share[inside], depth)
        programme.put(covers[demand[inside], None], reaching[inside, :2], gains[:, None])
    return FlowModel(programme, reaching[:-2])


def _depots(problem: ScatteredProblem, swept: Ints) -> list[Pick]:
    """Each depot as a point at the end of one of its aisles."""
    layout, picks = problem.places.layout, []
    for junction in (problem.places.start, problem.places.end):
        step, end = np.argwhere(layout.ends[swept] == junction)[0]
        picks.append(Pick(swept[step], end * layout.length[swept[step]]))
    return picks


def _add_flow(programme: Programme, plan: Plan, allowed: Flags, chosen: Ints) -> None:
    """One unit flows from the untouched frontier to the finished walk, along the choices made."""
    step, choice, tail, head = _live_transitions(plan, allowed)
    flows = programme.add_variables(np.zeros(len(step)), whole=False)
    states, index = np.unique(np.concatenate((tail, head)), return_inverse=True)
    balance = np.zeros(len(states))
    balance[[0, -1]] = -1, 1
    rows = programme.add_rows(len(states), balance, balance)[index].reshape(2, -1)
    programme.put(rows, flows, np.array([[-1.0], [1.0]]))
    links = programme.add_rows(chosen.size, 0, 0).reshape(chosen.shape)
    programme.put(links, chosen, -1.0)
    programme.put(links[step, choice], flows, 1.0)


def _live_transitions(plan: Plan, allowed: Flags) -> Ints:
    """Rows of step, choice, state before and state after, for the transitions on some whole walk."""
    reached, steps = np.zeros(plan.layer_start[-1], np.bool_), []
    reached[1] = True
    for step, firsts in enumerate(plan.first_transition):
        span, choice = slice(firsts[0], firsts[-1]), np.repeat(np.arange(CHOICES), np.diff(firsts))
        before, after = plan.layer_start[step : step + 2]
        tail, head = before + plan.source[span].astype(np.int64), after + plan.target[span].astype(np.int64)
        live = (tail < after) & allowed[step, choice]
        live[live] = reached[tail[live]]
        reached[head[live]] = True
        steps.append(np.array([np.full(len(tail), step), choice, tail, head])[:, live])
    finishes = np.zeros_like(reached)
    finishes[plan.layer_start[-2]] = True
    for step in reversed(range(len(steps))):
        steps[step] = steps[step][:, finishes[steps[step][3]]]
        finishes[steps[step][2]] = True
    return np.concatenate(steps, axis=1)


def _add_side_trips(programme: Programme, chosen: Ints, depth: Floats, length: float) -> tuple[Ints, Ints]:
    """For each source of an aisle, whether a side trip gets there from the older end, and from the newer."""
    depths, point = np.unique(depth, return_inverse=True)
    chains = []
    for entry, way_in in ((FROM_OLDER, depths), (FROM_NEWER, length - depths[::-1])):
        chain = programme.add_variables(2 * np.diff(way_in, prepend=0), whole=True)
        rows = programme.add_rows(len(chain), -np.inf, 0)
        programme.put(rows, chain, 1.0)
        programme.put(rows[1:], chain[:-1], -1.0)
        programme.put(rows[:1], chosen[[entry, FROM_BOTH]], -1.0)
        chains.append(chain)
    from_older, from_newer = chains[0], chains[1][::-1]
    only_once = programme.add_rows(len(depths), -np.inf, 0)
    programme.put(only_once, np.array([from_older, from_newer]), 1.0)
    programme.put(only_once[:, None], chosen[FROM_OLDER:ONCE], -1.0)
    return from_older[point], from_newer[point]


def _gains(demand: Ints, share: Floats, depth: Floats) -> Floats:
    """What each source adds to its demand on the way in, given those before it."""
    gains, met = np.zeros(len(share)), dict.fromkeys(demand.tolist(), 0.0)
    for source in depth.argsort(kind="stable").tolist():
        gains[source] = min(share[source], 1 - met[demand[source]])
        met[demand[source]] += gains[source]
    return gains
