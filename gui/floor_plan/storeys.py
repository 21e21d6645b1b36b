"""Showing a building one storey at a time: the choice of storey, layers for each, and the signs of stairs."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QComboBox

from gui.canvas.painting import Layer, draw_tag, pen, polygon, set_text_size
from gui.canvas.viewport import Viewport
from gui.theme import colours
from gui.widgets.parts import named
from lanewise.warehouse.floor_plan.geometry import Floor, Walkways
from lanewise.warehouse.floor_plan.storeys import title_of

_SIGN = QRectF(6, -28, 22, 22)
"""A stair's sign stands beside its junction, which may have a depot too."""
WORDS_FROM = 240
"""A view of fewer pixels across is a thumbnail, which words would cover."""
_STEPS = np.array([(-7, -6), (-3, -6), (-3, -2), (1, -2), (1, 2), (4, 2), (4, 6), (7, 6)], np.float64)


class StoreyChoice(QComboBox):
    """The list has the top storey first, as in a lift. It is hidden while there is only one."""

    chosen = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        named(self, "Floor").setToolTip("The floor on show (Page Up, Page Down)")
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.setMaximumWidth(160)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self._names: tuple[str, ...] = ()
        self.activated.connect(lambda place: self.chosen.emit(self.count() - 1 - place))
        self.hide()

    def present(self, names: tuple[str, ...], storey: int) -> None:
        if names != self._names:
            self._names = names
            self.clear()
            self.addItems([title_of(name) for name in reversed(names)])
            self.setVisible(len(names) > 1)
        self.setCurrentIndex(len(names) - 1 - storey)


class EachStorey:
    """This paints the layer of the storey on show, and makes it when it is first needed."""

    def __init__(self, floor: Floor, make: Callable[[int], Layer]) -> None:
        self._count, self._make = len(floor.walkways.storeys), cache(make)

    def paint(self, painter: QPainter, view: Viewport) -> None:
        if view.storey < self._count:
            self._make(view.storey).paint(painter, view)


class Folded:
    """This paints a layer that has the solvers' coordinates, in which the storeys lie side by side."""

    def __init__(self, floor: Floor, layer: Layer) -> None:
        self._pitch, self._layer = floor.pitch, layer

    def paint(self, painter: QPainter, view: Viewport) -> None:
        self._layer.paint(painter, replace(view, x=view.x + view.storey * self._pitch))


def on_each_storey(floor: Floor, make: Callable[[int], Layer]) -> Layer:
    return make(0) if len(floor.walkways.storeys) == 1 else EachStorey(floor, make)


class StairSign(NamedTuple):
    aisle: int
    plate: QRectF
    leads_to: int


def stair_signs(walkways: Walkways, view: Viewport) -> list[StairSign]:
    """Place a sign for each stair of the storey on show. Those at one junction stand above each other."""
    signs: list[StairSign] = []
    junctions: list[int] = []
    for aisle, junction, leads_to in walkways.stairs_at(view.storey):
        x, y = view.to_screen(walkways.layout.xy[junction])
        signs.append(StairSign(aisle, _SIGN.translated(x, y - 24 * junctions.count(junction)), leads_to))
        junctions.append(junction)
    return signs


def paint_stairs(painter: QPainter, view: Viewport, walkways: Walkways, on_paper: bool = False) -> None:
    """On a small map the signs have no words, and stand on their junctions."""
    theme, is_small = colours(), on_paper or view.width < WORDS_FROM
    set_text_size(painter, 11)
    for aisle, plate, leads_to in stair_signs(walkways, view):
        start, end = (
            QPointF(*point) for point in view.to_screen(walkways.layout.xy[walkways.layout.ends[aisle]])
        )
        if is_small:
            plate.translate(-_SIGN.center())
        colour = theme.error if walkways.layout.closed[aisle] else theme.text
        painter.setPen(pen(theme.muted, 1.5, Qt.PenStyle.DotLine))
        painter.drawLine(start, end)
        painter.setPen(pen(colour, 1.2))
        painter.setBrush(QColor(theme.surface))
        painter.drawRoundedRect(plate, 5, 5)
        steps = _STEPS * (1, -1 if leads_to > view.storey else 1) + (plate.center().x(), plate.center().y())
        painter.setPen(pen(colour, 1.8))
        painter.drawPolyline(polygon(steps))
        if is_small:
            continue
        text = f"to {title_of(walkways.storeys[leads_to])}"
        draw_tag(
            painter,
            plate.right() + 7 + painter.fontMetrics().horizontalAdvance(text) / 2,
            plate.center().y(),
            text,
        )
