"""The choice of a hub, a lane and a night, to which the map and the tables are narrowed together."""

from collections.abc import Mapping
from typing import Any

from PySide6.QtCore import Signal, Slot
from PySide6.QtWidgets import QComboBox, QWidget

from gui.widgets.parts import icon_button, named, row, with_role
from lanewise.network.schedule.departures import departures
from lanewise.network.schedule.filters import ScheduleFilter, nights_of
from lanewise.project.results.schedule import Schedule
from lanewise.project.wording import natural_key

_POPUP_MARGINS = 36


class FilterBar(QWidget):
    changed = Signal(object)
    """The `ScheduleFilter` is now this one."""

    def __init__(self) -> None:
        super().__init__()
        self.chosen = ScheduleFilter()
        self._schedule: Schedule | None = None
        self.hub_box = _Choice("Filter by hub", 9)
        self.lane_box = _Choice("Filter by lane", 12)
        self.night_box = _Choice("Filter by night or day", 8)
        self._boxes = self.hub_box, self.lane_box, self.night_box
        for box in self._boxes:
            box.activated.connect(self._choose)
        self.clear_button = icon_button("filter-off-outline", "Show everything", self.clear)
        self.clear_button.setEnabled(False)
        row(*self._boxes, self.clear_button, spacing=4, on=self)

    def offer(self, schedule: Schedule | None) -> None:
        """What was chosen stays so, as far as this schedule has it."""
        if schedule is self._schedule:
            return
        self._schedule = schedule
        hubs = sorted(schedule.stock, key=natural_key) if schedule else []
        self.hub_box.offer("All hubs", {hub: hub for hub in hubs})
        nights = nights_of(schedule.clock) if schedule else []
        everything = "All nights" if schedule and schedule.clock.has_times else "All days"
        self.night_box.offer(everything, {night.name: night for night in nights})
        self.night_box.setVisible(len(nights) > 1)
        self._choose()

    def clear(self) -> None:
        for box in self._boxes:
            box.setCurrentIndex(0)
        self._choose()

    @Slot()
    def _choose(self) -> None:
        """The lanes on offer are those of the chosen hub."""
        at_hub = ScheduleFilter(self.hub_box.value or "")
        used = {each.lane for each in departures(self._schedule)} if self._schedule else set()
        lanes = sorted(filter(at_hub.admits_lane, used))
        self.lane_box.offer("All lanes", {" → ".join(lane): lane for lane in lanes})
        for box in self._boxes:
            with_role(box, "filter" if box.value is None else "filtering")
        chosen = ScheduleFilter(at_hub.hub, self.lane_box.value, self.night_box.value)
        self.clear_button.setEnabled(not chosen.admits_all)
        if chosen != self.chosen:
            self.chosen = chosen
            self.changed.emit(chosen)


class _Choice(QComboBox):
    """This list stays narrow however long its entries are. Its first entry stands for no choice."""

    def __init__(self, name: str, letters: int) -> None:
        super().__init__(minimumContentsLength=letters, maxVisibleItems=16)
        with_role(named(self, name), "filter")
        self.setToolTip(f"{name}, on the map and in the tables")
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self._values: Mapping[str, object] = {}

    @property
    def value(self) -> Any:
        return self._values[self.currentText()] if self.currentIndex() > 0 else None

    def offer(self, everything: str, values: Mapping[str, object]) -> None:
        texts = [everything, *values]
        place = texts.index(self.currentText(), 1) if self.value and self.currentText() in values else 0
        self._values = values
        self.clear()
        self.addItems(texts)
        self.setCurrentIndex(place)
        self.view().setMinimumWidth(
            self.fontMetrics().horizontalAdvance(max(texts, key=len)) + _POPUP_MARGINS
        )
