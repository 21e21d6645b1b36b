"""The timelines of one working day, which follow the playback and answer the mouse."""

import numpy as np
from PySide6.QtCore import QEvent, QLineF, QPointF, QRectF, Signal
from PySide6.QtGui import QColor, QHelpEvent, QMouseEvent, QPainter, QPaintEvent, QPixmap, QResizeEvent
from PySide6.QtWidgets import QToolTip, QWidget

from gui.canvas.painting import pen
from gui.day.timeline_picture import AXIS, TimelinePicture
from gui.theme import colours
from gui.widgets.parts import tooltip
from lanewise.project import wording
from lanewise.warehouse.day.roster import Assignment, Roster
from lanewise.warehouse.day.working_days import WorkingDay

_MOST_NAMED = 8
_NEAR_A_LINE = 3


class Timelines(QWidget):
    time_chosen = Signal(float)
    picker_chosen = Signal(int)
    """The user chose this picker, counted from 0."""
    tour_opened = Signal(object)
    """The user double-clicked the tour of this `Assignment`."""

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Timeline of each picker")
        self._picture: TimelinePicture | None = None
        self._time = 0.0
        self._pixels, self._drawn_for = QPixmap(), object()

    @property
    def picture(self) -> TimelinePicture:
        assert self._picture
        return self._picture

    def present(self, day: WorkingDay) -> None:
        self._picture = TimelinePicture(day, self.width())
        self.setFixedHeight(self._picture.height)
        self.update()

    def show_time(self, seconds: float) -> None:
        earlier, self._time = self._time, seconds
        for x in map(self.picture.x, (earlier, seconds)):
            self.update(round(min(max(x, 0), self.width())) - 2, 0, 5, self.height())

    def bar_of(self, assignment: Assignment) -> QRectF:
        return self.picture.bar_of(assignment)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self._picture:
            self._picture = TimelinePicture(self._picture.day, self.width())

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._picture is None:
            return
        if (state := (self._picture, self.devicePixelRatioF(), colours())) != self._drawn_for:
            self._pixels, self._drawn_for = self._draw(), state
        with QPainter(self) as painter:
            x = self._picture.x(self._time)
            painter.drawPixmap(0, 0, self._pixels)
            painter.setPen(pen(colours().text, 2))
            painter.drawLine(QLineF(x, AXIS - 4, x, self.height()))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.mouseMoveEvent(event)
        if assignment := self._assignment_at(event.position()):
            self.picker_chosen.emit(assignment.picker - 1)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._picture:
            self.time_chosen.emit(self._picture.seconds(event.position().x()))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if assignment := self._assignment_at(event.position()):
            self.tour_opened.emit(assignment)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            QToolTip.showText(event.globalPos(), tooltip(self.explain(QPointF(event.pos()))), self)
            return True
        return super().event(event)

    def explain(self, at: QPointF) -> str:
        if self._picture is None:
            return ""
        day, seconds = self._picture.day, self._picture.seconds(at.x())
        if each := self._assignment_at(at):
            return _explain_tour(each, day.roster)
        if not day.roster.is_timed:
            return ""
        clock, picker = day.roster.time_of_day, self._picture.picker_at(at.y())
        for due, orders in day.cut_offs.items():
            if abs(self._picture.x(due) - at.x()) <= _NEAR_A_LINE:
                return f"{wording.count(orders, 'order')} due at {clock(due)}"
        if picker < 1:
            [waiting] = day.waiting(np.array([seconds])).tolist()
            return f"{wording.count(waiting, 'order')} waiting at {clock(seconds)}"
        for name, spans in ((f"Picker {picker} is idle", day.idle(picker)), ("Break", day.breaks())):
            for start, end in spans:
                if start <= seconds < end:
                    return f"{name} from {clock(start)} to {clock(end)}"
        return f"Picker {picker} is not on this shift"

    def _assignment_at(self, at: QPointF) -> Assignment | None:
        if self._picture is None:
            return None
        under_way = self._picture.day.roster.under_way(self._picture.seconds(at.x()))
        return next((each for each in under_way if each.picker == self._picture.picker_at(at.y())), None)

    def _draw(self) -> QPixmap:
        pixels = QPixmap(self.size() * self.devicePixelRatioF())
        pixels.setDevicePixelRatio(self.devicePixelRatioF())
        pixels.fill(QColor(colours().surface))
        with QPainter(pixels) as painter:
            painter.setFont(self.font())
            self.picture.draw(painter)
        return pixels


def _explain_tour(each: Assignment, roster: Roster) -> str:
    orders, hours = each.tour.orders, f"{roster.clock(each.start)} to {roster.clock(each.end)}"
    lines = [
        f"Picker {each.picker} · tour {each.number:,} · {hours}",
        ", ".join(orders[:_MOST_NAMED]) + (", …" if len(orders) > _MOST_NAMED else ""),
        *(f"{late.order} is {late.late_by} late" for late in roster.late if late.last is each),
    ]
    return "\n".join([*lines[:_MOST_NAMED], "Double-click to see this tour"])
