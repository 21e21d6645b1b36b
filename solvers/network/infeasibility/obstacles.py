"""The causes of an impossible plan that can be read off the lanes and the rules, without a solver."""

from dataclasses import replace

import numpy as np

from solvers.arrays import Floats
from solvers.network.model.causes import (
    ImpossibleTrip,
    NoTruck,
    StrandedTrip,
    TooLate,
    TripInClosure,
    TripPastEnd,
    Unreachable,
)
from solvers.network.model.problem import NetworkProblem, TripRule
from solvers.network.model.truck_graph import TruckGraph, fastest_times, trip_bounds
from solvers.network.time_expanded import linear
from solvers.network.time_expanded.links import TRUCK, delivery_times, freight_links, stopovers
from solvers.network.time_expanded.network import Network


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


def shipments_without_route(network: Network) -> list[Unreachable | TooLate | NoTruck]:
    """The shipments that are out of reach or lack a truck, in the order of the problem."""
    causes: dict[int, Unreachable | TooLate | NoTruck] = {
        cause.shipment: cause for cause in shipments_out_of_reach(network.problem)
    }
    times = delivery_times(network.problem, network.links)
    stuck = (network.source != network.sink) & (np.diff(network.first_arc)[network.source] == 0)
    for number in np.flatnonzero(stuck).tolist():
        if number not in causes:
            causes[number] = _missing_truck(network, number, times)
    return [causes[number] for number in sorted(causes)]


def _missing_truck(network: Network, number: int, times: Floats) -> NoTruck:
    """Follow a fastest chain of links as far as the first truck that does not run."""
    problem, links = network.problem, network.links
    shipment = problem.shipments[number]
    hub, goal, now = shipment.origin, shipment.destination, shipment.release
    until_ready = links.time + np.where(links.destination == goal, 0, stopovers(problem)[links.destination])
    while True:
        is_fastest = until_ready + times[links.destination, goal] == times[hub, goal]
        link = np.flatnonzero((links.origin == hub) & is_fastest)[-1]  # Express, if it is as fast.
        lane, depart = int(links.lane[link]), problem.interval_of(now)
        if links.kind[link] == TRUCK and network.trucks.slot_at[lane, depart - 1] < 0:
            _, at_most = trip_bounds(problem)
            is_closed = problem.closure_against(problem.lanes[lane], depart) is not None
            return NoTruck(number, lane, no_way_back=bool(at_most[lane, depart - 1]), is_closed=is_closed)
        hub, now = int(links.destination[link]), now + int(until_ready[link])


def impossible_trips(network: Network) -> list[ImpossibleTrip]:
    problem, graph = network.problem, network.trucks
    causes: list[ImpossibleTrip] = []
    for rule in problem.rules:
        if rule.at_least and graph.slot_at[rule.lane, rule.depart - 1] < 0:
            is_closed = problem.closure_against(problem.lanes[rule.lane], rule.depart) is not None
            causes.append((TripInClosure if is_closed else TripPastEnd)(rule.lane, rule.depart))
    if not any(kind.one_way for kind in problem.truck_types):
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

    return replace(problem, rules=tuple(map(eased, problem.rules)))
