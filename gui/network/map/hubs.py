"""The hubs on the map, each filled as far as its storage is."""

from collections.abc import Collection, Mapping

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from gui.canvas.painting import draw_centred, pen, set_text_size
from gui.canvas.viewport import Viewport
from gui.theme import colours, faded
from lanewise.network.map.placement import Placement
from lanewise.project.results.schedule import Schedule
from solvers.arrays import Floats

RADIUS = 10.0
"""The radius of a hub in pixels, where it has room."""

_SMALLEST_RADIUS = 3.5
_RADIUS_FOR_FIGURES = 8.0
_NEARLY_FULL = 0.95
_SETTLING = 0.2
"""The stock moves to its new level in this share of an interval."""


class HubsLayer:
    def __init__(self, placement: Placement) -> None:
        self.names = list(placement.points)
        self.points = np.array(list(placement.points.values()), np.float64).reshape(-1, 2)
        self.selected: Collection[str] = ()
        self.stock: Mapping[str, tuple[float, float]] = {}
        """This gives for each hub the volume held, and the share of its storage that this takes."""
        self._doubtful = placement.guessed if len(placement.guessed) < len(self.names) else frozenset()
        self._spacing = _close_spacing(self.points)

    def radius(self, view: Viewport) -> float:
        """Hubs shrink where they would otherwise run into their neighbours."""
        return min(max(0.42 * self._spacing * view.scale, _SMALLEST_RADIUS), RADIUS)

    def hub_at(self, pixel: QPointF, view: Viewport) -> str | None:
        if not self.names:
            return None
        away = np.linalg.norm(view.to_screen(self.points) - (pixel.x(), pixel.y()), axis=1)
        return self.names[int(away.argmin())] if away.min() <= self.radius(view) + 4 else None

    def paint(self, painter: QPainter, view: Viewport) -> None:
        theme, radius = colours(), self.radius(view)
        width = 1.6 if radius >= _RADIUS_FOR_FIGURES else 1.0
        solid, dotted = pen(theme.text, width), pen(theme.text, width, Qt.PenStyle.DotLine)
        set_text_size(painter, 9, bold=True)
        seen = np.flatnonzero(view.sees(self.points[:, None], 2 * RADIUS))
        for hub, (x, y) in zip(seen, view.to_screen(self.points[seen]).tolist(), strict=True):
            name, disc = self.names[hub], QRectF(x - radius, y - radius, 2 * radius, 2 * radius)
            volume, share = self.stock.get(name, (0.0, 0.0))
            self._fill(painter, disc, share, name in self.selected)
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.setPen(dotted if name in self._doubtful else solid)
            painter.drawEllipse(disc)
            if volume >= 0.5 and radius >= _RADIUS_FOR_FIGURES:
                draw_centred(painter, x, y, f"{volume:.0f}" if volume < 999.5 else f"{volume / 1000:.0f}k")

    @staticmethod
    def _fill(painter: QPainter, disc: QRectF, share: float, is_selected: bool) -> None:
        """The stock is a level that rises from the bottom."""
        theme = colours()
        painter.setPen(Qt.PenStyle.NoPen)
        if is_selected:
            painter.setBrush(faded(theme.accent, 0.45))
            painter.drawEllipse(disc.adjusted(-6, -6, 6, 6))
        painter.setBrush(QColor(theme.surface))
        painter.drawEllipse(disc)
        if share > 0:
            half = round(16 * np.degrees(np.arccos(1 - 2 * min(max(share, 0.08), 1))))
            painter.setBrush(faded(theme.error if share >= _NEARLY_FULL else theme.series[2], 0.65))
            painter.drawChord(disc, 270 * 16 - half, 2 * half)


class StockLevels:
    def __init__(self, schedule: Schedule) -> None:
        self._schedule, stocks = schedule, schedule.stock.values()
        self._levels = np.array([stock.levels for stock in stocks]).reshape(-1, schedule.intervals)
        unlimited = 1.25 * self._levels.max(initial=0) or 1.0
        self._capacities = np.array([stock.capacity or unlimited for stock in stocks])

    def at(self, time: float) -> dict[str, tuple[float, float]]:
        """Return what each hub holds, and its share of the capacity or else of the highest stock anywhere."""
        index = self._schedule.interval_at(time) - 1
        settled = min(1.0, (time - index) / _SETTLING)
        volumes = settled * self._levels[:, index] + (1 - settled) * self._levels[:, index - 1]
        shares = np.minimum(volumes / self._capacities, 1)
        return dict(
            zip(self._schedule.stock, zip(volumes.tolist(), shares.tolist(), strict=True), strict=True)
        )


def _close_spacing(points: Floats) -> float:
    """Return the distance within which a quarter of the hubs have a neighbour."""
    if len(points) < 2:
        return np.inf
    away = np.linalg.norm(points[:, None] - points, axis=2)
    np.fill_diagonal(away, np.inf)
    return float(np.quantile(away.min(axis=1), 0.25))
