import re
from unittest.mock import patch

from PySide6.QtWidgets import QFileDialog

from gui.picking.today import TodayDialog
from lanewise.project.edits import set_setting
from lanewise.project.tables.warehouse import OrderLine
from solvers.control import Control
from tests.support.halls import days_of, hall
from tests.support.hands import click, fill_in, press
from tests.support.sites import corridor, day_in_corridor


def find_savings(window, finish, project):
    window.document.open(project, "Hall")
    savings = window.show_workspace("Savings")
    click(savings.find_button)
    finish(savings)
    return savings


def test_what_a_year_lacks_is_asked_for_in_place(window, finish):
    savings = find_savings(window, finish, day_in_corridor({"O1": "C", "O2": "B"}))
    carts, question, fields = savings.cards["carts"], savings.inputs.question, savings.inputs.rates.editors
    assert (carts.figure.text(), question.text()[:24]) == ("38 % of the work", "The orders have no dates")
    assert savings.cards["re-slotting"].takes.text().startswith("Too little history")
    fill_in(fields["orders_per_day"], "36")
    fill_in(fields["working_days"], "200")
    assert (carts.figure.text(), "hourly cost" in question.text()) == ("60 h a year", True)
    fill_in(fields["hourly_cost"], "30")
    assert (savings.headline.figure.text(), question.isVisible()) == ("1,800 a year", False)


def test_a_lever_is_opened_without_a_change_and_applied_in_one_undo_step(window, finish):
    savings = find_savings(window, finish, day_in_corridor({"O1": "C", "O2": "B"}))
    document, carts = window.document, savings.cards["carts"]
    before = document.project
    click(carts.open_button)
    assert (savings.viewer.document.project.results.warehouse.routings["auto"].length, document.project) == (
        80,
        before,
    )
    click(savings.viewer.back_button)
    click(carts.apply_button)
    assert (document.project.warehouse_settings.cart_orders, carts.applied.isVisible()) == (8, True)
    assert (document.history.count(), document.project.results.warehouse.routings["auto"].length) == (1, 80)
    press("Ctrl+Z")
    assert (document.project, carts.apply_button.isVisible()) == (before, True)
    document.edit("Edit", set_setting(before, "pick_seconds", "3"))
    assert savings.headline.verdict.text().startswith("Out of date")
    assert not (carts.apply_button.isEnabled() or savings.report_button.isEnabled())
    assert (carts.figure.property("role"), carts.bar.isVisible()) == ("muted", False)


def test_picking_one_order_at_a_time_is_called_an_assumption_until_it_is_confirmed(window, finish):
    savings = find_savings(window, finish, day_in_corridor({"O1": "C", "O2": "B"}))
    assert savings.today.takes.text() == "Picking by bin code, one order at a time"
    assert savings.headline.verdict.text().startswith("It is assumed that no orders share a cart today.")
    with patch.object(TodayDialog, "exec", lambda dialog: dialog.carts.setText("1") or 1):
        click(savings.today.link)
    assert savings.headline.verdict.text() == "With only 2 orders to go by, the figures are rough."


def test_a_lever_s_list_is_handed_out_before_it_is_applied(window, finish):
    project = corridor(
        locations=[("1", "east", 40.0), ("2", "east", 10.0), ("3", "east", 30.0)],
        orders=[OrderLine("O1", "x", code) for code in "123"],
    )
    _, to_do = find_savings(window, finish, project).handouts()
    codes = "".join(row[0] for row in to_do.make(Control()).listings[0].rows)
    assert (to_do.title, codes in ("231", "132")) == ("Walking order", True)


def test_a_route_that_saves_little_leads_to_the_manager_s_report(window, finish, tmp_path):
    window.document.open(hall(days_of(*["C-18 D-18"] * 6)), "Hall")
    picking = window.show_workspace("Picking")
    assert not picking.savings_link.isVisible()
    picking.options.time_limit.setValue(1)
    click(picking.route_button)
    finish(picking)
    click(picking.savings_link.button)
    savings = window.workspace
    savings.inputs.cart_orders.setValue(1)
    press("F5")
    finish(savings)

    def accept(_window, _title, _proposed, kinds):
        return str(tmp_path / "report"), kinds.split(";;")[0]

    with patch.object(QFileDialog, "getSaveFileName", accept):
        click(savings.report_button)
    assert len(re.findall(rb"/Type /Page\b", (tmp_path / "report.pdf").read_bytes())) == 2
    assert not window.show_workspace("Picking").savings_link.isVisible()
