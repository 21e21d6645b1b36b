"""Choose the aisles that get racks. The panel beside the canvas does the rest."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QPainter

from gui.canvas.painting import pen
from gui.canvas.tool import Pointer
from gui.canvas.viewport import Viewport
from gui.floor_plan.canvas import aisle_at
from gui.layout.canvas import LayoutCanvas
from gui.layout.tools.base import SHIFT, LayoutTool, is_drag, is_enter
from gui.theme import colours
from lanewise.project.tables.warehouse import AISLES
from lanewise.warehouse.floor_plan.geometry import floor_of
from lanewise.warehouse.layout.lines import aisles_crossed, whole_line
from lanewise.warehouse.layout.selection import Selection


class RackTool(LayoutTool):
    title, icon, shortcut = "Racks", "view-grid-outline", "R"
    cursor = Qt.CursorShape.PointingHandCursor
    hint = "Click aisles, or drag a line across them · Shift for single stretches · Enter applies"

    def __init__(self, canvas: LayoutCanvas, confirm: Callable[[], None]) -> None:
        super().__init__(canvas)
        self._confirm = confirm
        self._stroke: tuple[Pointer, Pointer] | None = None

    @property
    def is_busy(self) -> bool:
        return self._stroke is not None

    def press(self, pointer: Pointer) -> bool:
        self._stroke = pointer, pointer
        return True

    def drag(self, pointer: Pointer) -> None:
        if self._stroke:
            self._stroke = self._stroke[0], pointer

    def release(self, pointer: Pointer) -> None:
        (start, _), self._stroke = self._stroke or (pointer, pointer), None
        editor, walkways = self.editor, floor_of(self.editor.project).walkways
        if is_drag(start, pointer):
            aisles = aisles_crossed(walkways, (start.point, pointer.point), editor.storey)
        elif (aisle := aisle_at(editor.project, pointer, with_racks=True)) is not None:
            aisles = [aisle]
        else:
            editor.select(Selection())
            return
        aisles = aisles if pointer.holds(SHIFT) else whole_line(walkways, *aisles)
        chosen = Selection.of(AISLES, editor.selection[AISLES])
        editor.select(chosen.toggled(Selection.of(AISLES, walkways.aisle_rows[aisles].tolist())))

    def key(self, event: QKeyEvent) -> bool:
        if is_enter(event):
            self._confirm()
        return is_enter(event)

    def cancel(self) -> None:
        self._stroke = None

    def paint(self, painter: QPainter, view: Viewport) -> None:
        self.canvas.outline.paint(painter, view)
        if self._stroke:
            painter.setPen(pen(colours().highlight, 2, Qt.PenStyle.DashLine))
            painter.drawLine(view.pixel(self._stroke[0].point), view.pixel(self._stroke[1].point))
