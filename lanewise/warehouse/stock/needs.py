"""What an order has been granted: amounts, each with the lots that may give it."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from lanewise.project.results.routing import Shortage
from lanewise.warehouse.stock.demand import Label
from lanewise.warehouse.stock.lots import Lot, by_lot, rounded


class Need(NamedTuple):
    """A need is an amount that any of these lots may give. They are all of one pool."""

    quantity: float
    lots: tuple[Lot, ...]
    held: tuple[tuple[Lot, float], ...] = ()
    """These units are kept for it until its tour has chosen. They are all of its quantity, or none."""
    label: Label = Label()
    is_narrowed: bool = False
    """Other lots would have done as well, so no bound on its tour holds for the order."""

    @property
    def sku(self) -> str:
        return self.lots[0].sku

    @property
    def pool(self) -> Lot:
        return self.lots[0].pool

    def lot_by_lot(self) -> list["Need"]:
        """The same need as one for each lot that it holds."""
        return [
            self._replace(quantity=units, held=((lot, units),)) for lot, units in by_lot(self.held).items()
        ]

    def kept_to_its_units(self) -> list["Need"]:
        """One need for each lot that it holds, which may take no other."""
        is_narrowed = self.is_narrowed or len(self.lots) > 1
        return [part._replace(lots=(part.held[0][0],), is_narrowed=is_narrowed) for part in self.lot_by_lot()]

    def part(self, quantity: float) -> "Need":
        """A part of a need that holds no more than one lot."""
        return self._replace(quantity=quantity, held=tuple((lot, quantity) for lot, _ in self.held))


@dataclass
class PickList:
    """A pick list is what one order gets, in the order of its lines."""

    order: str
    needs: list[Need] = field(default_factory=list)
    shortages: list[Shortage] = field(default_factory=list)
    is_one_walk: bool = True
    """Only an order that exceeds a cart may get units that one-way aisles keep off a single tour."""
    totes: int = 1
    """The order asks for this many places on a cart."""

    @property
    def quantities(self) -> list[tuple[str, float]]:
        """The SKU and the quantity of each need."""
        return [(need.sku, need.quantity) for need in self.needs]

    @property
    def held(self) -> dict[Lot, float]:
        return by_lot(amount for need in self.needs for amount in need.held)

    def holding(self, amounts: Mapping[Lot, float]) -> "PickList":
        """The same list, with these units held for it instead."""
        needs = [
            need._replace(held=tuple([(lot, amounts[lot]) for lot in need.lots if lot in amounts]))
            for need in self.needs
        ]
        return replace(self, needs=needs)


def added_up(needs: Iterable[Need]) -> list[Need]:
    """Make one need of those for the same lots, where the first stood. No others may share a lot."""
    sums: dict[Lot, Need] = {}
    for need in needs:
        if earlier := sums.get(need.lots[0]):
            quantity, is_narrowed = (
                rounded(earlier.quantity + need.quantity),
                earlier.is_narrowed or need.is_narrowed,
            )
            need = Need(quantity, need.lots, earlier.held + need.held, need.label, is_narrowed)
        sums[need.lots[0]] = need
    return list(sums.values())


def kept_apart(needs: Sequence[Need]) -> list[Need]:
    """Where needs may take some of the same lots but not all, keep each to the units that it holds."""
    uses = Counter(lot for lots in {need.lots for need in needs} for lot in lots)
    return [
        part
        for need in needs
        for part in (need.kept_to_its_units() if any(uses[lot] > 1 for lot in need.lots) else [need])
    ]
