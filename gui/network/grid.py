"""A read-only table with a column for each interval, whose cells are bars filled to some share."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractTableModel, QItemSelection, QObject, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QHeaderView, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from gui.canvas.painting import pen, set_text_size
from gui.tables.base import LEFT, ROOT, BaseView, Index
from gui.theme import colours, faded
from gui.widgets.parts import tooltip
from lanewise.network.intervals import interval_name

Role = Qt.ItemDataRole

_NARROWEST = 56


class Bar(NamedTuple):
    text: str
    share: float
    tip: str
    tone: str = "accent"
    """The name of a theme colour."""
    outlined: bool = False
    span: range | None = None
    """The intervals across which it is drawn as one, if it is listed under several."""


class GridRow(NamedTuple):
    title: str
    bars: dict[int, Bar]
    """By interval."""


class IntervalGrid(BaseView):
    chosen = Signal(int, int)
    """The user moved to this row and interval."""

    def __init__(self, name: str, empty_text: str) -> None:
        super().__init__(name, empty_text)
        self._model = _GridModel(self)
        self.setModel(self._model)
        self.setItemDelegate(_BarDelegate(self._model, self))
        self.setShowGrid(False)
        self.setTabKeyNavigation(False)
        self.horizontalHeader().setMinimumSectionSize(_NARROWEST)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)

    def set_rows(self, rows: Sequence[GridRow], intervals: int) -> None:
        model = self._model
        if (len(rows), intervals) == (len(model.rows), model.intervals):  # Keeps the selection.
            model.rows = rows
            model.headerDataChanged.emit(Qt.Orientation.Vertical, 0, max(len(rows) - 1, 0))
            self.viewport().update()
        else:
            model.beginResetModel()
            model.rows, model.intervals = rows, intervals
            model.endResetModel()

    def mark_interval(self, interval: int) -> None:
        self._model.now = interval
        self.viewport().update()

    def selected(self) -> list[tuple[int, int]]:
        """Rows with intervals."""
        return [(index.row(), index.column() + 1) for index in self.selectedIndexes()]

    def selectionChanged(self, selected: QItemSelection, deselected: QItemSelection) -> None:
        super().selectionChanged(selected, deselected)
        if not selected.isEmpty():
            self.chosen.emit(selected.first().top(), selected.first().left() + 1)


class _GridModel(QAbstractTableModel):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.rows: Sequence[GridRow] = []
        self.intervals = self.now = 0

    def bar(self, index: Index) -> Bar | None:
        return self.rows[index.row()].bars.get(index.column() + 1)

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else self.intervals

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if role != Role.DisplayRole:
            return LEFT if role == Role.TextAlignmentRole else None
        if orientation == Qt.Orientation.Vertical:
            return self.rows[section].title if section < len(self.rows) else None
        return interval_name(section + 1, self.intervals) if self.intervals else None

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role in (Role.DisplayRole, Role.ToolTipRole) and (bar := self.bar(index)):
            return bar.text if role == Role.DisplayRole else tooltip(bar.tip)
        return None


class _BarDelegate(QStyledItemDelegate):
    def __init__(self, model: _GridModel, grid: IntervalGrid) -> None:
        super().__init__(grid)
        self._model, self._header = model, grid.horizontalHeader()

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        theme, cell = colours(), QRectF(option.rect)
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(cell, faded(theme.highlight, 0.45))
        elif index.column() + 1 == self._model.now:
            painter.fillRect(cell, faded(theme.highlight, 0.12))
        if (bar := self._model.bar(index)) is None:
            return
        box, colour = self._across(cell, bar.span).adjusted(2, 2, -2, -2), getattr(theme, bar.tone)
        painter.save()
        painter.setClipRect(cell, Qt.ClipOperation.IntersectClip)
        painter.fillRect(box, QColor(theme.surface))
        painter.fillRect(box, faded(colour, 0.1))
        painter.fillRect(box.adjusted(0, 0, (min(bar.share, 1) - 1) * box.width(), 0), faded(colour, 0.3))
        if bar.outlined:
            painter.setPen(pen(colour, 2))
            painter.drawRect(box.adjusted(1, 1, -1, -1))
        set_text_size(painter, 11)
        painter.setPen(QColor(theme.text))
        text = painter.fontMetrics().elidedText(bar.text, Qt.TextElideMode.ElideRight, int(box.width()) - 6)
        painter.drawText(box.adjusted(4, 0, 0, 0), LEFT, text)
        painter.restore()

    def _across(self, cell: QRectF, span: range | None) -> QRectF:
        if not span:
            return cell
        first, last = span[0] - 1, span[-1] - 1
        left = self._header.sectionViewportPosition(first)
        right = self._header.sectionViewportPosition(last) + self._header.sectionSize(last)
        return QRectF(left, cell.top(), right - left, cell.height())
