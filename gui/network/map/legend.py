"""The day and the key to the symbols, along the top of the map."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from gui.canvas.painting import pen, set_text_size
from gui.canvas.viewport import Viewport
from gui.network.map.traffic import draw_express, draw_truck
from gui.theme import colours, faded

LEGEND_HEIGHT = 26
_DAY_WIDTH, _ZOOM_BUTTONS = 116, 110


class LegendLayer:
    def __init__(self) -> None:
        self.day = ""

    def paint(self, painter: QPainter, view: Viewport) -> None:
        theme = colours()
        set_text_size(painter, 11)
        key = ("Truck, load", _truck), ("Express", draw_express), ("Hub, stock", _hub)
        widths = [painter.fontMetrics().horizontalAdvance(text) + 36 for text, _ in key]
        has_room = _DAY_WIDTH + sum(widths) + _ZOOM_BUTTONS < view.width
        painter.setPen(pen(theme.line))
        painter.setBrush(faded(theme.surface, 0.9))
        painter.drawRoundedRect(QRectF(6, 5, _DAY_WIDTH + has_room * sum(widths), LEGEND_HEIGHT), 6, 6)
        set_text_size(painter, 14, bold=True)
        painter.setPen(QColor(theme.text))
        painter.drawText(QPointF(14, 23), self.day)
        set_text_size(painter, 11)
        painter.translate(_DAY_WIDTH + 18, 18)
        for (text, symbol), width in zip(key, widths, strict=True) if has_room else ():
            symbol(painter)
            painter.setPen(QColor(theme.muted))
            painter.drawText(QPointF(17, 4), text)
            painter.translate(width, 0)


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
