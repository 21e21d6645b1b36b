"""The cheapest few routes of one shipment over trips that are fixed, however full those are.

This is A* over hubs and times, in which each move may be taken several times instead of once.
"""

import heapq
import math
from typing import Any, NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.compiled import kernel
from solvers.network.departure_search.plan.state import EXPRESS, NONE, Record, Records, record_type

HUB = record_type("first_move end_move transfer_time transfers", "holding_cost handling_cost")
MOVE = record_type("lane origin destination start time", "rate")
"""A departure that leaves at the time `start` of each period, or with a start of `EXPRESS` a lane's express.
Time counts from 0."""

_MOST_ROUTES, _MOST_EXPRESS_ROUTES = 32, 3
_MOST_VISITS = 4
"""No more routes share a move than this, so that one full truck does not block them all."""
_MOST_EXPANSIONS = 400


class Timetable(NamedTuple):
    hubs: Records
    moves: Records
    """The moves are sorted by their origin."""
    least_time: Floats
    """For `[hub, destination]`."""
    least_rate: Floats
    intervals: int
    early_delivery: bool
    prices_waiting: bool
    limits_storage: bool


class _Consignment(NamedTuple):
    origin: int
    destination: int
    release: int
    due: int


class _Label(NamedTuple):
    hub: int
    ready: int
    rate: float
    parent: int
    move: int
    depart: int
    last_truck: int
    """The latest label on its route that a truck reached. Routes with the same one use the same trucks."""


@kernel
def find_routes(timetable: Timetable, origin: int, destination: int, release: int, due: int) -> Ints:
    """Rows of route, move and time of departure, with the legs of each route from the last to the first.

    Routes by express alone come first. No other route is dearer, unless it may spare a full hub.
    """
    freight, rows = _Consignment(origin, destination, release, due), [(0, 0, 0)][:0]
    by_express = _search(timetable, freight, False, math.inf, rows)
    _search(timetable, freight, True, math.inf if timetable.limits_storage else by_express, rows)
    table = np.empty((len(rows), 3), dtype=np.int64)
    for number, row in enumerate(rows):
        table[number, 0], table[number, 1], table[number, 2] = row
    return table


@kernel
def _search(
    timetable: Timetable,
    freight: _Consignment,
    by_truck: bool,
    ceiling: float,
    rows: list[tuple[int, int, int]],
) -> float:
    """Add the routes with or without trucks that cost less than `ceiling`, and return the least rate."""
    labels = [_Label(freight.origin, freight.release, 0.0, NONE, NONE, 0, NONE)]
    heap, settled = [(0.0, 0, 0)], [0][:0]
    visits = np.zeros(len(timetable.moves) + 1, dtype=np.int8)
    wanted = _MOST_ROUTES if by_truck else _MOST_EXPRESS_ROUTES if timetable.limits_storage else 1
    least = math.inf
    while heap and wanted and len(settled) < _MOST_EXPANSIONS:
        number = heapq.heappop(heap)[2]
        label = labels[number]
        if visits[label.move] == _MOST_VISITS or _is_dominated(timetable, labels, settled, label):
            continue
        visits[label.move] += 1
        settled.append(number)
        if label.hub != freight.destination:
            first = len(labels)
            _extend(timetable, freight, labels, number, by_truck, ceiling)
            for new in range(first, len(labels)):
                ahead = timetable.least_rate[labels[new].hub, freight.destination]
                heapq.heappush(heap, (labels[new].rate + ahead, labels[new].ready, new))
        elif not by_truck or label.last_truck != NONE:
            route, least, wanted = rows[-1][0] + 1 if rows else 0, min(least, label.rate), wanted - 1
            while label.parent != NONE:
                rows.append((route, label.move, label.depart))
                label = labels[label.parent]
    return least


@kernel
def _is_dominated(timetable: Timetable, labels: list[_Label], settled: list[int], label: _Label) -> bool:
    """Whether a cheaper way to this hub, which takes no other truck, is there in time."""
    for number in settled:
        other = labels[number]
        if other.hub == label.hub and other.last_truck in (NONE, label.last_truck):
            waited = label.ready - other.ready
            is_cheaper = other.rate + waited * timetable.hubs[label.hub].holding_cost <= label.rate
            if waited >= 0 and is_cheaper and not timetable.limits_storage:
                return True
    return False


@kernel
def _extend(
    timetable: Timetable,
    freight: _Consignment,
    labels: list[_Label],
    parent: int,
    by_truck: bool,
    ceiling: float,
) -> None:
    """Take each next departure. Express leaves at once, and where waiting has a price also at the last."""
    label = labels[parent]
    hub = timetable.hubs[label.hub]
    for number in range(np.int64(hub.first_move), hub.end_move):
        move = timetable.moves[number]
        there, is_express = timetable.hubs[move.destination], move.start == EXPRESS
        is_final = move.destination == freight.destination
        ahead = 0.0 if is_final else there.transfer_time
        last = freight.due - move.time - ahead - timetable.least_time[move.destination, freight.destination]
        depart = label.ready + (0 if is_express else (move.start - label.ready) % timetable.intervals)
        is_allowed = (by_truck or is_express) and (is_final or there.transfers)
        if depart > last or not is_allowed or _has_passed(labels, parent, move.destination):
            continue
        for attempt in range(2 if is_express and timetable.prices_waiting and depart < last else 1):
            depart = int(last) if attempt else depart
            ready, rate = _arrival(timetable, freight, label, move, depart)
            if rate + timetable.least_rate[move.destination, freight.destination] < ceiling:
                place: Any = np.int64(move.destination)  # All labels must have the same types.
                last_truck = label.last_truck if is_express else len(labels)
                labels.append(_Label(place, ready, rate, parent, number, depart, last_truck))


@kernel
def _arrival(
    timetable: Timetable, freight: _Consignment, label: _Label, move: Record, depart: int
) -> tuple[int, float]:
    """When freight is ready to go on after a move, and what a unit of it has paid by then."""
    there, arrive = timetable.hubs[move.destination], depart + move.time
    rate = label.rate + timetable.hubs[label.hub].holding_cost * (depart - label.ready) + move.rate
    if move.destination != freight.destination:
        rate += there.handling_cost + there.holding_cost * there.transfer_time
        return arrive + there.transfer_time, rate
    if not timetable.early_delivery:
        rate += there.holding_cost * (freight.due - arrive)
    return freight.due, rate


@kernel
def _has_passed(labels: list[_Label], number: int, hub: int) -> bool:
    while number != NONE and labels[number].hub != hub:
        number = labels[number].parent
    return number != NONE
