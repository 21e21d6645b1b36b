"""One press of Plan: the job, what it has found so far, and putting its result into the project."""

import time

from PySide6.QtCore import QObject, QTimer, Signal, Slot

from gui import warm_up
from gui.document import Document
from gui.jobs import JobRunner
from gui.widgets.solver_options import SolverOptions
from lanewise.network.edits import with_todays_price
from lanewise.network.planning.explanations import NoPlanError
from lanewise.network.planning.planner import Planner
from lanewise.network.planning.replanning import plan_to_keep
from lanewise.network.schedule import summary
from lanewise.network.schedule.departures import departures
from lanewise.network.schedule.timetable import timetable
from lanewise.network.schedule.utilisation import lane_usage
from lanewise.project import wording
from lanewise.project.results.schedule import TODAY, Cost, Schedule
from lanewise.project.results.solving import ChartPoint, extend_chart
from solvers.control import Control

_PAUSE_FOR_A_SECOND_OF_DRAWING = 20


class PlanRun(QObject):
    advanced = Signal()
    """There is another `best_so_far`, if only with another bound."""
    improved = Signal()
    """It is time to draw `best_so_far`. The longer that takes, the less often it is."""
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
        self._drawn: Cost | None = None
        self._pause = QTimer(self, singleShot=True)
        self._pause.timeout.connect(self._draw)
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
                schedule = planner.plan(method, limited(control), the_rest)
            except NoPlanError as refusal:
                return refusal
            for memoised in (departures, timetable, lane_usage):  # This spares the window a stall.
                memoised(schedule)
            return schedule

        status = "Pricing…" if method == TODAY else "Planning…"
        self._job.start(status if warm_up.NETWORK.is_ready else warm_up.PREPARING, work)
        self._clear()

    @Slot(object)
    def _take_progress(self, schedule: Schedule) -> None:
        share = min(1.0, schedule.seconds / self._options.chosen.time_limit)
        cost, verdict = (
            wording.money(schedule.cost.total, schedule.currency),
            summary.verdict(schedule).lower(),
        )
        self._job.describe(f"Improving: {cost}, {verdict}", share)
        self.best_so_far = schedule
        self._plot(schedule)
        self.advanced.emit()
        if not self._pause.isActive():
            self._draw()

    @Slot()
    def _draw(self) -> None:
        if self.best_so_far and self.best_so_far.cost != self._drawn:
            self._drawn, began = self.best_so_far.cost, time.perf_counter()
            self.improved.emit()
            self._pause.start(round(1000 * _PAUSE_FOR_A_SECOND_OF_DRAWING * (time.perf_counter() - began)))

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
        elif kept := plan_to_keep(basis, outcome):
            self._document.store_result("network", kept, basis, basis.results.charts.get("network", ()))
            found = "only a stopgap" if summary.is_stopgap(outcome) else "nothing cheaper"
            self._document.noticed.emit(
                f"This run found {found}, so your plan of {summary.price(kept)} is kept."
            )
        else:
            self._document.store_result("network", outcome, basis, self.chart)
        self.answered.emit()

    @Slot()
    def _clear(self) -> None:
        self.best_so_far = self._drawn = None
        self._pause.stop()
        self.cleared.emit()

    @Slot()
    def _forget(self) -> None:
        self.best_so_far = self.refusal = None

    def _plot(self, schedule: Schedule) -> None:
        point = ChartPoint(schedule.seconds, schedule.cost.total, schedule.lower_bound or None)
        extend_chart(self.chart, point)
