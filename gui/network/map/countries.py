"""The sea, the countries, their states and the lakes behind a network."""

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
_STATES_FROM_SCALE = 4.0
"""State borders are drawn once a degree of longitude is so many pixels wide."""


@dataclass(frozen=True)
class _Outlines:
    rings: list[Floats]
    boxes: Floats
    """Each ring has a lower left and an upper right corner."""

    def in_view(self, view: Viewport) -> list[Floats]:
        """Return the rings that are large enough to see, in pixels."""
        sizes = np.ptp(self.boxes, axis=1).max(axis=1) * view.scale
        seen = np.flatnonzero(view.sees(self.boxes) & (sizes > 2 * _DETAIL_PIXELS))
        return [view.to_screen(self.rings[ring]) for ring in seen]


@dataclass(frozen=True)
class _Names:
    texts: list[str]
    rings: Ints
    points: Floats


@dataclass(frozen=True)
class CountriesLayer:
    avoid: tuple[tuple[float, float], ...] | None = None
    """Countries are named if this is given: the points that their names must keep clear of."""

    def paint(self, painter: QPainter, view: Viewport) -> None:
        painter.fillRect(QRectF(0, 0, view.width, view.height), _water())
        for copy in world_copies(view):
            _paint_land(painter, copy)
        if self.avoid is not None:
            for copy in world_copies(view):
                _paint_names(painter, copy, view.to_screen(np.reshape(self.avoid, (-1, 2))))


def _paint_land(painter: QPainter, view: Viewport) -> None:
    theme = colours()
    coast = pen(faded(theme.rack_edge, 0.55))
    painter.setPen(coast)
    painter.setBrush(QColor(theme.surface))
    for ring in _outlines("countries").in_view(view):
        painter.drawPolygon(polygon(_thinned(ring, view)))
    if view.scale > _STATES_FROM_SCALE:
        painter.setPen(pen(faded(theme.rack_edge, 0.3)))
        for border in _outlines("state_borders").in_view(view):
            painter.drawPolyline(polygon(border))
    painter.setPen(coast)
    lakes = [polygon(_thinned(ring, view)) for ring in _outlines("lakes").in_view(view)]
    for shade in (QColor(theme.ground), _water()):  # Water is translucent, and borders run through lakes.
        painter.setBrush(shade)
        for lake in lakes:
            painter.drawPolygon(lake)


def _water() -> QColor:
    return faded(colours().selection, 0.5)


def _paint_names(painter: QPainter, view: Viewport, avoid: Floats) -> None:
    outlines, names = _outlines("countries"), _names()
    set_text_size(painter, 9)
    painter.setPen(faded(colours().muted, 0.6))
    widths = np.ptp(outlines.boxes[names.rings, :, 0], axis=1) * view.scale
    for country in np.flatnonzero(view.sees(names.points[:, None]) & (widths > 60)):
        name, point = names.texts[country].upper(), view.to_screen(names.points[country])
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
def _outlines(name: str) -> _Outlines:
    with np.load(resources.FOLDER / "map" / f"{name}.npz") as file:
        points = to_map(np.cumsum(file["steps"], axis=1).T / file["steps_per_degree"])
        starts = np.cumsum(file["ring_sizes"]) - file["ring_sizes"]
    boxes = np.stack([np.minimum.reduceat(points, starts), np.maximum.reduceat(points, starts)], axis=1)
    return _Outlines(np.split(points, starts[1:]), boxes)


@cache
def _names() -> _Names:
    with np.load(resources.FOLDER / "map" / "countries.npz") as file:
        return _Names(file["names"].tolist(), file["name_rings"], to_map(file["name_points"]))
