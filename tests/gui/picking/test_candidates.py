from datetime import datetime

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QApplication

from lanewise.project.tables.warehouse import OrderLine, Stock
from tests.support.hands import cells, click, click_cell, pixel
from tests.support.sites import corridor, with_faces


@pytest.fixture
def routed(picking, finish):
    """X lies in W, nearest the depot, and in A, on the way to Y. Its line is selected."""
    stock = [Stock("X", "W", 9.0), Stock("X", "A"), Stock("Y", "B")]
    picking.document.open(
        corridor(stock=stock, orders=[OrderLine("O1", "X"), OrderLine("O1", "Y")]), "Two bins"
    )
    click(picking.route_button)
    finish(picking)
    picking.floor_view.playback.pause()
    click_cell(picking.orders.lines.view, 0, 1)
    return picking


def test_the_saving_is_against_the_nearest_bins_by_code(routed):
    assert routed.results.headline.detail.text() == "14 % less than picking by bin code"


def test_a_line_shows_its_candidates_and_the_one_chosen(routed):
    assert cells(routed.orders.candidates.table) == [
        ["A", "Enough", "20 m", "Chosen: 1"],
        ["W", "9", "10 m", ""],
    ]
    click_cell(routed.orders.lines.view, 1, 1)
    assert not routed.orders.candidates.isVisible()


def test_pinning_another_location_and_unpinning(routed, finish):
    click_cell(routed.orders.candidates.table, 1)
    click(routed.orders.candidates.pin_button)
    click(routed.route_button)
    finish(routed)
    assert (routed.floor_view.tour.length, cells(routed.orders.candidates.table)[0][3]) == (70, "Pinned")
    click(routed.orders.candidates.unpin_button)
    assert routed.document.project.orders[0].location == ""


def test_a_click_on_a_candidates_rack_pins_it(routed):
    canvas = routed.floor_view.canvas
    click(canvas, pixel(canvas, *canvas.plan.racks.centres([canvas.plan.floor.location_index["W"]])[0]))
    assert routed.document.project.orders == (OrderLine("O1", "X", "W"), OrderLine("O1", "Y"))


def test_the_lines_stay_put_when_the_candidates_come_and_go(routed):
    lines = routed.orders.lines.view
    QApplication.processEvents()
    before = lines.mapToGlobal(QPoint())
    click_cell(lines, 1, 1)
    QApplication.processEvents()
    assert lines.mapToGlobal(QPoint()) == before


def test_the_candidates_and_the_advanced_settings_fit_a_small_screen(routed, window):
    click(routed.advanced.toggle)
    QApplication.processEvents()
    assert window.minimumSizeHint().height() < 660


def test_candidates_are_green_before_there_is_a_tour(picking):
    stock = [Stock("X", "W"), Stock("X", "A")]
    picking.document.open(corridor(stock=stock, orders=[OrderLine("O1", "X")]), "Two bins")
    click_cell(picking.orders.lines.view, 0, 1)
    canvas = picking.floor_view.canvas
    centre = canvas.plan.racks.centres([canvas.plan.floor.location_index["W"]])[0]
    canvas.select([])
    colour = canvas.grab().toImage().pixelColor(pixel(canvas, *centre))
    assert colour.green() > max(colour.red(), colour.blue())


def test_expired_stock_is_marked_counted_and_cannot_be_pinned(routed):
    assert not routed.results.expiry.isVisible()
    project = routed.document.project.with_tables(
        stock=[Stock("X", "W", 9.0, expiry=datetime(2027, 2, 1)), Stock("X", "A")],
        orders=[OrderLine("O1", "X", due=datetime(2027, 3, 1))],
    )
    routed.document.edit("Date the stock", project)
    click_cell(routed.orders.lines.view, 0, 1)
    assert cells(routed.orders.candidates.table)[1] == ["W", "0", "", "Expired"]
    assert routed.results.expiry.isVisible()
    assert routed.results.expiry.text().startswith("9 units in 1 stock row will have expired")
    click_cell(routed.orders.candidates.table, 1)
    click(routed.orders.candidates.pin_button)
    assert routed.document.project.orders[0].location == ""


def test_a_stop_and_a_shortage_say_which_rule_decided(picking, finish):
    project = corridor(stock=[("X", "W", 1), ("X", "C", 2)], orders=[("O1", "X"), ("O2", "X", "", 5)])
    picking.document.open(with_faces(project, C=1), "Faces")
    click(picking.route_button)
    finish(picking)
    picking.floor_view.playback.pause()
    panel = picking.orders.candidates
    click_cell(picking.results.stops, 0)
    assert panel.why.text() == "C is chosen: a bin with a lower priority number is emptied first."
    assert cells(panel.table)[1][3] == "Reserve"
    picking.results.tabs.setCurrentIndex(1)
    assert picking.results.why_short.text() == "O2 lacks 3 of X: only 3 in stock."
    click_cell(picking.results.shortages, 0)
    assert (picking.orders.order, [row[3] for row in cells(panel.table)]) == ("O2", ["Chosen: 1"] * 2)


def test_a_lot_that_will_not_do_says_why_in_a_word(picking):
    stock = [Stock("X", "W", expiry=datetime(2027, 3, 5), lot="7"), Stock("X", "A", lot="8")]
    line = OrderLine("O1", "X", due=datetime(2027, 3, 1), lot="7", min_shelf_days=9)
    picking.document.open(corridor(stock=stock, orders=[line]), "Lots")
    click_cell(picking.orders.lines.view, 0, 1)
    assert [row[3] for row in cells(picking.orders.candidates.table)] == ["Other lot", "Too old"]
    QApplication.processEvents()
    assert picking.orders.lines.view.height() >= picking.orders.candidates.table.height()
