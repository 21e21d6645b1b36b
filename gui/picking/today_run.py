"""Route the orders in today's way again once that has changed, and leave the plan as it is."""

from typing import NamedTuple

from PySide6.QtCore import QObject, Signal, Slot

from gui import warm_up
from gui.document import Document
from gui.jobs import JobRunner
from lanewise.project.project import Project
from lanewise.project.results.routing import TODAY, Routing
from lanewise.warehouse.routing.router import Router
from solvers.control import Control


class _Answer(NamedTuple):
    basis: Project
    routing: Routing

    def added_to(self, project: Project) -> Project:
        if (comparison := project.results.warehouse) is None or "warehouse" in project.results.outdated:
            return project
        compared = comparison.with_today(self.routing, self.basis.todays_way)
        return project.with_result(
            "warehouse", compared, project, project.results.charts.get("warehouse", ())
        )


class TodayRun(QObject):
    starting = Signal()
    """The job is about to be taken over."""

    def __init__(self, document: Document, job: JobRunner) -> None:
        super().__init__(job)
        self._document, self._job, self._is_wanted = document, job, False
        job.finished.connect(self._keep)

    def request(self) -> None:
        """Start if an up-to-date plan lacks today's tours. A job that is under way may finish first."""
        project, self._is_wanted = self._document.project, self._job.busy
        comparison = project.results.warehouse
        if self._job.busy or not comparison or comparison.today or "warehouse" in project.results.outdated:
            return

        def work(control: Control[object]) -> _Answer | None:
            router = Router(project)
            if not warm_up.wait_for(router, TODAY, control):
                return None
            routing = router.route(TODAY, Control(cancelled=control.cancelled))
            return None if control.cancelled() else _Answer(project, routing)

        self.starting.emit()
        warm_up.PICKING.start()
        self._job.start("Comparing with today…" if warm_up.PICKING.is_ready else warm_up.PREPARING, work)

    @Slot(object)
    def _keep(self, answer: object) -> None:
        if isinstance(answer, _Answer):
            self._document.store_if_current(TODAY, "warehouse", answer.basis, answer.added_to)
        if self._is_wanted:
            self.request()
