"""A tour on the floor: its line and numbered stops, and the picker who walks it."""

from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from gui.canvas.painting import draw_arrowheads, draw_centred, lines, pen, set_text_size
from gui.canvas.viewport import Viewport
from gui.floor_plan.walk import WalkLine
from gui.theme import colours, faded, icon
from lanewise.project.results.routing import Tour
from lanewise.warehouse.floor_plan.geometry import NOWHERE, Floor
from lanewise.warehouse.floor_plan.racks import Racks, racks_of
from solvers.arrays import Floats, Ints

_FORWARD = np.array([0.36, 0.36, 0.14, 0.14])
"""These weights of a bay's corners put a stop near its front, clear of the rack behind."""
_ARROW_AT = 0.65
"""An arrow stands past the middle of a stretch, since the aisle's name stands there."""
_SMALLEST_DOT = 3.5
"""A stop with a smaller radius would be lost in the line of the tour."""
_BEYOND = 10
"""Nothing of a tour is drawn more than this many pixels from its line."""


class _Stops(NamedTuple):
    """These are the stops on one storey, the first in each bay."""

    racks: Racks
    numbers: Ints
    centres: Floats


def _stops_on(floor: Floor, tour: Tour) -> _Stops:
    racks = racks_of(floor)
    first_in_bay: dict[int, int] = {}
    for number, stop in enumerate(tour.stops, 1):
        location = floor.location_index.get(stop.location)
        if location is not None and racks.bay_of[location] != NOWHERE:
            first_in_bay.setdefault(int(racks.bay_of[location]), number)
    centres = racks.bays[np.array(list(first_in_bay), np.int64)].transpose(0, 2, 1) @ _FORWARD
    return _Stops(racks, np.array(list(first_in_bay.values()), np.int64), centres)


class TourLayer:
    """The parts of a tour that stand still. An outdated tour is drawn pale."""

    def __init__(self, floor: Floor, tour: Tour, outdated: bool = False) -> None:
        self.line = WalkLine(floor.walkways, tour)
        self._outdated = outdated
        self._stops = [_stops_on(floor.on(storey), tour) for storey in range(len(floor.walkways.storeys))]

    def segments(self, view: Viewport) -> Floats:
        return self.line.segments(view, min(max(self._on(view).racks.walkway_width * view.scale / 5, 1.5), 8))

    def line_width(self, view: Viewport) -> float:
        return min(max(self._on(view).racks.walkway_width * view.scale / 6, 1.5), 4)

    def paint(self, painter: QPainter, view: Viewport) -> None:
        if view.storey >= len(self._stops):
            return
        if self._outdated:
            painter.setOpacity(0.35)
        segments, width = self.segments(view), self.line_width(view)
        draw_path(painter, view, segments.reshape(-1, 2), colours().accent, width)
        draw_arrowheads(
            painter, view.culled(segments, _BEYOND), 1.5 + 1.2 * width, colours().accent, _ARROW_AT
        )
        self.paint_stops(painter, view, colours().accent)

    def paint_stops(self, painter: QPainter, view: Viewport, colour: str, up_to: int | None = None) -> None:
        """Draw the stops as discs with numbers, or as dots where those would hide the plan."""
        racks, numbers, centres = self._on(view)
        room = racks.depth * view.scale
        numbered = room >= 14 or (len(numbers) <= 60 and room >= 3)
        radius = min(max(room / 2.4, 8), 12) if numbered else min(max(room / 2, _SMALLEST_DOT), 5)
        shown = view.sees(centres[:, None], radius)
        if up_to is not None:
            shown &= numbers <= up_to
        set_text_size(painter, radius * (1.2 if len(numbers) < 100 else 1.0), bold=True)
        rim, ink = pen(colours().surface), QColor(colours().on_accent)
        painter.setBrush(QColor(colour))
        for (x, y), number in zip(view.to_screen(centres[shown]).tolist(), numbers[shown], strict=True):
            painter.setPen(rim)
            painter.drawEllipse(QPointF(x, y), radius, radius)
            if numbered:
                painter.setPen(ink)
                draw_centred(painter, x, y, str(number))

    def _on(self, view: Viewport) -> _Stops:
        return self._stops[min(view.storey, len(self._stops) - 1)]


class PickerLayer:
    """The parts of a tour that move: the picker, the way walked so far and the stops that are done."""

    def __init__(self, tour: TourLayer) -> None:
        self._tour, self.line = tour, tour.line
        self.distance = 0.0
        self.stops_reached = 0
        self.leaves_trail = True

    def paint(self, painter: QPainter, view: Viewport) -> None:
        segments, width, colour = self._tour.segments(view), self._tour.line_width(view), colours().highlight
        walked = self._tour.line.up_to(segments, self.distance)
        if self.leaves_trail:
            draw_path(painter, view, walked, colour, width + 0.5)
            done = segments[: max(len(walked) // 2 - 1, 0)]
            draw_arrowheads(painter, view.culled(done, _BEYOND), 2 + 1.2 * width, colour, _ARROW_AT)
            self._tour.paint_stops(painter, view, colour, self.stops_reached)
        if len(walked) and np.isfinite(walked[-1]).all():
            draw_picker(painter, QPointF(*walked[-1]), colour)


def draw_path(painter: QPainter, view: Viewport, points: Floats, colour: str, width: float) -> None:
    """Draw a path line by line, which Qt does many times faster than one polyline that crosses itself."""
    segments = view.culled(np.stack([points[:-1], points[1:]], axis=1), _BEYOND)
    stroke = pen(colour, width)
    if width < 2.5:  # Round ends cost several times as much, and would not show.
        stroke.setCapStyle(Qt.PenCapStyle.SquareCap)
    painter.setPen(stroke)
    painter.drawLines(lines(segments[np.abs(segments[:, 1] - segments[:, 0]).sum(axis=1) > 0.01]))


def draw_picker(painter: QPainter, at: QPointF, colour: str) -> None:
    painter.setPen(pen(faded(colour, 0.35), 7))
    painter.drawEllipse(at, 11, 11)
    painter.setPen(pen(colours().surface, 1.5))
    painter.setBrush(QColor(colour))
    painter.drawEllipse(at, 11, 11)
    icon("walk", "on_accent").paint(painter, QRectF(at.x() - 8, at.y() - 8, 16, 16).toRect())
