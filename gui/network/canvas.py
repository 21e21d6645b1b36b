"""A canvas that shows the document's network, with a schedule on it, and keeps up with its edits."""

from collections.abc import Collection, Iterable
from typing import Literal

import numpy as np
from PySide6.QtCore import QMarginsF, QRectF, Slot

from gui.canvas.canvas import Canvas
from gui.canvas.painting import Layer
from gui.canvas.tool import Pointer
from gui.canvas.viewport import bounds_of
from gui.document import Document
from gui.network.arcs import Ends, distances
from gui.network.countries import CountriesLayer
from gui.network.hubs import HubsLayer, NamesLayer
from gui.network.lanes import LanesLayer, Leg, ScheduleLayer, SpotlightLayer
from gui.network.legend import LegendLayer
from gui.network.traffic import TrafficLayer
from lanewise import wording
from lanewise.network.intervals import interval_title
from lanewise.network.placement import placement_of
from lanewise.network.results import Schedule
from lanewise.network.summary import money
from lanewise.network.utilisation import lane_usage

State = Literal["finished", "improving", "outdated"]

_WORLD = QRectF(-130, -45, 285, 125)
_SMALLEST_VIEW = 4.0
"""In degrees: what a lone hub gets of its surroundings."""
_POINTING_SLACK = 5


class MapCanvas(Canvas):
    def __init__(self, document: Document) -> None:
        super().__init__("Network map")
        self.document = document
        self.placement = placement_of(document.project)
        self.hubs = HubsLayer(self.placement)
        self.schedule: Schedule | None = None
        self.traffic: TrafficLayer | None = None
        self.selected_hubs: Collection[str] = ()
        self._state: State = "finished"
        self._offered: LanesLayer | None = None
        self._planned: ScheduleLayer | None = None
        self._spotlight: list[Leg] = []
        self._legend = LegendLayer()
        self._time, self._interval = 0.0, 0
        self._needs_fit = True
        document.replacing.connect(self._forget)
        document.follow(self, self._refresh)

    def show_schedule(self, schedule: Schedule | None, state: State = "finished") -> None:
        """Only a finished schedule has traffic."""
        if schedule is not self.schedule or state != self._state:
            self.schedule, self._state = schedule, state
            self._build()

    def show_moment(self, time: float) -> None:
        self._time = time
        if self.traffic and self.schedule:
            self.traffic.time = time
            self.hubs.stock = self.traffic.stock()
            interval = min(int(time) + 1, self.schedule.intervals)
            if self._planned and interval != self._interval:
                self._interval, self._legend.day = interval, interval_title(interval, self.schedule.intervals)
                self._planned.in_focus = self.traffic.lanes_in_use(interval)
                self.redraw()
            self.update()

    def single_out(self, hubs: Collection[str] = (), legs: Iterable[Leg] = ()) -> None:
        self.selected_hubs, self._spotlight = hubs, list(legs)
        self._build()

    def hub_at(self, pointer: Pointer) -> str | None:
        return self.hubs.hub_at(pointer.pixel, pointer.view)

    def lane_at(self, pointer: Pointer) -> Ends | None:
        for layer in (self._planned, self._offered):
            if layer and layer.lanes:
                away = distances(layer.lines, np.array(pointer.world.toTuple()))
                if away.min() * pointer.view.scale <= _POINTING_SLACK:
                    return layer.lanes[int(away.argmin())]
        return None

    def bounds(self) -> QRectF | None:
        bounds = bounds_of(self.hubs.points)
        if bounds is None:
            return _WORLD
        span = max(bounds.width(), bounds.height())
        if self.placement.on_map:
            margin = max(0.03 * span, (_SMALLEST_VIEW - span) / 2)
        else:
            margin = 0.03 * span or 100.0
        return bounds + QMarginsF(margin, margin, margin, margin)

    def explain(self, pointer: Pointer) -> str:
        if hub := self.hub_at(pointer):
            return self._explain_hub(hub)
        if self.traffic and (text := self.traffic.explain(pointer.pixel, pointer.view)):
            return text
        ends = self.lane_at(pointer)
        return self._explain_lane(ends) if ends else ""

    def _explain_hub(self, name: str) -> str:
        capacity = next(hub.storage_capacity for hub in self.document.project.hubs if hub.hub == name)
        facts = [name, "No storage limit" if capacity is None else f"Room for {wording.amount(capacity)}"]
        if self.schedule and name in self.hubs.stock:
            now, peak = self.hubs.stock[name][0], self.schedule.stock[name].peak
            facts.append(f"Holds {wording.amount(now, 1)} now, and {wording.amount(peak, 1)} at most")
        if name in self.placement.guessed:
            facts.append("Placed automatically; drag it to where it belongs")
        return "\n".join(facts)

    def _explain_lane(self, ends: Ends) -> str:
        facts = [" → ".join(ends)]
        for lane in self.document.project.lanes:
            if (lane.origin, lane.destination) == ends:
                facts.append(f"Truck: {money(lane.truck_cost)}, {wording.count(lane.truck_time, 'interval')}")
                if lane.express_cost is not None:
                    time = wording.count(lane.express_time or lane.truck_time, "interval")
                    facts.append(f"Express: {money(lane.express_cost)} a unit, {time}")
        if self.schedule and (usage := lane_usage(self.schedule).get(ends)):
            trips = f"{wording.count(usage.runs, 'trip')}, {wording.percent(usage.fill)} full"
            facts.append(f"Planned: {trips}; {wording.amount(usage.by_express)} by express")
        return "\n".join(facts)

    @Slot()
    def _forget(self) -> None:
        self._needs_fit = True
        self.schedule, self.selected_hubs, self._spotlight = None, (), []

    def _refresh(self) -> None:
        before, self.placement = self.placement, placement_of(self.document.project)
        if self.placement is not before or self._needs_fit:
            self._build()
        other_hubs = self.placement.points.keys() != before.points.keys()
        if self._needs_fit or self.placement.on_map != before.on_map or (other_hubs and self._keeps_fit):
            self._needs_fit = False
            self.fit()

    def _build(self) -> None:
        placement, schedule, state = self.placement, self.schedule, self._state
        self.hubs = HubsLayer(placement)
        self.hubs.selected = self.selected_hubs
        lanes = {(lane.origin, lane.destination) for lane in self.document.project.lanes}
        self._offered = LanesLayer(placement, lanes) if schedule is None or state == "outdated" else None
        strength = 0.45 if state == "outdated" else 1.0
        self._planned = ScheduleLayer(placement, schedule, strength) if schedule else None
        layers: list[Layer | None] = [
            CountriesLayer(self.hubs.points) if placement.on_map else None,
            self._offered,
            self._planned,
            SpotlightLayer(placement, self._spotlight, curved=schedule is not None),
            NamesLayer(self.hubs),
        ]
        self.backdrop = [layer for layer in layers if layer]
        self.traffic = None
        if schedule and state == "finished":
            self.traffic = TrafficLayer(placement, schedule, only=self._singled_out(lanes))
        self.overlays = [self.traffic, self.hubs, self._legend] if self.traffic else [self.hubs]
        self._interval = 0
        self.show_moment(self._time)
        self.redraw()

    def _singled_out(self, lanes: set[Ends]) -> set[Ends]:
        """The lanes in the spotlight, or else those of the selected hubs."""
        return {ends for ends, _ in self._spotlight} or {
            ends for ends in lanes if any(hub in self.selected_hubs for hub in ends)
        }
