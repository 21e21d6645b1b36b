"""Showing a building one storey at a time: the choice of storey, and layers for each."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QComboBox

from gui.canvas.painting import Layer
from gui.canvas.viewport import Viewport
from gui.widgets.parts import named
from lanewise.warehouse.floor_plan.geometry import Floor
from lanewise.warehouse.floor_plan.storeys import title_of

WORDS_FROM = 240
"""A view of fewer pixels across is a thumbnail, which words would cover."""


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
