"""The time axis: where a moment lies, the days and hours along the top, and the lines beneath them."""

import math
from typing import NamedTuple

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter

from gui.canvas.painting import set_text_size
from gui.tables.base import LEFT
from gui.theme import colours, faded
from lanewise.project.clock import Clock
from lanewise.project.tables.moments import DAY

AXIS_HEIGHT = 22

_MINUTES_BETWEEN_TICKS = 5, 15, 30, 60, 120, 180, 360, 720, DAY
_ROOM_FOR_A_TICK = 40
_DUSK, _DARK_MINUTES = 18 * 60, 12 * 60


class TimeScale(NamedTuple):
    """A moment counts intervals from 0, so that interval 1 lasts until moment 1."""

    left: float
    width: float
    start: float
    """This moment lies at the pixel `left`."""
    pixels: float
    """An interval is this wide."""

    @property
    def end(self) -> float:
        return self.moment_at(self.left + self.width)

    def x(self, moment: float) -> float:
        return self.left + (moment - self.start) * self.pixels

    def moment_at(self, x: float) -> float:
        return self.start + (x - self.left) / self.pixels

    def shows(self, moment: float) -> bool:
        return self.start <= moment <= self.end


class Tick(NamedTuple):
    moment: int
    text: str
    is_day: bool


def ticks(clock: Clock, scale: TimeScale) -> list[Tick]:
    """Return as many days and round times of day as have room, or else every so many intervals."""
    for minutes in _MINUTES_BETWEEN_TICKS:
        step, rest = divmod(minutes, clock.minutes)
        if clock.has_times and not rest and step * scale.pixels >= _ROOM_FOR_A_TICK:
            return [_tick_by_the_clock(clock, moment) for moment in _every(step, clock, scale)]
    room = 4 + 7 * len(clock.name(clock.intervals))
    step = math.ceil(room / scale.pixels)
    return [Tick(moment, clock.name(moment + 1), True) for moment in _every(step, clock, scale)]


def paint_axis(painter: QPainter, clock: Clock, scale: TimeScale) -> None:
    """The corner names the day at the left edge, whose own tick may be out of view."""
    theme, right = colours(), scale.left + scale.width
    painter.fillRect(QRectF(0, 0, right, AXIS_HEIGHT), QColor(theme.surface))
    painter.fillRect(QRectF(0, AXIS_HEIGHT - 1, right, 1), QColor(theme.line))
    shown = ticks(clock, scale)
    if clock.has_times and not clock.is_nightly and shown and scale.start > 0:
        day = Tick(0, clock.day_name(int(scale.start) + 1), True)
        _paint_tick(painter, day, QRectF(8, 0, scale.left - 8, AXIS_HEIGHT))
    for tick in shown:
        x = scale.x(tick.moment)
        _paint_tick(painter, tick, QRectF(x + 4, 0, right - x, AXIS_HEIGHT))


def paint_grid(painter: QPainter, clock: Clock, scale: TimeScale, bottom: float) -> None:
    """The hours from 18:00 to 06:00 are shaded."""
    theme = colours()
    if clock.minutes <= _DARK_MINUTES / 2:
        for dusk in range(_DUSK - DAY, clock.period_minutes, DAY):
            start, width = scale.x(dusk / clock.minutes), scale.pixels * _DARK_MINUTES / clock.minutes
            painter.fillRect(QRectF(start, 0, width, bottom), faded(theme.rack_edge, 0.1))
    for tick in ticks(clock, scale):
        colour = faded(theme.rack_edge, 0.6 if tick.is_day and clock.has_times else 0.25)
        painter.fillRect(QRectF(round(scale.x(tick.moment)), 0, 1, bottom), colour)


def _every(step: int, clock: Clock, scale: TimeScale) -> range:
    return range(step * math.ceil(scale.start / step), min(math.ceil(scale.end), clock.intervals), step)


def _tick_by_the_clock(clock: Clock, moment: int) -> Tick:
    if moment * clock.minutes % DAY or clock.is_nightly:
        return Tick(moment, clock.time_of_day(moment + 1), False)
    return Tick(moment, clock.day_name(moment + 1).split()[0], True)


def _paint_tick(painter: QPainter, tick: Tick, box: QRectF) -> None:
    set_text_size(painter, 11, bold=tick.is_day)
    painter.setPen(QColor(colours().text if tick.is_day else colours().muted))
    if painter.fontMetrics().horizontalAdvance(tick.text) <= box.width():
        painter.drawText(box, LEFT, tick.text)
