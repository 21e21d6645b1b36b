"""What a layer is, and the strokes that layers share. Everything here works in pixels."""

from typing import Protocol

import numpy as np
from PySide6.QtCore import QByteArray, QDataStream, QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen, QPolygonF

from gui.canvas.viewport import Viewport
from gui.theme import colours, faded
from solvers.arrays import Floats

_ARROWHEAD = np.array([1, -1 + 0.8j, -1 - 0.8j])


class Layer(Protocol):
    def paint(self, painter: QPainter, view: Viewport) -> None:
        """The painter is in pixels, and its state is restored afterwards."""


def pen(colour: str | QColor, width: float = 1.0, style: Qt.PenStyle = Qt.PenStyle.SolidLine) -> QPen:
    return QPen(QColor(colour), width, style, Qt.PenCapStyle.RoundCap, Qt.PenJoinStyle.RoundJoin)


def polygon(points: Floats) -> QPolygonF:
    return QPolygonF([QPointF(x, y) for x, y in points.tolist()])


def lines(segments: Floats) -> list[QLineF]:
    return [QLineF(*ends) for ends in segments.reshape(-1, 4).tolist()]


def path_of(segments: Floats) -> QPainterPath:
    """Build a path of many lines through Qt's stream format, which needs no Python object for each."""
    elements = np.zeros((len(segments), 2), [("kind", ">i4"), ("point", ">f8", 2)])
    elements["kind"][:, 1], elements["point"] = QPainterPath.ElementType.LineToElement.value, segments
    last_start_and_fill_rule = bytes(8)
    content = QByteArray(elements.size.to_bytes(4, "big") + elements.tobytes() + last_start_and_fill_rule)
    stream, path = QDataStream(content), QPainterPath()
    stream.setVersion(QDataStream.Version.Qt_6_0)
    stream >> path
    return path


def set_text_size(painter: QPainter, pixels: float, bold: bool = False) -> None:
    font = painter.font()
    font.setPixelSize(max(1, round(pixels)))
    font.setBold(bold)
    painter.setFont(font)


def draw_centred(painter: QPainter, x: float, y: float, text: str) -> None:
    painter.drawText(
        QRectF(x - 1, y - 1, 2, 2), Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip, text
    )


def draw_plate(painter: QPainter, plate: QRectF) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(faded(colours().surface, 0.9))
    painter.drawRoundedRect(plate, 4, 4)


def draw_tag(painter: QPainter, x: float, y: float, text: str) -> None:
    """Draw text on a small plate, so that it is readable on any background."""
    size = painter.fontMetrics().size(0, text)
    plate = QRectF(0, 0, size.width() + 10, size.height() + 2)
    plate.moveCenter(QPointF(x, y))
    draw_plate(painter, plate)
    painter.setPen(QColor(colours().text))
    draw_centred(painter, x, y, text)


def draw_arrowheads(
    painter: QPainter, segments: Floats, size: float, colour: str | QColor, share: float = 0.5
) -> None:
    """Draw an arrowhead on each segment that has room for it, at this share of its length."""
    start, end = (segments.reshape(-1, 2, 2) @ (1, 1j)).T
    has_room = np.abs(end - start) >= 5 * size
    start, end = start[has_room, None], end[has_room, None]
    corners = start + (end - start) * (share + size / np.abs(end - start) * _ARROWHEAD)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(colour))
    for triangle in corners.view(np.float64).reshape(-1, 3, 2):
        painter.drawConvexPolygon(polygon(triangle))
