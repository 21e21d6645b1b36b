"""A table that behaves like a spreadsheet: type, complete, copy, paste, fill down, sort and delete."""

from collections.abc import Collection, Sequence

from PySide6.QtCore import QEvent, QItemSelection, QItemSelectionModel, QObject, Qt, Signal, Slot
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QAbstractItemView,
    QApplication,
    QCompleter,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from gui.document import Document
from gui.tables.base import BaseView, Index, from_clipboard_text
from gui.tables.model import TableModel
from gui.widgets.parts import action
from lanewise import edits, wording
from lanewise.files.headers import column_titled
from lanewise.tables.catalogue import TABLES
from lanewise.tables.schema import Column, Table

_WIDEST_COLUMN = 220


class TableView(BaseView):
    rows_selected = Signal(list)
    """The indices in the table of the rows that the user has selected."""

    def __init__(
        self, document: Document, table: Table, columns: Sequence[str] = (), empty_text: str = ""
    ) -> None:
        super().__init__(
            table.name.capitalize(), empty_text or "Type in the first row, or paste from a spreadsheet."
        )
        self.sheet = TableModel(document, table, columns, self)
        self._quiet = False
        self.setModel(self.sheet)
        self.setItemDelegate(_CompletingDelegate(self.sheet, self))
        header = self.horizontalHeader()
        header.setStretchLastSection(True)
        header.setSortIndicatorClearable(True)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.setSortingEnabled(True)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        for text, method, shortcut in (
            ("Cut", self.cut, ""),
            ("Copy", self.copy, ""),
            ("Paste", self.paste, ""),
            ("Fill down", self.fill_down, "Ctrl+D"),
            ("Delete rows", self.delete_rows, "Ctrl+Delete"),
        ):
            entry = action(self, text, method, shortcut)
            entry.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
            self.addAction(entry)
        self._columns_fitted = False
        self.sheet.rowsInserted.connect(self._fit_columns)
        document.replacing.connect(self._forget_project)
        document.follow(self, self._refresh)

    def is_empty(self) -> bool:
        return not self.sheet.indices

    def selected_indices(self) -> list[int]:
        indices = self.sheet.indices
        return [indices[row] for row in self.selected_cells()[0] if row < len(indices)]

    def select_indices(self, indices: Collection[int], column: str = "") -> None:
        """Select rows by their index in the table and scroll to them, without emitting `rows_selected`."""
        self.sheet.refresh()
        wanted = set(indices)
        rows = [row for row, index in enumerate(self.sheet.indices) if index in wanted]
        shown = set(rows)
        firsts, lasts = ([row for row in rows if row + step not in shown] for step in (-1, 1))
        selection = QItemSelection()
        for first, last in zip(firsts, lasts, strict=True):
            selection.select(self.sheet.index(first, 0), self.sheet.index(last, self.sheet.columnCount() - 1))
        self._quiet = True
        self.selectionModel().select(selection, QItemSelectionModel.SelectionFlag.ClearAndSelect)
        if rows:
            names = [each.name for each in self.sheet.columns]
            current = self.sheet.index(rows[0], names.index(column) if column in names else 0)
            self.selectionModel().setCurrentIndex(current, QItemSelectionModel.SelectionFlag.NoUpdate)
            self.scrollTo(current)
        self._quiet = False

    def cut(self) -> None:
        self.copy()
        self.delete_selection()

    def paste(self) -> None:
        """A block goes in from the current cell. One with a header row is matched by name and appended."""
        block = from_clipboard_text(QApplication.clipboard().text())
        if not block:
            return
        rows, places = self.selected_cells()
        top, left = (rows[0], places[0]) if rows else (len(self.sheet.indices), 0)
        columns: Sequence[Column | None] = [c for at, c in self._shown_columns() if at >= left]
        if by_name := self._header_columns(block):
            columns, block, top = by_name, block[1:], len(self.sheet.indices)
        elif len(block) == len(block[0]) == 1 and rows:
            self._fill("Paste", rows, dict.fromkeys(places, block[0][0]))
            return
        if any(cell.strip() for cells in block for cell in cells[len(columns) :]):
            self.sheet.document.noticed.emit(
                "Nothing was pasted: the block is wider than the columns from here on."
            )
            return
        existing = len(self.sheet.indices) - top
        block = block[:existing] + [cells for cells in block[existing:] if any(map(str.strip, cells))]
        entries = [
            (row, column, text)
            for row, cells in enumerate(block, top)
            for column, text in zip(columns, cells, strict=False)
            if column
        ]
        self.sheet.enter("Paste", entries)

    def fill_down(self) -> None:
        """Copy the top row of the selection into the rest; with one row selected, the row above."""
        rows, places = self.selected_cells()
        if rows and (len(rows) > 1 or rows[0] > 0):
            source, *targets = rows if len(rows) > 1 else [rows[0] - 1, rows[0]]
            self._fill("Fill down", targets, {at: self.sheet.index(source, at).data() or "" for at in places})

    def delete_selection(self) -> None:
        """Whole rows are removed; single cells are blanked."""
        rows, places = self.selected_cells()
        if len(places) >= len(self._shown_columns()):
            self.delete_rows()
        else:
            self._fill(
                "Clear", [row for row in rows if row < len(self.sheet.indices)], dict.fromkeys(places, "")
            )

    def delete_rows(self) -> None:
        document, indices = self.sheet.document, self.selected_indices()
        self.clearSelection()
        project = edits.delete_rows(document.project, self.sheet.table, indices)
        document.edit(f"Delete {wording.count(len(indices), 'row')}", project)

    def event(self, event: QEvent) -> bool:
        """A letter begins a cell's text, even if it is also a shortcut of the window, as F is."""
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride:
            chord = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier
            if event.text().isalnum() and not event.modifiers() & chord:
                event.accept()
                return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        idle = self.state() != QAbstractItemView.State.EditingState
        if idle and (event.matches(QKeySequence.StandardKey.Delete) or event.key() == Qt.Key.Key_Backspace):
            self.delete_selection()
        elif event.matches(QKeySequence.StandardKey.Paste):
            self.paste()
        elif event.matches(QKeySequence.StandardKey.Copy):
            self.copy()
        else:
            super().keyPressEvent(event)

    def commitData(self, editor: QWidget) -> None:
        """A column grows to show what was typed into it."""
        if isinstance(editor, QLineEdit):
            at, needed = (
                self.currentIndex().column(),
                self.fontMetrics().horizontalAdvance(editor.text()) + 16,
            )
            self.setColumnWidth(at, max(self.columnWidth(at), min(needed, _WIDEST_COLUMN)))
        super().commitData(editor)

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        """Enter moves down. Tab moves right, without opening the next cell."""
        hints, moves = QAbstractItemDelegate.EndEditHint, QAbstractItemView.CursorAction
        move = {
            hints.SubmitModelCache: moves.MoveDown,
            hints.EditNextItem: moves.MoveNext,
            hints.EditPreviousItem: moves.MovePrevious,
        }.get(hint)
        super().closeEditor(editor, hints.NoHint)
        if move is not None:
            self.setCurrentIndex(self.moveCursor(move, Qt.KeyboardModifier.NoModifier))

    def selectionChanged(self, selected: QItemSelection, deselected: QItemSelection) -> None:
        super().selectionChanged(selected, deselected)
        if not self._quiet:
            self.rows_selected.emit(self.selected_indices())

    def _shown_columns(self) -> list[tuple[int, Column]]:
        return [(at, column) for at, column in enumerate(self.sheet.columns) if not self.isColumnHidden(at)]

    def _header_columns(self, block: list[list[str]]) -> list[Column | None]:
        """The column under each cell of the first row, if that row reads as a header."""
        found = [column_titled(self.sheet.table, cell) for cell in block[0]]
        named = [column for column in found if column]
        is_header = len(block) > 1 and 2 * len(named) > len(found) and len(set(named)) == len(named)
        return found if is_header else []

    def _fill(self, title: str, rows: Sequence[int], texts: dict[int, str]) -> None:
        shown = [(column, texts[at]) for at, column in self._shown_columns() if at in texts]
        self.sheet.enter(title, [(row, column, text) for row in rows for column, text in shown])

    def _forget_project(self) -> None:
        self.reset()  # Closes an open editor, whose text was meant for the old project.
        self._columns_fitted = False

    def _refresh(self) -> None:
        self._quiet = True
        self.sheet.refresh()
        self._quiet = False
        self._fit_columns()

    def _fit_columns(self) -> None:
        """Once for each project, as soon as there are rows to go by."""
        if not self._columns_fitted:
            self._columns_fitted = not self.is_empty()
            for at, column in enumerate(self.sheet.columns):
                title = self.fontMetrics().horizontalAdvance(column.title) + 16
                least = 76 if column.code else 44
                self.setColumnWidth(
                    at, min(max(self.sizeHintForColumn(at) + 8, title, least), _WIDEST_COLUMN)
                )


class _CompletingDelegate(QStyledItemDelegate):
    """Offers the codes that the project already has."""

    def __init__(self, sheet: TableModel, parent: QObject) -> None:
        super().__init__(parent)
        self._sheet = sheet

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        editor = QLineEdit(parent, frame=False)
        if options := self._options(self._sheet.columns[index.column()]):
            completer = QCompleter(options, editor)
            completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
            editor.setCompleter(completer)
            editor.returnPressed.connect(self._finish_completed)
        return editor

    @Slot()
    def _finish_completed(self) -> None:
        """While the list is open, Qt hands Enter straight to the editor, and the delegate misses it."""
        editor = self.sender()
        assert isinstance(editor, QLineEdit)
        popup = editor.completer().popup()
        if popup and popup.isVisible():
            popup.hide()
            self.commitData.emit(editor)
            self.closeEditor.emit(editor, QAbstractItemDelegate.EndEditHint.SubmitModelCache)

    def _options(self, column: Column) -> list[str]:
        if not column.code or (self._sheet.table.defines == column.code and column.position == 0):
            return list(column.kind.choices)
        project = self._sheet.document.project
        sources = [
            (table, other)
            for table in TABLES.values()
            for other in table.columns
            if other.code == column.code
        ]
        return sorted(set().union(*(project.values(table, other) for table, other in sources)) - {""})
