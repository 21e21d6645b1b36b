"""The order lines as they are picked: counted in pieces, and with kits taken apart."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from datetime import date
from typing import NamedTuple

from lanewise.project.memo import memoised
from lanewise.project.project import Project
from lanewise.project.tables.warehouse import KitPart, Location, OrderLine, Pack, Stock
from lanewise.warehouse.stock.expiry import first_picking_day
from lanewise.warehouse.stock.kits import Parts, parts_of_kits
from lanewise.warehouse.stock.lots import pickable_units
from lanewise.warehouse.stock.packs import counted_stock, pieces_in

_NO_KITS: Parts = {}


class Label(NamedTuple):
    """A label is what a stop says of how its SKU was ordered. The fields are those of `Stop`."""

    unit: str = ""
    pack_size: float = 1.0
    kit: str = ""


class Demand(NamedTuple):
    lines: tuple[OrderLine, ...]
    sources: Sequence[OrderLine]
    """Each line comes from this row of the orders table."""
    labels: Mapping[tuple[str, str], Label]
    """The labels go by order and SKU, and leave out what was ordered plainly."""


def demand_of(project: Project) -> Demand:
    """A kit's line that names a location or a lot asks for the kit itself, and is not taken apart."""
    return _demand(project.orders, project.packs, kits_as_parts(project))


def kits_as_parts(project: Project) -> Parts:
    """The parts of each kit that has no stock of its own that any order could get."""
    if not project.kits:
        return _NO_KITS
    return _kits_as_parts(project.kits, counted_stock(project), project.locations, first_picking_day(project))


def as_picked(project: Project, rows: Collection[OrderLine]) -> list[OrderLine]:
    """The lines that these rows of the orders table are picked as."""
    if not (project.packs or project.kits):
        return list(rows)
    demand, wanted = demand_of(project), set(rows)
    return [line for line, source in zip(demand.lines, demand.sources, strict=True) if source in wanted]


@memoised()
def _kits_as_parts(
    kits: tuple[KitPart, ...], stock: tuple[Stock, ...], locations: tuple[Location, ...], day: date
) -> Parts:
    names, pickable = {row.kit for row in kits}, {each.location for each in locations if each.pickable}
    rows = (row for row in stock if row.sku in names and row.location in pickable)
    stocked = {row.sku for row in rows if pickable_units(row, day) > 0}
    return parts_of_kits(kits, stocked)


@memoised()
def _demand(orders: tuple[OrderLine, ...], packs: tuple[Pack, ...], parts: Parts) -> Demand:
    if not (packs or parts):
        return Demand(orders, orders, {})
    lines, sources = [], []
    labels: dict[tuple[str, str], list[Label]] = defaultdict(list)
    for line in orders:
        size = pieces_in(packs, line.sku, line.unit) or 1.0
        if line.sku in parts and not (line.location or line.lot):
            contents, label = parts[line.sku], Label(kit=line.sku)
        else:
            contents, label = {line.sku: 1.0}, Label(line.unit, size) if size != 1 else Label()
        for sku, each in contents.items():
            lines.append(line._replace(sku=sku, quantity=round(line.quantity * size * each, 9), unit=""))
            sources.append(line)
            labels[line.order, sku].append(label)
    joined = {key: label for key, each in labels.items() if (label := _joined(each)) != Label()}
    return Demand(tuple(lines), sources, joined)


def _joined(labels: Sequence[Label]) -> Label:
    """One stop may serve several lines. It counts in packs only if all of them do, and in the same."""
    if len(set(labels)) == 1:
        return labels[0]
    return Label(kit=", ".join(dict.fromkeys(label.kit for label in labels if label.kit)))
