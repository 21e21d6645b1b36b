"""The right of the workspace: a summary, and the tables of stock, SKUs, packs and kits."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Slot
from PySide6.QtWidgets import QCheckBox, QMenu, QTabWidget, QWidget

from gui.document import Document
from gui.tables.editor import TableEditor
from gui.widgets.headline import Headline
from gui.widgets.parts import action, column, menu_button
from gui.widgets.settings_form import SettingsForm
from lanewise.project import wording
from lanewise.project.problems import Problem
from lanewise.project.tables.schema import Table
from lanewise.project.tables.warehouse import KITS, PACKS, SKUS, STOCK
from lanewise.warehouse.floor_plan.geometry import floor_of
from lanewise.warehouse.stock.clusters import (
    bin_priorities,
    cluster_facts,
    cluster_of,
    known_skus,
    units,
    with_pick_faces,
    without_pick_faces,
)
from lanewise.warehouse.stock.demand import demand_of, kits_as_parts

_FIRST_COLUMNS = ("sku", "location", "quantity", "unit", "lot")
_STOCK_COLUMNS = tuple(dict.fromkeys([*_FIRST_COLUMNS, *(each.name for each in STOCK.columns)]))
_NO_STOCK = "Click racks on the floor, type in the first row, or paste from a spreadsheet."
_NO_SKUS = "Give SKUs a description, a weight, a volume or a pick class here. All are optional."
_ON_REQUEST = {
    PACKS: "Give the pieces in a SKU's Box or Case. Stock and orders may then name it as their unit.",
    KITS: "List the parts of each kit. A kit without stock of its own is picked as its parts.",
}


class StockTables(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._chosen: Sequence[str] = ()
        self.headline = Headline()
        self.stock = TableEditor(document, STOCK, _STOCK_COLUMNS, _NO_STOCK)
        self.skus = TableEditor(document, SKUS, empty_text=_NO_SKUS)
        self.more_columns = self.stock.offer_more_columns(left_alone=["sku"], spare=["reserved", "received"])
        self.pick_face = action(self, "Pick face", self._toggle_pick_faces)
        self.pick_face.setCheckable(True)
        self.stock.view.addAction(self.pick_face)
        self.stock.view.rows_selected.connect(self._offer_pick_faces)
        self.extras = {
            table: TableEditor(document, table, empty_text=text) for table, text in _ON_REQUEST.items()
        }
        self._asked_for: set[Table] = set()
        self.all_skus = QCheckBox("All SKUs")
        self.all_skus.setToolTip("Show the rows of every SKU, not only the chosen one's")
        self.all_skus.toggled.connect(lambda: self.present(self._chosen))
        self.tabs = QTabWidget()
        extras = ((editor, table.name.capitalize()) for table, editor in self.extras.items())
        for editor, title in ((self.stock, "Stock"), (self.skus, "SKUs"), *extras):
            editor.setContentsMargins(0, 6, 0, 0)
            self.tabs.addTab(editor, title)
        self.more_tables = QMenu(self, toolTipsVisible=True)
        for table, text in _ON_REQUEST.items():
            self.more_tables.addAction(
                choice := action(self, table.name.capitalize(), partial(self._open, table))
            )
            choice.setToolTip(text)
        self.tabs.setCornerWidget(menu_button("table-plus", "More tables", self.more_tables))
        self.settings = SettingsForm(document, ["stock_rule", "own_reservations"])
        document.replacing.connect(self._forget)
        column(self.headline, self.all_skus, self.tabs, self.settings, margin=8, on=self).setStretch(2, 1)

    def present(self, chosen: Sequence[str]) -> None:
        self._chosen = chosen
        self.all_skus.setVisible(len(chosen) == 1)
        scope = {"sku": chosen[0]} if len(chosen) == 1 and not self.all_skus.isChecked() else {}
        for editor in (self.stock, self.skus):
            editor.view.sheet.set_scope(scope)
        self.stock.view.setColumnHidden(0, bool(scope))
        self._show_what_is_used()
        self._offer_pick_faces()
        self._summarise(chosen)

    def reveal(self, problem: Problem) -> None:
        editors = {table.name: editor for table, editor in (self.extras | {SKUS: self.skus}).items()}
        editor = editors.get(problem.table, self.stock)
        self.tabs.setCurrentWidget(editor)
        editor.reveal(problem)

    def _selected_locations(self) -> set[str]:
        stock = self._document.project.stock
        return {stock[index].location for index in self.stock.view.selected_indices() if index < len(stock)}

    @Slot()
    def _offer_pick_faces(self) -> None:
        locations = self._selected_locations()
        self.pick_face.setEnabled(bool(locations))
        self.pick_face.setChecked(
            bool(locations) and locations <= bin_priorities(self._document.project).keys()
        )

    def _toggle_pick_faces(self) -> None:
        project, locations = self._document.project, self._selected_locations()
        if self.pick_face.isChecked():
            self._document.edit("Make pick faces", with_pick_faces(project, locations))
        else:
            self._document.edit("Make reserve", without_pick_faces(project, locations))

    def _open(self, table: Table) -> None:
        self._asked_for.add(table)
        self._show_what_is_used()
        self.tabs.setCurrentWidget(self.extras[table])

    @Slot()
    def _forget(self) -> None:
        self._asked_for.clear()

    def _show_what_is_used(self) -> None:
        project = self._document.project
        for table, editor in self.extras.items():
            self.tabs.setTabVisible(
                self.tabs.indexOf(editor), bool(project.rows(table)) or table in self._asked_for
            )
        has_reservations = any(project.values(STOCK, STOCK.column("reserved")))
        self.settings.offer(
            "own_reservations", has_reservations or project.warehouse_settings.own_reservations
        )

    def _summarise(self, chosen: Sequence[str]) -> None:
        project = self._document.project
        if len(chosen) != 1:
            skus = set(chosen or known_skus(project))
            locations = {row.location for row in project.stock if row.sku in skus}
            known = len(locations.intersection(floor_of(project).location_index))
            detail = f"In {known:,} of {wording.count(len(project.locations), 'location')}"
            if strays := len(locations - {""}) - known:
                detail += f", and in {strays:,} that the layout lacks"
            if not project.stock:
                detail = "No stock is listed. Order lines that name a location need none."
            self.headline.present(
                "Chosen" if chosen else "All stock", wording.count(len(skus), "SKU"), detail
            )
            return
        [sku] = chosen
        description = next((row.description for row in project.skus if row.sku == sku), "")
        cluster, wanted = (
            cluster_of(project, sku),
            sum(line.quantity for line in demand_of(project).lines if line.sku == sku),
        )
        self.headline.present(
            " · ".join(filter(None, (sku, description))),
            wording.count(len(cluster.locations), "location"),
            f"{units(cluster.free)} free · {wording.amount(wanted, 3)} on order",
            "A kit that is picked as its parts"
            if sku in kits_as_parts(project)
            else " · ".join(cluster_facts(project, sku)),
        )
