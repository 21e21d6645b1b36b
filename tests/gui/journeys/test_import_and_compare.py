"""Import stock and a day's orders, batch them, try another cross aisle, compare, and find it all again."""

from concurrent.futures import ThreadPoolExecutor

import xlsxwriter
from PySide6.QtWidgets import QFileDialog

from gui.workspace import Workspace
from lanewise.studies import running
from tests.support.hands import activate, cells, click, click_cell, fill_in, pixel, press
from tests.support.imports import choose, confirm, import_file, settled

ORDERS = (
    "Open sales orders;;;;\r\n\r\nSales Order;Customer;Item No.;Qty;Ship Date\r\n"
    "SO-1;Müller & Söhne;1019;2,00;01/03/2027 09:00\r\nSO-2;Müller & Söhne;2019;1,00;01/03/2027 09:00\r\n"
    "SO-3;Café Noël;1020;1,00;01/03/2027 08:01\r\nSO-4;Café Noël;2021;3,00;01/03/2027 09:00\r\n"
)
"""Three picks lie 12.6 m and one 13.8 m up two aisles that are 3 m apart and 26.4 m long."""


def write_stock_report(path):
    """A cover, titles, padded codes, SKUs as numbers and a row of totals."""
    bins = [
        (1000 * n + bay, f"{aisle}-{bay:02}-1 ") for n, aisle in enumerate("AB", 1) for bay in range(1, 41)
    ]
    with xlsxwriter.Workbook(path) as book:
        book.add_worksheet("Cover").write(0, 0, "Weekly stock report")
        sheet = book.add_worksheet("On hand")
        rows = [["DC North"], [], ["Item No.", "Bin Code", "Qty on hand", "UoM"]]
        rows += [*([sku, code, 10, "EA"] for sku, code in bins), [], ["Total", "", 800]]
        for number, row in enumerate(rows):
            sheet.write_row(number, 1, row)


def turn_to(tabs, place):
    click(tabs, tabs.tabRect(place).center())


def go_to(window, shortcut):
    press(shortcut)
    return next(each for each in window.findChildren(Workspace) if each.isVisible())


def test_import_batch_try_a_cross_aisle_compare_and_reopen(window, finish, qtbot, tmp_path, monkeypatch):
    monkeypatch.setattr(running, "open_executor", lambda _cluster: ThreadPoolExecutor(1))  # Starts sooner.
    write_stock_report(tmp_path / "stock report.xlsx")
    (tmp_path / "today.csv").write_bytes(ORDERS.encode("cp1252"))

    def say_day_first(dialog):
        choose(dialog.questions.boxes["dates"], "1")
        settled(qtbot, dialog)
        confirm(dialog)

    import_file(window, qtbot, tmp_path / "stock report.xlsx", confirm, confirm)
    stock = go_to(window, "Ctrl+2")
    assert stock.tables.headline.detail.text() == "In 80 of 80 locations"
    import_file(window, qtbot, tmp_path / "today.csv", say_day_first)

    picking = go_to(window, "Ctrl+3")
    click(picking.carts.toggle)
    fill_in(picking.day_settings.editors["cart_orders"], "4")
    click(picking.route_button)
    finish(picking)
    turn_to(picking.views.tabs, 1)
    day = picking.day.results
    assert [row[:2] for row in cells(day.ways)] == [
        ["Today", "59 m"],
        ["Routed", "115 m"],
        ["Batched", "59 m"],
    ]
    assert cells(day.late) == [["SO-3", "08:01", "1 min", "its cart takes too long"]]

    studies = go_to(window, "Ctrl+5")
    click_cell(studies.chooser.studies, 3)
    fill_in(studies.chooser.variants.name, "Today")
    layout = go_to(window, "Ctrl+1")
    layout.canvas.setFocus()
    press("C")
    click(layout.canvas, pixel(layout.canvas, 1.5, 13.2))
    go_to(window, "Ctrl+5")
    click(studies.run_button)
    finish(studies)
    assert cells(studies.figures)[0] == ["Walking (m)", "58.8", "33.6", "−25.2"]
    assert '43 % less than for "Today"' in studies.results.headline.detail.text()

    go_to(window, "Ctrl+3")
    click(picking.route_button)
    finish(picking)
    go_to(window, "Ctrl+2")
    turn_to(stock.tables.tabs.tabBar(), stock.tables.tabs.indexOf(stock.slotting))
    click(stock.slotting.find_button)
    finish(stock)

    def on_view():
        """What the three workspaces show."""
        go_to(window, "Ctrl+2")
        moves = cells(stock.slotting.moves), stock.slotting.apply_all_button.isEnabled()
        go_to(window, "Ctrl+3")
        turn_to(picking.views.tabs, 1)
        ways = cells(day.ways)
        go_to(window, "Ctrl+5")
        return moves, ways, cells(studies.figures), studies.results.headline.verdict.text()

    before, path = on_view(), tmp_path / "north.lanewise"
    assert (before[0][1], before[1][-1][1]) == (True, "34 m")
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(path), ""))
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(path), ""))
    press("Ctrl+S")
    qtbot.waitUntil(lambda: not window.isWindowModified())
    activate(window)
    press("Ctrl+N")
    assert not window.document.project.orders
    press("Ctrl+O")
    activate(window)
    assert on_view() == before
