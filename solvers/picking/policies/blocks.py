"""Find the parallel aisles of a layout, and the blocks they form, from its geometry."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from weakref import WeakKeyDictionary

import numpy as np

from solvers.arrays import Flags, Floats, Ints
from solvers.control import UnsuitableMethodError
from solvers.picking.problem import Layout

_SKEW_WITH_RACKS, _SKEW_WITHOUT = np.radians(15), np.radians(5)
"""How far an aisle may be drawn off the common direction and still count as parallel."""


@dataclass(frozen=True)
class SubAisle:
    """The part of a pick aisle between two neighbouring cross aisles."""

    arcs: tuple[int, ...]
    """Its aisles from front to back: `2 * aisle`, plus 1 where that is against the aisle's own direction."""
    front: int
    back: int
    line: int
    """This number is shared by the sub-aisles that continue one another."""

    def turned(self) -> "SubAisle":
        return replace(self, arcs=tuple(arc ^ 1 for arc in self.arcs[::-1]), front=self.back, back=self.front)


@dataclass(frozen=True, eq=False)
class Blocks:
    sub_aisles: list[list[SubAisle]]
    """The sub-aisles of each block, in order of depth. Dead ends are not among them."""
    depth: Floats
    """Each junction's position in the direction of the pick aisles."""
    across: Floats
    """Each junction's position at right angles to the pick aisles."""


_BLOCKS: WeakKeyDictionary[Layout, Blocks] = WeakKeyDictionary()


def blocks_of(layout: Layout) -> Blocks:
    if layout not in _BLOCKS:
        _BLOCKS[layout] = _find_blocks(layout)
    return _BLOCKS[layout]


def _find_blocks(layout: Layout) -> Blocks:
    position = layout.xy[:, 0] + 1j * layout.xy[:, 1]
    span = position[layout.ends[:, 1]] - position[layout.ends[:, 0]]
    direction = _rack_direction(layout, np.angle(span))
    turned = position * np.exp(-1j * direction)
    skew_allowed = np.where(layout.has_racks, _SKEW_WITH_RACKS, _SKEW_WITHOUT)
    parallel = (_skew(np.angle(span), direction) <= skew_allowed) & (span != 0)
    sub_aisles = list(_sub_aisles(layout, parallel, turned.real))
    _check_one_direction(layout, parallel, sub_aisles)
    return Blocks(_group(layout, sub_aisles, turned.real), turned.real, -turned.imag)


def _skew(angle: Floats, direction: Floats | float) -> Floats:
    """The angle between two lines, from 0 to a right angle."""
    return np.abs((angle - direction + np.pi / 2) % np.pi - np.pi / 2)


def _rack_direction(layout: Layout, angle: Floats) -> float:
    """The direction that the greatest length of racks runs in."""
    weight = layout.length * layout.has_racks
    trials = np.radians(np.arange(180))[:, None]
    near = _skew(angle, trials) <= _SKEW_WITHOUT
    agreeing = near[(near @ weight).argmax()]
    return float(np.angle((weight * np.exp(2j * angle))[agreeing].sum()).round(12) / 2)


def _crossings(layout: Layout, parallel: Flags) -> Flags:
    """The junctions that an open cross aisle meets. A spur that leads to no other aisle is not one."""
    leads_on = ~layout.closed
    while True:
        degree = np.bincount(layout.ends[leads_on].ravel(), minlength=len(layout.xy))
        spur = leads_on & ~parallel & (degree[layout.ends] == 1).any(axis=1)
        if not spur.any():
            return np.bincount(layout.ends[leads_on & ~parallel].ravel(), minlength=len(layout.xy)) > 0
        leads_on = leads_on & ~spur


def _sub_aisles(layout: Layout, parallel: Flags, depth: Floats) -> Iterator[SubAisle]:
    """Follow the parallel aisles from each crossing to the next."""
    onward: dict[int, list[tuple[int, int]]] = defaultdict(list)
    arriving = np.zeros(len(layout.xy), dtype=np.int64)
    for aisle in np.flatnonzero(parallel & ~layout.closed).tolist():
        front, back = sorted(layout.ends[aisle].tolist(), key=lambda junction: depth[junction])
        onward[front].append((2 * aisle + int(front != layout.ends[aisle, 0]), back))
        arriving[back] += 1
    is_end = _crossings(layout, parallel) | (arriving > 1)
    is_end[[junction for junction, ways in onward.items() if len(ways) > 1]] = True

    line_at: dict[int, int] = {}
    for front in sorted(np.flatnonzero(is_end).tolist(), key=lambda junction: depth[junction]):
        for arc, back in onward[front]:
            arcs = [arc]
            while not is_end[back] and onward[back]:
                [(arc, back)] = onward[back]
                arcs.append(arc)
            if is_end[back]:
                line_at[back] = line_at.pop(front, arcs[0])
                yield SubAisle(tuple(arcs), front, back, line_at[back])


def _sizes(layout: Layout, sub_aisles: list[SubAisle]) -> tuple[Floats, Flags]:
    """Each sub-aisle's length, and whether it has racks."""
    parts: list[Ints] = [np.array(sub.arcs) // 2 for sub in sub_aisles]
    lengths = np.array([layout.length[aisles].sum() for aisles in parts])
    return lengths, np.array([layout.has_racks[aisles].any() for aisles in parts], dtype=np.bool_)


def _check_one_direction(layout: Layout, parallel: Flags, sub_aisles: list[SubAisle]) -> None:
    """Racks may stand along cross aisles, but there must be no second set of pick aisles.

    A piece of a cross aisle is short, or at least shorter than the pick aisles at both its ends.
    """
    lengths, has_racks = _sizes(layout, sub_aisles)
    longest_at = np.zeros(len(layout.xy))
    for sub, length in zip(sub_aisles, lengths, strict=True):
        longest_at[[sub.front, sub.back]] = longest_at[[sub.front, sub.back]].clip(min=length)
    usual = lengths[has_racks] if has_racks.any() else layout.length[parallel & layout.has_racks]
    too_long = layout.length > longest_at[layout.ends].min(axis=1).clip(
        min=usual.sum() / max(1, 2 * len(usual))
    )
    if (layout.has_racks & ~parallel & too_long).sum() > 1:
        raise UnsuitableMethodError(
            "This policy needs parallel pick aisles, and here they run in more than one direction."
        )


def _group(layout: Layout, sub_aisles: list[SubAisle], depth: Floats) -> list[list[SubAisle]]:
    """Start a new block at the first sub-aisle that lies behind one of the current block.

    A short piece without racks is a step in a cross aisle, and ends no block.
    """
    lengths, has_racks = _sizes(layout, sub_aisles)
    ends_block = has_racks | (lengths >= lengths[has_racks].sum() / max(1, 2 * has_racks.sum()))
    blocks: list[list[SubAisle]] = []
    limit = -np.inf
    for sub, counts in zip(sub_aisles, ends_block, strict=True):
        if depth[sub.front] >= limit:
            blocks.append([])
            limit = np.inf
        blocks[-1].append(sub)
        if counts:  # Somewhat short of the back, since a drawn cross aisle is seldom quite straight.
            limit = min(limit, 0.25 * depth[sub.front] + 0.75 * depth[sub.back])
    return blocks
