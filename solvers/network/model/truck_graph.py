"""Where trucks can go: the hubs in every interval of the period, joined into a circle of time."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solvers.arrays import Flags, Floats, Ints
from solvers.network.model.problem import NetworkProblem, TruckType
from solvers.network.model.rules import pooled_rules


@dataclass(frozen=True, eq=False)
class TruckGraph:
    """A schedule is a circulation in this graph. Node `(interval - 1) * hubs + hub` is a hub at a time.

    Its edges are called moves. The first are the *slots*, one for each lane and interval in which trucks
    may leave; then comes one move for each node, to stay parked until the next interval. A hired truck
    needs no way home, so its slots lead back to the node that they leave.
    """

    nodes: int
    lane: Ints
    """The lane of each slot."""
    depart: Ints
    """The interval of each slot."""
    slot_at: Ints
    """The slot of `[lane, interval - 1]`, or -1."""
    tail: Ints
    head: Ints
    wraps: Ints
    """How often the move crosses the end of the period. Counting trucks there gives the fleet."""
    cost: Floats
    """The cost of one truck on the move, with the fixed cost charged at each wrap."""
    at_least: Floats
    at_most: Floats
    """The trip rules give these two bounds, which hold for the trucks of all types together."""

    @property
    def slots(self) -> int:
        return len(self.lane)

    @property
    def moves(self) -> int:
        return len(self.tail)


def truck_graphs(problem: NetworkProblem) -> tuple[TruckGraph, ...]:
    """A graph for each truck type. All have the same slots."""
    at_least, at_most = trip_bounds(problem)
    usable = usable_trips(problem)
    return tuple(_graph(problem, kind, usable, at_least, at_most) for kind in problem.truck_types)


def _graph(
    problem: NetworkProblem, kind: TruckType, usable: Flags, at_least: Floats, at_most: Floats
) -> TruckGraph:
    hubs, nodes = len(problem.hubs), len(problem.hubs) * problem.intervals
    origin, destination, time = lane_columns(problem)
    lane, start = np.nonzero(usable)
    slot_at = np.full(usable.shape, -1)
    slot_at[lane, start] = np.arange(len(lane))

    parked = np.arange(nodes)
    tail = np.concatenate([start * hubs + origin[lane], parked])
    arrival = np.concatenate([(start + time[lane]) * hubs + destination[lane], parked + hubs])
    if kind.one_way:
        arrival[: len(lane)] = tail[: len(lane)]
    wraps, head = np.divmod(arrival, max(nodes, 1))
    driving = kind.cost_factor * np.array([each.truck_cost for each in problem.lanes], dtype=float)[lane]
    return TruckGraph(
        nodes=nodes,
        lane=lane,
        depart=start + 1,
        slot_at=slot_at,
        tail=tail,
        head=head,
        wraps=wraps,
        cost=np.concatenate([driving, np.zeros(nodes)]) + kind.fixed_cost * wraps,
        at_least=np.concatenate([at_least[usable], np.zeros(nodes)]),
        at_most=np.concatenate([at_most[usable], np.full(nodes, np.inf)]),
    )


def lane_columns(problem: NetworkProblem) -> tuple[Ints, Ints, Ints]:
    """The origin, destination and truck time of every lane."""
    rows = [(lane.origin, lane.destination, lane.truck_time) for lane in problem.lanes]
    origin, destination, time = np.array(rows, dtype=np.int64).reshape(-1, 3).T
    return origin, destination, time


def trip_bounds(problem: NetworkProblem) -> tuple[Floats, Floats]:
    """The fewest and the most trucks for `[lane, interval - 1]`, by rules, closures and the period's end."""
    shape = len(problem.lanes), problem.intervals
    at_least = np.zeros(shape)
    at_most = np.full(shape, np.inf)
    for rule in pooled_rules(problem):
        at_least[rule.lane, rule.depart - 1] = rule.at_least
        at_most[rule.lane, rule.depart - 1] = np.inf if rule.at_most is None else rule.at_most
    at_most[~allowed_trips(problem)] = 0
    return at_least, at_most


def allowed_trips(problem: NetworkProblem) -> Flags:
    """For `[lane, interval - 1]`, whether rules, closures and the period's end let any truck leave."""
    allowed = np.full((len(problem.lanes), problem.intervals), not problem.only_ruled_trips)
    for rule in pooled_rules(problem):
        allowed[rule.lane, rule.depart - 1] = rule.at_most != 0
    if not problem.wrap_around:
        _, _, time = lane_columns(problem)
        allowed &= np.arange(problem.intervals) < problem.intervals - time[:, None]
    if problem.closures:
        allowed &= ~closed_trips(problem)
    return allowed


def usable_trips(problem: NetworkProblem) -> Flags:
    """Keep the allowed trips that are demanded, or from which a truck can come home if it must."""
    allowed = allowed_trips(problem)
    if any(kind.one_way for kind in problem.truck_types):
        return allowed
    usable: Flags = allowed & has_way_back(problem, allowed.sum(axis=1) > 0)[:, None]
    for rule in pooled_rules(problem):
        if rule.at_least:
            usable[rule.lane, rule.depart - 1] = allowed[rule.lane, rule.depart - 1]
    return usable


def waits_for(runs: Flags) -> NDArray[np.int32]:
    """For each row and interval, the intervals until it next runs. A row that never runs waits for ages."""
    intervals = runs.shape[1]
    times = np.arange(intervals, dtype=np.int32)
    next_times = np.where(runs, times, np.int32(2**22))
    next_times[:, -1] = np.minimum(next_times[:, -1], next_times.min(axis=1) + intervals)
    return np.minimum.accumulate(next_times[:, ::-1], axis=1)[:, ::-1] - times


def closed_trips(problem: NetworkProblem) -> Flags:
    """For `[lane, interval - 1]`, whether a closure keeps trucks from leaving."""
    origin, destination, time = lane_columns(problem)
    intervals = np.arange(problem.intervals)
    is_shut = np.zeros((len(problem.hubs), problem.intervals), dtype=bool)
    until_ban = np.full(problem.intervals, np.inf)
    for hub, start, end in problem.closures:
        shut = np.arange(start - 1, end - 1) % problem.intervals
        if hub is not None:
            is_shut[hub, shut] = True
        elif len(shut):
            until_ban = np.minimum(until_ban, (start - 1 - intervals) % problem.intervals)
            until_ban[shut] = 0
    arrival = (intervals + time[:, None]) % problem.intervals
    closed: Flags = is_shut[origin] | is_shut[destination[:, None], arrival] | (until_ban < time[:, None])
    return closed


def has_way_back(problem: NetworkProblem, driven: Flags) -> Flags:
    """For each lane, whether driven lanes lead back to its origin.

    The way may take several periods, unless trucks come home. Then it must leave time for the driver's rests.
    """
    origin, destination, time = lane_columns(problem)
    times = fastest_times(len(problem.hubs), origin[driven], destination[driven], time[driven])
    round_trip = time + times[destination, origin]
    if hours := problem.drivers_hours:
        round_trip += hours.rest_time * np.where(round_trip > hours.driving_time, 2, 1)
    fits: Flags = round_trip <= problem.intervals if problem.come_home else np.isfinite(round_trip)
    return fits


def fastest_times(
    hubs: int, origin: Ints, destination: Ints, time: Ints | Floats, stopovers: Floats | None = None
) -> Floats:
    """The least travel time from each hub to each other over the given links, by Floyd and Warshall.

    `stopovers` has the time that it takes to pass through each hub.
    """
    times = np.full((hubs, hubs), np.inf)
    np.minimum.at(times, (origin, destination), time)
    np.fill_diagonal(times, 0)
    for via, stopover in enumerate(np.zeros(hubs) if stopovers is None else stopovers):
        np.minimum(times, times[:, via, None] + stopover + times[via], out=times)
    return times
