"""A tour's walk as a line on the plan."""

from collections import defaultdict

import numpy as np

from gui.canvas.viewport import Viewport
from lanewise.project.results.routing import Tour
from lanewise.warehouse.floor_plan.geometry import Walkways
from solvers.arrays import Floats

_MOST_LANES = 3


class WalkLine:
    """The picker keeps to the right, so a walk that doubles back shows both passes."""

    def __init__(self, walkways: Walkways, tour: Tour) -> None:
        legs = [(aisle, start, end) for aisle, start, end in tour.walk if aisle in walkways.aisle_index]
        aisles = np.array([walkways.aisle_index[aisle] for aisle, _, _ in legs], np.int64)
        offsets = np.array([(start, end) for _, start, end in legs], np.float64).reshape(-1, 2)
        self._legs = np.stack([walkways.points(aisles, offsets[:, end]) for end in (0, 1)], axis=1)
        self._walked = np.concatenate([[0.0], np.cumsum(np.abs(offsets[:, 1] - offsets[:, 0]))])
        self._storeys = walkways.end_storeys[aisles]
        is_backwards = offsets[:, 1] < offsets[:, 0]
        self._storeys[is_backwards] = self._storeys[is_backwards, ::-1]
        self._lanes = np.array(_lanes(legs), np.float64)

    @property
    def storeys(self) -> list[int]:
        """The storeys that the walk touches, from the lowest."""
        return list(np.unique(self._storeys).tolist())

    def storey_at(self, distance: float) -> int | None:
        """The storey that the picker is on, which changes halfway along a stair."""
        if not len(self._legs):
            return None
        leg, share = self._place(distance)
        return int(self._storeys[leg, int(share >= 0.5)])

    def segments(self, view: Viewport, gap: float) -> Floats:
        """Each leg in pixels, `gap` to the right of its aisle's middle, cut or stretched to meet the next.

        The legs that are not on the storey on show are NaN, which culling leaves out.
        """
        legs = view.to_screen(self._legs)
        along = legs[:, 1] - legs[:, 0]
        along /= np.maximum(np.hypot(*along.T), 1e-9)[:, None]
        shift = along[:, ::-1] * (-1, 1) * (gap * (1 + 1.2 * self._lanes))[:, None]
        legs += shift[:, None]
        turn = along[:-1, 0] * along[1:, 1] - along[:-1, 1] * along[1:, 0]
        corner = np.flatnonzero(np.abs(turn) > 0.5)
        step = shift[corner + 1] - shift[corner]
        run_on = (step[:, 0] * along[corner + 1, 1] - step[:, 1] * along[corner + 1, 0]) / turn[corner]
        legs[corner, 1] = legs[corner + 1, 0] = legs[corner, 1] + run_on[:, None] * along[corner]
        legs[(self._storeys != view.storey).all(axis=1)] = np.nan
        return legs

    def up_to(self, segments: Floats, distance: float) -> Floats:
        """The points of the line from its start until `distance` is walked. The last is the picker."""
        if not len(segments):
            return np.zeros((0, 2))
        leg, share = self._place(distance)
        start, end = segments[leg]
        return np.concatenate([segments[:leg].reshape(-1, 2), [start, start + share * (end - start)]])

    def _place(self, distance: float) -> tuple[int, float]:
        """The leg that the picker is on, and the share of it that is walked."""
        leg = min(int(np.searchsorted(self._walked, distance, "right")), len(self._legs)) - 1
        length = max(self._walked[leg + 1] - self._walked[leg], 1e-9)
        return leg, min((distance - self._walked[leg]) / length, 1.0)


def _lanes(legs: list[tuple[str, float, float]]) -> list[int]:
    """A stretch walked again in the same direction moves one lane further out."""
    earlier: dict[tuple[str, bool], list[tuple[float, float]]] = defaultdict(list)
    lanes = []
    for aisle, start, end in legs:
        low, high = sorted((start, end))
        passes = earlier[aisle, end > start]
        lanes.append(min(sum(a < high and low < b for a, b in passes), _MOST_LANES - 1))
        passes.append((low, high))
    return lanes
