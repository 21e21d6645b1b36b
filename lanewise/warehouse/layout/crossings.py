"""Keep the aisles one network: wherever two touch or cross on one storey, they share a junction."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from itertools import product

import numpy as np

from lanewise.warehouse.layout.geometry import TOUCHING, lies_within, meeting_point, share_along
from lanewise.warehouse.layout.working_copy import NO_LOCATIONS, WorkingCopy
from solvers.arrays import Floats


def connect(working: WorkingCopy, changed: Collection[int], rigid: Collection[int] = ()) -> None:
    """Connect the `changed` aisles to all others. Those in `rigid` moved as one, and have not met anew."""
    stairs = set(filter(working.is_stair, working.aisles)) if working.has_storeys else set()
    changed, apart = set(changed) - stairs, stairs.union(rigid)
    pairs = _close_pairs(working, sorted(changed), [row for row in working.aisles if row not in apart])
    _merge_junctions(working, pairs, changed)
    pairs = [pair for pair in pairs if pair[0] in working.aisles and pair[1] in working.aisles]
    cuts = _cuts(working, pairs)
    landings = {end for row in stairs for end in (working.aisles[row].start, working.aisles[row].end)}
    for row, landing in product(changed & working.aisles.keys(), landings):
        if working.storey(landing) == working.storey(working.aisles[row].start):
            cuts[row].add(landing)
    for row, junctions in cuts.items():
        segment, piece = working.segment(row), row
        for junction in sorted(junctions, key=lambda code: (share_along(working.point(code), segment), code)):
            if lies_within(working.point(junction), working.segment(piece)):
                piece = working.split(piece, junction)
                if row in changed:
                    changed.add(piece)
    _merge_twins(working, changed)


def _close_pairs(working: WorkingCopy, some: list[int], others: list[int]) -> list[tuple[int, int]]:
    """The pairs on one storey whose bounding boxes touch."""
    (low, high), (other_low, other_high) = _boxes(working, some), _boxes(working, others)
    close = np.ones((len(some), len(others)), np.bool_)
    for axis in (0, 1):
        close &= (low[:, axis, None] <= other_high[:, axis]) & (high[:, axis, None] >= other_low[:, axis])
    if working.has_storeys:
        here, there = ([working.storey(working.aisles[row].start) for row in rows] for rows in (some, others))
        close &= np.array(here, np.str_)[:, None] == np.array(there, np.str_)
    pairs = ((some[one], others[other]) for one, other in np.argwhere(close).tolist())
    return [(one, other) for one, other in pairs if one != other]


def _boxes(working: WorkingCopy, rows: list[int]) -> tuple[Floats, Floats]:
    ends = np.array([working.segment(row) for row in rows], np.complex128).view(np.float64).reshape(-1, 2, 2)
    return ends.min(axis=1) - TOUCHING, ends.max(axis=1) + TOUCHING


def _merge_junctions(working: WorkingCopy, pairs: list[tuple[int, int]], changed: set[int]) -> None:
    """Junctions on one point become the oldest of them, unless they are the ends of a lift or the like."""
    ends = {row: (working.aisles[row].start, working.aisles[row].end) for row in changed.union(*pairs)}
    candidates = {pair for one, other in pairs for pair in product(ends[one], ends[other])}
    candidates.update(ends[row] for row in changed)
    lifts = {frozenset(pair) for row, pair in ends.items() if working.aisles[row].length}
    together = [
        (a, b)
        for a, b in sorted(candidates)
        if a != b and abs(working.point(a) - working.point(b)) < TOUCHING and {a, b} not in lifts
    ]
    if not together:
        return
    age = {code: place for place, code in enumerate(working.aisles_by_junction())}
    merged: dict[str, str] = {}

    def survivor(code: str) -> str:
        return survivor(merged[code]) if code in merged else code

    for pair in together:
        older, newer = sorted(map(survivor, pair), key=age.__getitem__)
        if older != newer:
            merged[newer] = older
    for row, aisle in working.aisles.items():
        if aisle.start in merged or aisle.end in merged:
            working.aisles[row] = aisle._replace(start=survivor(aisle.start), end=survivor(aisle.end))
    working.depots = [depot._replace(junction=survivor(depot.junction)) for depot in working.depots]
    for row in [row for row, aisle in working.aisles.items() if aisle.start == aisle.end]:
        working.remove_aisle(row)
    for code in merged:
        working.remove_junction(code)


def _cuts(working: WorkingCopy, pairs: list[tuple[int, int]]) -> dict[int, set[str]]:
    """For each aisle the junctions that lie within it. Crossings get a new one."""
    cuts: dict[int, set[str]] = defaultdict(set)
    crossings = []
    for pair in pairs:
        touches = list(_touches(working, *pair))
        for row, junction in touches:
            cuts[row].add(junction)
        one, other = map(working.segment, pair)
        point = None if touches else meeting_point(one, other)
        if point is not None and lies_within(point, one) and lies_within(point, other):
            crossings.append((point, pair))
    for point, (first, second) in crossings:
        near = (code for code in cuts[first] | cuts[second] if abs(working.point(code) - point) < TOUCHING)
        storey = working.storey(working.aisles[first].start)
        junction = min(near, default="") or working.add_junction(point, storey)
        cuts[first].add(junction)
        cuts[second].add(junction)
    return cuts


def _touches(working: WorkingCopy, one: int, other: int) -> Iterator[tuple[int, str]]:
    for row, visitor in ((one, working.aisles[other]), (other, working.aisles[one])):
        own = working.aisles[row].start, working.aisles[row].end
        for junction in (visitor.start, visitor.end):
            if junction not in own and lies_within(working.point(junction), working.segment(row)):
                yield row, junction


def _merge_twins(working: WorkingCopy, changed: set[int]) -> None:
    """An aisle that has come to lie on another gives that one its locations."""
    between: dict[frozenset[str], int] = {}
    for row in sorted(working.aisles, key=changed.__contains__):
        aisle = working.aisles[row]
        kept = between.setdefault(frozenset((aisle.start, aisle.end)), row)
        if kept == row or row not in changed or abs(working.length(row) / working.length(kept) - 1) > 0.01:
            continue  # With another length it is another way, such as a ramp.
        if aisle.start != working.aisles[kept].start:
            working.reverse(row)
        scale = working.length(kept) / working.length(row)
        working.put(kept, working.spots(kept) + working.spots(row).moved(scale))
        working.put(row, NO_LOCATIONS)
        working.remove_aisle(row)
