"""The quickest bound: freight takes its cheapest way, and pays only for the room that it fills."""

import numpy as np

from solvers.arrays import Floats
from solvers.network.bounds.links import Links, shortest_chains
from solvers.network.model.problem import NetworkProblem


def least_rates(problem: NetworkProblem, links: Links) -> Floats:
    """The least that a unit of volume costs from each hub to each other, if all trucks are full.

    An owned truck's fixed cost is spread evenly over the period, and trucks need no way home.
    """
    lanes = len(problem.lanes)
    driving = np.array([lane.truck_cost for lane in problem.lanes], dtype=float)
    limit = np.array([lane.truck_capacity for lane in problem.lanes], dtype=float)
    room = np.full(lanes, np.inf)
    for kind in problem.truck_types:
        fixed_cost = 0.0 if kind.one_way else kind.fixed_cost
        trip = kind.cost_factor * driving + fixed_cost * links.time[:lanes] / problem.intervals
        np.minimum(room, trip / np.minimum(kind.capacity, limit), out=room)
    rate = links.rate.copy()
    rate[:lanes] += room
    return shortest_chains(problem, links, rate, np.array([hub.handling_cost for hub in problem.hubs]))


def bound_by_volume(problem: NetworkProblem, links: Links) -> float:
    """Shipments that have no way at all count for nothing, so that the bound is finite."""
    rates = np.nan_to_num(least_rates(problem, links), posinf=0.0)
    return float(sum(each.volume * rates[each.origin, each.destination] for each in problem.shipments))
