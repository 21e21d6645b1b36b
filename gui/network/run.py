"""One press of Plan: the job, what it has found so far, and putting its result into the project."""

from PySide6.QtCore import QObject, Signal, Slot

from gui import warm_up
from gui.document import Document
from gui.jobs import JobRunner
from gui.widgets.solver_options import SolverOptions
from lanewise.network.edits import with_todays_price
from lanewise.network.planning.explanations import NoPlanError
from lanewise.network.planning.planner import Planner
from lanewise.network.schedule import summary
from lanewise.project.results.schedule import TODAY, Schedule
from lanewise.project.results.solving import ChartPoint, extend_chart
from solvers.control import Control


class PlanRun(QObject):
    advanced = Signal(bool)
    """There is another `best_so_far`. False if only its bound has moved."""
    answering = Signal(object)
    """This schedule is about to go into the project."""
    answered = Signal()
    cleared = Signal()
    """There is no `best_so_far` any more, but perhaps a `refusal`."""

    def __init__(self, document: Document, job: JobRunner, options: SolverOptions) -> None:
        super().__init__(job)
        self._document, self._job, self._options = document, job, options
        self.basis, self.method = document.project, "auto"
        self.best_so_far: Schedule | None = None
        self.refusal: NoPlanError | None = None
        self.chart: list[ChartPoint] = []
        job.progressed.connect(self._take_progress)
        job.finished.connect(self._keep)
        job.refused.connect(self._clear)
        document.replacing.connect(self._forget)

    def start(self, method: str, the_rest: bool) -> None:
        project, limited = self._document.project, self._options.limits()
        self.basis, self.method, self.refusal, self.chart = project, method, None, []

        def work(control: Control[Schedule]) -> Schedule | NoPlanError | None:
            planner = Planner(project)
            if not warm_up.NETWORK.wait(control):
                return None
            try:
                return planner.plan(method, limited(control), the_rest)
            except NoPlanError as refusal:
                return refusal

        self._clear()
        status = "Pricing…" if method == TODAY else "Planning…"
        self._job.start(status if warm_up.NETWORK.is_ready else warm_up.PREPARING, work)

    @Slot(object)
    def _take_progress(self, schedule: Schedule) -> None:
        share = min(1.0, schedule.seconds / self._options.chosen.time_limit)
        cost, verdict = summary.money(schedule.cost.total), summary.verdict(schedule).lower()
        self._job.describe(f"Improving: {cost}, {verdict}", share)
        before, self.best_so_far = self.best_so_far, schedule
        self._plot(schedule)
        self.advanced.emit(before is None or before.cost != schedule.cost)

    @Slot(object)
    def _keep(self, outcome: Schedule | NoPlanError | None) -> None:
        if not isinstance(outcome, Schedule):
            self.refusal = outcome
            self._clear()
            return
        self._plot(outcome)
        self.best_so_far, basis = None, self.basis
        self.answering.emit(outcome)
        if outcome.method == TODAY:
            self._document.store_if_current(
                TODAY, "network", basis, lambda now: with_todays_price(now, outcome, basis)
            )
        else:
            self._document.store_result("network", outcome, basis, self.chart)
        self.answered.emit()

    @Slot()
    def _clear(self) -> None:
        self.best_so_far = None
        self.cleared.emit()

    @Slot()
    def _forget(self) -> None:
        self.best_so_far = self.refusal = None

    def _plot(self, schedule: Schedule) -> None:
        point = ChartPoint(schedule.seconds, schedule.cost.total, schedule.lower_bound or None)
        extend_chart(self.chart, point)
