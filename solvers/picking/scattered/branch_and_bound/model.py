"""The sweep's states as a graph, with the sources lined up along its steps.

A path through the graph is a walk, as in Heßler and Irnich (2024). It remains to pass enough of each demand.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.arrays import Flags, Floats, Ints
from solvers.control import Control
from solvers.picking.problem import Pick, Tour
from solvers.picking.scattered.problem import ScatteredProblem
from solvers.picking.sweep.plan import Plan, sweep_for
from solvers.picking.sweep.states import CHOICES, ONCE, SKIP, TWICE

MAX_STATES = 40_000
"""The most states over all aisles. Beyond this, too few branches are searched in a minute."""
DEAD_END, FIRST_STATE = 0, 1
OLDER, NEWER = 0, 1
"""The two ends of an aisle, in the order in which the sweep meets them."""
FREE, PASSED, AVOIDED = range(3)
"""What a branch rules about a point."""


class SweptSources(NamedTuple):
    """A *point* is a source or a depot. Points are numbered by step, and then from the older end."""

    successor: NDArray[np.uint32]
    """The state after each choice (column) from each state (row). The last state is the finished walk."""
    first_state: Ints
    """The first state of each step, and then the last state."""
    length: Floats
    """The length of each step's aisle."""
    first_point: Ints
    """The first point of each step, and then the number of points."""
    depth: Floats
    """How far each point lies from the older end."""
    demand: Ints
    share: Floats
    source: Ints
    """The source at each point. The two depots follow the last source, and have demands of their own."""


class Branch(NamedTuple):
    """The walks that keep to some rules, and the prizes from which their bound is sought."""

    rule: NDArray[np.int8]
    """For each point, `FREE`, `PASSED` or `AVOIDED`."""
    allowed: Flags
    """For each step, the choices that are left."""
    prize: Floats
    """The Lagrange multiplier of each demand: the length that a walk is let off for meeting all of it."""

    def copy(self) -> "Branch":
        return Branch(self.rule.copy(), self.allowed.copy(), self.prize.copy())


def swept_sources(problem: ScatteredProblem, control: Control[Tour]) -> SweptSources | None:
    """Build the model, which ignores pick classes, or return None if the layout is wide or one-way."""
    sweep = sweep_for(problem.places)
    plan = sweep.plan(control) if sweep and sweep.order.estimated_states <= MAX_STATES else None
    if plan is None:
        return None
    layout, swept = problem.places.layout, plan.arc // 2
    picks = [*problem.places.picks, *_depots(problem, swept)]
    step_of_aisle = np.zeros(len(layout.length), np.int64)
    step_of_aisle[swept] = np.arange(len(swept))
    step, offset = step_of_aisle[[pick.aisle for pick in picks]], np.array([pick.offset for pick in picks])
    length = layout.length[swept].astype(np.float64)
    depth = np.where(plan.arc[step] & 1, length[step] - offset, offset)
    source = np.lexsort((depth, step))
    first_point = np.searchsorted(step[source], np.arange(len(swept) + 1))
    return SweptSources(
        *_state_graph(plan, _choices(first_point)),
        length,
        first_point,
        depth[source],
        np.append(problem.demand, problem.demand[-1] + [1, 2])[source],
        np.append(problem.share, [1.0, 1.0])[source],
        source,
    )


def every_walk(model: SweptSources) -> Branch:
    """The root of the tree, which only has to pass the depots."""
    is_depot = model.source >= len(model.source) - 2
    rule = np.where(is_depot, PASSED, FREE).astype(np.int8)
    return Branch(rule, _choices(model.first_point), np.zeros(model.demand.max() + 1))


def _choices(first_point: Ints) -> Flags:
    """The choices of each step. An aisle without a point is not worth a side trip."""
    allowed = np.zeros((len(first_point) - 1, CHOICES), np.bool_)
    allowed[:, [SKIP, ONCE, TWICE]] = allowed[np.diff(first_point) > 0] = True
    return allowed


def _depots(problem: ScatteredProblem, swept: Ints) -> list[Pick]:
    """Each depot as a point at the end of one of its aisles."""
    layout, picks = problem.places.layout, []
    for junction in (problem.places.start, problem.places.end):
        step, end = np.argwhere(layout.ends[swept] == junction)[0]
        picks.append(Pick(swept[step], end * layout.length[swept[step]]))
    return picks


def _state_graph(plan: Plan, allowed: Flags) -> tuple[NDArray[np.uint32], Ints]:
    """The successors of the states that lie on some whole walk, and the first such state of each step."""
    _, choice, tail, head = _live_transitions(plan, allowed)
    states, number = np.unique(np.concatenate((tail, head)), return_inverse=True)
    successor = np.full((FIRST_STATE + len(states), CHOICES), DEAD_END, np.uint32)
    successor[FIRST_STATE + number[: len(tail)], choice] = FIRST_STATE + number[len(tail) :]
    return successor, FIRST_STATE + np.searchsorted(states, plan.layer_start[:-1])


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
