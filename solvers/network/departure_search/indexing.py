"""Turn a problem into the records of the search."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solvers.arrays import Flags, Ints
from solvers.network.departure_search.plan import state as record
from solvers.network.departure_search.plan.state import (
    NEVER,
    NONE,
    Period,
    Records,
    State,
    records,
)
from solvers.network.departure_search.plan.tuning import Tuning
from solvers.network.departure_search.truck_types import dearest_trip, index_types, largest_truck
from solvers.network.departure_search.type_rules import GivenTrucks, given_trips, given_trucks, permits_of
from solvers.network.departure_search.ways import ways_of
from solvers.network.model.problem import Leg, NetworkProblem, Trip
from solvers.network.model.rules import pooled_rules
from solvers.network.model.truck_graph import usable_trips, waits_for

_MOST_NODES = 20_000
"""Beyond this many hubs × intervals, the trucks circulate on a coarser grid of time."""
_MOST_TAKEN_OUT = 120
_MOST_DEPARTURES = 400_000
_LABELS = 4096
_GRAIN_BITS = 26
"""Costs in the circulation keep so many bits of the dearest trip, which leaves room for exact sums."""


class IndexedProblem(NamedTuple):
    """An empty plan, and what is needed to read a full one in the problem's own numbers."""

    state: State
    shipments: Ints
    """The problem's number of each shipment that has to move."""
    types: list[int]
    """The problem's number of each truck type of the search."""
    stand_ins: list[int | None]
    """For each of them, the type that is hired when no owned truck drives, if any."""
    rules: Records
    """The departures that rules demand or limit."""
    given_trips: list[Trip]
    """The trucks that rules demand by type, in the problem's numbers."""
    is_free: Flags
    """For `[lane, time]`, whether any number of trucks may leave."""
    grain: float
    """The power of two to which the circulation rounds its costs."""
    trip_price: float
    """A first guess at what a trip usually costs."""
    left_behind_fine: float
    """The fine is far more than any shipment can cost."""


def index_problem(problem: NetworkProblem, tuning: Tuning) -> IndexedProblem:
    lanes = _lanes(problem)
    hubs = _hubs(problem, lanes)
    moving = [
        n for n, each in enumerate(problem.shipments) if each.volume and each.origin != each.destination
    ]
    shipments = _shipments(problem, moving)
    is_usable = usable_trips(problem)
    is_free, rules = _rules(problem, is_usable)
    calendars = _calendars(problem, lanes, is_free)
    dearest = dearest_trip(problem, lanes)
    grain = 2.0 ** (math.ceil(math.log2(dearest)) - _GRAIN_BITS)
    types, stand_ins, truck_types = index_types(problem, lanes, grain, tuning)
    ways, choices = ways_of(problem, hubs, lanes, is_usable.sum(axis=1) > 0)
    period = _period(problem, int((truck_types.layer != NONE).sum()))

    longest = np.minimum(shipments.due - shipments.release, min(len(hubs), 64))
    legs = 100 + int((longest * np.where(shipments.split, 8, 2)).sum())
    departures = len(rules) + min(legs, is_free.size, _MOST_DEPARTURES) + 1
    tally = records(1, record.TALLY)
    tally.free_leg = tally.free_departure = NONE
    state = State(
        period,
        tuning,
        *(hubs, lanes, shipments, truck_types, ways, choices, calendars),
        *permits_of(problem, types, stand_ins),
        truck_values=np.zeros((truck_types.layer.max() + 1) * len(hubs) * period.ticks),
        spare_room=np.zeros(len(lanes)),
        departures=records(departures, record.DEPARTURE),
        legs=records(legs, record.LEG),
        stock=np.zeros((len(hubs), problem.intervals)),
        labels=records(_LABELS, record.LABEL),
        touched=records(departures, record.SAVED_DEPARTURE),
        taken_out=np.zeros(_MOST_TAKEN_OUT, dtype=np.int64),
        tally=tally,
        settings=records(1, record.SETTINGS),
    )
    _store_what_stays(problem, state)
    return IndexedProblem(
        state,
        np.array(moving, dtype=np.int64),
        types,
        stand_ins,
        rules,
        given_trips(problem),
        is_free,
        grain,
        *_price_levels(problem, state),
    )


def _price_levels(problem: NetworkProblem, state: State) -> tuple[float, float]:
    lanes, hubs, largest = state.lanes, state.hubs, state.shipments.volume.max(initial=0.0)
    express = lanes.express_cost[np.isfinite(lanes.express_cost)]
    prices = np.concatenate([lanes.full_price, express * problem.truckload])
    usual = lanes.full_price if lanes.full_price.any() else prices
    trip_price = float(np.median(usual[usual > 0])) if usual.any() else 1.0
    smallest = min(kind.capacity for kind in problem.truck_types)
    trucks = 1 + largest / lanes.capacity.min(initial=smallest)
    rates = [express, lanes.unit_cost, hubs.handling_cost, hubs.holding_cost * problem.intervals]
    one_leg = trucks * (lanes.full_price.max(initial=trip_price) + state.truck_types.fixed_cost.max())
    return trip_price, 1000 * float(one_leg + largest * np.concatenate(rates).max(initial=0.0))


def _period(problem: NetworkProblem, layers: int) -> Period:
    """The fields get their exact types, since any other would have the kernels compiled again."""
    hubs, intervals = len(problem.hubs), int(problem.intervals)
    tick = 1 if problem.only_ruled_trips else max(1, math.ceil(layers * hubs * intervals / _MOST_NODES))
    return Period(
        intervals,
        bool(problem.wrap_around),
        bool(problem.early_delivery),
        bool(problem.come_home),
        any(rule.truck_type is not None for rule in problem.rules),
        problem.prices_waiting,
        float(problem.truckload),
        1 / largest_truck(problem).max_weight,
        hubs,
        tick,
        math.ceil(intervals / tick),
    )


def _lanes(problem: NetworkProblem) -> Records:
    given, lanes, largest = problem.lanes, records(len(problem.lanes), record.LANE), largest_truck(problem)
    lanes.number = np.arange(len(lanes))
    lanes.origin = [lane.origin for lane in given]
    lanes.destination = [lane.destination for lane in given]
    lanes.time = [lane.truck_time for lane in given]
    lanes.express_time = [NEVER if lane.express_cost is None else lane.time("express") for lane in given]
    lanes.express_cost = [math.inf if lane.express_cost is None else lane.express_cost for lane in given]
    lanes.truck_cost = [lane.truck_cost for lane in given]
    lanes.unit_cost = [lane.unit_cost for lane in given]
    lanes.capacity = [lane.truck_capacity for lane in given]
    lanes.per_volume = 1 / np.minimum(lanes.capacity, largest.capacity)
    rent = 0.0 if largest.one_way else largest.fixed_cost / problem.intervals
    lanes.full_price = largest.cost_factor * lanes.truck_cost + rent * lanes.time
    lanes.first_departure = NONE
    return lanes


def _hubs(problem: NetworkProblem, lanes: Records) -> Records:
    given, hubs = problem.hubs, records(len(problem.hubs), record.HUB)
    hubs.holding_cost = [hub.holding_cost for hub in given]
    hubs.capacity = [hub.storage_capacity for hub in given]
    hubs.handling_cost = [hub.handling_cost for hub in given]
    hubs.transfer_time = [hub.transfer_time for hub in given]
    leaving = np.bincount(lanes.origin, minlength=len(hubs))
    hubs.end_choice = leaving.cumsum()
    hubs.first_choice = hubs.end_choice - leaving
    return hubs


def _shipments(problem: NetworkProblem, numbers: Sequence[int]) -> Records:
    """All are left behind at first."""
    given, shipments = (
        [problem.shipments[number] for number in numbers],
        records(len(numbers), record.SHIPMENT),
    )
    shipments.origin = [each.origin for each in given]
    shipments.destination = [each.destination for each in given]
    shipments.release = [each.release - 1 for each in given]
    shipments.due = [each.due - 1 for each in given]
    shipments.volume = [each.volume for each in given]
    shipments.density = [each.weight / each.volume for each in given]
    shipments.split = [each.split for each in given]
    shipments.first_leg, shipments.is_left_behind = NONE, True
    return shipments


def _store_what_stays(problem: NetworkProblem, state: State) -> None:
    state.tally.left_behind = len(state.shipments)
    for each in problem.shipments:
        if each.origin == each.destination and not problem.early_delivery:
            times = np.arange(each.release - 1, each.due - 1) % problem.intervals
            np.add.at(state.stock[each.origin], times, each.volume)
            state.tally.freight += state.hubs[each.origin].holding_cost * each.volume * len(times)
    state.tally.overflow = (state.stock - state.hubs.capacity[:, None]).clip(min=0).sum()


def _rules(problem: NetworkProblem, is_usable: Flags) -> tuple[Flags, Records]:
    """Where trucks may leave freely, and the rules for the other departures that are possible."""
    usable = [rule for rule in pooled_rules(problem) if is_usable[rule.lane, rule.depart - 1]]
    is_free, rules, by_type = is_usable.copy(), records(len(usable), record.RULE), given_trucks(problem)
    for each, (lane, depart, at_least, at_most, _) in zip(rules, usable, strict=True):
        is_free[lane, depart - 1] = at_most is None
        trucks, each.given_room, each.given_payload = by_type.get(Leg(lane, depart), GivenTrucks())
        each.lane, each.time, each.at_least = lane, depart - 1, at_least - trucks
        each.at_most = NEVER if at_most is None else at_most - trucks
    return is_free, rules


def _calendars(problem: NetworkProblem, lanes: Records, is_free: Flags) -> Ints:
    """Lanes with the same free times share a calendar. A lane that is always free has none."""
    always = np.where(problem.wrap_around, problem.intervals, (problem.intervals - lanes.time).clip(min=0))
    hindered = np.flatnonzero(is_free.sum(axis=1) < always)
    _, examples, calendar = np.unique(
        np.packbits(is_free[hindered], axis=1), axis=0, return_index=True, return_inverse=True
    )
    lanes.calendar = NONE
    lanes.calendar[hindered] = calendar.ravel()
    return waits_for(is_free[hindered[examples]]).astype(np.int64)
