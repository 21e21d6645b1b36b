"""From an empty project to a printed pick sheet, and back to the same view after reopening."""

from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtWidgets import QAbstractButton, QApplication, QFileDialog

from gui.exporting.paper import Paper
from tests.support.hands import activate, cells, click, click_cell, drag, paste, pixel, press, type_text


def draw_three_aisles(canvas):
    """They are 5 apart and 20 long, and have racks, a cross aisle at each end and a depot on the left."""
    press("A")
    for point in ("0;0", "20<90", "10<0", "20<270", "0;0"):
        type_text(point)
        press("Return")
    press("Esc", "F")
    drag(canvas, pixel(canvas, 5, 0), pixel(canvas, 5, 20))
    press("R")
    drag(canvas, pixel(canvas, -1, 10), pixel(canvas, 11, 10))
    press("Return", "D")
    click(canvas, pixel(canvas, 0, 0))


def press_button(parent, text):
    click(
        next(
            each for each in parent.findChildren(QAbstractButton) if each.text() == text and each.isVisible()
        )
    )


def on_show(picking):
    results = picking.results
    headline = [label.text() for label in (results.headline.title, results.headline.figure)]
    options = picking.options.time_limit.value(), picking.options.seed.value()
    return headline, cells(results.stops), cells(results.comparison.table), results.chart.points, options


def test_draw_paste_route_print_and_reopen(window, finish, tmp_path, monkeypatch):
    press_button(window.start_page, "New project")
    layout = window.workspace
    draw_three_aisles(layout.canvas)
    assert len(window.document.project.locations) == 3 * 2 * 6 * 3
    assert layout.tables.currentWidget().view.horizontalScrollBar().maximum() == 0

    press_button(window.rail, "Picking")
    picking = window.workspace
    click_cell(picking.orders.lines.view, 0, 1)
    paste("C-01-1\t2\nA-11-2\t1\nC-12-3\t5\nA-01-1\t1\nZ-01-1\t1\n")
    click(picking.advanced.toggle)
    picking.options.seed.setFocus()
    press("Up")
    click(picking.route_button)
    finish(picking)
    picking.floor_view.playback.pause()
    assert picking.results.headline.figure.text().startswith("60 m")  # Once round the hall.
    assert picking.results.headline.verdict.text() == "Proven shortest · 1 line short"
    walked = [stop[1] for stop in cells(picking.results.stops)]
    assert ["A-01-1", "A-11-2", "C-12-3", "C-01-1"] in (walked, walked[::-1])

    sheet, written, write = tmp_path / "sheet.pdf", [], Paper.write
    monkeypatch.setattr(
        Paper, "write", lambda *given, **named: (written.append(given[2]), write(*given, **named))
    )
    monkeypatch.setattr(
        QPrintDialog, "exec", lambda dialog: dialog.printer().setOutputFileName(str(sheet)) or 1
    )
    press("Ctrl+P")
    assert sheet.read_bytes().startswith(b"%PDF")
    assert [text for text in written if text in walked] == walked
    assert 'location "Z-01-1" is unknown' in written
    assert window.banner.text.text() == f"Wrote {sheet}."

    before, saved = on_show(picking), str(tmp_path / "hall.lanewise")
    for dialog in ("getSaveFileName", "getOpenFileName"):
        monkeypatch.setattr(QFileDialog, dialog, lambda *_, **__: (saved, ""))
    activate(window)
    press("Ctrl+S", "Ctrl+N")
    assert not window.document.project.aisles
    press("Ctrl+O")
    QApplication.processEvents()
    assert window.workspace is picking
    assert on_show(picking) == before
