"""The building: walkways, racks, depots and drawing aids, in more detail as one zooms in."""

from dataclasses import replace
from functools import cached_property
from itertools import compress

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter

from gui.canvas.painting import draw_arrowheads, draw_tag, lines, path_of, pen, polygon, set_text_size
from gui.canvas.viewport import Viewport, bounds_of
from gui.floor_plan.drawing_aids import aid_points, paint_picture, paint_walls_and_texts
from gui.floor_plan.labels import Labels
from gui.floor_plan.stairs import paint_stairs
from gui.floor_plan.storeys import WORDS_FROM
from gui.floor_plan.zones import Zones
from gui.theme import colours, faded, icon
from lanewise.project.project import Project
from lanewise.project.tables.drawing import DRAWING_TABLES
from lanewise.project.tables.warehouse import AISLES, DEPOTS, JUNCTIONS, LOCATIONS
from lanewise.warehouse.floor_plan.geometry import NOWHERE, floor_of
from lanewise.warehouse.floor_plan.racks import racks_of
from solvers.arrays import Flags, Floats, Ints

_DRAWN = (JUNCTIONS, AISLES, LOCATIONS, DEPOTS, *DRAWING_TABLES)
_DIVIDERS_FROM = 5
"""Bays are told apart once a bay is this many pixels wide and a rack as deep."""
_DEPOT_REACH = 150
"""A depot's name may reach this many pixels into the view."""


class PlanLayer:
    """The plan of one storey."""

    def __init__(self, project: Project, storey: int = 0) -> None:
        self._project, self.storey = project, storey
        self.building = floor_of(project)
        self.floor = self.building.on(storey)
        self.racks = racks_of(self.floor)
        self.is_here = self.floor.walkways.junction_storey == storey
        """For each junction, whether it is on this storey."""
        self._zones = Zones(project, storey, self.racks)
        self._segments = self.floor.walkways.segments()
        self._labels = Labels(self.floor, self.racks)
        junctions = self.floor.walkways.junction_index
        self._depots = [
            (code, junctions[at])
            for code, at in project.depots
            if at in junctions and self.is_here[junctions[at]]
        ]
        self.depot_junctions = np.array([junction for _, junction in self._depots], np.int64)
        widths = np.hypot(*(self.racks.bays[:, 1] - self.racks.bays[:, 0]).T)
        self._bay_width = float(np.median(widths)) if len(widths) else 0.0

    def shows(self, project: Project) -> bool:
        return all(project.rows(table) is self._project.rows(table) for table in _DRAWN)

    @cached_property
    def bounds(self) -> QRectF | None:
        parts = (
            self.floor.layout.xy[self.is_here],
            self.racks.runs.reshape(-1, 2),
            aid_points(self._project, self.storey),
        )
        return bounds_of(np.concatenate(parts))

    def paint(self, painter: QPainter, view: Viewport) -> None:
        view = replace(view, storey=self.storey)
        paint_picture(painter, view, self._project)
        self._paint_walkways(painter, view)
        self._zones.paint_areas(painter, view)
        runs = view.sees(self.racks.runs)
        self._paint_runs(painter, view, runs)
        self._zones.paint_racks(painter, view)
        if min(self._bay_width, self.racks.depth) * view.scale >= _DIVIDERS_FROM:
            bays = np.flatnonzero(runs[self.racks.run_of])
            bays = bays[view.sees(self.racks.bays[bays])]
            self._paint_bays(painter, view, bays)
            self._labels.paint_bays(painter, view, bays, self._bay_width)
        self._labels.paint_aisles(painter, view)
        paint_walls_and_texts(painter, view, self._project, self.racks.walkway_width / 7)
        if view.width >= WORDS_FROM:
            self._zones.paint_names(painter, view)
        paint_stairs(painter, view, self.building)
        self._paint_depots(painter, view)

    def paint_faintly(self, painter: QPainter, view: Viewport) -> None:
        """Paint only the aisles and racks, as they show through from the storey above."""
        painter.setOpacity(0.4)
        painter.setPen(pen(colours().muted, 1, Qt.PenStyle.DashLine))
        painter.drawLines(lines(view.to_screen(self._segments[view.sees(self._segments)])))
        self._paint_runs(painter, view, view.sees(self.racks.runs))

    def _paint_walkways(self, painter: QPainter, view: Viewport) -> None:
        theme, layout = colours(), self.floor.layout
        width = max(self.racks.walkway_width * view.scale, 1.0)
        seen = view.sees(self._segments, width)
        segments = view.to_screen(self._segments)
        is_aligned = _is_axis_aligned(segments)
        low, high = segments.min(axis=1) - width / 2, segments.max(axis=1) + width / 2
        _fill_boxes(painter, view, low[seen & is_aligned], high[seen & is_aligned], QColor(theme.walkway))
        painter.setPen(pen(theme.walkway, width))
        painter.drawLines(lines(segments[seen & ~is_aligned]))
        painter.setPen(pen(faded(theme.error, 0.6), min(max(width / 4, 1.5), 4), Qt.PenStyle.DashLine))
        painter.drawLines(lines(segments[seen & layout.closed]))
        if width >= 4:
            draw_arrowheads(painter, segments[seen & layout.one_way], min(width / 2.5, 9), theme.rack_edge)

    def _paint_runs(self, painter: QPainter, view: Viewport, seen: Flags) -> None:
        theme, runs = colours(), view.to_screen(self.racks.runs[seen])
        is_aligned = _is_axis_aligned(runs)
        has_edges = self.racks.depth * view.scale >= 4
        fill = QColor(theme.rack) if has_edges else faded(theme.rack_edge, 0.6)
        first, opposite = runs[is_aligned, 0], runs[is_aligned, 2]
        _fill_boxes(painter, view, np.minimum(first, opposite), np.maximum(first, opposite), fill)
        for run in runs[~is_aligned]:
            painter.drawConvexPolygon(polygon(run))
        if has_edges:
            _hairlines(painter, np.stack([runs, np.roll(runs, 1, axis=1)], axis=2).reshape(-1, 2, 2))

    def _paint_bays(self, painter: QPainter, view: Viewport, bays: Ints) -> None:
        shapes = view.to_screen(self.racks.bays[bays])
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QBrush(QColor(colours().rack_edge), Qt.BrushStyle.BDiagPattern))
        for corners in shapes[~self._is_pickable[bays]]:
            painter.drawConvexPolygon(polygon(corners))
        is_last = np.ones(len(bays), np.bool_)
        is_last[:-1] = np.abs(shapes[1:, 0] - shapes[:-1, 1]).sum(axis=1) > 0.5
        _hairlines(painter, np.concatenate([shapes[:, (0, 3)], shapes[is_last][:, (1, 2)]]))

    @cached_property
    def _is_pickable(self) -> Flags:
        """For each bay, whether any of its levels is pickable."""
        flags = np.frombuffer(bytes(self._project.values(LOCATIONS, LOCATIONS.column("pickable"))), np.bool_)
        bays = self.racks.bay_of[flags & (self.racks.bay_of != NOWHERE)]
        return np.bincount(bays, minlength=len(self.racks.bays)) > 0

    def _paint_depots(self, painter: QPainter, view: Viewport) -> None:
        set_text_size(painter, 11, bold=True)
        seen = view.sees(self.floor.layout.xy[self.depot_junctions, None], _DEPOT_REACH)
        for code, junction in compress(self._depots, seen):
            x, y = view.to_screen(self.floor.layout.xy[junction])
            plate = QRectF(x - 11, y - 11, 22, 22)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(colours().text))
            painter.drawRoundedRect(plate, 5, 5)
            icon("package-variant-closed", "surface").paint(painter, plate.adjusted(3, 3, -3, -3).toRect())
            draw_tag(painter, x, y + 22, code)


def _is_axis_aligned(shapes: Floats) -> Flags:
    """Whether the first edge of each shape is level or upright."""
    across, down = np.abs(shapes[:, 1] - shapes[:, 0]).T
    return np.asarray(np.minimum(across, down) < 0.01)


def _fill_boxes(painter: QPainter, view: Viewport, low: Floats, high: Floats, colour: QColor) -> None:
    """Fill upright rectangles, which Qt does many times faster than any other shape. The brush stays set."""
    low, high = (corner.clip(-2, (view.width + 2, view.height + 2)) for corner in (low, high))
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(colour)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    painter.drawRects(list(map(QRectF, *low.T.tolist(), *(high - low).clip(min=1).T.tolist())))
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)


def _hairlines(painter: QPainter, segments: Floats) -> None:
    """Draw hairlines. Level and upright ones are not smoothed, which keeps them crisp."""
    is_aligned = _is_axis_aligned(segments)
    painter.setPen(QColor(colours().rack_edge))
    for is_smooth in (False, True):
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, is_smooth)
        if len(some := segments[is_aligned != is_smooth]):
            painter.strokePath(path_of(some), painter.pen())
