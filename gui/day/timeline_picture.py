"""The picture of a working day: its cut-offs, the orders that wait, and a row for each picker."""

import math

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPolygonF

from gui.canvas.painting import draw_centred, pen, set_text_size
from gui.day.pickers import picker_colour
from gui.theme import colours, faded
from lanewise.warehouse.day.roster import Assignment
from lanewise.warehouse.day.working_days import WorkingDay

ROOM = 240
"""The height that the picture tries to keep within."""
AXIS = 20

_NAMES, _MARGIN, _WAITING = 28, 20, 46
_TICK_MINUTES = (1, 2, 5, 10, 15, 30, 60, 120, 240, 360, 720)
_TICK_ROOM = 70
_MOST_CUT_OFFS = 12
"""More due times than this are no cut-offs that a planner thinks in, and get only a mark on the axis."""


class TimelinePicture:
    def __init__(self, day: WorkingDay, width: int) -> None:
        self.day, self._roster = day, day.roster
        self._scale = max(width - _NAMES - _MARGIN, 1) / (day.end - day.start or 1)
        self.top = AXIS + (_WAITING if day.roster.is_timed else 0)
        """The pickers' rows begin here."""
        self._row = min(max((ROOM - self.top) // len(day.roster.days), 11), 20)
        self.height = self.top + self._row * len(day.roster.days)

    def x(self, seconds: float) -> float:
        return _NAMES + (seconds - self.day.start) * self._scale

    def seconds(self, x: float) -> float:
        return self.day.start + (x - _NAMES) / self._scale

    def picker_at(self, y: float) -> int:
        return int((y - self.top) // self._row) + 1

    def bar_of(self, assignment: Assignment) -> QRectF:
        bar = self._box(assignment.picker, assignment.start, assignment.end)
        bar.setWidth(max(bar.width() - 1, 1))
        return bar

    def draw(self, painter: QPainter) -> None:
        self._draw_axis(painter)
        if self._roster.is_timed:
            self._draw_breaks(painter)
            self._draw_waiting(painter)
        set_text_size(painter, min(self._row - 1, 11), bold=True)
        for picker in range(1, len(self._roster.days) + 1):
            self._draw_row(painter, picker)
        if self._roster.is_timed:
            self._draw_cut_offs(painter)

    def _box(self, picker: int, start: float, end: float) -> QRectF:
        top = self.top + self._row * (picker - 1)
        return QRectF(self.x(start), top, self.x(end) - self.x(start), self._row - 2)

    def _draw_row(self, painter: QPainter, picker: int) -> None:
        painter.setPen(QColor(colours().text))
        draw_centred(painter, _NAMES / 2, self.top + self._row * (picker - 0.5) - 1, str(picker))
        painter.setPen(QColor(colours().muted))
        for span in self.day.idle(picker) if self._roster.is_timed else ():
            box = self._box(picker, *span)
            painter.fillRect(box, faded(colours().muted, 0.14))
            if box.width() > 34:
                painter.drawText(box, Qt.AlignmentFlag.AlignCenter, "idle")
        painter.setPen(QColor(colours().surface))
        for each in self.day.tours_of(picker):
            bar, is_late = self.bar_of(each), each.number in self._roster.late_tours
            painter.fillRect(bar, QColor(colours().error) if is_late else faded(picker_colour(picker), 0.55))
            if is_late and bar.width() > 5:
                painter.drawText(bar, Qt.AlignmentFlag.AlignCenter, "late" if bar.width() > 28 else "!")

    def _draw_axis(self, painter: QPainter) -> None:
        roster, least = self._roster, _TICK_ROOM / self._scale / 60
        step = 60 * next((each for each in _TICK_MINUTES if each >= least), 1440 * math.ceil(least / 1440))
        clock, first = roster.time_of_day if roster.is_timed else roster.clock, math.ceil(self.day.start)
        set_text_size(painter, 11)
        for seconds in range(first + -(roster.since_midnight + first) % step, math.ceil(self.day.end), step):
            painter.setPen(QColor(colours().line))
            painter.drawLine(QLineF(self.x(seconds), AXIS - 3, self.x(seconds), self.height))
            painter.setPen(QColor(colours().muted))
            draw_centred(painter, self.x(seconds), AXIS / 2 - 1, clock(seconds))

    def _draw_breaks(self, painter: QPainter) -> None:
        for start, end in self.day.breaks():
            box = QRectF(self.x(start), self.top, self.x(end) - self.x(start), self.height - self.top - 2)
            painter.fillRect(box, QBrush(faded(colours().muted, 0.35), Qt.BrushStyle.BDiagPattern))
            if box.width() > painter.fontMetrics().horizontalAdvance("Break"):
                painter.setPen(QColor(colours().text))
                painter.drawText(box, Qt.AlignmentFlag.AlignCenter, "Break")

    def _draw_waiting(self, painter: QPainter) -> None:
        xs = np.arange(_NAMES, self.x(self.day.end) + 1)
        waiting, floor = self.day.waiting(self.day.start + (xs - _NAMES) / self._scale), self.top - 4
        ys = floor - (_WAITING - 20) * waiting / max(waiting.max(), 1)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(faded(colours().accent, 0.35))
        outline = [QPointF(xs[0], floor), *map(QPointF, xs.tolist(), ys.tolist()), QPointF(xs[-1], floor)]
        painter.drawPolygon(QPolygonF(outline))
        painter.setPen(QColor(colours().text))
        painter.drawText(QPointF(_NAMES + 4, floor - 3), f"Orders waiting, up to {self.day.most_waiting:,}")

    def _draw_cut_offs(self, painter: QPainter) -> None:
        are_few, free = len(self.day.cut_offs) <= _MOST_CUT_OFFS, 0.0
        set_text_size(painter, 11)
        for due in self.day.cut_offs:
            x, text = self.x(due), f"due {self._roster.time_of_day(due)}"
            painter.setPen(pen(colours().warning, 1.5))
            painter.drawLine(QLineF(x, AXIS, x, self.height if are_few else AXIS + 4))
            left = x - 3 - painter.fontMetrics().horizontalAdvance(text)
            if are_few and left > free:
                painter.drawText(QPointF(left, AXIS + 11), text)
            free = x + 3
