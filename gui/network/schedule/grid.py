"""A read-only table with a column for each interval, whose cells are bars filled to some share."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QItemSelection, QObject, QRectF, Qt, Signal
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QHeaderView, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from gui.network.schedule.bars import Bar, GridPicture, GridRow, paint_bar
from gui.tables.base import LEFT, ROOT, BaseView, Index
from gui.theme import colours, faded
from gui.widgets.parts import tooltip
from lanewise.network.intervals import interval_name

Role = Qt.ItemDataRole

_NARROWEST = 44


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

    def picture_to_export(self) -> GridPicture | None:
        model = self._model
        return GridPicture(model.rows, model.intervals, self.fontMetrics()) if model.rows else None

    def selected(self) -> list[tuple[int, int]]:
        """Rows with intervals."""
        return [(index.row(), index.column() + 1) for index in self.selectedIndexes()]

    def selectionChanged(self, selected: QItemSelection, deselected: QItemSelection) -> None:
        super().selectionChanged(selected, deselected)
        self.viewport().update()  # A bar is marked as a whole.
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
            return f"{bar.sign} {bar.text}".strip() if role == Role.DisplayRole else tooltip(bar.tip)
        return None


class _BarDelegate(QStyledItemDelegate):
    def __init__(self, model: _GridModel, grid: IntervalGrid) -> None:
        super().__init__(grid)
        self._model, self._grid = model, grid

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        cell, bar = QRectF(option.rect), self._model.bar(index)
        if option.state & QStyle.StateFlag.State_Selected and bar is None:
            painter.fillRect(cell, faded(colours().highlight, 0.3))
        elif index.column() + 1 == self._model.now:
            painter.fillRect(cell, faded(colours().highlight, 0.12))
        if bar is None:
            return
        spanned = [self._model.index(index.row(), interval - 1) for interval in bar.span]
        cells = self._grid.visualRect(spanned[0]).united(self._grid.visualRect(spanned[-1]))
        painter.save()
        painter.setClipRect(cell, Qt.ClipOperation.IntersectClip)
        paint_bar(painter, QRectF(cells), bar, any(map(self._grid.selectionModel().isSelected, spanned)))
        painter.restore()
