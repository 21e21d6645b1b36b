"""The timetable, in which trips are selected with the mouse and the keys."""

import math

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence, QMouseEvent, QPainter
from PySide6.QtWidgets import QApplication

from gui.canvas.painting import pen
from gui.network.timeline.chart import TimeChart
from gui.network.timeline.rows import text_metrics
from gui.network.timeline.trips import Bar, TripRows, box_of
from gui.tables.base import to_clipboard_text
from gui.theme import colours
from lanewise.project import wording

Place = tuple[int, int]
"""A bar is known by its row and its place in that row."""

_ARROWS = {
    Qt.Key.Key_Left: (0, -1),
    Qt.Key.Key_Right: (0, 1),
    Qt.Key.Key_Up: (-1, 0),
    Qt.Key.Key_Down: (1, 0),
}
_ADDING = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.ShiftModifier


class Timetable(TimeChart):
    """A click selects a trip, a click on a title its row, and a drag all the trips that it touches."""

    rows: TripRows | None
    selection_changed = Signal()
    way_chosen = Signal(object)
    """The user went to a row, whose runs take these legs."""

    def __init__(self) -> None:
        super().__init__("Timetable")
        self._selected: set[Place] = set()
        self._current: Place | None = None
        self._pressed_at: QPointF | None = None
        self._band: QRectF | None = None
        self._before_press: set[Place] = set()

    def present(self, rows: TripRows | None) -> None:
        """The zoom stays as it is, unless the rows are the first or go by another clock."""
        is_new = rows is not None and (self.rows is None or self.rows.clock != rows.clock)
        self._current = None
        self.set_rows(rows)
        self._select(set())
        if is_new:
            self.zoom_to_read()

    def zoom_to_read(self) -> None:
        if self.rows:
            self.set_zoom(self.rows.readable_zoom(text_metrics(self.font())))
            self.turn_to(self.rows.opening)

    def selected_bars(self) -> list[Bar]:
        return [self.rows.bars[row][at] for row, at in sorted(self._selected)] if self.rows else []

    def select_all(self) -> None:
        """Trips that the filter rejects stay out of the selection."""
        self._select(self._admitted(range(len(self.titles))))

    def copy(self) -> None:
        if not self.rows:
            return
        lines, name = [], self.rows.clock.name
        for row, at in sorted(self._selected):
            bar = self.rows.bars[row][at]
            run = bar.run
            times = name(run.depart), name(run.arrive)
            lines.append([bar.truck.name, run.origin, run.destination, *times, wording.amount(run.load)])
        QApplication.clipboard().setText(to_clipboard_text(lines))

    def explain(self, pixel: QPointF) -> str:
        if self.rows and self.is_on_a_row(pixel) and pixel.x() < self.scale.left:
            return self.rows.explain_title(self.row_at(pixel.y()))
        return super().explain(pixel)

    def paint_selection(self, painter: QPainter) -> None:
        assert self.rows is not None
        scale, highlight, height = self.scale, colours().highlight, self.viewport().height()
        painter.setClipRect(QRectF(scale.left, 0, scale.width, height), Qt.ClipOperation.IntersectClip)
        painter.setPen(pen(highlight, 2))
        in_view = range(self.row_at(0), self.row_at(height) + 1)
        for row, at in self._selected:
            if row in in_view:
                painter.drawRect(box_of(self.rows.bars[row][at], self.top_of(row), scale))
        if self._band:
            painter.setPen(pen(highlight, 1, Qt.PenStyle.DashLine))
            painter.drawRect(self._band)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        pixel, under = event.position(), self._places_at(event.position())
        if event.button() != Qt.MouseButton.LeftButton:
            if not under <= self._selected:  # The menu that opens is about what was clicked.
                self._select(under)
            return
        self._pressed_at = pixel
        self._before_press = self._selected if event.modifiers() & _ADDING else set()
        self._select(self._before_press ^ under)
        if under:
            self._go_to(min(under))
        elif self.rows and pixel.x() >= self.scale.left:
            self.way_chosen.emit([])
            self.moment_chosen.emit(self.scale.moment_at(pixel.x()))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pressed_at is None or not self.rows:
            return
        if (
            self._band
            or (event.position() - self._pressed_at).manhattanLength() > QApplication.startDragDistance()
        ):
            self._band = band = QRectF(self._pressed_at, event.position()).normalized()
            rows = range(
                max(self.row_at(band.top()), 0), min(self.row_at(band.bottom()) + 1, len(self.titles))
            )
            start, end = self.scale.moment_at(band.left()), self.scale.moment_at(band.right())
            self._select(self._before_press | self._admitted(rows, start, end))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._pressed_at = self._band = None
        self.viewport().update()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy()
        elif event.matches(QKeySequence.StandardKey.SelectAll):
            self.select_all()
        elif event.key() == Qt.Key.Key_Escape:
            self._select(set())
            self.way_chosen.emit([])
        elif event.key() in _ARROWS and self.rows:
            place = self._neighbour(self.rows, *_ARROWS[Qt.Key(event.key())])
            self._select({place} | (self._selected if event.modifiers() & _ADDING else set()))
            self.bring_into_view(place[0], _middle(self.rows.bars[place[0]][place[1]], self.rows))
            self._go_to(place)
        else:
            super().keyPressEvent(event)

    def _select(self, places: set[Place]) -> None:
        self._selected = places
        self.viewport().update()
        self.selection_changed.emit()

    def _go_to(self, place: Place) -> None:
        assert self.rows is not None
        self._current = row, at = place
        bars = self.rows.bars[row]
        driven = [bars[at]] if bars[at].truck.is_hired else bars
        moment, scale = _middle(bars[at], self.rows), self.scale
        self.setAccessibleDescription(self.rows.explain(row, moment))
        self.way_chosen.emit([((bar.run.origin, bar.run.destination), "truck") for bar in driven])
        start, end = max(bars[at].start, scale.start), min(bars[at].end, scale.end)
        self.moment_chosen.emit((start + end) / 2 if start < end else moment)  # The view must hold still.

    def _places_at(self, pixel: QPointF) -> set[Place]:
        if not (self.rows and self.is_on_a_row(pixel)):
            return set()
        row = self.row_at(pixel.y())
        if pixel.x() < self.scale.left:
            return self._admitted(range(row, row + 1))
        at = self.rows.place_at(row, self.scale.moment_at(pixel.x()))
        return set() if at is None else {(row, at)}

    def _admitted(self, rows: range, start: float = -math.inf, end: float = math.inf) -> set[Place]:
        bars = self.rows.bars if self.rows else []
        return {
            (row, at)
            for row in rows
            for at, bar in enumerate(bars[row])
            if bar.is_admitted and bar.end > start and bar.start < end
        }

    def _neighbour(self, rows: TripRows, down: int, right: int) -> Place:
        """Return the next bar in the row, or the one of the next row that leaves at the most similar time."""
        if self._current is None:
            return 0, 0
        row, at = self._current
        start = rows.bars[row][at].start
        row = min(max(row + down, 0), len(rows.bars) - 1)
        bars = rows.bars[row]
        if down:
            return row, min(range(len(bars)), key=lambda other: abs(bars[other].start - start))
        return row, min(max(at + right, 0), len(bars) - 1)


def _middle(bar: Bar, rows: TripRows) -> float:
    """Return the middle of the part of the bar that lies within the period."""
    return (max(bar.start, 0) + min(bar.end, rows.clock.intervals)) / 2
