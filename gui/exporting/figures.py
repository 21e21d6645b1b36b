"""A report's figures on paper."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from gui.canvas.painting import draw_centred, lines, pen, polygon, set_text_size
from gui.canvas.viewport import Viewport, bounds_of
from gui.day.heat import heat_layers
from gui.exporting.paper import BODY, RIGHT, Paper
from gui.floor_plan.labels import Labels
from gui.floor_plan.stairs import paint_stairs
from gui.floor_plan.tour import TourLayer
from gui.floor_plan.walk import WalkLine
from gui.theme import LIGHT
from lanewise.project.memo import memoised
from lanewise.reports.report import Bars, HeatMap, RouteMap
from lanewise.warehouse.floor_plan.geometry import Floor
from lanewise.warehouse.floor_plan.racks import racks_of
from lanewise.warehouse.floor_plan.storeys import title_of
from solvers.arrays import Floats

_TALL = 1.5
_TALLEST_MAP = 250
_MAP_MARGIN = 10
_MAP_DETAIL = 1.6
"""The canvas gets this many pixels to a point, which makes its lines and labels finer on paper."""
_HEAT_SCALE = 20
"""The height that a heat map's scale takes above the plan."""
_STOREY_TITLE = 12
_BAR_ROW = 18


def route_map_height(figure: RouteMap, width: float) -> float:
    """The height beyond which a map of this width would gain nothing."""
    floor = _in_landscape(figure.floor)
    storeys = WalkLine(floor.walkways, figure.tour).storeys
    title = _STOREY_TITLE if len(floor.walkways.storeys) > 1 else 0
    return min(_natural_height(floor, width / max(len(storeys), 1)) + title, _TALLEST_MAP)


def draw_route_map(paper: Paper, figure: RouteMap, box: QRectF) -> None:
    """Draw the storeys that the tour touches side by side."""
    floor = _in_landscape(figure.floor)
    tour = TourLayer(floor, figure.tour)
    storeys = tour.line.storeys or [0]
    width = box.width() / len(storeys)
    for place, storey in enumerate(storeys):
        frame, title = (
            QRectF(box.left() + place * width, box.top(), width, box.height()),
            _storey_title(floor, storey),
        )
        with _plan(paper, floor, storey, frame, _STOREY_TITLE if title else 0) as view:
            set_text_size(paper.painter, BODY * _MAP_DETAIL, bold=True)
            paper.painter.setPen(QColor("black"))
            draw_centred(paper.painter, view.width / 2, _STOREY_TITLE * _MAP_DETAIL / 2, title)
            paint_stairs(paper.painter, view, floor, on_paper=True)
            tour.paint(paper.painter, view)
            if tour.line.storey_at(0) == storey:
                _mark_start(paper.painter, tour.segments(view)[0, 0])


def draw_heat_map(paper: Paper, figure: HeatMap) -> None:
    floor = _in_landscape(figure.floor)
    for storey, layer in enumerate(heat_layers(floor, figure.measure)):
        if floor.on(storey).walkways.aisle_codes:
            height = min(_natural_height(floor, paper.width), _TALLEST_MAP) + _HEAT_SCALE
            paper.make_room(height + _BAR_ROW)
            paper.paragraph(
                " · ".join(filter(None, [layer.heat.title, _storey_title(floor, storey)])), bold=True
            )
            with _plan(paper, floor, storey, QRectF(0, paper.y, paper.width, height), _HEAT_SCALE) as view:
                layer.paint(paper.painter, view)
            paper.y += height


def _storey_title(floor: Floor, storey: int) -> str:
    return title_of(floor.walkways.storeys[storey]) if len(floor.walkways.storeys) > 1 else ""


@memoised()
def _bounds(floor: Floor) -> QRectF:
    """All storeys share one frame."""
    runs = (racks_of(floor.on(storey)).runs.reshape(-1, 2) for storey in range(len(floor.walkways.storeys)))
    return bounds_of(np.concatenate([floor.layout.xy, *runs])) or QRectF()


def _natural_height(floor: Floor, width: float) -> float:
    return width * _bounds(floor).height() / (_bounds(floor).width() or 1) + 3 * _MAP_MARGIN


@contextmanager
def _plan(paper: Paper, floor: Floor, storey: int, box: QRectF, headroom: float) -> Iterator[Viewport]:
    """Draw a storey's aisles and racks, and leave the painter set for drawing on them."""
    painter, width, height = paper.painter, box.width() * _MAP_DETAIL, box.height() * _MAP_DETAIL
    view = Viewport(width=width, height=height - headroom * _MAP_DETAIL, storey=storey)
    view = view.fitted(_bounds(floor), _MAP_MARGIN * _MAP_DETAIL)
    view = replace(view, height=height).panned(QPointF(0, headroom * _MAP_DETAIL / 2))
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setClipRect(box)
    painter.translate(box.topLeft())
    painter.scale(1 / _MAP_DETAIL, 1 / _MAP_DETAIL)
    _draw_floor(painter, floor.on(storey), view)
    yield view
    painter.restore()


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
