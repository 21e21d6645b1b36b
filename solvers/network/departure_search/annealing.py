"""The kernels of the search: simulated annealing over steps of ruin and recreate, and its upkeep."""

import math

import numpy as np

from solvers.arrays import Ints
from solvers.compiled import kernel, subroutine
from solvers.network.departure_search.fleet.circulation import (
    Circulation,
    keep,
    revert,
)
from solvers.network.departure_search.fleet.departure_arcs import confirm_arcs, rebalance, replace_arcs
from solvers.network.departure_search.moves.recreate import recreate
from solvers.network.departure_search.moves.ruin import random_departure, ruin
from solvers.network.departure_search.plan.departures import (
    measure_slack,
    open_departure,
    touch,
    try_to_slide,
)
from solvers.network.departure_search.plan.journal import begin_step, keep_step, take_out, undo_step, value_of
from solvers.network.departure_search.plan.state import NONE, State
from solvers.network.departure_search.plan.trucks import refit
from solvers.random_numbers import below
from solvers.references import by_reference


@kernel
def anneal(
    state: State, circulation: Circulation, neighbours: Ints, queue: Ints, steps: int, seed: int
) -> None:
    """Send the shipments in `queue` anew, one by one and at any price, and then take so many steps."""
    np.random.seed(seed)
    _anneal(by_reference(state), by_reference(circulation), neighbours, queue, steps)


@subroutine
def _anneal(state: State, circulation: Circulation, neighbours: Ints, queue: Ints, steps: int) -> None:
    tally, settings, tuning = state.tally[0], state.settings[0], state.tuning
    for step in range(-len(queue), steps):
        begin_step(state)
        sums, value = (tally.freight, tally.overflow, tally.price, tally.pro_rata), value_of(state)
        limit = value - settings.temperature * math.log(1 - np.random.random()) + settings.leg_cost / 2
        margin = tuning.exact_margin * settings.trip_price if settings.is_exact else 0.0
        settings.route_whole = min(settings.whole, tuning.most_route_whole)
        settings.may_slide = np.random.random() >= tuning.stillness_chance
        if step < 0:
            settings.closed_lane, limit = NONE, math.inf
            take_out(state, queue[step])
        elif np.random.random() < tuning.slide_chance:
            _slide_at_random(state)
        else:
            if np.random.random() < tuning.boldness_chance:
                settings.route_whole *= np.random.uniform(0.2, 1.0)
            ruin(state, neighbours)
        if recreate(state, limit + margin) and _trucks_agree(
            state, circulation, limit, tally.price - sums[2]
        ):
            confirm_arcs(state)
            keep(circulation)
            keep_step(state)
        else:
            undo_step(state)
            tally.freight, tally.overflow, tally.price, tally.pro_rata = sums


@subroutine
def _slide_at_random(state: State) -> None:
    number = random_departure(state)
    if number != NONE:
        departure = state.departures[number]
        measure_slack(state, departure)
        delay = below(departure.earlier + departure.later + 3) - departure.earlier - 1
        try_to_slide(state, number, max(-departure.earlier, min(delay, departure.later)))


@subroutine
def _trucks_agree(state: State, circulation: Circulation, limit: float, expected: float) -> bool:
    """Whether the plan stays within `limit` when the trucks cost what they do, not what was expected."""
    settings = state.settings[0]
    least = replace_arcs(state, circulation)
    if not settings.is_exact:
        return True
    budget = (limit - value_of(state)) / settings.whole + expected - least
    if rebalance(circulation, budget, state.tuning.most_nodes) < math.inf:
        return True
    revert(circulation)
    return False


@kernel
def demand_trips(state: State, circulation: Circulation, rules: Ints) -> None:
    """Open a departure for each rule, given as its lane, its time, and its fewest and most trucks."""
    _demand_trips(by_reference(state), by_reference(circulation), rules)


@subroutine
def _demand_trips(state: State, circulation: Circulation, rules: Ints) -> None:
    for row in range(len(rules)):
        begin_step(state)
        number = open_departure(state, rules[row, 0], rules[row, 1])
        touch(state, number)
        departure = state.departures[number]
        departure.is_ruled, departure.at_least, departure.at_most = True, rules[row, 2], rules[row, 3]
        refit(state, departure)
        replace_arcs(state, circulation)
        confirm_arcs(state)
        keep(circulation)


@kernel
def reprice(state: State, circulation: Circulation) -> None:
    """Price the departures at new truck values. With several types, that may change their trucks."""
    _reprice(by_reference(state), by_reference(circulation))


@subroutine
def _reprice(state: State, circulation: Circulation) -> None:
    for number in range(state.tally[0].departures):
        if state.departures[number].trucks:
            begin_step(state)
            touch(state, number)
            refit(state, state.departures[number])
            replace_arcs(state, circulation)
            confirm_arcs(state)
            keep(circulation)
