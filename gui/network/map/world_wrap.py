"""The map repeats to the east and the west, so that a lane can take the short way round the world."""

from collections.abc import Iterator
from dataclasses import replace

from PySide6.QtGui import QPainter

from gui.canvas.painting import Layer
from gui.canvas.viewport import Viewport
from lanewise.network.map.geography import LAP


def world_copies(view: Viewport) -> Iterator[Viewport]:
    """Return the view, and the same one on the neighbouring copies of the world."""
    return (replace(view, x=view.x + copy * LAP) for copy in (0, -1, 1))


class Repeated:
    """This paints a layer on the neighbouring copies of the world too."""

    def __init__(self, layer: Layer) -> None:
        self._layer = layer

    def paint(self, painter: QPainter, view: Viewport) -> None:
        for copy in world_copies(view):
            painter.save()
            self._layer.paint(painter, copy)
            painter.restore()
