"""Every picker on the floor at once."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF
from PySide6.QtGui import QColor, QPainter

from gui.canvas.painting import draw_centred, pen, set_text_size
from gui.canvas.viewport import Viewport
from gui.floor_plan.tour import draw_path
from gui.floor_plan.walk import WalkLine
from gui.theme import colours, faded
from lanewise.project.tables.warehouse_settings import WarehouseSettings
from lanewise.warehouse.day.roster import Assignment, Roster
from lanewise.warehouse.floor_plan.geometry import Floor
from lanewise.warehouse.routing.timeline import Timeline
from solvers.arrays import Floats

_RADIUS = 9
_TRAIL_POINTS = 6
_LANE_GAP = 3
_APART = 2 * _RADIUS + 4
_HONEYCOMB = np.add.outer(np.arange(-3, 4), np.arange(-3, 4) * np.exp(1j * np.pi / 3)).ravel()
_SPOTS = _APART * _HONEYCOMB[np.abs(_HONEYCOMB).round(6).argsort(kind="stable")]
"""Where a disc may stand around its picker, as x + yi, the nearest first."""


def picker_colour(picker: int) -> str:
    return colours().series[(picker - 1) % len(colours().series)]


def spread(points: Sequence[Floats]) -> list[QPointF]:
    """For each point, the nearest spot where its disc covers no earlier one, as long as any is free."""
    placed = np.empty(len(points), np.complex128)
    for number, (x, y) in enumerate(points):
        spots, earlier = complex(x, y) + _SPOTS, placed[:number]
        near = earlier[np.abs(earlier - spots[0]) < abs(_SPOTS[-1]) + _APART][: 2 * len(_SPOTS)]
        placed[number] = spots[(np.abs(spots[:, None] - near) > _APART - 0.5).all(axis=1).argmax()]
    return [QPointF(spot.real, spot.imag) for spot in placed.tolist()]


class _Walk(NamedTuple):
    assignment: Assignment
    view: Viewport
    line: WalkLine
    segments: Floats
    timeline: Timeline


class PickersLayer:
    """A numbered disc for each picker, and the last stretches that they walked.

    A late tour has a red ring.
    """

    def __init__(self, floor: Floor, roster: Roster, settings: WarehouseSettings) -> None:
        self._floor, self._roster, self._settings = floor, roster, settings
        self._walks: dict[int, _Walk] = {}
        self.time = 0.0
        self.followed: int | None = None
        """The picker whose tour is drawn from its start, and stronger."""

    def trails(self, view: Viewport) -> list[tuple[Assignment, Floats]]:
        """Return each picker's trail in pixels. It ends where the picker stands."""
        trails = []
        for assignment in self._roster.under_way(self.time):
            walk = self._walk(assignment, view)
            distance = walk.timeline.distance_walked(self.time - assignment.start)
            points = walk.line.up_to(walk.segments, distance)
            if len(points) and walk.line.storey_at(distance) == view.storey:
                is_followed = assignment.picker == self.followed
                trails.append((assignment, points if is_followed else points[-_TRAIL_POINTS:]))
        return trails

    def paint(self, painter: QPainter, view: Viewport) -> None:
        trails = self.trails(view)
        discs = spread([points[-1] for _, points in trails])
        for (assignment, points), at in zip(trails, discs, strict=True):
            path = np.vstack([points, (at.x(), at.y())])
            width = 5 if assignment.picker == self.followed else 2
            draw_path(painter, view, path, picker_colour(assignment.picker), width)
        set_text_size(painter, 11, bold=True)
        for (assignment, _), at in zip(trails, discs, strict=True):
            if assignment.number in self._roster.late_tours:
                painter.setPen(pen(colours().error, 2))
                painter.setBrush(faded(colours().error, 0.2))
                painter.drawEllipse(at, _RADIUS + 4, _RADIUS + 4)
            painter.setPen(pen(picker_colour(assignment.picker), 3))
            painter.setBrush(QColor(colours().surface))
            painter.drawEllipse(at, _RADIUS, _RADIUS)
            painter.setPen(QColor(colours().text))
            draw_centred(painter, at.x(), at.y(), str(assignment.picker))

    def _walk(self, assignment: Assignment, view: Viewport) -> _Walk:
        walk = self._walks.get(assignment.picker)
        if walk is None or walk.assignment is not assignment or walk.view != view:
            line, timeline = (
                WalkLine(self._floor.walkways, assignment.tour),
                Timeline(assignment.tour, self._settings),
            )
            walk = _Walk(assignment, view, line, line.segments(view, _LANE_GAP), timeline)
            self._walks[assignment.picker] = walk
        return walk
