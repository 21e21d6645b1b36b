"""Racks, as a plan would show them.

The tables give only points along aisles. The width of a bay and the depth of a rack are inferred from
how far apart those points and those aisles are. Bays that would stand in another aisle's way are drawn
narrower and moved aside; walks still go by their true offsets.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from lanewise.project.memo import memoised
from lanewise.warehouse.floor_plan.clearance import BACK, FRONT, Clearance, clearance, usual_spacing
from lanewise.warehouse.floor_plan.geometry import NOWHERE, Floor
from solvers.arrays import Flags, Floats, Ints


@dataclass(frozen=True, eq=False)
class Racks:
    """Shapes are arrays of (count, 4, 2): the front corners in the aisle's direction, then the back ones."""

    walkway_width: float
    depth: float
    runs: Floats
    """One shape for each racked side of an aisle."""
    bays: Floats
    """One shape for each place along a run, whose levels share it."""
    bay_of: Ints
    """For each location its bay, or `NOWHERE`."""
    run_of: Ints
    """For each bay its run."""
    aisle_of: Ints
    """For each run its aisle."""

    def centres(self, locations: Ints) -> Floats:
        return np.asarray(self.bays[self.bay_of[locations]].mean(axis=1))

    def locations_in(self, bay: int) -> list[int]:
        by_bay, first = self._by_bay
        return list(by_bay[first[bay] : first[bay + 1]].tolist())

    def bay_at(self, x: float, y: float, tolerance: float = 0.0) -> int | None:
        """The bay under a point, or the nearest one within `tolerance`."""
        near = np.flatnonzero((_outside(self.runs, x, y) <= tolerance + 1e-9)[self.run_of])
        outside = _outside(self.bays[near], x, y)
        return int(near[outside.argmin()]) if outside.min(initial=np.inf) <= tolerance else None

    @cached_property
    def _by_bay(self) -> tuple[Ints, Ints]:
        order = np.argsort(self.bay_of, kind="stable")
        return order, np.searchsorted(self.bay_of[order], np.arange(len(self.bays) + 1))


@memoised(size=8)
def racks_of(floor: Floor) -> Racks:
    """The racks of one storey, as `Floor.on` gives it."""
    spacing = usual_spacing(floor.walkways, np.flatnonzero(floor.layout.has_racks))
    bay_of, run, middle = _find_bays(floor)
    # Where no side is given, probably only some bins are listed. Such aisles get full racks on both sides.
    lacks_sides = np.zeros(len(floor.layout.length), np.bool_)
    lacks_sides[floor.aisle[(floor.side == 0) & (floor.aisle != NOWHERE)]] = True
    lacks_sides = lacks_sides.repeat(2)
    racked = lacks_sides.copy()
    racked[run] = True
    runs = np.flatnonzero(racked)
    run_of = np.searchsorted(runs, run)
    edges = _bay_edges(run, middle, spacing, lacks_sides[run])

    drawn_length = np.abs(np.diff(floor.walkways.ends()))[runs // 2, 0]
    extent = np.where(lacks_sides[runs, None], np.outer(drawn_length, (0, 1)), (np.inf, -np.inf))
    np.minimum.at(extent[:, 0], run_of, edges[:, 0])
    np.maximum.at(extent[:, 1], run_of, edges[:, 1])
    room = clearance(floor.walkways, spacing, racked)
    free = np.stack([room.before[runs], room.after[runs]], axis=1)
    free = np.where(lacks_sides[runs, None], np.maximum(free, FRONT * spacing), free)
    fitted = _fitted(extent, free, drawn_length)
    return Racks(
        walkway_width=2 * FRONT * spacing,
        depth=(BACK - FRONT) * spacing,
        runs=_rectangles(floor, room, runs, fitted),
        bays=_rectangles(floor, room, run, _squeezed(edges, extent[run_of], fitted[run_of])),
        bay_of=bay_of,
        run_of=run_of,
        aisle_of=runs // 2,
    )


def _find_bays(floor: Floor) -> tuple[Ints, Ints, Floats]:
    """Each location's bay; and each bay's run, and its distance on the plan from the aisle's from end."""
    placed = np.flatnonzero(floor.aisle != NOWHERE)
    run = 2 * floor.aisle[placed] + (floor.side[placed] < 0)  # With no side given, it is drawn on the left.
    order = np.lexsort((floor.offset[placed], run))
    placed, run, offset = placed[order], run[order], floor.offset[placed][order]
    is_new = (np.diff(run, prepend=-1) != 0) | (np.diff(offset, prepend=0) > 1e-9)
    bay_of = np.full(len(floor.aisle), NOWHERE)
    bay_of[placed] = np.cumsum(is_new) - 1
    drawn_share = np.abs(np.diff(floor.walkways.ends()))[:, 0] / floor.layout.length
    return bay_of, run[is_new], offset[is_new] * drawn_share[run[is_new] // 2]


def _bay_edges(run: Ints, middle: Floats, spacing: float, lacks_sides: Flags) -> Floats:
    """Where each bay begins and ends. Neighbours meet halfway, unless they are unusually far apart."""
    gaps = np.full(len(run) + 1, np.inf)
    gaps[1:-1] = np.where(np.diff(run) == 0, np.diff(middle), np.inf)
    known = gaps[np.isfinite(gaps)]
    usual = min(float(np.median(known)), spacing) if len(known) else spacing / 3
    least = np.full(run.max(initial=0) + 1, np.inf)
    np.minimum.at(least, run, gaps[1:])
    width = np.where(np.bincount(run)[run] >= 3, np.minimum(least[run], 1.5 * spacing), usual)
    width = np.where(lacks_sides, min(usual, spacing / 3), width)[:, None]
    around = np.stack([gaps[:-1], gaps[1:]], axis=1)
    return np.asarray(middle[:, None] + np.where(around <= 1.3 * width, around, width) * (-0.5, 0.5))


def _fitted(extent: Floats, free: Floats, length: Floats) -> Floats:
    """Each run's extent, cut back to leave its ends free. However tight it is, something is left of it."""
    free = free * np.minimum(1, 0.9 * length / np.maximum(free.sum(axis=1), 1e-12))[:, None]
    low = np.where(free[:, 0] > 0, free[:, 0], -np.inf)
    high = np.where(free[:, 1] > 0, length - free[:, 1], np.inf)
    least = np.minimum((extent[:, 1] - extent[:, 0]) / 2, high - low)
    return np.stack([extent[:, 0].clip(low, high - least), extent[:, 1].clip(low + least, high)], axis=1)


def _squeezed(edges: Floats, extent: Floats, fitted: Floats) -> Floats:
    """Move the ends of each run to where they fit. The bays near an end give way, and the others stay."""
    shift = fitted - extent
    reach = np.minimum(extent[:, 1] - extent[:, 0], 3 * np.abs(shift).sum(axis=1)).clip(min=1e-12)[:, None]
    from_begin, from_end = (edges - extent[:, :1]) / reach, (extent[:, 1:] - edges) / reach
    return np.asarray(edges + shift[:, :1] * (1 - from_begin).clip(0) + shift[:, 1:] * (1 - from_end).clip(0))


def _rectangles(floor: Floor, room: Clearance, run: Ints, edges: Floats) -> Floats:
    start, end = floor.walkways.ends().T
    direction = np.exp(1j * np.angle(end - start))[run // 2, None]
    outward = np.where(run % 2, -1j, 1j) * room.spacing[run]
    corners = edges[:, (0, 1, 1, 0)] + np.outer(outward, (FRONT, FRONT, BACK, BACK))
    points = np.ascontiguousarray(start[run // 2, None] + direction * corners)
    return points.view(np.float64).reshape(-1, 4, 2)


def _outside(shapes: Floats, x: float, y: float) -> Floats:
    """How far a point lies outside each rectangle."""
    relative, outside = (x, y) - shapes[:, 0], np.zeros(len(shapes))
    for edge in (shapes[:, 1] - shapes[:, 0], shapes[:, 3] - shapes[:, 0]):
        size = np.maximum(np.hypot(*edge.T), 1e-12)
        along = (relative * edge).sum(axis=1) / size
        outside += np.maximum(np.maximum(-along, along - size), 0)
    return outside
