"""The order of the hubs, lanes, shipments, scenarios and rules changes no proven value."""

import math
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solvers.control import Control
from solvers.network import methods as plain
from solvers.network.model.causes import ImpossibleError
from solvers.network.model.problem import Hub, Lane, NetworkProblem, Shipment, TruckType
from solvers.network.scenarios.expanded.wait_and_see import with_wait_and_see
from solvers.network.scenarios.methods import solve
from solvers.network.scenarios.problem import Scenario, UncertainProblem
from solvers.network.time_expanded.limits import rules_beyond
from tests.solvers.network.rule_networks import networks_with_rules, pooled_networks, uncertain_networks

pytestmark = pytest.mark.usefixtures("scenarios_in_process")

FEW = settings(max_examples=settings().max_examples // 4)

TWO_WAYS = UncertainProblem(
    NetworkProblem(
        hubs=(Hub(10, 1), Hub(0), Hub(0), Hub(0, 1)),
        lanes=(
            Lane(0, 1, 10, 1),
            Lane(1, 3, 10, 1),
            Lane(0, 2, 1000, 1),
            Lane(2, 3, 1000, 1),
            Lane(3, 0, 10, 1),
        ),
        shipments=(Shipment(0, 3, 10, 1, 4),),
        intervals=5,
        truck_types=(TruckType(10, 10),),
    ),
    (Scenario((10,), 0.5), Scenario((20,), 0.5)),
)
"""The peak must overflow by 10, and could do so on the cheap way or on the dear one."""


def shuffled(problem, random):
    def order(rows):
        return random.sample(range(len(rows)), len(rows))

    def mixed(rows):
        return tuple(random.sample(list(rows), len(rows)))

    def moved(row):
        return row._replace(origin=hubs.index(row.origin), destination=hubs.index(row.destination))

    base = problem.base
    hubs, lanes, shipments = order(base.hubs), order(base.lanes), order(base.shipments)
    closures = [c if c.hub is None else c._replace(hub=hubs.index(c.hub)) for c in base.closures]
    scenarios = [s._replace(volumes=tuple(s.volumes[n] for n in shipments)) for s in problem.scenarios]
    base = replace(
        base,
        hubs=tuple(base.hubs[n] for n in hubs),
        lanes=tuple(moved(base.lanes[n]) for n in lanes),
        shipments=tuple(moved(base.shipments[n]) for n in shipments),
        truck_types=mixed(base.truck_types),
        rules=mixed([rule._replace(lane=lanes.index(rule.lane)) for rule in base.rules]),
        closures=mixed(closures),
    )
    return UncertainProblem(base, mixed(scenarios))


def proven_cost(problem):
    try:
        plan = plain.solve(problem, "milp" if rules_beyond(problem) else "branch-and-price", Control())
    except ImpossibleError:
        return math.inf
    assert plan.is_optimal
    return plan.cost.total


def proven_values(problem):
    """The expected cost, and the two ends of the value of a perfect forecast."""
    try:
        solution = with_wait_and_see(problem, solve(problem, "branch-and-price", Control()), Control())
    except ImpossibleError:
        return (math.inf,)
    assert solution.average.is_optimal
    return solution.average.cost.total, *solution.evpi


@FEW
@given(st.one_of(pooled_networks(), networks_with_rules()), st.randoms(use_true_random=True))
def test_with_known_volumes(problem, random):
    other = shuffled(UncertainProblem.certain(problem), random).base
    assert proven_cost(other) == pytest.approx(proven_cost(problem), abs=1e-4)


@FEW
@given(uncertain_networks(), st.randoms(use_true_random=True))
def test_with_uncertain_volumes(problem, random):
    assert proven_values(shuffled(problem, random)) == pytest.approx(proven_values(problem), abs=1e-3)


@settings(max_examples=8)
@given(st.randoms(use_true_random=True), st.sampled_from(["branch-and-price", "milp"]))
def test_the_overflow_lies_where_the_plan_is_cheapest(random, method):
    plan = solve(shuffled(TWO_WAYS, random), method, Control()).average
    assert (plan.cost.total, plan.is_optimal) == (pytest.approx(90), True)
