"""The settings of the period, under a title that says what the period is."""

from PySide6.QtWidgets import QWidget

from gui.document import Document
from gui.widgets.collapsible_section import Fold
from gui.widgets.parts import column
from gui.widgets.settings_form import SettingsForm
from lanewise.project.clock import Clock

_SETTINGS = "interval_minutes", "intervals", "wrap_around"
_STEPS = {"1 day": "by the day", "1 h": "by the hour"}


class PeriodForm(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.settings = SettingsForm(document, _SETTINGS)
        self.fold = Fold("Period", self.settings)
        self.fold.toggle.setToolTip("The period and its intervals")
        column(self.fold, on=self)
        document.follow(self, self._refresh)

    def _refresh(self) -> None:
        self.fold.toggle.setText(_describe(self._document.project.clock))


def _describe(clock: Clock) -> str:
    """Describe the period, as in "Week by the hour" or "Day by 15 min"."""
    length = (
        clock.duration(clock.intervals) if clock.period_name == "period" else clock.period_name.capitalize()
    )
    if clock.is_numbered:
        return length
    step = clock.duration(1)
    return f"{length} {_STEPS.get(step, f'by {step}')}"
