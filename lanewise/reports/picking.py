"""Pick sheets, and the same tours as listings."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence

from lanewise import wording
from lanewise.project import Project
from lanewise.reports.report import Block, Chapter, Field, Listing, Report, RouteMap, Value
from lanewise.warehouse.floor import floor_of
from lanewise.warehouse.results import Routing, Shortage, Tour


def picking_report(project: Project, routing: Routing) -> Report:
    descriptions = {sku.sku: sku.description for sku in project.skus}
    listings = [_stops(routing, descriptions), _tours(project, routing), _shortages(routing.shortages)]
    return Report("Pick sheets", listings, list(_sheets(project, routing, descriptions)))


def _stops(routing: Routing, descriptions: Mapping[str, str]) -> Listing:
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
        for number, tour in enumerate(routing.tours, 1)
        for place, stop in enumerate(tour.stops, 1)
    ]
    return Listing("Stops", fields, rows)


def _tours(project: Project, routing: Routing) -> Listing:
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
        for number, tour in enumerate(routing.tours, 1)
    ]
    return Listing("Tours", fields, rows)


def _shortages(shortages: Sequence[Shortage]) -> Listing:
    fields = [Field("Order"), Field("SKU"), Field("Quantity", "number"), Field("Reason")]
    return Listing("Shortages", fields, [(s.order, s.sku, s.quantity, s.reason) for s in shortages])


def _sheets(project: Project, routing: Routing, descriptions: Mapping[str, str]) -> Iterator[Chapter]:
    """An order's shortages stand on its first sheet, or on a last page if it has none."""
    settings, floor = project.warehouse_settings, floor_of(project)
    short: dict[str, list[Shortage]] = defaultdict(list)
    for shortage in routing.shortages:
        short[shortage.order].append(shortage)
    trips, begun = Counter(order for tour in routing.tours for order in tour.orders), Counter[str]()
    for number, tour in enumerate(routing.tours, 1):
        blocks: list[Block] = [RouteMap(floor, tour), _picks(tour, descriptions)]
        if len(tour.orders) > 1:
            blocks.insert(1, _totes(tour))
        begun.update(tour.orders)
        if own := [shortage for order in tour.orders for shortage in short.pop(order, [])]:
            blocks.append(_shortages(own))
        facts = [
            f"Tour {number:,} of {len(routing.tours):,}",
            wording.count(len(tour.stops), "stop"),
            wording.distance(tour.length, settings.length_unit),
            f"about {wording.duration(tour.duration(settings))}",
        ]
        parts = [
            f"{order}: trip {begun[order]} of {trips[order]}" for order in tour.orders if trips[order] > 1
        ]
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
    """Without the columns that would say nothing."""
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
