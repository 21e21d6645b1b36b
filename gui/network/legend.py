"""The day and the key to the symbols, in a corner of the map."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from gui.canvas.painting import pen, set_text_size
from gui.canvas.viewport import Viewport
from gui.network.traffic import draw_express, draw_truck
from gui.theme import colours, faded


class LegendLayer:
    def __init__(self) -> None:
        self.day = ""

    def paint(self, painter: QPainter, view: Viewport) -> None:
        theme = colours()
        painter.setPen(pen(theme.line))
        painter.setBrush(faded(theme.surface, 0.9))
        painter.drawRoundedRect(QRectF(8, 8, 116, 82), 6, 6)
        set_text_size(painter, 15, bold=True)
        painter.setPen(QColor(theme.text))
        painter.drawText(QPointF(16, 28), self.day)
        set_text_size(painter, 11)
        painter.translate(29, 43)
        for text, symbol in (("Truck, load", _truck), ("Express", draw_express), ("Hub, stock", _hub)):
            symbol(painter)
            painter.setPen(QColor(theme.muted))
            painter.drawText(QPointF(20, 4), text)
            painter.translate(0, 17)


def _truck(painter: QPainter) -> None:
    draw_truck(painter, 0.6)


def _hub(painter: QPainter) -> None:
    disc = QRectF(-6, -6, 12, 12)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(faded(colours().series[2], 0.65))
    painter.drawChord(disc, 180 * 16, 180 * 16)
    painter.setPen(pen(colours().text, 1.3))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawEllipse(disc)
