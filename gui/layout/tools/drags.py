"""The drags of the Select tool. Each shows a preview, and edits nothing until it is finished."""

from functools import partial

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from gui.canvas.painting import pen
from gui.canvas.tool import Pointer
from gui.canvas.viewport import Viewport
from gui.layout.hits import things_within
from gui.layout.outline import Outline
from gui.layout.tools.base import CONTROL, SHIFT, LayoutTool, paint_readout, paint_snap
from gui.theme import colours, faded
from lanewise.project import wording
from lanewise.project.project import Project
from lanewise.warehouse.layout.geometry import Motion, bearing
from lanewise.warehouse.layout.moving import corners_of, move, move_corner
from lanewise.warehouse.layout.selection import Selection
from lanewise.warehouse.layout.snapping import ANGLE_STEP, Snap


class Drag:
    def __init__(self, tool: LayoutTool, start: Pointer, hit: Selection) -> None:
        """`hit` is what gets selected if the drag turns out to be a click."""
        self.tool, self.editor, self.hit = tool, tool.editor, hit
        self.start = self.now = start

    @property
    def has_begun(self) -> bool:
        return self.now is not self.start

    def follow(self, pointer: Pointer) -> None:
        self.now = pointer

    def finish(self) -> None:
        raise NotImplementedError

    def paint(self, painter: QPainter, view: Viewport) -> None:
        raise NotImplementedError


class Band(Drag):
    def finish(self) -> None:
        found = things_within(self.editor.project, self.start.point, self.now.point, self.editor.storey)
        self.editor.select(self.editor.selection | found if self.start.holds(SHIFT) else found)

    def paint(self, painter: QPainter, view: Viewport) -> None:
        self.tool.canvas.outline.paint(painter, view)
        paint_band(painter, view, self.start.point, self.now.point)


class Move(Drag):
    """What snaps is the junction or corner nearest to where the things were gripped."""

    def __init__(self, tool: LayoutTool, start: Pointer, hit: Selection, moved: Selection) -> None:
        super().__init__(tool, start, hit)
        self._moved, self._anchor, self._target = moved, start.point, Snap(start.point)

    def follow(self, pointer: Pointer) -> None:
        if not self.has_begun:
            self.editor.select(self._moved)
            if len(anchors := self.tool.canvas.outline.anchors):
                self._anchor = complex(anchors[np.abs(anchors - self.start.point).argmin()])
        super().follow(pointer)
        moving = self.editor.selection.junction_codes(self.editor.project)
        self._target = self.tool.snap(pointer, self._anchor, moving, self._anchor - self.start.point)

    def finish(self) -> None:
        self.editor.apply_to_selection(
            "Move", partial(move, motion=Motion(self._target.point - self._anchor))
        )

    def paint(self, painter: QPainter, view: Viewport) -> None:
        shift = self._target.point - self._anchor
        self.tool.canvas.outline.paint_ghost(painter, view, Motion(shift))
        paint_snap(painter, view, self._target)
        paint_readout(painter, view, self.now.point, self.editor.distance(abs(shift)))


class Turn(Drag):
    def finish(self) -> None:
        self.editor.apply_to_selection("Rotate", partial(move, motion=self._motion()))

    def paint(self, painter: QPainter, view: Viewport) -> None:
        self.tool.canvas.outline.paint_ghost(painter, view, self._motion())
        paint_readout(painter, view, self.now.point, f"{wording.amount(self._motion().degrees)}°")

    def _motion(self) -> Motion:
        pivot, step = self.tool.canvas.outline.middle, 0.1 if self.now.holds(CONTROL) else ANGLE_STEP
        degrees = bearing(self.now.point - pivot) - bearing(self.start.point - pivot)
        return Motion(degrees=(round(degrees / step) * step + 180) % 360 - 180, pivot=pivot)


class Reshape(Drag):
    """A drag that reshapes a wall or a zone by one corner."""

    def __init__(self, tool: LayoutTool, start: Pointer, corner: int) -> None:
        super().__init__(tool, start, tool.editor.selection)
        self._corner = corner

    def finish(self) -> None:
        self.editor.apply_to_selection("Reshape", self._reshaped)

    def paint(self, painter: QPainter, view: Viewport) -> None:
        selection = self.editor.selection
        Outline(self._reshaped(self.editor.project, selection), selection, view.storey).paint(painter, view)

    def _reshaped(self, project: Project, selection: Selection) -> Project:
        if self._corner >= len(corners_of(project, selection)):
            return project  # It was undone meanwhile.
        return move_corner(project, selection, self._corner, self.tool.snap(self.now).point)


def paint_band(painter: QPainter, view: Viewport, first: complex, second: complex) -> None:
    painter.setPen(pen(colours().accent))
    painter.setBrush(faded(colours().accent, 0.1))
    painter.drawRect(QRectF(view.pixel(first), view.pixel(second)).normalized())
