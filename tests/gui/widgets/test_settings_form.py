import pytest

from gui.widgets.settings_form import SettingsForm
from tests.support.hands import activate, click, click_cell, fill_in, press, type_text
from tests.support.sites import corridor


@pytest.fixture
def field(qtbot, document):
    form = SettingsForm(document, ["pick_seconds"])
    qtbot.addWidget(form)
    form.show()
    activate(form)
    form.editors["pick_seconds"].setFocus()
    yield form.editors["pick_seconds"]


def test_typing_outlasts_a_result_that_arrives(field, document):
    type_text("2")
    document.store(document.project)
    type_text("5")
    press("Return")
    assert document.project.warehouse_settings.pick_seconds == 25
    document.history.undo()
    assert field.text() == ""


def test_typing_does_not_carry_over_to_another_project(field, document):
    type_text("2")
    document.open(corridor(), "Another")
    press("Return")
    assert (field.text(), document.project) == ("", corridor())


def test_a_refused_value_gives_way_to_the_old_one(field, document):
    type_text("-1")
    press("Return")
    assert (field.text(), document.project) == ("", corridor())


def test_the_status_bar_explains_the_field_or_column_in_use_in_the_projects_units(window, picking):
    click(picking.advanced.toggle)
    fill_in(picking.settings.editors["length_unit"], "ft")
    speed = picking.settings.editors["walking_speed"]
    fill_in(speed, "0")
    assert speed.unit == "ft/s"
    assert window.help_line.text() == "Walking speed: How far a picker walks in a second, with the cart."
    assert window.banner.text.text() == "Not changed: Walking speed: 0 must be above 0."
    click_cell(picking.orders.lines.view, 0, 1)
    press("Right")
    assert window.help_line.text() == "Quantity: Units to pick; blank means 1."
    picking.floor_view.canvas.setFocus()
    assert window.help_line.text() == ""
