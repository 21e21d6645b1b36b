"""A row for each picker, with a bar for each tour."""

import math

from PySide6.QtCore import QEvent, QLineF, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QHelpEvent, QMouseEvent, QPainter, QPaintEvent, QPixmap
from PySide6.QtWidgets import QToolTip, QWidget

from gui.canvas.painting import draw_centred, pen, set_text_size
from gui.day.pickers import picker_colour
from gui.theme import colours, faded
from gui.widgets.parts import tooltip
from lanewise.warehouse.day.roster import Assignment, Roster

ROOM = 240
"""The height that the rows try to keep within."""

_NAMES, _MARGIN, _AXIS = 28, 20, 20
_TICK_MINUTES = (1, 2, 5, 10, 15, 30, 60, 120, 240, 360, 720)
_TICK_ROOM = 70
_MOST_NAMED = 8


class Timelines(QWidget):
    time_chosen = Signal(float)
    picker_chosen = Signal(int)
    """The user chose this picker, counted from 0."""
    tour_opened = Signal(object)
    """The user double-clicked the tour of this `Assignment`."""

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Timeline of each picker")
        self._roster: Roster | None = None
        self._time, self._row = 0.0, 1
        self._picture, self._pictured = QPixmap(), object()

    def present(self, roster: Roster) -> None:
        self._roster, self._pictured = roster, object()
        self._row = min(max((ROOM - _AXIS) // len(roster.days), 11), 20)
        self.setFixedHeight(_AXIS + self._row * len(roster.days))
        self.update()

    def show_time(self, seconds: float) -> None:
        earlier, self._time = self._time, seconds
        for x in map(self._x, (earlier, seconds)):
            self.update(round(x) - 2, 0, 5, self.height())

    def bar_of(self, assignment: Assignment) -> QRectF:
        left, top = self._x(assignment.start), _AXIS + self._row * (assignment.picker - 1)
        return QRectF(left, top, max(self._x(assignment.end) - left - 1, 1), self._row - 2)

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._roster is None:
            return
        if (state := (self.size(), self.devicePixelRatioF(), colours())) != self._pictured:
            self._picture, self._pictured = self._draw(self._roster), state
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._picture)
            painter.setPen(pen(colours().text, 2))
            painter.drawLine(QLineF(self._x(self._time), _AXIS - 4, self._x(self._time), self.height()))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.mouseMoveEvent(event)
        if assignment := self._assignment_at(event.position()):
            self.picker_chosen.emit(assignment.picker - 1)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self.time_chosen.emit(self._seconds(event.position().x()))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if assignment := self._assignment_at(event.position()):
            self.tour_opened.emit(assignment)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            QToolTip.showText(event.globalPos(), tooltip(self.explain(QPointF(event.pos()))), self)
            return True
        return super().event(event)

    def explain(self, at: QPointF) -> str:
        roster, each = self._roster, self._assignment_at(at)
        if roster is None or each is None:
            return ""
        orders, hours = each.tour.orders, f"{roster.clock(each.start)} to {roster.clock(each.end)}"
        lines = [
            f"Picker {each.picker} · tour {each.number:,} · {hours}",
            ", ".join(orders[:_MOST_NAMED]) + (", …" if len(orders) > _MOST_NAMED else ""),
            *(f"{late.order} is {late.late_by} late" for late in roster.late if late.last is each),
        ]
        return "\n".join([*lines[:_MOST_NAMED], "Double-click to see this tour"])

    def _assignment_at(self, at: QPointF) -> Assignment | None:
        picker = (at.y() - _AXIS) // self._row + 1
        under_way = self._roster.under_way(self._seconds(at.x())) if self._roster else ()
        return next((each for each in under_way if each.picker == picker), None)

    def _scale(self) -> float:
        duration = self._roster.duration if self._roster else 0
        return max(self.width() - _NAMES - _MARGIN, 1) / (duration or 1)

    def _x(self, seconds: float) -> float:
        return _NAMES + seconds * self._scale()

    def _seconds(self, x: float) -> float:
        return (x - _NAMES) / self._scale()

    def _draw(self, roster: Roster) -> QPixmap:
        picture = QPixmap(self.size() * self.devicePixelRatioF())
        picture.setDevicePixelRatio(self.devicePixelRatioF())
        picture.fill(QColor(colours().surface))
        with QPainter(picture) as painter:
            painter.setFont(self.font())
            self._draw_axis(painter, roster)
            set_text_size(painter, min(self._row - 1, 11), bold=True)
            for picker, day in enumerate(roster.days, 1):
                painter.setPen(QColor(colours().text))
                draw_centred(painter, _NAMES / 2, _AXIS + self._row * (picker - 0.5) - 1, str(picker))
                painter.setPen(QColor(colours().surface))
                for each in day:
                    bar, is_late = self.bar_of(each), each.number in roster.late_tours
                    painter.fillRect(
                        bar, QColor(colours().error) if is_late else faded(picker_colour(picker), 0.55)
                    )
                    if is_late and bar.width() > 5:
                        painter.drawText(
                            bar, Qt.AlignmentFlag.AlignCenter, "late" if bar.width() > 28 else "!"
                        )
        return picture

    def _draw_axis(self, painter: QPainter, roster: Roster) -> None:
        least = _TICK_ROOM / self._scale() / 60
        step = 60 * next((each for each in _TICK_MINUTES if each >= least), 1440 * math.ceil(least / 1440))
        set_text_size(painter, 11)
        for seconds in range(-roster.since_midnight % step, math.ceil(roster.duration), step):
            painter.setPen(QColor(colours().line))
            painter.drawLine(QLineF(self._x(seconds), _AXIS - 3, self._x(seconds), self.height()))
            painter.setPen(QColor(colours().muted))
            draw_centred(painter, self._x(seconds), _AXIS / 2 - 1, roster.clock(seconds))
