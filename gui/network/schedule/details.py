"""The schedule in detail, below the map: timetable, itineraries, utilisation and hub stock."""

from PySide6.QtCore import Qt, Signal, Slot
from PySide6.QtWidgets import QTabWidget, QToolButton

from gui.document import Document
from gui.network.map.arcs import Ends
from gui.network.map.tools import Selection
from gui.network.schedule.bars import Bar, GridRow
from gui.network.schedule.grid import IntervalGrid
from gui.network.schedule.timetable import Timetable
from gui.network.schedule.weeks import WeekList
from gui.tables.report import Line, ReportView
from gui.widgets.parts import column, label, panel, row
from lanewise.network.intervals import interval_name
from lanewise.network.schedule.itineraries import Itinerary, itineraries
from lanewise.network.schedule.utilisation import lane_usage
from lanewise.project import wording
from lanewise.project.results.schedule import HubStock, Schedule


class Details(QTabWidget):
    selected = Signal(object)
    """A `Selection` of a hub or a lane."""
    way_chosen = Signal(object)
    """The legs of a truck or of part of a shipment."""
    shipment_chosen = Signal(str)
    interval_chosen = Signal(int)

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._schedule: Schedule | None = None
        self._parts: list[tuple[str, Itinerary]] = []
        self._lanes: list[Ends] = []
        self.timetable = Timetable(document)
        self.itineraries = ReportView(
            "Itineraries", ["Shipment", ">Volume", "Way"], "The way of each shipment will be listed here.", 2
        )
        self.utilisation = ReportView(
            "Utilisation",
            ["Lane", ">Trips", ">Empty", ">Full", ">By truck", ">By express"],
            "How full the trucks run on each lane will be listed here.",
        )
        self.stock = IntervalGrid(
            "Hub stock", "What each hub stores, against its capacity, will be shown here."
        )
        self.trip_buttons = {each.text(): QToolButton() for each in self.timetable.trip_actions}
        for each in self.timetable.trip_actions:
            self.trip_buttons[each.text()].setDefaultAction(each)
        caption = label("Selected trips:", role="muted")
        self.trip_bar = panel(row(None, caption, *self.trip_buttons.values(), spacing=4))
        self.addTab(panel(column(self.timetable, self.trip_bar, spacing=0)), "Timetable")
        self.addTab(self.itineraries, "Itineraries")
        self.addTab(self.utilisation, "Utilisation")
        self.addTab(self.stock, "Hub stock")
        self.weeks = WeekList()
        self.setTabVisible(self.addTab(self.weeks, "Scenarios"), False)
        self.timetable.chosen.connect(self._choose_truck)
        self.itineraries.chosen.connect(self._choose_part)
        self.utilisation.chosen.connect(self._choose_lane)
        self.stock.chosen.connect(self._choose_hub)

    def present(self, schedule: Schedule | None) -> None:
        self.timetable.present(schedule)
        if schedule is self._schedule:
            return
        self._schedule = schedule
        if schedule is None:
            self.itineraries.set_lines([])
            self.utilisation.set_lines([])
            self.stock.set_rows([], 0)
            return
        self._present_itineraries(schedule)
        self._present_utilisation(schedule)
        self.stock.set_rows([_stock_row(*each) for each in schedule.stock.items()], schedule.intervals)

    def hide_editing(self) -> None:
        self.trip_bar.hide()
        self.timetable.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)

    def present_weeks(self, schedule: Schedule | None, marked: int) -> None:
        self.weeks.present(schedule, marked)
        self.setTabVisible(self.indexOf(self.weeks), bool(self.weeks.lines))

    def mark_shipment(self, shipment: str) -> None:
        self.itineraries.mark(
            next((at for at, (name, _) in enumerate(self._parts) if name == shipment), None)
        )

    @Slot(int)
    def mark_interval(self, interval: int) -> None:
        self.timetable.mark_interval(interval)
        self.stock.mark_interval(interval)

    def _present_itineraries(self, schedule: Schedule) -> None:
        self._parts = [(name, part) for name, parts in itineraries(schedule).items() for part in parts]
        lines = [
            Line((name, wording.amount(part.volume), _way(part, schedule.intervals)))
            for name, part in self._parts
        ]
        left_out = [Line((name, "", "Left out of this plan"), tone="warning") for name in schedule.left_out]
        self.itineraries.set_lines(lines + left_out)

    def _present_utilisation(self, schedule: Schedule) -> None:
        self._lanes, lines = list(lane_usage(schedule)), []
        for ends, usage in lane_usage(schedule).items():
            figures = [
                wording.amount(figure, 1) if figure else ""
                for figure in (usage.runs, usage.empty_runs, usage.by_truck, usage.by_express)
            ]
            fill = wording.percent(usage.fill) if usage.runs else ""
            lines.append(Line((" → ".join(ends), *figures[:2], fill, *figures[2:])))
        self.utilisation.set_lines(lines)

    @Slot(int, int)
    def _choose_truck(self, index: int, interval: int) -> None:
        runs = self.timetable.trucks[index].runs
        self.way_chosen.emit([((run.origin, run.destination), "truck") for run in runs])
        self.interval_chosen.emit(interval)

    @Slot(int)
    def _choose_part(self, index: int) -> None:
        for name, part in self._parts[index : index + 1]:
            self.shipment_chosen.emit(name)
            self.way_chosen.emit([((leg.origin, leg.destination), leg.mode) for leg in part.legs])

    @Slot(int)
    def _choose_lane(self, index: int) -> None:
        self.selected.emit(Selection(lanes=[self._lanes[index]]))

    @Slot(int, int)
    def _choose_hub(self, index: int, interval: int) -> None:
        if self._schedule:
            self.selected.emit(Selection(hubs=[list(self._schedule.stock)[index]]))
            self.interval_chosen.emit(interval)


def _way(part: Itinerary, intervals: int) -> str:
    """For example "Lyon → Paris (Mon, truck) → Berlin (Wed, express), arrives Thu"."""
    legs = (f"{leg.destination} ({interval_name(leg.depart, intervals)}, {leg.mode})" for leg in part.legs)
    arrival = interval_name(part.legs[-1].arrive, intervals)
    return f"{' → '.join([part.legs[0].origin, *legs])}, arrives {arrival}"


def _stock_row(hub: str, stock: HubStock) -> GridRow:
    limit = "no limit" if stock.capacity is None else f"room for {wording.amount(stock.capacity)}"
    bars = {}
    for interval, level in enumerate(stock.levels, 1):
        if level:
            share = level / stock.capacity if stock.capacity else 0.0
            is_full = share > 1 - 1e-6
            text = wording.amount(level, 1) + (" · over" if share > 1.001 else " · full") * is_full
            tip = f"{hub} holds {wording.amount(level)}; {limit}"
            bars[interval] = Bar(
                text, share, tip, range(interval, interval + 1), "error" if is_full else "good"
            )
    return GridRow(hub if stock.capacity is None else f"{hub} · {limit}", bars)
