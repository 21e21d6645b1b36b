"""A schedule as a cost report, truck timetables and hub manifests."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from lanewise.network.intervals import interval_name
from lanewise.network.schedule import summary, uncertainty
from lanewise.network.schedule.timetable import Run, timetable
from lanewise.network.schedule.utilisation import lane_usage
from lanewise.project import wording
from lanewise.project.results.schedule import Schedule
from lanewise.reports.report import Bars, Chapter, Field, Listing, Report, Value, summary_listing

_COST = Field("Cost", "money")


class _Handling(NamedTuple):
    """Sorts by time, and unloading before loading."""

    interval: int
    is_loading: bool
    truck: int
    """0 for express."""
    other_hub: str
    shipment: str
    volume: float


def network_report(schedule: Schedule) -> Report:
    """All three in one."""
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
        *uncertainty.findings(schedule),
        *summary.caveats(schedule),
        *uncertainty.warnings(schedule),
    ]
    rows = [
        (name, cost, cost / total if total else None) for name, cost in (split | {"Total": total}).items()
    ]
    costs = Listing("Costs", [Field("Part"), _COST, Field("Share", "share")], rows)
    listings = [costs, _lanes(schedule), _hubs(schedule), *_scenarios(schedule)]
    chapter = Chapter("Cost report", facts, [Bars(_COST, split), *listings])
    return Report("Cost report", [*listings, summary_listing(facts)], [chapter])


def timetables(schedule: Schedule) -> Report:
    fields = [
        *map(Field, ("Leaves", "From", "To", "Arrives", "Shipments")),
        _volume(schedule),
        Field("Full", "share"),
    ]
    runs = {truck.number: [_run(run, schedule) for run in truck.departures] for truck in timetable(schedule)}
    flat = [(number, *row) for number, rows in runs.items() for row in rows]
    each = [Listing(f"Truck {number}", fields, rows) for number, rows in runs.items()]
    chapter = Chapter("Truck timetables", [summary.fleet_facts(schedule), *summary.averaging(schedule)], each)
    return Report(
        "Truck timetables", [Listing("Timetable", [Field("Truck", "number"), *fields], flat)], [chapter]
    )


def manifests(schedule: Schedule) -> Report:
    fields = [*map(Field, ("When", "Action", "Vehicle", "From or to", "Shipment")), _volume(schedule)]
    by_hub: dict[str, list[tuple[Value, ...]]] = defaultdict(list)
    for hub, each in sorted(_handlings(schedule), key=lambda pair: (wording.natural_key(pair[0]), pair[1])):
        when = interval_name(each.interval, schedule.intervals)
        action, vehicle = (
            "Load" if each.is_loading else "Unload",
            f"Truck {each.truck}" if each.truck else "Express",
        )
        by_hub[hub].append((when, action, vehicle, each.other_hub, each.shipment, each.volume))
    flat = Listing(
        "Manifests", [Field("Hub"), *fields], [(hub, *r) for hub, rows in by_hub.items() for r in rows]
    )
    chapters = [
        Chapter(
            f"Manifest for {hub}",
            [
                f"{wording.count(schedule.fleet.get(hub, 0), 'truck')} here at the start",
                *summary.averaging(schedule),
            ],
            [Listing("", [*fields, Field("Done", "tick")], [(*row, None) for row in rows])],
        )
        for hub, rows in by_hub.items()
    ]
    return Report("Hub manifests", [flat], chapters)


def _volume(schedule: Schedule) -> Field:
    return Field("Mean volume", "mean") if schedule.uncertainty else Field("Volume", "number")


def _run(run: Run, schedule: Schedule) -> tuple[Value, ...]:
    leaves, arrives = (interval_name(time, schedule.intervals) for time in (run.depart, run.arrive))
    cargo = ", ".join(shipment for shipment, _ in run.cargo) or "Empty"
    return leaves, run.origin, run.destination, arrives, cargo, run.load, run.load / schedule.truck_capacity


def _handlings(schedule: Schedule) -> Iterator[tuple[str, _Handling]]:
    moves = [
        (truck.number, run.origin, run.destination, run.depart, run.arrive, *load)
        for truck in timetable(schedule)
        for run in truck.departures
        for load in run.cargo
    ]
    moves += (
        (0, flow.origin, flow.destination, flow.depart, flow.arrive, flow.shipment, flow.volume)
        for flow in schedule.flows
        if flow.mode == "express"
    )
    for truck, origin, destination, depart, arrive, shipment, volume in moves:
        yield origin, _Handling(schedule.interval_of(depart), True, truck, destination, shipment, volume)
        yield destination, _Handling(schedule.interval_of(arrive), False, truck, origin, shipment, volume)


def _flows(schedule: Schedule) -> Listing:
    fields = [*map(Field, ("Shipment", "From", "To", "Leaves", "Arrives", "Mode")), _volume(schedule)]
    name = partial(interval_name, intervals=schedule.intervals)
    rows = [
        (f.shipment, f.origin, f.destination, name(f.depart), name(f.arrive), f.mode, f.volume)
        for f in schedule.flows
    ]
    return Listing("Flows", fields, rows)


def _scenarios(schedule: Schedule) -> list[Listing]:
    if not schedule.uncertainty:
        return []
    costs = (Field(title, "money") for title in ("Cost", "Express", "Holding"))
    fields = [Field("Scenario"), Field("Probability", "share"), *costs, Field("Overflow", "number")]
    rows = [
        (w.name, w.probability, w.cost.total, w.cost.express, w.cost.holding, sum(w.overflow.values()))
        for w in schedule.uncertainty.weeks
    ]
    return [Listing("Scenarios", fields, rows)]


def _lanes(schedule: Schedule) -> Listing:
    driving: dict[tuple[str, str], float] = defaultdict(float)
    for trip in schedule.trips:
        driving[trip.origin, trip.destination] += trip.cost
    figures = [Field(title, "number") for title in ("Trips", "Empty", "By truck", "By express")]
    fields = [Field("From"), Field("To"), *figures, Field("Full", "share"), Field("Driving cost", "money")]
    rows = [
        (
            *lane,
            use.runs,
            use.empty_runs,
            use.by_truck,
            use.by_express,
            use.fill if use.runs else None,
            driving[lane],
        )
        for lane, use in lane_usage(schedule).items()
    ]
    return Listing("Lanes", fields, rows)


def _hubs(schedule: Schedule) -> Listing:
    fields = [Field("Hub"), *(Field(t, "number") for t in ("Trucks at the start", "Most held", "Capacity"))]
    rows = [
        (hub, schedule.fleet.get(hub, 0), stock.peak, stock.capacity) for hub, stock in schedule.stock.items()
    ]
    return Listing("Hubs", fields, rows)
