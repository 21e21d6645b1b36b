"""The Stock workspace: ties the SKU list, the floor and the tables together."""

from functools import partial

from PySide6.QtCore import Qt, Slot
from PySide6.QtWidgets import QComboBox, QFrame, QInputDialog, QLineEdit, QSpinBox

from gui.document import Document
from gui.exporting.handouts import Handout
from gui.floor_plan.canvas import FloorCanvas
from gui.floor_plan.storeys import on_each_storey
from gui.stock.brush import Brush, InspectTool
from gui.stock.clusters import ClusterLayer
from gui.stock.replenishment import ReplenishmentPanel
from gui.stock.scatter_dialog import ScatterDialog
from gui.stock.sku_list import SkuList
from gui.stock.slotting import SlottingPanel
from gui.stock.tables import StockTables
from gui.widgets.parts import (
    action,
    button,
    column,
    commit_typing,
    icon_button,
    label,
    named,
    panel,
    row,
    with_role,
)
from gui.workspace import Workspace
from lanewise.project import edits
from lanewise.project.problems import InputError, Problem
from lanewise.project.tables.warehouse import LOCATIONS, SKUS, STOCK, Sku
from lanewise.project.wording import natural_key
from lanewise.warehouse.floor_plan.geometry import floor_of
from lanewise.warehouse.stock.clusters import bin_priorities, known_skus, stock_of


class StockWorkspace(Workspace):
    panel_titles = "List of SKUs", "Tables"

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.chosen: list[str] = []
        self._drawn: object = None
        self._ringed: list[str] = []
        self.search = named(
            QLineEdit(placeholderText="Search codes and descriptions", clearButtonEnabled=True), "Search SKUs"
        )
        self.list = SkuList()
        self.new_button = icon_button("plus", "New SKU…", self._new_sku)
        self.show_all_button = icon_button(
            "palette-outline", "Show every cluster (Esc)", lambda: self.choose([])
        )
        self.scatter_button = button("Scatter for a trial…", self._scatter, "shuffle-variant")
        heading = row(label("SKUs", "heading"), None, self.show_all_button, self.new_button, spacing=0)
        left = panel(column(heading, self.search, self.list, self.scatter_button, margin=8))

        self.canvas = FloorCanvas(document)
        self.canvas.empty_text = "There is no warehouse yet. Draw one in Layout, or import a list of bins."
        self.brush, self._inspector = (
            Brush(self.canvas, self._inspect),
            InspectTool(self.canvas, self._inspect),
        )
        self.quantity = named(QSpinBox(maximum=10**9), "Units in each new location")
        self.quantity.setSpecialValueText("Enough")
        self.level = named(QComboBox(sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToContents), "Level")
        self._bar = with_role(QFrame(), "bar")
        row(label("Units to add"), self.quantity, label("Level"), self.level, None, margin=6, on=self._bar)
        self.tables = StockTables(document)
        self.slotting = SlottingPanel(document, self.job)
        self.tables.tabs.addTab(self.slotting, "Slotting")
        self.replenishment = ReplenishmentPanel(document)
        self.tables.tabs.addTab(self.replenishment, "Replenish")
        self.arrange(left, panel(column(self.canvas, self._bar, spacing=0)), self.tables, (290, 440))

        find = action(self, "Search SKUs", self._begin_search, "Ctrl+F")
        find.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
        self.addAction(find)
        self.search.textChanged.connect(self._show_list)
        self.search.returnPressed.connect(self._choose_first)
        self.list.chosen.connect(self.choose)
        self.quantity.valueChanged.connect(self._set_brush)
        self.level.activated.connect(self._set_brush)
        self.tables.stock.view.rows_selected.connect(self._show_rows_on_floor)
        self.slotting.move_chosen.connect(self.canvas.select)
        self.slotting.heat_changed.connect(self._show_clusters)
        self.replenishment.refill_chosen.connect(self.canvas.select)
        document.replacing.connect(self._forget)
        document.follow(self, self._refresh)

    @Slot(list)
    def choose(self, skus: list[str]) -> None:
        self.chosen = skus
        self.tables.stock.view.clearSelection()
        self.canvas.select([])
        self.canvas.show_storey_of(
            row.location for sku in skus for row in stock_of(self.document.project, sku)
        )
        self._show_chosen()

    def handouts(self) -> list[Handout]:
        return [*self.slotting.handouts(), *self.replenishment.handouts()]

    def reveal(self, problem: Problem) -> None:
        self.right.unfold()
        self.choose([])
        self.tables.reveal(problem)

    def _refresh(self) -> None:
        project, level = self.document.project, self.brush.level
        tabs = self.tables.tabs
        tabs.setTabVisible(tabs.indexOf(self.replenishment), bool(bin_priorities(project)))
        self.level.clear()
        self.level.addItem("Emptiest", "")
        for each in sorted(set(project.values(LOCATIONS, LOCATIONS.column("level"))) - {""}, key=natural_key):
            self.level.addItem(each, each)
        self.level.setCurrentIndex(max(0, self.level.findData(level)))
        if len(self.chosen) > 1:  # A single SKU stays chosen while it has no rows, ready for new ones.
            self.chosen = sorted(set(self.chosen).intersection(known_skus(project)))
        self._show_chosen()
        self._follow_selected_rows()

    def _follow_selected_rows(self) -> None:
        """An edit can put other rows under the selection."""
        view = self.tables.stock.view
        view.sheet.refresh()
        if view.isVisible() and self._locations_of(indices := view.selected_indices()) != self._ringed:
            self._show_rows_on_floor(indices)

    def _show_chosen(self) -> None:
        tool = self.brush if len(self.chosen) == 1 else self._inspector
        if tool is not self.canvas.tool:
            self.canvas.set_tool(tool)
        self._bar.setEnabled(tool is self.brush)
        self._set_brush()
        self._show_list()
        self._show_clusters()
        self.tables.present(self.chosen)

    def _show_clusters(self) -> None:
        """Most edits change a quantity or a date, and leave the picture as it is."""
        if heat := self.slotting.heat_layer():
            self._drawn = None
            self.canvas.show_layers([heat])
            return
        project = self.document.project
        places = [project.values(STOCK, STOCK.column(name)) for name in ("sku", "location")]
        drawn = floor_of(project), self.chosen, known_skus(project), places
        if drawn != self._drawn:
            self._drawn = drawn
            self.canvas.show_layers(
                [on_each_storey(floor_of(project), partial(ClusterLayer, project, self.chosen))]
            )

    @Slot()
    def _show_list(self) -> None:
        self.list.present(self.document.project, self.search.text(), self.chosen)

    @Slot()
    def _set_brush(self) -> None:
        self.brush.sku = self.chosen[0] if self.chosen else ""
        self.brush.quantity, self.brush.level = float(self.quantity.value()) or None, self.level.currentData()

    @Slot()
    def _choose_first(self) -> None:
        self.choose(list(self.list.skus.shown[:1]))

    @Slot(list)
    def _show_rows_on_floor(self, indices: list[int]) -> None:
        self._ringed = self._locations_of(indices)
        self.canvas.select(self._ringed)

    def _locations_of(self, indices: list[int]) -> list[str]:
        stock = self.document.project.stock
        return [stock[index].location for index in indices if index < len(stock)]

    @Slot()
    def _forget(self) -> None:
        self.chosen = []
        self.search.clear()

    def _inspect(self, locations: list[str]) -> None:
        tables, stock = self.tables, self.document.project.stock
        if len(self.chosen) == 1:
            tables.all_skus.setChecked(True)
        tables.tabs.setCurrentWidget(tables.stock)
        tables.stock.filter.clear()
        tables.stock.view.select_indices(
            [index for index, held in enumerate(stock) if held.location in locations]
        )
        self.canvas.select(locations)

    def _begin_search(self) -> None:
        self.left.unfold()
        self.search.setFocus()

    def _new_sku(self) -> None:
        code, accepted = QInputDialog.getText(self, "New SKU", "Code")
        if accepted and (code := code.strip()):
            project = self.document.project
            if code not in known_skus(project):
                self.document.edit(f"Add {code}", edits.append_rows(project, SKUS, [Sku(code)]))
            self.search.clear()
            self.choose([code])

    def _scatter(self) -> None:
        commit_typing()
        if not known_skus(self.document.project):
            self.document.noticed.emit(
                "There are no SKUs to scatter yet. Press + to add one, or import some."
            )
            return
        dialog = ScatterDialog(self, self.document.project, self.chosen)
        try:
            if dialog.exec():
                self.document.edit("Scatter stock", dialog.scattered())
                self.document.noticed.emit("Scattered. Route again to see what it saves; Undo puts it back.")
        except InputError as error:
            self.document.noticed.emit(str(error))
        finally:
            dialog.deleteLater()
