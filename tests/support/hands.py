"""A user's hands: real clicks and keys on the window."""

from PySide6.QtCore import QPointF, Qt, QTimer
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

LEFT = Qt.MouseButton.LeftButton
PLAIN = Qt.KeyboardModifier.NoModifier


def click(widget, at=None, modifier=PLAIN):
    assert widget.isVisible()
    QTest.mouseClick(widget, LEFT, modifier, widget.rect().center() if at is None else at)
    QApplication.processEvents()


def click_cell(view, row, column=0, modifier=PLAIN):
    view.scrollTo(view.model().index(row, column))
    view.setFocus()
    click(view.viewport(), view.visualRect(view.model().index(row, column)).center(), modifier)


def click_moment(chart, row, moment, modifier=PLAIN):
    """On a chart over time, whose moments count from 0."""
    chart.bring_into_view(row, moment)
    chart.setFocus()
    click(chart.viewport(), chart.pixel_of(row, moment), modifier)


def click_tab(tabs, page):
    click(tabs.tabBar(), tabs.tabBar().tabRect(tabs.indexOf(page)).center())


def pixel(canvas, x, y):
    """Where a point of the drawing is on the canvas."""
    return canvas.view.transform().map(QPointF(x, y)).toPoint()


def drag(widget, start, end, modifier=PLAIN):
    QTest.mousePress(widget, LEFT, modifier, start)
    for point in ((start + end) / 2, end):
        QTest.mouseMove(widget, point)
    QTest.mouseRelease(widget, LEFT, modifier, end)
    QApplication.processEvents()


def press(*keys):
    """Each is a key or chord such as "Return" or "Ctrl+Z", sent to whatever has the focus."""
    for key in keys:
        chord = QKeySequence(key)[0]
        QTest.keyClick(_focused(), chord.key(), chord.keyboardModifiers())
        QApplication.processEvents()


def type_text(text):
    for letter in text:
        QTest.keyClicks(_focused(), letter)
        QApplication.processEvents()


def fill_in(field, text):
    click(field)
    press("Ctrl+A")
    type_text(text)
    press("Return")


def paste(text):
    QApplication.clipboard().setText(text)
    press("Ctrl+V")


def when_asked(respond):
    """Call `respond(dialog)` on the next modal dialog. Returns a list that then holds what it returned."""
    answers = []

    def look(tries=500):
        if dialog := QApplication.activeModalWidget():
            answers.append(respond(dialog))
        elif tries:
            QTimer.singleShot(10, lambda: look(tries - 1))

    QTimer.singleShot(0, look)
    return answers


def answer(button):
    """Press a standard button of the next message box. Returns a list that then holds the box's text."""

    def respond(box):
        text = box.text()
        QTest.mouseClick(box.button(button), LEFT)
        return text

    return when_asked(respond)


def activate(window):
    """Give the focus back after a dialog, as a window manager would."""
    window.activateWindow()
    assert QTest.qWaitForWindowActive(window)


def cells(view):
    model = view.model()
    columns = [column for column in range(model.columnCount()) if not view.isColumnHidden(column)]
    return [[model.index(row, column).data() or "" for column in columns] for row in range(model.rowCount())]


def _focused():
    return QApplication.activePopupWidget() or QApplication.focusWidget() or QApplication.activeWindow()
