"""The stock of a SKU as lots: the units that the rules of picking cannot tell apart."""

import math
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import date, datetime
from operator import attrgetter
from typing import NamedTuple

from lanewise.project.tables.warehouse import Stock
from lanewise.warehouse.stock.expiry import has_expired

DECIMALS = 9
"""Quantities are kept to this many decimals."""

Turn = tuple[datetime, float]


class Lot(NamedTuple):
    """A lot is the units of a SKU in one location that serve every order equally well."""

    sku: str
    location: str
    rule_date: datetime | None = None
    """The stock rule goes by this date. It is None for units that are set aside for pinned lines."""
    good_until: date = date.max
    """This is the last of the orders' picking days on which the units are good."""
    priority: float = math.inf
    """This is the priority of its location, which is infinite for a blank."""
    code: str = ""
    """This is what the stock table's column `lot` calls it."""

    @property
    def pick(self) -> tuple[str, str]:
        """The SKU and the location, which are all that a walk depends on."""
        return self.sku, self.location

    @property
    def stop(self) -> tuple[str, str, str]:
        """The SKU, the location and the code, which are all that a stop tells of its lot."""
        return self.sku, self.location, self.code

    @property
    def set_aside(self) -> "Lot":
        """The lot that stands for those of its units which pinned lines get."""
        return Lot(self.sku, self.location, code=self.code)

    @property
    def is_pinned(self) -> bool:
        return self.rule_date is None

    @property
    def pool(self) -> "Lot":
        """A key that is the same for all the lots among which only walking decides."""
        return self if self.is_pinned else Lot(self.sku, "", self.rule_date, date.max, self.priority)


turn_of: Callable[[Lot], Turn] = attrgetter("rule_date", "priority")
"""Lots are emptied in this order: by the stock rule, and then pick faces before reserve."""


def lots_of(
    rows: Iterable[Stock], rule: str, days: Sequence[date], priorities: Mapping[str, float]
) -> dict[Lot, float]:
    """The free units in these rows of one SKU, by lot, for orders that are picked on these ascending days.

    What is reserved beyond a row's quantity is held back from the other lots in its location.
    """
    free: dict[Lot, list[float]] = defaultdict(list)
    for row in rows:
        good_days = bisect_right(days, row.expiry.date()) if row.expiry else len(days)
        dated, good_until = rule_date(row, rule) or datetime.max, days[max(0, good_days - 1)]
        lot = Lot(row.sku, row.location, dated, good_until, priorities.get(row.location, math.inf), row.lot)
        free[lot].append(pickable_units(row, days[0]))
    supply = {lot: rounded(math.fsum(free[lot])) for lot in sorted(free)}
    for over_reserved in [lot for lot, units in supply.items() if units < 0]:
        excess = -supply[over_reserved]
        for lot, units in supply.items():
            if units > 0 and lot.location == over_reserved.location:
                supply[lot], excess = rounded(max(0.0, units - excess)), max(0.0, excess - units)
    return {lot: units for lot, units in supply.items() if units > 0}


def rule_date(row: Stock, rule: str) -> datetime | None:
    """The date of this row that the stock rule goes by."""
    if rule == "shortest":
        return None
    return row.expiry if rule == "fefo" else row.received


def pickable_units(row: Stock, day: date) -> float:
    """The units of a row that are neither reserved nor expired. Over-reserving makes that negative."""
    unreserved = math.inf if row.quantity is None else row.quantity - (row.reserved or 0)
    return min(0.0, unreserved) if has_expired(row, day) else unreserved


def by_lot(amounts: Iterable[tuple[Lot, float]]) -> dict[Lot, float]:
    """Add up the amounts of each lot."""
    sums: dict[Lot, float] = {}
    for lot, quantity in amounts:
        sums[lot] = rounded(sums.get(lot, 0.0) + quantity)
    return sums


def rounded(quantity: float) -> float:
    """The quantity without the error that sums of decimal fractions leave."""
    return round(quantity, DECIMALS) if quantity % 1 else quantity  # Rounding is slow, and most are whole.
