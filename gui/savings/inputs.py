"""The left of the workspace: what turns seconds into money a year, and what is to be tried."""

from PySide6.QtWidgets import QFormLayout, QSpinBox, QWidget

from gui.document import Document
from gui.widgets.collapsible_section import line_up_forms
from gui.widgets.parts import column, label, named
from gui.widgets.settings_form import SettingsForm
from lanewise.project.results.savings import Rates, Savings
from lanewise.reports.savings import why_no_year
from lanewise.warehouse.savings.finding import USUAL_MOVES, Choices

_HEADING_GAP = 12


class Inputs(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.rates = SettingsForm(document, Rates._fields)
        self.pace = SettingsForm(document, ("walking_speed", "pick_seconds", "tour_seconds"))
        self.question = label(role="warning", wrap=True)
        self.cart_orders = named(QSpinBox(maximum=1000), "Orders on a cart")
        self.cart_orders.setSpecialValueText("Automatic")
        self.cart_orders.setToolTip("The size of cart to try. Enter 1 if carts are out of the question.")
        self.most_moves = named(QSpinBox(maximum=10**6, singleStep=10, value=USUAL_MOVES), "Most moves")
        self.most_moves.setSpecialValueText("No limit")
        self.most_moves.setToolTip("For re-slotting. A swap is two moves.")
        choices = QFormLayout()
        for box in (self.cart_orders, self.most_moves):
            choices.addRow(box.accessibleName(), box)
        year, pace, trying = (label(text, "heading") for text in ("Your year", "Your pace", "What to try"))
        for heading in (pace, trying):
            heading.setContentsMargins(0, _HEADING_GAP, 0, 0)
        column(year, self.rates, self.question, pace, self.pace, trying, choices, on=self)
        line_up_forms(self)

    @property
    def choices(self) -> Choices:
        return Choices(self.cart_orders.value() or None, self.most_moves.value() or None)

    def present(self, savings: Savings | None) -> None:
        """Ask for what the figures lack."""
        question = why_no_year(savings) if savings else ""
        if savings and savings.rates.hourly_cost is None:
            question = question or "Enter the hourly cost of a picker to see money."
        self.question.setText(question)
        self.question.setVisible(bool(question))
