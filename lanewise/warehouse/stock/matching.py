"""Match the units that order lines ask for to the lots that may give them.

This is a maximum flow, built up by shortest augmenting paths. A claim that comes later may make an earlier
one move to another of its lots, but never makes it smaller. So nothing is short that could be served
without taking from a line that came first.
"""

from collections import defaultdict, deque
from collections.abc import Callable, Container, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import date
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from lanewise.warehouse.stock.lots import Lot, rounded, turn_of


class Claim(NamedTuple):
    """A claim stands for all the order lines that may take the same lots."""

    sku: str
    location: str
    """The lines are pinned to this location, unless it is blank."""
    day: date
    """Their units must be good on this day."""
    lot: str = ""
    """They get only units with this code, unless it is blank."""
    order: str = ""
    """An order has claims of its own if one-way aisles part its lots. The others share theirs."""

    def accepts(self, lot: Lot) -> bool:
        """Whether a lot is fresh enough, and has the code that is asked for."""
        return lot.good_until >= self.day and self.lot in ("", lot.code)


Choices = Callable[[Claim], Sequence[Lot]]
"""Such a function gives the lots that a claim may take: by their turn, and then as it prefers them."""


class Change(NamedTuple):
    """A change gives a claim more units of a lot, or fewer if the quantity is negative."""

    claim: Claim
    lot: Lot
    quantity: float


class _Move(NamedTuple):
    claim: Claim
    source: Lot | None
    """The claim gives up units of this lot. The claim that is being served gives up none."""
    target: Lot


class Matching:
    """A matching records which claim holds how much of which lot, and what is spare."""

    def __init__(self, supply: Mapping[Lot, float]) -> None:
        self._spare = dict(supply)
        self._held: dict[Claim, dict[Lot, float]] = defaultdict(dict)
        self._holders: dict[Lot, dict[Claim, None]] = defaultdict(dict)
        self._journal: list[Change] | None = None

    def held_by(self, claim: Claim) -> Mapping[Lot, float]:
        return self._held[claim]

    def take(self, claim: Claim, lot: Lot, quantity: float) -> float:
        """Give a claim up to `quantity` of the spare units of a lot, and return how much it got."""
        taken = min(quantity, self._spare[lot])
        self._change(claim, lot, taken)
        return taken

    def grant(self, claim: Claim, quantity: float, choices: Choices) -> float:
        """Give a claim up to `quantity` more, of the earliest turns that it can have. Return how much it got.

        Other claims give way within their own turns, and change turns only if this one would be short.
        """
        missing = rounded(quantity)
        for _, of_one_turn in groupby(choices(claim), turn_of):
            for lot in of_one_turn:
                if self._spare[lot]:
                    missing = rounded(missing - self.take(claim, lot, missing))
                if not missing:
                    return rounded(quantity)
            if any(map(self._spare.__getitem__, pool := self._pools[lot.pool])):
                missing = self._make_room(claim, missing, _among(pool, choices))
        return rounded(quantity - self._make_room(claim, missing, choices))

    def release(self, claim: Claim, lots: Iterable[Lot]) -> float:
        """Make spare what a claim holds of these lots, and return how much that was."""
        released = 0.0
        for lot in list(lots):
            quantity = self._held[claim][lot]
            self._change(claim, lot, -quantity)
            released += quantity
        return rounded(released)

    @contextmanager
    def trial(self) -> Iterator[list[Change]]:
        """Undo at the end of the block whatever it has changed. The list of changes can be applied later."""
        self._journal = changes = list[Change]()
        yield changes
        self._journal = None
        for claim, lot, quantity in reversed(changes):
            self._change(claim, lot, -quantity)

    def apply(self, changes: Iterable[Change]) -> None:
        for change in changes:
            self._change(*change)

    @cached_property
    def _pools(self) -> Mapping[Lot, set[Lot]]:
        pools: dict[Lot, set[Lot]] = defaultdict(set)
        for lot in self._spare:
            pools[lot.pool].add(lot)
        return pools

    def _make_room(self, claim: Claim, missing: float, choices: Choices) -> float:
        """Move other claims to spare units and give this one theirs. Return how much it still misses."""
        while missing and (moves := self._moves_that_make_room(claim, choices)):
            given_up = (self._held[move.claim][move.source] for move in moves if move.source)
            moved = min(missing, self._spare[moves[-1].target], *given_up)
            for move in moves:
                if move.source:
                    self._change(move.claim, move.source, -moved)
                self._change(move.claim, move.target, moved)
            missing = rounded(missing - moved)
        return missing

    def _moves_that_make_room(self, claim: Claim, choices: Choices) -> tuple[_Move, ...]:
        """The shortest chain in which each claim takes what the next gives up, and the last takes spare."""
        queue: deque[tuple[Claim, Lot | None, tuple[_Move, ...]]] = deque([(claim, None, ())])
        asked, seen = {claim}, set[Lot]()
        while queue:
            mover, source, earlier = queue.popleft()
            for lot in choices(mover):
                if lot in seen:
                    continue
                seen.add(lot)
                moves = (*earlier, _Move(mover, source, lot))
                if self._spare[lot] > 0:
                    return moves
                holders = [holder for holder in reversed(self._holders[lot]) if holder not in asked]
                asked.update(holders)
                queue.extend((holder, lot, moves) for holder in holders)
        return ()

    def _change(self, claim: Claim, lot: Lot, quantity: float) -> None:
        self._spare[lot] = rounded(self._spare[lot] - quantity)
        held = self._held[claim]
        if (units := rounded(held.pop(lot, 0.0) + quantity)) > 0:
            held[lot] = units
            self._holders[lot][claim] = None
        else:
            self._holders[lot].pop(claim, None)
        if self._journal is not None:
            self._journal.append(Change(claim, lot, quantity))


def _among(lots: Container[Lot], choices: Choices) -> Choices:
    return lambda claim: [lot for lot in choices(claim) if lot in lots]
