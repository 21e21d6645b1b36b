"""Sample average approximation (§4.5.2 of the thesis), with two repairs.

The lower estimate averages the replications' proven *bounds*, since a solve that is stopped early
overstates its optimum. The upper estimate comes from fresh draws, which had no say in the schedule.
A schedule that leaves freight behind on those draws has no cost to estimate, and gives no gap.
"""

import math
import time
from collections.abc import Iterable
from concurrent.futures import Executor
from itertools import count
from typing import NamedTuple

import numpy as np

from solvers.control import Control
from solvers.executors import as_finished, local_workers
from solvers.network.model.causes import NoPlanError
from solvers.network.scenarios.limits import most_scenarios
from solvers.network.scenarios.methods import first_solution, solve
from solvers.network.scenarios.problem import (
    Approximation,
    Choice,
    Estimate,
    StochasticSolution,
    UncertainProblem,
)
from solvers.network.scenarios.sampling import FOR_CHOOSING, FOR_PLANNING, FOR_TESTING, Demand
from solvers.network.scenarios.trial import estimate, outcomes, try_out

MOST_SCENARIOS = 1000

_CHOOSING, _TESTING = 50, 1000
"""The sizes of the fresh samples."""
_ROUND_SHARES = (1 / 7, 1 / 3)
"""The first rounds get these shares of the time left, so that each has twice as long as the one before."""
_SOLVING_SHARE = 0.7
"""This share of a round goes to solving, and the rest to starting processes and to the fresh samples."""
_SHORTEST_SOLVE = 10.0


class Design(NamedTuple):
    replications: int
    scenarios: int
    """The size of each sample in the first round. It doubles in each further one."""
    gap: float
    """The rounds end once the gap is this small."""


def approximate(
    demand: Demand, design: Design, method: str, control: Control[Choice], executor: Executor
) -> Choice:
    """The best schedule of all replications, with the estimates of the last round that was completed."""
    problem = demand.draw(design.scenarios, control.seed, FOR_PLANNING)
    best = Choice(problem, first_solution(problem, method, control.watched_by(lambda _: None)))
    control.observer(best)
    turns, took = math.ceil(design.replications / local_workers()), 0.0
    largest = min(MOST_SCENARIOS, most_scenarios(demand.base))
    for number in count():
        size, started = design.scenarios * 2**number, time.monotonic()
        if size > largest or control.remaining() <= took or control.cancelled():
            break
        at_most = _SOLVING_SHARE * control.remaining() / turns
        share = _ROUND_SHARES[number] if number < len(_ROUND_SHARES) else 1.0
        seconds = min(at_most, max(_SHORTEST_SOLVE, share * at_most))
        problems = [
            demand.draw(size, control.seed, FOR_PLANNING, number, m) for m in range(design.replications)
        ]
        futures = [executor.submit(_replicate, each, method, seconds, control.seed) for each in problems]
        done = set(as_finished(futures, control.should_stop))
        solved = [
            Choice(problem, solution)
            for problem, future in zip(problems, futures, strict=True)
            if future in done
            and not (future.cancelled() or future.exception())
            and (solution := future.result())
        ]
        best = _conclude(demand, best, solved, number, control, is_whole=len(done) == len(futures))
        control.observer(best)
        if not solved or not best.trial or (best.approximation and best.approximation.gap <= design.gap):
            break
        took = time.monotonic() - started
    return best


def lower_estimate(
    first_bound: float | None, further: Iterable[UncertainProblem], method: str, seconds: float, seed: int
) -> Estimate | None:
    """Average a sample's bound with those of `further` ones, or return None as soon as one has no bound.

    To leave such a sample out would bias the estimate.
    """
    bounds = [first_bound]
    for problem in further:
        if bounds[-1]:
            solution = _replicate(problem, method, seconds, seed)
            bounds.append(solution.average.lower_bound if solution else None)
    return estimate(np.array(bounds)) if all(bounds) else None


def _replicate(
    problem: UncertainProblem, method: str, seconds: float, seed: int
) -> StochasticSolution | None:
    try:
        return solve(problem, method, Control(time.monotonic() + seconds, seed=seed))
    except NoPlanError:
        return None


def _conclude(
    demand: Demand, best: Choice, solved: list[Choice], number: int, control: Control[Choice], is_whole: bool
) -> Choice:
    """A round that is cut short replaces only the plain schedule that there was before any round."""
    is_first = best.trial is None
    if not solved or not (is_first or (is_whole and len(solved) > 1)):
        return best
    chosen = _choose(demand, solved if is_first else [*solved, best], control)
    fresh = demand.draw(_TESTING, control.seed, FOR_TESTING, number)
    brief = control.within(control.remaining() / 2)
    trial = try_out(fresh, chosen.solution.schedule, brief.should_stop)
    if trial is None:
        return chosen if is_first else best
    if trial.shortage_chance or len(solved) < 2:
        return chosen._replace(trial=trial, approximation=None)
    lower = estimate(np.array([each.solution.average.lower_bound or 0.0 for each in solved]))
    size = len(solved[0].problem.scenarios)
    return chosen._replace(trial=trial, approximation=Approximation(len(solved), size, lower, trial.cost))


def _choose(demand: Demand, choices: list[Choice], control: Control[Choice]) -> Choice:
    """The schedule that does best on the same fresh draws: first in volume left behind, then in cost."""
    common = demand.draw(_CHOOSING, control.seed, FOR_CHOOSING)
    brief = control.within(control.remaining() / 2)

    def rank(choice: Choice) -> tuple[float, float]:
        tried = outcomes(common, choice.solution.schedule, brief.should_stop)
        if len(tried) < _CHOOSING:
            return math.inf, math.inf
        return round(sum(each.left_behind for each in tried), 6), sum(each.cost for each in tried)

    return min({choice.solution.average.trips: choice for choice in choices}.values(), key=rank)
