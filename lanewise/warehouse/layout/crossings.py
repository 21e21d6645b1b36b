"""Keep the aisles one network: wherever two touch or cross, they share a junction."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from itertools import product

import numpy as np

from lanewise.warehouse.layout.geometry import TOUCHING, lies_within, meeting_point, share_along
from lanewise.warehouse.layout.working_copy import NO_SPOTS, WorkingCopy
from solvers.arrays import Floats


def connect(draft: WorkingCopy, changed: Collection[int], rigid: Collection[int] = ()) -> None:
    """Connect the `changed` aisles to all others. Those in `rigid` moved as one, and have not met anew."""
    changed, rigid = set(changed), set(rigid)
    pairs = _close_pairs(draft, sorted(changed), [row for row in draft.aisles if row not in rigid])
    _merge_junctions(draft, pairs, changed)
    pairs = [pair for pair in pairs if pair[0] in draft.aisles and pair[1] in draft.aisles]
    for row, junctions in _cuts(draft, pairs).items():
        segment, piece = draft.segment(row), row
        for junction in sorted(junctions, key=lambda code: (share_along(draft.point(code), segment), code)):
            if lies_within(draft.point(junction), draft.segment(piece)):
                piece = draft.split(piece, junction)
                if row in changed:
                    changed.add(piece)
    _merge_twins(draft, changed)


def _close_pairs(draft: WorkingCopy, some: list[int], others: list[int]) -> list[tuple[int, int]]:
    """The pairs whose bounding boxes touch."""
    (low, high), (other_low, other_high) = _boxes(draft, some), _boxes(draft, others)
    close = np.ones((len(some), len(others)), np.bool_)
    for axis in (0, 1):
        close &= (low[:, axis, None] <= other_high[:, axis]) & (high[:, axis, None] >= other_low[:, axis])
    pairs = ((some[one], others[other]) for one, other in np.argwhere(close).tolist())
    return [(one, other) for one, other in pairs if one != other]


def _boxes(draft: WorkingCopy, rows: list[int]) -> tuple[Floats, Floats]:
    ends = np.array([draft.segment(row) for row in rows], np.complex128).view(np.float64).reshape(-1, 2, 2)
    return ends.min(axis=1) - TOUCHING, ends.max(axis=1) + TOUCHING


def _merge_junctions(draft: WorkingCopy, pairs: list[tuple[int, int]], changed: set[int]) -> None:
    """Junctions on one point become the oldest of them, unless they are the ends of a lift or the like."""
    ends = {row: (draft.aisles[row].start, draft.aisles[row].end) for row in changed.union(*pairs)}
    candidates = {pair for one, other in pairs for pair in product(ends[one], ends[other])}
    candidates.update(ends[row] for row in changed)
    lifts = {frozenset(pair) for row, pair in ends.items() if draft.aisles[row].length}
    together = [
        (a, b)
        for a, b in sorted(candidates)
        if a != b and abs(draft.point(a) - draft.point(b)) < TOUCHING and {a, b} not in lifts
    ]
    if not together:
        return
    age = {code: place for place, code in enumerate(draft.aisles_by_junction())}
    merged: dict[str, str] = {}

    def survivor(code: str) -> str:
        return survivor(merged[code]) if code in merged else code

    for pair in together:
        older, newer = sorted(map(survivor, pair), key=age.__getitem__)
        if older != newer:
            merged[newer] = older
    for row, aisle in draft.aisles.items():
        if aisle.start in merged or aisle.end in merged:
            draft.aisles[row] = aisle._replace(start=survivor(aisle.start), end=survivor(aisle.end))
    draft.depots = [depot._replace(junction=survivor(depot.junction)) for depot in draft.depots]
    for row in [row for row, aisle in draft.aisles.items() if aisle.start == aisle.end]:
        draft.remove_aisle(row)
    for code in merged:
        draft.remove_junction(code)


def _cuts(draft: WorkingCopy, pairs: list[tuple[int, int]]) -> dict[int, set[str]]:
    """For each aisle the junctions that lie within it. Crossings get a new one."""
    cuts: dict[int, set[str]] = defaultdict(set)
    crossings = []
    for pair in pairs:
        touches = list(_touches(draft, *pair))
        for row, junction in touches:
            cuts[row].add(junction)
        one, other = map(draft.segment, pair)
        point = None if touches else meeting_point(one, other)
        if point is not None and lies_within(point, one) and lies_within(point, other):
            crossings.append((point, pair))
    for point, (first, second) in crossings:
        near = (code for code in cuts[first] | cuts[second] if abs(draft.point(code) - point) < TOUCHING)
        junction = min(near, default="") or draft.add_junction(point)
        cuts[first].add(junction)
        cuts[second].add(junction)
    return cuts


def _touches(draft: WorkingCopy, one: int, other: int) -> Iterator[tuple[int, str]]:
    for row, visitor in ((one, draft.aisles[other]), (other, draft.aisles[one])):
        own = draft.aisles[row].start, draft.aisles[row].end
        for junction in (visitor.start, visitor.end):
            if junction not in own and lies_within(draft.point(junction), draft.segment(row)):
                yield row, junction


def _merge_twins(draft: WorkingCopy, changed: set[int]) -> None:
    """An aisle that has come to lie on another gives that one its locations."""
    between: dict[frozenset[str], int] = {}
    for row in sorted(draft.aisles, key=changed.__contains__):
        aisle = draft.aisles[row]
        kept = between.setdefault(frozenset((aisle.start, aisle.end)), row)
        if kept == row or row not in changed or abs(draft.length(row) / draft.length(kept) - 1) > 0.01:
            continue  # With another length it is another way, such as a ramp.
        if aisle.start != draft.aisles[kept].start:
            draft.reverse(row)
        scale = draft.length(kept) / draft.length(row)
        draft.put(kept, draft.spots(kept) + draft.spots(row).moved(scale))
        draft.put(row, NO_SPOTS)
        draft.remove_aisle(row)
