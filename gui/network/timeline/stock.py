"""What each hub holds through the period, as an area against its capacity."""

from itertools import pairwise

import numpy as np
from PySide6.QtCore import QRectF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter

from gui.canvas.painting import polygon
from gui.network.timeline.axis import TimeScale
from gui.network.timeline.chart import TimeChart
from gui.network.timeline.rows import ROW_HEIGHT
from gui.tables.base import LEFT
from gui.theme import colours, faded
from lanewise.network.schedule.filters import ScheduleFilter
from lanewise.project import wording
from lanewise.project.results.schedule import HubStock, Schedule
from solvers.arrays import Floats

_FULL, _OVERFULL = 1 - 1e-6, 1.001
_ROOM_FOR_FIGURES = 16


class StockRows:
    """A row is as high as its hub's capacity, or else as the most that the hub holds."""

    def __init__(self, schedule: Schedule, only: ScheduleFilter) -> None:
        self.clock, self._stock = schedule.clock, schedule.stock
        self.hubs = [hub for hub in schedule.stock if only.admits_hub(hub)]
        self.titles = [_title(hub, schedule.stock[hub]) for hub in self.hubs]

    def paint(self, painter: QPainter, row: int, top: float, scale: TimeScale) -> None:
        theme, stock = colours(), self._stock[self.hubs[row]]
        levels = np.array(stock.levels)
        shares = levels / (stock.capacity or stock.peak or 1)
        painter.setPen(Qt.PenStyle.NoPen)
        is_full = shares > (_FULL if stock.capacity else np.inf)
        for colour, is_its in ((theme.good, ~is_full), (theme.error, is_full)):
            painter.setBrush(faded(colour, 0.4))
            painter.drawPolygon(polygon(_steps(np.minimum(shares, 1) * is_its, top, scale)))
        painter.fillRect(QRectF(scale.left, top + ROW_HEIGHT - 1, scale.width, 1), QColor(theme.line))
        if scale.pixels >= _ROOM_FOR_FIGURES:
            self._paint_figures(painter, stock, top, scale)

    @staticmethod
    def _paint_figures(painter: QPainter, stock: HubStock, top: float, scale: TimeScale) -> None:
        """A figure stands wherever the level holds for long enough."""
        levels = stock.levels
        painter.setPen(QColor(colours().text))
        changes = np.flatnonzero(np.diff(levels, prepend=np.nan, append=np.nan)).tolist()
        for start, end in pairwise(changes):
            left, right = max(scale.x(start), scale.left), scale.x(end)
            if levels[start] and left < right and start < scale.end:
                text = _level(stock, levels[start])
                if painter.fontMetrics().horizontalAdvance(text) + 4 < right - left:
                    painter.drawText(QRectF(left + 3, top, right - left, ROW_HEIGHT), LEFT, text)

    def explain(self, row: int, moment: float) -> str:
        hub, interval = self.hubs[row], min(int(moment) + 1, self.clock.intervals)
        stock = self._stock[hub]
        limit = "No limit" if stock.capacity is None else f"Room for {wording.amount(stock.capacity)}"
        held = _level(stock, stock.levels[interval - 1])
        return f"{hub} holds {held} {self.clock.when(interval)}\n{limit}"


class StockChart(TimeChart):
    hub_chosen = Signal(str)

    def __init__(self) -> None:
        super().__init__("Hub stock")
        self._hubs: list[str] = []

    def present(self, schedule: Schedule | None, only: ScheduleFilter) -> None:
        rows = StockRows(schedule, only) if schedule else None
        self._hubs = rows.hubs if rows else []
        self.set_rows(rows)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        pixel, scale = event.position(), self.scale
        if self.is_on_a_row(pixel):
            self.hub_chosen.emit(self._hubs[self.row_at(pixel.y())])
        if self.rows and pixel.x() >= scale.left:
            self.moment_chosen.emit(int(scale.moment_at(pixel.x())) + 0.5)


def _title(hub: str, stock: HubStock) -> str:
    peak = wording.amount(stock.peak, 1)
    if stock.capacity is None:
        return f"{hub} · up to {peak}"
    return f"{hub} · up to {peak} of {wording.amount(stock.capacity)}"


def _level(stock: HubStock, level: float) -> str:
    text, share = wording.amount(level, 1), level / stock.capacity if stock.capacity else 0.0
    if share > _OVERFULL:
        return f"{text} · over"
    return f"{text} · full" if share > _FULL else text


def _steps(shares: Floats, top: float, scale: TimeScale) -> Floats:
    """Return the outline of an area with a step wherever the share changes."""
    edges = np.flatnonzero(np.diff(shares, prepend=0, append=0))
    padded = np.pad(shares, 1)
    heights = np.column_stack([padded[edges], padded[edges + 1]]).ravel()
    x = np.clip(scale.left + (edges - scale.start) * scale.pixels, 0, scale.left + scale.width)
    return np.column_stack([x.repeat(2), top + ROW_HEIGHT - 1 - heights * (ROW_HEIGHT - 3)])
