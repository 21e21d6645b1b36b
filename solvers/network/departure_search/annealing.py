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
from solvers.network.departure_search.plan.state import NONE, Records, State
from solvers.network.departure_search.plan.trucks import refit
from solvers.network.departure_search.rotations.following import follow_departures, unexpected_hiring
from solvers.network.departure_search.rotations.hiring import update_hiring
from solvers.network.departure_search.rotations.journal import begin_changes, cost_of_changes, undo_changes
from solvers.network.departure_search.rotations.moves import reassign, serve_anew
from solvers.network.departure_search.rotations.state import Rotations
from solvers.random_numbers import below
from solvers.references import by_reference


@kernel
def anneal(
    state: State,
    circulation: Circulation,
    rotations: Rotations,
    neighbours: Ints,
    queue: Ints,
    steps: int,
    seed: int,
) -> None:
    """Work off the `queue`, and then take so many steps.

    The queue has shipments, to be sent anew at any price. While rotations are kept, it has departures
    instead, for which owned trucks are sought.
    """
    np.random.seed(seed)
    _anneal(by_reference(state), by_reference(circulation), by_reference(rotations), neighbours, queue, steps)


@subroutine
def _anneal(
    state: State, circulation: Circulation, rotations: Rotations, neighbours: Ints, queue: Ints, steps: int
) -> None:
    tally, settings = state.tally[0], state.settings[0]
    keeps_rotations = state.period.come_home and settings.is_exact
    for number in range(tally.departures if keeps_rotations and len(queue) else 0):
        update_hiring(state, rotations, number)
    for step in range(-len(queue), steps):
        begin_step(state)
        begin_changes(rotations)
        sums, value = (
            (tally.freight, tally.overflow, tally.price, tally.pro_rata, tally.risk),
            value_of(state),
        )
        limit = value - settings.temperature * math.log(1 - np.random.random()) + settings.leg_cost / 2
        is_made = True
        if keeps_rotations and step < 0:
            serve_anew(state, rotations, queue[step])
        elif keeps_rotations and np.random.random() < state.tuning.reassigning_chance:
            reassign(state, rotations)
        else:
            limit = math.inf if step < 0 else limit
            is_made = _move_freight(state, rotations, neighbours, queue[step] if step < 0 else NONE, limit)
        if is_made and _trucks_agree(state, circulation, rotations, limit, tally.price - sums[2]):
            confirm_arcs(state)
            keep(circulation)
            keep_step(state)
        else:
            undo_step(state)
            tally.freight, tally.overflow, tally.price, tally.pro_rata, tally.risk = sums
            if keeps_rotations and is_made:
                undo_changes(state, rotations)


@subroutine
def _move_freight(state: State, rotations: Rotations, neighbours: Ints, shipment: int, limit: float) -> bool:
    """Send this shipment anew, or with `NONE` take a random step. Return whether it may be cheap enough."""
    settings, tuning = state.settings[0], state.tuning
    keeps_rotations = state.period.come_home and settings.is_exact
    settings.route_whole = min(settings.whole, tuning.most_route_whole)
    settings.keeps_types = settings.is_exact and np.random.random() >= tuning.retyping_chance
    settings.may_slide = np.random.random() >= tuning.stillness_chance
    if shipment != NONE:
        settings.closed_lane = NONE
        take_out(state, shipment)
    elif np.random.random() < tuning.slide_chance:
        _slide_at_random(state)
    else:
        if np.random.random() < tuning.boldness_chance:
            settings.route_whole *= np.random.uniform(0.2, 1.0)
        ruin(state, neighbours)
    margin = tuning.exact_margin * settings.trip_price if settings.is_exact else 0.0
    if keeps_rotations:
        margin += unexpected_hiring(state, rotations)
    if not recreate(state, limit + margin):
        return False
    if keeps_rotations:
        follow_departures(state, rotations)
    return True


@subroutine
def _slide_at_random(state: State) -> None:
    number = random_departure(state)
    if number != NONE:
        departure = state.departures[number]
        measure_slack(state, departure)
        delay = below(departure.earlier + departure.later + 3) - departure.earlier - 1
        try_to_slide(state, number, max(-departure.earlier, min(delay, departure.later)))


@subroutine
def _trucks_agree(
    state: State, circulation: Circulation, rotations: Rotations, limit: float, expected: float
) -> bool:
    """Whether the plan stays within `limit` when the trucks cost what they do, not what was expected."""
    settings = state.settings[0]
    budget = (limit - value_of(state)) / settings.whole + expected
    if state.period.come_home and settings.is_exact and not cost_of_changes(rotations) <= budget:
        return False
    budget -= replace_arcs(state, circulation)
    if state.period.come_home or not settings.is_exact:
        return True
    if rebalance(circulation, budget, state.tuning.most_nodes) < math.inf:
        return True
    revert(circulation)
    return False


@kernel
def demand_trips(state: State, circulation: Circulation, rules: Records) -> None:
    """Open a departure for each rule."""
    _demand_trips(by_reference(state), by_reference(circulation), rules)


@subroutine
def _demand_trips(state: State, circulation: Circulation, rules: Records) -> None:
    for row in range(len(rules)):
        begin_step(state)
        rule = rules[row]
        number = open_departure(state, rule.lane, rule.time)
        touch(state, number)
        departure = state.departures[number]
        departure.is_ruled, departure.at_least, departure.at_most = True, rule.at_least, rule.at_most
        departure.given_room, departure.given_payload = rule.given_room, rule.given_payload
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
