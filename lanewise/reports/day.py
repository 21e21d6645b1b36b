"""The day report."""

from collections import Counter
from functools import partial

from lanewise.project import wording
from lanewise.project.project import Project
from lanewise.project.results.routing import Routing
from lanewise.reports.report import Bars, Chapter, Field, HeatMap, Listing, Report, Sequel, summary_listing
from lanewise.warehouse.day import heat_map
from lanewise.warehouse.day.figures import Day
from lanewise.warehouse.day.roster import Roster
from lanewise.warehouse.day.working_days import working_days
from lanewise.warehouse.floor_plan.geometry import floor_of
from lanewise.warehouse.stock.expiry_notes import expiry_remarks


def day_report(project: Project, day: Day) -> Report:
    floor, routing, roster = floor_of(project), day.plan.routing, day.plan.roster
    facts, ways = [*day.facts(), *expiry_remarks(project)], ways_listing(day)
    pickers, tours, late = _pickers(roster, day.unit), _tours(roster), _late(day)
    days = [_days(roster, day.unit)] if roster.has_many_days else []
    walking = {way.title: round(way.routing.length) for way in day.ways}
    bars = Bars(Field("Walking", "number"), walking, f"Walking ({day.unit})")
    maps = [
        HeatMap(floor, partial(measure, routing=routing)) for measure in (heat_map.traffic, heat_map.picks)
    ]
    chapters = [
        Chapter("Day report", facts, [ways, bars, pickers, *days]),
        Sequel("Heat maps", [], maps),
        Sequel("Who walks which tour", [], [tours, late] if late.rows else [tours]),
    ]
    listings = [
        ways,
        pickers,
        *days,
        tours,
        late,
        _traffic(routing, day.unit),
        _picks(routing),
        summary_listing(facts),
    ]
    return Report("Day report", listings, chapters)


def ways_listing(day: Day) -> Listing:
    figures = "Tours", f"Walking ({day.unit})", "Hours", "Lines per hour", "Late orders"
    rows = [
        (
            *(way.title, len(way.routing.tours), round(way.routing.length, 1), round(way.hours, 2)),
            *(round(way.lines_per_hour, 1), len(way.roster.late), way.roster.clock(way.roster.duration)),
        )
        for way in day.all_ways
    ]
    fields = [Field("Way"), *_numbers(*figures), Field("Done at")]
    if day.plan.cost is None:
        return Listing("The day", fields, rows)
    cost = Field(wording.with_unit("Cost", day.plan.project.report_settings.currency), "money")
    priced = [(*row, round(way.cost or 0.0, 2)) for row, way in zip(rows, day.all_ways, strict=True)]
    return Listing("The day", [*fields, cost], priced)


def _numbers(*titles: str) -> list[Field]:
    return [Field(title, "number") for title in titles]


def _pickers(roster: Roster, unit: str) -> Listing:
    rows = [
        (
            *(picker, len(day), sum(len(each.tour.stops) for each in day)),
            round(sum(each.tour.length for each in day), 1),
            *(
                (round(sum(each.end - each.start for each in day) / 3600, 2), roster.clock(day[-1].end))
                if day
                else (0, None)
            ),
        )
        for picker, day in enumerate(roster.days, 1)
    ]
    fields = _numbers("Picker", "Tours", "Stops", f"Walking ({unit})", "Hours")
    return Listing("Pickers", [*fields, Field("Done at")], rows)


def _tours(roster: Roster) -> Listing:
    rows = [
        (
            each.picker,
            each.number,
            roster.clock(each.start),
            roster.clock(each.end),
            ", ".join(each.tour.orders),
        )
        for day in roster.days
        for each in day
    ]
    return Listing("Tours", [*_numbers("Picker", "Tour"), *map(Field, ("Start", "End", "Orders"))], rows)


def _days(roster: Roster, unit: str) -> Listing:
    rows = [
        (
            *(day.name, len({each.picker for each in day.assignments}), len(day.assignments)),
            round(sum(each.tour.length for each in day.assignments), 1),
            round(sum(each.end - each.start for each in day.assignments) / 3600, 2),
            *(day.late_orders, roster.time_of_day(max(each.end for each in day.assignments))),
        )
        for day in working_days(roster)
    ]
    fields = _numbers("Pickers", "Tours", f"Walking ({unit})", "Hours", "Late orders")
    return Listing("Days", [Field("Day"), *fields, Field("Done at")], rows)


def _late(day: Day) -> Listing:
    roster = day.plan.roster
    rows = [
        (
            *(late.order, roster.due_clock(late.due), roster.clock(late.last.end)),
            *(late.minutes, late.last.number, late.last.picker, day.cause_of(late).value),
        )
        for late in roster.late
    ]
    fields = [*map(Field, ("Order", "Due", "Done at")), *_numbers("Minutes late", "Tour", "Picker")]
    return Listing("Late orders", [*fields, Field("Why")], rows)


def _traffic(routing: Routing, unit: str) -> Listing:
    rows = [
        (aisle, max(count for *_, count in passes), round(sum((b - a) * n for a, b, n in passes), 1))
        for aisle, passes in heat_map.passes(routing).items()
        if passes
    ]
    fields = [Field("Aisle"), *_numbers("Most passes", f"Walking ({unit})")]
    return Listing("Aisle traffic", fields, sorted(rows, key=lambda row: -row[1]))


def _picks(routing: Routing) -> Listing:
    picks = Counter(stop.location for tour in routing.tours for stop in tour.stops)
    return Listing("Picks", [Field("Location"), *_numbers("Picks")], picks.most_common())
