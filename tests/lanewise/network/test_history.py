from collections import defaultdict
from datetime import date, datetime, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lanewise
from lanewise.checks import find_problems
from lanewise.cli.main import run
from lanewise.network.history.gathering import Places
from lanewise.network.history.periods import periods_of
from lanewise.network.history.rows import history_of
from lanewise.network.history.typical import as_one_period
from lanewise.network.history.windows import Window, shared_windows
from lanewise.network.timing import timing_of
from lanewise.project.project import Project

MONDAY = date(2027, 3, 1)


def row(day, volume=1, origin="Kassel", destination="Ulm", days=1, at="", by="", weight=None, split=None):
    release, due = (MONDAY + timedelta(each) for each in (day, day + days))
    moments = f"{release} {at}".strip(), f"{due} {by}".strip()
    return "H", origin, destination, volume, *moments, None, weight, split


def shuttle(*rows, **settings):
    return Project().with_tables(
        hubs=[("Kassel",), ("Ulm",)],
        lanes=[("Kassel", "Ulm", 500, 1, 90), ("Ulm", "Kassel", 500, 1, 90)],
        shipments=rows,
        settings=({"truck_capacity": "33", "truck_fixed_cost": "900"} | settings).items(),
    )


def volumes(project):
    totals = defaultdict(float)
    for each in project.scenarios:
        totals[each.scenario] += each.volume
    return list(totals.values())


def test_three_mondays_are_three_scenarios():
    schedule = lanewise.plan(shuttle(row(0, 10), row(7, 18), row(7, 12), row(14, 45)), method="milp")
    assert schedule.cost.total == pytest.approx(900 + 2 * 500 + 12 * 90 / 3)
    assert [week.name for week in schedule.uncertainty.weeks] == [
        f"Week of 2027-03-{d:02}" for d in (1, 8, 15)
    ]


def test_seven_days_are_one_week_and_no_history():
    project = shuttle(row(2), row(8))
    assert as_one_period(project) is project
    with pytest.raises(lanewise.InputError, match="no history"):
        lanewise.typical_period(project)


def test_volume_and_weight_are_means_and_an_undated_row_stays():
    standing = ("Mail", "Ulm", "Kassel", 2, "Tue", "Wed")
    week = as_one_period(shuttle(row(0, 10, weight=900), row(7, 20, weight=100), row(8, 4), standing))
    assert [(s.volume, s.weight, s.release, s.due) for s in week.shipments] == [
        (2, None, "Tue", "Wed"),
        (15, 500, "Mon", "Tue"),
        (2, None, "Tue", "Wed"),
    ]
    assert volumes(week) == [10, 24]


def test_friday_to_monday_wraps_around():
    project = shuttle(row(4, days=3), row(11, days=3))
    week = as_one_period(project)
    assert timing_of(week).window(*week.shipments[0][4:6]) == (5, 8)
    assert {problem.severity for problem in find_problems(project)} == {"note"}


def test_merged_rows_keep_every_promise_and_a_rush_order_hurries_no_other():
    rows = row(0, at="16:00", by="08:00"), row(7, at="17:30", by="09:00"), row(7, at="22:00", by="04:00")
    project = shuttle(*rows)
    windows = [shipment[4:6] for shipment in as_one_period(project).shipments]
    assert windows == [("Mon 17:30", "Tue 08:00"), ("Mon 22:00", "Tue 04:00")]
    assert any("less time for 2 rows" in problem.cause for problem in find_problems(project))


@given(st.lists(st.tuples(st.integers(0, 1439), st.integers(1, 3000)), max_size=12))
def test_a_shared_window_lies_within_its_own_and_keeps_most_of_it(spans):
    windows = [Window(start, start + length) for start, length in spans]
    shared = shared_windows(windows)
    for own in windows:
        assert own.start <= shared[own].start < shared[own].end <= own.end
        assert 3 * shared[own].length >= 2 * own.length


@given(
    st.lists(
        st.tuples(st.integers(0, 27), st.integers(1, 40), st.integers(0, 23), st.integers(1, 9)), max_size=15
    ),
    st.booleans(),
    st.sampled_from(["yes", "no"]),
)
def test_every_period_keeps_its_volume(drawn, night, split):
    rows = [row(day, volume, days=days, at=f"{hour:02}:30") for day, volume, hour, days in drawn]
    rows += [row(0, at="09:00"), row(28, at="09:00")]
    project = lanewise.typical_period(shuttle(*rows, split=split), night=night)
    expected = defaultdict(float)
    for each in rows:
        expected[(datetime.fromisoformat(each[4]).date() - MONDAY).days // (1 if night else 7)] += each[3]
    assert volumes(project) == [expected[period] for period in sorted(expected)]
    assert project.clock.intervals == (24 if night else 168)
    assert not [problem for problem in find_problems(project) if problem.severity == "error"]


def test_whole_rows_are_packed_into_truckloads_and_never_divided():
    rows = row(0, 20), row(0, 20), row(0, 13), row(7, 50), row(7, 6, split=True)
    week = as_one_period(shuttle(*rows, split="no"))
    assert [each.volume for each in week.scenarios] == [33, 20, 50, 6]
    assert [shipment.split for shipment in week.shipments] == [None, None, True]


def test_odd_weeks_are_told_with_their_reason_and_can_be_dropped():
    days = [day for day in range(2, 65) if day % 7 < 5 and day != 18 and day // 7 != 5]
    project = shuttle(*(row(day, 20 if day // 7 == 3 else 10) for day in days))
    assert [period.oddity for period in periods_of(history_of(project), "week")] == [
        "Part week: the history starts on Wednesday",
        "",
        "Little or nothing on Fri",
        "100 % above the usual volume",
        "",
        "Nothing was shipped",
        *[""] * 3,
        "Part week: the history ends on Tuesday",
    ]
    assert volumes(lanewise.typical_period(project, drop_odd=True, drop=[MONDAY + timedelta(9)])) == [50] * 4
    with pytest.raises(lanewise.InputError, match="no week with 2020-01-01"):
        lanewise.typical_period(project, drop=[date(2020, 1, 1)])


def test_a_mistyped_year_adds_one_week():
    assert len(periods_of(history_of(shuttle(row(0), row(7), row(16_000))), "week")) == 3


@pytest.mark.parametrize(
    ("faulty", "message"),
    [
        (row(7, days=-2), "shipments, row 2: it is due on 2027-03-06, no later than its release"),
        (row(7, -1), "shipments, row 2: volume -1 is negative"),
        (row(7, origin="Bonn"), 'shipments, row 2: hub "Bonn" is not in the hubs table'),
    ],
)
def test_a_faulty_row_is_named_once(faulty, message):
    [error] = [each for each in find_problems(shuttle(row(0), faulty, row(14))) if each.severity == "error"]
    assert str(error).startswith(message)


def towns():
    ends = [("Hamburg", "München", 200), ("Lüneburg", "Augsburg", 5), ("Lüneburg", "Hamburg", 3)]
    rows = [row(day, volume, *pair) for day in (0, 7) for *pair, volume in ends]
    return Project().with_tables(shipments=[*rows, row(7, 1, "Xyzhausen", "Hamburg")])


def test_small_places_are_gathered_and_an_unknown_one_is_listed():
    week = lanewise.typical_period(towns(), hubs=2)
    assert [(hub.hub, round(hub.latitude)) for hub in week.hubs] == [("Hamburg", 54), ("München", 48)]
    assert [shipment[1:4] for shipment in week.shipments] == [("Hamburg", "München", 205)]
    [listed] = [problem for problem in find_problems(week) if problem.table == "past_shipments"]
    assert (listed.row, "Xyzhausen" in listed.cause) == (7, True)


def test_a_suburb_is_no_hub_while_a_far_town_has_none():
    ends = [("Hamburg", "München", 200), ("Norderstedt", "München", 50), ("Dresden", "Hamburg", 10)]
    project = Project().with_tables(
        shipments=[row(day, size, *pair) for day in (0, 7) for *pair, size in ends]
    )
    assert [hub.hub for hub in lanewise.typical_period(project, hubs=3).hubs] == [
        "München",
        "Hamburg",
        "Dresden",
    ]


def test_an_unknown_place_is_one_problem_however_many_rows_name_it():
    project = towns().with_tables(shipments=[*towns().shipments, row(8, 1, "Hamburg", "Xyzhausen")])
    week = lanewise.typical_period(project, hubs=2)
    [listed] = [problem for problem in find_problems(week) if problem.table == "past_shipments"]
    assert (listed.row, "leaves out 2 rows" in listed.cause) == (7, True)


def test_the_choice_can_be_made_again_after_saving(tmp_path):
    lanewise.save(lanewise.typical_period(towns(), hubs=2, night=True), tmp_path / "night.lanewise")
    again = lanewise.typical_period(tmp_path / "night.lanewise", hubs=4)
    first = lanewise.typical_period(towns())
    assert (set(again.hubs), again.scenarios) == (set(first.hubs), first.scenarios)
    assert len(lanewise.typical_period(again, hubs=2).hubs) == 2


def test_codes_all_become_hubs():
    project = Project().with_tables(shipments=[row(0, 900, "QX1", "QX2"), row(7, 1, "QX3", "QX1")])
    assert Places(project, history_of(project)).usual_count() == 3


def test_the_command_lists_the_weeks_and_writes_the_project(tmp_path, capsys):
    source, target = tmp_path / "history", tmp_path / "week.lanewise"
    lanewise.save(shuttle(row(0, 10), row(7, 30), row(14, 45)), source)
    assert run(["history", str(source), "--drop", "2027-03-09", "--out", str(target)], None) == 0
    assert "Week of 2027-03-08 1 row 30 dropped" in " ".join(capsys.readouterr().out.split())
    assert volumes(lanewise.load(target)) == [10, 45]
