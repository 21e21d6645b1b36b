"""Rules and today's trips that name a type, or many trips at once."""

import pytest

import lanewise
from lanewise.checks import find_problems
from lanewise.network import rule_edits
from lanewise.network.planning.translation import on_current_trips, problem_of
from lanewise.network.timing import timing_of
from lanewise.project.tables.network import TRIP_RULES, TripRule
from tests.support.networks import docks, docks_schedule, shuttle

DEPART = TRIP_RULES.column("depart")
OUT = "Kiel", "Kassel"


@pytest.mark.parametrize(
    ("typed", "spelled", "intervals"),
    [
        ("Mon - Fri, 10:00 pm", "Mon-Fri 22:00", [23, 47, 71, 95, 119]),
        ("weekdays at 21:30", "Mon-Fri 21:30", [23, 47, 71, 95, 119]),
        ("every Sunday", "every Sun", range(145, 169)),
        ("Sundays", "every Sun", range(145, 169)),
        ("Sunday night", "Sun night", [*range(1, 7), *range(163, 169)]),
        ("Mon and Wed nights 02:00", "Mon, Wed night 02:00", [27, 75]),
        ("every night 22:00", "every night 22:00", range(23, 169, 24)),
        ("Sat 06:00-08:00", "Sat 06:00-08:00", [127, 128]),
        ("Thu-Sat 22:00", "Thu-Sat 22:00", [95, 119, 143]),
        ("every Sat at 22:00", "every Sat 22:00", [143]),
        ("Sat to Mon 23:00-01:00", "Mon, Sat, Sun 23:00-01:00", [1, 24, 25, 144, 145, 168]),
        ("Mon 22:00", "Mon 22:00", [23]),
    ],
)
def test_many_departures_are_read_and_put_on_the_grid(typed, spelled, intervals):
    assert DEPART.parse(typed) == DEPART.parse(spelled) == spelled
    assert timing_of(docks()).departures(spelled) == tuple(intervals)


def test_by_the_day_a_night_is_its_day():
    departures = timing_of(shuttle()).departures
    assert (departures("Tue night"), departures("Fri-Sun")) == ((2,), (5, 6, 7))


@pytest.mark.parametrize("typed", ["every", "Mon-Fry", "Mon-Fri 25:00", "Mon-Tue-Wed", "fortnight"])
def test_what_is_no_departure_is_refused(typed):
    with pytest.raises(ValueError, match="depart"):
        DEPART.parse(typed)


@pytest.mark.parametrize("name", ["rules.lanewise", "rules.xlsx", "folder"])
def test_many_departures_survive_a_file(name, tmp_path):
    project = docks(trip_rules=[("any", "Ulm", "Mon 22:00-06:00", 0, "forbid", "hire")])
    lanewise.save(project, tmp_path / name)
    assert lanewise.load(tmp_path / name).trip_rules == project.trip_rules


def test_a_row_is_expanded_over_lanes_days_and_types():
    project = docks(trip_rules=[("Kassel", "Any", "Sat, Sun 06:00", 0, "forbid", "hire")])
    assert not find_problems(project)
    assert set(problem_of(project).rules) == {(lane, at, 0, 0, 1) for lane in (1, 2) for at in (127, 151)}


def test_a_single_trip_is_an_exception_only_to_what_it_contradicts():
    everywhere = ("any", "any", "every day", 0, "forbid", "hire")
    project = docks(trip_rules=[everywhere, (*OUT, "Mon-Fri 18:00", 2), (*OUT, "Tue 18:00", 0, "forbid")])
    [warning] = find_problems(project)
    assert (warning.severity, warning.row) == ("warning", 3) and "exception to that in row 2" in warning.cause
    rules = {rule for rule in problem_of(project).rules if rule.lane == 0 and rule.depart in (19, 43)}
    assert rules == {(0, 19, 2, 2, None), (0, 19, 0, 0, 1), (0, 43, 0, 0, None), (0, 43, 0, 0, 1)}


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        (
            [("any", "any", "every Fri", 0, "forbid"), (*OUT, "Mon-Fri 18:00")],
            'row 2: the trip from "Kiel" to "Kassel" on Fri 18:00 has two rules, here and in row 1',
        ),
        ([(*OUT, 19, 1, "fix"), (*OUT, 19, 2, "add", "Semi")], "here and in row 1"),
        ([(*OUT, "every night")], "at no one time of day"),
        ([(*OUT, "Mon 10:10-10:20", 0, "forbid")], "no interval of the week starts then"),
        ([("Ulm", "any", 19)], 'no lane leads from "Ulm" to any hub'),
        ([(*OUT, 19, 1, "fix", "semi")], 'did you mean "Semi"?'),
    ],
)
def test_a_faulty_rule_is_named_by_its_row(rules, message):
    [problem] = find_problems(docks(trip_rules=rules))
    assert problem.severity == "error" and message in str(problem)


def test_a_hire_needs_a_hired_type():
    [problem] = find_problems(shuttle(current_trips=[("A", "B", 1, 1, "hire")]))
    assert "no truck type is hired" in problem.cause


def test_today_counts_trucks_with_and_without_a_type():
    project = docks(current_trips=[(*OUT, 19, 1, "hire"), (*OUT, 19, 2), (*OUT, 43, 1, "Semi")])
    rules = on_current_trips(problem_of(project), project).rules
    assert set(rules) == {(0, 19, 1, None, 1), (0, 19, 3, 3, None), (0, 43, 1, 1, 0)}


@pytest.mark.parametrize(
    ("rule", "reach", "written"),
    [
        ("fix", "departure", ("Tue 01:00", 1, "fix", "Carrier")),
        ("fix", "working days", ("Mon-Fri night 01:00", 1, "fix", "Carrier")),
        ("forbid", "night", ("Mon night", 0, "forbid")),
        ("forbid", "every day", ("every night 01:00", 0, "forbid")),
        ("forbid", "type", ("every day", 0, "forbid", "Carrier")),
    ],
)
def test_a_rule_reaches_out_from_a_trip_and_is_lifted_there(rule, reach, written):
    trip = "Kassel", "Ulm", 26
    ruled = rule_edits.rule_trips(docks(), docks_schedule(), [(trip, "Carrier")], rule, reach)
    assert ruled.trip_rules == (TripRule("Kassel", "Ulm", *written),) and not find_problems(ruled)
    assert not rule_edits.lift_rules(ruled, [trip]).trip_rules
