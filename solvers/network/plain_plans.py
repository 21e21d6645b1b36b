"""The plans that a planner makes without a solver: direct trucks, or one central hub.

Each is a plan of the network in which freight may change trucks nowhere, or at that one hub only. All other
rules hold. A short run of the search on departures stands in for the planner's sense: it shares trucks, sends
full loads direct and small ones by express, and brings the trucks home. The run is counted in steps, so its
result depends neither on the machine nor on the time limit.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from solvers.network.departure_search.plan.tuning import Tuning
from solvers.network.departure_search.search import DepartureSearch
from solvers.network.model.evaluation import BrokenPlanError, evaluate
from solvers.network.model.problem import NetworkProblem, Plan

_STEPS_FOR_SHIPMENT, _FEWEST_STEPS, _MOST_STEPS = 40, 400, 30_000
_ROUNDS = 34
"""With so many rounds of steps, the last is a quench."""
_NODES_FOR_A_REVISION = 2000
"""Prices are revised after each round, or the more rarely the more hubs × intervals there are."""
_FINALISTS = 3
_MOST_SHIPMENTS_OF_A_SMALL_NETWORK, _MOST_NODES_OF_A_SMALL_NETWORK = 1000, 4000


class PlainPlan(NamedTuple):
    plan: Plan
    centre: int | None
    """The hub at which freight changes trucks, or None if all of it goes direct."""


def best_plain_plan(problem: NetworkProblem, should_stop: Callable[[], bool]) -> PlainPlan | None:
    """The cheapest that is found. It is None if none carries all the freight, or if it is stopped.

    A large network gets the first that is found. That is through a hub if it can be, as freight may still go
    direct wherever that is cheaper.
    """
    best = None
    for centre in _centres(problem):
        plan = _planned(through(problem, centre), should_stop)
        if plan and (best is None or plan.cost.total < best.plan.cost.total * (1 - 1e-9)):
            best = PlainPlan(plan, centre if _has_transfers(problem, plan) else None)
        if best and is_large(problem):
            break
    return None if should_stop() else best


def is_large(problem: NetworkProblem) -> bool:
    """Whether one plain plan takes about a second or more."""
    return (
        len(problem.shipments) > _MOST_SHIPMENTS_OF_A_SMALL_NETWORK
        or len(problem.hubs) * problem.intervals > _MOST_NODES_OF_A_SMALL_NETWORK
    )


def through(problem: NetworkProblem, centre: int | None) -> NetworkProblem:
    """The problem in which freight passes through no hub but this one."""
    hubs = (hub._replace(transfers=number == centre) for number, hub in enumerate(problem.hubs))
    return replace(problem, hubs=tuple(hubs))


def _centres(problem: NetworkProblem) -> Iterator[int | None]:
    """Yield the most central hubs, and then None if every shipment has a lane that is fast enough.

    A hub counts only if it serves in time all the shipments that have no such lane. It is the more central,
    the less it costs to move the freight past it in full trucks. Freight that cannot pass it pays a truck.
    """
    size = len(problem.hubs)
    price, time = np.full((size, size), math.inf), np.full((size, size), math.inf)
    for lane in problem.lanes:
        ends = lane.origin, lane.destination
        price[ends] = lane.truck_cost
        time[ends] = min(lane.truck_time, math.inf if lane.express_cost is None else lane.time("express"))
    np.fill_diagonal(price, 0)
    np.fill_diagonal(time, 0)
    transfer = np.array([hub.transfer_time if hub.transfers else math.inf for hub in problem.hubs])
    costs, is_direct, serves = np.zeros(size), True, np.zeros(size, dtype=bool)
    for each in problem.shipments:
        if each.volume and each.origin != each.destination:
            own, window = [each.origin, each.destination], each.due - each.release
            passes = time[each.origin] + transfer + time[:, each.destination] <= window
            passes[own] = False
            has_lane = time[each.origin, each.destination] <= window
            loads = each.volume / problem.truckload
            direct = price[each.origin, each.destination] if has_lane else math.inf
            cost = np.where(passes, loads * (price[each.origin] + price[:, each.destination]), math.inf)
            cost[own] = loads * direct
            costs += np.minimum(cost, math.ceil(loads) * direct)
            is_direct, serves = is_direct and bool(has_lane), serves | passes
    able = [hub for hub in np.argsort(costs, kind="stable").tolist() if serves[hub] and costs[hub] < math.inf]
    yield from able[:_FINALISTS]
    if is_direct:
        yield None


def _planned(problem: NetworkProblem, should_stop: Callable[[], bool]) -> Plan | None:
    if should_stop():
        return None
    search = DepartureSearch(problem, Tuning(), np.random.default_rng(0))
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


def _has_transfers(problem: NetworkProblem, plan: Plan) -> bool:
    return any(
        problem.lanes[flow.lane].destination != problem.shipments[flow.shipment].destination
        for flow in plan.flows
    )
