import json

import pytest

import lanewise
from lanewise.cli.main import run
from lanewise.project.edits import set_setting
from lanewise.project.results.routing import Comparison
from lanewise.warehouse.day import heat_map
from lanewise.warehouse.day.roster import roster_of
from lanewise.warehouse.floor_plan.geometry import floor_of
from tests.support.sites import day_in_corridor, due_at, write_csv_folder


def roster(project):
    return roster_of(project, lanewise.route(project))


def test_the_load_is_evened_out_beyond_longest_first():
    """Tours of 90, 90, 60, 60 and 60 s. Dealt out in turn, the longest day would be 210 s."""
    project = day_in_corridor({"1": "CW", "2": "CW", "3": "B", "4": "B", "5": "B"}, pickers=2, pick_seconds=0)
    assert [day[-1].end for day in roster(project).days] == [180, 180]


def test_the_earliest_due_goes_first_and_late_orders_are_flagged():
    project = due_at(day_in_corridor({"O1": "C", "O2": "B", "O3": "A"}), O1="08:02", O3="08:01")
    planned = roster(project)
    assert [each.tour.orders[0] for each in planned.days[0]] == ["O3", "O1", "O2"]
    assert planned.late == ()
    [late] = roster(set_setting(project, "day_start", "8:00:20")).late
    assert (late.order, late.delay, late.last.number) == ("O1", 20, 1)


@pytest.mark.parametrize(
    ("seconds", "done", "late_by"),
    [
        (60.3, "08:02", "1 min"),
        (120, "08:02", "1 min"),
        (121, "08:03", "2 min"),
        (3700, "09:02", "1 h 01 min"),
    ],
)
def test_late_by_is_the_time_done_less_the_time_due(seconds, done, late_by):
    planned = roster(due_at(day_in_corridor({"O1": "A"}, pick_seconds=seconds - 20), O1="08:01"))
    [late] = planned.late
    assert (planned.clock(late.due), planned.clock(late.last.end), late.late_by) == ("08:01", done, late_by)


def test_a_date_without_a_time_leaves_the_whole_day():
    project = due_at(day_in_corridor({"O1": "C"}), O1="00:00")
    assert roster(project).late == ()
    overdue = roster(set_setting(project, "day_start", "2027-03-02 06:00"))
    assert (overdue.late[0].delay, overdue.clock(overdue.late[0].due)) == (6 * 3600 + 90, "00:00")


def test_pickers_and_the_start_leave_results_up_to_date():
    project = day_in_corridor({"O1": "C"})
    routed = project.with_result("warehouse", Comparison({"auto": lanewise.route(project)}), project)
    assert set_setting(set_setting(routed, "pickers", "3"), "day_start", "6:30 pm").results.outdated == ()


@pytest.mark.parametrize(("name", "text"), [("pickers", "0"), ("day_start", "25:00"), ("day_start", "8")])
def test_a_bad_setting_is_refused(name, text):
    with pytest.raises(lanewise.InputError, match=f"settings, row 1: {name}"):
        lanewise.route(day_in_corridor({"O1": "C"}, **{name: text}))


def test_heat_counts_passes_and_picks():
    project = day_in_corridor({"O1": "C", "O2": "A", "O3": "A"})
    routing = lanewise.route(project)
    assert heat_map.passes(routing) == {"east": [(0, 10, 6), (10, 40, 2)]}
    assert heat_map.traffic(floor_of(project), routing).shapes.tolist() == [
        [[0, 0], [10, 0]],
        [[10, 0], [40, 0]],
    ]
    assert sorted(heat_map.picks(floor_of(project), routing).counts) == [1, 2]


@pytest.fixture
def folder(tmp_path):
    project = day_in_corridor({"O1": "AWC", "O2": "B", "O3": "W"}, cart_orders=2, pickers=2)
    return str(write_csv_folder(due_at(project, O2="08:01"), tmp_path / "site"))


def test_the_summary_sets_the_ways_side_by_side(folder, capsys):
    assert run(["day", folder], None) == 0
    lines = [" ".join(line.split()) for line in capsys.readouterr().out.splitlines()]
    assert lines[1:] == [
        "As listed 3 180 0.06 78.3 1 08:03",
        "Today 2 100 0.04 120 1 08:03",
        "Routed 3 160 0.06 85.7 1 08:02",
        "Routed and batched 2 100 0.04 120 1 08:03",
        "",
        "2 pickers, 2 tours, from 08:00 to 08:03",
        "100 m walked, the same as picking by bin code on first-come carts of 2",
        "Proven shortest, however the carts are loaded",
        "1 order late, by 2 min",
    ]


def test_json_and_export(folder, capsys, tmp_path):
    assert run(["day", folder, "--json", "--out", str(tmp_path / "day.csv")], None) == 0
    result = json.loads(capsys.readouterr().out)
    assert [(tour["picker"], tour["end"]) for tour in result["tours"]] == [(1, 130), (2, 20)]
    late = {"order": "O2", "due": 60, "done": 130, "cause": "due too soon after the start"}
    assert (result["status"], result["late"]) == ("optimal", [late])
    assert "Routed and batched,2,100" in (tmp_path / "day.csv").read_text(encoding="utf-8")
