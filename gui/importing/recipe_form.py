"""The left of the import dialog: everything that a recipe holds."""

from PySide6.QtCore import Signal, Slot
from PySide6.QtWidgets import QComboBox, QWidget

from gui.importing.columns import ColumnsForm, FilterForm
from gui.importing.layout_form import LayoutForm
from gui.widgets.parts import column, label, named
from lanewise import wording
from lanewise.files.grid import Grid
from lanewise.importing.bins import BINS
from lanewise.importing.guessing import propose
from lanewise.importing.recipe import TARGETS, Recipe
from lanewise.project import Project
from lanewise.tables.schema import Table


def _title(table: Table) -> str:
    return table.name.replace("_", " ").capitalize().replace("Sku", "SKU")


class RecipeForm(QWidget):
    changed = Signal()

    def __init__(self, project: Project) -> None:
        super().__init__()
        self._project = project
        self._grid: Grid | None = None
        self.target = named(QComboBox(maxVisibleItems=len(TARGETS)), "Import as")
        for name, table in TARGETS.items():
            self.target.addItem("A layout, from a list of bins" if table is BINS else _title(table), name)
        self.columns, self.filter = ColumnsForm(), FilterForm()
        self.layout_choices = LayoutForm(project.warehouse_settings.length_unit)
        self.mode = named(QComboBox(), "Add or replace")
        self.mode.addItem("", False)
        self.mode.addItem("", True)
        self._overwrites = label("This replaces the present aisles, locations and depots.", "warning", True)
        column(
            *(label("Import as", "heading"), self.target),
            *(label("Columns", "heading"), self.columns, self.layout_choices),
            *(label("Rows", "heading"), self.filter, self.mode, self._overwrites),
            on=self,
        )
        self.target.currentIndexChanged.connect(self._propose)
        self.columns.changed.connect(self._offer_layout_choices)
        for signal in (self.columns.changed, self.filter.changed, self.layout_choices.changed):
            signal.connect(self.changed)
        self.mode.currentIndexChanged.connect(self.changed)

    @property
    def table(self) -> Table:
        return TARGETS[self.target.currentData()]

    def present(self, grid: Grid, table: Table) -> None:
        self._grid = None
        self.target.setCurrentIndex(self.target.findData(table.name))
        self._grid = grid
        self._propose()

    def recipe(self) -> Recipe:
        """Raises `InputError` if what is typed cannot be used."""
        parts = self.table.name, self.columns.sources(), self.filter.row_filter(), self.mode.currentData()
        return Recipe(*parts, self.layout_choices.choices()) if self.table is BINS else Recipe(*parts)

    @Slot()
    def _propose(self) -> None:
        if self._grid is None:
            return
        table, headers = self.table, list(self._grid.columns)
        recipe = propose(self._grid, table, self._project)
        self.columns.present(table, headers, recipe.sources)
        self.filter.present(headers, recipe.row_filter)
        self.layout_choices.present(recipe.layout)
        self._offer_layout_choices()
        present = 0 if table is BINS else len(self._project.rows(table))
        rows = f"the project's {wording.count(present, 'row')}"
        self.mode.setItemText(0, f"Add to or update {rows}" if table.defines else f"Add to {rows}")
        self.mode.setItemText(1, f"Replace {rows}")
        self.mode.setCurrentIndex(self.mode.findData(recipe.replaces))
        self.mode.setVisible(present > 0)
        self._overwrites.setVisible(table is BINS and bool(self._project.aisles or self._project.locations))
        self.changed.emit()

    @Slot()
    def _offer_layout_choices(self) -> None:
        self.layout_choices.setVisible(self.table is BINS)
        self.layout_choices.offer_for("x" in self.columns.sources())
