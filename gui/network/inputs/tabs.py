"""The network's tables, on the left of the workspace."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtCore import QLocale, Signal, Slot
from PySide6.QtWidgets import QTabWidget

from gui.document import Document
from gui.network.map.tools import Selection
from gui.tables.completion import CompletingDelegate
from gui.tables.editor import TableEditor
from gui.widgets.parts import button, count_on_tab
from lanewise.project.problems import Problem
from lanewise.project.tables.cells import INTERVAL
from lanewise.project.tables.network import (
    CURRENT_TRIPS,
    HUBS,
    LANES,
    SCENARIOS,
    SHIPMENTS,
    TRIP_RULES,
)
from lanewise.project.tables.schema import Table

_TABS = {
    HUBS: ("Hubs", "Add hubs on the map, type them here, or paste them from a spreadsheet."),
    LANES: ("Lanes", "Press Fill in lanes above the map, draw them, or paste them here."),
    SHIPMENTS: ("Shipments", "Type the loads of one period, or paste them from a spreadsheet."),
    SCENARIOS: (
        "Scenarios",
        "Paste the volumes of past weeks, and Plan finds one set of trucks for them all.",
    ),
    TRIP_RULES: ("Rules", "Fix, forbid or add trips, here or in the timetable. Plan does the rest."),
    CURRENT_TRIPS: ("Today", "Enter the trips that run today, to see what they cost and what a plan saves."),
}
_WIDEST_NAME = 160
_HUB_COLUMNS = ("hub", "storage_capacity", "holding_cost", "latitude", "longitude", "x", "y")


class InputTabs(QTabWidget):
    selected = Signal(object)
    """The user selected the rows of this `Selection`."""
    shipments_selected = Signal(object)

    def __init__(self, document: Document, price_today: Callable[[], None]) -> None:
        super().__init__()
        self._document = document
        self.editors: dict[str, TableEditor] = {}
        for table, (title, advice) in _TABS.items():
            editor = TableEditor(document, table, _HUB_COLUMNS if table is HUBS else (), advice)
            weekdays = _IntervalDelegate(editor.view.sheet, editor.view)
            for place, column in enumerate(editor.view.sheet.columns):
                if column.kind is INTERVAL:
                    editor.view.setItemDelegateForColumn(place, weekdays)
            editor.view.rows_selected.connect(partial(self._announce, table))
            self.editors[table.name] = editor
            self.addTab(editor, title)
        self.price_button = button("Price it", price_today, "cash-multiple", tip="What these trips cost")
        self.editors[CURRENT_TRIPS.name].toolbar.insertWidget(0, self.price_button)
        self.editors[HUBS.name].view.sheet.rowsInserted.connect(self._show_whole_names)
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
            self.setCurrentWidget(editor)
            editor.reveal(problem)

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
        else:
            self.selected.emit(Selection(lanes=[(row.origin, row.destination) for row in rows]))

    @Slot()
    def _show_first_tab(self) -> None:
        self.setCurrentWidget(self.editors[(SHIPMENTS if self._document.project.lanes else HUBS).name])

    @Slot()
    def _show_whole_names(self) -> None:
        """Of hubs that are added on the map."""
        view = self.editors[HUBS.name].view
        view.setColumnWidth(0, max(view.columnWidth(0), min(view.sizeHintForColumn(0) + 8, _WIDEST_NAME)))

    def _refresh(self) -> None:
        rules = self.indexOf(self.editors[TRIP_RULES.name])
        count_on_tab(self, rules, "Rules", len(self._document.project.trip_rules))


class _IntervalDelegate(CompletingDelegate):
    """Shows Mon to Sun if the period is a week."""

    def displayText(self, value: str, locale: QLocale | QLocale.Language) -> str:
        clock = self._sheet.document.project.clock
        is_named = not clock.is_numbered and value.isdecimal() and int(value) > 0
        return clock.name(int(value)) if is_named else value
