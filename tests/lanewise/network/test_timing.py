"""Moments and hours on the grid of intervals, and what is refused about them."""

from datetime import date, datetime

import pytest

import lanewise
from lanewise.checks import find_problems
from lanewise.network import edits, rule_edits
from lanewise.network.planning.translation import problem_of
from lanewise.network.trip_rules import rulings_of
from lanewise.project.edits import set_setting
from lanewise.project.fingerprint import fingerprint
from lanewise.project.tables.network import TripRule
from solvers.network.model.problem import Flow
from tests.support.networks import HOURLY, docks, docks_schedule, evaluated, settings, shuttle

NIGHTLY = HOURLY | {"intervals": "24"}


def sent(release, due, values=HOURLY, **tables):
    return shuttle(shipments=[("S", "A", "B", 5, release, due)], settings=settings(**values), **tables)


@pytest.mark.parametrize(
    ("release", "due", "values", "window"),
    [
        ("Mon 18:30", "Tue 00:15", HOURLY, (20, 25)),
        ("Mon 18:00", "Tue 06:00", HOURLY, (19, 31)),
        ("Tue", "Tue", HOURLY, (25, 48)),
        ("Mon", "Mon 24:00", HOURLY, (1, 25)),
        ("Fri 18:00", "Mon 06:00", HOURLY, (115, 175)),
        ("Mon 18:00", "Tue 06:00 +2", HOURLY, (19, 367)),
        ("Sun 23:30", "Mon 06:00", HOURLY, (1, 7)),
        (19, "Tue 06:00", HOURLY, (19, 31)),
        ("18:00", "06:00", NIGHTLY, (19, 31)),
        ("2027-03-03 18:00", "2027-03-04 06:00", NIGHTLY, (19, 31)),
        ("Tue", "Fri", {}, (2, 5)),
        ("Fri", "Mon", {"wrap_around": "yes"}, (5, 8)),
        (6, 2, {"wrap_around": "yes"}, (6, 9)),
        ("2027-03-02", "2027-03-05", {}, (2, 5)),
        ("2027-03-05 18:00", "2027-03-16 06:00", {}, (115, 367)),
        ("Mon 18:20", "Tue 06:10", {"interval_minutes": "15"}, (75, 121)),
        (datetime(2027, 3, 1, 18, 30), datetime(2027, 3, 2), {}, (20, 25)),
        (date(2027, 3, 1), date(2027, 3, 2), {}, (1, 2)),
    ],
)
def test_releases_round_up_and_deadlines_down(release, due, values, window):
    project = sent(release, due, values)
    assert [problem for problem in find_problems(project) if problem.severity == "error"] == []
    [shipment] = problem_of(project).shipments
    assert (shipment.release, shipment.due) == window


def test_times_of_day_imply_an_hourly_week_and_dates_fall_on_their_weekdays():
    days = [("2027-03-04 18:00", "2027-03-05 06:00"), ("2027-03-09 18:00", "2027-03-10 06:00")]
    problem = problem_of(shuttle(shipments=[(day[0], "A", "B", 1, *day) for day in days]))
    assert (problem.intervals, problem.wrap_around) == (168, True)
    assert [(each.release, each.due) for each in problem.shipments] == [(91, 103), (43, 55)]


def test_a_finer_grid_rounds_anew_what_was_typed():
    project = sent(
        "Mon 18:30", "Tue 06:00", {}, lanes=[{"origin": "A", "destination": "B", "truck_hours": 4.5}]
    )
    problems = problem_of(project), problem_of(set_setting(project, "interval_minutes", "30"))
    assert [(each.shipments[0].release, each.lanes[0].truck_time) for each in problems] == [(20, 5), (38, 9)]


def test_freight_released_as_the_week_ends_leaves_in_the_next():
    [flow] = evaluated(sent("Sun 23:30", "Mon 06:00"), [], [Flow(0, 0, 1, "express", 5)]).flows
    assert (flow.depart, flow.arrive) == (169, 170)


def test_closures_round_outward_and_departures_up():
    project = sent(
        1,
        9,
        closures=[("A", "Mon 10:40", "Mon 11:20"), ("", "Sun", "Mon")],
        trip_rules=[("A", "B", "Mon 18:30"), ("A", "B", "Sun 23:30")],
    )
    assert problem_of(project).closures == ((0, 11, 13), (None, 145, 169))
    assert [rule.depart for rule in problem_of(project).rules] == [20, 1]


def test_rules_from_the_timetable_keep_their_time_on_another_grid():
    project = rule_edits.set_rules(
        docks(trip_rules=[("Kiel", "Kassel", "Mon 17:30")]), [TripRule("Kiel", "Kassel", 19, 2)]
    )
    assert project.trip_rules == (TripRule("Kiel", "Kassel", "Mon 18:00", 2),)
    finer = set_setting(set_setting(project, "interval_minutes", "30"), "intervals", "336")
    assert list(rulings_of(finer).bounds) == [("Kiel", "Kassel", 37)]
    assert rule_edits.lift_rules(finer, [("Kiel", "Kassel", 37)]).trip_rules == ()


def test_adopted_trips_keep_their_types():
    assert rule_edits.adopt_as_current(docks(), docks_schedule()).current_trips[:2] == (
        ("Kiel", "Kassel", "Mon 18:00", 1, "Semi"),
        ("Kiel", "Kassel", "Mon 18:00", 1, "Carrier"),
    )


@pytest.mark.parametrize(
    ("project", "message"),
    [
        (sent("Tue", "Fri", {"intervals": "168"}), "168 intervals of no stated length; set interval_minutes"),
        (sent("18:00", "06:00"), 'shipments, row 1: "S" is released at 18:00, with no day'),
        (
            sent("Mon 18:10", "Mon 18:50"),
            "within one interval; allow it more time, or lower interval_minutes",
        ),
        (sent("2027-03-05 18:00", "2027-03-01 06:00"), "before its release on 2027-03-05 18:00; correct one"),
        (sent("2027-03-05", "2027-03-08", {}), "is due on 2027-03-08, but the period has 7 intervals"),
        (sent("Wed 18:00", "Thu 06:00", NIGHTLY), "but the period has 24 intervals, the last at 23:00"),
        (sent("2027-03-05 18:00", "2037-03-06 06:00"), "more than 10,000 intervals"),
        (sent("Mon 18:00", "Tue", {"interval_minutes": "1"}), "more than 3,000 such intervals"),
        (
            sent(1, 2, trip_rules=[("A", "B", "Sun")]),
            "trip_rules, row 1: the trip leaves on Sun, with no time",
        ),
        (sent(1, 2, trip_rules=[("A", "B", "Mon 17:30"), ("A", "B", 19)]), "on Mon 18:00 has two rules"),
        (sent(1, 2, closures=[("", "Sun", "Sun")]), "closures, row 1: the closure ends as it starts"),
        (sent(1, 2, {}, closures=[("", "Sun", "Mon")]), "ends on Mon, before it starts"),
        (sent(1, 2, closures=[("C", 1, 2)]), 'closures, row 1: hub "C" is not in the hubs table'),
        (sent(1, 2, lanes=[("A", "B", 1, None)]), "lanes, row 1: the lane has no travel time"),
        (sent(1, 2, {"driving_hours": "9", "rest_hours": "11"}), "only for trucks that come home"),
        (sent(1, 2, {"come_home": "yes", "driving_hours": "9"}), "driving_hours needs rest_hours"),
        (sent(1, 2, {"come_home": "yes", "rest_hours": "9"}), "rest_hours needs driving_hours"),
        (sent(1, 2, {"come_home": "yes", "driving_hours": "9", "rest_hours": "167"}), "leaves no time"),
        (docks(truck_types=[("Van", 0)]), "truck_types, row 1: capacity 0 must be above 0"),
        (docks(truck_types=[("Van", 9, 0.01)]), "give max_weight in the same unit as the weights"),
    ],
)
def test_what_is_not_certain_is_refused(project, message):
    first = find_problems(project)[0]
    assert first.severity == "error"
    assert message in str(first)


@pytest.mark.parametrize(
    ("project", "message"),
    [
        (sent("Mon 18:00", "Wed 06:00", {"intervals": "7"}), "times of day are rounded to whole days"),
        (sent("Mon 18:00", 3, {}), "hours and not days, also for truck_time, moments given as numbers"),
        (sent(1, 2, lanes=[("A", "B", 1, 1, None, None, 4.5)]), "truck_hours is not used"),
        (sent(1, 2, closures=[("A", "2027-12-24", "2027-12-26")]), "holds in every week"),
        (docks(truck_types=[("Carrier", 33, None, 900, 1, None, True)]), "its fixed_cost is not used"),
        (docks(settings=[*HOURLY.items(), ("truck_capacity", "30")]), "truck_capacity is not used"),
    ],
)
def test_what_has_no_effect_or_a_surprising_one_is_pointed_out(project, message):
    [problem] = find_problems(project)
    assert problem.severity == "warning"
    assert message in str(problem)


def test_rows_of_the_first_release_keep_their_meaning_and_fingerprint():
    assert shuttle(lanes=[("A", "B", 50)]).lanes[0].truck_time == 1
    assert (
        fingerprint(shuttle(), "network")
        == "b3b3267bc38f64850ac38ac42598eedfe8f5e5d2aae30c71529ff1c1824ee151"
    )
    by_name = shuttle(shipments=[("S1", "A", "B", 34, "Mon", "Tue")])
    assert fingerprint(by_name, "network") == fingerprint(shuttle(), "network")


def test_a_program_is_told_which_moment_cannot_be_read():
    with pytest.raises(lanewise.InputError, match="shipments, row 1: due is not an interval's number"):
        sent(1, "soon")


@pytest.mark.parametrize("name", ["docks.lanewise", "docks.xlsx", "docks"])
def test_every_kind_of_file_keeps_moments_as_typed(tmp_path, name):
    project = docks(closures=[("Ulm", "2027-03-02 00:00", "2027-03-03"), ("", 3, "Mon 24:00 +1")])
    project = project.with_result("network", docks_schedule(), project)
    lanewise.save(project, tmp_path / name)
    assert lanewise.load(tmp_path / name) == project


def test_a_new_network_has_whole_shipments_and_early_delivery_unless_it_says_otherwise():
    problem = problem_of(edits.with_usual_rules(shuttle()))
    assert (problem.shipments[0].split, problem.early_delivery) == (False, True)
    assert edits.with_usual_rules(shuttle(settings=settings(split="yes"))).network_settings.split
