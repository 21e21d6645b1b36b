"""The right of the workspace: the headline, the comparison, and the tour's stops and shortages."""

from collections.abc import Sequence

from PySide6.QtWidgets import QTabWidget, QWidget

from gui.picking.comparison import ComparisonTable
from gui.tables.report import Line, ReportView
from gui.widgets.headline import Headline
from gui.widgets.parts import column, label, row
from gui.widgets.progress_chart import ProgressChart
from lanewise import wording
from lanewise.project import Project
from lanewise.warehouse.results import Comparison, Routing, Shortage, Stop
from lanewise.warehouse.routing import BASELINE
from solvers.control import is_proven
from solvers.picking.methods import METHODS, NEAREST_BIN


class ResultsPanel(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.headline = Headline()
        self.totals = label(role="muted", wrap=True)
        self.comparison = ComparisonTable()
        self.stops = ReportView(
            "Stops",
            [">#", "Location", "SKU", ">Qty"],
            "The stops will be listed here in walking order.",
            stretch=2,
        )
        self.shortages = ReportView(
            "Shortages", ["Order", "SKU", ">Qty", "Reason"], "Nothing is short.", stretch=3
        )
        self.chart = ProgressChart("Length")
        self.tabs = QTabWidget()
        for widget, title in ((self.stops, "Stops"), (self.shortages, "Shortages"), (self.chart, "Search")):
            self.tabs.addTab(widget, title)
        self.foot = row()
        """For the buttons that hand the tours out."""
        layout = column(self.headline, self.totals, self.comparison, margin=8, on=self)
        layout.addWidget(self.tabs, 1)
        layout.addLayout(self.foot)

    def present(self, project: Project, method: str, order: str) -> None:
        comparison, settings = project.results.warehouse or Comparison(), project.warehouse_settings
        routing = comparison.routings.get(method, Routing(method))
        listed = comparison.routings.get(BASELINE) if method != BASELINE else None
        own, title = routing.only([order]), f"{METHODS[method].title} · {order}"
        if own.tours:
            length = wording.distance(own.length, settings.length_unit)
            figure = f"{length} · {wording.duration(own.duration(settings))}"
            nearest = comparison.routings.get(NEAREST_BIN) if method not in (BASELINE, NEAREST_BIN) else None
            savings = filter(None, [_saving(own, listed), _saving(own, nearest, "from the nearest bins")])
            self.headline.present(title, figure, "\n".join(savings), *_verdict(own, project))
        elif own.shortages:
            self.headline.present(
                title, verdict="Nothing of this order can be picked; see Shortages.", tone="warning"
            )
        else:
            advice = comparison.refusals.get(
                method, "Press Route to find the shortest tour, and watch it walked."
            )
            self.headline.present(title, detail=advice)
        self._present_totals(routing, listed, project)
        self.comparison.present(comparison, method, order, settings)
        self._present_stops([stop for tour in own.tours for stop in tour.stops], project)
        self._present_shortages(sorted(routing.shortages, key=lambda shortage: shortage.order != order))

    def _present_totals(self, routing: Routing, listed: Routing | None, project: Project) -> None:
        length = wording.distance(routing.length, project.warehouse_settings.length_unit)
        proof = "all proven" if is_proven(routing.length, routing.lower_bound) else ""
        facts = filter(None, [length, _saving(routing, listed).lower(), proof])
        self.totals.setText(f"{wording.count(len(routing.tours), 'tour')}: {', '.join(facts)}")
        self.totals.setVisible(len(routing.tours) > 1)

    def _present_stops(self, stops: Sequence[Stop], project: Project) -> None:
        skus = {stop.sku for stop in stops}
        descriptions = {sku.sku: sku.description for sku in project.skus if sku.sku in skus} if skus else {}
        names = [f"{stop.sku}  {descriptions.get(stop.sku, '')}".strip() for stop in stops]
        self.stops.set_lines(
            [
                Line((str(number), stop.location, name, wording.amount(stop.quantity, 3)))
                for number, (stop, name) in enumerate(zip(stops, names, strict=True), 1)
            ]
        )

    def _present_shortages(self, shortages: Sequence[Shortage]) -> None:
        self.shortages.set_lines(
            [Line((s.order, s.sku, wording.amount(s.quantity, 3), s.reason), s.reason) for s in shortages]
        )
        self.tabs.setTabText(1, f"Shortages ({len(shortages):,})" if shortages else "Shortages")


def _saving(routing: Routing, baseline: Routing | None, name: str = "as listed") -> str:
    if baseline is None or not routing.orders <= baseline.orders:
        return ""
    return wording.saving(routing.length, baseline.only(routing.orders).length, name)


def _verdict(routing: Routing, project: Project) -> tuple[str, str]:
    if "warehouse" in project.results.outdated:
        return "Out of date: press Route again", "warning"
    [tour, *others] = routing.tours
    proof = wording.proof(routing.length, routing.lower_bound, "shortest") if others else tour.proof
    if routing.shortages:
        return f"{proof} · {wording.count(len(routing.shortages), 'line')} short", "warning"
    return proof, "good" if is_proven(routing.length, (routing if others else tour).lower_bound) else "muted"
