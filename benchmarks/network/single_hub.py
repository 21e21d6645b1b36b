"""The plan that a person would make: everything through the best single hub.

Each day, trucks leave every other hub for the centre once the last freight is ready, and leave the centre as
late as their freight allows. Freight that would be late that way goes direct, by express or in a truck of
its own, whichever is cheaper. The trucks come home at the least cost. Storage limits are waived.

It shares no search with the baseline that Lanewise states, and so is a check on it: that should cost no more.
"""

import math
from collections import defaultdict
from dataclasses import replace

import numpy as np

from solvers.network.departure_search.plan.tuning import Tuning
from solvers.network.departure_search.search import DepartureSearch
from solvers.network.model.evaluation import evaluate
from solvers.network.model.problem import Flow, NetworkProblem, TripRule

_FINALISTS = 3


def single_hub_cost(problem: NetworkProblem, intervals_a_day: int) -> float:
    """The network must have a lane between any two hubs. Only the most central hubs are tried."""
    problem = replace(problem, hubs=tuple(hub._replace(storage_capacity=math.inf) for hub in problem.hubs))
    cost = np.zeros((len(problem.hubs),) * 2)
    for lane in problem.lanes:
        cost[lane.origin, lane.destination] = lane.truck_cost
    detours = sum(each.volume * (cost[each.origin] + cost[:, each.destination]) for each in problem.shipments)
    centres = np.argsort(detours)[:_FINALISTS].tolist()
    return min(_cost_of(problem, _flows_through(problem, centre, intervals_a_day)) for centre in centres)


def _flows_through(problem: NetworkProblem, centre: int, intervals_a_day: int) -> list[Flow]:
    numbers = {(lane.origin, lane.destination): number for number, lane in enumerate(problem.lanes)}
    cut_offs: dict[tuple[int, int], int] = defaultdict(int)
    for each in problem.shipments:
        evening = each.origin, (each.release - 1) // intervals_a_day
        cut_offs[evening] = max(cut_offs[evening], each.release)
    flows = []
    for number, each in enumerate(problem.shipments):
        legs, ready = [], cut_offs[each.origin, (each.release - 1) // intervals_a_day]
        if each.origin != centre:
            inbound = numbers[each.origin, centre]
            legs.append(Flow(number, inbound, ready, "truck", each.volume))
            ready += problem.lanes[inbound].truck_time + problem.hubs[centre].transfer_time
        latest = each.due
        if each.destination != centre:
            outbound = numbers[centre, each.destination]
            latest -= problem.lanes[outbound].truck_time
            legs.append(Flow(number, outbound, latest, "truck", each.volume))
        if ready > latest:
            direct = numbers[each.origin, each.destination]
            lane = problem.lanes[direct]
            is_cheap = lane.express_cost is not None and lane.express_cost * each.volume < lane.truck_cost
            legs = [Flow(number, direct, each.release, "express" if is_cheap else "truck", each.volume)]
        flows += legs
    return flows


def _cost_of(problem: NetworkProblem, flows: list[Flow]) -> float:
    loads: dict[tuple[int, int], float] = defaultdict(float)
    for flow in flows:
        if flow.mode == "truck":
            loads[flow.lane, problem.interval_of(flow.depart)] += flow.volume
    rules = tuple(TripRule(*trip, math.ceil(load / problem.truckload)) for trip, load in loads.items())
    trucks = DepartureSearch(replace(problem, shipments=(), rules=rules), Tuning(), np.random.default_rng(0))
    trucks.revise()
    return evaluate(problem, trucks.proposal().trips, flows).cost.total
