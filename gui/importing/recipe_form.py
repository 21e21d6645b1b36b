"""The left of the import dialog: everything that a recipe holds."""

from contextlib import suppress

from PySide6.QtCore import QSignalBlocker, Signal, Slot
from PySide6.QtWidgets import QCheckBox, QComboBox, QWidget

from gui.importing.columns import ColumnsForm, FilterForm
from gui.importing.layout_form import LayoutForm
from gui.importing.service_form import ServiceForm
from gui.widgets.parts import column, label, named, tooltip
from lanewise.files.tables.column_map import Match
from lanewise.files.tables.grid import Grid
from lanewise.files.tables.matching import recognise_export
from lanewise.importing.bins import BINS, LayoutChoices
from lanewise.importing.descriptions import description_header
from lanewise.importing.proposal import propose
from lanewise.importing.recipe import TARGETS, Recipe
from lanewise.project import wording
from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.project.tables.schema import Table

_MOST_NAMED = 6


def _title(table: Table) -> str:
    return table.name.replace("_", " ").capitalize().replace("Sku", "SKU")


class RecipeForm(QWidget):
    changed = Signal()

    def __init__(self, project: Project) -> None:
        super().__init__()
        self._project = project
        self._grid: Grid | None = None
        self._beside_layout: Table | None = None
        self._is_edited = False
        self.target = named(QComboBox(maxVisibleItems=len(TARGETS)), "Import as")
        for name, table in TARGETS.items():
            self.target.addItem("A layout, from a list of bins" if table is BINS else _title(table), name)
        self.columns, self.service, self.filter = ColumnsForm(), ServiceForm(), FilterForm()
        self.layout_choices = LayoutForm(project.warehouse_settings.length_unit)
        self.mode = named(QComboBox(), "Add or replace")
        self.mode.addItem("", False)
        self.mode.addItem("", True)
        self._overwrites = label("This replaces the present aisles, locations and depots.", "warning", True)
        self.sequel, self.unused = label(role="muted", wrap=True), label(role="muted", wrap=True)
        self.recognised = label(role="good", wrap=True)
        self.skips = QCheckBox("Leave out what is shipped, cancelled or blocked")
        column(
            *(label("Import as", "heading"), self.target, self.recognised, self.sequel),
            *(label("Columns", "heading"), self.columns, self.service, self.unused, self.layout_choices),
            *(label("Rows", "heading"), self.filter, self.skips, self.mode, self._overwrites),
            on=self,
        )
        self.target.currentIndexChanged.connect(self._propose)
        for form in (self.columns, self.service, self.filter, self.layout_choices):
            form.changed.connect(self._take_edit)
        self.mode.currentIndexChanged.connect(self._take_edit)
        self.skips.clicked.connect(self._take_edit)

    @property
    def table(self) -> Table:
        return TARGETS[self.target.currentData()]

    def present(self, grid: Grid, table: Table, beside_layout: Table | None) -> None:
        """The user's choices stay if they suit this grid too, as after a change of encoding."""
        chosen = None
        with suppress(InputError):
            chosen = self.recipe() if self._is_edited else None
        self._grid, self._beside_layout = grid, beside_layout
        if chosen and not (chosen.filled and chosen.fits(grid)):
            chosen = None
        self._show(chosen or propose(grid, table, self._project))
        self._is_edited = chosen is not None

    def recipe(self) -> Recipe:
        """Raises `InputError` if what is typed cannot be used."""
        return Recipe(
            self.table.name,
            self.columns.sources(),
            self.filter.row_filter(),
            replaces=self.mode.currentData(),
            layout=self.layout_choices.choices() if self.table is BINS else LayoutChoices(),
            all_rows=not self.skips.isChecked(),
            service_time=None if self.service.isHidden() else self.service.service_time(),
        )

    @Slot()
    def _propose(self) -> None:
        assert self._grid
        self._show(propose(self._grid, self.table, self._project))
        self._is_edited = True

    @Slot()
    def _take_edit(self) -> None:
        self._is_edited = True
        self._follow_columns()
        self.changed.emit()

    def _show(self, recipe: Recipe) -> None:
        assert self._grid
        table, headers = TARGETS[recipe.target], list(self._grid.columns)
        with QSignalBlocker(self.target):
            self.target.setCurrentIndex(self.target.findData(recipe.target))
        self.columns.present(table, headers, recipe.sources)
        self.service.present(recipe.service_time)
        self.filter.present(headers, recipe.row_filter)
        self.layout_choices.present(recipe.layout)
        self._follow_columns()
        self._offer_modes(table, recipe.replaces)
        export = recognise_export(self._grid, table)
        self.recognised.setText(f"Recognised as {export.title}." if export else "")
        self.recognised.setVisible(export is not None)
        self.skips.setChecked(not recipe.all_rows)
        self.skips.setVisible(bool(export and export.skips))
        sequel = self._beside_layout if table is BINS else None
        self.sequel.setText(f"The layout comes first, and then this file's {sequel.name}." if sequel else "")
        self.sequel.setVisible(sequel is not None)
        self.changed.emit()

    def _offer_modes(self, table: Table, replaces: bool) -> None:
        present = 0 if table is BINS else len(self._project.rows(table))
        rows = f"the project's {wording.count(present, 'row')}"
        self.mode.setItemText(0, f"Add to or update {rows}" if table.defines else f"Add to {rows}")
        self.mode.setItemText(1, f"Replace {rows}")
        self.mode.setCurrentIndex(self.mode.findData(replaces))
        self.mode.setVisible(present > 0)
        self._overwrites.setVisible(table is BINS and bool(self._project.aisles or self._project.locations))

    def _follow_columns(self) -> None:
        assert self._grid
        sources, is_layout = self.columns.sources(), self.table is BINS
        self.layout_choices.setVisible(is_layout)
        self.layout_choices.offer_for(bool(sources.get("x")))
        recipe = Recipe(self.table.name, sources, self.filter.row_filter())
        self.service.setVisible(recipe.lacks_due_dates)
        used = {*recipe.headers, description_header(self._grid, recipe)}
        match = Match(self.table, sources, export=recognise_export(self._grid, self.table))
        unused = [wording.excerpt(header, 30) for header in match.unused(self._grid) if header not in used]
        more = f" and {len(unused) - _MOST_NAMED:,} more" if len(unused) > _MOST_NAMED else ""
        self.unused.setText(f"Not used: {', '.join(unused[:_MOST_NAMED])}{more}")
        self.unused.setToolTip(tooltip(", ".join(unused[:200])))
        self.unused.setVisible(bool(unused) and not is_layout)
