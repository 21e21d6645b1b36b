"""The lists of a schedule: the hubs' boards, the way of each shipment, and the use of each lane."""

from functools import partial

from PySide6.QtCore import Signal, Slot

from gui.network.map.arcs import Ends
from gui.tables.report import LazyLines, Line, ReportView
from lanewise.network.schedule.boards import Call, calls_by_hub
from lanewise.network.schedule.filters import ScheduleFilter
from lanewise.network.schedule.itineraries import Itinerary, itineraries
from lanewise.network.schedule.utilisation import Usage, lane_usage_within
from lanewise.project import wording
from lanewise.project.clock import Clock
from lanewise.project.results.schedule import Flow, Schedule

_Part = tuple[str, Itinerary | None]
"""This is a shipment with the way of a part of it. A shipment that was left out of the plan has none."""


class BoardList(ReportView):
    def __init__(self) -> None:
        super().__init__(
            "Hub boards", ["Hub", "When", "Movement", "Vehicle", "Freight", ">Volume"], stretch=4
        )

    def present(self, schedule: Schedule | None, only: ScheduleFilter) -> None:
        if schedule is None:
            self.set_lines([])
            return
        calls = [
            call
            for hub, at_hub in calls_by_hub(schedule).items()
            if only.hub in ("", hub)
            for call in at_hub
            if only.admits((call.run.origin, call.run.destination), call.interval)
        ]
        self.set_lines(LazyLines(calls, partial(_call_line, clock=schedule.clock)))


class ItineraryList(ReportView):
    shipment_chosen = Signal(str)
    way_chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__("Itineraries", ["Shipment", ">Volume", "Way", "Arrives"], stretch=2)
        self._parts: list[_Part] = []
        self.chosen.connect(self._choose)

    def present(self, schedule: Schedule | None, only: ScheduleFilter) -> None:
        self._parts = []
        if schedule is None:
            self.set_lines([])
            return
        if only.admits_all:
            self._parts += [(name, None) for name in schedule.left_out]
        self._parts += [
            (name, part)
            for name, parts in itineraries(schedule).items()
            for part in parts
            if any(only.admits((leg.origin, leg.destination), leg.depart) for leg in part.legs)
        ]
        self.set_lines(LazyLines(self._parts, partial(_itinerary_line, clock=schedule.clock)))

    def mark_shipment(self, shipment: str) -> None:
        self.mark(next((at for at, (name, _) in enumerate(self._parts) if name == shipment), None))

    @Slot(int)
    def _choose(self, index: int) -> None:
        name, part = self._parts[index]
        self.shipment_chosen.emit(name)
        self.way_chosen.emit([((leg.origin, leg.destination), leg.mode) for leg in part.legs] if part else [])


class UtilisationList(ReportView):
    lane_chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__("Utilisation", ["Lane", ">Trips", ">Empty", ">Full", ">By truck", ">By express"])
        self.explain_headers(
            {
                "Empty": "The trips that carry nothing.",
                "Full": "The share of the trucks' room that is used.",
                "By truck": "The volume that goes by truck.",
                "By express": "The volume that goes by express.",
            }
        )
        self._lanes: list[tuple[Ends, Usage]] = []
        self.chosen.connect(self._choose)

    def present(self, schedule: Schedule | None, only: ScheduleFilter) -> None:
        self._lanes = list(lane_usage_within(schedule, only).items()) if schedule else []
        self.set_lines(LazyLines(self._lanes, _usage_line))

    @Slot(int)
    def _choose(self, index: int) -> None:
        lane, _ = self._lanes[index]
        self.lane_chosen.emit(lane)


def _call_line(call: Call, clock: Clock) -> Line:
    movement = f"{'Leaves for' if call.is_departure else 'Arrives from'} {call.other_hub}"
    parts = {"Load" if call.is_departure else "Unload": call.handled, "Stays aboard": call.untouched}
    freight = [
        f"{action}: {', '.join(name for name, _ in cargo)}" for action, cargo in parts.items() if cargo
    ]
    load = wording.amount(call.run.load, 1)
    return Line(
        (call.hub, clock.name(call.interval), movement, call.vehicle, ". ".join(freight) or "Empty", load)
    )


def _itinerary_line(entry: _Part, clock: Clock) -> Line:
    """A way reads like "Lyon (Mon 18:00, truck) → Paris (Tue 03:00, express) → Berlin"."""
    name, part = entry
    if part is None:
        return Line((name, "", "Left out of this plan", ""), tone="warning")
    last = part.legs[-1]
    stops = (f"{leg.origin} ({clock.name(leg.depart)}, {leg.mode})" for leg in part.legs)
    return Line(
        (name, wording.amount(part.volume), " → ".join([*stops, last.destination]), clock.name(last.arrive)),
        tip="\n".join(_leg(leg, clock) for leg in part.legs),
    )


def _leg(leg: Flow, clock: Clock) -> str:
    return (
        f"{leg.origin}, {clock.name(leg.depart)} → {leg.destination}, {clock.name(leg.arrive)}, by {leg.mode}"
    )


def _usage_line(entry: tuple[Ends, Usage]) -> Line:
    lane, usage = entry
    runs, empty_runs, by_truck, by_express = (
        wording.amount(figure, 1) if figure else ""
        for figure in (usage.runs, usage.empty_runs, usage.by_truck, usage.by_express)
    )
    fill = wording.percent(usage.fill) if usage.runs else ""
    return Line((" → ".join(lane), runs, empty_runs, fill, by_truck, by_express))
