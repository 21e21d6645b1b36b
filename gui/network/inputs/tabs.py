"""The network's tables, on the left of the workspace."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from PySide6.QtCore import Signal, Slot
from PySide6.QtWidgets import QTabWidget

from gui.document import Document
from gui.importing.matrix_dialog import take_matrix
from gui.network.history.offer import HistoryOffer
from gui.network.inputs.hub_offer import HubOffer
from gui.network.inputs.moments import spell_moments
from gui.network.map.tools import Selection
from gui.tables.editor import TableEditor
from gui.tables.optional_columns import OptionalColumns
from gui.widgets.parts import button, count_on_tab, label, menu_button, row
from lanewise.network.listed_trips import ListedRow, row_reader
from lanewise.network.schedule.filters import ScheduleFilter
from lanewise.project.problems import Problem
from lanewise.project.results.schedule import Schedule
from lanewise.project.tables.network import (
    CLOSURES,
    CURRENT_TRIPS,
    HUBS,
    LANES,
    PAST_SHIPMENTS,
    SCENARIOS,
    SHIPMENTS,
    TRIP_RULES,
    TRUCK_TYPES,
    Lane,
)
from lanewise.project.tables.schema import Table
from lanewise.project.visibility import is_in_sight

_TABS = {
    HUBS: ("Hubs", "Add hubs on the map, type them here, or paste them from a spreadsheet."),
    LANES: (
        "Lanes",
        "Press Fill in lanes above the map, draw them, or paste a list or a from-to matrix here.",
    ),
    SHIPMENTS: (
        "Shipments",
        "Type the loads of one period, or paste them from a spreadsheet, with dates or weekdays.",
    ),
    SCENARIOS: (
        "Scenarios",
        "Paste the volumes of past weeks, and Plan finds one set of trucks for them all.",
    ),
    TRIP_RULES: ("Rules", "Fix, forbid or add trips, here or in the timetable. Plan does the rest."),
    CURRENT_TRIPS: ("Today", "Enter the trips that run today, to see what they cost and what a plan saves."),
    TRUCK_TYPES: ("Trucks", "List the kinds of truck that you own or hire. They replace the settings above."),
    CLOSURES: ("Closures", "List when a hub is closed. A row with no hub is a driving ban everywhere."),
    PAST_SHIPMENTS: ("Past", "The rows of a history are kept here once its weeks have been chosen."),
}
_MORE_TABLES = TRUCK_TYPES, CLOSURES, SCENARIOS, PAST_SHIPMENTS
"""These have a tab only once they are used or asked for, and the past only when it is asked for."""
_MANY_TRIPS = {
    TRIP_RULES: "For many trips, write any as a hub, and Mon-Fri 22:00, every night or every Sunday.",
    CURRENT_TRIPS: "For many trips, write any as a hub, and departures such as Mon-Fri 22:00.",
}
_WIDEST_NAME = 160
_FIRST_COLUMNS = {
    HUBS: ["hub", "storage_capacity", "holding_cost", "handling_cost", "transfer_hours", "transfers"],
    LANES: ["from", "to", "truck_cost", "truck_time", "truck_hours"],
}


class InputTabs(QTabWidget):
    selected = Signal(object)
    """The user selected the rows of this `Selection`."""
    shipments_selected = Signal(object)

    def __init__(self, document: Document, price_today: Callable[[], None]) -> None:
        super().__init__()
        self._document = document
        self.editors: dict[str, TableEditor] = {}
        self.more_columns: dict[str, OptionalColumns] = {}
        self.hub_offers: dict[str, HubOffer] = {}
        self.history = HistoryOffer(document)
        self._asked_for: set[Table] = set()
        self._narrowed_by: tuple[ScheduleFilter, Schedule | None] = ScheduleFilter(), None
        for table, (title, advice) in _TABS.items():
            self.addTab(self._make_editor(table, advice), title)
        self.price_button = button("Price it", price_today, "cash-multiple", tip="What these trips cost")
        self.editors[CURRENT_TRIPS.name].toolbar.insertWidget(0, self.price_button)
        hiring = "A truck with yes under Hired is paid by the trip, and need not come back."
        self.editors[TRUCK_TYPES.name].body.addWidget(label(hiring, "muted", wrap=True))
        for table in (TRIP_RULES, CURRENT_TRIPS):
            self.editors[table.name].body.addWidget(label(_MANY_TRIPS[table], "muted", wrap=True))
        self.refold_button = button("Choose again…", self.history.choose, "calendar-week-outline")
        remark = label("Changes here reach the shipments when the period is made anew.", "muted", wrap=True)
        self.editors[PAST_SHIPMENTS.name].body.addLayout(foot := row(remark, self.refold_button))
        foot.setStretch(0, 1)
        self.history.rows_wanted.connect(partial(self._open, PAST_SHIPMENTS))
        self.editors[HUBS.name].view.sheet.rowsInserted.connect(self._show_whole_names)
        document.replacing.connect(self._forget)
        document.opened.connect(self._show_first_tab)
        document.follow(self, self._refresh)
        self._show_first_tab()

    def show_selection(self, selection: Selection) -> None:
        project = self._document.project
        hubs = [at for at, hub in enumerate(project.hubs) if hub.hub in selection.hubs]
        lanes = [
            at for at, lane in enumerate(project.lanes) if (lane.origin, lane.destination) in selection.lanes
        ]
        for table, indices in ((HUBS, hubs), (LANES, lanes)):
            self._select(table, indices)

    def show_shipment(self, name: str) -> None:
        shipments = self._document.project.shipments
        self._select(SHIPMENTS, [at for at, shipment in enumerate(shipments) if shipment.shipment == name])

    def reveal(self, problem: Problem) -> None:
        if editor := self.editors.get(problem.table):
            self._open(editor.view.sheet.table)
            if problem.table in self.more_columns and problem.column:
                self.more_columns[problem.table].ask_for(problem.column)
            editor.reveal(problem)

    def show_only(self, only: ScheduleFilter, schedule: Schedule | None) -> None:
        """Narrow the shipments to those that pass the filter in the schedule, and the trips to its lanes."""
        if only == self._narrowed_by[0] and (only.admits_all or schedule is self._narrowed_by[1]):
            return
        self._narrowed_by = only, schedule
        left_out = only.shipments_left_out(schedule) if schedule and not only.admits_all else set()

        def is_left_in(row: Any) -> bool:
            return row.shipment not in left_out

        def is_on_a_lane(row: Any) -> bool:
            if isinstance(row, Lane):
                return only.admits_lane((row.origin, row.destination))
            return any(map(only.admits_lane, self._lanes_of([row]) or [(row.origin, row.destination)]))

        for table in (SHIPMENTS, SCENARIOS):
            self.editors[table.name].view.set_condition(is_left_in if left_out else None)
        for table in (LANES, TRIP_RULES, CURRENT_TRIPS):
            self.editors[table.name].view.set_condition(is_on_a_lane if only.hub or only.lane else None)

    def bring_out(self, table: Table, columns: Sequence[str]) -> None:
        self._open(table)
        for name in columns:
            self.more_columns[table.name].ask_for(name)

    def put_away(self, table: Table, columns: Sequence[str]) -> None:
        """Hide these columns, or with none the table, as far as they are not in use."""
        for name in columns:
            self.more_columns[table.name].put_away(name)
        if not columns:
            self._asked_for.discard(table)
            self._refresh()

    @Slot()
    def offer_scenarios(self) -> None:
        self._asked_for.add(SCENARIOS)
        self._refresh()

    def _make_editor(self, table: Table, advice: str) -> TableEditor:
        names = dict.fromkeys(
            [
                *_FIRST_COLUMNS.get(table, ()),
                *(column.name for column in table.columns if not column.follows_from),
            ]
        )
        self.editors[table.name] = editor = TableEditor(self._document, table, list(names), advice)
        spell_moments(editor.view)
        editor.view.rows_selected.connect(partial(self._announce, table))
        if any(column.advanced for column in table.columns):
            self.more_columns[table.name] = more = OptionalColumns(editor.view)
            editor.toolbar.insertWidget(1, menu_button("table-column-plus-after", "More columns", more))
        if table is LANES:
            editor.view.take_block = partial(take_matrix, self, self._document)
        if table in (LANES, SHIPMENTS):
            self.hub_offers[table.name] = offer = HubOffer(self._document)
            editor.view.pasted.connect(offer.complete_paste)
            editor.body.addWidget(offer)
        if table is SHIPMENTS:
            editor.body.addWidget(self.history)
        return editor

    def _select(self, table: Table, indices: list[int]) -> None:
        if indices:
            self.setCurrentWidget(self.editors[table.name])
        self.editors[table.name].view.select_indices(indices)

    def _announce(self, table: Table, indices: list[int]) -> None:
        listed: tuple[Any, ...] = self._document.project.rows(table)
        rows = [listed[index] for index in indices if index < len(listed)]
        if table is SHIPMENTS:
            self.shipments_selected.emit(rows)
        elif table is SCENARIOS:
            names = {row.shipment for row in rows}
            self.shipments_selected.emit([s for s in self._document.project.shipments if s.shipment in names])
        elif table is HUBS:
            self.selected.emit(Selection(hubs=[hub.hub for hub in rows]))
        elif table is LANES:
            self.selected.emit(Selection(lanes=[(row.origin, row.destination) for row in rows]))
        elif table in (TRIP_RULES, CURRENT_TRIPS):
            self.selected.emit(Selection(lanes=self._lanes_of(rows)))

    def _lanes_of(self, trips: Sequence[ListedRow]) -> list[tuple[str, str]]:
        reader = row_reader(self._document.project)
        return [lane for trip in trips for lane in reader.lanes(trip)]

    @Slot()
    def _show_first_tab(self) -> None:
        project = self._document.project
        first = HUBS if project.hubs and not project.lanes else SHIPMENTS
        self.setCurrentWidget(self.editors[first.name])

    @Slot()
    def _show_whole_names(self) -> None:
        """Make room for the names of hubs that are added on the map."""
        view = self.editors[HUBS.name].view
        view.setColumnWidth(0, max(view.columnWidth(0), min(view.sizeHintForColumn(0) + 8, _WIDEST_NAME)))

    @Slot()
    def _forget(self) -> None:
        self._asked_for.clear()

    def _open(self, table: Table) -> None:
        self._asked_for.add(table)
        self._refresh()
        self.setCurrentWidget(self.editors[table.name])

    def _refresh(self) -> None:
        project = self._document.project
        count_on_tab(self, self.indexOf(self.editors[TRIP_RULES.name]), "Rules", len(project.trip_rules))
        for table in _MORE_TABLES:
            if is_in_sight(project, table) and table is not PAST_SHIPMENTS:
                self._asked_for.add(table)  # The tab stays when its last row is deleted.
            is_shown = table in self._asked_for
            if self.isTabVisible(place := self.indexOf(self.editors[table.name])) != is_shown:
                self.setTabVisible(place, is_shown)
        if len(project.truck_types) > 1:
            for table in (TRIP_RULES, CURRENT_TRIPS):
                self.more_columns[table.name].ask_for("type")
        for offer in self.hub_offers.values():
            offer.refresh()
        self.history.refresh()
        self.refold_button.setEnabled(bool(project.past_shipments))
