"""The left of the workspace: which study to run, and how."""

from typing import NamedTuple

from PySide6.QtCore import Signal, Slot
from PySide6.QtWidgets import QFormLayout, QLineEdit, QSpinBox, QWidget

from gui.document import Document
from gui.preferences import preferences
from gui.studies.variants import VariantsForm
from gui.tables.report import Line, ReportView
from gui.widgets.fold import Fold
from gui.widgets.parts import column, label, named, panel, row
from lanewise.project import Project
from lanewise.studies.catalogue import SUBJECTS, SWEEPS
from lanewise.studies.design import Limits, Subject, Sweep
from lanewise.studies.results import Study
from lanewise.studies.running import comparison_name

_CLUSTER_KEY = "studies/cluster"
_COMPARING = "Keep the project under a name, change it in the other workspaces, and compare the two here."


class Choice(NamedTuple):
    name: str
    title: str
    subject: Subject
    sweep: Sweep | None
    """None for a comparison of variants."""


class Chooser(QWidget):
    chosen = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.choice: Choice | None = None
        self._choices: list[Choice] = []
        self._kept: tuple[Study, ...] = ()
        self.studies = ReportView("Studies", ["Study", ">Runs"], "There is nothing to study yet.")
        self.studies.chosen.connect(self._choose)
        self._summary = label(role="muted", wrap=True)
        self.values = named(QLineEdit(), "Values to try")
        self.unit = label()
        self._values_row = panel(row(label("Values"), self.values, self.unit))
        self.variants = VariantsForm(document)
        self.time_limit = named(QSpinBox(minimum=1, maximum=86_400, suffix=" s"), "Time for each run")
        self.time_limit.setValue(round(Limits().seconds))
        self.seed = named(QSpinBox(maximum=9999), "Seed")
        self.cluster = QLineEdit(str(preferences().value(_CLUSTER_KEY, "")), placeholderText="This computer")
        self.cluster.setToolTip("The address of a Dask scheduler. The project's tables are sent there.")
        self.cluster.editingFinished.connect(self._remember_cluster)
        form = QFormLayout()
        form.setContentsMargins(0, 0, 0, 0)
        form.addRow("Each run", row(self.time_limit, label("Seed"), self.seed))
        form.addRow("Cluster", named(self.cluster, "Cluster"))
        self.advanced = Fold("Advanced", panel(form))
        parts = self.studies, self._summary, self._values_row, self.variants, self.advanced, None
        column(*parts, spacing=8, on=self)

    @property
    def limits(self) -> Limits:
        return Limits(seconds=self.time_limit.value(), seed=self.seed.value())

    def present(self, project: Project) -> None:
        self._choices, self._kept = _choices(project), project.results.studies
        kept = {study.name: f"{study.finished} of {len(study.runs)}" for study in project.results.studies}
        self.studies.set_lines([Line((each.title, kept.get(each.name, ""))) for each in self._choices])
        self.studies.fit_height(max(len(self._choices), 3))
        names = [choice.name for choice in self._choices]
        place = names.index(self.choice.name) if self.choice and self.choice.name in names else 0
        self.studies.mark(place if names else None)
        self._show(self._choices[place] if names else None)

    @Slot(int)
    def _choose(self, place: int) -> None:
        self._show(self._choices[place])
        self.chosen.emit()

    def _show(self, choice: Choice | None) -> None:
        sweep = choice.sweep if choice else None
        if sweep and choice != self.choice:
            runs = [run for study in self._kept if study.name == sweep.name for run in study.runs]
            values = [run.value for run in runs if run.value is not None] or sweep.values
            self.values.setText(", ".join(f"{value:g}" for value in values))
            self.values.setToolTip(f"{sweep.axis}{', in ' * bool(sweep.unit)}{sweep.unit}")
            self.unit.setText(sweep.unit)
        self.choice = choice
        self._summary.setText(sweep.summary if sweep else _COMPARING * bool(choice))
        self._values_row.setVisible(bool(sweep))
        self.variants.setVisible(bool(choice and not sweep))

    @Slot()
    def _remember_cluster(self) -> None:
        preferences().setValue(_CLUSTER_KEY, self.cluster.text().strip())


def _choices(project: Project) -> list[Choice]:
    subjects = [subject for part, subject in SUBJECTS.items() if project.has(part)]
    choices = []
    for subject in subjects:
        choices += [Choice(s.name, s.title, subject, s) for s in SWEEPS.values() if s.subject is subject]
        title = f"Compare {subject.part} variants" if len(subjects) > 1 else "Compare variants"
        choices.append(Choice(comparison_name(subject), title, subject, None))
    return choices
