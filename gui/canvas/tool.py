"""What the mouse and the keys do on a canvas."""

from dataclasses import dataclass

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QKeyEvent, QPainter

from gui.canvas.viewport import Viewport


@dataclass(frozen=True)
class Pointer:
    world: QPointF
    pixel: QPointF
    modifiers: Qt.KeyboardModifier
    view: Viewport

    @property
    def point(self) -> complex:
        """The position in the drawing, as x + yi."""
        return complex(self.world.x(), self.world.y())

    def holds(self, modifier: Qt.KeyboardModifier) -> bool:
        return bool(self.modifiers & modifier)


class Tool:
    """Each tool has its own cursor, hint and preview. This one leaves the canvas to pan."""

    cursor = Qt.CursorShape.ArrowCursor
    hint = "Drag to pan · wheel to zoom · F to fit"

    def press(self, pointer: Pointer) -> bool:
        """Return true to get `drag` and `release`. Otherwise the gesture is a pan or a `click`."""
        return False

    def drag(self, pointer: Pointer) -> None:
        pass

    def release(self, pointer: Pointer) -> None:
        pass

    def click(self, pointer: Pointer) -> None:
        pass

    def right_click(self, pointer: Pointer) -> None:
        pass

    def double_click(self, pointer: Pointer) -> None:
        pass

    def hover(self, pointer: Pointer) -> None:
        pass

    def key(self, event: QKeyEvent) -> bool:
        """Return true if the key was used."""
        return False

    def cancel(self) -> None:
        """Drop any unfinished gesture: Escape was pressed, or another tool takes over."""

    def paint(self, painter: QPainter, view: Viewport) -> None:
        """Draw the preview."""
