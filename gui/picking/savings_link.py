"""The pointer to Find savings, under a result that saves little."""

from collections.abc import Callable

from PySide6.QtWidgets import QFrame

from gui.widgets.parts import button, column, label, with_role
from lanewise.project.project import Project
from lanewise.warehouse.routing.today import counterpart

_LITTLE = 0.1
"""A smaller share of today's walking is little."""
_FEWEST_ORDERS = 10


class SavingsLink(QFrame):
    def __init__(self, on_click: Callable[[], object]) -> None:
        super().__init__()
        with_role(self, "banner")
        self.button = button("Find savings…", on_click, "piggy-bank-outline")
        text = label("Routing alone saves little here. Carts or re-slotting may save far more.", wrap=True)
        column(text, self.button, margin=8, on=self)
        self.hide()

    def present(self, project: Project) -> None:
        self.setVisible(self.isEnabled() and _saves_little(project))


def _saves_little(project: Project) -> bool:
    """Whoever has looked for savings needs no pointer, and a handful of orders gives no figures."""
    results = project.results
    if results.savings or not results.warehouse or "warehouse" in results.outdated:
        return False
    routing = results.warehouse.routings.get("auto")
    if not routing or len(routing.orders) < _FEWEST_ORDERS:
        return False
    today = counterpart(results.warehouse.today, routing)
    return today is not None and routing.length > (1 - _LITTLE) * today.length
