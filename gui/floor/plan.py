"""The building: racks, walkways, depots and their labels, in more detail as one zooms in."""

import math

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from gui.canvas.painting import draw_arrowheads, draw_centred, draw_tag, lines, pen, polygon, set_text_size
from gui.canvas.viewport import Viewport
from gui.theme import colours, faded, icon
from lanewise.project import Project
from lanewise.warehouse.floor import floor_of
from lanewise.warehouse.racks import racks_of
from solvers.arrays import Floats

_DIVIDERS_FROM = 5
_LABELS_FROM = 26
"""The width of a bay in pixels from which it gets each detail."""


class PlanLayer:
    def __init__(self, project: Project) -> None:
        self.floor = floor_of(project)
        self.racks = racks_of(self.floor)
        self._segments = self.floor.walkways.segments()
        junctions = self.floor.walkways.junction_index
        self._depots = [(code, junctions[at]) for code, at in project.depots if at in junctions]
        widths = np.hypot(*(self.racks.bays[:, 1] - self.racks.bays[:, 0]).T)
        self._bay_width = float(np.median(widths)) if len(widths) else 0.0

    def paint(self, painter: QPainter, view: Viewport) -> None:
        width = self._bay_width * view.scale
        bays = (
            np.flatnonzero(view.sees(self.racks.bays)) if width >= _DIVIDERS_FROM else np.zeros(0, np.int64)
        )
        self._paint_racks(painter, view, view.to_screen(self.racks.bays[bays]))
        self._paint_walkways(painter, view)
        if (
            min(width, self.racks.depth * view.scale) >= 11
            and max(width, self.racks.depth * view.scale) >= _LABELS_FROM
        ):
            self._paint_bay_labels(painter, view, bays.tolist())
        self._paint_depots(painter, view)

    def _paint_racks(self, painter: QPainter, view: Viewport, bays: Floats) -> None:
        theme, runs = colours(), self.racks.runs
        edge = pen(theme.rack_edge)
        painter.setPen(edge if self.racks.depth * view.scale >= 4 else Qt.PenStyle.NoPen)
        painter.setBrush(QColor(theme.rack))
        for run in view.to_screen(runs[view.sees(runs)]):
            painter.drawConvexPolygon(polygon(run))
        if len(bays):
            dividers = np.concatenate([bays[:, (0, 3)], bays[:, (1, 2)]]).reshape(-1, 4).round(1)
            painter.setPen(edge)
            painter.drawLines(lines(np.unique(dividers, axis=0)))

    def _paint_walkways(self, painter: QPainter, view: Viewport) -> None:
        theme, layout = colours(), self.floor.layout
        width = max(self.racks.walkway_width * view.scale - 1, 1.0)
        seen = view.sees(self._segments, width)
        segments = view.to_screen(self._segments)
        walkway = pen(theme.walkway, width)
        walkway.setCapStyle(Qt.PenCapStyle.SquareCap)
        painter.setPen(walkway)
        painter.drawLines(lines(segments[seen]))
        painter.setPen(pen(faded(theme.error, 0.6), min(max(width / 4, 1.5), 4), Qt.PenStyle.DashLine))
        painter.drawLines(lines(segments[seen & layout.closed]))
        if width >= 4:
            draw_arrowheads(painter, segments[seen & layout.one_way], min(width / 2.5, 9), theme.rack_edge)

    def _paint_bay_labels(self, painter: QPainter, view: Viewport, bays: list[int]) -> None:
        codes: dict[int, list[str]] = {bay: [] for bay in bays}
        for location in np.flatnonzero(np.isin(self.racks.bay_of, bays)).tolist():
            codes[int(self.racks.bay_of[location])].append(self.floor.locations[location].location)
        painter.setPen(QColor(colours().text))
        for bay, corners in zip(bays, view.to_screen(self.racks.bays[bays]), strict=True):
            _draw_bay_label(painter, corners, codes[bay])

    def _paint_depots(self, painter: QPainter, view: Viewport) -> None:
        set_text_size(painter, 11, bold=True)
        for code, junction in self._depots:
            x, y = view.to_screen(self.floor.layout.xy[junction])
            plate = QRectF(x - 11, y - 11, 22, 22)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(colours().text))
            painter.drawRoundedRect(plate, 5, 5)
            icon("package-variant-closed", "surface").paint(painter, plate.adjusted(3, 3, -3, -3).toRect())
            draw_tag(painter, x, y + 22, code)


def _draw_bay_label(painter: QPainter, corners: Floats, codes: list[str]) -> None:
    """Along the bay's longer side: every level's code if there is room, or else what they share."""
    along, across = sorted(
        (corners[1] - corners[0], corners[3] - corners[0]), key=lambda edge: -math.hypot(*edge)
    )
    length, height = math.hypot(*along), math.hypot(*across)
    size = min(max(length / 5.5, 8), 12)
    fits_all = len(codes) == 1 or len(codes) * size * 1.4 <= height
    text = "\n".join(codes) if fits_all else _shared_start(codes)
    set_text_size(painter, size)
    if painter.fontMetrics().size(0, text).width() <= length:
        painter.save()
        painter.translate(*corners.mean(axis=0))
        painter.rotate((math.degrees(math.atan2(along[1], along[0])) + 90.5) % 180 - 90.5)
        draw_centred(painter, 0, 0, text)
        painter.restore()


def _shared_start(codes: list[str]) -> str:
    """A-01 for A-01-1 and A-01-2."""
    size = next((at for at, letters in enumerate(zip(*codes, strict=False)) if len(set(letters)) > 1), None)
    return codes[0][:size].rstrip("-._/ ") or codes[0]
