"""Rows of bars over the intervals, each filled to some share, and how they are painted."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QColor, QFontMetrics, QPainter

from gui.canvas.painting import pen, set_text_size
from gui.tables.base import LEFT
from gui.theme import colours, faded
from lanewise.network.intervals import interval_name

_ROW_HEIGHT, _COLUMN_WIDTH, _MARGIN = 24, 110, 12
_LARGEST_PICTURE = QSize(4000, 6000)


class Bar(NamedTuple):
    text: str
    share: float
    tip: str
    span: range
    """Its intervals."""
    tone: str = "accent"
    """The name of a theme colour."""
    outlined: bool = False
    sign: str = ""
    """Stands before the text where there is room."""


class GridRow(NamedTuple):
    title: str
    bars: dict[int, Bar]
    """By interval. One that spans several is listed under each."""


def paint_bar(painter: QPainter, cells: QRectF, bar: Bar, selected: bool = False) -> None:
    theme, box = colours(), cells.adjusted(2, 2, -2, -2)
    colour = getattr(theme, bar.tone)
    shade = theme.highlight if selected else colour
    painter.fillRect(box, QColor(theme.surface))
    painter.fillRect(box, faded(shade, 0.25 if selected else 0.1))
    painter.fillRect(box.adjusted(0, 0, (min(bar.share, 1) - 1) * box.width(), 0), faded(shade, 0.3))
    if bar.outlined:
        painter.setPen(pen(colour, 2))
        painter.drawRect(box.adjusted(1, 1, -1, -1))
    set_text_size(painter, 11)
    metrics, room, text = painter.fontMetrics(), int(box.width()) - 6, f"{bar.sign} {bar.text}".strip()
    text = metrics.elidedText(text, Qt.TextElideMode.ElideRight, room)
    painter.setPen(QColor(theme.text))
    painter.drawText(box.adjusted(4, 0, 0, 0), LEFT, text)


class GridPicture:
    """All the rows, and not only those in view, as far as a picture of sensible size holds them."""

    def __init__(self, rows: Sequence[GridRow], intervals: int, metrics: QFontMetrics) -> None:
        most = _LARGEST_PICTURE.height() // _ROW_HEIGHT
        rest = [GridRow(f"and {len(rows) - most:,} more", {})] * (len(rows) > most)
        self._rows, self._intervals = [*rows[:most], *rest], intervals
        self._left = 2 * _MARGIN + max(metrics.horizontalAdvance(row.title) for row in self._rows)
        self._width = min(_COLUMN_WIDTH, _LARGEST_PICTURE.width() // intervals)
        self.size = QSize(
            self._left + intervals * self._width + _MARGIN, (len(self._rows) + 1) * _ROW_HEIGHT + 2 * _MARGIN
        )

    def paint(self, painter: QPainter) -> None:
        painter.setPen(QColor(colours().muted))
        for interval in range(1, self._intervals + 1):
            cell = self._cells(0, range(interval, interval + 1)).adjusted(6, 0, 0, 0)
            name = interval_name(interval, self._intervals)
            if painter.fontMetrics().horizontalAdvance(name) <= cell.width():
                painter.drawText(cell, LEFT, name)
        for line, row in enumerate(self._rows, 1):
            painter.drawText(QRectF(_MARGIN, _top(line), self._left, _ROW_HEIGHT), LEFT, row.title)
        for line, row in enumerate(self._rows, 1):
            for bar in set(row.bars.values()):
                paint_bar(painter, self._cells(line, bar.span), bar)

    def _cells(self, line: int, span: range) -> QRectF:
        left = self._left + (span.start - 1) * self._width
        return QRectF(left, _top(line), len(span) * self._width, _ROW_HEIGHT)


def _top(line: int) -> int:
    return _MARGIN + line * _ROW_HEIGHT
