"""The plans that a planner makes without a solver: the most direct routes, or those and one central hub.

Each is a plan of the network in which freight keeps to those lanes. All other rules hold. A short run of the
search on departures stands in for the planner's sense: it shares trucks, sends full loads direct and small
ones by express, and brings the trucks home. The run is counted in steps, so its result does not depend on
the machine.
"""

import math
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from solvers.arrays import Flags
from solvers.network.departure_search.plan.tuning import Tuning
from solvers.network.departure_search.search import DepartureSearch
from solvers.network.direct_routes import DirectRoute, most_direct_routes
from solvers.network.model.evaluation import BrokenPlanError, evaluate
from solvers.network.model.problem import NetworkProblem, Plan

_STEPS_FOR_SHIPMENT, _FEWEST_STEPS, _MOST_STEPS = 40, 400, 30_000
_ROUNDS = 34
"""With so many rounds of steps, the last is a quench."""
_NODES_FOR_A_REVISION = 2000
"""Prices are revised after each round, or the more rarely the more hubs × intervals there are."""
_FINALISTS, _MOST_CENTRES = 3, 8
"""Hubs beyond the finalists are tried only until there is a plan."""
_MOST_SHIPMENTS_OF_A_SMALL_NETWORK, _MOST_NODES_OF_A_SMALL_NETWORK = 1000, 4000


class PlainPlan(NamedTuple):
    plan: Plan
    changes_at: frozenset[int]
    """The hubs at which any freight changes trucks."""
    centre: int | None
    """The only such hub, or else the one for which freight leaves its most direct route, if any."""


def plain_plans(problem: NetworkProblem, should_stop: Callable[[], bool]) -> Iterator[PlainPlan]:
    """Yield ever cheaper plans. The first is the better of the direct routes and the most central hub."""
    routes = most_direct_routes(problem)
    centres, best, told = _centres(problem, routes), None, None
    for rank, centre in enumerate((None, *centres)):
        if best and rank > _FINALISTS:
            return
        found = _plain_plan(problem, routes, centre, should_stop)
        if should_stop():
            return
        if found and (best is None or found.plan.cost.total < best.plan.cost.total * (1 - 1e-9)):
            best = found
        if best and best is not told and (centre is not None or not centres):
            yield (told := best)


def is_large(problem: NetworkProblem) -> bool:
    """Whether a plain plan takes too long to be made where it cannot be ended at once."""
    return (
        len(problem.shipments) > _MOST_SHIPMENTS_OF_A_SMALL_NETWORK
        or len(problem.hubs) * problem.intervals > _MOST_NODES_OF_A_SMALL_NETWORK
    )


def through(problem: NetworkProblem, passed: Collection[int]) -> NetworkProblem:
    """The problem in which freight passes through no hubs but these."""
    hubs = (hub._replace(transfers=number in passed) for number, hub in enumerate(problem.hubs))
    return replace(problem, hubs=tuple(hubs))


def _centres(problem: NetworkProblem, routes: Mapping[int, DirectRoute]) -> list[int]:
    """List the most central hubs, of those past which any shipment is in time.

    A hub is the more central, the less it costs to move the freight past it in full trucks. Freight that
    cannot pass it pays for whole trucks on its direct route.
    """
    size, truckload = len(problem.hubs), problem.truckload
    rate, time = np.full((size, size), math.inf), np.full((size, size), math.inf)
    for lane in problem.lanes:
        ends = lane.origin, lane.destination
        rate[ends] = lane.unit_cost + lane.truck_cost / min(truckload, lane.truck_capacity)
        time[ends] = min(lane.truck_time, math.inf if lane.express_cost is None else lane.time("express"))
    transfer = np.array([hub.transfer_time if hub.transfers else math.inf for hub in problem.hubs])
    handling = np.array([hub.handling_cost for hub in problem.hubs])
    costs, serves = np.zeros(size), np.zeros(size, dtype=bool)
    for number, route in routes.items():
        origin, destination, volume, release, due, *_ = problem.shipments[number]
        passes = time[origin] + transfer + time[:, destination] <= due - release
        cost = np.where(passes, volume * (rate[origin] + handling + rate[:, destination]), math.inf)
        cost[[origin, destination]] = volume * route.rate
        costs += np.minimum(cost, math.ceil(volume / truckload) * truckload * route.rate)
        serves |= passes
    return [hub for hub in np.argsort(costs, kind="stable").tolist() if serves[hub]][:_MOST_CENTRES]


def _plain_plan(
    problem: NetworkProblem,
    routes: Mapping[int, DirectRoute],
    centre: int | None,
    should_stop: Callable[[], bool],
) -> PlainPlan | None:
    """Plan on the direct routes and past the centre. Return None unless all the freight is carried."""
    lanes, shipments = problem.lanes, problem.shipments
    is_direct, passed = np.zeros((len(problem.hubs), len(lanes)), dtype=bool), set[int]()
    for number, route in routes.items():
        is_direct[shipments[number].destination, list(route.lanes)] = True
        passed.update(lanes[lane].origin for lane in route.lanes[1:])
    is_open = is_direct.copy()
    if centre is not None:
        passed.add(centre)
        for number, lane in enumerate(lanes):
            is_open[:, number] |= lane.destination == centre
            is_open[lane.destination, number] |= lane.origin == centre
    if (plan := _searched(through(problem, passed), is_open, should_stop)) is None:
        return None
    taken = {(shipments[flow.shipment].destination, flow.lane) for flow in plan.flows}
    changes_at = frozenset(lanes[lane].destination for end, lane in taken if lanes[lane].destination != end)
    if len(changes_at) == 1:
        return PlainPlan(plan, changes_at, *changes_at)
    return PlainPlan(plan, changes_at, None if all(is_direct[each] for each in taken) else centre)


def _searched(problem: NetworkProblem, is_open: Flags, should_stop: Callable[[], bool]) -> Plan | None:
    if should_stop():
        return None
    search = DepartureSearch(problem, Tuning(), np.random.default_rng(0))
    search.keep_to(is_open)
    steps = min(max(_STEPS_FOR_SHIPMENT * search.shipments, _FEWEST_STEPS), _MOST_STEPS)
    rounds_to_a_revision = math.ceil(len(problem.hubs) * problem.intervals / _NODES_FOR_A_REVISION)
    search.set_progress(0.0)
    search.send_all()
    search.revise()
    for done in range(_ROUNDS):
        if should_stop():
            return None
        search.set_progress(done / (_ROUNDS - 1))
        search.advance(steps // _ROUNDS)
        if (_ROUNDS - 1 - done) % rounds_to_a_revision == 0:
            search.revise()
    if search.shortfall():
        return None
    proposal = search.proposal()
    try:
        return evaluate(problem, proposal.trips, proposal.flows, proposal.rotations)
    except BrokenPlanError:
        return None
