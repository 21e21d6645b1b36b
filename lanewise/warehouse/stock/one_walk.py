"""Grant an order only units that one tour can fetch, where one-way aisles leave no way back.

The search is a best-first branch and bound. It first matches the lines as if any lots could be walked. If an
order then holds two lots that clash, it tries with the first of them and without it. An earlier order may
be moved to another branch of the floor in this way, but keeps its amounts.
"""

import heapq
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from lanewise.warehouse.floor_plan.site import Site
from lanewise.warehouse.stock.lots import DECIMALS, Lot, Turn, rounded, turn_of
from lanewise.warehouse.stock.matching import Change, Choices, Claim, Matching
from solvers.picking.reach import clashes, left_out

_STEPS_IN_ALL = 1500
_STEPS_FOR_ANY_ORDER = 20
"""An order's search may take half of the steps that are left, and at least this many."""

_Bans = Mapping[str, int]
"""Bans give, for some orders, the lots that they may not take, as a bit set."""


class Request(NamedTuple):
    """A request is what one order line asks for."""

    claim: Claim
    quantity: float


class Clashes:
    """This tells which of an order's lots no tour can pass together. Sets of lots are bit sets.

    Under zone picking, lots in different zones are fetched by different tours, and never clash.
    """

    def __init__(self, site: Site, lots: Iterable[Lot]) -> None:
        self.lots = list(dict.fromkeys(lots))
        self._problem = site.tour_problem(lot.pick for lot in self.lots)
        self._bit = {lot: 1 << number for number, lot in enumerate(self.lots)}
        self._rivals = dict(zip(self.lots, clashes(self._problem), strict=True))
        self._zones: dict[str, list[int]] = defaultdict(list)
        for number, lot in enumerate(self.lots):
            self._zones[site.zones.get(lot.location, "")].append(number)
        for numbers in self._zones.values():
            in_zone = sum(1 << number for number in numbers)
            for number in numbers:
                self._rivals[self.lots[number]] &= in_zone

    @property
    def exist(self) -> bool:
        return any(self._rivals.values())

    def bits(self, lots: Iterable[Lot]) -> int:
        return sum({self._bit[lot] for lot in lots})

    def off_the_best_walks(self, worth: Sequence[int]) -> int:
        """The lots that are left out if the tour of each zone passes those of the greatest worth."""
        banned = 0
        for numbers in self._zones.values():
            problem = replace(self._problem, picks=tuple(self._problem.picks[number] for number in numbers))
            banned += sum(1 << numbers[at] for at in left_out(problem, [worth[number] for number in numbers]))
        return banned

    def outside(self, banned: int, lots: Iterable[Lot]) -> list[Lot]:
        return [lot for lot in lots if not self._bit[lot] & banned]

    def first_to_clash(self, lots: Iterable[Lot], others: Iterable[Lot]) -> Lot | None:
        """The first of the lots that no tour can pass together with all the others."""
        among = self.bits(others)
        return next((lot for lot in lots if self._rivals[lot] & among), None)

    def branches(self, lot: Lot, banned: int) -> tuple[int, int]:
        """What is banned if the tour passes this lot, and what if it does not.

        The second includes every lot that rules out as much, since the first covers the tours past those.
        """
        rivals = self._rivals[lot] & ~banned
        alike = (other for other in self.lots if not rivals & ~self._rivals[other])
        return banned | rivals, banned | self.bits(alike)


class _Loss(NamedTuple):
    """A loss tells how far an attempt falls short of the requests. The least is the best."""

    in_all: float
    by_line: list[float]
    turns: list[list[tuple[Turn, float]]]
    """For each line, these are the turns of the lots that it gets in order, with their amounts negated."""


@dataclass(order=True)
class _Attempt:
    """An attempt is a matching of the requests under some bans. Of equal ones, the newest sorts first."""

    loss: _Loss
    age: int
    granted: list[float] = field(compare=False)
    changes: list[Change] = field(compare=False)
    bans: _Bans = field(compare=False)
    clash: tuple[str, Lot] | None = field(compare=False)
    """This names an order that holds lots which clash, and one of those lots."""


class Grant(NamedTuple):
    """A grant is what one request got."""

    quantity: float
    off_the_walk: Lot | None = None
    """This lot had more to give, but clashes with what the order got."""
    is_scarce: bool = True
    """Whether any shortage remains when that lot is counted in. If so, the stock is to blame as well."""


class OneWalkSearch:
    """The search serves requests in turn, and keeps each order of `clashes` to lots that do not clash."""

    def __init__(self, matching: Matching, choices: Choices, clashes: Mapping[str, Clashes]) -> None:
        self._matching, self._choices, self._clashes = matching, choices, clashes
        self._claims: dict[str, list[Claim]] = {}
        self._steps_left, self._attempts = _STEPS_IN_ALL, 0

    def serve(self, requests: Sequence[Request]) -> list[Grant]:
        """Grant the most units that can be found to a line, or to all the lines of an order with clashes."""
        order = requests[0].claim.order
        if order in self._clashes:
            self._claims[order] = list(dict.fromkeys(request.claim for request in requests))
        unbanned = self._attempt(requests, {})
        assert unbanned is not None  # Only a ban can fail.
        best = self._search(requests, unbanned) if unbanned.clash else unbanned
        self._matching.apply(best.changes)
        granted = list(map(self._topped_up, requests, best.granted))
        return [
            Grant(got, self._off_the_walk(request.claim), is_scarce=in_stock < rounded(request.quantity))
            if got < in_stock
            else Grant(got)
            for request, got, in_stock in zip(requests, granted, unbanned.granted, strict=True)
        ]

    def _search(self, requests: Sequence[Request], unbanned: _Attempt) -> _Attempt:
        """Branch until the best is known. Once out of steps, follow the most promising branch to its end."""
        best, is_best = self._first_attempt(requests, unbanned)
        steps, most_steps = 0, max(_STEPS_FOR_ANY_ORDER, self._steps_left // 2)
        waiting = [] if is_best else [unbanned]
        while waiting and (attempt := heapq.heappop(waiting)).loss < best.loss:
            if attempt.clash is None:
                best = attempt
                continue
            steps += 1
            if steps > most_steps:
                waiting.clear()
            order, lot = attempt.clash
            for banned in reversed(self._clashes[order].branches(lot, attempt.bans.get(order, 0))):
                if branch := self._attempt(requests, {**attempt.bans, order: banned}):
                    heapq.heappush(waiting, branch)
        self._steps_left -= steps
        return best

    def _first_attempt(self, requests: Sequence[Request], unbanned: _Attempt) -> tuple[_Attempt, bool]:
        """Keep to the walk past most units, and move no other order. Also tell if that is surely best."""
        order, bans, most = requests[0].claim.order, {}, None
        if own := self._clashes.get(order):
            units = self._most_from_each_lot(requests, unbanned)
            # The low bits break every tie, in favour of the earlier line and then of its first choice.
            size = len(own.lots)
            worth = [
                (round(units[lot] * 10**DECIMALS) << size) + (1 << size - rank)
                for rank, lot in enumerate(own.lots, 1)
            ]
            bans[order] = own.off_the_best_walks(worth)
            if all(len(self._choices(request.claim)) <= 1 for request in requests):
                most = rounded(sum(units[lot] for lot in own.outside(bans[order], own.lots)))
        attempt = self._attempt(requests, bans, moves_others=False)
        assert attempt is not None  # The order holds nothing yet that a ban could take away.
        return attempt, rounded(sum(attempt.granted)) == most

    def _most_from_each_lot(self, requests: Sequence[Request], unbanned: _Attempt) -> Mapping[Lot, float]:
        """For each lot, what the lines that may take it would get if all lots could be walked."""
        units: dict[Lot, float] = defaultdict(float)
        for request, granted in zip(requests, unbanned.granted, strict=True):
            for lot in self._choices(request.claim):
                units[lot] += granted
        return units

    def _attempt(
        self, requests: Sequence[Request], bans: _Bans, moves_others: bool = True
    ) -> _Attempt | None:
        """Try the requests under these bans. There is no attempt if an earlier order would lose units."""
        matching, order = self._matching, requests[0].claim.order

        def choices(claim: Claim) -> Sequence[Lot]:
            if claim.order in bans:
                return self._clashes[claim.order].outside(bans[claim.order], self._choices(claim))
            must_stay = not moves_others and claim.order in self._clashes
            return () if must_stay else self._choices(claim)

        with matching.trial() as changes:
            displaced = list(self._displace([other for other in bans if other != order], choices))
            if any(matching.grant(claim, quantity, choices) < quantity for claim, quantity in displaced):
                return None
            granted = [matching.grant(claim, quantity, choices) for claim, quantity in requests]
            self._attempts += 1
            loss, clash = self._loss(requests, granted), self._clash(changes)
            return _Attempt(loss, -self._attempts, granted, changes, bans, clash)

    def _displace(self, orders: Iterable[str], choices: Choices) -> Iterator[Request]:
        """Release what these orders hold outside their choices, and ask for as much again."""
        for order in orders:
            for claim in self._claims[order]:
                allowed = set(choices(claim))
                banned = [lot for lot in self._matching.held_by(claim) if lot not in allowed]
                if banned:
                    yield Request(claim, self._matching.release(claim, banned))

    def _loss(self, requests: Sequence[Request], granted: Sequence[float]) -> _Loss:
        missing = [rounded(request.quantity - got) for request, got in zip(requests, granted, strict=True)]
        turns = []
        for request in requests:
            of_turn: dict[Turn, float] = defaultdict(float)
            for lot, quantity in self._matching.held_by(request.claim).items():
                of_turn[turn_of(lot)] -= quantity
            turns.append(sorted((turn, rounded(quantity)) for turn, quantity in of_turn.items()))
        return _Loss(rounded(sum(missing)), missing, turns)

    def _clash(self, changes: Iterable[Change]) -> tuple[str, Lot] | None:
        """The first order that these changes leave with lots that clash, and one of those lots."""
        for order in dict.fromkeys(change.claim.order for change in changes):
            if order in self._clashes:
                held = self._held_by(order)
                if lot := self._clashes[order].first_to_clash(held, held):
                    return order, lot
        return None

    def _topped_up(self, request: Request, granted: float) -> float:
        """Add the spare units that lie on the order's walk. A search that ran out of steps may leave some."""
        claim, own = request.claim, self._clashes.get(request.claim.order)
        for lot in self._choices(claim):
            if (
                own
                and granted < request.quantity
                and not own.first_to_clash([lot], self._held_by(claim.order))
            ):
                granted = rounded(granted + self._matching.take(claim, lot, request.quantity - granted))
        return granted

    def _off_the_walk(self, claim: Claim) -> Lot | None:
        own = self._clashes.get(claim.order)
        return own.first_to_clash(self._choices(claim), self._held_by(claim.order)) if own else None

    def _held_by(self, order: str) -> list[Lot]:
        return [lot for claim in self._claims[order] for lot in self._matching.held_by(claim)]
