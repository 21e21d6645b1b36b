"""The rules of a warehouse that no single column can tell."""

from collections.abc import Iterator

import numpy as np

from lanewise.project.checks import part_problems
from lanewise.project.memo import memoised
from lanewise.project.problems import Problem
from lanewise.project.project import Project
from lanewise.project.tables.warehouse import ORDERS, Aisle, Location, OrderLine
from lanewise.project.wording import amount, count
from lanewise.warehouse.floor_plan.checks import storey_and_zone_problems
from lanewise.warehouse.floor_plan.geometry import (
    NOWHERE,
    Floor,
    Walkways,
    floor_of,
    has_position,
    reachable_locations,
    tour_ends,
)
from lanewise.warehouse.floor_plan.storeys import title_of
from lanewise.warehouse.stock.expiry_notes import expiry_notes
from lanewise.warehouse.stock.kits import kit_problems
from lanewise.warehouse.stock.packs import pack_problems
from lanewise.warehouse.stock.sku_spellings import sku_spelling_problems
from lanewise.warehouse.working_hours import timing_problems
from solvers.picking.reach import connected, reachable


def warehouse_problems(project: Project) -> Iterator[Problem]:
    yield from part_problems(project, "warehouse")
    floor = floor_of(project)
    yield from _aisle_problems(project.aisles, floor.walkways)
    yield from _location_problems(floor)
    yield from storey_and_zone_problems(project)
    yield from _line_problems(project.orders)
    yield from pack_problems(project)
    yield from kit_problems(project.kits)
    yield from _oversized_orders(project)
    yield from expiry_notes(project)
    yield from timing_problems(project)
    yield from sku_spelling_problems(project)
    if ends := tour_ends(project):
        yield from _one_way_traps(floor, *ends)
        yield from _reach_problems(floor, *ends)


def _aisle_problems(aisles: tuple[Aisle, ...], walkways: Walkways) -> Iterator[Problem]:
    junctions, storey = walkways.junction_index, walkways.junction_storey
    for row, aisle in enumerate(aisles, 1):
        if aisle.aisle in walkways.aisle_index or aisle.start not in junctions or aisle.end not in junctions:
            continue
        if aisle.start == aisle.end:
            cause = f'"{aisle.aisle}" starts and ends at junction "{aisle.start}"; choose another end'
            yield Problem(cause, "aisles", row, "to")
        elif (
            aisle.aisle
            and aisle.length is None
            and storey[junctions[aisle.start]] != storey[junctions[aisle.end]]
        ):
            cause = f'"{aisle.aisle}" leads to another floor, so it needs a length; give what it counts as'
            yield Problem(cause, "aisles", row, "length")
        elif aisle.aisle and aisle.length is None:
            cause = (
                f'"{aisle.aisle}" has no length, as its junctions lie on one point; move one or give a length'
            )
            yield Problem(cause, "aisles", row, "length")


@memoised()
def _location_problems(floor: Floor) -> list[Problem]:
    return [
        Problem(cause, "locations", index + 1, "offset")
        for index in np.flatnonzero(floor.aisle == NOWHERE).tolist()
        if (cause := _why_nowhere(floor.locations[index], floor.walkways))
    ]


def _why_nowhere(location: Location, walkways: Walkways) -> str:
    """Say why a location has no place. Say nothing if the fault lies with an aisle, which is reported."""
    if has_position(location):
        return ""
    if not location.aisle or location.offset is None:
        return f'"{location.location}" has no place; give both aisle and offset, or x and y alone'
    if location.aisle not in walkways.aisle_index:
        return ""
    length = walkways.layout.length[walkways.aisle_index[location.aisle]]
    return (
        f'offset {amount(location.offset, 4)} of "{location.location}" is outside aisle "{location.aisle}", '
        f"which runs from 0 to {amount(length, 4)}"
    )


@memoised()
def _line_problems(lines: tuple[OrderLine, ...]) -> list[Problem]:
    return [
        Problem("the line names neither a SKU nor a location; fill one in or delete it", "orders", row, "sku")
        for row, line in enumerate(lines, 1)
        if not line.sku and not line.location
    ]


def _oversized_orders(project: Project) -> Iterator[Problem]:
    """Warn once of the orders with more totes than a cart has places."""
    places, totes = project.warehouse_settings.cart_orders, project.values(ORDERS, ORDERS.column("totes"))
    if any(totes) and (rows := [row for row, each in enumerate(totes) if each and each > places]):
        first, others = project.orders[rows[0]], len({project.orders[row].order for row in rows}) - 1
        cause = (
            f'order "{first.order}" takes {first.totes} totes, and a cart has {count(places, "place")}, '
            "so it gets a cart to itself; raise cart_orders, or split the order"
        )
        if others:
            cause += f". The same holds for {count(others, 'other order')}"
        yield Problem(cause, ORDERS.name, rows[0] + 1, "totes", "warning")


def _one_way_traps(floor: Floor, start: int, end: int) -> Iterator[Problem]:
    """Warn of the one-way aisles that touch what tours can reach, and yet can be on no tour."""
    layout = floor.layout
    aisles = np.flatnonzero(layout.one_way & ~layout.closed)
    if not len(aisles) or not connected(layout, start, end):
        return
    at_start, within, at_end = (
        reachable(layout, start, end, aisles, share * layout.length[aisles]) for share in (0, 0.5, 1)
    )
    for trapped, fault in (
        (at_start & ~within, "is a trap: no walk leads from it to the depot; reverse it or add a way out"),
        (at_end & ~within, "cannot be entered from the depot; reverse it or add a way in"),
    ):
        for aisle in aisles[trapped].tolist():
            code, row = floor.walkways.aisle_codes[aisle], int(floor.walkways.aisle_rows[aisle]) + 1
            yield Problem(f'one-way aisle "{code}" {fault}', "aisles", row, "one_way", "warning")


def _reach_problems(floor: Floor, start: int, end: int) -> Iterator[Problem]:
    """Warn of locations that no tour can pass: once for a storey without stairs, else for each aisle."""
    if not connected(floor.layout, start, end):
        yield Problem(
            "no walk leads from the start depot to the end depot; connect or open an aisle", "depots"
        )
        return
    cut_off = np.flatnonzero((floor.aisle != NOWHERE) & ~reachable_locations(floor, start, end))
    for storey in np.unique(floor.storey[cut_off]).tolist():
        if storey != floor.walkways.junction_storey[start] and not floor.walkways.stairs_at(storey):
            rows, name = cut_off[floor.storey[cut_off] == storey], title_of(floor.walkways.storeys[storey])
            cause = (
                f"no stairs or lift lead to {name}, so its {count(len(rows), 'location')} cannot be reached"
            )
            yield Problem(f"{cause}; add some in Layout", "locations", int(rows[0]) + 1, "aisle", "warning")
            cut_off = np.setdiff1d(cut_off, rows)
    for aisle, first, size in zip(
        *np.unique(floor.aisle[cut_off], return_index=True, return_counts=True), strict=True
    ):
        mend = "it is closed" if floor.layout.closed[aisle] else "connect it, and check the one-way aisles"
        code = floor.walkways.aisle_codes[aisle]
        cause = f'{count(size, "location")} in aisle "{code}" cannot be reached; {mend}'
        yield Problem(cause, "locations", int(cut_off[first]) + 1, "aisle", "warning")
