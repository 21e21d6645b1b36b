"""What a pick sheet says of each stop and each tote, and the planner's choice of what to leave out."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from lanewise.project import wording
from lanewise.project.project import Project
from lanewise.project.results.routing import Stop, Tour
from lanewise.reports.report import Field, Listing, Totes, Value
from lanewise.warehouse.floor_plan.geometry import NOWHERE, floor_of
from lanewise.warehouse.floor_plan.storeys import UNNAMED
from lanewise.warehouse.floor_plan.zones import location_zones
from lanewise.warehouse.stock.clusters import stock_of
from lanewise.warehouse.stock.expiry import UNKNOWN_DAY, has_expired, picking_days

OPTIONS = {
    "Columns": ("Description", "Kit", "Lot", "Expiry", "Floor", "Zone", "Order", "Done"),
    "Barcodes and map": ("Location barcodes", "SKU barcodes", "Order barcodes", "Map"),
}
"""These parts of a sheet can be left out. A column that would be blank always is."""
_ROOM_FOR_COLUMNS = 5


@dataclass(frozen=True)
class SheetStyle:
    left_out: frozenset[str] = frozenset()

    def shows(self, option: str) -> bool:
        return option not in self.left_out

    def code(self, title: str) -> Field:
        """The field for locations, SKUs or orders, with or without bars."""
        return Field(title, "barcode" if self.shows(f"{title} barcodes") else "text")


FULL = SheetStyle()


class StopFacts:
    """This looks up in the tables what a stop does not tell by itself."""

    def __init__(self, project: Project) -> None:
        self._project, self._floor, self._zones = project, floor_of(project), location_zones(project)
        self._descriptions = {sku.sku: sku.description for sku in project.skus}
        self.urgent = {line.order for line in project.orders if line.priority == "urgent"}
        self._totes: dict[str, int] = {}
        for line in project.orders:
            if line.totes:
                self._totes[line.order] = max(line.totes, self.totes(line.order))

    def description(self, stop: Stop) -> str | None:
        return self._descriptions.get(stop.sku)

    def zone(self, stop: Stop) -> str:
        return self._zones.get(stop.location, "")

    def totes(self, order: str) -> int:
        return self._totes.get(order, 1)

    def details(self, stops: Sequence[Stop]) -> dict[str, list[str]]:
        """The columns that only some projects have a use for."""
        return {
            "Lot": [stop.lot for stop in stops],
            "Expiry": list(map(self._expiry, stops)),
            "Kit": [stop.kit for stop in stops],
            "Floor": list(map(self._storey, stops)),
            "Zone": list(map(self.zone, stops)),
        }

    def _expiry(self, stop: Stop) -> str:
        """A stop in a bin with several good dates and no lot to tell them apart names none."""
        day = picking_days(self._project).get(stop.order, UNKNOWN_DAY)
        rows = (
            row
            for row in stock_of(self._project, stop.sku)
            if row.quantity != 0 and not has_expired(row, day)
        )
        dates = {row.expiry for row in rows if (row.location, row.lot) == (stop.location, stop.lot)}
        expiry = dates.pop() if len(dates) == 1 else None
        return f"{expiry:%Y-%m-%d}" if expiry else ""

    def _storey(self, stop: Stop) -> str:
        storeys, row = self._floor.walkways.storeys, self._floor.location_index.get(stop.location)
        if len(storeys) == 1 or row is None or self._floor.storey[row] == NOWHERE:
            return ""
        return storeys[int(self._floor.storey[row])] or UNNAMED


def shared_facts(tour: Tour, facts: StopFacts) -> list[str]:
    """What holds for a whole tour stands in its heading: its one zone or floor, its totes, what is urgent."""
    details, shared = facts.details(tour.stops), []
    for title in ("Zone", "Floor"):
        if len(values := set(details[title])) == 1 and (value := values.pop()):
            shared.append(value if value.startswith(title) else f"{title}: {value}")
    if len(tour.orders) == 1 and (totes := facts.totes(tour.orders[0])) > 1:
        shared.append(wording.count(totes, "tote"))
    if urgent := [order for order in tour.orders if order in facts.urgent]:
        shared.append(f"Urgent: {', '.join(urgent)}")
    return shared


def totes_listing(tour: Tour, facts: StopFacts, style: SheetStyle) -> Totes:
    stops = Counter((stop.tote, stop.order) for stop in tour.stops)
    rows = [(tote, order, count, facts.totes(order)) for (tote, order), count in sorted(stops.items())]
    fields = [
        Field("Tote", "number"),
        style.code("Order"),
        Field("Stops", "number"),
        Field("Places", "number"),
    ]
    return Totes("Totes", fields, rows)


def picks_listing(tour: Tour, facts: StopFacts, style: SheetStyle) -> Listing:
    """List a tour's picks, without the columns that would say nothing."""
    stops, is_shared = tour.stops, len(tour.orders) > 1
    texts = facts.details(stops) | {"Description": [facts.description(stop) or "" for stop in stops]}
    texts["Kit"] = [f"for {kit}" if kit else "" for kit in texts["Kit"]]
    for title in ("Zone", "Floor"):
        if len(set(texts[title])) == 1:
            texts[title] = []  # It stands in the heading.

    def stacked(*titles: str) -> dict[Field, Sequence[Value]]:
        """Related texts share a column, one above the other."""
        shown = [title for title in titles if style.shows(title) and any(texts[title])]
        cells = zip(*(texts[title] for title in shown), strict=True)
        return {Field("\n".join(shown)): ["\n".join(filter(None, cell)) for cell in cells]}

    columns: dict[Field, Sequence[Value]] = {
        Field("#", "number"): range(1, len(stops) + 1),
        **stacked("Floor", "Zone"),
        style.code("Location"): [stop.location for stop in stops],
        style.code("SKU"): [stop.sku for stop in stops],
        **stacked("Description", "Kit"),
        **stacked("Lot", "Expiry"),
        Field("Qty", "number"): [stop.amount if stop.unit else stop.quantity for stop in stops],
    }
    shown = {field: cells for field, cells in columns.items() if any(cells)}
    if is_shared:
        shown |= _destinations(stops, style, is_crowded=len(shown) > _ROOM_FOR_COLUMNS)
    if style.shows("Done"):
        shown[Field("Done", "tick")] = [None] * len(stops)
    return Listing("", list(shown), list(zip(*shown.values(), strict=True)))


def _destinations(stops: Sequence[Stop], style: SheetStyle, is_crowded: bool) -> dict[Field, Sequence[Value]]:
    """On a crowded sheet the order stands beneath its tote."""
    totes: dict[Field, Sequence[Value]] = {Field("Tote", "number"): [stop.tote for stop in stops]}
    if not style.shows("Order"):
        return totes
    if is_crowded:
        return {Field("Tote\nOrder", "number"): [f"{stop.tote}\n{stop.order}" for stop in stops]}
    return totes | {Field("Order"): [stop.order for stop in stops]}
