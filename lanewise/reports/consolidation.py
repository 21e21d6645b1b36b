"""The sheet that brings together the parts of each order, after they were picked zone by zone."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from lanewise.project import wording
from lanewise.project.results.routing import Routing
from lanewise.reports.pick_lines import SheetStyle, StopFacts
from lanewise.reports.report import Chapter, Field, Listing, Value


class Part(NamedTuple):
    """A part is what one tour picks for one order."""

    zone: str
    tour: int
    tote: int
    stops: int
    units: float


def order_parts(routing: Routing, facts: StopFacts, orders: Collection[str | None]) -> dict[str, list[Part]]:
    """The parts of those of these orders that have several."""
    parts: dict[str, list[Part]] = defaultdict(list)
    for number, tour in enumerate(routing.tours, 1):
        for order in tour.orders:
            stops = [stop for stop in tour.stops if stop.order == order]
            units = sum(stop.quantity for stop in stops)
            parts[order].append(Part(facts.zone(stops[0]), number, stops[0].tote, len(stops), units))
    several = [order for order in parts if order in orders and len(parts[order]) > 1]
    return {order: parts[order] for order in sorted(several, key=wording.natural_key)}


def parts_listing(parts: Mapping[str, Sequence[Part]]) -> Listing:
    fields = [
        Field("Order"),
        Field("Zone"),
        *(Field(t, "number") for t in ("Tour", "Tote", "Stops", "Units")),
    ]
    return Listing("Parts", fields, [(order, *part) for order, own in parts.items() for part in own])


def consolidation_sheet(parts: Mapping[str, Sequence[Part]], routing: Routing, style: SheetStyle) -> Chapter:
    """Each order has one row, with a line for each of its parts."""
    short = {shortage.order for shortage in routing.shortages}
    rows: list[Sequence[Value]] = [
        (
            order,
            "\n".join(part.zone or "No zone" for part in own),
            *(
                "\n".join(wording.amount(figure, 3) for figure in figures)
                for figures in zip(*(part[1:] for part in own), strict=True)
            ),
            f"{len(own)}, and some is short" if order in short else str(len(own)),
            None,
        )
        for order, own in parts.items()
    ]
    fields = [
        *(style.code("Order"), Field("Zone")),
        *(Field(title, "number") for title in ("Tour", "Tote", "Stops", "Units", "Parts")),
        Field("Whole", "tick"),
    ]
    lead = f"{wording.count(len(parts), 'order')} in several parts. Each is done when its last part is here."
    return Chapter("Bring the orders together", [lead], [Listing("", fields, rows)])
