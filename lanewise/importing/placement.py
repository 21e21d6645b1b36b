"""Work out where the aisles run, from the coordinates of bins or from their aisle and bay numbers."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from lanewise.importing.bins import Bin, LayoutChoices
from lanewise.project.wording import natural_key
from solvers.arrays import Floats, Ints

_BACK_TO_BACK = 0.8
"""Rows of racks that are closer than this share of the usual gap have no aisle between them."""
_SAME_ROW = 0.15
"""Bins that are out of line by less than this share of the usual gap stand in one row."""


@dataclass(frozen=True)
class Placement:
    """Parallel aisles. The arrays have one entry for each bin."""

    along: Floats
    across: Floats
    centre: Floats
    """Where the middle of its aisle lies, across."""
    runs_up: bool
    """Whether along is y, and across x."""


def place_by_coordinates(bins: Sequence[Bin], choices: LayoutChoices) -> Placement:
    points = np.array([(each.x, each.y) for each in bins], np.float64) * choices.scale
    members: dict[str, list[int]] = defaultdict(list)
    for index, each in enumerate(bins):
        members[each.aisle].append(index)
    named = [] if "" in members else list(members.values())
    runs_up = _runs_up(points, named) if choices.direction == "detect" else choices.direction == "up"
    across, along = points.T if runs_up else points.T[::-1]
    centre = np.zeros(len(bins)) if named else _centres_between_rows(across)
    for indices in named:
        centre[indices] = (across[indices].min() + across[indices].max()) / 2
    return Placement(along, across, centre, runs_up)


def place_by_numbers(bins: Sequence[Bin], choices: LayoutChoices) -> Placement:
    centre = np.asarray(_ranks([each.aisle for each in bins]) * choices.aisle_spacing, np.float64)
    bays = [each.bay for each in bins]
    numbered = all(bay.isdecimal() and len(bay) < 7 for bay in bays)
    bay = np.array(list(map(int, bays))) if numbered else _ranks(bays) + 1
    if (step := np.gcd.reduce(bay)) > 2:  # Numbered 10, 20, 30, to leave room for more.
        bay //= step
    slot = (bay + 1) // 2 if choices.facing else bay
    side = np.where(bay % 2, -1.0, 1.0) * choices.facing
    along = (slot - slot.min() + 1.5) * choices.bay_width
    return Placement(along, centre + side * choices.aisle_spacing / 3, centre, True)


def _ranks(names: Sequence[str]) -> Ints:
    rank = {name: number for number, name in enumerate(sorted(set(names), key=natural_key))}
    return np.array([rank[name] for name in names], np.int64)


def _runs_up(points: Floats, aisles: Sequence[list[int]]) -> bool:
    """An aisle is longer than it is wide, and its bins are closer together than the rows of racks."""
    if aisles:
        width, height = sum((np.ptp(points[indices], axis=0) for indices in aisles), np.zeros(2))
        return bool(height >= width)
    x_gap, y_gap = _usual_gap(points[:, 0]), _usual_gap(points[:, 1])
    return bool(y_gap and (not x_gap or y_gap <= x_gap))


def _usual_gap(positions: Floats) -> float:
    """The gap between neighbours that is typical by length, so that many tiny ones do not count."""
    gaps = np.sort(np.diff(np.unique(positions)))
    if not len(gaps):
        return 0.0
    gaps = gaps[: max(len(gaps) * 9 // 10, min(len(gaps), 3))]  # The few widest are cross aisles.
    return float(gaps[np.searchsorted(np.cumsum(gaps), gaps.sum() * 2 / 3)])


def _centres_between_rows(across: Floats) -> Floats:
    """Each row of racks faces a wide gap. If no rows stand back to back, they mark the aisles themselves."""
    usual = _usual_gap(across)
    distinct, own = np.unique(across, return_inverse=True)
    row_of = np.cumsum(np.diff(distinct, prepend=distinct[0]) > _SAME_ROW * usual)
    rows = np.bincount(row_of, distinct) / np.bincount(row_of)
    gaps = np.diff(rows)
    is_walkway = gaps >= _BACK_TO_BACK * usual
    if is_walkway.all():
        return np.asarray(rows[row_of[own]])
    misfit = np.where(is_walkway, np.abs(gaps - usual), np.inf)
    before, after = np.append(np.inf, misfit), np.append(misfit, np.inf)
    middles = np.concatenate([[rows[0] - usual / 2], rows[:-1] + gaps / 2, [rows[-1] + usual / 2]])
    faces_after = after < before
    faces_after[-1] = not is_walkway[-1]
    return np.asarray(middles[np.arange(len(rows)) + faces_after][row_of[own]])
