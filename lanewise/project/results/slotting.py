"""Slotting advice: the moves of stock that would shorten the tours."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

from lanewise.project.results.routing import Routing


@dataclass(frozen=True)
class Move:
    """All that lies in `source` goes to `target`."""

    source: str
    target: str
    skus: tuple[str, ...]
    """A blank stands for order lines that name only the location."""
    displaced: tuple[str, ...] = ()
    """The first release kept a swap as one move, in which these SKUs go the other way."""
    saving: float = 0.0
    """On the first move of a round, the round's estimated part of the whole saving."""
    tours: int = 0
    """The number of tours that stop at the source."""
    applied: bool = False
    follows: bool = False
    """Whether it belongs to the round of the move before it."""
    via: str = ""
    """On the last move of a cycle, an empty bin in which its goods can wait. Blank for a trolley."""

    @property
    def locations(self) -> tuple[str, str]:
        return self.source, self.target


Round = tuple[Move, ...]
"""Moves that are made together or not at all. Each goes to the bin that the one before it has left.

The first goes to an empty bin, or in a cycle to the bin of the last.
"""


class CurvePoint(NamedTuple):
    moves: int
    length: float


@dataclass(frozen=True)
class Holdout:
    """The search was run on the earlier orders alone, and its moves were judged on the later ones."""

    earlier_orders: int
    later_orders: int
    first_day: str
    """The ISO date on which the later orders begin, or blank if the history was not cut between days."""
    length: float
    """The walking for the later orders without any move."""
    curve: tuple[CurvePoint, ...]
    """Their walking after the best plan for each of some numbers of moves, up to the number asked for."""

    @property
    def share_saved(self) -> float:
        return self.share_saved_at(self.curve[-1]) if self.curve else 0.0

    def share_saved_at(self, point: CurvePoint) -> float:
        return 1 - point.length / self.length if self.length else 0.0

    def to_dict(self) -> dict[str, Any]:
        return {
            "earlier_orders": self.earlier_orders,
            "later_orders": self.later_orders,
            "first_day": self.first_day or None,
            "length": self.length,
            "share_saved": self.share_saved,
            "curve": [point._asdict() for point in self.curve],
        }


@dataclass(frozen=True)
class Advice:
    moves: tuple[Move, ...]
    """The moves, round by round. The rounds that save most for each move come first."""
    saving: float
    """The walking that all moves together save on the project's orders."""
    length: float
    """The walking for those orders before any move is made."""
    fingerprint: str
    """The fingerprint of the warehouse that the advice was found for, with the applied moves made."""
    holdout: Holdout | None = None
    """What to expect on new orders. Without it, a note says why that is not known."""
    picks: dict[str, int] = field(default_factory=dict)
    """The number of picks at each location that has any, before any move is made."""
    notes: tuple[str, ...] = ()
    plan: Routing | None = None
    """The tours after all the moves. They are kept if routing again might not find as good ones."""

    @cached_property
    def rounds(self) -> tuple[Round, ...]:
        rounds: list[list[Move]] = []
        for move in self._one_way_moves():
            if not (rounds and move.follows):
                rounds.append([])
            rounds[-1].append(move)
        return tuple(map(tuple, rounds))

    @property
    def move_count(self) -> int:
        """A swap counts as two."""
        return sum(map(len, self.rounds))

    def to_dict(self) -> dict[str, Any]:
        return {
            "moves": [
                {"from": move.source, "to": move.target, "skus": list(move.skus), "round": number}
                | ({"via": move.via} if move.via else {})
                for number, moves in enumerate(self.rounds, 1)
                for move in moves
            ],
            "length": self.length,
            "saving": self.saving,
            "holdout": self.holdout.to_dict() if self.holdout else None,
            "notes": list(self.notes),
        }

    def _one_way_moves(self) -> Iterator[Move]:
        for move in self.moves:
            if move.displaced:
                yield replace(move, displaced=())
                yield Move(move.target, move.source, move.displaced, applied=move.applied, follows=True)
            else:
                yield move
