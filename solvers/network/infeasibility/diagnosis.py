"""Find some plan where storage or the planner's rules make that hard, or else what stands in its way."""

from dataclasses import replace

import numpy as np

from solvers.arrays import Floats
from solvers.child import Parent
from solvers.network.branch_and_price.loading import Loader
from solvers.network.branch_and_price.master import SHORT
from solvers.network.branch_and_price.tree import Tree
from solvers.network.model.causes import Cause, ImpossibleError, TooFewTrucks, TooLittleStorage
from solvers.network.model.messages import Bound
from solvers.network.model.problem import Lane, NetworkProblem, TripRule
from solvers.network.time_expanded.network import Network, expand
from solvers.network.time_expanded.solution import Solution, part_of


def work(parent: Parent, network: Network) -> None:
    """In a child process: send a solution, or an `ImpossibleError` and then the same with its causes."""
    solution, short = _least_shortage(network, np.zeros(network.arcs), 1.0)
    if short.any():
        leave_out = np.flatnonzero(short).tolist()
        parent.send(ImpossibleError((), leave_out, complete=False))
        parent.send(ImpossibleError(_causes(network.problem), leave_out))
    else:
        parent.send(Loader(network).load(solution.trucks))


def _least_shortage(network: Network, arc_cost: Floats, shortage_cost: float) -> tuple[Solution, Floats]:
    """A solution with free trucks, and the share of each shipment that it leaves behind.

    It costs nothing if any solution does, and otherwise at most twice the least.
    """
    free_trucks = replace(network.trucks, cost=np.zeros(network.trucks.moves))
    best = None
    for news in Tree(replace(network, trucks=free_trucks, cost=arc_cost), shortage_cost).search():
        if isinstance(news, Solution):
            best = news
        elif isinstance(news, Bound) and best and best.cost <= 2 * news.value + SHORT:
            break
    assert best is not None, "Leaving everything behind is always possible."
    leaving = np.bincount(network.tail[best.arcs], best.shares, network.nodes)[network.source]
    return best, np.where((network.source != network.sink) & (leaving < 1 - SHORT), 1 - leaving, 0)


def _causes(problem: NetworkProblem) -> list[Cause]:
    """Let the hubs overflow at a price. What is left behind even then lacks trucks."""
    network = expand(_with_overflow(problem))
    overflows = network.links.lane[network.link] >= len(problem.lanes)
    size = network.size[network.shipment]
    longest = max(shipment.due - shipment.release for shipment in problem.shipments)
    solution, short = _least_shortage(network, overflows * size, 100 * (1 + longest * network.size.sum()))

    causes: list[Cause] = [
        TooFewTrucks(int(number), part_of(problem.shipments[number].volume, short[number]))
        for number in np.flatnonzero(short)
    ]
    excess = np.zeros((len(problem.hubs), problem.intervals))
    arcs, shares = solution.arcs[overflows[solution.arcs]], solution.shares[overflows[solution.arcs]]
    where = network.links.origin[network.link[arcs]], (network.depart[arcs] - 1) % problem.intervals
    np.add.at(excess, where, shares * size[arcs] * problem.truckload)
    for hub, interval in np.argwhere(excess).tolist():
        causes.append(TooLittleStorage(hub, interval + 1, float(f"{excess[hub, interval]:.9g}")))
    return causes


def _with_overflow(problem: NetworkProblem) -> NetworkProblem:
    """Express from a hub to itself holds freight for an interval without using the hub's storage."""
    loops = [Lane(hub, hub, 0.0, 1, 0.0) for hub in range(len(problem.hubs))]
    no_trucks = [
        TripRule(len(problem.lanes) + loop, depart, at_most=0)
        for loop in range(len(loops))
        for depart in range(1, problem.intervals + 1)
    ]
    return replace(problem, lanes=(*problem.lanes, *loops), rules=(*problem.rules, *no_trucks))
