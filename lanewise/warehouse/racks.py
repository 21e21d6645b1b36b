"""Racks, as a plan would show them.

The tables give only points along aisles. The width of a bay and the depth of a rack are inferred from
how far apart those points and those aisles are.
"""

from dataclasses import dataclass

import numpy as np

from lanewise.memo import memoised
from lanewise.warehouse.floor import NOWHERE, Floor
from solvers.arrays import Floats, Ints

_WALKWAY_SHARE = 0.44
_RACK_SHARE = 0.27
"""Of the distance between two aisles, which leaves a narrow gap between racks that stand back to back."""


@dataclass(frozen=True, eq=False)
class Racks:
    """Shapes are arrays of (count, 4, 2): the front corners in the aisle's direction, then the back ones."""

    walkway_width: float
    depth: float
    runs: Floats
    """One for each racked side of an aisle."""
    bays: Floats
    """One for each place along a run; its levels share it."""
    bay_of: Ints
    """For each location its bay, or `NOWHERE`."""

    def centres(self, locations: Ints) -> Floats:
        return np.asarray(self.bays[self.bay_of[locations]].mean(axis=1))

    def locations_in(self, bay: int) -> list[int]:
        return [int(location) for location in np.flatnonzero(self.bay_of == bay)]

    def bay_at(self, x: float, y: float, tolerance: float = 0.0) -> int | None:
        """The bay under a point, or the nearest one within `tolerance`."""
        if not len(self.bays):
            return None
        relative = (x, y) - self.bays[:, 0]
        outside = np.zeros(len(self.bays))
        for edge in (self.bays[:, 1] - self.bays[:, 0], self.bays[:, 3] - self.bays[:, 0]):
            size = np.maximum(np.hypot(*edge.T), 1e-12)
            along = (relative * edge).sum(axis=1) / size
            outside += np.maximum(np.maximum(-along, along - size), 0)
        bay = int(outside.argmin())
        return bay if outside[bay] <= tolerance else None


@memoised()
def racks_of(floor: Floor) -> Racks:
    spacing = _aisle_spacing(floor)
    placed = np.flatnonzero(floor.aisle != NOWHERE)
    run = 2 * floor.aisle[placed] + (
        floor.side[placed] < 0
    )  # With no side given, a bay is drawn on the left.
    order = np.lexsort((floor.offset[placed], run))
    placed, run, offset = placed[order], run[order], floor.offset[placed][order]
    is_new = (np.diff(run, prepend=-1) != 0) | (np.diff(offset, prepend=0) > 1e-9)
    bay_of = np.full(len(floor.aisle), NOWHERE)
    bay_of[placed] = np.cumsum(is_new) - 1
    run, offset = run[is_new], offset[is_new]

    gaps = np.where(np.diff(run) == 0, np.diff(offset), np.inf)
    pitch = (
        min(float(np.median(gaps[np.isfinite(gaps)])), spacing) if np.isfinite(gaps).any() else spacing / 3
    )
    sideless = np.unique(floor.aisle[placed][floor.side[placed] == 0])
    if len(sideless):
        pitch = min(pitch, spacing / 3)  # Probably only some bins are listed, so their distance says little.
    reach = np.minimum(np.concatenate([[np.inf], gaps, [np.inf]]), pitch) / 2
    begin, end = offset - reach[: len(offset)], offset + reach[1 : len(offset) + 1]

    first, last = np.diff(run, prepend=-1) != 0, np.diff(run, append=-1) != 0
    sided = ~np.isin(run[first] // 2, sideless)
    whole = np.concatenate([2 * sideless, 2 * sideless + 1])  # These get a rack along both sides.
    runs = _rectangles(
        floor,
        spacing,
        np.concatenate([run[first][sided], whole]),
        np.concatenate([begin[first][sided], np.zeros(len(whole))]),
        np.concatenate([end[last][sided], floor.layout.length[whole // 2]]),
    )
    bays = _rectangles(floor, spacing, run, begin, end)
    return Racks(_WALKWAY_SHARE * spacing, _RACK_SHARE * spacing, runs, bays, bay_of)


def _rectangles(floor: Floor, spacing: float, run: Ints, begin: Floats, end: Floats) -> Floats:
    aisle = run // 2
    direction = _directions(floor.walkways.segments())[aisle]
    outward = direction[:, ::-1] * (-1, 1) * np.where(run % 2, -spacing, spacing)[:, None]
    front, back = outward * _WALKWAY_SHARE / 2, outward * (_WALKWAY_SHARE / 2 + _RACK_SHARE)
    first, last = floor.walkways.points(aisle, begin), floor.walkways.points(aisle, end)
    return np.stack([first + front, last + front, last + back, first + back], axis=1)


def _directions(segments: Floats) -> Floats:
    along = segments[:, 1] - segments[:, 0]
    return np.asarray(along / np.maximum(np.hypot(*along.T), 1e-12)[:, None])


def _aisle_spacing(floor: Floor) -> float:
    """The usual distance from a pick aisle to the parallel aisle beside it, judged from a sample."""
    segments, racked = floor.walkways.segments(), np.flatnonzero(floor.layout.has_racks)
    if not len(segments):
        return 3.0
    directions, lengths = _directions(segments), np.hypot(*(segments[:, 1] - segments[:, 0]).T)
    sample = racked if len(racked) else np.argsort(-lengths)[: max(1, len(segments) // 3)]
    distances = []
    for aisle in sample[:: max(1, len(sample) // 24)]:
        relative = segments[aisle].mean(axis=0) - segments[:, 0]
        along = (relative * directions).sum(axis=1)
        across = np.abs(relative[:, 0] * directions[:, 1] - relative[:, 1] * directions[:, 0])
        parallel = np.abs(directions @ directions[aisle]) > 0.99
        beside = parallel & (along >= 0) & (along <= lengths) & (across > 1e-6)
        if beside.any():
            distances.append(across[beside].min())
    longest = float(lengths.max()) or 30.0
    return min(float(np.percentile(distances, 25)), longest / 2) if distances else longest / 8
