"""What the tools share: snapping, and showing where the pointer has snapped to."""

from collections.abc import Collection

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QKeyEvent, QPainter

from gui.canvas.painting import draw_tag, pen, set_text_size
from gui.canvas.tool import Pointer, Tool
from gui.canvas.viewport import Viewport
from gui.floor_plan.canvas import REACH
from gui.layout.canvas import LayoutCanvas
from gui.theme import colours
from lanewise.warehouse.floor_plan.geometry import floor_of
from lanewise.warehouse.layout.snapping import Snap, Snapper

SHIFT, CONTROL = Qt.KeyboardModifier.ShiftModifier, Qt.KeyboardModifier.ControlModifier
DRAG_FROM = 5
"""A move of fewer pixels than this is a click."""


class LayoutTool(Tool):
    cursor = Qt.CursorShape.CrossCursor
    title = ""
    icon = ""
    shortcut = ""
    guide = ""
    """How to use the tool, in a few sentences."""

    spans_storeys = False
    """Whether a gesture goes on when another storey comes on show."""

    def __init__(self, canvas: LayoutCanvas) -> None:
        self.canvas, self.editor = canvas, canvas.editor

    @property
    def is_offered(self) -> bool:
        """Whether the project has any use for the tool."""
        return True

    @property
    def floor_name(self) -> str:
        """What the tables call the storey on show."""
        return floor_of(self.editor.project).walkways.storeys[self.editor.storey]

    @property
    def is_busy(self) -> bool:
        """Whether Escape has something to drop. If not, it leads back to the Select tool."""
        return False

    def snap(
        self,
        pointer: Pointer,
        origin: complex | None = None,
        moving: Collection[str] = (),
        shift: complex = 0j,
    ) -> Snap:
        """Where the pointer, moved by `shift`, is meant to be. Ctrl suspends snapping; Shift keeps to 15°."""
        if not self.editor.snaps or pointer.holds(CONTROL):
            return Snap(pointer.point + shift)
        snapper = Snapper(self.editor.project, self.editor.grid, moving, self.editor.storey)
        keep_angle = origin is not None and pointer.holds(SHIFT)
        return snapper.snap(pointer.point + shift, REACH / pointer.view.scale, origin, keep_angle)


def is_enter(event: QKeyEvent) -> bool:
    return event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)


def is_drag(start: Pointer, now: Pointer) -> bool:
    return (now.pixel - start.pixel).manhattanLength() >= DRAG_FROM


def paint_snap(painter: QPainter, view: Viewport, snap: Snap) -> None:
    theme, at = colours(), view.pixel(snap.point)
    painter.setPen(pen(theme.highlight, 1, Qt.PenStyle.DashLine))
    for guide in snap.guides:
        painter.drawLine(view.pixel(guide), at)
    painter.setPen(pen(theme.highlight if snap.on_something else theme.accent, 2))
    painter.setBrush(QColor(theme.surface))
    radius = 5.5 if snap.on_something else 3.5
    painter.drawEllipse(at, radius, radius)


def paint_readout(painter: QPainter, view: Viewport, point: complex, text: str) -> None:
    """Draw a text above a point, and keep it within the view."""
    set_text_size(painter, 12, bold=True)
    at, half = view.pixel(point), painter.fontMetrics().horizontalAdvance(text) / 2 + 8
    x, y = min(max(at.x(), half), view.width - half), min(max(at.y() - 22, 12), view.height - 40)
    draw_tag(painter, x, y, text)
