"""The right of the workspace: what became of each run."""

from PySide6.QtCore import QModelIndex, Signal, Slot
from PySide6.QtWidgets import QHeaderView, QWidget

from gui.tables.report import Line, ReportView
from gui.widgets.headline import Headline
from gui.widgets.parts import column, label, row
from lanewise.project import wording
from lanewise.project.results.studies import Run, Study
from lanewise.studies.report import best_figure, findings, main_figure, marked, run_name

_WIDEST_NAME = 110


class RunsPanel(QWidget):
    run_chosen = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self.headline = Headline()
        self.runs = ReportView("Runs", ["Run", "Result"], "Each run will be listed here.", 1)
        self.runs.activated.connect(self._open)
        self.runs.setWordWrap(True)
        self.runs.setShowGrid(True)
        header = self.runs.horizontalHeader()
        header.setSectionResizeMode(0, QHeaderView.ResizeMode.Fixed)
        header.sectionResized.connect(self._fit_rows)
        self._hint = label("Click a point, or double-click a run, to open its plan.", "muted", wrap=True)
        self.foot = row()
        """This row takes the buttons that print and export the study."""
        column(self.headline, self.runs, self._hint, self.foot, margin=8, spacing=8, on=self)

    def present(self, study: Study, is_running: bool, is_outdated: bool) -> None:
        failed = [run for run in study.runs if run.outcome and run.outcome.failure]
        verdict = f"{study.finished} of {wording.count(len(study.runs), 'run')} finished"
        if failed:
            verdict += f"; {len(failed)} without a result"
        tone = "muted" if is_running or (study.finished == len(study.runs) and not failed) else "warning"
        if is_outdated:
            verdict, tone = "The project has changed since: run it again", "warning"
        self.headline.present(study.title, best_figure(study), "\n".join(findings(study)), verdict, tone)
        self.runs.set_lines([_line(study, run, is_running) for run in study.runs])
        widest = max(
            self.fontMetrics().horizontalAdvance(text)
            for text in ("Run", *(each.cells[0] for each in self.runs.lines))
        )
        self.runs.setColumnWidth(0, min(widest + 16, _WIDEST_NAME))
        self._fit_rows()
        self._hint.show()

    def present_advice(self, advice: str) -> None:
        self.headline.present("No study yet", detail=advice)
        self.runs.set_lines([])
        self._hint.hide()

    @Slot()
    def _fit_rows(self) -> None:
        """Names and remarks wrap, so that none is cut short."""
        self.runs.resizeRowsToContents()

    @Slot(QModelIndex)
    def _open(self, index: QModelIndex) -> None:
        self.run_chosen.emit(index.row())


def _line(study: Study, run: Run, is_running: bool) -> Line:
    name = marked(study, run, run_name(study, run))
    if run.outcome is None:
        return Line((name, "To come" if is_running else run.remark), tone="muted")
    result = " · ".join(filter(None, [main_figure(study, run), run.remark]))
    return Line((name, result), tone="warning" if run.outcome.failure else "")
