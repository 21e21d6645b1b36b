"""Put down what was pasted, duplicated or made from a template."""

from collections.abc import Callable

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QKeyEvent, QPainter

from gui.canvas.tool import Pointer
from gui.canvas.viewport import Viewport
from gui.layout.canvas import LayoutCanvas
from gui.layout.outline import Outline
from gui.layout.tools.base import LayoutTool, is_enter, paint_snap
from lanewise.project.project import Project
from lanewise.warehouse.layout.clipboard import paste
from lanewise.warehouse.layout.geometry import Motion
from lanewise.warehouse.layout.selection import added, everything
from lanewise.warehouse.layout.snapping import Snap


class StampTool(LayoutTool):
    title, spans_storeys = "Place", True
    hint = "Click to put it down · Enter puts it where it is shown · Esc drops it"
    guide = (
        "It hangs on the pointer by its lower left corner. Where it touches an aisle, the two are connected."
    )

    def __init__(self, canvas: LayoutCanvas, step: str, fragment: Project, done: Callable[[], None]) -> None:
        """The fragment waits to the right of the drawing until the pointer moves.

        `step` is the title for Undo.
        """
        super().__init__(canvas)
        self._step, self._fragment, self._done = step, fragment, done
        self._outline = outline = Outline(fragment, everything(fragment))
        self._grip = complex(outline.anchors[np.argmin(outline.anchors.real + outline.anchors.imag)])
        drawn, grid, shift = canvas.plan.bounds, self.editor.grid, 0.0
        if drawn is not None and outline.bounds is not None:
            clear = drawn.right() + 2 * canvas.plan.racks.walkway_width - outline.bounds.left()
            shift = float(np.ceil(clear / grid) * grid)
        self._target = Snap(self._grip + shift)

    @property
    def bounds(self) -> QRectF:
        shift = self._target.point - self._grip
        return (self._outline.bounds or QRectF()).translated(shift.real, shift.imag)

    def hover(self, pointer: Pointer) -> None:
        self._target = self.snap(pointer)

    def click(self, pointer: Pointer) -> None:
        self.hover(pointer)
        self.put_down()

    def key(self, event: QKeyEvent) -> bool:
        if is_enter(event):
            self.put_down()
        return is_enter(event)

    def put_down(self) -> None:
        before, motion = self.editor.project, Motion(self._target.point - self._grip)
        if self.editor.apply(
            self._step, lambda project: paste(project, self._fragment, motion, self.editor.storey)
        ):
            self.editor.select(added(before, self.editor.project))
            self._done()

    def paint(self, painter: QPainter, view: Viewport) -> None:
        self._outline.paint_ghost(painter, view, Motion(self._target.point - self._grip))
        paint_snap(painter, view, self._target)
