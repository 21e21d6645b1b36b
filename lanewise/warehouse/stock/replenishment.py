"""Which pick faces the orders will empty, and from which reserve to fill them first.

A SKU's pick faces are its locations with the lowest priority number. All others are its reserve.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any

from lanewise.project.project import Project
from lanewise.warehouse.stock.allocation import Allocation
from lanewise.warehouse.stock.clusters import pick_faces, pieces_of
from lanewise.warehouse.stock.ledger import StockLedger
from lanewise.warehouse.stock.lots import Lot, pickable_units, rounded, turn_of


@dataclass(frozen=True)
class Refill:
    """A refill moves pieces of one lot from a reserve to a pick face."""

    sku: str
    face: str
    source: str
    """This is blank if the reserve has nothing left to give."""
    lot: str
    quantity: float
    is_needed: bool
    """Without it, these orders are picked from the reserve. Otherwise they only leave the face empty."""


@dataclass(frozen=True)
class Replenishment:
    refills: Sequence[Refill]
    """Those that are needed come first."""

    def to_dict(self) -> dict[str, Any]:
        """What `lanewise replenish --json` prints."""
        return {"refills": [asdict(refill) for refill in self.refills]}


def replenishment(project: Project, allocation: Allocation) -> Replenishment:
    """Bring forward the very units that the orders would take from the reserve, so every rule still holds.

    A face that they empty without needing more is filled to its present level with what is next in turn.
    """
    ledger, taken = StockLedger(allocation), defaultdict[Lot, float](float)
    for order in allocation.queue:
        for lot, units in ledger.take_nearest(allocation.lists[order]).items():
            taken[lot] += units
    lots: dict[str, list[Lot]] = defaultdict(list)
    for lot in sorted(
        allocation.supply, key=lambda lot: (turn_of(lot), allocation.access.walk(lot.location), lot)
    ):
        lots[lot.sku].append(lot)
    refills = [
        refill
        for sku in sorted(lots)
        if (faces := _faces(project, allocation, sku))
        for refill in _refills(project, faces, lots[sku], taken, ledger)
    ]
    return Replenishment(sorted(refills, key=lambda refill: not refill.is_needed))


def _faces(project: Project, allocation: Allocation, sku: str) -> list[str]:
    """The pick faces of a SKU that a tour can reach, the nearest first."""
    faces = pick_faces(project, sku, lambda place: not allocation.access.obstacle(place))
    return sorted(faces, key=lambda place: (allocation.access.walk(place), place))


def _refills(
    project: Project,
    faces: Sequence[str],
    lots: Sequence[Lot],
    taken: Mapping[Lot, float],
    ledger: StockLedger,
) -> Iterator[Refill]:
    sku, reserve = lots[0].sku, [lot for lot in lots if lot.location not in faces]
    not_empty = {lot.location for lot in lots if ledger.left(lot) > 0}
    emptied = [face for face in faces if face not in not_empty]
    if needed := _by_stop({lot: taken.get(lot, 0.0) for lot in reserve}):
        target = emptied.pop(0) if emptied else faces[0]
        yield from (Refill(sku, target, *source, units, True) for source, units in needed.items())
    first_day, last_day = min(lot.good_until for lot in lots), max(lot.good_until for lot in lots)
    for face in emptied:
        rows = [row for row in pieces_of(project, sku) if row.location == face]
        level = rounded(math.fsum(pickable_units(row, first_day) for row in rows))
        if level > 0:
            amounts = ledger.split(level, [lot for lot in reserve if lot.good_until == last_day])
            ledger.take(amounts)
            sources = _by_stop(amounts) or {("", ""): 0.0}
            yield from (Refill(sku, face, *source, units, False) for source, units in sources.items())


def _by_stop(amounts: Mapping[Lot, float]) -> dict[tuple[str, str], float]:
    """Add up the amounts by location and code, and leave out those that are nothing."""
    sums: dict[tuple[str, str], float] = {}
    for lot, units in amounts.items():
        if units > 0:
            sums[lot.location, lot.code] = rounded(sums.get((lot.location, lot.code), 0.0) + units)
    return sums
