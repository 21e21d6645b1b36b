"""The settings of uncertain demand, with a line that says what Plan will make of them."""

from PySide6.QtWidgets import QCheckBox, QWidget

from gui.document import Document
from gui.widgets.collapsible_section import Fold
from gui.widgets.parts import column, label, panel
from gui.widgets.settings_form import SettingsForm
from lanewise.network import demand
from lanewise.project import wording
from lanewise.project.project import Project


class DemandForm(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.draw_box = QCheckBox("Draw volumes from a spread")
        self.draw_box.clicked.connect(self._set_drawing)
        self.settings = SettingsForm(document, (*demand.DRAWING_SETTINGS, "gap_percent"))
        self.outcome = label(role="muted", wrap=True)
        parts = self.draw_box, self.settings, self.outcome
        self.fold = Fold("Uncertain demand", panel(column(*parts)))
        column(self.fold, on=self)
        document.follow(self, self._refresh)

    def _set_drawing(self, draws: bool) -> None:
        project = self._document.project
        if draws:
            self._document.edit("Draw volumes", demand.drawing(project))
        else:
            self._document.edit("Stop drawing volumes", demand.without_draws(project))

    def _refresh(self) -> None:
        project = self._document.project
        draws = demand.source_of(project) == "drawn"
        self.draw_box.setChecked(draws)
        given = {name for name, text in project.settings if text.strip()}  # Also those that are in error.
        self.settings.setVisible(not given.isdisjoint(self.settings.editors))
        self.settings.offer("gap_percent", not given.isdisjoint(("replications", "gap_percent")))
        scope, explanation = _describe(project)
        self.fold.toggle.setText(f"Uncertain demand: {scope}" if scope else "Uncertain demand")
        self.outcome.setText(explanation)


def _describe(project: Project) -> tuple[str, str]:
    settings, source = project.network_settings, demand.source_of(project)
    period = project.clock.period_name
    if source == "listed":
        return "", f"Volumes are taken as listed. Tick the box, or paste past {period}s under Scenarios."
    if source == "table":
        own = wording.count(len({each.scenario for each in project.scenarios}), period)
        return own, "Plan finds one set of trucks for all that are listed under Scenarios."
    draws = wording.count(demand.draws_of(project), f"drawn {period}")
    if settings.replications:
        return f"{settings.replications} × {draws}", "The samples double until the gap is met or time is up."
    if settings.spread_percent is None:
        return draws, "Each shipment varies by its own figure, under Volume varies by."
    spread = wording.amount(settings.spread_percent)
    return draws, f"In two {period}s out of three, a volume is within {spread} % of the listed one."
