"""The right of the workspace: the headline, the comparison, and the tour's stops and shortages."""

import math
from collections.abc import Sequence

from PySide6.QtCore import Slot
from PySide6.QtWidgets import QComboBox, QTabWidget, QWidget

from gui.picking.comparison import ComparisonTable
from gui.picking.run import chart_of
from gui.tables.report import Line, ReportView
from gui.widgets.headline import Headline
from gui.widgets.parts import column, count_on_tab, label, named, panel
from gui.widgets.progress_chart import ProgressChart
from lanewise.project import wording
from lanewise.project.project import Project
from lanewise.project.results.routing import TODAY, Comparison, Routing, Shortage, Stop, Tour
from lanewise.warehouse.floor_plan.zones import location_zones
from lanewise.warehouse.routing.today import described, saving_against_today
from lanewise.warehouse.stock.expiry_notes import expiry_remarks


class ResultsPanel(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.headline = Headline()
        self.totals = label(role="muted", wrap=True)
        self.expiry = label(role="warning", wrap=True)
        self.comparison = ComparisonTable()
        self.stops = ReportView(
            "Stops",
            [">#", "Location", "SKU", ">Qty", ">Tote"],
            "The stops will be listed here in walking order.",
            stretch=2,
        )
        self.stops.explain_headers({"Tote": "The place on the cart into which the goods go."})
        self.shortages = ReportView(
            "Shortages", ["Order", "SKU", ">Qty", "Reason"], "Nothing is short.", stretch=3
        )
        self.why_short = label(wrap=True)
        self.shortages.chosen.connect(self._explain_shortage)
        shortages = panel(column(self.shortages, self.why_short, spacing=4))
        self.chart = ProgressChart("Length")
        self.tabs = QTabWidget()
        for widget, title in ((self.stops, "Stops"), (shortages, "Shortages"), (self.chart, "Search")):
            self.tabs.addTab(widget, title)
        self.trips = named(QComboBox(), "Trip of this order")
        # The comparison is at the foot, where its rows stay put while a click changes the height of the card.
        layout = column(
            self.headline, self.totals, self.expiry, self.trips, self.tabs, self.comparison, on=self
        )
        layout.setStretchFactor(self.tabs, 1)

    def present(self, project: Project, method: str, order: str) -> Tour | None:
        """Show the results, and return the tour whose stops are listed."""
        comparison = project.results.warehouse or Comparison()
        routing = comparison.routings.get(method, Routing(method))
        tour = self._present_trips(routing, order, project)
        self._present_headline(project, routing, order, tour)
        self._present_totals(routing, comparison.today, project)
        self.expiry.setText("\n".join(expiry_remarks(project)))
        self.expiry.setVisible(bool(self.expiry.text()))
        self.comparison.present(project, method, order)
        self._present_stops(tour.stops if tour else (), project)
        self._present_shortages(sorted(routing.shortages, key=lambda shortage: shortage.order != order))
        self.chart.present(
            chart_of(tour, routing, project.results.charts.get("warehouse", ())) if tour else ()
        )
        return tour

    def choose_trip(self, number: int) -> None:
        """Choose a trip by its number among all tours. It shows at the next `present`."""
        self.trips.setCurrentIndex(max(0, self.trips.findData(number)))

    def _present_headline(self, project: Project, routing: Routing, order: str, tour: Tour | None) -> None:
        comparison, method = project.results.warehouse or Comparison(), routing.method
        own, title = routing.only([order]), f"{described(project, method).title} · {order}"
        if len(own.tours) > 1:
            title = f"{order} in {len(own.tours):,} trips"
        places = project.todays_cart_orders if method == TODAY else project.warehouse_settings.cart_orders
        if tour and routing.batched and places > 1:
            title = (
                f"Tour {self.trips.currentData():,} · {wording.count(len(tour.orders), 'order')} on the cart"
            )
            cart = Routing(method, (tour,), own.shortages)
            self.headline.present(title, _figure(cart, project), "", *_verdict(cart, project))
        elif own.tours:
            saving = _saving(project, own, comparison.today)
            self.headline.present(title, _figure(own, project), saving, *_verdict(own, project))
        elif own.shortages:
            self.headline.present(
                title, verdict="Nothing of this order can be picked; see Shortages.", tone="warning"
            )
        elif not any(line.order == order for line in project.orders):
            self.headline.present(title, detail="Give this order some lines, then press Route.")
        else:
            advice = comparison.refusals.get(
                method, "Press Route to find the shortest tour, and watch it walked."
            )
            self.headline.present(title, detail=advice)

    def _present_trips(self, routing: Routing, order: str, project: Project) -> Tour | None:
        """List the order's trips, one for each zone and cartload, and return the chosen one."""
        chosen = self.trips.currentData()
        numbers = [number for number, tour in enumerate(routing.tours, 1) if order in tour.orders]
        self.trips.clear()
        for trip, number in enumerate(numbers, 1):
            text = f"Trip {trip} of {len(numbers)}: the order exceeds one cart"
            if project.warehouse_settings.zone_picking:
                zone = location_zones(project).get(routing.tours[number - 1].stops[0].location, "no zone")
                text = f"Part {trip} of {len(numbers)}: {zone}"
            self.trips.addItem(text, number)
        self.trips.setVisible(len(numbers) > 1)
        self.choose_trip(chosen)
        return routing.tours[self.trips.currentData() - 1] if numbers else None

    def _present_totals(self, routing: Routing, today: Routing | None, project: Project) -> None:
        settings = project.warehouse_settings
        length = wording.distance(routing.length, settings.length_unit)
        saving, proof = _saving(project, routing, today), ""
        if routing.batched:
            proof = wording.proof(routing.length, routing.lower_bound, "shortest").lower()
        elif routing.status == "optimal":
            proof = "all proven"
        facts = filter(None, [length, wording.mid_sentence(saving), proof])
        text = f"{wording.count(len(routing.tours), 'tour')}: {', '.join(facts)}"
        if "warehouse" in project.results.outdated:
            text = f"{wording.count(len(routing.tours), 'tour')}: {length}, out of date"
        elif left := {line.order for line in project.orders if line.quantity != 0} - routing.orders:
            text += f"; {wording.count(len(left), 'order')} not routed"
        self.totals.setText(text)
        self.totals.setVisible(len(routing.tours) > 1 or (routing.batched and bool(saving)))

    def _present_stops(self, stops: Sequence[Stop], project: Project) -> None:
        skus = {stop.sku for stop in stops}
        descriptions = {sku.sku: sku.description for sku in project.skus if sku.sku in skus} if skus else {}
        names = [f"{stop.sku}  {descriptions.get(stop.sku, '')}".strip() for stop in stops]
        self.stops.setColumnHidden(4, all(stop.tote == 1 for stop in stops))
        self.stops.set_lines(
            [
                Line(
                    (str(number), _place(stop), name, wording.amount(stop.quantity, 3), str(stop.tote)),
                    f"{name}\n{_purpose(stop)}".strip(),
                )
                for number, (stop, name) in enumerate(zip(stops, names, strict=True), 1)
            ]
        )

    def _present_shortages(self, shortages: Sequence[Shortage]) -> None:
        self.shortages.set_lines(
            [Line((s.order, s.sku, wording.amount(s.quantity, 3), s.reason), s.reason) for s in shortages]
        )
        count_on_tab(self.tabs, 1, "Shortages", len(shortages))
        self.why_short.setVisible(bool(shortages))
        if shortages:
            self._explain_shortage(next(iter(self.shortages.selected_cells()[0]), 0))

    @Slot(int)
    def _explain_shortage(self, index: int) -> None:
        """The list has room for only the first words of a reason."""
        order, sku, quantity, reason = self.shortages.lines[index].cells
        self.why_short.setText(f"{order} lacks {quantity}{sku and f' of {sku}'}: {reason}.")


def _figure(routing: Routing, project: Project) -> str:
    settings = project.warehouse_settings
    length = wording.distance(routing.length, settings.length_unit)
    return f"{length} · {wording.duration(routing.duration(settings))}"


def _saving(project: Project, routing: Routing, today: Routing | None) -> str:
    """A result that is out of date claims no saving, as today's way may go by another name now."""
    return "" if "warehouse" in project.results.outdated else saving_against_today(project, routing, today)


def _verdict(routing: Routing, project: Project) -> tuple[str, str]:
    if "warehouse" in project.results.outdated:
        return "Out of date: press Route again", "warning"
    [tour, *others] = routing.tours
    proof = routing.proof if others else tour.proof
    if routing.shortages:
        return f"{proof} · {wording.count(len(routing.shortages), 'line')} short", "warning"
    status = routing.status if others or routing.batched else tour.status
    if status == "optimal":
        return proof, "good"
    return _against_the_shortest(routing, project) or (proof, "muted")


def _against_the_shortest(routing: Routing, project: Project) -> tuple[str, str] | None:
    """Judge a method that has no proof of its own by the default's, if that has one for the same picks."""
    comparison = project.results.warehouse or Comparison()
    shortest = comparison.routings.get("auto", Routing("auto")).only(routing.orders)
    has_same_picks = shortest.orders == routing.orders and not shortest.shortages
    if not has_same_picks or routing.batched or shortest.batched or shortest.status != "optimal":
        return None
    if math.isclose(routing.length, shortest.length):
        return "As short as the proven shortest", "good"
    if not 0 < shortest.length < routing.length:
        return None
    excess = wording.distance(routing.length - shortest.length, project.warehouse_settings.length_unit)
    return f"{excess} longer than the proven shortest", "muted"


def _place(stop: Stop) -> str:
    return f"{stop.location} · {stop.lot}" if stop.lot else stop.location


def _purpose(stop: Stop) -> str:
    return f"{stop.amount} for {stop.order}{stop.kit and f', as a part of {stop.kit}'}"
