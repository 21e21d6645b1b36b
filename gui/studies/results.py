"""The right of the workspace: what became of each run."""

from PySide6.QtCore import QModelIndex, Signal, Slot
from PySide6.QtWidgets import QWidget

from gui.tables.report import Line, ReportView
from gui.widgets.headline import Headline
from gui.widgets.parts import column, label, row
from lanewise import wording
from lanewise.studies.catalogue import figures_of
from lanewise.studies.report import brief, differences
from lanewise.studies.results import Run, Study
from lanewise.studies.snapshots import restored


class RunsPanel(QWidget):
    run_chosen = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self._study: Study | None = None
        self.headline = Headline()
        self.runs = ReportView("Runs", ["Run", "Result"], "Each run will be listed here.", 1)
        self.runs.activated.connect(self._open)
        self.runs.chosen.connect(self._explain)
        self.remark = label(role="muted", wrap=True)
        self.foot = row()
        """For the buttons that hand the study out."""
        column(self.headline, self.runs, self.remark, self.foot, margin=8, spacing=8, on=self)

    def present(self, study: Study, is_running: bool, is_outdated: bool) -> None:
        self._study = study
        failed = [run for run in study.runs if run.outcome and run.outcome.failure]
        verdict = f"{study.finished} of {wording.count(len(study.runs), 'run')} finished"
        verdict += f"; {len(failed)} without a result" * bool(failed)
        tone = "muted" if is_running or (study.finished == len(study.runs) and not failed) else "warning"
        if is_outdated:
            verdict, tone = "The project has changed since: run it again", "warning"
        detail = [_range(study)[1], *differences(study)]
        self.headline.present(study.title, _range(study)[0], "\n".join(detail).strip(), verdict, tone)
        self.runs.set_lines([_line(run, is_running) for run in study.runs])
        advice = "Click a point, or double-click a run, to open its plan."
        self.remark.setText(f"{failed[0].label}: {failed[0].remark}" if failed else advice)

    def present_advice(self, advice: str) -> None:
        self._study = None
        self.headline.present("No study yet", detail=advice)
        self.runs.set_lines([])
        self.remark.clear()

    @Slot(int)
    def _explain(self, place: int) -> None:
        if self._study:
            self.remark.setText(self._study.runs[place].remark)

    @Slot(QModelIndex)
    def _open(self, index: QModelIndex) -> None:
        self.run_chosen.emit(index.row())


def _range(study: Study) -> tuple[str, str]:
    """Of the main figure, and a line that says where it is lowest."""
    for figure in figures_of(study)[:1]:
        known = sorted((run.figures[figure.title], run.label) for run in study.runs if run.figures)
        ends = dict.fromkeys(brief(figure, value) for value, _ in (known[0], known[-1]))
        unit = f" {restored(study.basis).warehouse_settings.length_unit}" if study.part == "warehouse" else ""
        return " to ".join(ends) + unit, figure.title + f", lowest for {known[0][1]}" * (len(ends) > 1)
    return "", ""


def _line(run: Run, is_running: bool) -> Line:
    if run.outcome is None:
        return Line((run.label, "To come" if is_running else run.remark), tone="muted")
    return Line((run.label, run.remark), run.remark, "warning" if run.outcome.failure else "")
