"""The order's lines, the floor and the list of stops as one view: select in one, and the others follow."""

from collections.abc import Callable

from PySide6.QtCore import QObject, Slot

from gui.document import Document
from gui.picking.orders import OrdersPanel
from gui.picking.pick_tool import PickTool
from gui.picking.results import ResultsPanel
from gui.picking.tour_floor import TourFloor
from lanewise.project.results.routing import Stop
from lanewise.project.tables.warehouse import OrderLine
from lanewise.warehouse.routing.pick_lists import add_pick, places_of
from lanewise.warehouse.stock.demand import as_picked, demand_of


class LinkedSelection(QObject):
    def __init__(
        self, document: Document, orders: OrdersPanel, floor_view: TourFloor, results: ResultsPanel
    ) -> None:
        super().__init__(floor_view)
        self._document, self._orders, self._floor_view = document, orders, floor_view
        self._stop_list, self._shortage_list = results.stops, results.shortages
        self._lines, self._candidates = orders.lines.view, orders.candidates
        floor_view.canvas.set_tool(PickTool(floor_view.canvas, self._click_location, self._verb))
        floor_view.stop_reached.connect(self._follow_picker)
        results.stops.chosen.connect(self._show_stop)
        results.shortages.chosen.connect(self._show_shortage)
        self._lines.rows_selected.connect(self._show_lines)
        self._candidates.location_chosen.connect(self._show_candidate)

    def show_candidates(self) -> None:
        """Show where else the selected line could be picked."""
        self._lines.sheet.refresh()
        self._candidates.present(self._lines.selected_indices())
        self._floor_view.show_candidates(self._candidates.locations)

    @property
    def _stops(self) -> tuple[Stop, ...]:
        return self._floor_view.tour.stops if self._floor_view.tour else ()

    @Slot(str)
    def _show_candidate(self, location: str) -> None:
        self._floor_view.canvas.select([location])

    @Slot(int)
    def _follow_picker(self, stops_reached: int) -> None:
        self._stop_list.mark(stops_reached - 1 if stops_reached else None)

    @Slot(int)
    def _show_stop(self, index: int) -> None:
        if self._floor_view.tour:
            self._floor_view.go_to_stop(index)
            stop = self._stops[index]
            self._floor_view.canvas.select([stop.location])
            self._select_line(stop.order, lambda line: _serves(stop, line))
            self._candidates.explain(stop)

    @Slot(int)
    def _show_shortage(self, index: int) -> None:
        order, sku, *_ = self._shortage_list.lines[index].cells
        self._select_line(order, lambda line: line.sku == sku)

    def _select_line(self, order: str, fits: Callable[[OrderLine], bool]) -> None:
        """Select the order's first line that is picked as one that fits, so that its bins are explained."""
        project, demand = self._document.project, demand_of(self._document.project)
        for line, source in zip(demand.lines, demand.sources, strict=True):
            if line.order == order and fits(line):
                if order != self._orders.order:
                    self._orders.choose(order)
                self._lines.select_indices([project.orders.index(source)])
                break
        self.show_candidates()

    @Slot(list)
    def _show_lines(self, indices: list[int]) -> None:
        project = self._document.project
        lines = [project.orders[index] for index in indices]
        parts = as_picked(project, lines)
        picked = [stop.location for stop in self._stops if any(_serves(stop, part) for part in parts)]
        self._floor_view.canvas.select(picked or places_of(project, lines))
        self.show_candidates()

    def _click_location(self, location: str) -> None:
        verb = self._verb(location)
        if verb == "Pin":
            self._candidates.pin(location)
        elif verb == "Add":
            added = add_pick(self._document.project, self._orders.order, location)
            self._document.edit(f"Add {location}", added)
        self._select_location(location)

    def _select_location(self, location: str) -> None:
        self._floor_view.canvas.select([location])
        self._lines.select_indices(self._lines_at(location))
        self.show_candidates()

    def _verb(self, location: str) -> str:
        """What a click on this location does."""
        if self._lines_at(location):
            return "Show"
        return "Pin" if location in self._candidates.locations else "Add"

    def _lines_at(self, location: str) -> list[int]:
        stops = [stop for stop in self._stops if stop.location == location]
        project, demand = self._document.project, demand_of(self._document.project)
        served = {
            source
            for line, source in zip(demand.lines, demand.sources, strict=True)
            if line.order == self._orders.order
            and (line.location == location or any(_serves(stop, line) for stop in stops))
        }
        return [index for index, line in enumerate(project.orders) if line in served]


def _serves(stop: Stop, line: OrderLine) -> bool:
    is_allowed = line.location in ("", stop.location) and line.lot in ("", stop.lot)
    return (stop.order, stop.sku) == (line.order, line.sku) and is_allowed
