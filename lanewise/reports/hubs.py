"""The papers of the dock: each hub's board of departures and arrivals, and its manifest.

A plan over scenarios fixes only its trucks. Its pages therefore list no single shipment or express run.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby

from lanewise.network.schedule.boards import EXPRESS, Call, calls_by_hub, final_destinations
from lanewise.network.schedule.timetable import Cargo
from lanewise.project import wording
from lanewise.project.clock import Clock
from lanewise.project.results.schedule import Flow, Schedule
from lanewise.reports.report import Chapter, Field, Listing, Report, Section, Value, in_sections
from lanewise.reports.trucks import notes, volume_field

_Row = tuple[Value, ...]
_SHORT_BOARD = 30
_MOST_NAMED = 3
"""Of more shipments, a board gives only the number. The manifest names them."""


def boards(schedule: Schedule) -> Report:
    clock, load = schedule.clock, [Field("Shipments"), volume_field(schedule)]
    flat: list[_Row] = []
    chapters = []
    for hub, calls in calls_by_hub(schedule).items():
        flat += (
            (
                hub,
                clock.name(call.interval),
                "Leaves" if call.is_departure else "Arrives",
                *_cells(call, clock),
            )
            for call in calls
        )
        blocks, counts = [], []
        timetabled = _timetabled(schedule, calls)
        for noun, titles, is_departure in (
            ("departure", ("Leaves", "To", "Arrives", "Vehicle"), True),
            ("arrival", ("Arrives", "From", "Left", "Vehicle"), False),
        ):
            if listed := [call for call in timetabled if call.is_departure == is_departure]:
                rows = [(call, _board_cells(schedule, call)) for call in listed]
                fields = [*map(Field, titles), *(load[1:] if schedule.uncertainty else load)]
                blocks.append(_by_time(f"{noun.capitalize()}s", fields, rows, clock))
                counts.append(wording.count(len(listed), noun))
        if schedule.uncertainty:
            blocks += _express_as_needed(schedule, calls)
        lead = [f"{' and '.join(counts) or 'No trucks'} a {clock.period_name}", *notes(schedule)]
        chapters.append(Chapter(f"Board for {hub}", lead, blocks))
    fields = [*map(Field, ("Hub", "When", "Event", "From or to", "There", "Vehicle")), *load]
    return Report("Hub boards", [Listing("Boards", fields, flat)], chapters)


def manifests(schedule: Schedule) -> Report:
    """On paper each vehicle that calls has a section, with its freight in order of final destination."""
    clock, volume, freight = schedule.clock, volume_field(schedule), _Freight(schedule)
    weight = [Field("Weight", volume.kind)] if freight.has_weights else []
    on_paper = [*map(Field, ("Action", "Shipment", "Final destination")), volume, *weight, Field("Then")]
    flat: list[_Row] = []
    chapters = []
    for hub, calls in calls_by_hub(schedule).items():
        parts = []
        for call in calls:
            rows = []
            for action, shipment, final, amounts, then in freight.lines(call):
                when = hub, clock.name(call.interval), action, call.vehicle, call.other_hub
                flat.append((*when, shipment, amounts[0], final, *amounts[1:], then))
                rows.append((action, shipment, final, *amounts, then, None))
            if rows:
                parts.append((_section(call, clock), rows))
        if schedule.uncertainty:
            blocks = _sorting_plan(schedule, calls) or _express_as_needed(schedule, calls)
        else:
            blocks = [in_sections("", [*on_paper, Field("Done", "tick")], parts)] if parts else []
        if blocks:
            parked = f"{wording.count(schedule.fleet.get(hub, 0), 'truck')} here at the start"
            chapters.append(Chapter(f"Manifest for {hub}", [parked, *notes(schedule)], blocks))
    titles = "Hub", "When", "Action", "Vehicle", "From or to", "Shipment"
    fields = [*map(Field, titles), volume, Field("Final destination"), *weight, Field("Then")]
    return Report("Hub manifests", [Listing("Manifests", fields, flat)], chapters)


def _timetabled(schedule: Schedule, calls: Sequence[Call]) -> list[Call]:
    return [call for call in calls if not (schedule.uncertainty and call.vehicle == EXPRESS)]


def _express_as_needed(schedule: Schedule, calls: Sequence[Call]) -> list[Listing]:
    volumes: dict[str, float] = defaultdict(float)
    for call in calls:
        if call.vehicle == EXPRESS and call.is_departure:
            volumes[call.other_hub] += call.run.load
    fields = [Field("To"), Field(f"Mean volume a {schedule.clock.period_name}", "mean")]
    rows = sorted(volumes.items(), key=lambda row: -row[1])
    return [Listing("Express, booked as needed", fields, rows)] if rows else []


def _sorting_plan(schedule: Schedule, calls: Sequence[Call]) -> list[Listing]:
    """Each truck has a line for each action, with its freight added up by final destination."""
    finals = final_destinations(schedule)
    rows = []
    for call in _timetabled(schedule, calls):
        way = f"{call.vehicle} {'to' if call.is_departure else 'from'} {call.other_hub}"
        for action, cargo in _actions(call).items():
            volumes: dict[str, float] = defaultdict(float)
            for shipment, volume in cargo:
                volumes[finals[shipment]] += volume
            if volumes:
                shares = sorted(volumes.items(), key=lambda share: -share[1])
                bound_for = ", ".join(f"{hub}\N{NO-BREAK SPACE}{_mean(volume)}" for hub, volume in shares)
                rows.append((call, (way, action, bound_for, sum(volumes.values()))))
    fields = [*map(Field, ("When", "Vehicle", "Action", "Freight for")), volume_field(schedule)]
    return [_by_time("", fields, rows, schedule.clock)] if rows else []


def _mean(volume: float) -> str:
    return f"{volume:,.1f}" if volume >= 0.05 else "<0.1"


def _actions(call: Call) -> dict[str, Cargo]:
    """Freight that stays aboard is listed once, on arrival, so that the dock leaves it alone."""
    if call.is_departure:
        return {"Load": call.handled}
    return {"Unload": call.handled, "Leave aboard": call.untouched}


def _by_time(title: str, fields: Sequence[Field], rows: Sequence[tuple[Call, _Row]], clock: Clock) -> Listing:
    """Put its time before each row. In a long listing with times of day, each day gets a section."""
    if len(rows) <= _SHORT_BOARD or not clock.has_times or clock.is_nightly:
        return Listing(title, fields, [(clock.name(call.interval), *cells) for call, cells in rows])
    days = [
        (Section(day), [(clock.time_of_day(call.interval), *cells) for call, cells in of_day])
        for day, of_day in groupby(rows, key=lambda row: clock.day_name(row[0].interval))
    ]
    return in_sections(title, fields, days)


def _board_cells(schedule: Schedule, call: Call) -> _Row:
    *way, shipments, load = _cells(call, schedule.clock)
    return (*way, load or "Empty") if schedule.uncertainty else (*way, shipments, load)


def _cells(call: Call, clock: Clock) -> _Row:
    """In a week, Sunday before Monday needs no note that it lies in another period."""
    is_plain = clock.period_name == "week" and call.run.arrive - call.run.depart < clock.intervals
    there = (call.other_interval - 1) % clock.intervals + 1 if is_plain else call.other_interval
    return (
        call.other_hub,
        clock.name(there),
        call.vehicle,
        _shipments(call.run.cargo),
        call.run.load,
    )


def _shipments(cargo: Cargo) -> str:
    if len(cargo) > _MOST_NAMED:
        return wording.count(len(cargo), "shipment")
    return ", ".join(shipment for shipment, _ in cargo) or "Empty"


def _section(call: Call, clock: Clock) -> Section:
    way = f"leaves for {call.other_hub}" if call.is_departure else f"arrives from {call.other_hub}"
    note = f"carries {wording.amount(call.run.load, 1)}"
    if call.vehicle != EXPRESS:
        note += f" of {wording.amount(call.run.capacity)}"
    return Section(f"{clock.name(call.interval)} · {call.vehicle} {way}", note)


class _Freight:
    """Knows of each shipment where it is bound, what it weighs, and when it goes on from a hub."""

    def __init__(self, schedule: Schedule) -> None:
        self._schedule, self._finals = schedule, final_destinations(schedule)
        self._densities = {flow.shipment: flow.weight / flow.volume for flow in schedule.flows if flow.volume}
        self.has_weights = any(self._densities.values())
        self._onward: dict[tuple[str, str], list[Flow]] = defaultdict(list)
        for flow in schedule.flows:
            self._onward[flow.shipment, flow.origin].append(flow)

    def lines(self, call: Call) -> Iterator[tuple[str, str, str, tuple[float, ...], str]]:
        """Yield the action, shipment, final destination, amounts, and what follows for unloaded freight."""
        for action, cargo in _actions(call).items():
            for final, shipment, volume in sorted((self._finals[name], name, size) for name, size in cargo):
                weight = [volume * self._densities[shipment]] if self.has_weights else []
                then = self._next_step(shipment, call) if action == "Unload" else ""
                yield action, shipment, final, (volume, *weight), then

    def _next_step(self, shipment: str, call: Call) -> str:
        schedule = self._schedule
        if call.hub == self._finals[shipment]:
            return "Delivered"
        onward = sorted(
            (
                (flow.depart - call.interval) % schedule.intervals,
                schedule.interval_of(flow.depart),
                flow.destination,
            )
            for flow in self._onward[shipment, call.hub]
        )
        return "; ".join(f"{schedule.clock.name(depart)} to {hub}" for _, depart, hub in onward)
