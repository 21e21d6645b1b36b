"""A plain plan at little cost, so that there is one to return however early a solver is stopped."""

from collections.abc import Callable

import numpy as np

from solvers.arrays import Floats
from solvers.network.time_expanded.circulation import Scheduler
from solvers.network.time_expanded.limits import rules_beyond
from solvers.network.time_expanded.network import SHARE_TOLERANCE, Network
from solvers.network.time_expanded.shortest_routes import Pricer
from solvers.network.time_expanded.solution import Solution, make_solution

_ROUNDS = 30


def greedy_solution(network: Network, cancelled: Callable[[], bool]) -> Solution | None:
    """Send freight by express, or on trips that the rules demand, and by other trucks only if it must.

    Routes are filled greedily, so tight storage or tight rules can defeat this although a plan exists.
    """
    if rules_beyond(network.problem):
        return _by_express(network, cancelled)
    graph = network.trucks
    flow = np.zeros(network.arcs)
    left = np.ones(len(network.size))
    for trucks in (graph.at_least, graph.at_most):
        _fill_routes(network, trucks[: graph.slots], flow, left, cancelled)
    if (left > SHARE_TOLERANCE).any():
        return None
    schedule = Scheduler(graph).carry(network.loads(flow))
    return None if schedule is None else make_solution(network, schedule, flow)


def _by_express(network: Network, cancelled: Callable[[], bool]) -> Solution | None:
    """A plan without trucks, which keeps all the rules that the scheduler of trucks does not know."""
    graph = network.trucks
    flow, left = np.zeros(network.arcs), np.ones(len(network.size))
    _fill_routes(network, np.zeros(graph.slots), flow, left, cancelled)
    if graph.at_least.any() or (left > SHARE_TOLERANCE).any():
        return None
    return make_solution(network, np.zeros(len(network.fleets) * graph.moves, dtype=np.int64), flow)


def _fill_routes(
    network: Network, trucks: Floats, flow: Floats, left: Floats, cancelled: Callable[[], bool]
) -> None:
    """Move what is `left` of each shipment into `flow`, along the cheapest routes that still have space."""
    pricer = Pricer(network)
    place = np.where(network.store >= 0, len(trucks) + network.store, network.slot)
    space = np.concatenate([trucks - network.loads(flow), network.room - network.stock(flow), [np.inf]])
    for _ in range(_ROUNDS):
        network.heed(cancelled)
        cost = np.where(space[place] > SHARE_TOLERANCE, network.cost, np.inf)
        to_go = pricer.cost_to_go(cost)
        waiting = np.flatnonzero((left > SHARE_TOLERANCE) & np.isfinite(to_go[network.source]))
        if not len(waiting):
            return
        network.heed(cancelled)
        arcs, route = pricer.routes(cost, to_go, waiting)
        routes = np.split(arcs[np.argsort(route)], np.cumsum(np.bincount(route, minlength=len(waiting))))
        for shipment, path in zip(waiting, routes, strict=False):
            places, uses = np.unique(place[path], return_counts=True)
            demand = network.size[shipment] * uses
            share = max(0.0, (space[places] / demand).min(initial=left[shipment]))
            if share < 1 and not network.problem.shipments[shipment].split:
                continue
            space[places] -= share * demand
            flow[path] += share
            left[shipment] -= share
