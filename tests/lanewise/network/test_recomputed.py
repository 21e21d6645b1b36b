"""The JSON of a plan, recomputed from the tables by a checker that shares no code with the solvers."""

import json
import random
from copy import deepcopy
from itertools import permutations

import pytest

import lanewise
from lanewise.project.project import Project
from lanewise.project.tables.network import Hub, Lane, ScenarioVolume, Shipment, TripRule
from tests.support.networks import settings
from tests.support.schedules import check_schedule

CHANCES = {"Low": 0.5, "Usual": 0.3, "High": 0.2}
TAMPERINGS = (
    lambda result: result["flows"].pop(),
    lambda result: result["trips"].pop(),
    lambda result: result["cost"].update(express=0),
    lambda result: result["uncertainty"]["scenarios"][0].update(cost=1),
    lambda result: [flow.update(mode="truck") for flow in result["flows"]],
)
"""The checker has to notice each."""


@pytest.fixture(autouse=True)
def _no_warm_up(monkeypatch):
    """It starts a process for every call."""
    monkeypatch.setattr("solvers.network.methods.prepare", lambda: None)


def triangle(seed, wrap_around):
    """Three hubs with holding costs, a small store, and a rule."""
    dice = random.Random(seed)
    releases = [dice.randint(1, 4 if wrap_around else 2) for _ in range(4)]
    return Project(
        hubs=(Hub("A", holding_cost=0.5), Hub("B", storage_capacity=25.0), Hub("C", holding_cost=1.0)),
        lanes=tuple(
            Lane(*ends, dice.randint(20, 60), 1 + (ends == ("A", "C")), dice.randint(8, 15), 1)
            for ends in permutations("ABC", 2)
        ),
        shipments=tuple(
            Shipment(f"S{number}", *dice.sample("ABC", 2), dice.randint(5, 25), release, release + 2)
            for number, release in enumerate(releases)
        ),
        trip_rules=(TripRule("B", "C", 2, 1, "add"),),
        settings=settings(intervals="4", wrap_around="yes" if wrap_around else "no"),
    )


@pytest.mark.parametrize(("method", "wrap_around"), [("auto", True), ("milp", False)])
def test_a_plan_over_past_weeks_holds_in_each_and_costs_what_it_says(method, wrap_around):
    project, dice = triangle(1, wrap_around), random.Random(2)
    scenarios = {
        name: (chance, {row.shipment: dice.randint(0, 60) for row in project.shipments})
        for name, chance in CHANCES.items()
    }
    rows = [
        ScenarioVolume(name, shipment, volume, chance)
        for name, (chance, volumes) in scenarios.items()
        for shipment, volume in volumes.items()
    ]
    schedule = lanewise.plan(project.with_tables(scenarios=rows), method=method, time_limit=600)
    result = json.loads(json.dumps(schedule.to_dict()))
    assert {flow["mode"] for flow in result["flows"]} == {"truck", "express"}
    check_schedule(project, result, scenarios)
    for tamper in TAMPERINGS:
        false = deepcopy(result)
        tamper(false)
        with pytest.raises(AssertionError):
            check_schedule(project, false, scenarios)
