"""A table with a filter box above it."""

from collections.abc import Collection, Sequence

from PySide6.QtWidgets import QLineEdit, QWidget

from gui.document import Document
from gui.tables.optional_columns import OptionalColumns
from gui.tables.view import TableView
from gui.widgets.parts import column, icon_button, menu_button, row
from lanewise.project.problems import Problem
from lanewise.project.tables.schema import Table


class TableEditor(QWidget):
    def __init__(
        self, document: Document, table: Table, columns: Sequence[str] = (), empty_text: str = ""
    ) -> None:
        super().__init__()
        self.view = TableView(document, table, columns, empty_text)
        self.filter = QLineEdit(placeholderText="Filter", clearButtonEnabled=True)
        self.filter.setAccessibleName(f"Filter {table.name}")
        self.filter.textChanged.connect(self.view.sheet.set_filter)
        document.replacing.connect(self.filter.clear)
        self.toolbar = row(self.filter, icon_button("table-row-remove", "Delete rows", self.view.delete_rows))
        self.body = column(self.toolbar, self.view, spacing=4, on=self)

    def offer_more_columns(
        self, left_alone: Collection[str] = (), spare: Collection[str] = ()
    ) -> OptionalColumns:
        """Hide the advanced columns that are not in use, and add the button that brings them out."""
        menu = OptionalColumns(self.view, left_alone, spare)
        button = menu_button("table-column-plus-after", "More columns", menu)
        self.toolbar.insertWidget(self.toolbar.count() - 1, button)
        return menu

    def reveal(self, problem: Problem) -> None:
        self.filter.clear()
        self.view.select_indices([] if problem.row is None else [problem.row - 1], problem.column)
        self.view.rows_selected.emit(self.view.selected_indices())
        self.view.setFocus()
