"""The layers of the map for one network, schedule, filter and selection."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import Literal

from gui.canvas.cached import Cached
from gui.canvas.painting import Layer
from gui.canvas.viewport import Viewport
from gui.network.map.hubs import HubsLayer, StockLevels
from gui.network.map.lanes import LanesLayer, Leg, ScheduleLayer, SpotlightLayer, UsedLanes, VeilLayer
from gui.network.map.legend import LEGEND_HEIGHT, LegendLayer, NoteLayer
from gui.network.map.names import NamesLayer
from gui.network.map.traffic import TrafficLayer
from gui.network.map.world_wrap import Repeated, world_copies
from lanewise.network.map.geography import LAP
from lanewise.network.map.placement import Placement, placement_of
from lanewise.network.schedule.departures import Departure, departures
from lanewise.network.schedule.filters import ScheduleFilter
from lanewise.project.project import Project
from lanewise.project.results.schedule import Schedule

State = Literal["finished", "improving", "outdated"]

_THINNED = "Only the shortest lanes are drawn; select a hub for all of its own"


@dataclass(frozen=True)
class Subject:
    """This is what the map shows besides the network. Only a finished schedule has traffic."""

    schedule: Schedule | None = None
    state: State = "finished"
    only: ScheduleFilter = field(default_factory=ScheduleFilter)
    selected_hubs: Collection[str] = ()
    spotlight: Sequence[Leg] = ()

    def admitted(self) -> list[Departure]:
        everything = departures(self.schedule) if self.schedule else ()
        return [each for each in everything if self.only.admits(each.lane, each.depart)]

    def marked_hubs(self) -> set[str]:
        """Return the hubs that are selected, or that the filter names."""
        return {*self.selected_hubs, self.only.hub, *(self.only.lane or ())} - {""}

    def named_first(self) -> set[str]:
        return self.marked_hubs().union(*(ends for ends, _ in self.spotlight))

    def singled_out(self, shown: list[Departure]) -> list[Departure]:
        """Return those on the lanes in the spotlight, or else those of the selected hubs, or else all."""
        if lanes := {ends for ends, _ in self.spotlight}:
            return [each for each in shown if each.lane in lanes]
        if hubs := set(self.selected_hubs):
            return [each for each in shown if not hubs.isdisjoint(each.lane)]
        return shown


class Scene:
    """What changes once in an interval is the backdrop, and what changes with every frame is an overlay."""

    def __init__(self, project: Project, subject: Subject) -> None:
        placement, schedule = placement_of(project), subject.schedule
        self._schedule, self._interval = schedule, 0
        self.hubs = HubsLayer(placement)
        self.hubs.selected = subject.marked_hubs()
        east = self.hubs.points[:, 0].tolist()
        self._goes_round = placement.on_map and max(east, default=0) - min(east, default=0) > LAP / 2

        shown = subject.admitted()
        self.used = UsedLanes(placement, shown)
        self._planned = ScheduleLayer(self.used, strength=0.45 if subject.state == "outdated" else 1.0)
        self.names = NamesLayer(
            self.hubs, self.used.trucks_at_hubs(), subject.named_first(), margin=LEGEND_HEIGHT
        )
        self.offered: LanesLayer | None = None
        if schedule is None or subject.state == "outdated":
            lanes = {(lane.origin, lane.destination) for lane in project.lanes}
            self.offered = LanesLayer(
                placement, set(filter(subject.only.admits_lane, lanes)), subject.selected_hubs
            )

        self.traffic: TrafficLayer | None = None
        self._stock: StockLevels | None = None
        self._legend: LegendLayer | None = None
        if schedule and subject.state == "finished":
            self.traffic = TrafficLayer(
                placement, subject.singled_out(shown), schedule.intervals, self.names.plates
            )
            self._stock, self._legend = StockLevels(schedule), LegendLayer(self.traffic)

        self.backdrop, self.overlays = self._stack_backdrop(placement, subject), self._stack_overlays()

    def show_moment(self, time: float) -> bool:
        """Return whether the backdrop has changed, as it does with each interval."""
        if not (self._schedule and self.traffic and self._stock and self._legend):
            return False
        self.traffic.time, self.hubs.stock = time, self._stock.at(time)
        self._legend.moment = self._schedule.clock.title_at(time)
        before, self._interval = self._interval, self._schedule.interval_at(time)
        if self._interval != before:
            self._planned.show_only(self.traffic.during(self._interval))
        return self._interval != before

    def views(self, view: Viewport) -> list[Viewport]:
        """A lane may leave the hubs' stretch of the world on one side, and enter it on the other."""
        return list(world_copies(view)) if self._goes_round else [view]

    def _stack_backdrop(self, placement: Placement, subject: Subject) -> list[Layer]:
        layers: list[Layer] = []
        if self.traffic:
            layers += map(Cached, self._wrapped(self.used))
        layers += self._wrapped(self.offered, self._planned)
        if subject.spotlight:
            spotlight = SpotlightLayer(placement, subject.spotlight, curved=subject.schedule is not None)
            layers += [VeilLayer(), *self._wrapped(spotlight)]
        return layers

    def _stack_overlays(self) -> list[Layer]:
        layers = [*self._wrapped(self.traffic, self.hubs), *map(Cached, self._wrapped(self.names))]
        if self._legend:
            layers.append(self._legend)
        elif self.offered and self.offered.is_thinned:
            layers.append(NoteLayer(_THINNED))
        return layers

    def _wrapped(self, *layers: Layer | None) -> list[Layer]:
        return [Repeated(layer) if self._goes_round else layer for layer in layers if layer]
