"""The symbols for trucks and express. Each is drawn at the origin, heading right."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPolygonF

from gui.canvas.painting import pen, polygon
from gui.theme import colours
from solvers.arrays import Floats

_DART = QPolygonF([QPointF(8, 0), QPointF(-6, 6), QPointF(-3, 0), QPointF(-6, -6)])


def truck_colour(is_hired: bool) -> str:
    """Return the colour of a loaded truck, on the map and in the timetable alike."""
    return colours().series[3] if is_hired else colours().accent


def draw_truck(painter: QPainter, fill: float, is_hired: bool = False) -> None:
    """The truck is seen from above, and its trailer is coloured as far as it is loaded."""
    theme, colour = colours(), truck_colour(is_hired)
    painter.setPen(pen(colour, 1.3))
    painter.setBrush(QColor(theme.surface))
    painter.drawRoundedRect(QRectF(-12, -4.5, 18, 9), 1, 1)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(colour))
    painter.drawRect(QRectF(6 - 18 * fill, -4.5, 18 * fill, 9))
    painter.setBrush(QColor(theme.text))
    painter.drawRoundedRect(QRectF(7.5, -4, 5.5, 8), 2, 2)


def draw_express(painter: QPainter) -> None:
    painter.setPen(pen(colours().surface))
    painter.setBrush(QColor(colours().highlight))
    painter.drawPolygon(_DART)


def draw_dots(painter: QPainter, pixels: Floats, colour: str, size: float) -> None:
    """Dots stand for vehicles where there are too many to tell apart."""
    painter.setPen(pen(colour, size))
    painter.drawPoints(polygon(pixels))
