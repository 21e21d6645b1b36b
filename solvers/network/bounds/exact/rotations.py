"""Trucks that come home, as flows in the integer model.

A truck's state is its hub, the time, and how long it has driven since its last rest. A rotation is a cycle of
states that passes the end of the period once. The state that it then reaches is its *anchor*, and each anchor
has a copy of the states to itself, so that no two trucks can swap their homes.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.sparse import csgraph, csr_array

from solvers.arrays import Flags, Floats, Ints
from solvers.network.model.problem import DriversHours, Leg, NetworkProblem, Rotation

STANDING = -1
"""Stands for the lane of a move in which the truck waits or rests."""

_MOST_STATES = 5_000


class TruckMoves(NamedTuple):
    """The arcs of a circulation of owned trucks."""

    tail: Ints
    head: Ints
    wraps: Ints
    """How often the move passes the end of the period."""
    lane: Ints
    start: Ints
    """The interval in which the move begins, counted from 0."""

    def only(self, chosen: Flags | Ints) -> "TruckMoves":
        return TruckMoves._make(column[chosen] for column in self)


def free_moves(problem: NetworkProblem, may_leave: Flags) -> TruckMoves:
    """The moves of trucks that need no home and no rest. `may_leave` is for `[lane, interval - 1]`."""
    return _moves(problem, may_leave, None, [0])


def anchored_moves(problem: NetworkProblem, may_leave: Flags, most: int) -> TruckMoves | None:
    """The moves of trucks that come home and keep their hours, or None if there are more than `most`."""
    driven = _times_driven(problem)
    states = len(problem.hubs) * problem.intervals * len(driven)
    if states > _MOST_STATES:
        return None
    moves = _moves(problem, may_leave, problem.drivers_hours, driven)
    copies = [moves.only(np.zeros(0, dtype=np.int64))]
    for anchor in np.unique(moves.head[moves.wraps == 1]).tolist():
        own = moves.only((moves.wraps == 0) | ((moves.wraps == 1) & (moves.head == anchor)))
        graph = csr_array((np.ones(len(own.tail)), (own.tail, own.head)), (states, states))
        _, component = csgraph.connected_components(graph, connection="strong")
        own = own.only(
            (component[own.tail] == component[anchor]) & (component[own.head] == component[anchor])
        )
        copies.append(own._replace(tail=own.tail + anchor * states, head=own.head + anchor * states))
        most -= len(own.tail)
        if most < 0:
            return None
    return TruckMoves._make(map(np.concatenate, zip(*copies, strict=True)))


def rotations_in(moves: TruckMoves, trucks: Floats, truck_type: int) -> Iterator[Rotation]:
    """Follow each truck on these anchored moves from its anchor round to the same."""
    leaving: dict[int, list[int]] = defaultdict(list)
    driven = np.repeat(np.arange(len(trucks)), np.rint(trucks).astype(int))
    for move in driven.tolist():
        leaving[moves.tail[move]].append(move)
    for anchor in moves.head[driven[moves.wraps[driven] > 0]].tolist():
        cycle = [leaving[anchor].pop()]
        while not moves.wraps[cycle[-1]]:
            cycle.append(leaving[moves.head[cycle[-1]]].pop())
        trips = (move for move in cycle if moves.lane[move] != STANDING)
        if legs := tuple(Leg(int(moves.lane[move]), int(moves.start[move]) + 1) for move in trips):
            yield Rotation(truck_type, legs)


def _times_driven(problem: NetworkProblem) -> list[int]:
    """All that a shift can have driven so far. The first is 0, for a driver who is rested."""
    driven, hours = [0], problem.drivers_hours
    for before in driven if hours else ():
        after = {_after_trip(hours, before, lane.truck_time) for lane in problem.lanes}
        driven += sorted(each for each in after if each is not None and each not in driven)
    return driven


def _after_trip(hours: DriversHours | None, driven: int, time: int) -> int | None:
    """What a shift has driven after one more trip, or None if the driver must rest first."""
    if hours is None or not hours.rest_time:
        return 0
    if driven and driven + time > hours.driving_time:
        return None
    return min(driven + time, max(hours.driving_time, 1))


def _moves(
    problem: NetworkProblem, may_leave: Flags, hours: DriversHours | None, driven: list[int]
) -> TruckMoves:
    hubs, always = len(problem.hubs), np.arange(problem.intervals)
    found = [np.zeros((len(TruckMoves._fields), 0), dtype=np.int64)]

    def add(lane: int, starts: Ints, time: int, ends: tuple[int, int], shift: tuple[int, int]) -> None:
        tail, head = (driven.index(each) * hubs + hub for hub, each in zip(ends, shift, strict=True))
        wraps, end = np.divmod(starts + time, problem.intervals)
        states = tail * problem.intervals + starts, head * problem.intervals + end
        found.append(np.array([*states, wraps, np.full(len(starts), lane), starts]))

    for before in driven:
        for number, lane in enumerate(problem.lanes):
            if (after := _after_trip(hours, before, lane.truck_time)) is not None:
                starts = np.flatnonzero(may_leave[number])
                add(number, starts, lane.truck_time, (lane.origin, lane.destination), (before, after))
        for hub in range(hubs):
            add(STANDING, always, 1, (hub, hub), (before, before))
            if hours and before:
                add(STANDING, always, hours.rest_time, (hub, hub), (before, 0))
    return TruckMoves._make(np.hstack(found))
