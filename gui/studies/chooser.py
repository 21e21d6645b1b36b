"""The left of the workspace: which study to run, and how."""

from typing import NamedTuple

from PySide6.QtCore import Signal, Slot
from PySide6.QtWidgets import QLineEdit, QWidget

from gui.document import Document
from gui.preferences import preferences
from gui.studies.variants import VariantsForm
from gui.tables.report import Line, ReportView
from gui.widgets.collapsible_section import Fold
from gui.widgets.parts import column, label, named, panel, row
from gui.widgets.solver_options import SolverOptions
from lanewise.project.project import Project
from lanewise.project.results.studies import Study
from lanewise.project.tables.numbers import format_number
from lanewise.studies.catalogue import SUBJECTS, SWEEPS
from lanewise.studies.design import Limits, Subject, Sweep
from lanewise.studies.running import comparison_name

_CLUSTER_KEY = "studies/cluster"
_COMPARING = "Keep the project under a name, change it in the other workspaces, and compare the two here."


class Choice(NamedTuple):
    name: str
    title: str
    subject: Subject
    sweep: Sweep | None
    """The sweep to run, or None for a comparison of variants."""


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
        self.values.setToolTip("The study makes one run for each of these.")
        self.unit = label()
        self._values_row = panel(row(label("Values"), self.values, self.unit))
        self.variants = VariantsForm(document)
        self.options = SolverOptions(document, "studies", (), Limits().seconds)
        self.options.time_limit.setToolTip("For each run. It ends sooner once its result is proven.")
        self.cluster = QLineEdit(str(preferences().value(_CLUSTER_KEY, "")), placeholderText="This computer")
        self.cluster.setToolTip("The address of a Dask scheduler. The project's tables are sent there.")
        self.cluster.editingFinished.connect(self._remember_cluster)
        cluster = row(label("Cluster"), named(self.cluster, "Cluster"))
        self.advanced = Fold("Advanced", panel(column(self.options, cluster)))
        parts = self.studies, self._summary, self._values_row, self.variants, self.advanced, None
        column(*parts, spacing=8, on=self)
        document.replacing.connect(self._forget)

    @property
    def limits(self) -> Limits:
        return Limits(seconds=self.options.chosen.time_limit, seed=self.options.chosen.seed)

    def present(self, project: Project) -> None:
        """A project opens on the study that was run last."""
        self._choices, self._kept = _choices(project), project.results.studies
        kept = {study.name: f"{study.finished} of {len(study.runs)}" for study in project.results.studies}
        self.studies.set_lines([Line((each.title, kept.get(each.name, ""))) for each in self._choices])
        self.studies.fit_height(max(len(self._choices), 3))
        names = [choice.name for choice in self._choices]
        wanted = [self.choice.name] if self.choice else reversed(kept)
        place = next((names.index(name) for name in wanted if name in names), 0)
        self.studies.mark(place if names else None)
        self._show(self._choices[place] if names else None)

    @Slot(int)
    def _choose(self, place: int) -> None:
        self._show(self._choices[place])
        self.chosen.emit()

    def _show(self, choice: Choice | None) -> None:
        sweep = choice.sweep if choice else None
        if choice and choice != self.choice:
            self._fill_in(choice)
        self.choice = choice
        if sweep:
            self._summary.setText(sweep.summary)
        else:
            self._summary.setText(_COMPARING if choice else "")
        self._values_row.setVisible(bool(sweep and sweep.values))
        self.variants.setVisible(bool(choice and not sweep))
        if choice:
            self.variants.part = choice.subject.part

    def _fill_in(self, choice: Choice) -> None:
        """Fill in the form with what the choice's kept study was run for, or else with its usual values."""
        runs = [run for study in self._kept if study.name == choice.name for run in study.runs]
        if sweep := choice.sweep:
            values = [
                run.value for run in runs if run.value is not None and not sweep.alternatives
            ] or sweep.values
            self.values.setText(", ".join(map(format_number, values)))
            self.values.setToolTip(f"{sweep.axis}, in {sweep.unit}" if sweep.unit else sweep.axis)
            self.unit.setText(sweep.unit)
        else:
            self.variants.offer([run.label for run in runs])

    @Slot()
    def _forget(self) -> None:
        self.choice = None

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
