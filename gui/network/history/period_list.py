"""The weeks or nights of a history, each with a bar for its volume and a box to keep it."""

from collections.abc import Collection, Sequence
from datetime import date

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QSize, Qt
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import (
    QHeaderView,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTreeWidget,
    QTreeWidgetItem,
)

from gui.theme import colours
from lanewise.network.history.periods import Period
from lanewise.project import wording

_NAME, _ROWS, _VOLUME, _BAR, _ODDITY = range(5)
_SHARE = Qt.ItemDataRole.UserRole
_BAR_CELL = QSize(110, 24)
_BOX_ROOM = 16
"""The style sheet draws a wider check box than Qt leaves room for."""


class PeriodList(QTreeWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setRootIsDecorated(False)
        self.setAccessibleName("Weeks or nights to keep")
        self.setHeaderLabels(["Keep", "Rows", "Volume", "", "Odd because"])
        self.setItemDelegateForColumn(_BAR, _Bars(self))
        for column in (_ROWS, _VOLUME, _BAR):
            self.header().setSectionResizeMode(column, QHeaderView.ResizeMode.ResizeToContents)
        self._lines: dict[date, QTreeWidgetItem] = {}
        self.itemChanged.connect(self.viewport().update)

    @property
    def kept(self) -> set[date]:
        return {day for day, line in self._lines.items() if line.checkState(_NAME) == Qt.CheckState.Checked}

    def present(self, periods: Sequence[Period], kept: Collection[date]) -> None:
        largest = max((period.volume for period in periods), default=0.0) or 1.0
        self._lines = {period.start: _line(period, period.start in kept, largest) for period in periods}
        self.clear()
        self.addTopLevelItems(list(self._lines.values()))
        self.setColumnWidth(_NAME, self.sizeHintForColumn(_NAME) + _BOX_ROOM)


def _line(period: Period, is_kept: bool, largest: float) -> QTreeWidgetItem:
    line = QTreeWidgetItem(
        [period.name, f"{period.rows:,}", wording.amount(period.volume, 0), "", period.oddity]
    )
    line.setCheckState(_NAME, Qt.CheckState.Checked if is_kept else Qt.CheckState.Unchecked)
    line.setData(_BAR, _SHARE, period.volume / largest)
    line.setSizeHint(_BAR, _BAR_CELL)
    line.setToolTip(_ODDITY, period.oddity)
    line.setForeground(_ODDITY, QColor(colours().warning))
    for column in (_ROWS, _VOLUME):
        line.setTextAlignment(column, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
    return line


class _Bars(QStyledItemDelegate):
    def paint(
        self, painter: QPainter, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        super().paint(painter, option, index)
        state = index.sibling(index.row(), _NAME).data(Qt.ItemDataRole.CheckStateRole)
        is_kept = Qt.CheckState(state) == Qt.CheckState.Checked
        bar = option.rect.adjusted(6, 6, -6, -6)
        bar.setWidth(round(bar.width() * index.data(_SHARE)))
        painter.fillRect(bar, QColor(colours().accent if is_kept else colours().rack_edge))
