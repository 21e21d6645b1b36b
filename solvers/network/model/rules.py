"""Two views of the trip rules: what they ask of all trucks together, and what of each type."""

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from solvers.network.model.problem import Leg, NetworkProblem, TripRule


class Bounds(NamedTuple):
    at_least: int = 0
    at_most: float = math.inf


def bounds_by_type(problem: NetworkProblem) -> dict[Leg, list[Bounds]]:
    """For each departure on which some rule names a type, the bounds on the trucks of every type."""
    pooled = {Leg(rule.lane, rule.depart) for rule in problem.rules if rule.truck_type is None}
    bounds: dict[Leg, list[Bounds]] = {}
    for rule in problem.rules:
        if rule.truck_type is not None:
            leg = Leg(rule.lane, rule.depart)
            unruled = Bounds(0, 0) if problem.only_ruled_trips and leg not in pooled else Bounds()
            bounds.setdefault(leg, [unruled] * len(problem.truck_types))[rule.truck_type] = _bounds_of(rule)
    return bounds


def pooled_rules(problem: NetworkProblem) -> Sequence[TripRule]:
    """What the rules imply for the trucks of all types together, as at most one rule for each departure."""
    by_type = bounds_by_type(problem)
    if not by_type:
        return problem.rules
    bounds: dict[Leg, Bounds] = defaultdict(Bounds)
    for rule in problem.rules:
        if rule.truck_type is None:
            bounds[Leg(rule.lane, rule.depart)] = _bounds_of(rule)
    for leg, each_type in by_type.items():
        bounds[leg] = Bounds(
            max(bounds[leg].at_least, sum(each.at_least for each in each_type)),
            min(bounds[leg].at_most, sum(each.at_most for each in each_type)),
        )
    return [
        TripRule(*leg, at_least, None if at_most == math.inf else int(at_most))
        for leg, (at_least, at_most) in bounds.items()
        if at_least or at_most < math.inf or problem.only_ruled_trips
    ]


def _bounds_of(rule: TripRule) -> Bounds:
    return Bounds(rule.at_least, math.inf if rule.at_most is None else rule.at_most)
