"""The lots of the SKUs that are on order, and which of them each claim may take."""

import math
from collections import defaultdict
from collections.abc import Collection, Sequence
from datetime import date

from lanewise.project.project import Project
from lanewise.warehouse.floor_plan.access import Access
from lanewise.warehouse.stock.clusters import bin_priorities, pieces_of
from lanewise.warehouse.stock.lots import Lot, lots_of, turn_of
from lanewise.warehouse.stock.matching import Claim


class Supply:
    """The supply is what these claims can draw on, before any of them is served."""

    def __init__(self, project: Project, access: Access, claims: Collection[Claim]) -> None:
        self.units: dict[Lot, float] = {}
        self._lots: dict[tuple[str, str], list[Lot]] = {}
        self._choices: dict[Claim, Sequence[Lot]] = {}
        self._unlisted: dict[tuple[str, str, str], list[Lot]] = {}
        days: dict[str, set[date]] = defaultdict(set)
        for claim in claims:
            days[claim.sku].add(claim.day)
        priorities = bin_priorities(project)
        for sku, its_days in days.items():
            rows = [row for row in pieces_of(project, sku) if not access.obstacle(row.location)]
            units = lots_of(rows, project.warehouse_settings.stock_rule, sorted(its_days), priorities)
            self.units |= units
            self._lots |= {(sku, row.location): [] for row in rows}
            self._lots[sku, ""] = sorted(units, key=lambda lot: (turn_of(lot), access.walk(lot.location)))
            for lot in units:
                self._lots[lot.pick].append(lot)
        for claim in claims:
            if (claim.sku, claim.location) not in self._lots and not access.obstacle(claim.location):
                lot = Lot(claim.sku, claim.location, code=claim.lot)  # A pinned pick needs no stock row.
                self._unlisted[lot.stop], self.units[lot] = [lot], math.inf

    def choices(self, claim: Claim) -> Sequence[Lot]:
        """The lots that a claim may take: by their turn, and then the nearest to the depots first."""
        if (lots := self._choices.get(claim)) is None:
            at_hand = self._lots.get((claim.sku, claim.location))
            if at_hand is None:
                at_hand = self._unlisted.get((claim.sku, claim.location, claim.lot), [])
            lots = self._choices[claim] = list(filter(claim.accepts, at_hand))
        return lots

    def lots_of(self, sku: str) -> Sequence[Lot]:
        """The lots of a SKU that are good for any of the claims."""
        return self._lots[sku, ""]
