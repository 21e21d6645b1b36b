from dataclasses import replace

import pytest

import lanewise
from lanewise.project.edits import set_setting
from lanewise.reports.savings import to_do_report
from lanewise.warehouse.routing.promises import with_promise
from lanewise.warehouse.routing.router import Router
from lanewise.warehouse.savings.applying import apply_lever, current_savings, is_within_reach, with_savings
from lanewise.warehouse.slotting.moving import current_advice, follow_advice, lock_bins, with_advice
from solvers.control import Control
from tests.support.halls import hall, random_days
from tests.support.sites import day_in_corridor, timed


@pytest.fixture(scope="module")
def searched():
    project = hall(random_days())
    return with_savings(project, lanewise.find_savings(project, moves=4, cart_orders=3, time_limit=3))


def hurried(project, method="auto"):
    """A run without any time finds poor carts."""
    return Router(project).route(method, Control(deadline=0))


def test_applying_a_lever_and_routing_gives_the_promised_figure(searched):
    gaining = current_savings(searched).gaining
    assert {"carts", "re-slotting", "cross-aisle", "depot"} <= {lever.name for lever in gaining}
    for lever in gaining:
        applied = apply_lever(searched, lever.name)
        routing = hurried(applied, "today" if lever.gain.change.sequence else "auto")
        assert routing.duration(applied.warehouse_settings) == pytest.approx(lever.gain.work.seconds)
        assert applied.todays_cart_orders == 1


def test_the_kept_plan_can_be_walked_in_the_changed_building(searched):
    applied = apply_lever(searched, "depot")
    plan = applied.results.warehouse.routings["auto"]
    picks = sorted((stop.order, stop.location) for tour in plan.tours for stop in tour.stops)
    assert set(picks) == {(line.order, line.location) for line in applied.orders}
    for tour in plan.tours[:5]:
        lines = [{"order": "Cart", "sku": stop.sku, "location": stop.location} for stop in tour.stops]
        assert lanewise.route(applied.with_tables(orders=lines)).length <= tour.length + 1e-6


@pytest.mark.parametrize("name", ["site.lanewise", "site.xlsx"])
def test_levers_are_applied_one_by_one_across_a_save(searched, name, tmp_path):
    lanewise.save(apply_lever(searched, "re-slotting"), tmp_path / name)
    reopened = lanewise.load(tmp_path / name)
    savings, last = current_savings(reopened), apply_lever(reopened, "depot")
    assert [is_within_reach(savings, lever) for lever in savings.levers[3:]] == [False, True, True, True]
    assert not last.differs(apply_lever(searched, "depot"), "warehouse")
    assert all(move.applied for move in current_advice(last).moves)


def test_new_rates_leave_the_result_up_to_date_and_another_way_of_today_does_not(searched):
    assert current_savings(set_setting(searched, "hourly_cost", "30")).rates.hourly_cost == 30
    assert current_savings(set_setting(searched, "today_order", "s-shape")) is None
    assert current_savings(set_setting(searched, "pick_seconds", "5")) is None


def test_a_bin_that_was_locked_since_is_not_touched(searched):
    move = current_savings(searched).levers[4].gain.change.advice.moves[0]
    with pytest.raises(lanewise.InputError, match="may no longer move"):
        apply_lever(lock_bins(searched, [move.target]), "depot")


def test_the_moves_and_the_lost_bins_are_listed_without_applying_them(searched):
    moves, bins = (to_do_report(searched, lever) for lever in current_savings(searched).levers[4:6])
    slotting, cross_aisle = (lever.gain.change for lever in current_savings(searched).levers[4:6])
    assert {move.source for move in slotting.advice.moves} <= {row[2] for row in moves.listings[0].rows}
    assert [row[0] for row in bins.listings[0].rows] == list(cross_aisle.lost_bins)
    assert (moves.title, bins.title) == ("Stock moves", "Bins to give up")


def test_slotting_keeps_its_promise_with_carts():
    project = hall(random_days(2), settings=[("cart_orders", "4")])
    advice = lanewise.slot(project, moves=4, time_limit=2)
    moved = follow_advice(with_advice(project, advice))
    assert hurried(moved).length == pytest.approx(advice.length - advice.saving)


def test_a_promised_plan_gives_way_to_a_shorter_one_and_to_one_that_is_on_time():
    project = day_in_corridor({"O1": "C", "O2": "B"}, cart_orders=2)
    apart = Router(project).with_a_cart_each().route("auto", Control())
    assert lanewise.route(with_promise(project, apart)).length == 80

    together = replace(lanewise.route(project), plan_bound=None)
    urgent = timed(project, O1=("08:00", "08:05"), O2=("09:00", "10:00"))
    assert lanewise.route(with_promise(urgent, together)).length == 140
