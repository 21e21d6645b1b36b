"""The dialog that says how orders are picked today, and the link beside each saving that opens it."""

from collections.abc import Callable

from PySide6.QtCore import Slot
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QPushButton,
    QWidget,
)

from gui.widgets.described import add_rows, described, setting_edit
from gui.widgets.help_line import HelpLine
from gui.widgets.parts import button, column, label
from lanewise.project.edits import set_setting
from lanewise.project.project import Project
from lanewise.project.tables.settings import SETTING_COLUMNS
from lanewise.project.tables.warehouse_settings import PICKING_ORDERS
from lanewise.warehouse.routing.today import name_of_today
from lanewise.warehouse.routing.todays_picker import obstacle_to
from solvers.picking.methods import method_called

_TITLE = "How we work today"
_ORDERS = {"code": "By bin code", "sequence": "By the Sequence column of the locations"}


def today_link(on_click: Callable[[], object]) -> QPushButton:
    return button(f"{_TITLE}…", on_click, "pencil-outline", "link", "Say what savings are measured against")


class TodayDialog(QDialog):
    def __init__(self, project: Project, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(_TITLE)
        self._project = project
        self.order = described(QComboBox(), SETTING_COLUMNS["today_order"])
        for order in PICKING_ORDERS:
            self.order.addItem(_ORDERS.get(order) or method_called(order).title, order)
        self.order.setCurrentIndex(self.order.findData(project.today_settings.today_order))
        self.carts = setting_edit("today_cart_orders", project)
        self.carts.setPlaceholderText(f"{project.warehouse_settings.cart_orders:,}, as in the plan")
        self.hourly_cost = setting_edit("hourly_cost", project)
        self.currency = setting_edit("currency", project)
        add_rows(form := QFormLayout(), self.order, self.carts, self.hourly_cost, self.currency)
        self.outcome, self.fault = label(role="muted", wrap=True), label(role="warning", wrap=True)
        buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        self.ok_button = buttons.button(QDialogButtonBox.StandardButton.Ok)
        column(form, HelpLine(2), self.outcome, self.fault, None, buttons, margin=14, spacing=10, on=self)
        self.setMinimumSize(480, 300)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.order.currentIndexChanged.connect(self._check)
        for field in (self.carts, self.hourly_cost, self.currency):
            field.textChanged.connect(self._check)
        self._check()

    def applied_to(self, project: Project) -> Project:
        project = set_setting(project, "today_order", self.order.currentData())
        for field in (self.carts, self.hourly_cost, self.currency):
            project = set_setting(project, field.column.name, field.text().strip())
        return project

    @Slot()
    def _check(self) -> None:
        self.hourly_cost.show_unit(set_setting(self._project, "currency", self.currency.text().strip()))
        faults = [
            obstacle_to(self._project, self.order.currentData()),
            self.carts.fault,
            self.hourly_cost.fault,
        ]
        self.fault.setText("\n".join(filter(None, faults)))
        self.fault.setVisible(any(faults))
        self.outcome.setVisible(not any(faults))
        self.ok_button.setEnabled(not any(faults))
        if not any(faults):
            self.outcome.setText(
                f"Every saving is measured against {name_of_today(self.applied_to(self._project))}. "
                "Your plan stays as it is."
            )
