"""The sea and the countries behind a network."""

from dataclasses import dataclass
from functools import cache

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter

import resources
from gui.canvas.painting import draw_centred, pen, polygon, set_text_size
from gui.canvas.viewport import Viewport
from gui.network.map.world_wrap import world_copies
from gui.theme import colours, faded
from lanewise.network.map.geography import to_map
from solvers.arrays import Floats, Ints

_DETAIL_PIXELS = 2.0


@dataclass(frozen=True)
class _Outlines:
    rings: list[Floats]
    boxes: Floats
    """Each ring has a lower left and an upper right corner."""
    names: list[str]
    name_rings: Ints
    name_points: Floats


@dataclass(frozen=True)
class CountriesLayer:
    avoid: tuple[tuple[float, float], ...] | None = None
    """Countries are named if this is given: the points that their names must keep clear of."""

    def paint(self, painter: QPainter, view: Viewport) -> None:
        painter.fillRect(QRectF(0, 0, view.width, view.height), faded(colours().selection, 0.5))
        for copy in world_copies(view):
            _paint_land(painter, copy)
        if self.avoid is not None:
            for copy in world_copies(view):
                _paint_names(painter, copy, view.to_screen(np.reshape(self.avoid, (-1, 2))))


def _paint_land(painter: QPainter, view: Viewport) -> None:
    theme, outlines = colours(), _outlines()
    painter.setPen(pen(faded(theme.rack_edge, 0.55)))
    painter.setBrush(QColor(theme.surface))
    sizes = np.ptp(outlines.boxes, axis=1).max(axis=1) * view.scale
    for ring in np.flatnonzero(view.sees(outlines.boxes) & (sizes > 2 * _DETAIL_PIXELS)):
        painter.drawPolygon(polygon(_thinned(view.to_screen(outlines.rings[ring]), view)))


def _paint_names(painter: QPainter, view: Viewport, avoid: Floats) -> None:
    outlines = _outlines()
    set_text_size(painter, 9)
    painter.setPen(faded(colours().muted, 0.6))
    widths = np.ptp(outlines.boxes[outlines.name_rings, :, 0], axis=1) * view.scale
    for country in np.flatnonzero(view.sees(outlines.name_points[:, None]) & (widths > 60)):
        name, point = outlines.names[country].upper(), view.to_screen(outlines.name_points[country])
        width = painter.fontMetrics().horizontalAdvance(name)
        if (
            width < 0.7 * widths[country]
            and not (abs(avoid - point) < (width / 2 + 30, 34)).all(axis=1).any()
        ):
            draw_centred(painter, point[0], point[1], name)


def _thinned(points: Floats, view: Viewport) -> Floats:
    """Drop the points that would not show: those beside the last one, and runs on one side of the view."""
    side = (points > (view.width + 2, view.height + 2)).astype(int) - (points < -2)
    cell = np.where(side.any(axis=1, keepdims=True), side * 1e9, points // _DETAIL_PIXELS)
    enters = (cell != np.roll(cell, 1, axis=0)).any(axis=1)
    thinned: Floats = points[enters | (np.roll(enters, -1) & side.any(axis=1))]
    return thinned


@cache
def _outlines() -> _Outlines:
    with np.load(resources.FOLDER / "map" / "countries.npz") as file:
        points = to_map(np.cumsum(file["steps"], axis=1).T / file["steps_per_degree"])
        starts = np.cumsum(file["ring_sizes"]) - file["ring_sizes"]
        boxes = np.stack([np.minimum.reduceat(points, starts), np.maximum.reduceat(points, starts)], axis=1)
        rings = np.split(points, starts[1:])
        return _Outlines(
            rings, boxes, file["names"].tolist(), file["name_rings"], to_map(file["name_points"])
        )
