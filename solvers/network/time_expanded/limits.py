"""What the methods on the time-expanded network cannot take, known before any of it is built."""

from enum import StrEnum

import numpy as np

from solvers.arrays import Floats
from solvers.network.model.problem import NetworkProblem, TruckType
from solvers.network.time_expanded.links import TRUCK, delivery_times, freight_links, open_links, stopovers

_COUNTED_SHIPMENTS = 100
"""The arcs of at most this many shipments are counted, and the others are taken to be like them."""


class Rule(StrEnum):
    """A rule that not every method takes, in a planner's words."""

    WHOLE_SHIPMENTS = "whole shipments"
    TRUCK_TYPES = "several truck types"
    WEIGHT = "weight limits"
    AVAILABLE = "a limit on the trucks available"
    LANE_CAPACITY = "lanes that limit a truck's load"
    NAMED_TYPES = "trip rules that name a truck type"
    COME_HOME = "trucks that come home"


def rules_beyond(problem: NetworkProblem) -> list[Rule]:
    """The rules of this problem that branch-and-price and the search on arcs cannot honour, by name.

    Both measure freight in truckloads of one size, and split it freely. A limit that cannot bind is no rule.
    """
    types, truckload = problem.truck_types, problem.truckload
    is_used = {
        Rule.WHOLE_SHIPMENTS: any(each.volume and not each.split for each in problem.shipments),
        Rule.TRUCK_TYPES: len(types) > 1,
        Rule.WEIGHT: weight_may_bind(problem),
        Rule.AVAILABLE: any(map(_is_limited, types)),
        Rule.LANE_CAPACITY: any(lane.truck_capacity < truckload for lane in problem.lanes),
    }
    return [*(rule for rule, used in is_used.items() if used), *rules_without_model(problem)]


def rules_without_model(problem: NetworkProblem) -> list[Rule]:
    """The rules of this problem that not even the arc-flow model has, as it cannot tell trucks apart."""
    names_types = any(rule.truck_type is not None for rule in problem.rules)
    is_used = {
        Rule.NAMED_TYPES: names_types and len(problem.truck_types) > 1,
        Rule.COME_HOME: problem.come_home,
    }
    return [rule for rule, used in is_used.items() if used]


def in_words(rules: list[Rule]) -> str:
    """The rules as a phrase such as "whole shipments, several truck types or weight limits"."""
    *others, last = rules
    return f"{', '.join(others)} or {last}" if others else last


def weight_may_bind(problem: NetworkProblem) -> bool:
    """Whether some truck would be overweight with a full load of the densest freight."""
    density = max((each.weight / each.volume for each in problem.shipments if each.volume), default=0.0)
    return any(density * kind.capacity > kind.max_weight for kind in problem.truck_types)


def _is_limited(kind: TruckType) -> bool:
    return kind.available is not None and not kind.one_way


def count_arcs(problem: NetworkProblem) -> int:
    """An estimate of the arcs of the trucks' and the shipments' graphs, which takes little time or memory.

    A shipment has an arc on a link for every interval that it can spare on its fastest way through that link.
    """
    links, running = freight_links(problem), _running_shares(problem)
    times, stopover = delivery_times(problem, links), stopovers(problem)
    weight = np.ones(len(links.kind))
    weight[links.kind == TRUCK] = running[links.lane[links.kind == TRUCK]]
    shipments = [shipment for shipment in problem.shipments if shipment.volume]
    picks = np.random.default_rng(0).permutation(len(shipments))[:_COUNTED_SHIPMENTS]
    arcs = 0.0
    for shipment in (shipments[pick] for pick in picks):
        origin, destination = shipment.origin, shipment.destination
        delay = stopover.copy()
        delay[[origin, destination]] = 0
        before = (times[origin] + delay)[links.origin]
        after = times[links.destination, destination] + np.where(links.lane >= 0, delay[links.destination], 0)
        spare = shipment.due - shipment.release - before - links.time - after
        (is_open,) = open_links(problem, links, np.array([origin]), np.array([destination]))
        arcs += (spare[is_open] + 1).clip(min=0) @ weight[is_open]
    moves = len(problem.truck_types) * problem.intervals * (running.sum() + len(problem.hubs))
    return int(arcs * len(shipments) / max(len(picks), 1) + moves)


def _running_shares(problem: NetworkProblem) -> Floats:
    """For each lane, about what share of the intervals trucks may leave in."""
    if not problem.only_ruled_trips:
        return np.ones(len(problem.lanes))
    lanes = np.array([rule.lane for rule in problem.rules], dtype=np.int64)
    return np.bincount(lanes, minlength=len(problem.lanes)) / problem.intervals
