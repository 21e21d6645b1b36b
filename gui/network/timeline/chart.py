"""What the timetable and the hubs' stock share: titled rows under a time axis, which zoom and scroll."""

import math
from collections.abc import Sequence

from PySide6.QtCore import QEvent, QPoint, QPointF, QRect, QRectF, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QHelpEvent,
    QKeyEvent,
    QPainter,
    QPaintEvent,
    QPixmap,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QAbstractScrollArea, QFrame, QToolTip

from gui.canvas.canvas import ZOOM_STEP
from gui.network.timeline.axis import AXIS_HEIGHT, TimeScale
from gui.network.timeline.rows import ROW_HEIGHT, Rows, RowsPicture, paint_rows, titles_width
from gui.theme import colours
from gui.widgets.parts import tooltip

_STEPS_IN_AN_INTERVAL = 1000
_WIDEST_INTERVAL = 600.0
_LEAD_IN = 36
_ZOOM_KEYS = {Qt.Key.Key_Plus: ZOOM_STEP, Qt.Key.Key_Equal: ZOOM_STEP, Qt.Key.Key_Minus: 1 / ZOOM_STEP}


class TimeChart(QAbstractScrollArea):
    """Only the rows in view are painted, and they are kept as a picture while the playback moves."""

    moment_chosen = Signal(float)

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.rows: Rows | None = None
        self.empty_text = ""
        self._pixels = 0.0
        """An interval is this wide, unless the whole period then leaves room to spare."""
        self._span: tuple[float, float] | None = None
        """This stretch fills the view, whatever its size, until the user zooms."""
        self._left = 0
        self._moment: float | None = None
        self._picture: QPixmap | None = None

    @property
    def scale(self) -> TimeScale:
        width = max(self.viewport().width() - self._left, 1)
        pixels = width / (self._span[1] - self._span[0]) if self._span else self._pixels
        if self.rows:
            pixels = max(pixels, width / self.rows.clock.intervals)
        return TimeScale(
            self._left, width, self.horizontalScrollBar().value() / _STEPS_IN_AN_INTERVAL, pixels
        )

    @property
    def titles(self) -> Sequence[str]:
        return self.rows.titles if self.rows else ()

    def set_rows(self, rows: Rows | None) -> None:
        self.rows = rows if rows and rows.titles else None
        if self.underMouse():  # The tip on show tells of the rows that are gone.
            QToolTip.hideText()
        self._left = titles_width(self.titles, self.font())
        self._update_scroll_bars()

    def set_zoom(self, pixels: float) -> None:
        """Make an interval this wide."""
        self._pixels, self._span = min(pixels, _WIDEST_INTERVAL), None
        self._update_scroll_bars()

    def zoom(self, factor: float, around: float | None = None) -> None:
        """The moment at the pixel `around` stays put. By default that is the playback's, if it is in view."""
        if not self.rows:
            return
        before = self.scale
        if around is None:
            is_seen = self._moment is not None and before.shows(self._moment)
            around = before.x(self._moment or 0) if is_seen else before.left + before.width / 2
        self.set_zoom(before.pixels * factor)
        self._scroll_to(before.moment_at(around) - (around - before.left) / self.scale.pixels)

    def fit(self) -> None:
        self.set_zoom(0)

    def show_span(self, start: float, end: float) -> None:
        self._span = start, end
        self._update_scroll_bars()
        self._scroll_to(start)

    def turn_to(self, moment: float) -> None:
        """Scroll until this moment is near the left edge."""
        self._scroll_to(moment - _LEAD_IN / self.scale.pixels)

    def mark_moment(self, moment: float | None) -> None:
        """Move the line of the playback. If it leaves the view, the view turns a page to keep up."""
        before, self._moment = self._moment, moment
        if not self.rows:
            return
        scale = self.scale
        if moment is not None and not scale.shows(moment) and (before is None or scale.shows(before)):
            self.turn_to(moment)
        for each in (before, moment):
            if each is not None and scale.shows(each):
                self.viewport().update(QRect(round(scale.x(each)) - 2, 0, 5, self.viewport().height()))

    def bring_into_view(self, row: int, moment: float | None = None) -> None:
        bar, room = self.verticalScrollBar(), self.viewport().height() - AXIS_HEIGHT
        bar.setValue(min(max(bar.value(), (row + 1) * ROW_HEIGHT - room), row * ROW_HEIGHT))
        if moment is not None and not (scale := self.scale).shows(moment):
            self._scroll_to(moment - scale.width / scale.pixels / 2)

    def pixel_of(self, row: int, moment: float) -> QPoint:
        return QPoint(round(self.scale.x(moment)), self.top_of(row) + ROW_HEIGHT // 2)

    def top_of(self, row: int) -> int:
        return AXIS_HEIGHT + row * ROW_HEIGHT - self.verticalScrollBar().value()

    def row_at(self, y: float) -> int:
        """The row may be one that does not exist."""
        return math.floor((y - self.top_of(0)) / ROW_HEIGHT)

    def is_on_a_row(self, pixel: QPointF) -> bool:
        return pixel.y() >= AXIS_HEIGHT and self.row_at(pixel.y()) < len(self.titles)

    def picture_to_export(self) -> RowsPicture | None:
        return RowsPicture(self.rows, self.scale.pixels, self.font()) if self.rows else None

    def redraw(self) -> None:
        self._picture = None
        self.viewport().update()

    def paint_selection(self, painter: QPainter) -> None:
        """Subclasses paint here what belongs above the rows and not in an exported picture."""

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._picture is None or self._picture.devicePixelRatio() != self.devicePixelRatioF():
            self._picture = self._painted()
        with QPainter(self.viewport()) as painter:
            painter.drawPixmap(0, 0, self._picture)
            if not self.rows:
                return
            scale, height = self.scale, self.viewport().height()
            if self._moment is not None and scale.shows(self._moment):
                painter.fillRect(
                    QRectF(scale.x(self._moment) - 0.5, AXIS_HEIGHT - 4, 1, height), QColor(colours().text)
                )
            painter.setClipRect(QRectF(0, AXIS_HEIGHT, self.viewport().width(), height))
            self.paint_selection(painter)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._update_scroll_bars()
        if self._span and event.size().width() != event.oldSize().width():
            self._scroll_to(self._span[0])

    def scrollContentsBy(self, right: int, down: int) -> None:
        self.redraw()

    def wheelEvent(self, event: QWheelEvent) -> None:
        notches = event.angleDelta().y() / 120
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier or event.position().y() < AXIS_HEIGHT:
            self.zoom(ZOOM_STEP**notches, max(event.position().x(), self._left))
        elif event.modifiers() & Qt.KeyboardModifier.ShiftModifier and notches:
            bar = self.horizontalScrollBar()
            bar.setValue(bar.value() - round(2 * notches * bar.singleStep()))
        else:
            super().wheelEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in _ZOOM_KEYS:
            self.zoom(_ZOOM_KEYS[Qt.Key(event.key())])
        else:
            super().keyPressEvent(event)

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            QToolTip.showText(event.globalPos(), tooltip(self.explain(QPointF(event.pos()))), self)
            return True
        return super().viewportEvent(event)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self.redraw()
        super().changeEvent(event)

    def explain(self, pixel: QPointF) -> str:
        if not (self.rows and self.is_on_a_row(pixel)):
            return ""
        row = self.row_at(pixel.y())
        if pixel.x() < self._left:
            return self.rows.titles[row]
        return self.rows.explain(row, self.scale.moment_at(pixel.x()))

    def _painted(self) -> QPixmap:
        room, ratio = self.viewport().rect(), self.devicePixelRatioF()
        picture = QPixmap(room.size() * ratio)
        picture.setDevicePixelRatio(ratio)
        picture.fill(QColor(colours().surface))
        with QPainter(picture) as painter:
            painter.setFont(self.font())
            if self.rows:
                first, last = self.row_at(AXIS_HEIGHT), min(self.row_at(room.height()), len(self.titles) - 1)
                paint_rows(painter, self.rows, range(first, last + 1), self.top_of(first), self.scale)
            else:
                painter.setPen(QColor(colours().muted))
                painter.drawText(
                    room, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, self.empty_text
                )
        return picture

    def _scroll_to(self, moment: float) -> None:
        self.horizontalScrollBar().setValue(round(moment * _STEPS_IN_AN_INTERVAL))

    def _update_scroll_bars(self) -> None:
        down, room = self.verticalScrollBar(), self.viewport().height() - AXIS_HEIGHT
        down.setRange(0, max(len(self.titles) * ROW_HEIGHT - room, 0) if self.rows else 0)
        down.setPageStep(room)
        down.setSingleStep(ROW_HEIGHT)
        along = self.horizontalScrollBar()
        if self.rows:
            shown = round(_STEPS_IN_AN_INTERVAL * self.scale.width / self.scale.pixels)
            along.setRange(0, _STEPS_IN_AN_INTERVAL * self.rows.clock.intervals - shown)
            along.setPageStep(shown)
            along.setSingleStep(shown // 20)
        else:
            along.setRange(0, 0)
        self.redraw()
