"""A canvas that shows the document's network, with a schedule on it, and keeps up with its edits."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from itertools import product

import numpy as np
from PySide6.QtCore import QMarginsF, QRectF, Slot

from gui.canvas.canvas import Canvas
from gui.canvas.tool import Pointer
from gui.canvas.viewport import bounds_of
from gui.document import Document
from gui.network.map.arcs import Ends, distances
from gui.network.map.countries import CountriesLayer
from gui.network.map.lanes import Leg
from gui.network.map.legend import LEGEND_HEIGHT
from gui.network.map.scene import Scene, State, Subject
from gui.network.map.tips import explain_departures, explain_hub, explain_lane
from lanewise.network.map.geography import LAP
from lanewise.network.map.placement import placement_of
from lanewise.network.schedule.filters import ScheduleFilter
from lanewise.project.results.schedule import Schedule

_WORLD = QRectF(-130, -45, 285, 125)
_SMALLEST_VIEW = 4.0
"""A lone hub gets so many degrees of its surroundings."""
_POINTING_SLACK = 5


class MapCanvas(Canvas):
    def __init__(self, document: Document) -> None:
        super().__init__("Network map")
        self.document, self.headroom, self.fit_margin = document, LEGEND_HEIGHT, 20.0
        self.placement = placement_of(document.project)
        self.subject = Subject()
        self.scene = Scene(document.project, self.subject)
        self._time = 0.0
        self._needs_fit = True
        document.replacing.connect(self._forget)
        document.follow(self, self._refresh)

    @property
    def schedule(self) -> Schedule | None:
        return self.subject.schedule

    def show_schedule(self, schedule: Schedule | None, state: State = "finished") -> None:
        if schedule is not self.schedule or state != self.subject.state:
            self._show(replace(self.subject, schedule=schedule, state=state))

    def show_only(self, only: ScheduleFilter) -> None:
        self._show(replace(self.subject, only=only))

    def single_out(self, hubs: Collection[str] = (), legs: Iterable[Leg] = ()) -> None:
        chosen = tuple(hubs), tuple(legs)
        if chosen != (self.subject.selected_hubs, self.subject.spotlight):
            self._show(replace(self.subject, selected_hubs=chosen[0], spotlight=chosen[1]))

    def show_moment(self, time: float) -> None:
        self._time = time
        if self.scene.show_moment(time):
            self.redraw()
        self.update()

    def hub_at(self, pointer: Pointer) -> str | None:
        found = (self.scene.hubs.hub_at(pointer.pixel, view) for view in self.scene.views(pointer.view))
        return next(filter(None, found), None)

    def lane_at(self, pointer: Pointer) -> Ends | None:
        scene = self.scene
        for layer, view in product((scene.used, scene.offered), scene.views(pointer.view)):
            if layer and layer.lanes:
                away = distances(view.to_screen(layer.lines), np.array(pointer.pixel.toTuple()))
                if away.min() <= _POINTING_SLACK:
                    return layer.lanes[int(away.argmin())]
        return None

    def bounds(self) -> QRectF | None:
        bounds = bounds_of(self.scene.hubs.points)
        if bounds is None:
            return _WORLD
        span = max(bounds.width(), bounds.height())
        if self.placement.on_map:
            margin = max(0.03 * span, (_SMALLEST_VIEW - span) / 2)
        else:
            margin = 0.03 * span or 100.0
        return bounds + QMarginsF(margin, margin, margin, margin)

    def explain(self, pointer: Pointer) -> str:
        project, scene, schedule = self.document.project, self.scene, self.schedule
        if hub := self.hub_at(pointer):
            held, _ = scene.hubs.stock.get(hub, (None, None))
            return explain_hub(project, hub, schedule, held)
        for view in scene.views(pointer.view):
            if schedule and scene.traffic and (near := scene.traffic.near(pointer.pixel, view)):
                return explain_departures(near, schedule.clock)
        ends = self.lane_at(pointer)
        return explain_lane(project, ends, schedule) if ends else ""

    @Slot()
    def _forget(self) -> None:
        self._needs_fit, self.subject = True, Subject()

    def _refresh(self) -> None:
        before, self.placement = self.placement, placement_of(self.document.project)
        if self.placement is not before or self._needs_fit:
            self._show(self.subject)
        other_hubs = self.placement.points.keys() != before.points.keys()
        if self._needs_fit or self.placement.on_map != before.on_map or (other_hubs and self._keeps_fit):
            self._needs_fit = False
            self.fit()
        elif self.placement.on_map and self.placement is not before:
            self._go_to_copy_with_hubs()

    def _go_to_copy_with_hubs(self) -> None:
        """A hub that crosses the date line may move the others to the next copy of the world."""
        if (bounds := bounds_of(self.scene.hubs.points)) is not None:
            turns = round((bounds.center().x() - self.view.x) / LAP)
            self.view = replace(self.view, x=self.view.x + turns * LAP)

    def _show(self, subject: Subject) -> None:
        project = self.document.project
        placement = placement_of(project)
        self.subject, self.scene = subject, Scene(project, subject)
        self.ground = (CountriesLayer(tuple(placement.points.values())),) if placement.on_map else ()
        self.backdrop, self.overlays = self.scene.backdrop, self.scene.overlays
        self.scene.show_moment(self._time)
        self.redraw()
