"""The causes of an impossible plan that can be read off the lanes and the rules, without a solver."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from itertools import compress

import numpy as np
from scipy import sparse

from solvers import highs
from solvers.arrays import Flags, Floats
from solvers.control import never
from solvers.network.model.causes import (
    ImpossibleTrip,
    NoTruck,
    StrandedTrip,
    TooLate,
    TripInClosure,
    TripPastEnd,
    Unreachable,
)
from solvers.network.model.problem import Leg, NetworkProblem, TripRule
from solvers.network.model.rules import bounds_by_type, pooled_rules
from solvers.network.model.truck_graph import (
    allowed_trips,
    fastest_times,
    has_way_back,
    lane_columns,
    usable_trips,
    waits_for,
)
from solvers.network.time_expanded import linear
from solvers.network.time_expanded.links import (
    EXPRESS,
    TRUCK,
    Links,
    delivery_times,
    freight_links,
    stopovers,
)
from solvers.network.time_expanded.rows import incidence

_UNNOTICED_SEARCHES = 100
"""So many searches for earliest arrivals are quick, and are finished even after Stop."""


def shipments_out_of_reach(problem: NetworkProblem) -> list[Unreachable | TooLate]:
    """The shipments that would not arrive in time even if trucks ran on every lane in every interval."""
    links = freight_links(problem)
    times = delivery_times(problem, links)
    by_any_hub = fastest_times(len(problem.hubs), links.origin, links.destination, links.time)
    causes: list[Unreachable | TooLate] = []
    for number, shipment in enumerate(problem.shipments):
        if shipment.volume == 0:
            continue
        ends = shipment.origin, shipment.destination
        arrival = shipment.release + times[ends]
        if arrival == np.inf:
            causes.append(Unreachable(number, needs_transfer=bool(by_any_hub[ends] < np.inf)))
        elif arrival > shipment.due:
            causes.append(TooLate(number, int(arrival)))
    return causes


def shipments_without_route(
    problem: NetworkProblem, should_stop: Callable[[], bool] = never
) -> list[Unreachable | TooLate | NoTruck]:
    """The shipments that are out of reach or lack a truck, in the order of the problem."""
    causes: dict[int, Unreachable | TooLate | NoTruck] = {
        cause.shipment: cause for cause in shipments_out_of_reach(problem)
    }
    if lacking := [number for number in stuck_shipments(problem, should_stop) if number not in causes]:
        finder = _MissingTrucks(problem)
        causes |= {number: finder.first_for(number) for number in lacking}
    return [causes[number] for number in sorted(causes)]


def stuck_shipments(problem: NetworkProblem, should_stop: Callable[[], bool] = never) -> list[int]:
    """The shipments that cannot arrive in time by express and the usable trips, however many trucks run.

    If it is stopped, only some of them may be listed.
    """
    links, usable = freight_links(problem), usable_trips(problem)
    unhindered = usable_trips(replace(problem, rules=(), only_ruled_trips=False, closures=()))
    is_steady = (usable == unhindered).all(axis=1) & usable.any(axis=1)
    is_truck = links.kind == TRUCK
    is_sure = ~is_truck
    is_sure[is_truck] = is_steady[links.lane[is_truck]]
    ends = links.origin[is_sure], links.destination[is_sure]
    surely = fastest_times(len(problem.hubs), *ends, links.time[is_sure], stopovers(problem))
    in_doubt = defaultdict(list)
    for number, each in enumerate(problem.shipments):
        if each.volume and each.release + surely[each.origin, each.destination] > each.due:
            in_doubt[each.origin, each.release].append(number)
    if not in_doubt:
        return []
    timetable, stuck = _Timetable(problem, links, usable), list[int]()
    for done, ((origin, release), numbers) in enumerate(in_doubt.items()):
        if done >= _UNNOTICED_SEARCHES and should_stop():
            break
        arrivals = timetable.earliest_arrivals(origin, release)
        stuck += (n for n in numbers if arrivals[problem.shipments[n].destination] > problem.shipments[n].due)
    return sorted(stuck)


class _Timetable:
    """The links that run at some time, and how long freight has to wait for each."""

    def __init__(self, problem: NetworkProblem, links: Links, usable: Flags) -> None:
        self._intervals, self._stopovers = problem.intervals, stopovers(problem)
        runs = links.kind == EXPRESS
        runs[links.kind == TRUCK] = (usable.sum(axis=1) > 0)[links.lane[links.kind == TRUCK]]
        self._links = Links(*(column[runs] for column in links))
        self._waits = waits_for(usable)

    def earliest_arrivals(self, origin: int, release: int) -> Floats:
        links = self._links
        arrivals, ready = np.full((2, len(self._stopovers)), np.inf)
        ready[origin] = release
        has_news = ready < np.inf
        while has_news.any():
            leaving = np.flatnonzero(has_news[links.origin])
            start = ready[links.origin[leaving]].astype(np.int64)
            wait = self._waits[links.lane[leaving], (start - 1) % self._intervals]
            end = start + wait * (links.kind[leaving] == TRUCK) + links.time[leaving]
            np.minimum.at(arrivals, links.destination[leaving], end.astype(float))
            has_news = arrivals + self._stopovers < ready
            ready = np.minimum(ready, arrivals + self._stopovers)
        return np.asarray(arrivals)


class _MissingTrucks:
    def __init__(self, problem: NetworkProblem) -> None:
        self._problem, self._links = problem, freight_links(problem)
        self._times, self._stopovers = delivery_times(problem, self._links), stopovers(problem)
        self._allowed, self._usable = allowed_trips(problem), usable_trips(problem)
        moving = self._links.lane >= 0
        self._leaving = [
            np.flatnonzero(moving & (self._links.origin == hub)) for hub in range(len(problem.hubs))
        ]

    def first_for(self, number: int) -> NoTruck:
        """Follow a fastest chain of links as far as the first truck that does not run."""
        problem, links, shipment = self._problem, self._links, self._problem.shipments[number]
        hub, goal, now = shipment.origin, shipment.destination, shipment.release
        while True:
            leaving = self._leaving[hub]
            ends = links.destination[leaving]
            until_ready = links.time[leaving] + np.where(ends == goal, 0, self._stopovers[ends])
            is_fastest = until_ready + self._times[ends, goal] == self._times[hub, goal]
            last = np.flatnonzero(is_fastest)[-1]  # Express, if it is as fast.
            lane, depart = int(links.lane[leaving[last]]), problem.interval_of(now)
            if links.kind[leaving[last]] == TRUCK and not self._usable[lane, depart - 1]:
                is_closed = problem.closure_against(problem.lanes[lane], depart) is not None
                return NoTruck(number, lane, bool(self._allowed[lane, depart - 1]), is_closed)
            hub, now = int(ends[last]), now + int(until_ready[last])


def impossible_trips(problem: NetworkProblem) -> list[ImpossibleTrip]:
    demanded = [rule for rule in pooled_rules(problem) if rule.at_least]
    if not demanded:
        return []
    allowed = allowed_trips(problem)
    causes: list[ImpossibleTrip] = []
    for lane, depart, *_ in demanded:
        if not allowed[lane, depart - 1]:
            is_closed = problem.closure_against(problem.lanes[lane], depart) is not None
            causes.append((TripInClosure if is_closed else TripPastEnd)(lane, depart))
    stranded = _owned_trips_without_way_back(problem, demanded, allowed)
    if not any(kind.one_way for kind in problem.truck_types) and not (problem.come_home and stranded):
        stranded = _stranded_trips(problem, allowed)
    return [*causes, *stranded]


def _owned_trips_without_way_back(
    problem: NetworkProblem, demanded: list[TripRule], allowed: Flags
) -> list[StrandedTrip]:
    """The demanded trips from which even a single owned truck could not come home."""
    is_owned = [not kind.one_way for kind in problem.truck_types]
    by_type, has_way = bounds_by_type(problem), has_way_back(problem, allowed.sum(axis=1) > 0)
    stranded = []
    for lane, depart, trucks, *_ in demanded:
        if not all(is_owned):
            trucks = sum(each.at_least for each in compress(by_type.get(Leg(lane, depart), ()), is_owned))
        if trucks and allowed[lane, depart - 1] and not has_way[lane]:
            stranded.append(StrandedTrip(lane, depart, trucks))
    return stranded


def _stranded_trips(problem: NetworkProblem, allowed: Flags) -> list[StrandedTrip]:
    """The fewest trucks to take off the demanded trips so that the others can come home.

    Trucks may park for as long as they like, so only their balance at each hub counts, and not the times.
    """
    rules = [rule for rule in pooled_rules(problem) if allowed[rule.lane, rule.depart - 1]]
    if not rules:
        return []
    ruled = np.array([rule.lane for rule in rules], dtype=np.int64)
    free = np.flatnonzero(allowed.sum(axis=1) > np.bincount(ruled, minlength=len(problem.lanes)))
    origin, destination, _ = lane_columns(problem)
    at_least = np.array([rule.at_least for rule in rules], dtype=float)
    at_most = np.array([np.inf if rule.at_most is None else rule.at_most for rule in rules], dtype=float)
    driven = np.append(ruled, free)
    # The first arcs run backwards: each takes a truck off a demanded trip.
    tail, head = np.append(destination[ruled], origin[driven]), np.append(origin[ruled], destination[driven])
    lower = np.concatenate([np.zeros(len(rules)), at_least, np.zeros(len(free))])
    upper = np.concatenate([at_least, at_most, np.full(len(free), np.inf)])
    lp, balanced = highs.new_programme(), np.zeros(len(problem.hubs))
    linear.add_columns(
        lp, (np.arange(len(tail)) < len(rules)).astype(float), sparse.csr_array((len(tail), 0))
    )
    lp.changeColsBounds(len(tail), np.arange(len(tail)), lower, upper)
    linear.add_rows(lp, balanced, balanced, incidence(tail, head, len(problem.hubs)))
    linear.run_solvable(lp)
    undone = np.array(lp.getSolution().col_value[: len(rules)])
    pairs = zip(rules, np.rint(undone).tolist(), strict=True)
    return [StrandedTrip(rule.lane, rule.depart, int(trucks)) for rule, trucks in pairs if trucks]


def without_demands(problem: NetworkProblem, trips: list[ImpossibleTrip]) -> NetworkProblem:
    """The problem with the rules for these trips eased just enough."""
    causes = {(trip.lane, trip.depart): trip for trip in trips}

    def eased(rule: TripRule) -> TripRule:
        match causes.get((rule.lane, rule.depart)):
            case None:
                return rule
            case StrandedTrip(trucks=trucks):
                return rule._replace(at_least=rule.at_least - trucks)
            case _:
                return rule._replace(at_least=0)

    return replace(problem, rules=tuple(map(eased, pooled_rules(problem))))
