"""Bring the floor-plan picture to scale, by two points and the distance between them."""

from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QInputDialog

from gui.canvas.painting import pen
from gui.canvas.tool import Pointer
from gui.canvas.viewport import Viewport
from gui.layout.tools.base import LayoutTool, paint_snap
from gui.theme import colours
from lanewise.warehouse.layout.picture import calibrate
from lanewise.warehouse.layout.snapping import Snap


class PictureTool(LayoutTool):
    title, icon, shortcut = "Floor plan", "image-outline", "P"
    hint = "To set the scale, click two points of the picture whose distance you know"
    _first: complex | None = None
    _second = 0j

    @property
    def is_busy(self) -> bool:
        return self._first is not None

    def hover(self, pointer: Pointer) -> None:
        self._second = pointer.point

    def click(self, pointer: Pointer) -> None:
        first, second, editor = self._first, pointer.point, self.editor
        self._second = second
        if not editor.project.picture:
            editor.document.noticed.emit("Choose a picture first.")
        elif first is None:
            self._first = second
        else:
            question = (
                f"The distance between the two points, in {editor.project.warehouse_settings.length_unit}"
            )
            distance, accepted = QInputDialog.getDouble(
                self.canvas, "Set the scale", question, abs(second - first), 0.01, 1e6, 2
            )
            self.cancel()
            if accepted and editor.apply(
                "Scale the picture", lambda project: calibrate(project, first, second, distance)
            ):
                self.canvas.fit()

    def cancel(self) -> None:
        self._first = None

    def paint(self, painter: QPainter, view: Viewport) -> None:
        if self._first is not None:
            painter.setPen(pen(colours().highlight, 2))
            painter.drawLine(view.pixel(self._first), view.pixel(self._second))
            for point in (self._first, self._second):
                paint_snap(painter, view, Snap(point))
