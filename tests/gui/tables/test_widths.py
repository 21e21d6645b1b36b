from PySide6.QtWidgets import QApplication

import lanewise
from lanewise.project.tables.warehouse import STOCK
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
