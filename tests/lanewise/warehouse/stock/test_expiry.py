import random
from datetime import datetime

import pytest

import lanewise
from lanewise.checks import find_problems
from lanewise.project.edits import set_setting
from lanewise.project.fingerprint import fingerprint
from lanewise.project.results.routing import Comparison
from lanewise.project.tables.settings import Setting
from lanewise.project.tables.warehouse import OrderLine, Stock
from lanewise.reports.day import day_report
from lanewise.reports.picking import picking_report
from lanewise.warehouse.day.figures import day_of
from lanewise.warehouse.routing.pick_lists import places_of, random_lines
from lanewise.warehouse.stock.candidates import candidates_for
from lanewise.warehouse.stock.clusters import cluster_of
from tests.support.sites import corridor, picks

FIRST, FIFTH, NINTH = (datetime(2027, 3, day) for day in (1, 5, 9))
COUNT = "10 units in 1 stock row expired before 2027-03-05 and will not be picked"


def jam(*lines, **settings):
    """The jam in A is good through 1 March, and that in B through 9 March."""
    return corridor(
        stock=[Stock("JAM", "A", 10.0, expiry=FIRST), Stock("JAM", "B", 10.0, expiry=NINTH)],
        orders=lines or [OrderLine("O1", "JAM", "", 4.0)],
        settings=[Setting(*setting) for setting in settings.items()],
    )


@pytest.mark.parametrize("rule", ["shortest", "fefo", "fifo"])
@pytest.mark.parametrize(
    ("day_start", "due", "location"),
    [
        ("2027-03-02 08:00", None, "B"),
        ("2027-03-01 23:00", NINTH, "A"),
        ("08:00", FIFTH, "B"),
        ("08:00", FIRST, "A"),
        ("08:00", None, "A"),
    ],
)
def test_stock_must_be_good_on_the_date_of_the_start_or_else_on_the_due_date(rule, day_start, due, location):
    project = jam(OrderLine("O1", "JAM", "", 4.0, due), stock_rule=rule, day_start=day_start)
    assert picks(lanewise.route(project)) == [f"O1 JAM 4 {location}"]


@pytest.mark.parametrize(
    ("pin", "short", "reason"),
    [("", 2, "only 10 in stock; 10 expired before 2027-03-05"), ("A", 12, "10 expired before 2027-03-05")],
)
def test_a_shortage_names_the_expired_units_and_a_pin_does_not_get_them(pin, short, reason):
    [shortage] = lanewise.route(jam(OrderLine("O1", "JAM", pin, 12.0, FIFTH))).shortages
    assert (shortage.quantity, shortage.reason) == (short, reason)


@pytest.mark.parametrize("totes", ["1", "2"])
def test_an_early_order_leaves_the_only_units_that_are_good_for_a_later_one(totes):
    project = corridor(
        stock=[Stock("JAM", "A", 1.0, expiry=NINTH), Stock("JAM", "B", 1.0, expiry=FIRST)],
        orders=[OrderLine("Early", "JAM", due=FIRST), OrderLine("Late", "JAM", due=FIFTH)],
        settings=[Setting("cart_orders", totes)],
    )
    routing = lanewise.route(project)
    assert picks(routing) == ["Early JAM 1 B", "Late JAM 1 A"]
    assert routing.lower_bound is None if totes == "1" else routing.lower_bound <= routing.length


@pytest.mark.parametrize(
    ("project", "note"),
    [
        (jam(day_start="2027-03-05 08:00"), COUNT),
        (jam(OrderLine("O1", "JAM", due=FIFTH)), "10 units in 1 stock row will have expired when"),
        (jam(), "nothing counts as expired for 1 order without a due date"),
    ],
)
def test_a_note_counts_what_has_expired_or_says_why_nothing_has(project, note):
    [problem] = find_problems(project)
    assert (problem.severity, problem.table, problem.cause[: len(note)]) == ("warning", "stock", note)


def test_good_stock_needs_no_note():
    assert find_problems(jam(day_start="2027-03-01 08:00")) == []


def test_reports_carry_the_note():
    project = jam(day_start="2027-03-05 08:00")
    routing = lanewise.route(project)
    day = day_of(project, Comparison({"auto": routing}), "auto")
    for report in (picking_report(project, routing), day_report(project, day)):
        assert f"{COUNT}." in report.chapters[0].lead
        assert [f"{COUNT}."] in report.listings[-1].rows


def test_another_date_of_the_start_puts_results_out_of_date_and_another_hour_does_not():
    project = jam(day_start="2027-03-01 08:00")
    routed = project.with_result("warehouse", Comparison(), project)
    for start, outdated in (("2027-03-01 14:00", ()), ("2027-03-02 08:00", ("warehouse",))):
        edited = set_setting(routed, "day_start", start)
        assert edited.results.outdated == outdated
        assert (fingerprint(edited, "warehouse") != fingerprint(project, "warehouse")) == bool(outdated)


def test_expired_units_are_not_shown_as_free_or_offered():
    project = jam(day_start="2027-03-05 08:00")
    good, expired = candidates_for(project, project.orders[0])
    assert (expired.free, expired.obstacle) == (0, "its stock expired before 2027-03-05")
    assert good.free == cluster_of(project, "JAM").free == 10
    assert places_of(project, project.orders) == ["B"]
    project = project.with_tables(stock=[project.stock[0], Stock("TEA", "B")])
    assert random_lines(project, "O2", 5, random.Random(0)) == [OrderLine("O2", "TEA")]


@pytest.mark.parametrize(("routed_on", "outdated"), [("2027-03-01", ("warehouse",)), ("2027-03-05", ())])
def test_stored_tours_that_pick_expired_stock_open_as_out_of_date(routed_on, outdated, tmp_path):
    project, routing = jam(day_start="2027-03-05"), lanewise.route(jam(day_start=routed_on))
    path = tmp_path / "jam.lanewise"
    lanewise.save(project.with_result("warehouse", Comparison({"auto": routing}), project), path)
    assert lanewise.load(path).results.outdated == outdated
