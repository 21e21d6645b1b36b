"""The view of the whole day, which ties its floor and its results together."""

from PySide6.QtCore import QObject, Slot

from gui.day.day_floor import DayFloor, HeatOf
from gui.day.results import DayResults
from gui.day.staffing import StaffingPanel
from gui.document import Document
from lanewise.project.results.routing import Routing
from lanewise.warehouse.day.figures import Day, current_day, why_no_day


class DayView(QObject):
    def __init__(self, document: Document, staffing: StaffingPanel, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self.floor_view, self.results = DayFloor(document), DayResults(staffing)
        self._day: Day | None = None
        self._shown: Routing | None = None
        self._heat_of: HeatOf | None = None
        self.results.ways.chosen.connect(self._show_way)
        self.results.pickers.chosen.connect(self._follow_picker)
        self.floor_view.timelines.picker_chosen.connect(self._follow_picker)
        self.floor_view.chooser.chosen.connect(self._list_pickers)
        self.results.late.chosen.connect(self._show_late_order)

    def present(self, method: str, heat_of: HeatOf | None) -> None:
        """A way that the user chose stays on the floor as long as the day is the same."""
        project = self._document.project
        self._day, self._heat_of = current_day(project, method), heat_of
        if self._day:
            ways = self._day.ways
            self._show_way(next((place for place, way in enumerate(ways) if way.routing is self._shown), -1))
            return
        self.floor_view.present(None, heat_of)
        comparison = project.results.warehouse
        if "warehouse" in project.results.outdated:
            self.results.present_advice("Out of date: press Route again", is_warning=True)
        elif comparison and method in comparison.routings:
            self.results.present_advice(why_no_day(comparison.routings[method]), is_warning=True)
        else:
            self.results.present_advice("Press Route to plan the day.", is_warning=False)

    @Slot(int)
    def _show_way(self, place: int) -> None:
        assert self._day
        way = self._day.ways[place]
        self._shown = way.routing
        self.floor_view.present(way, self._heat_of)
        self.results.present(self._day, way, self._document.project.warehouse_settings.cart_orders > 1)
        self._list_pickers()

    @Slot()
    def _list_pickers(self) -> None:
        """The list is of the chosen day wherever one can be chosen. A picker who is followed stays so."""
        floor, followed = self.floor_view, self.results.pickers.selected_cells()[0]
        if self._day and floor.roster:
            day = None if floor.chooser.isHidden() else floor.day
            self.results.present_pickers(floor.roster, day, self._day.unit)
            for row in followed:
                self._follow_picker(row)

    @Slot(int)
    def _follow_picker(self, place: int) -> None:
        self.results.pickers.mark(place)
        if self.floor_view.pickers:
            self.floor_view.pickers.followed = place + 1
            self.floor_view.canvas.update()

    @Slot(int)
    def _show_late_order(self, place: int) -> None:
        assert self.floor_view.roster
        last = self.floor_view.roster.late[place].last
        self.floor_view.show_start_of(last)
        self._follow_picker(last.picker - 1)
