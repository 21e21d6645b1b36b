"""A table that behaves like a spreadsheet: type, complete, copy, paste, fill down, sort and delete."""

from collections.abc import Callable, Collection, Sequence
from typing import Any

from PySide6.QtCore import QEvent, QItemSelection, QItemSelectionModel, QModelIndex, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence, QResizeEvent
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QAbstractItemView,
    QApplication,
    QLineEdit,
    QWidget,
)

from gui import keys
from gui.document import Document
from gui.tables.base import BaseView, from_clipboard_text
from gui.tables.completion import CompletingDelegate
from gui.tables.model import TableModel
from gui.tables.widths import ColumnWidths
from gui.widgets.parts import action
from lanewise.importing.pasting import PastedRows, read_pasted
from lanewise.project import edits, wording
from lanewise.project.problems import InputError
from lanewise.project.tables.schema import Column, Table


class TableView(BaseView):
    rows_selected = Signal(list)
    """The indices in the table of the rows that the user has selected."""
    pasted = Signal(object)
    """A block was pasted. An edit that gives this gesture becomes part of the same undo step."""

    def __init__(
        self, document: Document, table: Table, columns: Sequence[str] = (), empty_text: str = ""
    ) -> None:
        super().__init__(
            table.name.capitalize(), empty_text or "Type in the first row, or paste from a spreadsheet."
        )
        self.sheet = TableModel(document, table, columns, self)
        self.recognise_columns: Callable[[list[list[str]]], Sequence[Column]] = lambda _block: ()
        """This may tell from its cells the columns of a block that is pasted at the start of the new row."""
        self.take_block: Callable[[list[list[str]]], bool] = lambda _block: False
        """This may deal with a pasted block that is no list of rows, and tells whether it did."""
        self._quiet = False
        self._tabbed: dict[tuple[int, int], int] = {}
        """For the cell that Tabs have led to, the column in which they began."""
        self._widths = ColumnWidths(self, self.sheet)
        self.setModel(self.sheet)
        self.setItemDelegate(CompletingDelegate(self.sheet, self))
        header = self.horizontalHeader()
        header.setStretchLastSection(True)
        self.sheet.headerDataChanged.connect(header.geometriesChanged)  # Titles may have wrapped.
        header.setSortIndicatorClearable(True)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.setSortingEnabled(True)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        for text, method, shortcuts in (
            ("Cut", self.cut, ()),
            ("Copy", self.copy, ()),
            ("Paste", self.paste, ()),
            ("Fill down", self.fill_down, ("Ctrl+D",)),
            ("Delete rows", self.delete_rows, keys.DELETE_ROWS),
        ):
            entry = action(self, text, method)
            entry.setShortcuts([QKeySequence(each) for each in shortcuts])
            entry.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
            self.addAction(entry)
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

    def set_condition(self, condition: Callable[[Any], bool] | None) -> None:
        """Show only the rows that meet it. The selection goes, as other rows would take its place."""
        self._quiet = True
        if condition or self.sheet.condition:
            self.clearSelection()
            self.sheet.set_condition(condition)
        self._quiet = False

    def hide_columns(self, names: Collection[str]) -> None:
        """Hide these columns, and show all others."""
        for at, column in enumerate(self.sheet.columns):
            if self.isColumnHidden(at) != (column.name in names):
                self.setColumnHidden(at, column.name in names)
                self._widths.forget()
        self._widths.measure()

    def measure_columns(self) -> None:
        """Fit the columns to their contents again, which are now spelled in another way."""
        self._widths.forget()
        self._widths.measure()

    def cut(self) -> None:
        self.copy()
        self.delete_selection()

    def paste(self) -> None:
        """A block goes in from the current cell. One with a header row is matched by name and appended."""
        block = from_clipboard_text(QApplication.clipboard().text())
        if not block or self.take_block(block):
            return
        rows, places = self.selected_cells()
        top, left = (rows[0], places[0]) if rows else (len(self.sheet.indices), 0)
        is_new_row = top == len(self.sheet.indices) and left <= self._shown_columns()[0][0]
        try:
            pasted = read_pasted(block, self.sheet.table, self.sheet.document.project)
        except InputError as error:
            self.sheet.document.noticed.emit(f"Nothing was pasted: {error}.")
            return
        if pasted:
            self._append(pasted)
        elif is_new_row and (recognised := self.recognise_columns(block)):
            self._put(block, top, recognised)
        elif len(block) == len(block[0]) == 1 and rows:
            self._fill("Paste", lambda _place: block[0][0])
        else:
            self._put(block, top, [column for at, column in self._shown_columns() if at >= left])

    def fill_down(self) -> None:
        """Copy the top row of the selection into the rest; with one row selected, the row above."""
        rows, places = self.selected_cells()
        if rows and (len(rows) > 1 or rows[0] > 0):
            source = rows[0] if len(rows) > 1 else rows[0] - 1
            texts = {place: self.sheet.index(source, place).data() or "" for place in places}
            self._fill("Fill down", texts.__getitem__, range(source + 1, self.sheet.rowCount()))

    def delete_selection(self) -> None:
        """Whole rows are removed; single cells are blanked."""
        if len(self._selection()) == len(self.selected_cells()[0]) * len(self._shown_columns()):
            self.delete_rows()
        else:
            self._fill("Clear", lambda _place: "", range(len(self.sheet.indices)))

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
        else:
            super().keyPressEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._widths.share_out()

    def commitData(self, editor: QWidget) -> None:
        """A column grows to show what was typed into it, in the form that it is shown in."""
        cell = self.currentIndex()
        super().commitData(editor)
        if isinstance(editor, QLineEdit):
            self._widths.make_room(cell.column(), self.sheet.index(cell.row(), cell.column()).data() or "")

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        """Tab moves right, without opening the next cell. Enter moves down, back to where the Tabs began."""
        hints, moves = QAbstractItemDelegate.EndEditHint, QAbstractItemView.CursorAction
        move = {
            hints.SubmitModelCache: moves.MoveDown,
            hints.EditNextItem: moves.MoveNext,
            hints.EditPreviousItem: moves.MovePrevious,
        }.get(hint)
        super().closeEditor(editor, hints.NoHint)
        if move is not None:
            began = self._first_column()
            target = self.moveCursor(move, Qt.KeyboardModifier.NoModifier)
            self.setCurrentIndex(target.siblingAtColumn(began) if move == moves.MoveDown else target)

    def moveCursor(self, move: QAbstractItemView.CursorAction, modifiers: Qt.KeyboardModifier) -> QModelIndex:
        target = super().moveCursor(move, modifiers)
        is_tab = move == QAbstractItemView.CursorAction.MoveNext and self.currentIndex().isValid()
        self._tabbed = {(target.row(), target.column()): self._first_column()} if is_tab else {}
        return target

    def selectionChanged(self, selected: QItemSelection, deselected: QItemSelection) -> None:
        super().selectionChanged(selected, deselected)
        if not (self._quiet or self.sheet.is_behind):
            self.rows_selected.emit(self.selected_indices())

    def _first_column(self) -> int:
        current = self.currentIndex()
        return self._tabbed.get((current.row(), current.column()), current.column())

    def _shown_columns(self) -> list[tuple[int, Column]]:
        return [(at, column) for at, column in enumerate(self.sheet.columns) if not self.isColumnHidden(at)]

    def _append(self, pasted: PastedRows) -> None:
        notice = self.sheet.document.noticed.emit
        missing = [each.title for each in self.sheet.columns_to_fill() if each not in pasted.columns]
        if pasted.unused and missing:  # One of those headers very likely means it.
            lacking = "a column is missing" if len(missing) == 1 else "columns are missing"
            notice(
                f"Nothing was pasted, because {lacking}: {wording.listed(missing, 'and')}. "
                f"Not recognised: {wording.listed(pasted.unused, 'and')}. "
                "Rename the headers and paste again, or match them with File › Import."
            )
            return
        block = [[each.format(row[each.position]) for each in pasted.columns] for row in pasted.rows]
        remarks = list(pasted.warnings)
        if pasted.unused:
            remarks.append(f"this table has no column for: {', '.join(pasted.unused)}")
        if self._put(block, len(self.sheet.indices), pasted.columns) and remarks:
            notice(f"Pasted, but {'; '.join(remarks)}.")

    def _put(self, block: list[list[str]], top: int, columns: Sequence[Column | None]) -> bool:
        """Blank lines clear the rows that exist, and add none."""
        if any(cell.strip() for cells in block for cell in cells[len(columns) :]):
            self.sheet.document.noticed.emit(
                "Nothing was pasted: the block is wider than the columns from here on."
            )
            return False
        existing = len(self.sheet.indices) - top
        block = block[:existing] + [cells for cells in block[existing:] if any(map(str.strip, cells))]
        entries = [
            (row, column, text)
            for row, cells in enumerate(block, top)
            for column, text in zip(columns, cells, strict=False)
            if column
        ]
        gesture = object()
        if is_pasted := self.sheet.enter("Paste", entries, gesture):
            self.pasted.emit(gesture)
        return is_pasted

    def _selection(self) -> list[tuple[int, int]]:
        """The row and the column of each selected cell that is shown."""
        shown = dict(self._shown_columns())
        return sorted(
            {
                (row, place)
                for block in self.selected_blocks()
                for place in range(block.left(), block.right() + 1)
                if place in shown
                for row in range(block.top(), block.bottom() + 1)
            }
        )

    def _fill(self, title: str, text_for: Callable[[int], str], rows: range | None = None) -> None:
        """Give each selected cell within `rows` the text for its column."""
        cells = [(row, place) for row, place in self._selection() if rows is None or row in rows]
        self.sheet.enter(title, [(row, self.sheet.columns[place], text_for(place)) for row, place in cells])

    def _forget_project(self) -> None:
        self.reset()  # Closes an open editor, whose text was meant for the old project.
        self._widths.forget()

    def _refresh(self) -> None:
        self._quiet = True
        self.sheet.refresh()
        self._quiet = False
        self._widths.measure()
