"""The layout's tables beside the canvas. Select in one, and the other follows."""

from functools import partial

from PySide6.QtCore import Signal, Slot
from PySide6.QtWidgets import QApplication, QComboBox, QStackedWidget, QTabWidget

from gui.layout.editor import Editor
from gui.tables.editor import TableEditor
from gui.widgets.parts import column, named, panel
from lanewise.project.problems import Problem
from lanewise.project.tables.drawing import FLOORS, NOTES, PICTURE, WALLS, ZONES
from lanewise.project.tables.schema import Table
from lanewise.project.tables.warehouse import AISLES, DEPOTS, JUNCTIONS, LOCATIONS
from lanewise.warehouse.layout.selection import Selection

_MAIN = (AISLES, JUNCTIONS, LOCATIONS)
_OTHERS = (DEPOTS, WALLS, ZONES, NOTES, PICTURE, FLOORS)


class LayoutTables(QTabWidget):
    chosen = Signal()
    """The user has selected rows."""

    def __init__(self, editor: Editor) -> None:
        super().__init__()
        self._editor, self._is_selecting = editor, False
        self.tables = {table: TableEditor(editor.document, table) for table in (*_MAIN, *_OTHERS)}
        self.more_columns = {
            JUNCTIONS: self.tables[JUNCTIONS].offer_more_columns(),
            LOCATIONS: self.tables[LOCATIONS].offer_more_columns(spare=["x", "y"]),
        }
        self._other, others = named(QComboBox(), "Table"), QStackedWidget()
        for table, each in self.tables.items():
            each.view.rows_selected.connect(partial(self._select_rows, table))
            each.setContentsMargins(0, 4, 0, 0)
            if table in _MAIN:
                self.addTab(each, table.name.capitalize())
            else:
                self._other.addItem(table.name.capitalize())
                others.addWidget(each)
        self._other.currentIndexChanged.connect(others.setCurrentIndex)
        more = panel(column(self._other, others, spacing=0))
        more.setContentsMargins(0, 4, 0, 0)
        self.addTab(more, "More")
        editor.selected.connect(self._turn_to_selection)
        editor.changed.connect(self._mark_selection)

    def reveal(self, problem: Problem) -> None:
        for table, each in self.tables.items():
            if table.name == problem.table:
                self._show(table)
                each.reveal(problem)

    def _show(self, table: Table) -> None:
        self.setCurrentIndex(_MAIN.index(table) if table in _MAIN else len(_MAIN))
        if table in _OTHERS:
            self._other.setCurrentIndex(_OTHERS.index(table))

    def _select_rows(self, table: Table, rows: list[int]) -> None:
        self._is_selecting = True
        self._editor.select(Selection.of(table, rows))
        self._is_selecting = False
        self.chosen.emit()

    @Slot()
    def _turn_to_selection(self) -> None:
        if self._editor.selection and not self._is_selecting:
            self._show(next(iter(self._editor.selection.rows)))

    @Slot()
    def _mark_selection(self) -> None:
        """A table that is being worked in keeps its own selection of cells."""
        for table, each in self.tables.items():
            rows, view = self._editor.selection[table], each.view
            is_in_use = view.hasFocus() or view.isAncestorOf(QApplication.focusWidget() or self)
            if not is_in_use and rows != frozenset(view.selected_indices()):
                view.select_indices(rows)
