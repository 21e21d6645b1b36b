"""Pull the pointer to junctions, aisles, round angles and the grid."""

from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from lanewise.project.project import Project
from lanewise.project.tables.drawing import WALLS
from lanewise.warehouse.floor_plan.geometry import floor_of
from lanewise.warehouse.layout.geometry import Segment, bearing, heading, meeting_point, nearest_on, wall_ends
from lanewise.warehouse.layout.selection import aids_on
from solvers.arrays import Floats

ANGLE_STEP = 15


class Snap(NamedTuple):
    point: complex
    on_something: bool = False
    """Whether the point lies on a junction, an aisle or the end of a wall."""
    guides: tuple[complex, ...] = ()
    """The points that it is lined up with."""


class Snapper:
    def __init__(self, project: Project, grid: float, moving: Collection[str] = (), storey: int = 0) -> None:
        """Nothing snaps to the junctions in `moving`, nor to their aisles.

        Away from the aisles, the pointer snaps to the junctions of the storey below.
        """
        walkways = floor_of(project).walkways
        still = walkways.junction_storey == storey
        still[[walkways.junction_index[code] for code in moving]] = False
        corners = [end for wall in aids_on(project, WALLS, storey).values() for end in wall_ends(wall)]
        self._points = np.concatenate([walkways.junctions()[still], corners])
        self._aisles = walkways.ends()[still[walkways.layout.ends].all(axis=1)]
        self._below = walkways.junctions()[walkways.junction_storey == storey - 1]
        self._grid = grid

    def snap(
        self, point: complex, reach: float, origin: complex | None = None, keep_angle: bool = False
    ) -> Snap:
        """From an `origin`, a line that is nearly level, upright or diagonal becomes so.

        With `keep_angle`, every line goes to a multiple of `ANGLE_STEP`.
        """
        gaps = np.abs(self._points - point)
        if gaps.min(initial=np.inf) <= reach and not keep_angle:
            return Snap(complex(self._points[gaps.argmin()]), True)
        aisle = self._aisle_near(point, reach)
        gaps = np.abs(self._below - point)
        if gaps.min(initial=np.inf) <= reach and not keep_angle and not aisle:
            return Snap(complex(self._below[gaps.argmin()]))
        if origin is not None:
            step = ANGLE_STEP if keep_angle else 45
            direction = heading(round(bearing(point - origin) / step) * step)
            if keep_angle or abs(((point - origin) / direction).imag) <= reach:
                return self._along(origin, direction, point, reach, aisle)
        free = self._lined_up(point, reach)
        return Snap(nearest_on(free.point, aisle), True) if aisle else free

    def _aisle_near(self, point: complex, reach: float) -> Segment | None:
        start, end = self._aisles.T
        relative = (point - start) / np.exp(1j * np.angle(end - start))
        gaps = np.abs(relative - relative.real.clip(0, np.abs(end - start)))
        if gaps.min(initial=np.inf) > reach:
            return None
        return complex(start[gaps.argmin()]), complex(end[gaps.argmin()])

    def _along(
        self, origin: complex, direction: complex, point: complex, reach: float, aisle: Segment | None
    ) -> Snap:
        met = meeting_point((origin, origin + direction), aisle) if aisle else None
        if met is not None and abs(met - point) <= 2 * reach:
            return Snap(met, True)
        length, abreast = ((point - origin) / direction).real, ((self._points - origin) / direction).real
        if guide := self._guide(np.abs(abreast - length), point, reach):
            return Snap(origin + direction * ((guide[0] - origin) / direction).real, guides=guide)
        return Snap(origin + direction * self._rounded(length))

    def _lined_up(self, point: complex, reach: float) -> Snap:
        above = self._guide(np.abs(self._points.real - point.real), point, reach)
        beside = self._guide(np.abs(self._points.imag - point.imag), point, reach)
        x = above[0].real if above else self._rounded(point.real)
        y = beside[0].imag if beside else self._rounded(point.imag)
        return Snap(complex(x, y), guides=above + beside)

    def _guide(self, misses: Floats, point: complex, reach: float) -> tuple[complex, ...]:
        """The nearest of the points that are missed by least, if that is little enough."""
        if (least := misses.min(initial=np.inf)) > reach / 2:
            return ()
        level = self._points[misses <= least + 1e-9]
        return (complex(level[np.abs(level - point).argmin()]),)

    def _rounded(self, value: float) -> float:
        return round(value / self._grid) * self._grid
