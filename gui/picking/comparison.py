"""Every method side by side, by length, time and saving. Choosing one shows it on the floor."""

from PySide6.QtCore import Signal, Slot
from PySide6.QtWidgets import QComboBox, QWidget

from gui.tables.report import Line, ReportView
from gui.widgets.parts import column, label, named, row
from lanewise.project import wording
from lanewise.project.project import Project
from lanewise.project.results.routing import TODAY, Comparison, Routing
from lanewise.warehouse.routing.router import COMPARED
from lanewise.warehouse.routing.today import counterpart, described, name_of_today
from solvers.picking.methods import METHODS, Method

_TITLES_ON_CARTS = {"auto": "Best found", "as-listed": "Carts as listed"}
_MOST_ROWS = 9


class ComparisonTable(QWidget):
    method_chosen = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.scope = named(QComboBox(), "Orders compared")
        self.scope.addItems(["This order", "All routed orders"])
        self.table = ReportView("Methods compared", ["Method", ">Length", ">Time", ">Saving"])
        self.table.explain_headers(
            {
                "Time": "The time for walking and picking.",
                "Saving": "How much shorter the walk is than today's.",
            }
        )
        self.table.chosen.connect(self._choose)
        self._methods: list[str] = []
        self._heading = label("Compare", "heading")
        column(row(self._heading, None, self.scope), self.table, spacing=4, on=self)

    def present(self, project: Project, method: str, order: str) -> None:
        comparison = project.results.warehouse or Comparison()
        shown = comparison.routings.get(method, Routing(method))
        # Each method has other carts, so only totals compare.
        shares_carts = max(project.warehouse_settings.cart_orders, project.todays_cart_orders) > 1
        self.scope.setVisible(not shares_carts)
        self._heading.setText("Compare all orders" if shares_carts else "Compare")
        orders = shown.orders if self.scope.currentIndex() or shares_carts else frozenset([order])
        routings = {
            name: routing.only(orders)
            for name, routing in comparison.routings.items()
            if orders and orders <= routing.orders
        }
        self._methods = [name for name in METHODS if name in COMPARED or name in comparison.routings]
        self._methods.insert(1, TODAY)
        self._methods += [name for name in routings if name not in self._methods]
        self.table.set_lines(
            [
                _line(project, routings[name], comparison.today)
                if name in routings
                else _blank_line(described(project, name), comparison.refusals.get(name, ""))
                for name in self._methods
            ]
        )
        self.table.fit_height(min(len(self._methods), _MOST_ROWS))
        self.table.mark(self._methods.index(method) if method in self._methods else None)

    @Slot(int)
    def _choose(self, place: int) -> None:
        self.method_chosen.emit(self._methods[place])


def _line(project: Project, routing: Routing, today: Routing | None) -> Line:
    method, settings = described(project, routing.method), project.warehouse_settings
    baseline = counterpart(today, routing)
    saving = wording.percent(1 - routing.length / baseline.length) if baseline and baseline.length else ""
    length = wording.distance(routing.length, settings.length_unit)
    time = wording.duration(routing.duration(settings))
    title = _TITLES_ON_CARTS.get(routing.method, method.title) if routing.batched else method.title
    is_first_come = routing.batched and routing.method not in ("auto", TODAY)
    carts = " Carts are filled first come, first served." if is_first_come else ""
    return Line(
        (title, length, time, saving),
        f"{method.summary}{carts}\nThe saving is in walking, against {name_of_today(project)}.",
    )


def _blank_line(method: Method, refusal: str) -> Line:
    return Line((method.title, "not here" if refusal else "", "", ""), refusal or method.summary, "muted")
