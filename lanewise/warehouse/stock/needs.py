"""What an order has been granted: amounts, each with the lots that may give it."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from lanewise.project.results.routing import Shortage
from lanewise.warehouse.stock.lots import Lot, by_lot, rounded


class Need(NamedTuple):
    """A need is an amount that any of these lots may give. They are all of one pool."""

    quantity: float
    lots: tuple[Lot, ...]
    held: tuple[tuple[Lot, float], ...] = ()
    """These units are kept for it until its tour has chosen. They are all of its quantity, or none."""

    @property
    def sku(self) -> str:
        return self.lots[0].sku

    @property
    def pool(self) -> Lot:
        return self.lots[0].pool

    def lot_by_lot(self) -> list["Need"]:
        """The same need as one for each lot that it holds."""
        return [Need(quantity, self.lots, ((lot, quantity),)) for lot, quantity in by_lot(self.held).items()]

    def part(self, quantity: float) -> "Need":
        """A part of a need that holds no more than one lot."""
        return Need(quantity, self.lots, tuple((lot, quantity) for lot, _ in self.held))


@dataclass
class PickList:
    """A pick list is what one order gets, in the order of its lines."""

    order: str
    needs: list[Need] = field(default_factory=list)
    shortages: list[Shortage] = field(default_factory=list)
    is_one_walk: bool = True
    """Only an order that exceeds a cart may get units that one-way aisles keep off a single tour."""

    @property
    def quantities(self) -> list[tuple[str, float]]:
        """The SKU and the quantity of each need."""
        return [(need.sku, need.quantity) for need in self.needs]

    @property
    def held(self) -> dict[Lot, float]:
        return by_lot(amount for need in self.needs for amount in need.held)

    def holding(self, amounts: Mapping[Lot, float]) -> "PickList":
        """The same list, with these units held for it instead."""
        of_pool: dict[Lot, list[tuple[Lot, float]]] = defaultdict(list)
        for lot, quantity in amounts.items():
            of_pool[lot.pool].append((lot, quantity))
        needs = [Need(need.quantity, need.lots, tuple(of_pool[need.pool])) for need in self.needs]
        return replace(self, needs=needs)


def added_up(needs: Iterable[Need]) -> list[Need]:
    """Make one need of those for the same lots, where the first stood. No others may share a lot."""
    sums: dict[Lot, Need] = {}
    for need in needs:
        if earlier := sums.get(need.lots[0]):
            need = Need(rounded(earlier.quantity + need.quantity), need.lots, earlier.held + need.held)
        sums[need.lots[0]] = need
    return list(sums.values())
