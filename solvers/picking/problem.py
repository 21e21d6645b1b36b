"""What a picking solver is asked, and what it answers. Junctions and aisles are numbered from 0."""

from dataclasses import dataclass
from typing import NamedTuple

from solvers.arrays import Flags, Floats, Ints


@dataclass(frozen=True, eq=False)
class Layout:
    """The walkable graph of a warehouse. Two aisles may join the same junctions; none is a loop."""

    xy: Floats
    """The position of each junction, shape (junctions, 2)."""
    ends: Ints
    """The `from` and `to` junction of each aisle, shape (aisles, 2)."""
    length: Floats
    """The length of each aisle, which is positive and not always the straight line."""
    one_way: Flags
    """A one-way aisle can be walked from `from` to `to` only, with no turning back."""
    closed: Flags
    has_racks: Flags
    """Whether any location lies in the aisle; this tells pick aisles from cross aisles."""

    @property
    def is_directed(self) -> bool:
        """Whether any open aisle is one-way."""
        return bool((self.one_way & ~self.closed).any())


class Pick(NamedTuple):
    """A point to stop at, `offset` from the `from` end of an aisle. Picks may share a point."""

    aisle: int
    offset: float
    pick_class: int | None = None
    """A lower class is picked before a higher one. A pick without a class may come anywhere."""

    @property
    def point(self) -> tuple[int, float]:
        return self.aisle, self.offset


@dataclass(frozen=True, eq=False)
class TourProblem:
    """Walk from junction `start` to junction `end` and collect every pick."""

    layout: Layout
    start: int
    end: int
    picks: tuple[Pick, ...]


class Leg(NamedTuple):
    """A stretch walked along one aisle, from one offset to another."""

    aisle: int
    start: float
    end: float


@dataclass(frozen=True)
class Reduction:
    """What graph reduction leaves of the complete graph on the stops and depots of a pick list."""

    vertices_before: int
    vertices: tuple[tuple[float, float], ...]
    """Where each remaining vertex lies on the floor."""
    edges: tuple[tuple[int, int], ...]

    @property
    def edges_before(self) -> int:
        return self.vertices_before * (self.vertices_before - 1) // 2

    @property
    def share_removed(self) -> float:
        """The share of the edges that the reduction has removed."""
        return 1 - len(self.edges) / self.edges_before if self.edges_before else 0.0


@dataclass(frozen=True)
class Tour:
    sequence: tuple[int, ...]
    """Indices into the problem's picks, in picking order."""
    reached_at: tuple[float, ...]
    """For each entry of `sequence`, the distance walked by then."""
    walk: tuple[Leg, ...]
    length: float
    lower_bound: float | None = None
    """No tour of this problem is shorter."""
    reduction: Reduction | None = None
    """The graph that the tour was sought in, if the method reduces it."""
