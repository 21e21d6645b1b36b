"""Slotting advice: the moves of stock that would shorten the tours."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Move:
    """All that lies in `source` goes to `target`, and whatever lies there goes the other way."""

    source: str
    target: str
    skus: tuple[str, ...]
    displaced: tuple[str, ...]
    """The SKUs in the target, if any. A blank stands for order lines that name only the location."""
    saving: float
    """The walking that is saved if this move alone is made."""
    tours: int
    """The number of tours that the move changes."""
    applied: bool = False

    @property
    def locations(self) -> tuple[str, str]:
        return self.source, self.target


@dataclass(frozen=True)
class Advice:
    moves: tuple[Move, ...]
    """The moves, the greatest saving first. No two share a location."""
    saving: float
    """The walking that is saved if all moves are made."""
    length: float
    """The length of the tours before any move is made."""
    fingerprint: str
    """The fingerprint of the warehouse that the advice was found for, with the applied moves made."""
