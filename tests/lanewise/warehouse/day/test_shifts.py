import json
import random
from collections import Counter
from itertools import pairwise
from unittest.mock import patch

import numpy as np
import pytest

import lanewise
from lanewise.checks import find_problems
from lanewise.cli.main import run
from lanewise.project.edits import set_setting
from lanewise.project.results.routing import Comparison
from lanewise.project.tables.warehouse import OrderLine, Sku, Stock
from lanewise.reports.picking import picking_report
from lanewise.warehouse.day.figures import day_of
from lanewise.warehouse.day.roster import roster_of
from lanewise.warehouse.day.staffing import fewest_pickers
from lanewise.warehouse.day.working_days import working_days
from lanewise.warehouse.routing import time_shares
from lanewise.warehouse.routing.router import Router
from solvers.control import Control
from solvers.picking.day import backlog, cooling, distances
from tests.support.sites import day_in_corridor, due_at, timed, write_csv_folder

DAY_SHIFT = [("08:00", "16:00", 1)]
TWO_DAYS = timed(
    day_in_corridor({"1": "C", "2": "C"}, cart_orders=2), DAY_SHIFT, **{"1": ["00:00"], "2": ["2 00:00"]}
)


def turns(project, **options):
    roster = roster_of(project, lanewise.route(project, **options))
    return [(*each.tour.orders, each.picker, roster.clock(each.start)) for each in roster.assignments]


def day_json(project, folder, capsys, *options):
    assert run(["day", str(write_csv_folder(project, folder / "site")), "--json", *options], None) == 0
    return json.loads(capsys.readouterr().out)


@pytest.mark.parametrize("method", ["auto", "as-listed"])
@pytest.mark.parametrize("shifts", [DAY_SHIFT, []])
def test_no_cart_mixes_days(method, shifts):
    project = TWO_DAYS if shifts else TWO_DAYS.with_tables(shifts=[])
    assert turns(project, method=method) == [("1", 1, "1 Mar 08:00"), ("2", 1, "2 Mar 08:00")]


def test_a_night_shift_runs_past_midnight_and_a_tour_waits_out_a_break():
    project = day_in_corridor({"A": "C", "B": "C"})
    shifts = [("22:00", "02:00", 1), ("02:30", "06:00", 1)]
    project = timed(project, shifts, A=("23:59", "2 06:00"), B=("2 01:59", "2 06:00"))
    assert turns(project) == [("A", 1, "23:59"), ("B", 1, "02:30 +1")]
    [night] = working_days(roster_of(project, lanewise.route(project)))
    assert night.breaks() == [(4 * 3600, 4.5 * 3600)]
    assert list(night.idle(1))[:2] == [(0, 7140), (7230, 4 * 3600)]
    assert night.waiting(np.array([0.0, 4.2 * 3600, 5 * 3600])).tolist() == [0, 1, 0]
    assert night.cut_offs == {8 * 3600: 2}


def test_a_tour_that_fits_no_shift_is_explained_and_the_rest_is_planned():
    routing = lanewise.route(timed(day_in_corridor({"far": "C", "near": "A"}), [("08:00", "08:01", 1)]))
    assert [(tour.orders, tour.picker, tour.start) for tour in routing.tours] == [(("near",), 1, 0)]
    [short] = routing.shortages
    assert short.order == "far"
    assert short.reason.startswith("its tour takes 2 min and fits no shift, as the longest lasts 60 s")


def test_each_late_order_says_why(tmp_path, capsys):
    terms = {
        "backwards": ("09:00", "08:30"),
        "rushed": ("10:00", "10:01"),
        "lunch": ("12:10", "12:25"),
        "first": ("11:00", "11:02", "urgent"),
        "second": ("11:00", "11:02"),
    }
    shifts = [("08:00", "12:00", 1), ("12:30", "16:00", 1)]
    project = timed(day_in_corridor(dict.fromkeys(terms, "C")), shifts, **terms)
    assert {late["order"]: late["cause"] for late in day_json(project, tmp_path, capsys)["late"]} == {
        "backwards": "due before its release",
        "rushed": "released too late",
        "lunch": "no shift in time",
        "second": "too few hands",
    }
    [problem] = [each for each in find_problems(project) if each.table == "orders"]
    assert (problem.row, problem.severity) == (1, "warning")
    answer = day_json(project, tmp_path, capsys, "--fewest-pickers")["staffing"]
    assert [(each["pickers"], each["proven"]) for each in answer["shifts"]] == [(2, True), (1, True)]
    assert [each["order"] for each in answer["beyond_saving"]] == ["backwards", "rushed", "lunch"]


def test_overlapping_shifts_are_pointed_out():
    project = timed(
        day_in_corridor({"1": "A"}), [("22:00", "06:00", 1), ("06:00", "14:00", 1), ("05:00", "05:30", 1)]
    )
    assert [each.row for each in find_problems(project) if each.table == "shifts"] == [3]


def test_pickers_are_counted_without_releases_or_shifts_too():
    project = due_at(day_in_corridor(dict.fromkeys("ABC", "C")), A="08:02", B="08:02", C="08:02")
    answer = fewest_pickers(project, Control())
    assert (answer.crews[0].needed, answer.crews[0].is_proven, answer.project.day_settings.pickers) == (
        3,
        True,
        3,
    )
    with pytest.raises(lanewise.InputError, match="No order has a due time"):
        fewest_pickers(due_at(project), Control())


def test_planned_times_are_stored_printed_and_outdated_by_another_start(tmp_path):
    routing = lanewise.route(TWO_DAYS)
    lanewise.save(
        TWO_DAYS.with_result("warehouse", Comparison({"auto": routing}), TWO_DAYS), tmp_path / "a.lanewise"
    )
    opened = lanewise.load(tmp_path / "a.lanewise")
    assert [(tour.picker, tour.start) for tour in opened.results.warehouse.routings["auto"].tours] == [
        (1, 0),
        (1, 86_400),
    ]
    assert (opened.results.outdated, set_setting(opened, "pickers", "9").results.outdated) == ((), ())
    assert set_setting(opened, "day_start", "09:00").results.outdated == ("warehouse",)
    assert "Picker 1 · 2 Mar 08:00 to 2 Mar 08:02" in repr(list(picking_report(opened, routing).chapters))


def crowded_days(**settings):
    """Sixty orders over three days that are too short for them, with scarce, heavy stock in two zones."""
    rng = random.Random(1)
    project = day_in_corridor({}, cart_orders=3, cart_weight=4, tour_seconds=15, **settings)
    lines = [
        OrderLine(f"O{n}", sku, quantity=rng.choice([1, 1, 5]))
        for n in range(60)
        for sku in rng.sample("xyz", 2)
    ]
    project = project.with_tables(
        locations=[each._replace(zone=each.aisle) for each in project.locations],
        stock=[
            Stock(sku, place, 60.0)
            for sku, places in zip("xyz", ("AC", "BW", "CW"), strict=True)
            for place in places
        ],
        skus=[Sku(sku, weight=1.0) for sku in "xyz"],
        orders=lines,
    )
    terms = {f"O{n}": (f"{1 + n % 3} 08:{n:02}", f"{1 + n % 4} 09:00", rng.choice([1, 2])) for n in range(60)}
    return timed(project, [("08:00", "08:20", 2), ("08:30", "08:45", 1)], **terms)


@pytest.mark.parametrize(
    ("settings", "most_totes", "most_points", "seconds"),
    [
        ({}, 4000, 99, 60),
        ({"zone_picking": "yes"}, 25, 99, 60),
        ({"wave_hours": 0}, 4000, 3, 60),
        ({}, 4000, 99, 0),
    ],
)
def test_every_rule_holds_however_the_days_are_cut(settings, most_totes, most_points, seconds, monkeypatch):
    monkeypatch.setattr(backlog, "FEWEST_TOTES", 5)
    monkeypatch.setattr(backlog, "MOST_TOTES", most_totes)
    monkeypatch.setattr(cooling, "_MOVES_PER_TOTE", 40)
    for module in (backlog, distances):
        monkeypatch.setattr(module, "MOST_POINTS", most_points)
    project = crowded_days(**settings)
    routing = Router(project).route("auto", Control().within(seconds))
    roster, picked, taken = roster_of(project, routing), Counter(), Counter()
    for each in roster.assignments:
        stops, start = each.tour.stops, each.start % 86_400
        assert len(each.tour.orders) <= 3
        assert sum(stop.quantity for stop in stops) <= 4
        assert each.start >= roster.hours.ready(*each.tour.orders)
        closing = 1200 if start < 1800 else 2700 if each.picker == 1 else 0
        assert start + each.end - each.start <= closing + 1e-6
        assert "zone_picking" not in settings or len({stop.location == "W" for stop in stops}) == 1
        assert "wave_hours" not in settings or len({roster.hours.due[stop.order] for stop in stops}) == 1
        for stop in stops:
            picked[stop.order, stop.sku] += stop.quantity
            taken[stop.sku, stop.location] += stop.quantity
    assert picked == {(line.order, line.sku): line.quantity for line in project.orders}
    assert max(taken.values()) <= 60
    assert all(one.end <= other.start for day in roster.days for one, other in pairwise(day))


def test_a_date_column_is_offered_as_the_release(tmp_path, capsys):
    (tmp_path / "lines.csv").write_text(
        "DATE,OrderNumber,Location\n12/13/2018,1,A\n12/14/2018,2,B\n", "utf-8"
    )
    table = "--table", f"orders={tmp_path / 'lines.csv'}"
    site = str(write_csv_folder(day_in_corridor({"O": "A"}, cart_orders=2), tmp_path / "other"))
    assert run(["day", site, *table], None) == 0
    assert '"DATE" is not used, so all days are picked as one' in capsys.readouterr().err
    assert run(["day", site, *table, "--column", "release=DATE"], None) == 0
    printed = capsys.readouterr()
    assert "2 tours on 2 days, from 13 Dec 08:00" in printed.out
    assert "DATE" not in printed.err


def test_stop_keeps_the_whole_day():
    assert Router(TWO_DAYS).route("auto", Control(cancelled=lambda: True)).orders == {"1", "2"}


def test_a_long_list_that_is_stopped_says_what_it_leaves_out(monkeypatch):
    monkeypatch.setattr(time_shares, "LONG_LIST", 1)
    monkeypatch.setattr(time_shares, "_GRACE_SECONDS", 0.0)
    day = day_of(TWO_DAYS, Router(TWO_DAYS).compare("auto", Control(cancelled=lambda: True)), "auto")
    assert day.omissions == "1 order not routed yet"
    assert day.omissions in day.facts()


@pytest.mark.parametrize(("long_list", "rivals"), [(1, []), (2, ["auto"])])
def test_out_of_time_a_long_list_is_planned_whole_and_not_compared(monkeypatch, long_list, rivals):
    monkeypatch.setattr(time_shares, "LONG_LIST", long_list)
    comparison = Router(TWO_DAYS).compare("auto", Control(deadline=0.0), [])
    assert (comparison.routings["auto"].orders, list(comparison.unbatched)) == ({"1", "2"}, rivals)


def test_an_order_that_is_days_late_was_due_at_the_end_of_its_day():
    project = day_in_corridor(dict.fromkeys("ABCD", "C"))
    project = timed(project, [("08:00", "08:02", 1)], **{order: ["00:00"] for order in "ABCD"})
    roster = roster_of(project, lanewise.route(project))
    assert (roster.due_clock(roster.late[0].due), roster.late[0].late_by) == ("1 Mar 24:00", "2 d 9 h")
    assert [day.most_waiting for day in working_days(roster)] == [4, 3, 2, 1]


@pytest.mark.parametrize(("release", "carts"), [("08:20", {"13", "24"}), ("11:30", {"12", "34"})])
def test_with_no_time_to_search_neighbours_share_a_cart_unless_they_come_much_later(
    monkeypatch, release, carts
):
    monkeypatch.setattr("solvers.picking.day.auto._GRACE_SECONDS", float("inf"))
    project = day_in_corridor({"1": "C", "2": "A", "3": "C", "4": "A"}, cart_orders=2)
    releases = {"1": "08:00", "2": "08:10", "3": release, "4": release}
    project = timed(project, DAY_SHIFT, **{order: (each, "12:00") for order, each in releases.items()})
    routing = Router(project).route("auto", Control(deadline=0.0))
    assert {"".join(sorted(tour.orders)) for tour in routing.tours} == carts


@pytest.mark.parametrize(
    ("cart_orders", "due", "is_searched"), [(1, "", False), (2, "", True), (1, "08:01", True)]
)
def test_a_day_is_searched_only_for_carts_or_against_lateness(cart_orders, due, is_searched):
    project = day_in_corridor({"O1": "C", "O2": "B"}, cart_orders=cart_orders)
    with patch("solvers.picking.day.auto.cool", wraps=cooling.cool) as cool:
        routing = Router(timed(project, O1=("08:00", due), O2=("08:00",))).route("auto", Control())
    assert (cool.called, {tour.picker for tour in routing.tours}) == (is_searched, {1})
