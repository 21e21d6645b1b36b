"""Points of the plan are complex numbers, x + yi: adding moves them, and multiplying turns them."""

import cmath
import math
from dataclasses import dataclass
from typing import TypeVar

from lanewise.project.tables.drawing import Wall, Zone
from lanewise.warehouse.floor_plan.geometry import Points

TOUCHING = 1e-4
"""Points closer than this are one point."""

DECIMALS = 6

Segment = tuple[complex, complex]
_Place = TypeVar("_Place", complex, Points)


@dataclass(frozen=True)
class Motion:
    """A turn about a pivot, anticlockwise, and then a shift."""

    shift: complex = 0j
    degrees: float = 0.0
    pivot: complex = 0j

    @property
    def turn(self) -> complex:
        return heading(self.degrees)

    def __call__(self, point: _Place) -> _Place:
        return (point - self.pivot) * self.turn + self.pivot + self.shift


def rounded(value: float) -> float:
    """Round off the noise of floating point, which a planner would see in the tables."""
    return round(float(value), DECIMALS) + 0.0


def xy(point: complex) -> tuple[float, float]:
    return rounded(point.real), rounded(point.imag)


def heading(degrees: float) -> complex:
    return cmath.rect(1, math.radians(degrees))


def bearing(vector: complex) -> float:
    """Return a vector's degrees anticlockwise from the right, from 0 up to 360."""
    return rounded(math.degrees(cmath.phase(vector))) % 360


def share_along(point: complex, segment: Segment) -> float:
    """Where on a segment the point nearest to `point` lies, from 0 to 1."""
    start, end = segment
    return min(max(((point - start) / (end - start)).real, 0.0), 1.0) if end != start else 0.0


def nearest_on(point: complex, segment: Segment) -> complex:
    return segment[0] + share_along(point, segment) * (segment[1] - segment[0])


def lies_on(point: complex, segment: Segment) -> bool:
    return abs(point - nearest_on(point, segment)) < TOUCHING


def lies_within(point: complex, segment: Segment) -> bool:
    """Whether a point is on the segment, and at neither end."""
    return lies_on(point, segment) and min(abs(point - end) for end in segment) >= TOUCHING


def meeting_point(one: Segment, other: Segment) -> complex | None:
    """Where the endless lines through two segments meet, unless they are parallel."""
    if one[0] == one[1]:
        return None
    near, far = (((end - one[0]) / (one[1] - one[0])).imag for end in other)
    return None if abs(near - far) < 1e-9 else other[0] + near / (near - far) * (other[1] - other[0])


def wall_ends(wall: Wall) -> Segment:
    return complex(wall.x1, wall.y1), complex(wall.x2, wall.y2)


def zone_corners(zone: Zone) -> list[complex]:
    """List a zone's corners anticlockwise, from the one that is at the lower left before turning."""
    right, up, middle = (zone.width or 0) / 2, (zone.height or 0) / 2, complex(zone.x, zone.y)
    corners = complex(-right, -up), complex(right, -up), complex(right, up), complex(-right, up)
    return [middle + corner * heading(zone.angle) for corner in corners]
