"""The signs of stairs, each of which stands beside its junction where it covers no rack."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPolygonF

from gui.canvas.painting import draw_tag, pen, polygon, set_text_size
from gui.canvas.viewport import Viewport
from gui.floor_plan.storeys import WORDS_FROM
from gui.theme import colours
from lanewise.warehouse.floor_plan.geometry import Floor
from lanewise.warehouse.floor_plan.racks import racks_of
from lanewise.warehouse.floor_plan.storeys import title_of
from solvers.arrays import Floats

_PLATE = QRectF(-11, -11, 22, 22)
_SPOTS = (17, -17), (17, 17), (-17, -17), (-17, 17), (24, 0), (-24, 0), (0, -24), (0, 24), (0, -48), (0, 0)
"""A sign may stand so many pixels from its junction, which may have a depot too. The best come first."""
_TEXT_SIZE, _TAG_PADDING = 11, 14
_STEPS = np.array([(-7, -6), (-3, -6), (-3, -2), (1, -2), (1, 2), (4, 2), (4, 6), (7, 6)], np.float64)


class StairSign(NamedTuple):
    aisle: int
    leads_to: int
    plate: QRectF
    words: QRectF
    """The room for the name of the other floor. It is empty where there is none."""


def stair_signs(floor: Floor, view: Viewport) -> list[StairSign]:
    """Place a sign for each stair of the storey on show. With no free spot, it stands on its junction."""
    walkways, font = floor.walkways, QFont()
    font.setPixelSize(_TEXT_SIZE)
    signs: list[StairSign] = []
    for aisle, junction, leads_to in walkways.stairs_at(view.storey):
        racks = view.to_screen(racks_of(floor.on(view.storey)).runs)
        taken = [sign.plate | sign.words for sign in signs]
        point = QPointF(*view.to_screen(walkways.layout.xy[junction]))
        width = QFontMetricsF(font).horizontalAdvance(_words(floor, leads_to)) + _TAG_PADDING
        free = (
            (plate, words)
            for plate, words in _placings(point, width)
            if not (any(map((plate | words).intersects, taken)) or _covers(plate | words, racks))
        )
        on_junction = _PLATE.translated(point)
        while any(map(on_junction.intersects, taken)):
            on_junction.translate(0, -_PLATE.height())
        signs.append(StairSign(aisle, leads_to, *next(free, (on_junction, QRectF()))))
    return signs


def paint_stairs(painter: QPainter, view: Viewport, floor: Floor, on_paper: bool = False) -> None:
    """On a small map the signs have no words, and stand on their junctions."""
    theme, layout, is_small = colours(), floor.walkways.layout, on_paper or view.width < WORDS_FROM
    set_text_size(painter, _TEXT_SIZE)
    stairs = floor.walkways.stairs_at(view.storey)
    for (aisle, leads_to, plate, words), (_, junction, _) in zip(
        stair_signs(floor, view), stairs, strict=True
    ):
        start, end = (QPointF(*point) for point in view.to_screen(layout.xy[layout.ends[aisle]]))
        if is_small:
            plate.moveCenter(QPointF(*view.to_screen(layout.xy[junction])))
        colour = theme.error if layout.closed[aisle] else theme.text
        painter.setPen(pen(theme.muted, 1.5, Qt.PenStyle.DotLine))
        painter.drawLine(start, end)
        painter.setPen(pen(colour, 1.2))
        painter.setBrush(QColor(theme.surface))
        painter.drawRoundedRect(plate, 5, 5)
        steps = _STEPS * (1, -1 if leads_to > view.storey else 1) + (plate.center().x(), plate.center().y())
        painter.setPen(pen(colour, 1.8))
        painter.drawPolyline(polygon(steps))
        if not (is_small or words.isEmpty()):
            draw_tag(painter, words.center().x(), words.center().y(), _words(floor, leads_to))


def _words(floor: Floor, leads_to: int) -> str:
    return f"to {title_of(floor.walkways.storeys[leads_to])}"


def _placings(junction: QPointF, width: float) -> Iterator[tuple[QRectF, QRectF]]:
    """Yield each spot with words on its outer side, and then each without them."""
    plates = [_PLATE.translated(junction + QPointF(*spot)) for spot in _SPOTS]
    for plate in plates:
        left = plate.left() - width if plate.center().x() < junction.x() else plate.right()
        yield plate, QRectF(left, plate.top(), width, plate.height())
    for plate in plates:
        yield plate, QRectF()


def _covers(box: QRectF, shapes: Floats) -> bool:
    is_near = (shapes.max(axis=1) > box.topLeft().toTuple()) & (
        shapes.min(axis=1) < box.bottomRight().toTuple()
    )
    return any(polygon(shape).intersects(QPolygonF(box)) for shape in shapes[is_near.all(axis=1)])
