"""A canvas that shows the document's network, with a schedule on it, and keeps up with its edits."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from itertools import product
from typing import Literal

import numpy as np
from PySide6.QtCore import QMarginsF, QRectF, Slot

from gui.canvas.canvas import Canvas
from gui.canvas.painting import Layer
from gui.canvas.tool import Pointer
from gui.canvas.viewport import Viewport, bounds_of
from gui.document import Document
from gui.network.map.arcs import Ends, distances
from gui.network.map.countries import CountriesLayer
from gui.network.map.hubs import HubsLayer, NamesLayer
from gui.network.map.lanes import LanesLayer, Leg, ScheduleLayer, SpotlightLayer, VeilLayer
from gui.network.map.legend import LEGEND_HEIGHT, LegendLayer
from gui.network.map.tips import explain_hub, explain_lane
from gui.network.map.traffic import TrafficLayer
from gui.network.map.world_wrap import Repeated, world_copies
from lanewise.network.intervals import interval_title
from lanewise.network.map.geography import LAP
from lanewise.network.map.placement import placement_of
from lanewise.project.results.schedule import Schedule

State = Literal["finished", "improving", "outdated"]

_WORLD = QRectF(-130, -45, 285, 125)
_SMALLEST_VIEW = 4.0
"""In degrees: what a lone hub gets of its surroundings."""
_POINTING_SLACK = 5


class MapCanvas(Canvas):
    def __init__(self, document: Document) -> None:
        super().__init__("Network map")
        self.document, self.headroom = document, LEGEND_HEIGHT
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
            interval = self.schedule.interval_at(time)
            if self._planned and interval != self._interval:
                self._interval, self._legend.day = interval, interval_title(interval, self.schedule.intervals)
                self._planned.in_focus = self.traffic.lanes_in_use(interval)
                self.redraw()
            self.update()

    def single_out(self, hubs: Collection[str] = (), legs: Iterable[Leg] = ()) -> None:
        self.selected_hubs, self._spotlight = hubs, list(legs)
        self._build()

    def hub_at(self, pointer: Pointer) -> str | None:
        found = (self.hubs.hub_at(pointer.pixel, view) for view in self._views(pointer.view))
        return next(filter(None, found), None)

    def lane_at(self, pointer: Pointer) -> Ends | None:
        for layer, view in product((self._planned, self._offered), self._views(pointer.view)):
            if layer and layer.lanes:
                away = distances(view.to_screen(layer.lines), np.array(pointer.pixel.toTuple()))
                if away.min() <= _POINTING_SLACK:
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
        project = self.document.project
        if hub := self.hub_at(pointer):
            held = self.hubs.stock.get(hub)
            return explain_hub(project, hub, self.schedule, held[0] if held else None)
        for view in self._views(pointer.view):
            if self.traffic and (text := self.traffic.explain(pointer.pixel, view)):
                return text
        ends = self.lane_at(pointer)
        return explain_lane(project, ends, self.schedule) if ends else ""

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
        elif self.placement.on_map and self.placement is not before:
            self._go_to_copy_with_hubs()

    def _go_to_copy_with_hubs(self) -> None:
        """A hub that crosses the date line may move the others to the next copy of the world."""
        if (bounds := bounds_of(self.hubs.points)) is not None:
            turns = round((bounds.center().x() - self.view.x) / LAP)
            self.view = replace(self.view, x=self.view.x + turns * LAP)

    @property
    def _goes_round(self) -> bool:
        """Whether a lane may leave the hubs' stretch of the map on one side, and enter it on the other."""
        east = self.hubs.points[:, 0].tolist()
        return self.placement.on_map and max(east, default=0) - min(east, default=0) > LAP / 2

    def _views(self, view: Viewport) -> list[Viewport]:
        return list(world_copies(view)) if self._goes_round else [view]

    def _on_each_copy(self, *layers: Layer | None) -> list[Layer]:
        return [Repeated(layer) if self._goes_round else layer for layer in layers if layer]

    def _build(self) -> None:
        placement, schedule, state = self.placement, self.schedule, self._state
        self.hubs = HubsLayer(placement)
        self.hubs.selected = self.selected_hubs
        lanes = {(lane.origin, lane.destination) for lane in self.document.project.lanes}
        self._offered = LanesLayer(placement, lanes) if schedule is None or state == "outdated" else None
        strength = 0.45 if state == "outdated" else 1.0
        self._planned = ScheduleLayer(placement, schedule, strength) if schedule else None
        spotlight = SpotlightLayer(placement, self._spotlight, curved=schedule is not None)
        self.ground = (CountriesLayer(tuple(placement.points.values())),) if placement.on_map else ()
        self.backdrop = [
            *self._on_each_copy(self._offered, self._planned),
            *([VeilLayer()] if self._spotlight else []),
            *self._on_each_copy(spotlight, NamesLayer(self.hubs)),
        ]
        self.traffic = None
        if schedule and state == "finished":
            self.traffic = TrafficLayer(placement, schedule, only=self._singled_out(lanes))
        self.overlays = [
            *self._on_each_copy(self.traffic, self.hubs),
            *([self._legend] if self.traffic else []),
        ]
        self._interval = 0
        self.show_moment(self._time)
        self.redraw()

    def _singled_out(self, lanes: set[Ends]) -> set[Ends]:
        """The lanes in the spotlight, or else those of the selected hubs."""
        return {ends for ends, _ in self._spotlight} or {
            ends for ends in lanes if any(hub in self.selected_hubs for hub in ends)
        }
