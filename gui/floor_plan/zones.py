"""The zones of one storey: the rectangles that were drawn, and the racks whose rows name a zone."""

import numpy as np
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPolygonF

from gui.canvas.painting import draw_tag, pen, polygon, set_text_size
from gui.canvas.viewport import Viewport
from gui.theme import colours, faded
from lanewise.project.project import Project
from lanewise.project.tables.drawing import ZONES
from lanewise.project.tables.warehouse import LOCATIONS
from lanewise.warehouse.floor_plan.geometry import NOWHERE
from lanewise.warehouse.floor_plan.racks import Racks
from lanewise.warehouse.layout.geometry import zone_corners
from lanewise.warehouse.layout.selection import aids_on
from solvers.arrays import Floats, Ints


class Zones:
    """A zone has the same colour wherever its name stands."""

    def __init__(self, project: Project, storey: int, racks: Racks) -> None:
        self._drawn = list(aids_on(project, ZONES, storey).values())
        cells = project.values(LOCATIONS, LOCATIONS.column("zone"))
        named = sorted(set(cells) - {""}) if any(cells) else []
        self._names = list(dict.fromkeys([*(zone.zone for zone in project.zones), *named]))
        self._racks: dict[str, Floats] = {}
        if named:
            number = {name: self._names.index(name) for name in named}
            shapes, zones = _stretches(racks, np.array([number.get(cell, NOWHERE) for cell in cells]))
            self._racks = {name: shapes[zones == number[name]] for name in named if number[name] in zones}

    def paint_areas(self, painter: QPainter, view: Viewport) -> None:
        for zone in self._drawn:
            painter.setPen(pen(faded(self._colour(zone.zone), 0.7)))
            painter.setBrush(faded(self._colour(zone.zone), 0.13))
            painter.drawConvexPolygon(QPolygonF([view.pixel(corner) for corner in zone_corners(zone)]))

    def paint_racks(self, painter: QPainter, view: Viewport) -> None:
        painter.setPen(Qt.PenStyle.NoPen)
        for name, shapes in self._racks.items():
            painter.setBrush(faded(self._colour(name), 0.3))
            for corners in view.to_screen(shapes[view.sees(shapes)]):
                painter.drawConvexPolygon(polygon(corners))

    def paint_names(self, painter: QPainter, view: Viewport) -> None:
        set_text_size(painter, 12, bold=True)
        painter.setPen(QColor(colours().muted))
        width_of = painter.fontMetrics().horizontalAdvance
        for zone in self._drawn:
            corner = min(map(view.pixel, zone_corners(zone)), key=lambda at: at.x() + 2 * at.y())
            if width_of(zone.zone) + 12 <= (zone.width or 0) * view.scale:
                painter.drawText(corner + QPointF(6, 16), zone.zone)
        for name in sorted(self._racks.keys() - {zone.zone for zone in self._drawn}):
            corners = view.to_screen(self._racks[name]).reshape(-1, 2)
            (left, top), right = corners.min(axis=0), corners[:, 0].max()
            if width_of(name) <= right - left + 24:
                draw_tag(painter, (left + right) / 2, top - 10, name)

    def _colour(self, name: str) -> str:
        return colours().series[self._names.index(name) % len(colours().series)]


def _stretches(racks: Racks, zone_of_location: Ints) -> tuple[Floats, Ints]:
    """Join the neighbouring bays of one zone, and return those shapes with their zones."""
    zones, is_placed = np.full(len(racks.bays), NOWHERE), racks.bay_of != NOWHERE
    np.maximum.at(zones, racks.bay_of[is_placed], zone_of_location[is_placed])
    first = np.flatnonzero(np.diff(zones, prepend=-2) | np.diff(racks.run_of, prepend=-1))
    last = np.append(first[1:], len(zones))[: len(first)] - 1
    shapes = racks.bays[first]
    shapes[:, 1:3] = racks.bays[last, 1:3]
    return shapes, zones[first]
