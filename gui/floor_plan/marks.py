"""Coloured bays, for showing a selection or a group of locations."""

from collections.abc import Iterable

import numpy as np
from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainter

from gui.canvas.painting import pen, polygon
from gui.canvas.viewport import Viewport
from gui.theme import colours, faded
from lanewise.warehouse.floor_plan.geometry import NOWHERE, Floor
from lanewise.warehouse.floor_plan.racks import racks_of
from solvers.arrays import Floats


def bays_of(floor: Floor, locations: Iterable[str]) -> Floats:
    """The shapes of the bays that hold these locations on one storey. Other codes are passed over."""
    racks, index = racks_of(floor), floor.location_index
    bays = np.unique(racks.bay_of[np.array([index[code] for code in locations if code in index], np.int64)])
    shapes: Floats = racks.bays[bays[bays != NOWHERE]]
    return shapes


def paint_bays(painter: QPainter, view: Viewport, bays: Floats, colour: str, opacity: float = 0.45) -> None:
    """Bays too small to see are drawn as dots."""
    painter.setPen(pen(colour))
    painter.setBrush(faded(colour, opacity))
    shapes = view.to_screen(bays[view.sees(bays)])
    is_tiny = np.ptp(shapes, axis=1).max(axis=1) < 5
    for x, y in shapes[is_tiny].mean(axis=1).tolist():
        painter.drawEllipse(QPointF(x, y), 2.5, 2.5)
    for corners in shapes[~is_tiny]:
        painter.drawConvexPolygon(polygon(corners))


class MarksLayer:
    """Bays in one of the theme's colours."""

    def __init__(self, floor: Floor, locations: Iterable[str], colour: str = "accent") -> None:
        codes, self._colour = list(locations), colour
        self._bays = [bays_of(floor.on(storey), codes) for storey in range(len(floor.walkways.storeys))]

    def paint(self, painter: QPainter, view: Viewport) -> None:
        for bays in self._bays[view.storey : view.storey + 1]:
            paint_bays(painter, view, bays, getattr(colours(), self._colour), 0.9)
