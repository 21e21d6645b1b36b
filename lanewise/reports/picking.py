"""Pick sheets, and the same tours as listings."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from lanewise.project import wording
from lanewise.project.project import Project
from lanewise.project.results.routing import Routing, Shortage, Tour
from lanewise.reports.consolidation import consolidation_sheet, order_parts, parts_listing
from lanewise.reports.pick_lines import (
    FULL,
    SheetStyle,
    StopFacts,
    picks_listing,
    shared_facts,
    totes_listing,
)
from lanewise.reports.report import Block, Chapter, Field, Listing, PickSheet, Report, RouteMap, Value
from lanewise.warehouse.day.roster import roster_of
from lanewise.warehouse.floor_plan.geometry import floor_of
from lanewise.warehouse.stock.expiry_notes import expiry_remarks


def picking_report(
    project: Project, routing: Routing, order: str | None = None, style: SheetStyle = FULL
) -> Report:
    """Make the pick sheets. With `order`, only the tours that pick it are listed, under their numbers."""
    facts = StopFacts(project)
    tours = {n: tour for n, tour in enumerate(routing.tours, 1) if order is None or order in tour.orders}
    orders = {order, *(each for tour in tours.values() for each in tour.orders)}
    shortages = [shortage for shortage in routing.shortages if order is None or shortage.order in orders]
    listings = [_stops(tours, facts), _tours(project, tours), _shortages(shortages)]
    sheets = list(_sheets(project, routing, tours, shortages, facts, style))
    if project.warehouse_settings.zone_picking and (parts := order_parts(routing, facts, orders - {None})):
        listings.append(parts_listing(parts))
        sheets.append(consolidation_sheet(parts, routing, style))
    if order is None and routing.plan_bound:
        listings.append(_whole_plan(project, routing))
    if remarks := expiry_remarks(project):
        listings.append(Listing("Notes", [Field("Note")], [[remark] for remark in remarks]))
        if sheets:
            sheets[0] = replace(sheets[0], lead=[*sheets[0].lead, *remarks])
    return Report("Pick sheets", listings, sheets)


def _stops(tours: Mapping[int, Tour], facts: StopFacts) -> Listing:
    fields = [
        *(Field("Tour", "number"), Field("Stop", "number")),
        *map(Field, ("Order", "Location", "SKU", "Description")),
        *(Field("Quantity", "number"), Field("Tote", "number")),
    ]
    rows: list[Sequence[Value]] = [
        (
            *(number, place, stop.order, stop.location, stop.sku),
            *(facts.description(stop), stop.quantity, stop.tote),
        )
        for number, tour in tours.items()
        for place, stop in enumerate(tour.stops, 1)
    ]
    stops = [stop for tour in tours.values() for stop in tour.stops]
    packs = [stop.amount if stop.unit else "" for stop in stops]
    details = {
        title: cells for title, cells in (facts.details(stops) | {"Packs": packs}).items() if any(cells)
    }
    rows = [(*row, *more) for row, *more in zip(rows, *details.values(), strict=True)]
    return Listing("Stops", [*fields, *map(Field, details)], rows)


def _tours(project: Project, tours: Mapping[int, Tour]) -> Listing:
    settings = project.warehouse_settings
    figures = "Stops", f"Length ({settings.length_unit})", "Minutes"
    fields = [
        Field("Tour", "number"),
        Field("Orders"),
        *(Field(t, "number") for t in figures),
        Field("Proof"),
    ]
    rows = [
        (
            *(number, ", ".join(tour.orders), len(tour.stops), tour.length),
            round(tour.duration(settings) / 60, 1),
            tour.proof,
        )
        for number, tour in tours.items()
    ]
    return Listing("Tours", fields, rows)


def _whole_plan(project: Project, routing: Routing) -> Listing:
    unit = project.warehouse_settings.length_unit
    figures = "Tours", f"Length ({unit})", f"Lower bound ({unit})"
    row = len(routing.tours), routing.length, round(routing.plan_bound or 0.0, 1), routing.proof
    return Listing("Whole plan", [*(Field(title, "number") for title in figures), Field("Proof")], [row])


def _shortages(shortages: Sequence[Shortage]) -> Listing:
    fields = [Field("Order"), Field("SKU"), Field("Quantity", "number"), Field("Reason")]
    return Listing("Shortages", fields, [(s.order, s.sku, s.quantity, s.reason) for s in shortages])


def _sheets(
    project: Project,
    routing: Routing,
    tours: Mapping[int, Tour],
    shortages: Sequence[Shortage],
    stop_facts: StopFacts,
    style: SheetStyle,
) -> Iterator[Chapter]:
    """An order's shortages stand on its first sheet, or on a last page if it has none."""
    settings, floor = project.warehouse_settings, floor_of(project)
    roster = roster_of(project, routing) if project.is_timed or project.day_settings.pickers > 1 else None
    short: dict[str, list[Shortage]] = defaultdict(list)
    for shortage in shortages:
        short[shortage.order].append(shortage)
    trips: dict[str, list[int]] = defaultdict(list)
    for number, tour in enumerate(routing.tours, 1):
        for order in tour.orders:
            trips[order].append(number)
    for number, tour in tours.items():
        blocks: list[Block] = [RouteMap(floor, tour)] if style.shows("Map") else []
        if len(tour.orders) > 1:
            blocks.append(totes_listing(tour, stop_facts, style))
        blocks.append(picks_listing(tour, stop_facts, style))
        if own := [shortage for order in tour.orders for shortage in short.pop(order, [])]:
            blocks.append(_shortages(own))
        facts = [
            f"Tour {number:,} of {len(routing.tours):,}",
            *shared_facts(tour, stop_facts),
            wording.count(len(tour.stops), "stop"),
            wording.distance(tour.length, settings.length_unit),
            f"about {wording.duration(tour.duration(settings))}",
        ]
        word = "part" if settings.zone_picking else "trip"
        split = [
            f"{order}: {word} {trips[order].index(number) + 1} of {len(trips[order])}"
            for order in tour.orders
            if len(trips[order]) > 1
        ]
        parts = [" · ".join(split)] if split else []
        if roster:
            turn = roster.assignments[number - 1]
            parts.insert(0, f"Picker {turn.picker} · {roster.clock(turn.start)} to {roster.clock(turn.end)}")
        lead = [" · ".join(facts), *parts, "Picked by ______________________   Date ____________"]
        order = tour.orders[0] if len(tour.orders) == 1 else ""
        yield PickSheet(
            order or f"Tour {number:,}", lead, blocks, order if style.shows("Order barcodes") else ""
        )
    if short:
        rest = [shortage for own in short.values() for shortage in own]
        yield Chapter("Orders with nothing to pick", [], [_shortages(rest)])
