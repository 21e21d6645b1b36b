"""A network by the hour, with owned and hired trucks: what is said of its plans, and when there is none."""

from dataclasses import replace

import pytest

import lanewise
from lanewise.network.planning.explanations import explain
from lanewise.network.planning.translation import problem_of
from lanewise.network.schedule import summary
from lanewise.network.schedule.timetable import timetable
from lanewise.project.results.schedule import Cost
from lanewise.reports.network import network_report
from lanewise.studies.design import Limits
from lanewise.studies.network import plan_variation
from solvers.network.model import causes
from solvers.network.model.problem import Flow, Trip
from tests.support.networks import docks, docks_schedule, evaluated, shuttle
from tests.support.round_trips import triangle
from tests.support.schedules import check_schedule


@pytest.fixture(autouse=True)
def _no_warm_up(monkeypatch):
    """It starts a process for every call."""
    monkeypatch.setattr("solvers.network.methods.prepare", lambda: None)


def test_the_result_names_types_and_handling():
    schedule = docks_schedule()
    result = schedule.to_dict()
    assert schedule.cost == Cost(
        fleet=900, driving=450 + 720 + 450 + 640 + 20, express=0, holding=0, handling=160
    )
    assert (result["interval_minutes"], result["owned"], schedule.hires) == (60, {"Semi": 1}, 2)
    assert [(trip["type"], trip["hired"]) for trip in result["trips"][:2]] == [
        ("Semi", False),
        ("Carrier", True),
    ]
    check_schedule(docks(), result)


@pytest.mark.parametrize(
    "tables",
    [
        {"closures": [("Kassel", "Tue 00:00", "Tue 00:30")]},
        {"closures": [("", "Mon 20:00", "Mon 21:00")]},
        {"hubs": [hub._replace(transfer_hours=2.0) for hub in docks().hubs]},
        {"hubs": [hub._replace(transfers=False) for hub in docks().hubs]},
        {"truck_types": [kind._replace(max_weight=9000.0) for kind in docks().truck_types]},
        {"truck_types": [kind._replace(available=0) for kind in docks().truck_types]},
        {"lanes": [lane._replace(truck_capacity=19.0) for lane in docks().lanes]},
    ],
)
def test_the_recomputation_notices_a_broken_rule(tables):
    with pytest.raises(AssertionError):
        check_schedule(docks(**tables), docks_schedule().to_dict())


def test_hires_are_told_from_owned_trucks():
    schedule = docks_schedule()
    assert [(truck.name, len(truck.runs)) for truck in timetable(schedule)] == [
        ("Truck 1 (Semi)", 2),
        ("Hire 1 (Carrier)", 1),
        ("Hire 2 (Carrier)", 1),
    ]
    assert summary.fleet_facts(schedule) == "1 truck on 2 trips and 2 hires, 55 % full; 0 % by express"
    assert summary.type_facts(schedule)[1] == "Carrier: hired for 2 trips, 75 % full"
    assert summary.price(schedule) == "3,340 a week"


def test_the_papers_show_days_times_and_types():
    rows = {listing.title: listing.rows for listing in network_report(docks_schedule()).listings}
    assert rows["Timetable"][0] == (
        1,
        "Semi",
        "no",
        "Mon 18:00",
        "Kiel",
        "Kassel",
        "Tue 00:00",
        "B",
        25,
        25 / 33,
        0,
        "Waits 5 h",
    )
    assert rows["Timetable"][-1][:7] == (2, "Carrier", "yes", "Tue 01:00", "Kassel", "Ulm", "Tue 06:00")
    unloaded = "Tue 00:00", "Unload", "Hire 1 (Carrier)", "Kiel", "A", 20, "Ulm", 20_000, "Tue 01:00 to Ulm"
    assert ("Kassel", *unloaded) in rows["Manifests"]
    assert rows["Costs"][-2][:2] == ("Handling", 160)
    assert sum(lane[7] for lane in rows["Lanes"]) == docks_schedule().cost.driving
    assert [kind[:4] for kind in rows["Truck types"]] == [("Semi", 1, 0, 2), ("Carrier", 0, 2, 2)]


def test_a_payload_that_holds_only_in_the_pool_is_pointed_out():
    kinds = [("Bulk", 30, 1000, 0, 1, None, True), ("Steel", 2, 29_000, 0, 1, None, True)]
    project = shuttle(truck_types=kinds, shipments=[("S", "A", "B", 30, 1, 2, None, 30_000)])
    schedule = evaluated(project, [Trip(0, 1, 1, 0), Trip(0, 1, 1, 1)], [Flow(0, 0, 1, "truck", 30)])
    assert summary.caveats(schedule) == [
        "As loaded, the payload is exceeded on 1 trip, such as from A to B on Mon"
    ]


def test_a_plan_that_was_cut_short_is_no_advice(monkeypatch):
    by_express = evaluated(shuttle(), [], [Flow(0, 0, 1, "express", 34)])
    stopgap = replace(by_express, express_only_cost=510, cut_short=True)
    [facts] = (listing.rows for listing in network_report(stopgap).listings if listing.title == "Summary")
    assert [fact for (fact,) in facts[1:3]] == [
        "Only a stopgap, not advice",
        "Trucks have not been planned yet",
    ]
    assert "cut short" in facts[3][0]
    monkeypatch.setattr("lanewise.studies.network.Planner.plan", lambda *_: stopgap)
    assert "Allow each run more time" in plan_variation(shuttle(), Limits()).failure


def test_a_study_counts_handling_and_hires(monkeypatch):
    monkeypatch.setattr("lanewise.studies.network.Planner.plan", lambda *_: docks_schedule())
    figures = plan_variation(docks(), Limits()).figures
    assert (figures["handling_cost"], figures["trucks"], figures["hires"]) == (160, 1, 2)


def test_a_plan_is_found_and_holds():
    schedule = lanewise.plan(docks(), method="milp")
    assert schedule.cost.total == 2 * 720 + 640 + 20 + 160
    check_schedule(docks(), schedule.to_dict())


def test_a_method_that_cannot_take_a_rule_says_so():
    with pytest.raises(lanewise.InputError, match="cannot plan with whole shipments"):
        lanewise.plan(docks(), method="branch-and-price")


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        (
            {"shipments": [("A", "Kiel", "Ulm", 20, "Mon 18:10", "Tue 06:00")]},
            '"A" is due on Tue 06:00 but reaches "Ulm" from "Kiel" on Tue 07:00 at the earliest, counting '
            "transfer_hours on the way, with its times rounded to 1 h; allow it 1 h more",
        ),
        (
            {"hubs": [hub._replace(transfers=hub.hub != "Kassel") for hub in docks().hubs]},
            'only through a hub without transfers ("Kassel")',
        ),
        (
            {"closures": [("", "Mon 20:00", "Mon 21:00")]},
            "would run in the driving ban from Mon 20:00 to Mon 21:00",
        ),
        (
            {"closures": [("Ulm", "Sat", "Sun")], "trip_rules": [("Kassel", "Ulm", "Fri 22:00")]},
            'trip_rules, row 1: the trip from "Kassel" to "Ulm" on Fri 22:00 runs in the closure '
            'of "Ulm" from Sat 00:00 to Sun 00:00',
        ),
    ],
)
def test_an_impossible_plan_is_explained_by_the_clock(tables, message):
    with pytest.raises(lanewise.InputError) as refusal:
        lanewise.plan(docks(**tables), method="milp")
    assert message in str(refusal.value)


def test_a_fleet_limit_is_named_and_a_full_hub_only_once():
    project = docks(truck_types=[docks().truck_types[0]._replace(available=1)])
    found = [causes.TooFewTrucks(1, 25), *(causes.TooLittleStorage(1, 25 + hour, hour) for hour in (1, 3, 2))]
    trucks, storage = explain(
        project, problem_of(project), causes.ImpossibleError(found, [1]), "trip_rules"
    ).reasons
    assert 'for lack of trucks (available: 1 of "Semi")' in trucks.cause
    assert "would have to store 3 on Tue 03:00" in storage.cause


def test_today_is_priced_with_its_types():
    out = [("Kiel", "Kassel", "Mon 18:00", 1, kind) for kind in ("Semi", "hire")]
    today = [*out, ("Kassel", "Kiel", "Tue 05:00", 1, "own"), ("Kassel", "Ulm", "Tue 01:00", 1, "hire")]
    assert lanewise.plan(docks(current_trips=today), method="today").cost == docks_schedule().cost


def test_today_is_priced_though_it_breaks_the_hours_and_says_so():
    today = [("A", "B", "Sun 22:00", 2), ("B", "C", "Mon 02:00", 2), ("C", "A", "Mon 06:00", 2)]
    schedule = lanewise.plan(triangle(current_trips=today), method="today")
    assert schedule.cost.total == 2 * 100 + 6 * 100
    assert "hours are broken on 2 trips, such as from C to A on Mon 06:00" in summary.caveats(schedule)[0]
