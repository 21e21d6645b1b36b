"""Any canvas or chart as a PNG or an SVG."""

from pathlib import Path

from PySide6.QtCore import QBuffer, QIODevice, QRectF
from PySide6.QtGui import QColor, QImage, QImageWriter, QPaintDevice, QPainter
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QGraphicsView, QWidget

from gui.canvas.canvas import Canvas
from gui.theme import colours
from lanewise.files.atomic import write_atomically

_SHARPNESS = 2
"""A PNG's pixels to one on the screen, along each side."""


def visible_pictures(window: QWidget) -> dict[str, QWidget]:
    """By the name that a screen reader gives them. Charts are pyqtgraph's graphics views."""
    found: list[QWidget] = [*window.findChildren(Canvas), *window.findChildren(QGraphicsView)]
    return {_name(widget): widget for widget in found if widget.isVisible()}


def write_picture(widget: QWidget, path: Path) -> None:
    """What is on view, without the buttons and hints on top of it."""
    content = QBuffer()
    content.open(QIODevice.OpenModeFlag.WriteOnly)
    if path.suffix.lower() == ".svg":
        drawing = QSvgGenerator()
        drawing.setOutputDevice(content)
        drawing.setResolution(widget.logicalDpiX())
        drawing.setSize(widget.size())
        drawing.setViewBox(widget.rect())
        drawing.setTitle(_name(widget))
        _paint(widget, drawing)
    else:
        image = QImage(widget.size() * _SHARPNESS, QImage.Format.Format_RGB32)
        image.setDevicePixelRatio(_SHARPNESS)
        _paint(widget, image)
        QImageWriter(content, b"png").write(image)
    write_atomically(path, bytes(content.data().data()))


def _paint(widget: QWidget, device: QPaintDevice) -> None:
    with QPainter(device) as painter:
        painter.setFont(widget.font())
        painter.fillRect(widget.rect(), QColor(colours().ground))
        if isinstance(widget, Canvas):
            widget.draw(painter, widget.view)
        elif isinstance(widget, QGraphicsView):
            QGraphicsView.render(widget, painter, QRectF(widget.rect()), widget.viewport().rect())


def _name(widget: QWidget | None) -> str:
    while widget and not widget.accessibleName():
        widget = widget.parentWidget()
    return widget.accessibleName() if widget else "Chart"
