"""Every method side by side, by length, time and saving. Choosing one shows it on the floor."""

from PySide6.QtCore import Signal, Slot
from PySide6.QtWidgets import QComboBox, QWidget

from gui.tables.report import Line, ReportView
from gui.widgets.parts import column, label, named, row
from lanewise.project import wording
from lanewise.project.results.routing import Comparison, Routing
from lanewise.project.tables.settings import WarehouseSettings
from lanewise.warehouse.routing.router import BASELINE, COMPARED
from solvers.picking.methods import METHODS, method_called

_TITLES_ON_CARTS = {"auto": "Best found", BASELINE: "Carts as listed"}
"""The day report has an "As listed" too, with one order to a tour."""


class ComparisonTable(QWidget):
    method_chosen = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.scope = named(QComboBox(), "Orders compared")
        self.scope.addItems(["This order", "All routed orders"])
        self.table = ReportView("Methods compared", ["Method", ">Length", ">Time", ">Saving"])
        self.table.chosen.connect(self._choose)
        self._methods: list[str] = []
        self._heading = label("Compare", "heading")
        column(row(self._heading, None, self.scope), self.table, spacing=4, on=self)

    def present(self, comparison: Comparison, method: str, order: str, settings: WarehouseSettings) -> None:
        shown = comparison.routings.get(method, Routing(method))
        shares_carts = settings.cart_orders > 1  # Each method has other carts, so only totals compare.
        self.scope.setVisible(not shares_carts)
        self._heading.setText("Compare all orders" if shares_carts else "Compare")
        orders = shown.orders if self.scope.currentIndex() or shares_carts else frozenset([order])
        routings = {
            name: routing.only(orders)
            for name, routing in comparison.routings.items()
            if orders and orders <= routing.orders
        }
        self._methods = [name for name in METHODS if name in COMPARED or name in comparison.routings]
        self._methods += [name for name in routings if name not in METHODS]
        self.table.set_lines(
            [
                _line(routings[name], routings.get(BASELINE), settings)
                if name in routings
                else _blank_line(name, comparison.refusals.get(name, ""))
                for name in self._methods
            ]
        )
        self.table.fit_height(min(len(self._methods), 8))
        self.table.mark(self._methods.index(method) if method in self._methods else None)

    @Slot(int)
    def _choose(self, place: int) -> None:
        self.method_chosen.emit(self._methods[place])


def _line(routing: Routing, listed: Routing | None, settings: WarehouseSettings) -> Line:
    method = method_called(routing.method)
    baseline = listed.length if listed and routing.method != BASELINE else 0
    saving = wording.percent(1 - routing.length / baseline) if baseline else ""
    length = wording.distance(routing.length, settings.length_unit)
    time = wording.duration(routing.duration(settings))
    title = _TITLES_ON_CARTS.get(routing.method, method.title) if routing.batched else method.title
    is_first_come = routing.batched and routing.method != "auto"
    carts = " Carts are filled first come, first served." if is_first_come else ""
    return Line(
        (title, length, time, saving),
        f"{method.summary}{carts}\nThe saving is in walking, against as listed.",
    )


def _blank_line(name: str, refusal: str) -> Line:
    method = method_called(name)
    return Line((method.title, "not here" if refusal else "", "", ""), refusal or method.summary, "muted")
