"""The causes of an impossible plan that can be read off the lanes and the rules, without a solver."""

from dataclasses import replace

import numpy as np

from solvers.arrays import Floats
from solvers.network.model.causes import NoTruck, StrandedTrip, TooLate, TripPastEnd, Unreachable
from solvers.network.model.problem import NetworkProblem
from solvers.network.model.truck_graph import TruckGraph, fastest_times, trip_bounds
from solvers.network.time_expanded import linear
from solvers.network.time_expanded.network import TRUCK, Network


def shipments_without_route(network: Network) -> list[Unreachable | TooLate | NoTruck]:
    problem, links = network.problem, network.links
    stuck = (network.source != network.sink) & (np.diff(network.first_arc)[network.source] == 0)
    times = fastest_times(len(problem.hubs), links.origin, links.destination, links.time)
    causes: list[Unreachable | TooLate | NoTruck] = []
    for number, shipment in enumerate(problem.shipments):
        arrival = shipment.release + times[shipment.origin, shipment.destination]
        if shipment.volume == 0:
            continue
        if arrival == np.inf:
            causes.append(Unreachable(number))
        elif arrival > shipment.due:
            causes.append(TooLate(number, int(arrival)))
        elif stuck[number]:
            causes.append(_missing_truck(network, number, times))
    return causes


def _missing_truck(network: Network, number: int, times: Floats) -> NoTruck:
    """Follow a fastest chain of links as far as the first truck that does not run."""
    problem, links = network.problem, network.links
    shipment = problem.shipments[number]
    hub, goal, now = shipment.origin, shipment.destination, shipment.release
    while True:
        onward = np.flatnonzero(
            (links.origin == hub) & (links.time + times[links.destination, goal] == times[hub, goal])
        )
        link = onward[-1]  # Express, if it is as fast.
        lane, interval = int(links.lane[link]), problem.interval_of(now) - 1
        if links.kind[link] == TRUCK and network.trucks.slot_at[lane, interval] < 0:
            return NoTruck(number, lane, no_way_back=bool(trip_bounds(problem)[1][lane, interval]))
        hub, now = int(links.destination[link]), now + int(links.time[link])


def impossible_trips(network: Network) -> list[TripPastEnd | StrandedTrip]:
    graph = network.trucks
    causes: list[TripPastEnd | StrandedTrip] = [
        TripPastEnd(rule.lane, rule.depart)
        for rule in network.problem.rules
        if rule.at_least and graph.slot_at[rule.lane, rule.depart - 1] < 0
    ]
    for slot, trucks in _stranded_trucks(graph).items():
        causes.append(StrandedTrip(int(graph.lane[slot]), int(graph.depart[slot]), trucks))
    return causes


def _stranded_trucks(graph: TruckGraph) -> dict[int, int]:
    """The fewest trucks to take off the demanded slots so that the others can come home."""
    demanded = np.flatnonzero(graph.at_least)
    if not len(demanded):
        return {}
    with_undoing = replace(
        graph,
        tail=np.append(graph.tail, graph.head[demanded]),
        head=np.append(graph.head, graph.tail[demanded]),
        cost=np.append(np.zeros(graph.moves), np.ones(len(demanded))),
        at_least=np.append(graph.at_least, np.zeros(len(demanded))),
        at_most=np.append(graph.at_most, graph.at_least[demanded]),
    )
    lp = linear.truck_programme(with_undoing)
    linear.run_solvable(lp)
    undone = linear.whole(np.array(lp.getSolution().col_value[graph.moves :]))
    return {int(slot): int(trucks) for slot, trucks in zip(demanded, undone, strict=True) if trucks}


def without_demands(problem: NetworkProblem, trips: list[TripPastEnd | StrandedTrip]) -> NetworkProblem:
    """The problem with the rules for these trips eased just enough."""
    fewer = {(t.lane, t.depart): t.trucks if isinstance(t, StrandedTrip) else None for t in trips}
    rules = (
        rule._replace(at_least=rule.at_least - (fewer[rule[:2]] or rule.at_least))
        if rule[:2] in fewer
        else rule
        for rule in problem.rules
    )
    return replace(problem, rules=tuple(rules))
