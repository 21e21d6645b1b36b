"""Slotting advice: the moves of stock that would shorten the tours."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Move:
    """All that lies in `source` goes to `target`, and whatever lies there goes the other way."""

    source: str
    target: str
    skus: tuple[str, ...]
    displaced: tuple[str, ...]
    """A blank stands for order lines that name only the location. Empty if the target is."""
    saving: float
    """In walking, if this move alone is made."""
    tours: int
    """How many it changes."""
    applied: bool = False

    @property
    def locations(self) -> tuple[str, str]:
        return self.source, self.target


@dataclass(frozen=True)
class Advice:
    moves: tuple[Move, ...]
    """The greatest saving first. No two share a location."""
    saving: float
    """If all are made."""
    length: float
    """Of the tours before any is made."""
    fingerprint: str
    """Of the warehouse that it holds for: the one it was found for, with the moves that are applied."""
