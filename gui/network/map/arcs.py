"""The curve that a lane is drawn as. It bows to the right, so that the way back has a curve of its own."""

from collections.abc import Iterable

import numpy as np

from lanewise.network.map.geography import LAP
from lanewise.network.map.placement import Placement
from solvers.arrays import Floats

Ends = tuple[str, str]

_BOW = 0.07
"""The height of the curve is this share of its length."""
_PIECES = 14


def is_drawn(placement: Placement, ends: Ends) -> bool:
    """A lane or a trip may name a hub that was never entered, or is gone."""
    return ends[0] in placement.points and ends[1] in placement.points


def chords(placement: Placement, lanes: Iterable[Ends]) -> Floats:
    """Return the ends of each lane, as (lanes, 2, 2). On the map they are the short way apart."""
    points = np.array([[placement.points[hub] for hub in ends] for ends in lanes], float).reshape(-1, 2, 2)
    if placement.on_map:
        points[:, 1, 0] -= LAP * np.round((points[:, 1, 0] - points[:, 0, 0]) / LAP)
    return points


def along(chords: Floats, shares: Floats) -> Floats:
    """Return points of the drawing, as (lanes, points, 2), for shares of the way of (lanes or 1, points)."""
    start, way, share = chords[:, :1], chords[:, 1:] - chords[:, :1], shares[..., None]
    points: Floats = start + share * way + 4 * _BOW * share * (1 - share) * way[..., ::-1] * (1, -1)
    return points


def curves(chords: Floats) -> Floats:
    return along(chords, np.linspace(0, 1, _PIECES + 1)[None])


def distances(lines: Floats, point: Floats) -> Floats:
    """Return the distance from a point to each of some polylines."""
    start, step = lines[:, :-1], np.diff(lines, axis=1)
    share = ((point - start) * step).sum(axis=2) / np.maximum((step**2).sum(axis=2), 1e-30)
    nearest = start + np.clip(share, 0, 1)[..., None] * step
    least: Floats = np.linalg.norm(nearest - point, axis=2).min(axis=1)
    return least
