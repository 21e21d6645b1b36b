from datetime import datetime

import pytest
from PySide6.QtWidgets import QApplication

import lanewise
from gui.picking.short_dates import short_dates
from lanewise.project.tables.warehouse import ORDERS, STOCK, OrderLine
from tests.support.hands import click_cell, press, type_text
from tests.support.sites import corridor


def test_columns_show_the_longest_code_and_keep_a_width_that_was_dragged(window):
    window.document.open(lanewise.load("sample:distribution-centre"), "Site")
    view = window.show_workspace("Layout").tables.currentWidget().view
    QApplication.processEvents()
    assert view.columnWidth(0) > view.fontMetrics().horizontalAdvance("Cross 4.13") + 6
    assert view.horizontalScrollBar().maximum() == 0
    view.setColumnWidth(1, 150)
    view.resize(view.width() - 30, view.height())
    assert view.columnWidth(1) == 150


def test_a_column_grows_to_show_a_date_that_was_typed_briefly(window):
    window.document.open(corridor(stock=[("X", "A")]), "Site")
    view = window.show_workspace("Stock").tables.stock.view
    QApplication.processEvents()
    click_cell(view, 0, at := view.sheet.columns.index(STOCK.column("expiry")))
    type_text("1.3.2028")
    press("Return")
    QApplication.processEvents()
    assert view.columnWidth(at) >= view.fontMetrics().horizontalAdvance("2028-03-01") + 10


def test_the_fullest_tables_of_the_samples_need_no_sideways_scrolling(window):
    def shown(sample, title):
        window.document.open(lanewise.load(f"sample:{sample}"), sample)
        return window.show_workspace(title)

    def overhang(view):
        for _ in range(2):
            QApplication.processEvents()
        assert view.isVisible()
        return view.horizontalScrollBar().maximum()

    lines = shown("busy-day", "Picking").orders.lines.view
    assert overhang(lines) == 0
    release = ORDERS.column("release")
    assert lines.sheet.shown(release, window.document.project.orders[0].release) == "Mon 07:00"
    assert overhang(shown("two-floors", "Stock").tables.stock.view) == 0
    inputs = shown("overnight", "Network").inputs
    for name in ("lanes", "shipments"):
        inputs.setCurrentWidget(inputs.editors[name])
        assert overhang(inputs.editors[name].view) == 0


@pytest.mark.parametrize(
    ("release", "due"),
    [("2027-03-02 08:00", "Mon 10:30"), ("2027-02-01", "8 Mar 10:30"), ("2026-03-02", "2027-03-08 10:30")],
)
def test_order_lines_leave_out_of_a_date_only_what_cannot_be_mistaken(release, due):
    line = OrderLine("O", due=datetime(2027, 3, 8, 10, 30), release=datetime.fromisoformat(release))
    assert short_dates(corridor().with_tables(orders=[line]), ORDERS).of("2027-03-08 10:30") == due
