"""The map with its tools and its playback."""

from collections.abc import Callable, Collection, Sequence
from functools import partial

from PySide6.QtCore import Qt, Signal, Slot
from PySide6.QtWidgets import QButtonGroup, QComboBox, QToolButton, QWidget

from gui.canvas.full_screen import FullScreen
from gui.canvas.tool import Tool
from gui.document import Document
from gui.network.map.canvas import MapCanvas
from gui.network.map.city_search import CitySearch
from gui.network.map.lanes import Leg
from gui.network.map.locate_offer import LocateOffer
from gui.network.map.rates_dialog import RatesDialog
from gui.network.map.scene import State
from gui.network.map.tools import HubTool, LaneTool, Selection, SelectTool
from gui.network.map.units_dialog import edit_units
from gui.widgets.parts import action, button, column, icon_button, named, row
from gui.widgets.playback import Playback
from lanewise.network import edits
from lanewise.network.map.gazetteer import Place
from lanewise.network.map.rates import Rates, fill_lanes, usual_rates
from lanewise.network.schedule.filters import ScheduleFilter
from lanewise.project import wording
from lanewise.project.results.schedule import Schedule

_SPEEDS = {"½×": 0.125, "1×": 0.25, "2×": 0.5, "4×": 1.0, "8×": 2.0, "32×": 8.0}
"""These are in intervals a second."""
_CLOCK_SPEEDS = {"10 min/s": 10, "30 min/s": 30, "1 h/s": 60, "2 h/s": 120, "4 h/s": 240, "12 h/s": 720}
"""These are in minutes a second, for a schedule with times of day."""
_USUAL_CLOCK_SPEED = _CLOCK_SPEEDS["1 h/s"]


class Stage(QWidget):
    selected = Signal(object)
    """The user made this `Selection` on the map."""
    moment_changed = Signal(object)
    """The playback is at this moment, which is None while there is nothing to play."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._playing: Schedule | None = None
        self._selection = Selection()
        self.canvas = canvas = MapCanvas(document)
        self.playback = Playback(_SPEEDS, self._clock)
        self.city_search = CitySearch()
        self.fill_button = button(
            "Fill in lanes…",
            self._fill_lanes,
            "graph-outline",
            tip="Join all hubs, from distance, speed and rates",
        )
        self.units_button = icon_button(
            "ruler", "Units, currency and CO2", partial(edit_units, document, self)
        )
        self._tool_group = QButtonGroup(self)
        self.toolbar = QWidget()
        choose = self.selected.emit
        tools = (
            ("Select", "cursor-default-outline", "V", SelectTool(canvas, choose, self._delete)),
            ("Hub", "map-marker-plus-outline", "H", HubTool(canvas, choose)),
            ("Lane", "vector-line", "L", LaneTool(canvas, choose, self._current_rates)),
        )
        self.tools = {name: self._tool_button(name, icon, key, tool) for name, icon, key, tool in tools}
        self.tools["Select"].click()
        self.locate_offer = LocateOffer(document)
        buttons = row(
            *self.tools.values(), self.city_search, self.fill_button, self.units_button, margin=4, spacing=4
        )
        column(buttons, self.locate_offer, spacing=0, on=self.toolbar)
        self.week_box = named(QComboBox(), "Scenario on the map")
        self.week_box.hide()
        under = row(self.playback, self.week_box, spacing=0)
        under.setContentsMargins(0, 0, 4, 0)
        column(self.toolbar, canvas, under, spacing=0, on=self)
        self.full_screen = FullScreen(canvas, self.playback, self)
        canvas.addAction(action(self, "Play or pause", self.playback.toggle, "Space"))
        self._add_key("Back to selecting", self._escape, "Esc")
        self.playback.moved.connect(self._show_moment)
        self.city_search.chosen.connect(self._add_city)
        self.city_search.not_found.connect(document.noticed)
        self.locate_offer.located.connect(canvas.fit)
        document.replacing.connect(self._forget)
        document.follow(self, self.locate_offer.refresh)

    def show_schedule(self, schedule: Schedule | None, state: State = "finished") -> None:
        self.canvas.show_schedule(schedule, state)
        playable = schedule if state == "finished" else None
        if playable is not self._playing:
            self._playing = playable
            self._rewind()

    def show_only(self, only: ScheduleFilter) -> None:
        """The playback goes to the first departure of a night that is chosen."""
        before = self.canvas.subject.only
        self.canvas.show_only(only)
        if only.night and only.night != before.night and self._playing:
            self.playback.seek(only.first_departure(self._playing) - 0.5)

    def hide_editing(self) -> None:
        self.toolbar.hide()
        self.canvas.set_tool(Tool())
        for shortcut in self.actions():
            shortcut.setEnabled(False)

    def offer_weeks(self, names: Sequence[str], current: int) -> None:
        self.week_box.clear()
        self.week_box.addItems(names)
        self.week_box.setCurrentIndex(current)
        self.week_box.setVisible(bool(names))

    def show_selection(self, selection: Selection) -> None:
        self._selection = selection
        self.canvas.single_out(selection.hubs, [(ends, "truck") for ends in selection.lanes])

    def show_way(self, legs: Sequence[Leg], hubs: Collection[str] = ()) -> None:
        """Single out the way of a truck or a shipment. Unlike a selection, it cannot be deleted."""
        self._selection = Selection()
        self.canvas.single_out(hubs, legs)

    def go_to_moment(self, moment: float) -> None:
        self.playback.pause()
        self.playback.seek(moment)

    def _rewind(self) -> None:
        """A schedule by the clock starts with its first freight, since the hours before it are dull."""
        schedule, playback = self._playing, self.playback
        if schedule is None or not schedule.clock.has_times:
            intervals = schedule.intervals if schedule else 0
            playback.offer_speeds(_SPEEDS)
            playback.set_timeline(intervals, [interval + 0.5 for interval in range(intervals)])
            return
        clock = schedule.clock
        playback.offer_speeds({name: minutes / clock.minutes for name, minutes in _CLOCK_SPEEDS.items()})
        playback.set_timeline(
            clock.intervals, range(clock.intervals), clock.period_minutes / _USUAL_CLOCK_SPEED
        )
        playback.seek(self.canvas.subject.only.first_departure(schedule) - 1)

    def _tool_button(self, name: str, icon: str, key: str, tool: Tool) -> QToolButton:
        choice = icon_button(icon, f"{name} ({key})", partial(self.canvas.set_tool, tool))
        choice.setText(name)
        choice.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        choice.setCheckable(True)
        self._tool_group.addButton(choice)
        self._add_key(name, choice.click, key)
        return choice

    def _add_key(self, name: str, call: Callable[[], object], key: str) -> None:
        """The key works on the map and its tools. In a table, letters are text."""
        shortcut = action(self, name, call, key)
        shortcut.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
        self.addAction(shortcut)

    def _escape(self) -> None:
        """Drop the gesture, the tool and the selection."""
        self.tools["Select"].click()
        self.selected.emit(Selection())

    def _clock(self, time: float) -> str:
        if self._playing is None:
            return ""
        clock = self._playing.clock
        return clock.title_at(time) if clock.has_times else clock.name(self._playing.interval_at(time))

    @Slot(float)
    def _show_moment(self, time: float) -> None:
        self.canvas.show_moment(time)
        self.moment_changed.emit(time if self._playing else None)

    @Slot(object)
    def _add_city(self, city: Place) -> None:
        project, name = edits.add_city(self._document.project, city)
        self._document.edit(f"Add {name}", project)
        self.canvas.fit()
        self.selected.emit(Selection(hubs=[name]))

    def _delete(self) -> None:
        project, hubs, lanes = self._document.project, self._selection.hubs, self._selection.lanes
        if hubs:
            self._document.edit(f"Delete {wording.count(len(hubs), 'hub')}", edits.delete_hubs(project, hubs))
        elif lanes:
            self._document.edit("Delete lanes", edits.delete_lanes(project, lanes))
        self.selected.emit(Selection())

    def _current_rates(self) -> Rates:
        return usual_rates(self._document.project)

    def _fill_lanes(self) -> None:
        placement, document = self.canvas.placement, self._document
        has_distances = any(lane.distance for lane in document.project.lanes)
        if len(placement.points) - len(placement.guessed) < 2 and not has_distances:
            document.noticed.emit(
                "Lanes follow from distances. First place two hubs: by a click, a drag or a town."
            )
            return
        dialog = RatesDialog(document.project, placement.on_map, self)
        if dialog.exec():
            before, choices = (
                len(document.project.lanes),
                (dialog.reprice.isChecked(), dialog.remeasure.isChecked()),
            )
            document.edit("Fill in lanes", fill_lanes(document.project, dialog.rates, *choices))
            notice = f"Added {wording.count(len(document.project.lanes) - before, 'lane')}."
            if placement.guessed:
                notice += f" Skipped: {wording.count(len(placement.guessed), 'hub')} with no position."
            document.noticed.emit(notice)
        dialog.deleteLater()

    @Slot()
    def _forget(self) -> None:
        self._selection = Selection()
        self.city_search.clear()
        self.show_schedule(None)
