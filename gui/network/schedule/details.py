"""The schedule in detail, below the map: timetable, boards, itineraries, utilisation, stock and changes."""

from PySide6.QtCore import Slot
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QTabWidget, QToolButton, QWidget

from gui.document import Document
from gui.network.schedule.changes_tab import ChangesTab
from gui.network.schedule.filter_bar import FilterBar
from gui.network.schedule.lists import BoardList, ItineraryList, UtilisationList
from gui.network.schedule.timetable_tab import TimetableTab
from gui.network.schedule.weeks import WeekList
from gui.network.timeline.controls import zoom_buttons
from gui.network.timeline.stock import StockChart
from gui.theme import set_icon
from gui.widgets.parts import column, label, named, panel, row, with_role
from lanewise.network.schedule.changes import can_compare
from lanewise.network.schedule.filters import Night, ScheduleFilter
from lanewise.project.results.schedule import Schedule

_TITLES = "Timetable", "Boards", "Itineraries", "Utilisation", "Hub stock", "Changes"


class Details(QTabWidget):
    """A tab is filled only once it is shown, since a large schedule takes a moment to list."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._schedule: Schedule | None = None
        self._behind: set[QWidget] = set()
        self._shipment = ""
        self._night: Night | None = None
        with_role(self, "tall")
        self.trips, self.stock = TimetableTab(document), StockChart()
        self.timetable = self.trips.chart
        self.itineraries, self.utilisation, self.weeks = ItineraryList(), UtilisationList(), WeekList()
        self.boards, self.changes = BoardList(), ChangesTab(document)
        scale = label("Each row is as high as its hub's capacity, or else its fullest stock.", "muted")
        self.stock_tab = panel(column(self.stock, row(zoom_buttons(self.stock), scale, None), spacing=0))
        self._presenters = {
            self.trips: self.trips.present,
            self.boards: self.boards.present,
            self.itineraries: self.itineraries.present,
            self.utilisation: self.utilisation.present,
            self.stock_tab: self.stock.present,
            self.changes: self.changes.present,
        }
        for tab, title in zip(self._presenters, _TITLES, strict=True):
            self.addTab(tab, title)
        self.setTabVisible(self.addTab(self.weeks, "Scenarios"), False)
        self.filters = FilterBar()
        self.enlarge_button = named(QToolButton(), "Use the whole height")
        self.enlarge_button.setToolTip("Use the whole height, or bring the map back")
        self.enlarge_button.setCheckable(True)
        set_icon(self.enlarge_button, "arrow-expand-vertical")
        self.setCornerWidget(panel(row(self.filters, self.enlarge_button, spacing=4)))
        self.currentChanged.connect(self._catch_up)
        self.filters.changed.connect(self._narrow)
        self._fall_behind()

    def present(self, schedule: Schedule | None) -> None:
        """Without a schedule, the filters stay as they are for the one that is being planned."""
        if schedule is not self._schedule:
            self._schedule = schedule
            if schedule:
                self.filters.offer(schedule)
            self._fall_behind()
        is_offered = schedule is not None and can_compare(self._document.project, schedule)
        if schedule and self.isTabVisible(place := self.indexOf(self.changes)) != is_offered:
            self.setTabVisible(place, is_offered)

    def present_weeks(self, schedule: Schedule | None, marked: int) -> None:
        self.weeks.present(schedule, marked)
        self.setTabVisible(self.indexOf(self.weeks), bool(self.weeks.lines))

    def forget(self) -> None:
        self.present(None)
        self.timetable.present(None)
        self.filters.offer(None)
        self.enlarge_button.setChecked(False)

    def mark_shipment(self, shipment: str) -> None:
        self._shipment = shipment
        self.itineraries.mark_shipment(shipment)

    @Slot(object)
    def mark_moment(self, moment: float | None) -> None:
        for chart in (self.timetable, self.stock):
            chart.mark_moment(moment)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._catch_up()

    @Slot(object)
    def _narrow(self, only: ScheduleFilter) -> None:
        """The charts go to a night that is chosen, and back when it is cleared."""
        self._fall_behind()
        before, self._night = self._night, only.night
        if self._night == before or not (self._schedule and self._schedule.clock.has_times):
            return
        if night := self._night:
            for chart in (self.timetable, self.stock):
                chart.show_span(night.start - 1, night.start - 1 + night.length)
        else:
            self.timetable.zoom_to_read()
            self.stock.fit()

    def _fall_behind(self) -> None:
        self._behind = set(self._presenters)
        self.timetable.empty_text = self._why_empty("No truck runs in this schedule.")
        self.boards.empty_text = self._why_empty("Nothing moves in this schedule.")
        self.itineraries.empty_text = self._why_empty("No shipment travels in this schedule.")
        self.utilisation.empty_text = self._why_empty("No lane is used in this schedule.")
        self.stock.empty_text = self._why_empty("No hub holds stock in this schedule.")
        self._catch_up()

    def _why_empty(self, if_unfiltered: str) -> str:
        if self._schedule is None:
            return "This fills in when planning ends. Stop keeps the best schedule so far."
        return if_unfiltered if self.filters.chosen.admits_all else "Nothing passes these filters."

    @Slot()
    def _catch_up(self) -> None:
        if self.isVisible() and (tab := self.currentWidget()) in self._behind:
            self._behind.remove(tab)
            self._presenters[tab](self._schedule, self.filters.chosen)
            if tab is self.itineraries:
                self.itineraries.mark_shipment(self._shipment)
