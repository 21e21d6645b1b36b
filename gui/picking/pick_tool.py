"""Click a rack to add it to the pick list."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QMenu

from gui.canvas.tool import Pointer, Tool
from gui.canvas.viewport import Viewport
from gui.floor_plan.canvas import FloorCanvas
from gui.floor_plan.marks import bays_of, paint_bays
from gui.theme import colours
from gui.widgets.parts import action, caption


class PickTool(Tool):
    hint = "Click a rack to add a pick · drag to pan · wheel to zoom"

    def __init__(
        self, canvas: FloorCanvas, choose: Callable[[str], None], verb: Callable[[str], str]
    ) -> None:
        """`choose` gets the location clicked, and `verb` says what it will do with one, such as "Add"."""
        self._canvas, self._choose, self._verb = canvas, choose, verb
        self._hovered: list[str] = []

    def hover(self, pointer: Pointer) -> None:
        self._hovered = [location.location for location in self._canvas.locations_at(pointer)[:1]]

    def click(self, pointer: Pointer) -> None:
        locations = self._canvas.locations_at(pointer)
        if len(locations) == 1:
            self._choose(locations[0].location)
        elif locations:
            menu = QMenu(self._canvas)
            menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
            for location, description in zip(locations, self._canvas.describe(locations), strict=True):
                verb = self._verb(location.location)
                menu.addAction(
                    action(menu, caption(f"{verb} {description}"), partial(self._choose, location.location))
                )
            menu.popup(self._canvas.mapToGlobal(pointer.pixel.toPoint()))

    def paint(self, painter: QPainter, view: Viewport) -> None:
        if self._canvas.pointed_at is not None:
            paint_bays(painter, view, bays_of(self._canvas.plan.floor, self._hovered), colours().accent, 0.25)
