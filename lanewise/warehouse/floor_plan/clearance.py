"""How much room the aisles leave for racks.

A run is one side of an aisle: `2 * aisle` for the left and `2 * aisle + 1` for the right.
"""

from dataclasses import dataclass

import numpy as np

from lanewise.warehouse.floor_plan.geometry import Points, Walkways
from solvers.arrays import Flags, Floats, Ints

FRONT, BACK = 0.22, 0.49
"""Where a rack stands, from the middle of its aisle, as shares of the distance between two aisles."""

_LEAST_TURN = np.radians(8)
"""An aisle that turns off by less than this continues the other."""


@dataclass(frozen=True, eq=False)
class Clearance:
    """The room for racks, with one entry for each run, in the lengths of the plan."""

    spacing: Floats
    """The usual distance between aisles, or less where the next aisle on this side is nearer."""
    before: Floats
    after: Floats
    """What must stay free at the aisle's from and to ends."""


def clearance(walkways: Walkways, spacing: float, racked: Flags) -> Clearance:
    """Work out the room for racks.

    `racked` marks the runs with racks, which share the corners they meet in.
    """
    ends = walkways.ends()
    local = _local_spacing(ends, spacing)
    junction = walkways.layout.ends.ravel()
    angle = np.angle(ends[:, ::-1] - ends).ravel()
    rays, neighbours, turn = _corners(junction, angle)
    # The left of a ray is the run of the same number, since a ray from the to end looks backwards.
    free, tips = np.zeros((len(junction), 2)), ends.ravel()
    for ray, links, is_right in ((rays, neighbours, 0), (neighbours, rays, 1)):
        run, facing = ray ^ is_right, links ^ is_right ^ 1
        depth = np.where(np.cos(turn) > 0, BACK, FRONT) * local[run]
        past_walkway = (FRONT * spacing + depth * np.cos(turn)) / np.sin(turn)
        past_rack = np.where(racked[facing], BACK * local[run] / np.tan(turn / 2), 0)
        free[run, ray % 2] = np.maximum(past_walkway, past_rack)
        # Where the aisle round the corner is short, those at its far end may be in the way too.
        is_short = np.abs(tips[links ^ 1] - tips[links]) * np.sin(turn) < (FRONT + BACK) * spacing
        for at in np.flatnonzero(is_short & racked[run]).tolist():
            link = int(links[at])
            beyond = np.flatnonzero((junction == junction[link ^ 1]) & (np.arange(len(tips)) != link ^ 1))
            frame = (tips[np.stack([beyond, beyond ^ 1], axis=1)] - tips[ray[at]]) / np.exp(
                1j * angle[ray[at]]
            )
            past = _past_walkways(frame.conj() if is_right else frame, spacing)
            free[run[at], ray[at] % 2] = max(free[run[at], ray[at] % 2], past)
    return Clearance(local, free[:, 0], free[:, 1])


def _corners(junction: Ints, angle: Floats) -> tuple[Ints, Ints, Floats]:
    """Each aisle is two rays, one from each end. A corner is a ray, the next on its left, and their angle."""
    rays = np.lexsort((angle, junction))
    first = np.searchsorted(junction[rays], junction[rays])
    size = np.bincount(junction)[junction[rays]]
    onward = np.arange(1, len(rays) + 1)
    neighbours = rays[np.where(onward < first + size, onward, first)]
    turn = (angle[neighbours] - angle[rays]) % (2 * np.pi)
    is_corner = (turn > _LEAST_TURN) & (turn < np.pi - _LEAST_TURN)
    return rays[is_corner], neighbours[is_corner], turn[is_corner]


def _past_walkways(segments: Points, spacing: float) -> float:
    """Where a rack on the left of the x axis is clear of these walkways, which begin near its corner."""
    past = 0.0
    for start, end in segments.tolist():
        if abs((along := end - start).imag) > 0.2 * abs(along):
            shares = np.clip((np.array([FRONT, BACK]) * spacing - start.imag) / along.imag, 0, 1)
            past = max(past, (start + shares * along).real.max() + FRONT * spacing * abs(along / along.imag))
    return past


def usual_spacing(walkways: Walkways, pick_aisles: Ints) -> float:
    """The usual distance from a pick aisle to the parallel aisle beside it, judged from a sample."""
    if not walkways.aisle_codes:
        return 3.0
    start, end = walkways.ends().T
    lengths, directions = np.abs(end - start), np.exp(1j * np.angle(end - start))
    sample = pick_aisles if len(pick_aisles) else np.argsort(-lengths)[: max(1, len(start) // 3)]
    distances = []
    for aisle in sample[:: max(1, len(sample) // 24)]:
        relative = ((start[aisle] + end[aisle]) / 2 - start) / directions
        parallel = np.abs((directions / directions[aisle]).real) > 0.99
        beside = parallel & (relative.real >= 0) & (relative.real <= lengths) & (np.abs(relative.imag) > 1e-3)
        if beside.any():
            distances.append(np.abs(relative.imag[beside]).min())
    longest = float(lengths.max()) or 30.0
    return min(float(np.percentile(distances, 25)), longest / 2) if distances else longest / 8


def _local_spacing(ends: Points, spacing: float) -> Floats:
    local = np.full(2 * len(ends), spacing)
    along = ends[:, 1] - ends[:, 0]
    bearings = np.round(np.angle(along, deg=True), 1) % 180
    distinct, counts = np.unique(bearings, return_counts=True)
    for bearing in distinct[counts > 1]:
        aisles, direction = np.flatnonzero(bearings == bearing), np.exp(1j * np.radians(bearing))
        turned = ends[aisles] / direction
        across, low, high = turned.imag.mean(axis=1), turned.real.min(axis=1), turned.real.max(axis=1)
        left = 2 * aisles + ((along[aisles] / direction).real < 0)
        order = np.argsort(across)
        nearest, furthest = (
            np.searchsorted(across[order], across + share * spacing) for share in (0.1, 0.97)
        )
        for one in np.flatnonzero(furthest > nearest).tolist():
            others = order[nearest[one] : furthest[one]]
            others = others[np.minimum(high[others], high[one]) - np.maximum(low[others], low[one]) > 1e-3]
            gaps = across[others] - across[one]
            local[left[one]] = gaps.min(initial=local[left[one]])
            local[left[others] ^ 1] = np.minimum(local[left[others] ^ 1], gaps)
    return local
