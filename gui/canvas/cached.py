"""A layer that is slow to paint, kept as a picture for as long as the view stays the same."""

from PySide6.QtCore import QSizeF, Qt
from PySide6.QtGui import QPaintEngine, QPainter, QPixmap

from gui.canvas.painting import Layer
from gui.canvas.viewport import Viewport
from gui.theme import colours


class Cached:
    """The layer must not change. Unlike the backdrop of a canvas, it may lie above what moves."""

    def __init__(self, layer: Layer) -> None:
        self._layer = layer
        self._picture = QPixmap()
        self._painted_for: object = None

    def paint(self, painter: QPainter, view: Viewport) -> None:
        if painter.paintEngine().type() != QPaintEngine.Type.Raster:  # A drawing for print keeps its curves.
            self._layer.paint(painter, view)
            return
        ratio = painter.device().devicePixelRatioF()
        if self._painted_for != (view, colours(), ratio):
            self._painted_for = view, colours(), ratio
            self._picture = QPixmap((QSizeF(view.width, view.height) * ratio).toSize())
            self._picture.setDevicePixelRatio(ratio)
            self._picture.fill(Qt.GlobalColor.transparent)
            with QPainter(self._picture) as on_picture:
                on_picture.setFont(painter.font())
                on_picture.setRenderHints(painter.renderHints())
                self._layer.paint(on_picture, view)
        painter.drawPixmap(0, 0, self._picture)
