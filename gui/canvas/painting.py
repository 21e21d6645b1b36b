"""What a layer is, and the strokes that layers share. Everything here works in pixels."""

import math
from typing import Protocol

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from gui.canvas.viewport import Viewport
from gui.theme import colours, faded
from solvers.arrays import Floats


class Layer(Protocol):
    def paint(self, painter: QPainter, view: Viewport) -> None:
        """The painter is in pixels, and its state is restored afterwards."""


def pen(colour: str | QColor, width: float = 1.0, style: Qt.PenStyle = Qt.PenStyle.SolidLine) -> QPen:
    return QPen(QColor(colour), width, style, Qt.PenCapStyle.RoundCap, Qt.PenJoinStyle.RoundJoin)


def polygon(points: Floats) -> QPolygonF:
    return QPolygonF([QPointF(x, y) for x, y in points.tolist()])


def lines(segments: Floats) -> list[QLineF]:
    return [QLineF(*ends) for ends in segments.reshape(-1, 4).tolist()]


def set_text_size(painter: QPainter, pixels: float, bold: bool = False) -> None:
    font = painter.font()
    font.setPixelSize(max(1, round(pixels)))
    font.setBold(bold)
    painter.setFont(font)


def draw_centred(painter: QPainter, x: float, y: float, text: str) -> None:
    painter.drawText(
        QRectF(x - 1, y - 1, 2, 2), Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip, text
    )


def draw_tag(painter: QPainter, x: float, y: float, text: str) -> None:
    """Text on a small plate, readable on any background."""
    size = painter.fontMetrics().size(0, text)
    plate = QRectF(0, 0, size.width() + 10, size.height() + 2)
    plate.moveCenter(QPointF(x, y))
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(faded(colours().surface, 0.9))
    painter.drawRoundedRect(plate, 4, 4)
    painter.setPen(QColor(colours().text))
    draw_centred(painter, x, y, text)


def draw_arrowheads(painter: QPainter, segments: Floats, size: float, colour: str | QColor) -> None:
    """One in the middle of each segment that has room for it."""
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(colour))
    for x1, y1, x2, y2 in segments.reshape(-1, 4).tolist():
        if (length := math.hypot(x2 - x1, y2 - y1)) >= 5 * size:
            along = QPointF(x2 - x1, y2 - y1) * (size / length)
            middle, across = QPointF(x1 + x2, y1 + y2) / 2, QPointF(-along.y(), along.x()) * 0.8
            painter.drawConvexPolygon(
                QPolygonF([middle + along, middle - along + across, middle - along - across])
            )
