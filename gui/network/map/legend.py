"""The day, the time and the key to the symbols, along the top of the map."""

from collections.abc import Callable
from functools import partial

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from gui.canvas.painting import draw_tag, pen, set_text_size
from gui.canvas.viewport import Viewport
from gui.network.map.symbols import draw_dots, draw_express, draw_truck, truck_colour
from gui.network.map.traffic import TrafficLayer
from gui.theme import colours, faded

LEGEND_HEIGHT = 26
_MOMENT_WIDTH, _ZOOM_BUTTONS = 116, 110

Symbol = Callable[[QPainter], None]


class LegendLayer:
    def __init__(self, traffic: TrafficLayer) -> None:
        self.moment = ""
        self._traffic = traffic

    def paint(self, painter: QPainter, view: Viewport) -> None:
        theme, key = colours(), self._key(view)
        set_text_size(painter, 11)
        widths = [painter.fontMetrics().horizontalAdvance(text) + 36 for text in key]
        while key and _MOMENT_WIDTH + sum(widths) + _ZOOM_BUTTONS >= view.width:
            key.popitem()
            widths.pop()
        painter.setPen(pen(theme.line))
        painter.setBrush(faded(theme.surface, 0.9))
        painter.drawRoundedRect(QRectF(6, 5, _MOMENT_WIDTH + sum(widths), LEGEND_HEIGHT), 6, 6)
        set_text_size(painter, 14, bold=True)
        painter.setPen(QColor(theme.text))
        painter.drawText(QPointF(14, 23), self.moment)
        set_text_size(painter, 11)
        painter.translate(_MOMENT_WIDTH + 18, 18)
        for (text, symbol), width in zip(key.items(), widths, strict=True):
            symbol(painter)
            painter.setPen(QColor(theme.muted))
            painter.drawText(QPointF(17, 4), text)
            painter.translate(width, 0)

    def _key(self, view: Viewport) -> dict[str, Symbol]:
        key: dict[str, Symbol]
        if self._traffic.is_crowded(view):
            theme, hired = colours(), truck_colour(is_hired=True)
            dots = {
                "Loaded": theme.accent,
                "Empty": theme.rack_edge,
                "Hired": hired,
                "Express": theme.highlight,
            }
            key = {text: partial(_dot, colour=colour) for text, colour in dots.items()}
        else:
            truck = partial(draw_truck, fill=0.6)
            key = {
                "Truck": truck,
                "Hired": partial(truck, is_hired=True),
                "Express": draw_express,
                "Stock": _hub,
            }
        if not self._traffic.has_hires:
            del key["Hired"]
        return key


class NoteLayer:
    """This shows a line of text where the legend would be."""

    def __init__(self, text: str) -> None:
        self._text = text

    def paint(self, painter: QPainter, view: Viewport) -> None:
        set_text_size(painter, 11)
        width = painter.fontMetrics().horizontalAdvance(self._text)
        draw_tag(painter, 12 + width / 2, 5 + LEGEND_HEIGHT / 2, self._text)


def _dot(painter: QPainter, colour: str) -> None:
    draw_dots(painter, np.array([[8.0, 0.0]]), colour, 7)


def _hub(painter: QPainter) -> None:
    disc = QRectF(-6, -6, 12, 12)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(faded(colours().series[2], 0.65))
    painter.drawChord(disc, 180 * 16, 180 * 16)
    painter.setPen(pen(colours().text, 1.3))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawEllipse(disc)
