"""A schedule as a cost report, and as one report with all its papers."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache

from lanewise.network.schedule import summary, uncertainty
from lanewise.network.schedule.changes import Change
from lanewise.network.schedule.utilisation import lane_usage, type_usage
from lanewise.project import wording
from lanewise.project.results.schedule import Schedule
from lanewise.reports.changes import changes_report
from lanewise.reports.hubs import boards, manifests
from lanewise.reports.report import Bars, Chapter, Field, Listing, Report, summary_listing
from lanewise.reports.trucks import lane_timetable, timetables, volume_field


def network_report(schedule: Schedule, changes: Sequence[Change] = ()) -> Report:
    """The cost report and all the dispatcher's papers in one."""
    costs, lanes, trucks = cost_report(schedule), lane_timetable(schedule), timetables(schedule)
    others = [boards(schedule), manifests(schedule)]
    altered = [changes_report(schedule, changes)] if changes else []
    listings = [listing for part in (lanes, *others, *altered, costs) for listing in part.listings]
    chapters = [chapter for part in (costs, *altered, lanes, trucks, *others) for chapter in part.chapters]
    return Report("Network plan", [*trucks.listings, _flows(schedule), *listings], chapters)


def cost_report(schedule: Schedule) -> Report:
    total, split = schedule.cost.total, summary.cost_split(schedule)
    facts = [
        f"{summary.title(schedule)}: {summary.price(schedule)} {summary.scope(schedule)}".strip(),
        *summary.savings(schedule),
        summary.verdict(schedule),
        summary.fleet_facts(schedule),
        *summary.type_facts(schedule),
        *summary.distance_facts(schedule),
        *uncertainty.findings(schedule),
        *summary.caveats(schedule),
        *uncertainty.warnings(schedule),
    ]
    rows = [
        (name, cost, cost / total if total else None) for name, cost in (split | {"Total": total}).items()
    ]
    cost_field = _money("Cost", schedule)
    costs = Listing("Costs", [Field("Part"), cost_field, Field("Share", "share")], rows)
    listings = [costs, *_truck_types(schedule), _lanes(schedule), _hubs(schedule), *_scenarios(schedule)]
    chapter = Chapter("Cost report", facts, [Bars(cost_field, split), *listings])
    return Report("Cost report", [*listings, summary_listing(facts)], [chapter])


def _money(title: str, schedule: Schedule) -> Field:
    return Field(wording.with_unit(title, schedule.currency), "money")


def _flows(schedule: Schedule) -> Listing:
    fields = [*map(Field, ("Shipment", "From", "To", "Leaves", "Arrives", "Mode")), volume_field(schedule)]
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
    costs = [_money(part.capitalize(), schedule) for part in ("cost", *parts)]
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
    fields = [Field("From"), Field("To"), *figures, Field("Full", "share"), _money("Driving cost", schedule)]
    has_hires, measures = schedule.hires > 0, schedule.measures
    rows = []
    for lane, use in lane_usage(schedule).items():
        fill = use.fill if use.runs else None
        row = (*lane, use.runs, use.empty_runs, use.by_truck, use.by_express, fill, driving[lane])
        hires = [use.hires] if has_hires else []
        distance = [measures.distance(*lane)] if measures.distances else []
        rows.append((*row, *hires, *distance))
    if has_hires:
        fields.append(Field("Hires", "number"))
    if measures.distances:
        fields.append(Field(wording.with_unit("Distance", measures.distance_unit), "number"))
    return Listing("Lanes", fields, rows)


def _hubs(schedule: Schedule) -> Listing:
    fields = [Field("Hub"), *(Field(t, "number") for t in ("Trucks at the start", "Most held", "Capacity"))]
    rows = [
        (hub, schedule.fleet.get(hub, 0), stock.peak, stock.capacity) for hub, stock in schedule.stock.items()
    ]
    return Listing("Hubs", fields, rows)
