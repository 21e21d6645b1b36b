"""Spread SKUs over the floor, to try out what scattered storage would save."""

import math
import random
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import cycle

from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.project.tables.warehouse import Stock
from lanewise.warehouse.floor_plan.access import Access
from lanewise.warehouse.floor_plan.geometry import tour_ends
from lanewise.warehouse.stock.clusters import known_skus, stock_of
from lanewise.warehouse.stock.lots import rounded

ABC_SHARES = {"A": 0.8, "B": 0.95}
"""A class ends where the most ordered SKUs make up this share of all order lines. The rest are class C."""


def abc_classes(project: Project) -> dict[str, str]:
    lines = Counter(line.sku for line in project.orders if line.sku)
    classes, before, total = {}, 0, lines.total()
    for sku in sorted(known_skus(project), key=lambda sku: -lines[sku]):
        classes[sku] = next((name for name, share in ABC_SHARES.items() if before < share * total), "C")
        before += lines[sku]
    return classes


def scatter_at_random(project: Project, skus: Collection[str], locations: int, seed: int = 0) -> Project:
    """Move each SKU to this many locations, anywhere that can be picked from."""
    access, usable = _usable_locations(project)
    return _scattered(project, access, [(usable, dict.fromkeys(skus, locations))], seed)


def scatter_by_class(
    project: Project, skus: Collection[str], locations: Mapping[str, int], seed: int = 0
) -> Project:
    """Move each SKU to as many locations as its class gets. Class A lies nearest the depots and C farthest.

    Each class has a zone in proportion to the stock rows that it needs.
    """
    (access, usable), classes = _usable_locations(project), abc_classes(project)
    groups = [{sku: locations[name] for sku in skus if classes.get(sku, "C") == name} for name in "ABC"]
    every = Counter(classes.values())
    sizes = [
        max(every[name], len(group)) * locations[name] for name, group in zip("ABC", groups, strict=True)
    ]
    zones = []
    for number, (name, group) in enumerate(zip("ABC", groups, strict=True)):
        first, last = (len(usable) * sum(sizes[:end]) // max(1, sum(sizes)) for end in (number, number + 1))
        last = min(len(usable), max(last, first + locations[name]))
        zones.append((usable[max(0, min(first, last - locations[name])) : last], group))
    return _scattered(project, access, zones, seed)


def _usable_locations(project: Project) -> tuple[Access, list[str]]:
    """List the locations that can be picked from, the nearest to the depots first."""
    if ends := tour_ends(project):
        access = Access(project, *ends)
        if usable := access.usable():
            return access, usable
    raise InputError("Scattering needs a depot, and pickable locations that can be reached from it.")


def _scattered(
    project: Project, access: Access, zones: Sequence[tuple[list[str], Mapping[str, int]]], seed: int
) -> Project:
    """Deal out locations like cards, empty ones first. Stock that cannot be picked stays where it is."""
    rng, moved = random.Random(seed), {sku for _, counts in zones for sku in counts}
    pinned = {(line.sku, line.location) for line in project.orders}

    def stays(row: Stock) -> bool:
        is_pinned = (row.sku, row.location) in pinned
        return row.sku not in moved or is_pinned or bool(access.obstacle(row.location))

    stock = list(filter(stays, project.stock))
    taken = {row.location for row in stock}
    for zone, counts in zones:
        deck = cycle(sorted(rng.sample(zone, len(zone)), key=taken.__contains__))
        for sku in sorted(counts):
            rows = [row for row in stock_of(project, sku) if not stays(row)]
            if rows or not stock_of(project, sku):
                places = [next(deck) for _ in range(min(counts[sku], len(zone)))]
                stock += _spread(rows or [Stock(sku)], places)
    return project.with_tables(stock=stock)


def _spread(rows: list[Stock], places: list[str]) -> Iterator[Stock]:
    """Spread the same units, reservations and dates over the places, as evenly as whole units allow."""
    batches: dict[Stock, list[Stock]] = defaultdict(list)
    for row in rows:
        batches[row._replace(location="", quantity=None, reserved=None)].append(row)
    for batch, parts in batches.items():
        reserved = math.fsum(part.reserved or 0 for part in parts)
        held = math.fsum(math.inf if part.quantity is None else part.quantity for part in parts)
        shares = zip(places, _even_parts(held, len(places)), _even_parts(reserved, len(places)), strict=True)
        for place, quantity, kept in shares:
            if quantity or kept or place == places[0]:
                yield batch._replace(
                    location=place, quantity=None if math.isinf(quantity) else quantity, reserved=kept or None
                )


def _even_parts(total: float, count: int) -> list[float]:
    if math.isinf(total):
        return [total] * count
    each, rest = divmod(total, count)
    return [rounded(each + min(1.0, max(0.0, rest - part))) for part in range(count)]
