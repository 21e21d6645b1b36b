import json
from dataclasses import replace
from datetime import datetime, timedelta
from unittest.mock import patch

import pytest

import lanewise
from lanewise.cli.main import run
from lanewise.project.edits import set_setting
from lanewise.project.results.savings import LEVERS
from lanewise.project.tables.warehouse import OrderLine, Stock
from lanewise.reports.savings import savings_report, why_no_year
from lanewise.warehouse.savings import ways_of_picking
from lanewise.warehouse.savings.applying import with_savings
from lanewise.warehouse.savings.finding import Choices, find_savings
from lanewise.warehouse.savings.stage import NoGainError
from lanewise.warehouse.savings.volume import history_of, sample_of
from solvers.control import Control
from tests.support.halls import days_of, hall
from tests.support.sites import corridor, day_in_corridor, timed


def levers(project, **choices):
    choices = {"cart_orders": 1, "moves": 0, "time_limit": 3} | choices
    return {lever.name: lever for lever in lanewise.find_savings(project, **choices).levers}


def undated(project):
    return project.with_tables(orders=[line._replace(release=None) for line in project.orders])


def test_each_lever_s_hours_are_on_top_of_the_last_and_count_picks_and_tours():
    project = day_in_corridor({"O1": "C", "O2": "B"}, tour_seconds=30, walking_speed=2)
    found = lanewise.find_savings(project, hourly_cost=30, orders_per_day=36, working_days=200).to_dict()
    assert found["today"]["seconds"] == (80 + 60) / 2 + 2 * 10 + 2 * 30
    carts = found["levers"][3]
    assert (carts["takes"], carts["length"], carts["seconds"]) == (
        "Carts for 8 orders that lie close together",
        80,
        90,
    )
    assert (
        carts["saves"]
        == found["saves"]
        == pytest.approx({"share": 0.4, "hours_a_year": 60, "money_a_year": 1800})
    )
    assert [lever["length"] for lever in found["levers"]].count(None) == len(LEVERS) - 1


def test_without_dates_or_stated_numbers_there_is_no_year():
    project = day_in_corridor({"O1": "C", "O2": "B"}, hourly_cost=30)
    savings = lanewise.find_savings(project, working_days=250)
    assert (savings.hours_a_year(60), savings.money_a_year(60)) == (None, None)
    assert why_no_year(savings).endswith(
        "no dates, so there is no figure for a year until you give the orders per day."
    )
    assert "Too little history" in savings.levers[4].takes
    assert "only 4 days" in why_no_year(lanewise.find_savings(hall(days_of(*["A-2"] * 4, orders=1))))


@pytest.mark.parametrize(
    ("days", "days_a_year"), [(range(16), 365), ([0, 1, 2, 3, 4, 7, 8, 9], 261), (range(0, 365, 28), 14)]
)
def test_the_working_days_of_a_year_follow_the_weekdays_that_have_orders(days, days_a_year):
    orders = [OrderLine(f"O{day}", "a", "A", due=datetime(2027, 3, 1) + timedelta(day)) for day in days]
    assert history_of(corridor(orders=orders), 1).days_a_year == days_a_year


def test_a_better_walking_order_is_found_where_the_codes_zigzag():
    project = corridor(
        locations=[("1", "east", 40.0), ("2", "east", 10.0), ("3", "east", 30.0)],
        orders=[OrderLine("O1", "x", code) for code in "123"],
    )
    found = levers(project)
    assert (found["walking-order"].gain.work.length, found["shortest-tours"].gain) == (80, None)


def test_lines_give_up_their_bin_where_the_sku_has_a_nearer_one():
    project = corridor(stock=[Stock("x", "C"), Stock("x", "A")], orders=[OrderLine("O1", "x", "C")])
    assert levers(project)["choice-of-bins"].gain.work.length == 20


def test_carts_get_no_credit_for_mixing_the_orders_of_several_days():
    project = day_in_corridor({f"O{number}": "C" for number in range(8)})
    gain = levers(project, cart_orders=8, orders_per_day=2)["carts"].gain
    assert (gain.work.length, gain.expected.length) == (80, 4 * 80)


@pytest.mark.parametrize(("release", "is_said"), [("00:00", True), ("08:00", False)])
def test_carts_say_so_if_they_draw_on_a_whole_day_for_want_of_times(release, is_said):
    project = timed(day_in_corridor({"O1": "C", "O2": "B"}), O1=[release], O2=[release])
    assert ("trickle in" in levers(project, cart_orders=2)["carts"].remark) == is_said


@pytest.mark.parametrize(
    ("spare", "carts", "remark"),
    [
        ([], "", ""),
        ([Stock("x", "2")], "", "Route also chooses the bins"),
        ([], "2", "Route also loads the carts"),
        ([Stock("x", "2")], "2", "Route also chooses the bins and loads the carts"),
    ],
)
def test_shortest_tours_say_what_route_does_besides(spare, carts, remark):
    project = corridor(
        locations=[("1", "east", 40.0), ("2", "east", 10.0), ("3", "east", 30.0)],
        stock=[Stock("x", "3"), *spare],
        orders=[*(OrderLine("O1", code, code) for code in "123"), OrderLine("O2", "x")],
        settings=[("today_cart_orders", carts)],
    )
    with patch.object(ways_of_picking, "walking_order", side_effect=NoGainError):
        lever = levers(project)["shortest-tours"]
    assert (bool(lever.gain), lever.remark.partition(",")[0]) == (True, remark)


def test_the_first_page_has_a_round_figure_and_says_what_it_rests_on():
    project = day_in_corridor({"O1": "C", "O2": "B"}, hourly_cost=31, orders_per_day=36, working_days=200)
    savings = lanewise.find_savings(project)
    page = savings_report(with_savings(project, savings), savings).chapters[0]
    assert page.title == "Picking could save about 1,900 a year"
    assert page.lead[0].startswith("Today's way is picking by bin code, one order at a time.")
    assert page.lead[-1] == "This rests on 2 orders, and leaves out what the levers cost to bring in."


def test_re_slotting_is_judged_on_the_later_days():
    def re_slotting(*days):
        project = hall(days_of(*days, orders=25))
        return levers(project, moves=1, time_limit=2)["re-slotting"]

    assert re_slotting(*["D-30"] * 6).gain.expected.length == pytest.approx(150 * 10)
    fickle = re_slotting(*["D-30"] * 4, "C-30", "C-30")
    assert (fickle.gain, fickle.takes[-20:]) == (None, "g on the later ones.")


def test_a_cross_aisle_costs_the_bins_in_its_way_and_the_depot_keeps_its_distance():
    found = levers(hall(days_of(*["C-18 D-18"] * 6), stock=[Stock("idle", "B-20", 5.0)]))
    change = found["cross-aisle"].gain.change
    assert found["cross-aisle"].takes == "A cross aisle 20 m from the front, which costs 4 bins"
    assert [move.source for move in change.moves] == ["B-20"]
    assert found["cross-aisle"].gain.work.length == 36 * (2 * 3 + 2 * 12 + 2 * 20)
    assert found["depot"].gain.change.depot.ends[1] in (8 - 3j, 12 - 3j)
    assert found["depot"].gain.work.length == 36 * (2 * 3 + 2 * 4 + 2 * 20)


def test_the_building_is_not_fitted_to_the_earlier_days():
    found = levers(hall(days_of(*["C-18 D-18"] * 4, "A-2 A-4", "A-2 A-4")))
    assert (found["cross-aisle"].gain, found["depot"].gain) == (None, None)


def test_carts_that_mix_all_days_still_leave_tours_to_judge_the_depot_on():
    project = undated(hall(days_of(*["D-2 D-4", "D-30 D-32", "C-30 C-32"] * 4, orders=3)))
    project = project.with_tables(orders=sorted(project.orders, key=lambda line: line.order[-1]))
    assert levers(project, cart_orders=2)["depot"].gain


def test_no_cross_aisle_goes_through_a_wall():
    project = hall(days_of(*["C-18 D-18"] * 6), walls=[(6.0, 1.0, 6.0, 39.0)])
    assert levers(project)["cross-aisle"].takes.startswith("A wall")


def test_a_long_history_is_judged_on_whole_days_and_scaled_to_all():
    project = hall(days_of(*["A-2"] * 30, orders=4))
    assert len({order.partition("-")[0] for order in sample_of(project, 40)}) * 4 == 40
    assert len(sample_of(project, 12)) == len(sample_of(undated(project), 12)) == 12
    savings = find_savings(project, Choices(1, 0, most_lines=40), Control())
    assert savings.notes[0].startswith("Judged on a sample of 40 of the 120 orders")
    assert savings.hours_a_year(savings.today.seconds) == pytest.approx(4 * 365 * 20 / 3600)


def test_stop_keeps_the_levers_that_are_done():
    def stopped_at(word):
        steps = []
        control = Control(cancelled=lambda: any(word in each.step for each in steps), observer=steps.append)
        return find_savings(day_in_corridor({"O1": "C", "O2": "B"}), Choices(), control)

    assert stopped_at("today") is None
    assert [lever.name for lever in stopped_at("re-slotting").levers] == list(LEVERS)[:4]


def test_bad_input_is_refused_with_its_cause():
    for wrong, cause in ({"working_days": 400}, "366"), ({"cart_orders": 0}, "at least 1"):
        with pytest.raises(lanewise.InputError, match=cause):
            lanewise.find_savings(corridor(), **wrong)
    with pytest.raises(lanewise.InputError, match="No order line can be picked"):
        lanewise.find_savings(corridor(orders=[OrderLine("O1", "unknown")]))


def test_a_stored_result_that_makes_no_sense_is_left_out(tmp_path):
    project, savings = corridor(), lanewise.find_savings(corridor())
    savings = replace(savings, history=savings.history._replace(judged=0))
    lanewise.save(
        replace(project, results=replace(project.results, savings=savings)), tmp_path / "a.lanewise"
    )
    assert lanewise.load(tmp_path / "a.lanewise").results.savings is None


def test_the_command_prints_the_levers_and_writes_the_report(tmp_path, capsys):
    lanewise.save(set_setting(day_in_corridor({"O1": "C", "O2": "B"}), "currency", "$"), tmp_path / "site")
    command = ["savings", str(tmp_path / "site"), "--orders-per-day", "36", "--working-days", "200"]
    assert run([*command, "--hourly-cost", "30", "--out", str(tmp_path / "savings.xlsx")], None) == 0
    assert "Carts: 38 %, 60 h a year, worth $1,800\n" in capsys.readouterr().out
    assert run([*command, "--json"], None) == 0
    assert json.loads(capsys.readouterr().out)["saves"]["money_a_year"] is None
    assert run([*command, "--hourly-cost", "-1"], None) == 2
