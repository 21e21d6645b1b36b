"""The right of the workspace: a summary, and the stock and SKU tables."""

from collections.abc import Sequence

from PySide6.QtWidgets import QCheckBox, QTabWidget, QWidget

from gui.document import Document
from gui.tables.editor import TableEditor
from gui.widgets.headline import Headline
from gui.widgets.parts import column
from gui.widgets.settings_form import SettingsForm
from lanewise.project import wording
from lanewise.project.problems import Problem
from lanewise.project.tables.warehouse import SKUS, STOCK
from lanewise.warehouse.floor.geometry import floor_of
from lanewise.warehouse.stock.clusters import cluster_of, known_skus, units

_NO_STOCK = "Click racks on the floor, type in the first row, or paste from a spreadsheet."
_NO_SKUS = "Give SKUs a description, a weight, a volume or a pick class here. All are optional."


class StockTables(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._chosen: Sequence[str] = ()
        self.headline = Headline()
        self.stock = TableEditor(document, STOCK, empty_text=_NO_STOCK)
        self.skus = TableEditor(document, SKUS, empty_text=_NO_SKUS)
        self.all_skus = QCheckBox("All SKUs")
        self.all_skus.setToolTip("Show the rows of every SKU, not only the chosen one's")
        self.all_skus.toggled.connect(lambda: self.present(self._chosen))
        self.tabs = QTabWidget()
        for editor, title in ((self.stock, "Stock"), (self.skus, "Weights and classes")):
            editor.setContentsMargins(0, 6, 0, 0)
            self.tabs.addTab(editor, title)
        self.tabs.setCornerWidget(self.all_skus)
        self.settings = SettingsForm(document, ["stock_rule"])
        column(self.headline, self.tabs, self.settings, margin=8, on=self).setStretch(1, 1)

    def present(self, chosen: Sequence[str]) -> None:
        self._chosen = chosen
        self.all_skus.setVisible(len(chosen) == 1)
        scope = {"sku": chosen[0]} if len(chosen) == 1 and not self.all_skus.isChecked() else {}
        for editor in (self.stock, self.skus):
            editor.view.sheet.set_scope(scope)
        self.stock.view.setColumnHidden(0, bool(scope))
        self._summarise(chosen)

    def reveal(self, problem: Problem) -> None:
        editor = self.skus if problem.table == SKUS.name else self.stock
        self.tabs.setCurrentWidget(editor)
        editor.reveal(problem)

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
            sum(line.quantity for line in project.orders if line.sku == sku),
        )
        self.headline.present(
            " · ".join(filter(None, (sku, description))),
            wording.count(len(cluster.locations), "location"),
            f"{units(cluster.free)} free · {wording.amount(wanted, 3)} on order",
        )
