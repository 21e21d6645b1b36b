"""A selection as it is drawn: where it stands, and as a ghost where it is being moved to.

It is orange, since the tour is blue.
"""

from collections.abc import Callable

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from gui.canvas.painting import lines, pen
from gui.canvas.viewport import Viewport, bounds_of
from gui.floor_plan.drawing_aids import picture_corners
from gui.floor_plan.marks import paint_bays
from gui.layout.hits import note_plate
from gui.theme import colours, faded
from lanewise.project.project import Project
from lanewise.project.tables.drawing import NOTES, PICTURE, WALLS, ZONES
from lanewise.project.tables.warehouse import DEPOTS, JUNCTIONS, LOCATIONS
from lanewise.warehouse.floor_plan.geometry import NOWHERE, Points, floor_of
from lanewise.warehouse.floor_plan.racks import racks_of
from lanewise.warehouse.layout.geometry import Motion, wall_ends, zone_corners
from lanewise.warehouse.layout.selection import Selection
from solvers.arrays import Floats

_MOST_SHAPES = 400
"""With more than this in view, shapes are drawn more cheaply."""


class Outline:
    def __init__(self, project: Project, selection: Selection, storey: int = 0) -> None:
        floor = floor_of(project)
        walkways, racks = floor.walkways, racks_of(floor.on(storey))
        junctions, numbers = walkways.junctions(), selection.aisle_numbers(project)
        self._is_moved = np.zeros(len(junctions), np.bool_)
        self._is_moved[[walkways.junction_index[code] for code in selection.junction_codes(project)]] = True
        self._walkway_width = racks.walkway_width
        self._junctions, self._ends = junctions, floor.layout.ends
        rings = [zone_corners(project.zones[row]) for row in selection[ZONES]]
        if selection[PICTURE]:
            rings.append(picture_corners(project))
        strokes = [wall_ends(project.walls[row]) for row in selection[WALLS]]
        strokes += [(ring[at - 1], ring[at]) for ring in rings for at in range(len(ring))]
        self._aisles, self._aids = walkways.ends()[numbers], np.array(strokes, np.complex128).reshape(-1, 2)
        self._runs = _complex(
            racks.runs[self._is_moved[walkways.on(storey).layout.ends[racks.aisle_of]].all(axis=1)]
        )
        bays = np.unique(racks.bay_of[list(selection[LOCATIONS])])
        self._bays = _complex(racks.bays[bays[bays != NOWHERE]])
        self._dots = junctions[list(selection[JUNCTIONS])]
        depots = (project.depots[row].junction for row in selection[DEPOTS])
        self._depots = junctions[
            [walkways.junction_index[at] for at in depots if at in walkways.junction_index]
        ]
        self._notes = [project.notes[row] for row in selection[NOTES]]
        notes = [complex(note.x, note.y) for note in self._notes]
        self.anchors: Points = np.concatenate([junctions[self._is_moved], self._aids.ravel(), notes])
        """The points by which the selection can be snapped."""
        self.bounds: QRectF | None = bounds_of(_plain(np.concatenate([self.anchors, self._bays.ravel()])))

    @property
    def middle(self) -> complex:
        return complex(self.bounds.center().x(), self.bounds.center().y()) if self.bounds is not None else 0j

    def paint(self, painter: QPainter, view: Viewport, opacity: float = 1.0) -> None:
        painter.setOpacity(opacity)
        self._paint(painter, view, lambda points: points)
        painter.setOpacity(1)

    def paint_ghost(self, painter: QPainter, view: Viewport, motion: Motion) -> None:
        """Draw the selection where it would go, with its racks and the aisles that would stretch."""
        junctions = np.where(self._is_moved, motion(self._junctions), self._junctions)
        _stroke(painter, view, junctions[self._ends[self._is_moved[self._ends].any(axis=1)]], 1)
        _fill(painter, view, motion(self._runs), 0.2)
        self._paint(painter, view, motion)

    def _paint(self, painter: QPainter, view: Viewport, place: Callable[[Points], Points]) -> None:
        theme = colours()
        width = min(max(self._walkway_width * view.scale * 0.7, 4), 22)
        opacity = 0.4 if width > 8 else 0.9  # So that an aisle's name shows through.
        _stroke(painter, view, place(self._aisles), width, opacity)
        _stroke(painter, view, place(self._aids), 2.5)
        _fill(painter, view, place(self._bays), 0.4)
        painter.setPen(pen(theme.highlight, 2))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for note, at in zip(
            self._notes, place(self.anchors[len(self.anchors) - len(self._notes) :]), strict=True
        ):
            painter.drawRoundedRect(note_plate(note.note, view.pixel(at)), 4, 4)
        for x, y in view.to_screen(_plain(place(self._depots))).tolist():
            painter.drawRoundedRect(QRectF(x - 14, y - 14, 28, 28), 7, 7)
        dots = _plain(place(self._dots))
        if len(dots := view.to_screen(dots[view.sees(dots[:, None], 6)])) <= _MOST_SHAPES:
            painter.setBrush(QColor(theme.surface))
            for x, y in dots.tolist():
                painter.drawEllipse(QRectF(x - 4.5, y - 4.5, 9, 9))


def _complex(points: Floats) -> Points:
    return np.asarray(points @ (1, 1j))


def _plain(points: Points) -> Floats:
    return np.stack([points.real, points.imag], axis=-1)


def _stroke(painter: QPainter, view: Viewport, segments: Points, width: float, opacity: float = 1.0) -> None:
    shown = _plain(segments)[view.sees(_plain(segments))]
    stroke = pen(faded(colours().highlight, opacity), width)
    stroke.setCapStyle(Qt.PenCapStyle.FlatCap)
    painter.setPen(stroke if len(shown) <= _MOST_SHAPES else QColor(colours().highlight))
    painter.drawLines(lines(view.to_screen(shown)))


def _fill(painter: QPainter, view: Viewport, shapes: Points, opacity: float) -> None:
    shown = _plain(shapes)[view.sees(_plain(shapes))]
    if len(shown) <= _MOST_SHAPES:
        paint_bays(painter, view, shown, colours().highlight, opacity)
        return
    shown = view.to_screen(shown[:: 1 + len(shown) // (10 * _MOST_SHAPES)])
    painter.setPen(faded(colours().highlight, 0.8))
    painter.drawLines(lines(np.stack([shown[:, 0] + shown[:, 3], shown[:, 1] + shown[:, 2]], axis=1) / 2))
