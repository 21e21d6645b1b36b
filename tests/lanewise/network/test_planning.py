import json
from dataclasses import replace

import pytest

import lanewise
from lanewise.checks import find_problems
from lanewise.cli.main import run
from lanewise.network.planning.explanations import explain_lack_of_time
from lanewise.project.project import Results
from lanewise.project.results.schedule import Cost, Trip
from lanewise.project.tables.network import CurrentTrip, Hub, Lane, Shipment, TripRule
from solvers.network.model.causes import NoPlanInTimeError, Shortfall
from tests.support.networks import docks, settings, shuttle

ISLAND = {
    "hubs": [*shuttle().hubs, Hub("C")],
    "shipments": [*shuttle().shipments, Shipment("S2", "A", "C", 1.0, 1, 3)],
}
LONG_WAY_BACK = [Lane("A", "B", 50.0, 1), Lane("B", "A", 50.0, 7)]


def test_a_plan_is_named_compared_and_stored(tmp_path):
    project = shuttle(current_trips=[CurrentTrip("A", "B", 1, 2), CurrentTrip("B", "A", 3, 2)])
    schedule = lanewise.plan(project)
    assert schedule.cost == Cost(100, 100, 60, 0)
    assert (schedule.status, schedule.fleet) == ("optimal", {"A": 1})
    assert schedule.trips[0] == Trip("A", "B", 1, 2, 1, 50)
    assert (schedule.express_only_cost, schedule.today_cost) == (510, 400)
    solved = project.with_result("network", schedule, project)
    lanewise.save(solved, tmp_path / "p.lanewise")
    assert lanewise.load(tmp_path / "p.lanewise") == solved


@pytest.mark.parametrize(
    ("rule", "cost"), [(TripRule("A", "B", 1, 2, "fix"), 400), (TripRule("A", "B", 1, 1, "forbid"), 510)]
)
def test_a_rule_binds_the_plan(rule, cost):
    assert lanewise.plan(shuttle(trip_rules=[rule])).cost.total == cost


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        (ISLAND, 'shipments, row 2: "S2" cannot reach "C" from "A"'),
        (
            {"lanes": [Lane("A", "B", 50.0, 3), Lane("B", "A", 50.0, 3)]},
            '"S1" is due on Tue but reaches "B" from "A" on Thu at the earliest; allow it 2 days more',
        ),
        (
            {"lanes": [Lane("A", "B", 50.0, 1)]},
            '"S1" needs a truck from "A" to "B", which could not get back',
        ),
        (
            {"hubs": [Hub("A", storage_capacity=4.0)], "lanes": [], "shipments": []},
            "lanes: the table is missing or empty",
        ),
        (
            {
                "hubs": [Hub("A", storage_capacity=4.0), Hub("B")],
                "shipments": [Shipment("S", "A", "A", 9.0, 2, 3)],
            },
            '"A" would have to store 9 on Tue and has room for 4; raise its storage capacity by 5',
        ),
        (
            {"trip_rules": [TripRule("A", "B", 7)]},
            'trip_rules, row 1: the trip from "A" to "B" on Sun arrives',
        ),
        (
            {"lanes": shuttle().lanes[:1], "trip_rules": [TripRule("A", "B", 6)]},
            "on Sat leaves 1 truck with no way back",
        ),
        (
            {"lanes": LONG_WAY_BACK, "settings": settings(come_home="yes", wrap_around="yes")},
            "which could not come home within the week; offer express, add a hired type, add a faster",
        ),
        (
            {
                "lanes": [LONG_WAY_BACK[0]._replace(express_cost=1.0), LONG_WAY_BACK[1]],
                "settings": settings(come_home="yes", wrap_around="yes"),
                "trip_rules": [TripRule("A", "B", 1)],
            },
            'row 1: the trip from "A" to "B" on Mon takes 1 truck that could not come home within the week',
        ),
    ],
)
def test_a_refusal_names_its_cause(tables, message):
    with pytest.raises(lanewise.InputError) as refusal:
        lanewise.plan(shuttle(**tables))
    assert message in str(refusal.value)


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"settings": settings(truck_capacity="")}, "settings: truck_capacity is missing"),
        ({"settings": settings(intervals="5000")}, "intervals 5000 must be at most 3,000"),
        ({"settings": settings(truck_capacity="0.0001")}, "the volumes come to 340,000 truckloads"),
        ({"settings": settings(truck_capacity="999999999")}, "fills less than a millionth of a truck"),
        ({"current_trips": [CurrentTrip("A", "B", 1, 10_000)] * 11}, "these trips come to 110,000 trucks"),
        ({"lanes": shuttle().lanes * 2}, 'lanes, row 3: the lane from "A" to "B" is listed twice'),
        ({"lanes": [Lane("A", "A", 1.0, 1)]}, 'the lane starts and ends at "A"'),
        ({"shipments": [Shipment("S", "A", "B", 1.0, 8, 9)]}, "is released in interval 8"),
        (
            {"shipments": [Shipment("S", "A", "B", 1.0, 6, 2)]},
            "due on Tue, before its release on Sat; for the next week, set wrap_around",
        ),
        ({"shipments": [Shipment("S", "A", "B", 1.0, 6, 9)]}, "is due in interval 9, but the period has 7"),
        ({"trip_rules": [TripRule("A", "B", 1)] * 2}, "has two rules"),
        ({"trip_rules": [TripRule("A", "A", 1)]}, 'no lane leads from "A" to "A"'),
        (
            {"current_trips": [CurrentTrip("A", "B", 8)]},
            "current_trips, row 1: the trip leaves in interval 8",
        ),
    ],
)
def test_a_check_names_its_row(tables, message):
    first = find_problems(shuttle(**tables))[0]
    assert first.severity == "error"
    assert message in str(first)


def test_the_command_offers_to_plan_the_rest(tmp_path, capsys):
    source = str(tmp_path / "island.lanewise")
    lanewise.save(shuttle(**ISLAND), source)
    assert run(["plan", source], None) == 2
    assert "Add --the-rest to plan without 1 shipment" in capsys.readouterr().err
    assert run(["plan", source, "--the-rest", "--json"], None) == 0
    result = json.loads(capsys.readouterr().out)
    assert (result["cost"]["total"], result["left_out"]) == (260, ["S2"])
    assert result["trips"][0].items() >= {"from": "A", "to": "B", "depart": 1, "trucks": 1}.items()
    assert run(["plan", source, "--the-rest", "--method", "express-only"], None) == 0
    assert "510 a week" in capsys.readouterr().out


def test_todays_price_is_kept_until_the_network_is_edited_here_or_elsewhere(tmp_path):
    project = shuttle(current_trips=[CurrentTrip("A", "B", 1, 2), CurrentTrip("B", "A", 3, 2)])
    priced = replace(project, results=Results(today=lanewise.plan(project, method="today")))
    assert priced.with_tables(hubs=[Hub("A"), Hub("B")]).results.today.cost.total == 400
    assert priced.with_tables(current_trips=[]).results.today is None
    lanewise.save(priced, tmp_path / "tables")
    assert lanewise.load(tmp_path / "tables").results == priced.results
    (tmp_path / "tables" / "current_trips.csv").unlink()
    assert lanewise.load(tmp_path / "tables").results.today is None


def test_a_shipment_without_volume_is_pointed_out():
    [problem] = find_problems(shuttle(shipments=[Shipment("S1", "A", "B", 0.0, 1, 2)]))
    assert (problem.row, problem.column, problem.severity) == (1, "volume", "warning")


def test_todays_trips_are_priced_under_the_rules_of_a_real_network():
    """Two hires to Kassel cost 1,440 and one to Ulm 640; 20 pallets pay 8 for handling and 1 to Ulm."""
    today = [CurrentTrip("Kiel", "Kassel", "Mon 18:00", 2), CurrentTrip("Kassel", "Ulm", "Tue 01:00")]
    schedule = lanewise.plan(docks(current_trips=today), method="today")
    assert (schedule.cost.total, schedule.status) == (pytest.approx(2260), "optimal")


def test_a_search_that_found_no_plan_says_what_it_fell_short_on():
    error = explain_lack_of_time(
        docks(), NoPlanInTimeError(shortfall=Shortfall((1,), (2,), True)), was_stopped=False
    )
    assert [problem.table for problem in error.problems] == ["", "shipments", "hubs", "truck_types"]
    assert all(
        words in str(error) for words in ("not proven", 'no room for "B"', 'storage_capacity of "Ulm"')
    )
