"""What stands under a time chart: the buttons that zoom it, and the key to the timetable's colours."""

from functools import partial

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QBoxLayout, QWidget

from gui.canvas.painting import set_text_size
from gui.network.timeline.chart import TimeChart
from gui.network.timeline.rows import TEXT_SIZE
from gui.network.timeline.trips import paint_load, trip_colour
from gui.tables.base import LEFT
from gui.theme import colours
from gui.widgets.parts import icon_button, row

_ZOOM_FACTOR = 1.6
_SWATCH = 18


def zoom_buttons(chart: TimeChart) -> QBoxLayout:
    return row(
        icon_button("minus", "Show more time (Ctrl+wheel)", partial(chart.zoom, 1 / _ZOOM_FACTOR)),
        icon_button("plus", "Show less time (Ctrl+wheel)", partial(chart.zoom, _ZOOM_FACTOR)),
        icon_button("arrow-expand-horizontal", "Show the whole period", chart.fit),
        spacing=0,
    )


class ColourKey(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._has_hires = False

    def present(self, has_hires: bool) -> None:
        self._has_hires = has_hires
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        entries = {
            "Full": (trip_colour(is_hired=False, is_empty=False), 1.0),
            "Half full": (trip_colour(is_hired=False, is_empty=False), 0.5),
            "Empty": (trip_colour(is_hired=False, is_empty=True), 0.0),
        }
        if self._has_hires:
            entries["Hired"] = trip_colour(is_hired=True, is_empty=False), 1.0
        with QPainter(self) as painter:
            set_text_size(painter, TEXT_SIZE)
            painter.setPen(QColor(colours().muted))
            left = 8.0
            for text, (colour, share) in entries.items():
                width = _SWATCH + painter.fontMetrics().horizontalAdvance(text) + 18
                if left + width <= self.width():
                    paint_load(painter, QRectF(left, self.height() / 2 - 7, _SWATCH, 14), colour, share)
                    painter.drawText(QRectF(left + _SWATCH + 5, 0, width, self.height()), LEFT, text)
                left += width
