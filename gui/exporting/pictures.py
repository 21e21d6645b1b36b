"""Any canvas, chart or other picture as a PNG or an SVG."""

from pathlib import Path
from typing import Protocol, runtime_checkable

from PySide6.QtCore import QBuffer, QIODevice, QPoint, QRect, QRectF, QSize
from PySide6.QtGui import QColor, QFont, QImage, QImageWriter, QPaintDevice, QPainter
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QGraphicsView, QWidget

from gui.canvas.canvas import Canvas
from gui.theme import colours
from lanewise.files.atomic import write_atomically
from lanewise.project.problems import InputError

_SHARPNESS = 2
"""A PNG has this many pixels to one on the screen, along each side."""


class Picture(Protocol):
    @property
    def size(self) -> QSize: ...
    def paint(self, painter: QPainter) -> None: ...


@runtime_checkable
class HasOwnPicture(Protocol):
    """A widget that lays out its own picture, if it has anything to show."""

    def picture_to_export(self) -> Picture | None: ...


class _AsOnScreen:
    def __init__(self, widget: Canvas | QGraphicsView) -> None:
        self._widget, self.size = widget, widget.size()

    def paint(self, painter: QPainter) -> None:
        widget = self._widget
        painter.fillRect(widget.rect(), QColor(colours().ground))
        if isinstance(widget, Canvas):
            widget.draw(painter, widget.view)
        else:
            QGraphicsView.render(widget, painter, QRectF(widget.rect()), widget.viewport().rect())


def visible_pictures(window: QWidget) -> dict[str, QWidget]:
    """Find the visible widgets that can be exported, by the name that a screen reader gives them."""
    shown = (widget for widget in window.findChildren(QWidget) if widget.isVisible())
    return {_name(widget): widget for widget in shown if _picture_of(widget)}


def write_picture(widget: QWidget, path: Path) -> None:
    """Write what is on view, without the buttons and hints on top of it."""
    if (picture := _picture_of(widget)) is None:
        raise InputError(f"There is nothing in {_name(widget)} any more.")
    content = QBuffer()
    content.open(QIODevice.OpenModeFlag.WriteOnly)
    if path.suffix.lower() == ".svg":
        drawing = QSvgGenerator()
        drawing.setOutputDevice(content)
        drawing.setResolution(widget.logicalDpiX())
        drawing.setSize(picture.size)
        drawing.setViewBox(QRect(QPoint(), picture.size))
        drawing.setTitle(_name(widget))
        _paint(picture, widget.font(), drawing)
    else:
        image = QImage(picture.size * _SHARPNESS, QImage.Format.Format_RGB32)
        image.setDevicePixelRatio(_SHARPNESS)
        _paint(picture, widget.font(), image)
        QImageWriter(content, b"png").write(image)
    write_atomically(path, bytes(content.data().data()))


def _picture_of(widget: QWidget) -> Picture | None:
    """Charts are pyqtgraph's graphics views."""
    if isinstance(widget, Canvas | QGraphicsView):
        return _AsOnScreen(widget)
    return widget.picture_to_export() if isinstance(widget, HasOwnPicture) else None


def _paint(picture: Picture, font: QFont, device: QPaintDevice) -> None:
    with QPainter(device) as painter:
        painter.setFont(font)
        painter.fillRect(QRect(QPoint(), picture.size), QColor(colours().surface))
        picture.paint(painter)


def _name(widget: QWidget | None) -> str:
    while widget and not widget.accessibleName():
        widget = widget.parentWidget()
    return widget.accessibleName() if widget else "Chart"
