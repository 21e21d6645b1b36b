"""A schedule as a cost report, truck timetables and hub manifests."""

from collections import defaultdict
from functools import cache
from typing import NamedTuple

from lanewise.network.schedule import summary, uncertainty
from lanewise.network.schedule.timetable import Run, Truck, timetable
from lanewise.network.schedule.utilisation import lane_usage, type_usage
from lanewise.project import wording
from lanewise.project.results.schedule import Flow, Schedule
from lanewise.reports.report import Bars, Chapter, Field, Listing, Report, Value, summary_listing

_COST = Field("Cost", "money")


class _Handling(NamedTuple):
    """A line of a manifest. Lines sort by time, and unloading comes before loading."""

    interval: int
    is_loading: bool
    truck: int
    """The truck's place in the timetable, from 1, or 0 for express."""
    other_hub: str
    shipment: str
    volume: float


def network_report(schedule: Schedule) -> Report:
    """The cost report, the timetables and the manifests in one."""
    trucks, hubs, costs = timetables(schedule), manifests(schedule), cost_report(schedule)
    listings = [*trucks.listings, _flows(schedule), *hubs.listings, *costs.listings]
    return Report("Network plan", listings, [*costs.chapters, *trucks.chapters, *hubs.chapters])


def cost_report(schedule: Schedule) -> Report:
    total, split = schedule.cost.total, summary.cost_split(schedule)
    facts = [
        f"{summary.title(schedule)}: {summary.price(schedule)} {summary.scope(schedule)}".strip(),
        *summary.savings(schedule),
        summary.verdict(schedule),
        summary.fleet_facts(schedule),
        *summary.type_facts(schedule),
        *uncertainty.findings(schedule),
        *summary.caveats(schedule),
        *uncertainty.warnings(schedule),
    ]
    rows = [
        (name, cost, cost / total if total else None) for name, cost in (split | {"Total": total}).items()
    ]
    costs = Listing("Costs", [Field("Part"), _COST, Field("Share", "share")], rows)
    listings = [costs, *_truck_types(schedule), _lanes(schedule), _hubs(schedule), *_scenarios(schedule)]
    chapter = Chapter("Cost report", facts, [Bars(_COST, split), *listings])
    return Report("Cost report", [*listings, summary_listing(facts)], [chapter])


def timetables(schedule: Schedule) -> Report:
    """On paper each owned truck has a table of its own, and the hires share one."""
    has_weights = any(flow.weight for flow in schedule.flows)
    fields = [
        *map(Field, ("Leaves", "From", "To", "Arrives", "Shipments")),
        _volume(schedule),
        Field("Full", "share"),
    ]
    if has_weights:
        fields.append(Field("Weight", _volume(schedule).kind))
    flat: list[tuple[Value, ...]] = []
    hires: list[tuple[Value, ...]] = []
    tables = []
    for truck in timetable(schedule):
        rows = [_run_cells(run, schedule, has_weights) for run in truck.departures]
        flat += ((*_truck_cells(truck), *row) for row in rows)
        if truck.is_hired:
            hires += ((truck.name, *row) for row in rows)
        else:
            tables.append(Listing(truck.name, fields, rows))
    if hires:
        tables.append(Listing("Hires", [Field("Vehicle"), *fields], hires))
    of_truck = [Field("Truck", "number"), *([Field("Type"), Field("Hired")] if schedule.truck_types else [])]
    lead = [summary.fleet_facts(schedule), *summary.type_facts(schedule), *_notes(schedule)]
    listing = Listing("Timetable", [*of_truck, *fields], flat)
    return Report("Truck timetables", [listing], [Chapter("Truck timetables", lead, tables)])


def manifests(schedule: Schedule) -> Report:
    fields = [*map(Field, ("When", "Action", "Vehicle", "From or to", "Shipment")), _volume(schedule)]
    vehicles = {0: "Express"} | {place: truck.name for place, truck in enumerate(timetable(schedule), 1)}
    name, handlings, notes = cache(schedule.clock.name), _handlings(schedule), _notes(schedule)
    flat: list[tuple[Value, ...]] = []
    chapters = []
    for hub in sorted(handlings, key=wording.natural_key):
        rows = [
            (name(interval), "Load" if is_loading else "Unload", vehicles[truck], other_hub, shipment, volume)
            for interval, is_loading, truck, other_hub, shipment, volume in sorted(handlings[hub])
        ]
        flat += ((hub, *row) for row in rows)
        lead = [f"{wording.count(schedule.fleet.get(hub, 0), 'truck')} here at the start", *notes]
        to_tick = Listing("", [*fields, Field("Done", "tick")], [(*row, None) for row in rows])
        chapters.append(Chapter(f"Manifest for {hub}", lead, [to_tick]))
    return Report("Hub manifests", [Listing("Manifests", [Field("Hub"), *fields], flat)], chapters)


def _notes(schedule: Schedule) -> list[str]:
    """What those who get only their own pages must know."""
    return [*summary.averaging(schedule), *summary.caveats(schedule)]


def _volume(schedule: Schedule) -> Field:
    return Field("Mean volume", "mean") if schedule.uncertainty else Field("Volume", "number")


def _truck_cells(truck: Truck) -> tuple[Value, ...]:
    if not truck.type:
        return (truck.number,)
    return truck.number, truck.type, "yes" if truck.is_hired else "no"


def _run_cells(run: Run, schedule: Schedule, with_weight: bool) -> tuple[Value, ...]:
    leaves, arrives = map(schedule.clock.name, (run.depart, run.arrive))
    cargo = ", ".join(shipment for shipment, _ in run.cargo) or "Empty"
    cells = leaves, run.origin, run.destination, arrives, cargo, run.load, run.fill
    return (*cells, run.weight) if with_weight else cells


def _handlings(schedule: Schedule) -> dict[str, list[_Handling]]:
    """What is loaded and unloaded at each hub."""
    by_hub: dict[str, list[_Handling]] = defaultdict(list)

    def note(truck: int, move: Run | Flow, shipment: str, volume: float) -> None:
        leaves, arrives = schedule.interval_of(move.depart), schedule.interval_of(move.arrive)
        by_hub[move.origin].append(_Handling(leaves, True, truck, move.destination, shipment, volume))
        by_hub[move.destination].append(_Handling(arrives, False, truck, move.origin, shipment, volume))

    for place, truck in enumerate(timetable(schedule), 1):
        for run in truck.departures:
            for shipment, volume in run.cargo:
                note(place, run, shipment, volume)
    for flow in schedule.flows:
        if flow.mode == "express":
            note(0, flow, flow.shipment, flow.volume)
    return by_hub


def _flows(schedule: Schedule) -> Listing:
    fields = [*map(Field, ("Shipment", "From", "To", "Leaves", "Arrives", "Mode")), _volume(schedule)]
    name = cache(schedule.clock.name)
    rows = [
        (f.shipment, f.origin, f.destination, name(f.depart), name(f.arrive), f.mode, f.volume)
        for f in schedule.flows
    ]
    return Listing("Flows", fields, rows)


def _scenarios(schedule: Schedule) -> list[Listing]:
    if not schedule.uncertainty:
        return []
    parts = ["express", "holding", "handling"] if schedule.cost.handling else ["express", "holding"]
    costs = [_COST, *(Field(part.capitalize(), "money") for part in parts)]
    fields = [Field("Scenario"), Field("Probability", "share"), *costs, Field("Overflow", "number")]
    rows = []
    for week in schedule.uncertainty.weeks:
        amounts = [getattr(week.cost, part) for part in ("total", *parts)]
        rows.append((week.name, week.probability, *amounts, sum(week.overflow.values())))
    return [Listing("Scenarios", fields, rows)]


def _truck_types(schedule: Schedule) -> list[Listing]:
    if not schedule.truck_types:
        return []
    figures = [Field(title, "number") for title in ("Owned", "Hires", "Trips", "Empty", "Volume")]
    rows = [
        (kind.name, kind.owned, use.hires, use.runs, use.empty_runs, use.by_truck, use.fill)
        for kind, use in type_usage(schedule).items()
    ]
    return [Listing("Truck types", [Field("Type"), *figures, Field("Full", "share")], rows)]


def _lanes(schedule: Schedule) -> Listing:
    driving: dict[tuple[str, str], float] = defaultdict(float)
    for trip in schedule.trips:
        driving[trip.origin, trip.destination] += trip.cost
    for flow in schedule.flows:
        driving[flow.origin, flow.destination] += flow.unit_cost * flow.volume
    figures = [Field(title, "number") for title in ("Trips", "Empty", "By truck", "By express")]
    fields = [Field("From"), Field("To"), *figures, Field("Full", "share"), Field("Driving cost", "money")]
    has_hires = schedule.hires > 0
    rows = []
    for lane, use in lane_usage(schedule).items():
        fill = use.fill if use.runs else None
        row = (*lane, use.runs, use.empty_runs, use.by_truck, use.by_express, fill, driving[lane])
        rows.append((*row, use.hires) if has_hires else row)
    return Listing("Lanes", [*fields, Field("Hires", "number")] if has_hires else fields, rows)


def _hubs(schedule: Schedule) -> Listing:
    fields = [Field("Hub"), *(Field(t, "number") for t in ("Trucks at the start", "Most held", "Capacity"))]
    rows = [
        (hub, schedule.fleet.get(hub, 0), stock.peak, stock.capacity) for hub, stock in schedule.stock.items()
    ]
    return Listing("Hubs", fields, rows)
