"""A read-only table of text, for results."""

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractTableModel, QItemSelection, QObject, Qt, Signal
from PySide6.QtGui import QColor, QResizeEvent
from PySide6.QtWidgets import QAbstractItemView, QApplication, QHeaderView

from gui.tables.base import LEFT, RIGHT, ROOT, BaseView, Index, to_clipboard_text
from gui.theme import colours
from gui.widgets.parts import action, tooltip

Role = Qt.ItemDataRole


class Line(NamedTuple):
    cells: Sequence[str]
    tip: str = ""
    tone: str = ""
    """The name of a theme colour for the text."""


class LazyLines(Sequence[Line]):
    """The lines of a long report, each of which is written only when it is looked at."""

    def __init__(self, items: Sequence[Any], write: Callable[[Any], Line]) -> None:
        self._count = len(items)
        self._line = lru_cache(maxsize=256)(lambda index: write(items[index]))

    def __len__(self) -> int:
        return self._count

    def __getitem__(self, index: Any) -> Any:
        return self._line(index)


class ReportView(BaseView):
    chosen = Signal(int)
    """The user moved to a row, by mouse or key."""

    def __init__(self, name: str, headers: Sequence[str], empty_text: str = "", stretch: int = 0) -> None:
        """A header that starts with ">" marks a column of figures, set flush right."""
        super().__init__(name, empty_text)
        self._model = _ReportModel(headers, self)
        self._quiet = False
        self.setModel(self._model)
        self.setShowGrid(False)
        self.setTabKeyNavigation(False)
        self.verticalHeader().hide()
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.horizontalHeader().setSectionResizeMode(stretch, QHeaderView.ResizeMode.Stretch)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.addActions([action(self, "Copy", self.copy), action(self, "Copy the table", self.copy_all)])

    @property
    def lines(self) -> Sequence[Line]:
        return self._model.lines

    def set_lines(self, lines: Sequence[Line]) -> None:
        if lines != self._model.lines:
            scrolled_to = self.verticalScrollBar().value()
            self._model.beginResetModel()
            self._model.lines = lines
            self._model.endResetModel()
            self.verticalScrollBar().setValue(scrolled_to)

    def set_headers(self, headers: Sequence[str]) -> None:
        """Set the headers of a table whose columns vary. If they change, the table is emptied."""
        if headers != self._model.headers:
            self._model.beginResetModel()
            self._model.headers, self._model.lines = headers, []
            self._model.endResetModel()

    def explain_headers(self, tips: Mapping[str, str]) -> None:
        """Give a line of help to the columns with these titles."""
        self._model.tips = tips

    def copy_all(self) -> None:
        titles = [header.removeprefix(">") for header in self._model.headers]
        QApplication.clipboard().setText(to_clipboard_text([titles, *(line.cells for line in self.lines)]))

    def mark(self, row: int | None) -> None:
        """Select a row without emitting `chosen`."""
        if self.selected_cells()[0] == ([] if row is None else [row]):
            return
        self._quiet = True
        if row is None:
            self.selectionModel().clear()
        else:
            self.setCurrentIndex(self._model.index(row, 0))
            self.updateGeometries()  # The scroll bar may not know of new lines yet.
            self._show_selected()
        self._quiet = False

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().height() != event.oldSize().height():
            self._show_selected()

    def sizeHintForColumn(self, column: int) -> int:
        """Qt looks only at the rows in view. The last has the highest number."""
        last = self.fontMetrics().horizontalAdvance(self.lines[-1].cells[column]) + 8 if self.lines else 0
        return max(super().sizeHintForColumn(column), last) + 6

    def fit_height(self, rows: int) -> None:
        header = self.horizontalHeader().sizeHint().height()
        self.setFixedHeight(
            header + rows * self.verticalHeader().defaultSectionSize() + 2 * self.frameWidth()
        )

    def selectionChanged(self, selected: QItemSelection, deselected: QItemSelection) -> None:
        super().selectionChanged(selected, deselected)
        if not self._quiet and not selected.isEmpty():
            self.chosen.emit(selected.first().top())

    def _show_selected(self) -> None:
        if self.selectionModel().hasSelection():
            self.scrollTo(self.currentIndex())


class _ReportModel(QAbstractTableModel):
    def __init__(self, headers: Sequence[str], parent: QObject) -> None:
        super().__init__(parent)
        self.lines: Sequence[Line] = []
        self.headers = headers
        self.tips: Mapping[str, str] = {}

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.lines)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.headers)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Horizontal and role == Role.DisplayRole:
            return self.headers[section].removeprefix(">")
        if orientation == Qt.Orientation.Horizontal and role == Role.TextAlignmentRole:
            return self._alignment(section)
        if orientation == Qt.Orientation.Horizontal and role == Role.ToolTipRole:
            return tooltip(self.tips.get(self.headers[section].removeprefix(">"), ""))
        return None

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role == Role.DisplayRole:
            return self.lines[index.row()].cells[index.column()]
        if role == Role.TextAlignmentRole:
            return self._alignment(index.column())
        if role == Role.ForegroundRole and (tone := self.lines[index.row()].tone):
            return QColor(getattr(colours(), tone))
        if role == Role.ToolTipRole:
            line = self.lines[index.row()]
            return tooltip(line.tip or line.cells[index.column()])
        return None

    def _alignment(self, column: int) -> Qt.AlignmentFlag:
        return RIGHT if self.headers[column].startswith(">") else LEFT
