"""One press of Route: the job, what it has found so far, and putting its result into the project."""

import time
from collections import defaultdict
from collections.abc import Collection
from dataclasses import replace

from PySide6.QtCore import QObject, Signal, Slot

from gui import warm_up
from gui.document import Document
from gui.jobs import JobRunner, let_it_be_drawn
from gui.widgets.solver_options import SolverOptions
from lanewise.project import wording
from lanewise.project.results.routing import Comparison, Routing, Tour
from lanewise.project.results.solving import ChartPoint, extend_chart
from lanewise.warehouse.routing.router import Progress, Router
from lanewise.warehouse.routing.today import described
from solvers.control import Control

_ALL_CARTS = ""
"""This stands in for an order in the chart of the total while carts are loaded."""


class RouteRun(QObject):
    advanced = Signal()
    """The `headline` has changed, and perhaps the `chart` and the `tour`."""
    answered = Signal(object)
    """The routing that was asked for is in the project. Those that it is compared with may follow."""

    def __init__(self, document: Document, job: JobRunner, options: SolverOptions) -> None:
        super().__init__(job)
        self._document, self._job, self._options = document, job, options
        self._reset()
        self._has_job = False
        job.progressed.connect(self._take_progress)
        job.finished.connect(self._keep)

    @property
    def is_searching(self) -> bool:
        return self._has_job and self._job.busy and self._kept is None

    @Slot()
    def give_up_job(self) -> None:
        """Take no notice of the job until the next start, as something else is about to use it."""
        self._has_job = False

    def start(self, orders: Collection[str] | None) -> None:
        self._reset()
        self._has_job = True
        project, method, limited = self._basis, self._method, self._options.limits()

        def work(control: Control[Progress]) -> Comparison | None:
            has_answer = False

            def observe(progress: Progress) -> None:
                nonlocal has_answer
                control.observer(progress)
                if progress.so_far and not has_answer:
                    has_answer = True
                    let_it_be_drawn()

            router = Router(project, orders)
            is_ready = warm_up.wait_for(router, method, control)
            return router.compare(method, limited(control).watched_by(observe)) if is_ready else None

        warm_up.PICKING.start()
        self._job.start("Routing…" if warm_up.PICKING.is_ready else warm_up.PREPARING, work)
        self._announce(self._job.status)

    def _reset(self) -> None:
        self.headline = ("", "", "")
        """The title, the figure and the verdict to show while the search runs."""
        self.chart: list[ChartPoint] = []
        self.tour: Tour | None = None
        self._basis, self._method = self._document.project, self._options.method
        self._began = time.monotonic()
        self._charts: dict[str, list[ChartPoint]] = defaultdict(list)
        self._kept: Comparison | None = None

    @Slot(object)
    def _take_progress(self, progress: Progress) -> None:
        if not self._has_job:
            return
        if progress.so_far:
            self._job.describe(
                f"Comparing with {described(self._basis, progress.method).title}…", progress.share_done
            )
            self._keep(progress.so_far)
        elif progress.tour:
            self._take_tour(progress, progress.tour)
        elif progress.length:
            length = self._distance(progress.length)
            self._job.describe(f"{progress.step}: {length}", progress.share_done)
            self._plot(self._total_now(progress.length))
            self._announce(progress.step, length)
        else:
            self._job.describe(f"{progress.step}…", progress.share_done)
            self._announce(progress.step, f"{100 * progress.share_done:.0f} % done")

    def _take_tour(self, progress: Progress, tour: Tour) -> None:
        self.tour, length = tour, self._distance(tour.length)
        place, share = (progress.step, progress.share_done) if progress.total > 1 else ("Improving", None)
        self._job.describe(f"{place}: {length}, {tour.proof.lower()}", share)
        if not tour.batched:
            self._plot(_point_of(tour))
        self._announce(f"Best so far · {place if tour.batched else tour.orders[0]}", length, tour.proof)

    @Slot(object)
    def _keep(self, comparison: Comparison | None) -> None:
        """Store the result as soon as the chosen method is done, and again as the others follow."""
        if not self._has_job or comparison is None or comparison is self._kept:
            return
        answer, is_first, self._kept = comparison.routings[self._method], self._kept is None, comparison
        if is_first:
            self._finish_charts(answer)
        earlier, points = self._basis.results, [point for chart in self._charts.values() for point in chart]
        if earlier.warehouse and "warehouse" not in earlier.outdated and not self._shares_carts:
            comparison, redone = earlier.warehouse.updated_by(comparison), answer.orders | {_ALL_CARTS}
            points += [point for point in earlier.charts.get("warehouse", ()) if point.order not in redone]
        asked_first = {self._method: comparison.routings[self._method]} | comparison.routings
        comparison = replace(comparison, routings=asked_first)
        self._document.store_result("warehouse", comparison, self._basis, points)
        if is_first:
            self.answered.emit(answer)

    @property
    def _shares_carts(self) -> bool:
        return self._basis.warehouse_settings.cart_orders > 1

    def _finish_charts(self, answer: Routing) -> None:
        ends = [_point_of(tour) for tour in answer.tours if not tour.batched]
        for end in [*ends, self._total_now(answer.length)]:
            if end.order in self._charts:
                self._plot(end)

    def _total_now(self, length: float) -> ChartPoint:
        return ChartPoint(time.monotonic() - self._began, length, order=_ALL_CARTS)

    def _plot(self, point: ChartPoint) -> None:
        self.chart = self._charts[point.order]
        extend_chart(self.chart, point)

    def _announce(self, title: str, figure: str = "", verdict: str = "") -> None:
        self.headline = title, figure, verdict
        self.advanced.emit()

    def _distance(self, length: float) -> str:
        return wording.distance(length, self._basis.warehouse_settings.length_unit)


def chart_of(tour: Tour, routing: Routing, stored: Collection[ChartPoint]) -> list[ChartPoint]:
    """The search that led to this tour. If it was too quick to be watched, only its end is known."""
    order, length = (_ALL_CARTS, routing.length) if tour.batched else (tour.orders[0], tour.length)
    points = [point for point in stored if point.order == order]
    if points and points[-1].value == length:  # Or else they are another method's.
        return points
    return [] if tour.batched else [_point_of(tour)]


def _point_of(tour: Tour) -> ChartPoint:
    return ChartPoint(tour.seconds, tour.length, tour.lower_bound or None, tour.orders[0])
