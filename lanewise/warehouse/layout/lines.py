"""What a planner calls one aisle: the stretches that run on in a straight line, across the cross aisles."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from lanewise.project.project import Project
from lanewise.warehouse.floor_plan.geometry import Walkways, floor_of
from lanewise.warehouse.floor_plan.racks import racks_of
from lanewise.warehouse.layout.geometry import TOUCHING, Segment, lies_on, meeting_point

_LEAST_BEND = 0.02
"""Stretches that differ by less than this many radians run in one direction."""


class Stretch(NamedTuple):
    aisle: int
    sign: int
    """The sign is 1 if from → to points up the plan, or to the right for a level aisle; otherwise -1."""


def straight_lines(walkways: Walkways, aisles: Iterable[int]) -> list[list[Stretch]]:
    """Join these aisles into lines: direction by direction, from left to right or from the bottom up."""
    ends, junctions = walkways.ends().tolist(), walkways.layout.ends.tolist()
    stretches = []
    for aisle in aisles:
        along = ends[aisle][1] - ends[aisle][0]
        sign = 1 if (along * complex(1, _LEAST_BEND)).imag > 0 else -1
        direction = sign * along / (abs(along) or 1)
        stretches.append(((ends[aisle][sign < 0] * complex(_LEAST_BEND, -1)).real, aisle, sign, direction))

    lines: list[tuple[tuple[float, ...], list[Stretch]]] = []
    arriving: dict[int, list[tuple[complex, list[Stretch]]]] = {}
    for _, aisle, sign, direction in sorted(stretches):
        front, back = junctions[aisle][::sign]
        open_ends = arriving.get(front, [])
        onward = next(
            (at for at, (way, _) in enumerate(open_ends) if abs(way - direction) < _LEAST_BEND), None
        )
        line = [] if onward is None else open_ends.pop(onward)[1]
        if not line:
            lines.append((_reading_order(ends[aisle][sign < 0], direction), line))
        line.append(Stretch(aisle, sign))
        arriving.setdefault(back, []).append((direction, line))
    return [line for _, line in sorted(lines)]


def whole_line(walkways: Walkways, *aisles: int) -> list[int]:
    """These aisles, and all that continue them."""
    level = np.flatnonzero(~walkways.is_stair).tolist()
    lines = ([each.aisle for each in line] for line in straight_lines(walkways, level))
    return [aisle for line in lines if not set(aisles).isdisjoint(line) for aisle in line]


def aisles_crossed(walkways: Walkways, stroke: Segment, storey: int = 0) -> list[int]:
    aisles = walkways.aisles_on(storey)
    return [
        aisle
        for aisle, (start, end) in zip(aisles.tolist(), walkways.ends()[aisles].tolist(), strict=True)
        if (met := meeting_point(stroke, (start, end))) is not None
        and lies_on(met, stroke)
        and lies_on(met, (start, end))
    ]


def cross_aisle_at(project: Project, point: complex, grid: float, storey: int = 0) -> Segment | None:
    """A cross aisle near `point` through the whole block there, between two bays if the block has racks."""
    floor = floor_of(project).on(storey)
    racks, (start, end) = racks_of(floor), floor.walkways.ends().T
    if not len(start):
        return None
    length, directions = np.abs(end - start), np.exp(1j * np.angle(end - start))
    relative = (point - start) / directions
    gaps = np.abs(relative - relative.real.clip(0, length))
    racked_nearby = floor.layout.has_racks & (gaps < 2 * racks.walkway_width)
    aisle = int(np.where(racked_nearby | ~racked_nearby.any(), gaps, np.inf).argmin())
    bays = np.unique(floor.offset[floor.aisle == aisle]) * length[aisle] / floor.layout.length[aisle]
    along = round(relative[aisle].real / grid) * grid if grid else relative[aisle].real
    if grid and len(bays) > 1 and bays[0] < relative[aisle].real < bays[-1]:
        between = (bays[1:] + bays[:-1]) / 2
        along = between[np.abs(between - relative[aisle].real).argmin()]
    if not TOUCHING < along < length[aisle] - TOUCHING or gaps[aisle] > 2 * racks.walkway_width:
        return None

    origin, direction = start[aisle] + along * directions[aisle], directions[aisle]
    near, far = (start - origin) / direction, (end - origin) / direction
    crossed = (np.abs((directions / direction).imag) < 0.1) & (near.real * far.real <= TOUCHING)
    near, far = near[crossed], far[crossed]
    places = np.unique((near.imag + (far - near).imag * near.real / (near - far).real).round(6))
    if len(places) < 2:
        return None
    steps = np.diff(places)
    blocks = np.split(places, np.flatnonzero(steps > 2.5 * np.median(steps)) + 1)
    block = min(blocks, key=lambda each: np.abs(each).min())
    last, first = (complex(origin + 1j * direction * place) for place in (block[0], block[-1]))
    return (first, last) if len(block) > 1 else None


def _reading_order(front: complex, direction: complex) -> tuple[float, ...]:
    turned = front * direction.conjugate()
    is_steep = abs(direction.imag) > 0.5
    return (
        round(abs(direction - 1j), 1),
        round(direction.real, 1),
        round(turned.imag * (-1 if is_steep else 1), 3),
        turned.real,
    )
