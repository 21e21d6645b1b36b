"""A report's figures on paper."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from gui.canvas.painting import lines, pen, polygon
from gui.canvas.viewport import Viewport, bounds_of
from gui.day.heat import HeatLayer
from gui.exporting.paper import RIGHT, Paper
from gui.floor.labels import Labels
from gui.floor.tour import TourLayer
from gui.theme import LIGHT
from lanewise.project.memo import memoised
from lanewise.reports.report import Bars, HeatMap, RouteMap
from lanewise.warehouse.floor.geometry import Floor
from lanewise.warehouse.floor.racks import racks_of
from solvers.arrays import Floats

_TALL = 1.5
_TALLEST_MAP = 250
_MAP_MARGIN = 16
_MAP_DETAIL = 1.6
"""The canvas gets this many pixels to a point, which makes its lines and labels finer on paper."""
_HEAT_SCALE = 14
"""The height that a heat map's scale takes above the plan."""
_BAR_ROW = 18


def draw_route_map(paper: Paper, figure: RouteMap) -> None:
    floor = _in_landscape(figure.floor)
    with _plan(paper, floor) as view:
        tour = TourLayer(floor, figure.tour)
        tour.paint(paper.painter, view)
        for start in tour.segments(view)[:1, 0]:
            _mark_start(paper.painter, start)


def draw_heat_map(paper: Paper, figure: HeatMap) -> None:
    floor = _in_landscape(figure.floor)
    heat = figure.measure(floor)
    paper.paragraph(heat.title, bold=True)
    with _plan(paper, floor, _HEAT_SCALE) as view:
        HeatLayer(floor, heat).paint(paper.painter, view)


@contextmanager
def _plan(paper: Paper, floor: Floor, headroom: float = 0) -> Iterator[Viewport]:
    """Draw the aisles and racks, and leave the painter set for drawing on them."""
    painter, corners = paper.painter, racks_of(floor).runs.reshape(-1, 2)
    bounds = bounds_of(np.concatenate([floor.layout.xy, corners])) or QRectF()
    height = min(paper.width * bounds.height() / (bounds.width() or 1) + 3 * _MAP_MARGIN, _TALLEST_MAP)
    view = Viewport(width=paper.width * _MAP_DETAIL, height=height * _MAP_DETAIL)
    view, height = view.fitted(bounds, _MAP_MARGIN * _MAP_DETAIL), height + headroom
    view = replace(view, height=height * _MAP_DETAIL).panned(QPointF(0, headroom * _MAP_DETAIL / 2))
    paper.make_room(height)
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setClipRect(QRectF(0, paper.y, paper.width, height))
    painter.translate(0, paper.y)
    painter.scale(1 / _MAP_DETAIL, 1 / _MAP_DETAIL)
    _draw_floor(painter, floor, view)
    yield view
    painter.restore()
    paper.y += height


@memoised()
def _in_landscape(floor: Floor) -> Floor:
    """A tall plan is given a quarter turn, to use the width of the page."""
    layout = floor.walkways.layout
    width, height = np.ptp(layout.xy, axis=0)
    if height <= _TALL * width:
        return floor
    turned = replace(layout, xy=layout.xy[:, ::-1] * (1, -1))
    return replace(floor, walkways=replace(floor.walkways, layout=turned))


def _draw_floor(painter: QPainter, floor: Floor, view: Viewport) -> None:
    racks = racks_of(floor)
    painter.setPen(pen(LIGHT.window, max(racks.walkway_width * view.scale, 1)))
    painter.drawLines(lines(view.to_screen(floor.walkways.segments())))
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(LIGHT.rack))
    for run in view.to_screen(racks.runs):
        painter.drawConvexPolygon(polygon(run))
    Labels(floor, racks).paint_aisles(painter, view)


def _mark_start(painter: QPainter, at: Floats) -> None:
    painter.setPen(pen("black", 2))
    painter.setBrush(Qt.GlobalColor.white)
    painter.drawRect(QRectF(QPointF(*(at - 5)), QPointF(*(at + 5))))


def draw_bars(paper: Paper, figure: Bars) -> None:
    names = min(max(map(paper.text_width, figure.values), default=0) + 10, paper.width / 3)
    scale = (paper.width - names - 80) / (max(figure.values.values(), default=0) or 1)
    if figure.title:
        paper.make_room(_BAR_ROW * (len(figure.values) + 1))
        paper.paragraph(figure.title, bold=True)
    for name, value in figure.values.items():
        paper.make_room(_BAR_ROW)
        bar = QRectF(names, paper.y + 3, max(value * scale, 0.5), _BAR_ROW - 6)
        paper.painter.fillRect(bar, QColor(LIGHT.accent))
        paper.write(QRectF(0, paper.y, names - 6, _BAR_ROW), name, align=RIGHT)
        paper.write(QRectF(bar.right() + 6, paper.y, 74, _BAR_ROW), figure.field.shown(value))
        paper.y += _BAR_ROW
