"""The searchable list of SKUs, each with its colour and the size of its cluster."""

from collections.abc import Collection, Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QItemSelection, QItemSelectionModel, QObject, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent
from PySide6.QtWidgets import QAbstractItemView, QHeaderView

from gui.stock.clusters import cluster_colour
from gui.tables.base import LEFT, RIGHT, ROOT, BaseView, Index
from gui.theme import colours
from gui.widgets.parts import tooltip
from lanewise.project.project import Project
from lanewise.warehouse.stock.clusters import cluster_of, known_skus, units
from lanewise.warehouse.stock.demand import kits_as_parts

Role = Qt.ItemDataRole
_HEADERS = ("SKU", "Bins", "Free")


class SkuList(BaseView):
    chosen = Signal(list)
    """The SKUs that the user has selected."""

    def __init__(self) -> None:
        super().__init__("SKUs")
        self.skus = _SkuModel(self)
        self._quiet = False
        self.setModel(self.skus)
        self.setShowGrid(False)
        self.setTabKeyNavigation(False)
        self.verticalHeader().hide()
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        for column, widest in ((1, "8,888"), (2, "Enough")):
            self.setColumnWidth(column, self.fontMetrics().horizontalAdvance(widest) + 14)

    def present(self, project: Project, needle: str, chosen: Collection[str]) -> None:
        """Show the SKUs whose code or description has `needle` in it, and select without emitting."""
        self._quiet = True
        self.skus.show(project, needle.strip().casefold())
        self.empty_text = (
            "No SKU matches." if needle else "No SKUs yet. Press + to add one, or import your stock."
        )
        wanted = set(chosen)
        rows = [row for row, sku in enumerate(self.skus.shown) if sku in wanted]
        if rows != self.selected_cells()[0]:
            selection, last = QItemSelection(), len(_HEADERS) - 1
            for row in rows:
                selection.select(self.skus.index(row, 0), self.skus.index(row, last))
            self.selectionModel().select(selection, QItemSelectionModel.SelectionFlag.ClearAndSelect)
            if rows:
                first = self.skus.index(rows[0], 0)
                self.selectionModel().setCurrentIndex(first, QItemSelectionModel.SelectionFlag.NoUpdate)
                self.scrollTo(first)
        self._quiet = False
        self.viewport().update()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.clearSelection()
        else:
            super().keyPressEvent(event)

    def selectionChanged(self, selected: QItemSelection, deselected: QItemSelection) -> None:
        super().selectionChanged(selected, deselected)
        if not self._quiet:
            self.chosen.emit([self.skus.shown[row] for row in self.selected_cells()[0]])


class _SkuModel(QAbstractTableModel):
    """This model works out a row only when it is drawn."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.shown: Sequence[str] = []
        self._numbers: dict[str, int] = {}
        self._project = Project()
        self._descriptions: dict[str, str] = {}

    def show(self, project: Project, needle: str) -> None:
        self._project, self._descriptions = project, {sku.sku: sku.description for sku in project.skus}
        self._numbers = {
            sku: number
            for number, sku in enumerate(known_skus(project))
            if not needle or needle in self._name(sku).casefold()
        }
        if list(self._numbers) != self.shown:
            self.beginResetModel()
            self.shown = list(self._numbers)
            self.endResetModel()

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.shown)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(_HEADERS)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Horizontal and role == Role.DisplayRole:
            return _HEADERS[section]
        return (RIGHT if section else LEFT) if role == Role.TextAlignmentRole else None

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        sku, column = self.shown[index.row()], index.column()
        is_kit = sku in kits_as_parts(self._project)
        if role == Role.DisplayRole:
            cluster = cluster_of(self._project, sku)
            free = "Kit" if is_kit else units(cluster.free)
            return (self._name(sku), f"{len(cluster.locations):,}", free)[column]
        if role == Role.DecorationRole and column == 0:
            return QColor(cluster_colour(self._numbers[sku]))
        if role == Role.ForegroundRole and column and not (is_kit or cluster_of(self._project, sku).free):
            return QColor(colours().warning)
        if role == Role.TextAlignmentRole:
            return RIGHT if column else LEFT
        return tooltip(self._name(sku)) if role == Role.ToolTipRole else None

    def _name(self, sku: str) -> str:
        return f"{sku}  {self._descriptions.get(sku, '')}".strip()
