"""Share out the stock: how much each order line gets, of which dates, and what is short.

That is settled for all orders at once and before any cart is loaded. So an order gets the same amounts by
every method, on any cart, and whether it is routed alone or with the rest. Which locations give them is
left for the tour to decide.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Protocol

from lanewise.project.project import Project
from lanewise.project.results.routing import Shortage
from lanewise.warehouse.due_dates import most_urgent_first
from lanewise.warehouse.floor_plan.access import Access
from lanewise.warehouse.floor_plan.site import Site
from lanewise.warehouse.stock.clusters import pieces_of
from lanewise.warehouse.stock.dealing import Dealer
from lanewise.warehouse.stock.demand import demand_of
from lanewise.warehouse.stock.expiry import good_through, picking_days
from lanewise.warehouse.stock.lots import Lot, rounded
from lanewise.warehouse.stock.matching import Claim, Matching
from lanewise.warehouse.stock.needs import PickList, added_up, kept_apart
from lanewise.warehouse.stock.one_walk import Clashes, Grant, OneWalkSearch, Request
from lanewise.warehouse.stock.shortages import why_off_the_walk, why_short
from lanewise.warehouse.stock.supply import Supply
from solvers.picking.reach import allows_any_order


class CartLimits(Protocol):
    """This is what sharing out the stock must know about a cart."""

    def carries(self, quantities: Iterable[tuple[str, float]]) -> bool:
        """Whether one cart can carry these quantities of these SKUs."""

    def obstacle(self, sku: str, quantity: float) -> str:
        """The reason why no number of trips can fetch this quantity, or blank if they can."""


@dataclass(frozen=True)
class Allocation:
    lists: dict[str, PickList]
    """The pick lists are in the order of the table."""
    queue: list[str]
    """The orders choose their locations in this order: by priority, deadline and row."""
    supply: dict[Lot, float]
    """This is what each lot has for the lines that are not pinned. It covers all their needs together."""
    access: Access


def allocate(project: Project, site: Site, cart: CartLimits) -> Allocation:
    """Serve the lines by priority, then by deadline, and then by row."""
    return _Allocator(project, site, cart).allocation()


class _Allocator:
    """The allocator takes the steps of one allocation. It knows a line by its index in the demand."""

    def __init__(self, project: Project, site: Site, cart: CartLimits) -> None:
        self._project, self._site, self._cart = project, site, cart
        self._lines, _, self._labels = demand_of(project)
        self._queue = most_urgent_first(self._lines)
        self._access, days = Access(project, site.start, site.end), picking_days(project)
        self._claims = [
            Claim(line.sku, line.location, good_through(line, days[line.order]), line.lot)
            for line in self._lines
        ]
        self._supply = Supply(project, self._access, dict.fromkeys(self._claims))
        self._matching = Matching(self._supply.units)
        self._lines_of: dict[str, list[int]] = defaultdict(list)
        for index in self._queue:
            self._lines_of[self._lines[index].order].append(index)
        self._too_large = self._lines_that_no_cart_carries()
        self._clashes = self._orders_with_clashes()
        for order in self._clashes:
            for index in self._lines_of[order]:
                self._claims[index] = self._claims[index]._replace(order=order)

    def allocation(self) -> Allocation:
        grants = self._grants()
        self._serve_pinned_lines_first(grants)
        dealer = Dealer(self._supply, self._matching, dict.fromkeys(self._claims))
        mixed, needs = self._skus_with_mixed_claims(), {}
        for index in self._queue:
            must_hold = self._lines[index].sku in mixed.get(self._lines[index].order, ())
            needs[index] = dealer.deal(self._claims[index], grants[index].quantity, must_hold)
        lists = {order: PickList(order) for order in dict.fromkeys(line.order for line in self._lines)}
        for index, line in enumerate(self._lines):
            if label := self._labels.get((line.order, line.sku)):
                needs[index] = [need._replace(label=label) for need in needs[index]]
            lists[line.order].needs += needs[index]
            if line.totes:
                lists[line.order].totes = max(line.totes, lists[line.order].totes)
            if (missing := rounded(line.quantity - grants[index].quantity)) > 0:
                reason = self._reason(index, grants[index])
                lists[line.order].shortages.append(Shortage(line.order, line.sku, missing, reason))
        for order, pick_list in lists.items():
            pick_list.needs = added_up(kept_apart(pick_list.needs) if order in mixed else pick_list.needs)
            pick_list.is_one_walk = self._is_one_walk(order)
        return Allocation(lists, list(self._lines_of), dealer.unpinned_units, self._access)

    def _skus_with_mixed_claims(self) -> dict[str, set[str]]:
        """For each order, the SKUs that its lines ask for with different lots or shelf lives."""
        first: dict[tuple[str, str], Claim] = {}
        mixed: dict[str, set[str]] = defaultdict(set)
        if any(line.lot or line.min_shelf_days for line in self._lines):
            for line, claim in zip(self._lines, self._claims, strict=True):
                if not claim.location and first.setdefault((line.order, line.sku), claim) != claim:
                    mixed[line.order].add(line.sku)
        return dict(mixed)

    def _lines_that_no_cart_carries(self) -> dict[int, str]:
        """The lines that ask for no stock because a unit exceeds the cart, each with that reason."""
        if self._cart.carries((line.sku, line.quantity) for line in self._lines):
            return {}
        ordered: dict[tuple[str, str], float] = defaultdict(float)
        for line in self._lines:
            ordered[line.order, line.sku] += line.quantity
        return {
            index: obstacle
            for index, line in enumerate(self._lines)
            if (obstacle := self._cart.obstacle(line.sku, ordered[line.order, line.sku]))
        }

    def _orders_with_clashes(self) -> dict[str, Clashes]:
        """The orders that might be given lots which no tour can pass together."""
        site, found = self._site, {}
        if allows_any_order(site.floor.layout, site.start, site.end):
            return {}
        for order, indices in self._lines_of.items():
            clashes = Clashes(site, (lot for i in indices for lot in self._supply.choices(self._claims[i])))
            if clashes.exist:
                found[order] = clashes
        return found

    def _request(self, index: int) -> Request:
        return Request(self._claims[index], 0.0 if index in self._too_large else self._lines[index].quantity)

    def _grants(self) -> Mapping[int, Grant]:
        """Serve every line in its turn. An order that must keep to one walk is served whole in its first."""
        matching, choices, grants = self._matching, self._supply.choices, dict[int, Grant]()
        in_one_trip = {order: each for order, each in self._clashes.items() if self._fits_a_cart(order)}
        if not in_one_trip:
            return {index: Grant(matching.grant(*self._request(index), choices)) for index in self._queue}
        search = OneWalkSearch(matching, choices, in_one_trip)
        for index in self._queue:
            if index not in grants:
                order = self._lines[index].order
                turn = self._lines_of[order] if order in in_one_trip else [index]
                grants.update(zip(turn, search.serve(list(map(self._request, turn))), strict=True))
        return grants

    def _fits_a_cart(self, order: str) -> bool:
        """Whether one cart can carry the lines of this order that are in stock at all."""
        requests = map(self._request, self._lines_of[order])
        in_stock = ((claim.sku, quantity) for claim, quantity in requests if self._supply.choices(claim))
        return self._cart.carries(in_stock)

    def _serve_pinned_lines_first(self, grants: Mapping[int, Grant]) -> None:
        """Match the same amounts again, so that pinned lines get the earliest dates in their locations."""
        shared = [claim for claim in dict.fromkeys(self._claims) if not claim.order]
        skus = {claim.sku for claim in shared if claim.location} & {c.sku for c in shared if not c.location}
        claims = {claim for claim in shared if claim.sku in skus}
        for claim in claims:
            self._matching.release(claim, self._matching.held_by(claim))
        again = [index for index in self._queue if self._claims[index] in claims]
        for index in sorted(again, key=lambda index: not self._lines[index].location):
            self._matching.grant(
                self._claims[index],
                grants[index].quantity,
                lambda claim: () if claim.order else self._supply.choices(claim),
            )

    def _is_one_walk(self, order: str) -> bool:
        if order not in self._clashes:
            return True
        held = [lot for index in self._lines_of[order] for lot in self._matching.held_by(self._claims[index])]
        return self._clashes[order].first_to_clash(held, held) is None

    def _reason(self, index: int, grant: Grant) -> str:
        line, claim = self._lines[index], self._claims[index]
        if index in self._too_large and self._supply.choices(claim):
            return self._too_large[index]
        reasons = [why_off_the_walk(grant.off_the_walk.location)] if grant.off_the_walk else []
        if grant.is_scarce or not reasons:
            day = picking_days(self._project)[line.order]
            reasons.append(why_short(line, pieces_of(self._project, line.sku), day, self._access))
        if (label := self._labels.get((line.order, line.sku))) and label.kit:
            reasons.append(f'it is a part of "{label.kit}"')
        return "; ".join(reasons)
