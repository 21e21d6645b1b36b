"""The list of orders, and the lines of the chosen one."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

from PySide6.QtCore import Qt, Signal, Slot
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QCheckBox, QInputDialog, QSplitter

from gui.document import Document
from gui.picking.candidates import CandidatesPanel
from gui.picking.pasting import pick_list_columns
from gui.picking.random_order import add_random_order
from gui.picking.short_dates import short_dates
from gui.tables.editor import TableEditor
from gui.tables.report import Line, ReportView
from gui.tables.spelling import SpellingDelegate
from gui.widgets.parts import column, icon_button, label, panel, row
from lanewise.project import edits, wording
from lanewise.project.memo import memoised
from lanewise.project.problems import Problem
from lanewise.project.results.routing import Tour
from lanewise.project.tables.cells import MOMENT
from lanewise.project.tables.schema import Column
from lanewise.project.tables.warehouse import ORDERS, OrderLine
from lanewise.warehouse.routing.pick_lists import delete_order

_NO_LINES = "Type a SKU or a location, paste lines from a spreadsheet, or click a rack on the floor."

_FIRST_COLUMNS = ("order", "sku", "quantity", "unit", "location", "due")
_COLUMNS = tuple(dict.fromkeys([*_FIRST_COLUMNS, *(each.name for each in ORDERS.columns)]))
_FEWEST_ORDERS_SHOWN = 6


class OrdersPanel(QSplitter):
    """An order exists through its lines. The chosen one is listed even while it has none."""

    order_changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__(Qt.Orientation.Vertical, childrenCollapsible=False)
        self._document = document
        self.order = ""
        self._sizes: Counter[str] = Counter()
        self._captions: Mapping[str, str] = {}
        self._is_new = False

        self.list = ReportView("Orders", ["Order", ">Lines", ">Tour"])
        self.list.explain_headers(
            {"Tour": "The length of the order's tour; with shared carts, its tour and tote."}
        )
        self.list.chosen.connect(self._choose_row)
        self.list.doubleClicked.connect(self._rename)
        self.new_button = icon_button("plus", "New order", self._new)
        self.random_button = icon_button("dice-5-outline", "New order of random lines…", self._new_random)
        self.rename_button = icon_button("pencil-outline", "Rename the order…", self._rename)
        self.delete_button = icon_button("trash-can-outline", "Delete the order", self._delete)
        buttons = self.new_button, self.random_button, self.rename_button, self.delete_button
        self._buttons = panel(row(*buttons, spacing=0))
        heading = row(label("Orders", "heading"), None, self._buttons)
        self.addWidget(panel(column(heading, self.list, spacing=2)))

        self.lines = TableEditor(document, ORDERS, _COLUMNS, _NO_LINES)
        self.more_columns = self.lines.offer_more_columns(left_alone=["order"])
        SpellingDelegate(self.lines.view, [MOMENT], short_dates)
        self.all_orders = QCheckBox("All orders")
        self.all_orders.setToolTip("Show the lines of every order")
        self.all_orders.toggled.connect(self._show_lines)
        self.lines.toolbar.insertWidget(0, label("Lines", "heading"))
        self.lines.toolbar.insertWidget(2, self.all_orders)
        self.lines.view.rows_selected.connect(self._follow_lines)
        self.lines.view.recognise_columns = self._recognise_columns
        self.candidates = CandidatesPanel(document)
        # The candidates come and go at the cost of the lines alone, so that no row moves.
        lower = column(self.lines, self.candidates, spacing=0)
        lower.setStretch(0, 3)
        lower.setStretch(1, 2)
        self._lower = panel(lower)
        self.addWidget(self._lower)
        self.lines.setContentsMargins(0, 8, 0, 0)
        self.setStyleSheet("QSplitter::handle { background: transparent }")
        self.list.setMinimumHeight(_FEWEST_ORDERS_SHOWN * self.list.verticalHeader().defaultSectionSize())
        self.setSizes([200, 400])
        document.replacing.connect(self._forget)
        document.follow(self, self._refresh)

    @property
    def orders(self) -> list[str]:
        return list(dict.fromkeys([*self._sizes, self.order]))

    @property
    def chosen_lines(self) -> list[OrderLine]:
        return [line for line in self._document.project.orders if line.order == self.order]

    def choose(self, order: str) -> None:
        changed, self.order = order != self.order, order
        self._is_new = order not in self._sizes
        self._document.current_order = order
        self._show_list()
        self._show_lines()
        if changed:
            if not self.all_orders.isChecked():
                self.lines.view.selectionModel().clear()
            self.order_changed.emit()

    def hide_editing(self) -> None:
        self.list.doubleClicked.disconnect(self._rename)
        self._buttons.hide()
        self._lower.hide()

    def show_tours(self, tours: Sequence[Tour]) -> None:
        self.candidates.tours = tours
        captions = _tour_captions(tours, self._document.project.warehouse_settings.length_unit)
        if captions is not self._captions:
            self._captions = captions
            self._show_list()

    def reveal(self, problem: Problem) -> None:
        if problem.row is not None:
            self.choose(self._document.project.orders[problem.row - 1].order)
        self.lines.reveal(problem)

    def showEvent(self, event: QShowEvent) -> None:
        if self._document.current_order != self.order:  # It was chosen in another workspace.
            self._refresh()

    def _refresh(self) -> None:
        project, earlier = self._document.project, self._sizes
        self._sizes = Counter(project.values(ORDERS, ORDERS.column("order")))
        appeared = [order for order in self._sizes if order not in earlier]
        if self._document.current_order in self._sizes:
            self.choose(self._document.current_order)
        elif self.order in self._sizes or (self._is_new and not appeared):
            self.choose(self.order)
        elif self.order in earlier and not appeared and self.lines.view.hasFocus():
            self.choose(self.order)  # Its last line was deleted, and the next may be about to be typed.
        else:
            self.choose(next(iter([*appeared, *self._sizes]), self._unused_name()))

    def _show_list(self) -> None:
        orders = self.orders
        self.list.set_lines([Line((o, f"{self._sizes[o]:,}", self._captions.get(o, ""))) for o in orders])
        self.list.mark(orders.index(self.order))

    @Slot()
    def _show_lines(self) -> None:
        everything = self.all_orders.isChecked()
        self.lines.view.setColumnHidden(0, not everything)
        self.lines.view.sheet.set_scope({} if everything else {"order": self.order})

    @Slot(int)
    def _choose_row(self, place: int) -> None:
        self.choose(self.orders[place])

    @Slot(list)
    def _follow_lines(self, indices: list[int]) -> None:
        if indices and self.all_orders.isChecked():
            self.choose(self._document.project.orders[indices[0]].order)

    @Slot()
    def _forget(self) -> None:
        self._sizes, self._is_new, self.order = Counter(), False, ""

    def _recognise_columns(self, block: list[list[str]]) -> list[Column]:
        return [] if self.all_orders.isChecked() else pick_list_columns(self._document.project, block)

    def _unused_name(self) -> str:
        return edits.unused_code("Order ", self._sizes)

    def _new(self) -> None:
        self.all_orders.setChecked(False)
        self.choose(self._unused_name())
        self.lines.view.setCurrentIndex(self.lines.view.sheet.index(0, 1))
        self.lines.view.setFocus()

    def _new_random(self) -> None:
        size, accepted = QInputDialog.getInt(self, "Random order", "Number of lines", 20, 1, 10_000)
        if accepted:
            add_random_order(self._document, size)

    @Slot()
    def _rename(self) -> None:
        name, accepted = QInputDialog.getText(self, "Rename the order", "Name", text=self.order)
        if not accepted or (name := name.strip()) in ("", self.order):
            return
        if name in self._sizes:
            self._document.noticed.emit(f'There is already an order "{name}".')
            return
        self._document.edit("Rename order", edits.rename(self._document.project, "order", {self.order: name}))
        self.choose(name)

    def _delete(self) -> None:
        deleted, orders = self.order, self.orders
        place = orders.index(deleted)
        self._document.edit("Delete order", delete_order(self._document.project, deleted))
        orders.remove(deleted)
        self.choose(orders[min(place, len(orders) - 1)] if orders else self._unused_name())


@memoised()
def _tour_captions(tours: Sequence[Tour], unit: str) -> dict[str, str]:
    """For each order the length that it takes, or the tours on which it rides along."""
    lengths, shared = defaultdict[str, float](float), {}
    shares_carts = any(len(tour.orders) > 1 for tour in tours)
    numbers = defaultdict[str, list[str]](list)
    for number, tour in enumerate(tours, 1):
        for tote, order in enumerate(tour.orders, 1):
            lengths[order] += tour.length
            numbers[order].append(f"{number:,}")
            if shares_carts:
                shared[order] = f"{number:,} · tote {tote}"
    shared |= {order: " + ".join(numbers[order]) for order in shared if len(numbers[order]) > 1}
    return {order: shared.get(order) or wording.distance(length, unit) for order, length in lengths.items()}
