"""One of the project's tables as a Qt model: filtered, sorted, and with a blank last row to type into."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QObject, Qt
from PySide6.QtGui import QColor

from gui.document import Document
from gui.tables.base import LEFT, RIGHT, ROOT, Index
from gui.theme import colours
from gui.widgets.parts import tooltip
from lanewise.project import edits
from lanewise.project.captions import full_help
from lanewise.project.checks import cell_fault
from lanewise.project.tables.schema import Column, Row, Table
from lanewise.project.wording import natural_key

Role = Qt.ItemDataRole
Entry = tuple[int, Column, str]
"""A row of the view, a column, and the text typed or pasted there."""


class TableModel(QAbstractTableModel):
    def __init__(self, document: Document, table: Table, columns: Sequence[str], parent: QObject) -> None:
        super().__init__(parent)
        self.document, self.table = document, table
        self.columns = [table.column(name) for name in columns] or list(table.columns)
        self.indices: Sequence[int] = ()
        """For each row of the view, its index in the table."""
        self._rows: tuple[Row, ...] = ()
        self._scope: dict[Column, Any] = {}
        self.spellings: dict[Column, Callable[[str], str]] = {}
        """These columns are shown in other words than those that are edited and copied."""
        self._needle = ""
        self.condition: Callable[[Any], bool] | None = None
        self._sorting: tuple[Column, bool] | None = None
        self._is_entering = False
        self._titles = [column.title for column in self.columns]

    def set_scope(self, values: Mapping[str, Any]) -> None:
        """Show only the rows with these values in these columns. New rows get them too."""
        scope = {self.table.column(name): value for name, value in values.items()}
        if scope != self._scope:
            self._scope, self._is_entering = scope, False
            self._rebuild()

    def set_titles(self, titles: list[str]) -> None:
        """Head the columns with these, which have their units and may be broken over lines."""
        if titles != self._titles:
            self._titles = titles
            self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, len(self.columns) - 1)

    def set_condition(self, condition: Callable[[Any], bool] | None) -> None:
        """Show only the rows that meet it, besides those that are being typed."""
        self.condition = condition
        self._rebuild()

    def set_filter(self, text: str) -> None:
        self._needle = text.strip().casefold()
        self._rebuild()

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        """Sort the view only. The order of the table has a meaning, and stays."""
        sorting = (self.columns[column], order == Qt.SortOrder.DescendingOrder) if column >= 0 else None
        if sorting != self._sorting:  # Qt sorts each new view, which is quicker to lay out while empty.
            self._sorting = sorting
            self._rebuild()

    @property
    def is_behind(self) -> bool:
        """Whether `indices` point into rows that the project no longer has."""
        return self.document.project.rows(self.table) is not self._rows

    def refresh(self) -> None:
        if self.is_behind:
            self._rebuild()

    def shown(self, column: Column, value: Any) -> str:
        return self.spellings.get(column, str)(column.format(value))

    def columns_to_fill(self) -> list[Column]:
        """The columns that a new row needs, and does not get from the scope."""
        return [column for column in self.columns if column.required and column not in self._scope]

    def enter(self, title: str, entries: Iterable[Entry], gesture: object = None) -> bool:
        """Fill cells as one undo step, adding rows as needed. If any is refused, none changes."""
        cells, added = [], 0
        stale = {column.follows_from: column for column in self.table.columns if column.follows_from}
        for row, column, text in entries:
            try:
                value = column.parse(text)
            except ValueError as error:
                self.document.noticed.emit(f"Nothing was changed: in {self._row_name(row)}, {error}.")
                return False
            beyond = row - len(self.indices)
            added = max(added, beyond + 1)
            index = self.indices[row] if beyond < 0 else len(self._rows) + beyond
            cells.append((index, column, value))
            if column.name in stale and beyond < 0 and value != self._rows[index][column.position]:
                cells.append((index, stale[column.name], stale[column.name].default))
        blank = self.table.row_type(**{column.field: value for column, value in self._scope.items()})
        project = edits.append_rows(self.document.project, self.table, [blank] * added)
        self._is_entering = True
        try:
            self.document.edit(title, edits.set_cells(project, self.table, cells), gesture)
        finally:
            self._is_entering = False
        return True

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.indices) + 1

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsEditable

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Vertical:
            if role == Role.DisplayRole:
                return str(self.indices[section] + 1) if section < len(self.indices) else "+"
            return RIGHT if role == Role.TextAlignmentRole else None
        column = self.columns[section]
        by_role: dict[int, Any] = {
            Role.DisplayRole: self._titles[section],
            Role.ToolTipRole: tooltip(full_help(column)),
        }
        return LEFT if role == Role.TextAlignmentRole else by_role.get(role)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role not in _CELL_ROLES or index.row() >= len(self.indices):
            return None
        column = self.columns[index.column()]
        value = self._rows[self.indices[index.row()]][column.position]
        if role == Role.TextAlignmentRole:
            return RIGHT if column.kind.numeric else LEFT
        if role == Role.ForegroundRole:
            return QColor(colours().error) if cell_fault(self.document.project, column, value) else None
        if role == Role.ToolTipRole:
            return tooltip(cell_fault(self.document.project, column, value) or column.format(value))
        return column.format(value)

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        column = self.columns[index.column()]
        if value == (self.data(index) or ""):
            return True
        return self.enter(f"Edit {column.title}", [(index.row(), column, str(value))])

    def _row_name(self, row: int) -> str:
        """Name a row by the number at its left, which a filter or a sorting does not change."""
        beyond = row - len(self.indices)
        if beyond < 0:
            return f"row {self.indices[row] + 1}"
        return f"new row {beyond + 1}" if beyond else "the new row"

    def _rebuild(self) -> None:
        """Rows come and go at the end, which keeps the current cell where it is."""
        rows = self.document.project.rows(self.table)
        indices = self._held(rows) if self._is_entering else self._visible(rows)
        before, after = len(self.indices), len(indices)
        if after > before:
            self.beginInsertRows(ROOT, before + 1, after)
        elif after < before:
            self.beginRemoveRows(ROOT, after + 1, before)
        self._rows, self.indices = rows, indices
        if after > before:
            self.endInsertRows()
        elif after < before:
            self.endRemoveRows()
        self.dataChanged.emit(self.index(0, 0), self.index(after, len(self.columns) - 1))
        self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, after)

    def _matches(self, column: Column, value: Any) -> bool:
        return any(
            self._needle in text.casefold() for text in (column.format(value), self.shown(column, value))
        )

    def _held(self, rows: tuple[Row, ...]) -> Sequence[int]:
        """What is typed is neither sorted nor filtered away, or the next cell would be in another row."""
        return self._in_scope([*self.indices, *range(len(self._rows), len(rows))])

    def _in_scope(self, indices: Sequence[int]) -> Sequence[int]:
        for column, wanted in self._scope.items():
            values = self.document.project.values(self.table, column)
            indices = [index for index in indices if values[index] == wanted]
        return indices

    def _visible(self, rows: tuple[Row, ...]) -> Sequence[int]:
        project = self.document.project
        indices = self._in_scope(range(len(rows)))
        if self.condition:
            indices = [index for index in indices if self.condition(rows[index])]
        if self._needle:
            found: set[int] = set()
            for column in self.columns:
                values = project.values(self.table, column)
                hits = {value for value in set(values) if self._matches(column, value)}
                found.update(index for index in indices if hits and values[index] in hits)
            indices = sorted(found)
        if self._sorting:
            column, descending = self._sorting
            values = project.values(self.table, column)
            filled = set(values) - {None, ""}
            key = natural_key if isinstance(column.default, str) else column.kind.sort_key
            ranked = sorted(filled, key=key, reverse=descending)
            rank = {value: place for place, value in enumerate(ranked)}
            indices = sorted(indices, key=lambda index: rank.get(values[index], len(rank)))
        return indices


_CELL_ROLES = {Role.DisplayRole, Role.EditRole, Role.TextAlignmentRole, Role.ForegroundRole, Role.ToolTipRole}
