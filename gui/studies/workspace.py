"""The Studies workspace: choose a question, watch the charts fill in, and open any run's plan."""

from PySide6.QtCore import Qt, Slot
from PySide6.QtWidgets import QSplitter, QStackedWidget

from gui import warm_up
from gui.document import Document
from gui.exporting.handouts import Handout
from gui.exporting.menus import HandoutButtons
from gui.studies.charts import ChartGrid
from gui.studies.chooser import Chooser
from gui.studies.results import RunsPanel
from gui.studies.viewer import PlanViewer
from gui.tables.report import Line, ReportView
from gui.widgets.parts import button, column, commit_typing, label, panel
from gui.widgets.scrolling import scrolling
from gui.workspace import Workspace
from lanewise.project.problems import InputError
from lanewise.project.results.studies import Study
from lanewise.reports.report import Report
from lanewise.studies import keeping
from lanewise.studies.catalogue import SWEEPS, graphs_of, has_other_today
from lanewise.studies.report import side_by_side, study_report
from lanewise.studies.running import StudyRunner, read_values
from lanewise.studies.snapshots import project_of
from solvers.control import Control

_WARM_UPS = {"warehouse": warm_up.PICKING, "network": warm_up.NETWORK}
_CHARTS_TO_COME = "The charts will fill in here as the runs finish."
_NO_FIGURES = "No run has figures to chart. The list of runs says why."


class StudiesWorkspace(Workspace):
    run_title = "Run study"
    panel_titles = "Studies", "Results"

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._under_way: Study | None = None
        self.run_button = button("Run study", self.run, "play", "primary", "Solve every variation (F5)")
        self.chooser, self.charts, self.results = Chooser(document), ChartGrid(), RunsPanel()
        self.figures = ReportView("Figures of each run", [""])
        self.figures.horizontalHeader().setMinimumSectionSize(64)
        self.viewer = PlanViewer(self._close_plan, self._keep_plan)
        self.hand_out = HandoutButtons(document, self.handouts)
        self.results.foot.addWidget(self.hand_out)
        self._lay_out()

        self.chooser.chosen.connect(self._refresh)
        self.charts.run_chosen.connect(self._open_plan)
        self.results.run_chosen.connect(self._open_plan)
        self.viewer.document.noticed.connect(document.noticed)
        self.job.progressed.connect(self._show_progress)
        self.job.finished.connect(self._show_progress)
        self.job.state_changed.connect(self._notice_end)
        document.replacing.connect(self._close_plan)
        document.follow(self, self._refresh)

    @property
    def study(self) -> Study | None:
        """The study on show."""
        name = self.chooser.choice.name if self.chooser.choice else ""
        known = (self._under_way, *self.document.project.results.studies)
        return next((study for study in known if study and study.name == name), None)

    def run(self) -> None:
        commit_typing()
        chooser, project = self.chooser, self.document.project
        if not (choice := chooser.choice):
            return
        limits, cluster = chooser.limits, chooser.cluster.text().strip()
        values, variants = chooser.values.text(), chooser.variants.chosen
        solvers = _WARM_UPS[choice.subject.part]

        def work(control: Control[Study]) -> Study | None:
            if not solvers.wait(control):
                return None
            runner = StudyRunner(project, limits, control, cluster)
            if choice.sweep:
                return runner.sweep(choice.sweep, read_values(choice.sweep, values))
            if len(set(variants)) < 2:
                raise InputError("Choose two different variants. To make one, give it a name and press Keep.")
            return runner.compare(choice.subject, variants)

        self._close_plan()
        solvers.start()
        self.job.start("Starting the study…" if solvers.is_ready else warm_up.PREPARING, work)

    def handouts(self) -> list[Handout]:
        if self.viewer.isVisible():
            return self.viewer.workspace.handouts()
        study = self.study

        def make(_control: Control[float]) -> Report:
            assert study
            return study_report(study)

        return [Handout("This study", make, "" if study and study.finished else "Run it first")]

    def _lay_out(self) -> None:
        self._axis = label(role="muted")
        self._axis.setAlignment(Qt.AlignmentFlag.AlignCenter)
        filled = QSplitter(Qt.Orientation.Vertical)
        filled.addWidget(panel(column(self._axis, scrolling(self.charts), margin=4, spacing=4)))
        filled.addWidget(self.figures)
        filled.setStretchFactor(0, 1)
        filled.setSizes([470, 200])
        self.no_charts = label(role="muted")
        self.no_charts.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._middle = QStackedWidget()
        self._middle.addWidget(self.no_charts)
        self._middle.addWidget(filled)
        left = panel(column(self.run_button, self.chooser, margin=8, spacing=8))
        self.arrange(left, self._middle, self.results, (270, 300))
        layout = self.layout()
        assert layout
        layout.addWidget(self.viewer)
        self.viewer.hide()

    @Slot(object)
    def _show_progress(self, study: Study | None) -> None:
        """Each finished run goes into the project at once, so that nothing later can lose it."""
        if study and self.job.busy:
            self._under_way = study
            done, runs = study.finished, len(study.runs)
            self.job.describe(f"{study.title}: {done} of {runs} runs finished", done / runs)
        if study and study.finished:
            self.document.store(keeping.with_study(self.document.project, study))
        self._refresh()

    @Slot()
    def _notice_end(self) -> None:
        if self._under_way and not self.job.busy:
            self._under_way = None
            self._refresh()

    @Slot()
    def _refresh(self) -> None:
        project = self.document.project
        self.chooser.present(project)
        self.run_button.setEnabled(self.chooser.choice is not None)
        study = self.study
        self._middle.setCurrentIndex(bool(study and graphs_of(study)))
        self.no_charts.setText(_NO_FIGURES if study else _CHARTS_TO_COME)
        if study is None:
            ready = "Choose a question on the left and press Run study. Your own tables stay as they are."
            self.results.present_advice(ready if self.chooser.choice else "Fill the other workspaces first.")
            return
        self._axis.setText(study.axis)
        self.charts.present(study)
        table = side_by_side(study)
        self.figures.set_headers(["", *(f">{field.title}" for field in table.fields[1:])])
        self.figures.set_lines([Line([str(cell) for cell in cells]) for cells in table.rows])
        follows_project = study.name in SWEEPS or any(run.label == keeping.CURRENT for run in study.runs)
        is_outdated = follows_project and (
            keeping.is_outdated(study, project) or has_other_today(study, project)
        )
        self.results.present(study, study is self._under_way, is_outdated)

    @Slot(int)
    def _open_plan(self, place: int) -> None:
        study = self.study
        assert study
        run = study.runs[place]
        if run.result:
            name = f"{study.title} {run.label}" if study.name in SWEEPS else run.label
            self.viewer.open(project_of(study, run, self.document.project), study.part, name)
            self._splitter.hide()
            self.viewer.show()
        else:
            self.document.noticed.emit(f"{run.label} has no plan. {run.remark}")

    @Slot()
    def _close_plan(self) -> None:
        self.viewer.hide()
        self._splitter.show()

    def _keep_plan(self) -> None:
        self.chooser.variants.keep(self.viewer.document.name, self.viewer.document.project)
