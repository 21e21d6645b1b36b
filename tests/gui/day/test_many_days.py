from dataclasses import replace

from PySide6.QtCore import QPointF

from gui.picking.views import THE_DAY
from tests.support.hands import cells, click, click_cell, click_tab
from tests.support.sites import day_in_corridor, timed

SHIFTS = [("08:00", "09:00", 1), ("09:30", "11:00", 1)]
TERMS = {"A": ("08:10", "10:00"), "B": ("2 08:00", "2 08:02", "urgent"), "C": ("2 08:00", "2 08:02")}
DAYS = timed(day_in_corridor(dict.fromkeys(TERMS, "C")), SHIFTS, **TERMS)


def routed(window, finish):
    window.document.open(DAYS, "Days")
    picking = window.show_workspace("Picking")
    click(picking.route_button)
    finish(picking)
    return picking


def test_days_are_chosen_and_their_timelines_explain_themselves(window, finish):
    day = routed(window, finish).day
    floor, timelines = day.floor_view, day.floor_view.timelines
    assert floor.chooser.box.currentText() == "Mon 1 Mar 2027"

    def explained(minutes):
        return timelines.explain(QPointF(timelines.picture.x(60 * minutes), timelines.picture.top + 5))

    assert explained(5) == "Picker 1 is idle from 08:00 to 08:10"
    assert (explained(75), explained(120)) == ("Break from 09:00 to 09:30", "1 order due at 10:00")
    assert [row[1::2] for row in cells(day.results.pickers)] == [["1", "08:12"]]
    click(floor.chooser.next_button)
    assert [row[1::2] for row in cells(day.results.pickers)] == [["2", "08:03"]]
    assert floor.chooser.box.currentText() == "Tue 2 Mar 2027 · 1 late"
    assert timelines.explain(QPointF(timelines.picture.x(86_430), 40)) == "1 order waiting at 08:01"
    click(floor.chooser.back_button)
    click_tab(day.results.tabs, day.results.late)
    assert cells(day.results.late) == [["C", "2 Mar", "1 min", "too few hands"]]
    click_cell(day.results.late, 0)
    assert (floor.chooser.box.currentIndex(), floor.pickers.time) == (1, 86_490)


def test_the_pickers_needed_are_applied_with_their_plan_in_one_step(window, finish):
    picking, document = routed(window, finish), window.document
    click(picking.staffing.ask_button)
    finish(picking)
    assert [row[1:] for row in cells(picking.staffing.crews)] == [
        ["1", "2", "impossible"],
        ["1", "1", "impossible"],
    ]
    click(picking.staffing.apply_button)
    assert [shift.pickers for shift in document.project.shifts] == [2, 1]
    assert picking.day.results.headline.verdict.text() == "No order is late"
    assert not picking.staffing.isVisible()
    document.history.undo()
    assert document.project.shifts == DAYS.shifts
    assert picking.day.results.headline.verdict.text().startswith("1 order late")


def test_shifts_stay_out_of_sight_until_they_are_asked_for(window):
    window.document.open(day_in_corridor({"A": "C"}, pickers=3), "Day")
    picking = window.show_workspace("Picking")
    click(picking.carts.toggle)
    assert not picking.shifts.view.isVisible()
    click(picking.shifts.add_button)
    assert [(f"{a:%H:%M}", f"{b:%H:%M}", crew) for a, b, crew in window.document.project.shifts] == [
        ("08:00", "12:00", 3),
        ("12:30", "16:30", 3),
    ]
    assert picking.shifts.view.isVisible()
    assert not picking.day_settings.editors["pickers"].isVisible()


def test_shifts_that_are_too_short_are_named_as_the_cause(window, finish):
    def verdict(orders):
        window.document.open(timed(day_in_corridor(orders), [("08:00", "08:01", 1)]), "Short")
        picking = window.show_workspace("Picking")
        click(picking.route_button)
        finish(picking)
        picking.views.tabs.setCurrentIndex(THE_DAY)
        return picking.day.results.headline.verdict.text()

    assert verdict({"far": "C", "near": "A"}).endswith("1 order too long for any shift")
    assert verdict({"far": "C", "too": "C"}).startswith("No tour fits a shift. Order far, for one: its tour")


def test_the_day_keeps_its_place_when_a_comparison_arrives(window, finish):
    floor, document = routed(window, finish).day.floor_view, window.document
    floor.playback.pause()
    floor.playback.seek(620)
    document.store_result(
        "warehouse", replace(document.project.results.warehouse, refusals={}), document.project
    )
    assert floor.playback.time == 620


def test_an_order_alone_on_its_cart_has_a_tour_and_a_tote_like_the_others(window, finish):
    window.document.open(day_in_corridor({"1": "C", "2": "C", "3": "A"}, cart_orders=2), "Carts")
    picking = window.show_workspace("Picking")
    click(picking.route_button)
    finish(picking)
    assert [row[2] for row in cells(picking.orders.list)] == ["1 · tote 1", "1 · tote 2", "2 · tote 1"]
