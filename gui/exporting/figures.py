"""A report's figures on paper."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from gui.canvas.painting import lines, pen, polygon
from gui.canvas.viewport import Viewport, bounds_of
from gui.exporting.paper import RIGHT, Paper
from gui.floor.tour import TourLayer
from gui.theme import LIGHT
from lanewise.memo import memoised
from lanewise.reports.report import Bars, RouteMap
from lanewise.warehouse.floor import Floor
from lanewise.warehouse.racks import racks_of
from solvers.arrays import Floats

_TALL = 1.5
_TALLEST_MAP = 250
_MAP_MARGIN = 16
_MAP_DETAIL = 1.6
"""The canvas's pixels to a point, which makes its lines and labels finer on paper."""
_BAR_ROW = 18


def draw_route_map(paper: Paper, figure: RouteMap) -> None:
    painter, figure = paper.painter, replace(figure, floor=_lying_down(figure.floor))
    bounds = bounds_of(figure.floor.layout.xy) or QRectF()
    height = min(paper.width * bounds.height() / (bounds.width() or 1) + 3 * _MAP_MARGIN, _TALLEST_MAP)
    paper.make_room(height)
    view = Viewport(width=paper.width * _MAP_DETAIL, height=height * _MAP_DETAIL)
    view = view.fitted(bounds, _MAP_MARGIN * _MAP_DETAIL)
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setClipRect(QRectF(0, paper.y, paper.width, height))
    painter.translate(0, paper.y)
    painter.scale(1 / _MAP_DETAIL, 1 / _MAP_DETAIL)
    _draw_tour(painter, figure, view)
    painter.restore()
    paper.y += height


@memoised()
def _lying_down(floor: Floor) -> Floor:
    """A tall plan is given a quarter turn, to use the width of the page."""
    layout = floor.walkways.layout
    width, height = np.ptp(layout.xy, axis=0)
    if height <= _TALL * width:
        return floor
    turned = replace(layout, xy=layout.xy[:, ::-1] * (1, -1))
    return replace(floor, walkways=replace(floor.walkways, layout=turned))


def _draw_tour(painter: QPainter, figure: RouteMap, view: Viewport) -> None:
    painter.setPen(pen(LIGHT.line))
    painter.drawLines(lines(view.to_screen(figure.floor.walkways.segments())))
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(LIGHT.rack))
    for run in view.to_screen(racks_of(figure.floor).runs):
        painter.drawConvexPolygon(polygon(run))
    tour = TourLayer(figure.floor, figure.tour)
    tour.paint(painter, view)
    for start in tour.segments(view)[:1, 0]:
        _mark_start(painter, start)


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
