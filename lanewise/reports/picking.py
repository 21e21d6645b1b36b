"""Pick sheets, and the same tours as listings."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from lanewise.project import wording
from lanewise.project.project import Project
from lanewise.project.results.routing import Routing, Shortage, Tour
from lanewise.reports.report import Block, Chapter, Field, Listing, Report, RouteMap, Value
from lanewise.warehouse.day.roster import roster_of
from lanewise.warehouse.floor.geometry import floor_of
from lanewise.warehouse.stock.expiry import expiry_remarks


def picking_report(project: Project, routing: Routing, order: str | None = None) -> Report:
    """Make the pick sheets. With `order`, only the tours that pick it are listed, under their numbers."""
    descriptions = {sku.sku: sku.description for sku in project.skus}
    tours = {n: tour for n, tour in enumerate(routing.tours, 1) if order is None or order in tour.orders}
    orders = {order, *(each for tour in tours.values() for each in tour.orders)}
    shortages = [shortage for shortage in routing.shortages if order is None or shortage.order in orders]
    listings = [_stops(tours, descriptions), _tours(project, tours), _shortages(shortages)]
    sheets = list(_sheets(project, routing, tours, shortages, descriptions))
    if remarks := expiry_remarks(project):
        listings.append(Listing("Notes", [Field("Note")], [[remark] for remark in remarks]))
        if sheets:
            sheets[0] = replace(sheets[0], lead=[*sheets[0].lead, *remarks])
    return Report("Pick sheets", listings, sheets)


def _stops(tours: Mapping[int, Tour], descriptions: Mapping[str, str]) -> Listing:
    fields = [
        *(Field("Tour", "number"), Field("Stop", "number")),
        *map(Field, ("Order", "Location", "SKU", "Description")),
        *(Field("Quantity", "number"), Field("Tote", "number")),
    ]
    rows = [
        (
            *(number, place, stop.order, stop.location, stop.sku),
            *(descriptions.get(stop.sku), stop.quantity, stop.tote),
        )
        for number, tour in tours.items()
        for place, stop in enumerate(tour.stops, 1)
    ]
    return Listing("Stops", fields, rows)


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


def _shortages(shortages: Sequence[Shortage]) -> Listing:
    fields = [Field("Order"), Field("SKU"), Field("Quantity", "number"), Field("Reason")]
    return Listing("Shortages", fields, [(s.order, s.sku, s.quantity, s.reason) for s in shortages])


def _sheets(
    project: Project,
    routing: Routing,
    tours: Mapping[int, Tour],
    shortages: Sequence[Shortage],
    descriptions: Mapping[str, str],
) -> Iterator[Chapter]:
    """An order's shortages stand on its first sheet, or on a last page if it has none."""
    settings, floor = project.warehouse_settings, floor_of(project)
    roster = roster_of(project, routing) if project.day_settings.pickers > 1 else None
    short: dict[str, list[Shortage]] = defaultdict(list)
    for shortage in shortages:
        short[shortage.order].append(shortage)
    trips: dict[str, list[int]] = defaultdict(list)
    for number, tour in enumerate(routing.tours, 1):
        for order in tour.orders:
            trips[order].append(number)
    for number, tour in tours.items():
        blocks: list[Block] = [RouteMap(floor, tour), _picks(tour, descriptions)]
        if len(tour.orders) > 1:
            blocks.insert(1, _totes(tour))
        if own := [shortage for order in tour.orders for shortage in short.pop(order, [])]:
            blocks.append(_shortages(own))
        facts = [
            f"Tour {number:,} of {len(routing.tours):,}",
            wording.count(len(tour.stops), "stop"),
            wording.distance(tour.length, settings.length_unit),
            f"about {wording.duration(tour.duration(settings))}",
        ]
        parts = [
            f"{order}: trip {trips[order].index(number) + 1} of {len(trips[order])}"
            for order in tour.orders
            if len(trips[order]) > 1
        ]
        if roster:
            turn = roster.assignments[number - 1]
            parts.insert(0, f"Picker {turn.picker} · {roster.clock(turn.start)} to {roster.clock(turn.end)}")
        lead = [" · ".join(facts), *parts, "Picked by ______________________   Date ____________"]
        order = tour.orders[0] if len(tour.orders) == 1 else ""
        yield Chapter(order or f"Tour {number:,}", lead, blocks, barcode=order)
    if short:
        rest = [shortage for own in short.values() for shortage in own]
        yield Chapter("Orders with nothing to pick", [], [_shortages(rest)])


def _totes(tour: Tour) -> Listing:
    stops = Counter((stop.tote, stop.order) for stop in tour.stops)
    rows = [(*tote, count) for tote, count in sorted(stops.items())]
    return Listing(
        "Totes", [Field("Tote", "number"), Field("Order", "barcode"), Field("Stops", "number")], rows
    )


def _picks(tour: Tour, descriptions: Mapping[str, str]) -> Listing:
    """List a tour's picks, without the columns that would say nothing."""
    stops = tour.stops
    columns: dict[Field, Sequence[Value]] = {
        Field("#", "number"): range(1, len(stops) + 1),
        Field("Location", "barcode"): [stop.location for stop in stops],
        Field("SKU", "barcode"): [stop.sku for stop in stops],
        Field("Description"): [descriptions.get(stop.sku) for stop in stops],
        Field("Order"): [stop.order if len(tour.orders) > 1 else "" for stop in stops],
        Field("Qty", "number"): [stop.quantity for stop in stops],
        Field("Tote", "number"): [stop.tote if len(tour.orders) > 1 else None for stop in stops],
        Field("Done", "tick"): [None] * len(stops),
    }
    shown = {field: cells for field, cells in columns.items() if field.kind == "tick" or any(cells)}
    return Listing("", list(shown), list(zip(*shown.values(), strict=True)))
