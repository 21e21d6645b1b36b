"""The papers of the road: the timetable of all lanes, and each truck's period from home to home."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from lanewise.network.schedule import shifts, summary
from lanewise.network.schedule.timetable import Run, Truck, timetable
from lanewise.project import wording
from lanewise.project.clock import Clock
from lanewise.project.results.schedule import Schedule, Trip
from lanewise.project.tables.moments import DAY, DAY_NAMES
from lanewise.reports.report import Chapter, Field, Listing, Report, Section, Span, Strip, Value, in_sections


def lane_timetable(schedule: Schedule) -> Report:
    """A line for each lane, and in a week a column for each day."""
    clock = schedule.clock
    title = {"week": "Weekly timetable", "day": "Daily timetable"}.get(clock.period_name, "Timetable")
    days = [name[:3] for name in DAY_NAMES] if clock.period_name == "week" else ["Leaves"]
    fields = [Field("To"), Field("Takes"), *map(Field, days)]
    trips: dict[str, dict[str, list[Trip]]] = defaultdict(lambda: defaultdict(list))
    for trip in schedule.trips:
        trips[trip.origin][trip.destination].append(trip)
    flat: list[tuple[Value, ...]] = []
    parts = []
    for origin in sorted(trips, key=wording.natural_key):
        lanes = [trips[origin][hub] for hub in sorted(trips[origin], key=wording.natural_key)]
        flat += ((origin, *_lane_cells(schedule, lane, ", ")) for lane in lanes)
        departures = wording.count(sum(trip.trucks for lane in lanes for trip in lane), "departure")
        parts.append(
            (Section(f"From {origin}", departures), [_lane_cells(schedule, lane, "\n") for lane in lanes])
        )
    lead = [summary.fleet_facts(schedule), _key_to(schedule), *notes(schedule)]
    chapter = Chapter(title, list(filter(None, lead)), [in_sections("", fields, parts)])
    return Report(title, [Listing("Lane timetable", [Field("From"), *fields], flat)], [chapter])


def timetables(schedule: Schedule) -> Report:
    """On paper each owned truck has a section of its own, and the hires from each hub share one."""
    has_weights = any(flow.weight for flow in schedule.flows)
    way, volume = [*map(Field, ("Leaves", "From", "To", "Arrives"))], volume_field(schedule)
    weight = [Field("Weight", volume.kind)] if has_weights else []
    flat: list[tuple[Value, ...]] = []
    owned = []
    hires: dict[str, list[tuple[Value, ...]]] = defaultdict(list)
    for truck in timetable(schedule):
        rows = []
        for run in truck.departures:
            trip, weighs = _way_cells(run, schedule.clock), [run.weight] if has_weights else []
            then = "" if truck.is_hired else shifts.after_run(schedule, run)
            cargo = ", ".join(shipment for shipment, _ in run.cargo) or "Empty"
            flat.append((*_truck_cells(truck), *trip, cargo, run.load, run.fill, *weighs, then))
            cells = *trip, run.load or "Empty", *weighs
            rows.append((truck.name, *cells) if truck.is_hired else (*cells, then))
        if truck.is_hired:
            hires[truck.start] += rows
        else:
            owned.append((_truck_section(schedule, truck), rows))
    tables = [in_sections("", [*way, volume, *weight, Field("Then")], owned)] if owned else []
    if hires:
        parts = [(Section(f"From {hub}"), hires[hub]) for hub in sorted(hires, key=wording.natural_key)]
        tables.append(in_sections("Hires", [Field("Vehicle"), *way, volume, *weight], parts))
    of_truck = [Field("Truck", "number"), *([Field("Type"), Field("Hired")] if schedule.truck_types else [])]
    fields = [*of_truck, *way, Field("Shipments"), volume, Field("Full", "share"), *weight, Field("Then")]
    lead = [summary.fleet_facts(schedule), *summary.type_facts(schedule), *_rules(schedule), *notes(schedule)]
    listings = [Listing("Timetable", fields, flat), _fleet(schedule)]
    return Report("Truck timetables", listings, [Chapter("Truck timetables", lead, tables)])


def notes(schedule: Schedule) -> list[str]:
    """What those who get only their own pages must know."""
    return [*summary.averaging(schedule), *summary.caveats(schedule)]


def volume_field(schedule: Schedule) -> Field:
    return Field("Mean volume", "mean") if schedule.uncertainty else Field("Volume", "number")


def _lane_cells(schedule: Schedule, trips: Sequence[Trip], between: str) -> tuple[str, ...]:
    clock = schedule.clock
    is_week = clock.period_name == "week"
    trucks = Counter[tuple[int, bool]]()
    for trip in trips:
        trucks[trip.depart, schedule.type_of(trip).is_hired] += trip.trucks
    days: list[list[str]] = [[] for _ in range(len(DAY_NAMES) if is_week else 1)]
    for (depart, is_hired), count in sorted(trucks.items()):
        if is_week and not clock.has_times:
            entry = f"{count:,}"
        else:
            entry = clock.time_of_day(depart) if is_week else clock.name(depart)
            entry += f" ×{count:,}" if count > 1 else ""
        days[clock.day_of(depart) if is_week else 0].append(f"{entry} H" if is_hired else entry)
    takes = clock.duration(trips[0].arrive - trips[0].depart)
    return trips[0].destination, takes, *((between if is_week else ", ").join(day) for day in days)


def _key_to(schedule: Schedule) -> str:
    is_by_day = schedule.clock.period_name == "week" and not schedule.clock.has_times
    key = (
        "The figures count the trucks that leave." if is_by_day else "These are departures; ×2 is two trucks."
    )
    return f"{key} H marks a hire." if schedule.hires else key


def _rules(schedule: Schedule) -> Iterator[str]:
    clock, hours = schedule.clock, schedule.drivers_hours
    if schedule.rotations:
        yield f"Each truck is back home within the {clock.period_name}."
    elif not schedule.come_home and any(truck.goes_on_as for truck in timetable(schedule)):
        yield "Trucks need not come home or rest in this plan. One that ends elsewhere drives on as another."
    if hours and schedule.rotations:
        rest, driving = clock.duration(hours.rest_time), clock.duration(hours.driving_time)
        yield f"Between rests of at least {rest}, it drives for at most {driving}, or one trip."


def _truck_section(schedule: Schedule, truck: Truck) -> Section:
    clock, spans = schedule.clock, []
    for run in truck.runs:
        start, end = (run.depart - 1) / clock.intervals, (run.arrive - 1) / clock.intervals
        spans.append(Span(max(start, 0), min(end, 1), is_strong=bool(run.cargo)))
    days = [name[:3] for name in DAY_NAMES] if clock.period_name == "week" else []
    hours = [f"{hour:02}:00" for hour in range(0, DAY // 60, 3)] if clock.is_nightly else []
    note = f"{shifts.whereabouts(schedule, truck)} · {shifts.workload(schedule, truck)}"
    return Section(truck.name, note, Strip(days or hours, spans))


def _fleet(schedule: Schedule) -> Listing:
    fields = [Field("Truck", "number"), Field("Type"), Field("Based"), Field("Work")]
    rows = [
        (truck.number, truck.type, shifts.whereabouts(schedule, truck), shifts.workload(schedule, truck))
        for truck in timetable(schedule)
        if not truck.is_hired
    ]
    return Listing("Fleet", fields, rows)


def _truck_cells(truck: Truck) -> tuple[Value, ...]:
    if not truck.type:
        return (truck.number,)
    return truck.number, truck.type, "yes" if truck.is_hired else "no"


def _way_cells(run: Run, clock: Clock) -> tuple[str, ...]:
    return clock.name(run.depart), run.origin, run.destination, clock.name(run.arrive)
