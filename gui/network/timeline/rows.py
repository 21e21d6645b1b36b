"""Titled rows under a time axis, painted alike in the window and in an exported picture."""

from collections.abc import Sequence
from typing import Protocol

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter

from gui.canvas.painting import set_text_size
from gui.network.timeline.axis import AXIS_HEIGHT, TimeScale, paint_axis, paint_grid
from gui.tables.base import LEFT
from gui.theme import colours
from lanewise.project.clock import Clock

ROW_HEIGHT = 22
TEXT_SIZE = 11

_MARGIN = 8
_NARROWEST_TITLES, _WIDEST_TITLES = 80, 260
_LARGEST_PICTURE = QSize(4000, 5500)


class Rows(Protocol):
    @property
    def clock(self) -> Clock: ...
    @property
    def titles(self) -> Sequence[str]: ...

    def paint(self, painter: QPainter, row: int, top: float, scale: TimeScale) -> None:
        """Paint what the row holds between the ends of the scale."""

    def explain(self, row: int, moment: float) -> str:
        """Return plain text about what the row holds at this moment."""


def text_metrics(font: QFont) -> QFontMetrics:
    small = QFont(font)
    small.setPixelSize(TEXT_SIZE)
    return QFontMetrics(small)


def titles_width(titles: Sequence[str], font: QFont) -> int:
    longest = sorted(titles, key=len)[-20:]
    needed = max(map(text_metrics(font).horizontalAdvance, longest), default=0) + 2 * _MARGIN + 1
    return min(max(needed, _NARROWEST_TITLES), _WIDEST_TITLES)


def paint_rows(painter: QPainter, rows: Rows, shown: range, top: float, scale: TimeScale) -> None:
    """`top` is where the first of the rows begins. The axis covers what lies above its own lower edge."""
    tops = {row: top + (row - shown.start) * ROW_HEIGHT for row in shown}
    bottom = top + len(shown) * ROW_HEIGHT
    set_text_size(painter, TEXT_SIZE)
    painter.setPen(QColor(colours().muted))
    for row, y in tops.items():
        box = QRectF(_MARGIN, y, scale.left - 2 * _MARGIN, ROW_HEIGHT)
        title = painter.fontMetrics().elidedText(
            rows.titles[row], Qt.TextElideMode.ElideRight, int(box.width())
        )
        painter.drawText(box, LEFT, title)
    painter.save()
    painter.setClipRect(QRectF(scale.left, 0, scale.width, bottom))
    paint_grid(painter, rows.clock, scale, bottom)
    for row, y in tops.items():
        rows.paint(painter, row, y, scale)
    painter.restore()
    paint_axis(painter, rows.clock, scale)


class RowsPicture:
    """This is the whole period for all rows, as far as a picture of sensible size holds them."""

    def __init__(self, rows: Rows, pixels: float, font: QFont) -> None:
        """An interval is `pixels` wide, if the picture has room for that."""
        intervals = rows.clock.intervals
        pixels = min(pixels, _LARGEST_PICTURE.width() / intervals)
        self._rows, self._shown = rows, range(min(len(rows.titles), _LARGEST_PICTURE.height() // ROW_HEIGHT))
        self._scale = TimeScale(titles_width(rows.titles, font), pixels * intervals, 0, pixels)
        width = round(self._scale.left + self._scale.width) + _MARGIN
        self.size = QSize(width, AXIS_HEIGHT + (len(self._shown) + 1) * ROW_HEIGHT)

    def paint(self, painter: QPainter) -> None:
        paint_rows(painter, self._rows, self._shown, AXIS_HEIGHT, self._scale)
        if rest := len(self._rows.titles) - len(self._shown):
            painter.setPen(QColor(colours().muted))
            last_line = QRectF(_MARGIN, self.size.height() - ROW_HEIGHT, self.size.width(), ROW_HEIGHT)
            painter.drawText(last_line, LEFT, f"and {rest:,} more")
