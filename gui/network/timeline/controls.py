"""What stands under a time chart: the buttons that zoom it, and the key to the timetable's colours."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QBoxLayout, QWidget

from gui.canvas.painting import set_text_size
from gui.keys import CONTROL
from gui.network.timeline.chart import TimeChart
from gui.network.timeline.rows import TEXT_SIZE
from gui.network.timeline.trips import paint_load, paint_rest, trip_colour
from gui.tables.base import LEFT
from gui.theme import colours
from gui.widgets.parts import icon_button, row
from lanewise.project.results.schedule import Schedule

_ZOOM_FACTOR = 1.6
_SWATCH = 18


def zoom_buttons(chart: TimeChart) -> QBoxLayout:
    return row(
        icon_button("minus", f"Show more time ({CONTROL}+wheel)", partial(chart.zoom, 1 / _ZOOM_FACTOR)),
        icon_button("plus", f"Show less time ({CONTROL}+wheel)", partial(chart.zoom, _ZOOM_FACTOR)),
        icon_button("arrow-expand-horizontal", "Show the whole period", chart.fit),
        spacing=0,
    )


class ColourKey(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._schedule: Schedule | None = None

    def present(self, schedule: Schedule | None) -> None:
        self._schedule = schedule
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        own, empty = trip_colour(is_hired=False, is_empty=False), trip_colour(is_hired=False, is_empty=True)
        entries: dict[str, Callable[[QPainter, QRectF], None]] = {
            "Full": partial(paint_load, colour=own, share=1.0),
            "Half full": partial(paint_load, colour=own, share=0.5),
            "Empty": partial(paint_load, colour=empty, share=0.0),
        }
        if self._schedule and self._schedule.hires:
            entries["Hired"] = partial(
                paint_load, colour=trip_colour(is_hired=True, is_empty=False), share=1.0
            )
        if self._schedule and self._schedule.drivers_hours:
            entries["Rest"] = paint_rest
        with QPainter(self) as painter:
            set_text_size(painter, TEXT_SIZE)
            painter.setPen(QColor(colours().muted))
            left = 8.0
            for text, paint in entries.items():
                width = _SWATCH + painter.fontMetrics().horizontalAdvance(text) + 18
                if left + width <= self.width():
                    paint(painter, QRectF(left, self.height() / 2 - 7, _SWATCH, 14))
                    painter.drawText(QRectF(left + _SWATCH + 5, 0, width, self.height()), LEFT, text)
                left += width
