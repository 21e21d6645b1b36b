"""Work out where the aisles run, from the coordinates of bins or from their aisle and bay numbers."""

import string
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from lanewise.importing.bin_codes import possible_patterns, split_code
from lanewise.importing.bins import Bin, LayoutChoices
from lanewise.project.wording import natural_key
from solvers.arrays import Floats, Ints

_BACK_TO_BACK = 0.8
"""Rows of racks that are closer than this share of the usual gap have no aisle between them."""
_SAME_ROW = 0.15
"""Bins that are out of line by less than this share of the usual gap stand in one row."""
_SLENDER = 3
"""Bins whose spread is this many times longer than wide stand along an aisle."""


@dataclass(frozen=True)
class Placement:
    """Where bins stand among parallel aisles. The arrays have one entry for each bin."""

    along: Floats
    across: Floats
    centre: Floats
    """This is where the middle of the bin's aisle lies, across."""
    runs_up: bool
    """Whether the aisles run up the plan, so that along is y and across is x."""


def place(bins: Sequence[Bin], choices: LayoutChoices) -> Placement:
    """Place each floor on its own, with the aisles of all running the same way."""
    place_floor = _place_by_numbers if bins[0].x is None else _place_by_coordinates
    floor_of = _ranks([each.floor for each in bins])
    along, across, centre = np.zeros((3, len(bins)))
    for floor in range(floor_of.max() + 1):
        own = np.flatnonzero(floor_of == floor)
        placed = place_floor([bins[index] for index in own.tolist()], choices)
        choices = replace(choices, direction="up" if placed.runs_up else "across")
        along[own], across[own], centre[own] = placed.along, placed.across, placed.centre
    return Placement(along, across, centre, choices.direction == "up")


def _place_by_coordinates(bins: Sequence[Bin], choices: LayoutChoices) -> Placement:
    points = np.array([(each.x, each.y) for each in bins], np.float64) * choices.scale
    members: dict[str, list[int]] = defaultdict(list)
    for index, each in enumerate(bins):
        members[each.aisle].append(index)
    named = [] if "" in members else list(members.values())
    runs_up = (
        _runs_up(points, named or _aisles_in_codes(bins, points))
        if choices.direction == "detect"
        else choices.direction == "up"
    )
    across, along = points.T if runs_up else points.T[::-1]
    centre = np.zeros(len(bins)) if named else _centres_between_rows(across)
    for indices in named:
        centre[indices] = (across[indices].min() + across[indices].max()) / 2
    return Placement(along, across, centre, runs_up)


def _place_by_numbers(bins: Sequence[Bin], choices: LayoutChoices) -> Placement:
    centre = np.asarray(_ranks([each.aisle for each in bins]) * choices.aisle_spacing, np.float64)
    bays = [each.bay for each in bins]
    prefix = bays[0].rstrip(string.digits)  # Bays may be called R01, R02 and so on.
    digits = [bay.removeprefix(prefix) for bay in bays]
    is_numbered = all(each.isdecimal() and len(each) < 7 for each in digits)
    bay = np.array(list(map(int, digits))) if is_numbered else _ranks(bays) + 1
    if (step := np.gcd.reduce(bay)) > 2:  # Numbered 10, 20, 30, to leave room for more.
        bay //= step
    slot = (bay + 1) // 2 if choices.facing else bay
    side = np.where(bay % 2, -1.0, 1.0) if choices.facing else 0.0
    along = (slot - slot.min() + 1.5) * choices.bay_width
    return Placement(along, centre + side * choices.aisle_spacing / 3, centre, True)


def _ranks(names: Sequence[str]) -> Ints:
    rank = {name: number for number, name in enumerate(sorted(set(names), key=natural_key))}
    return np.array([rank[name] for name in names], np.int64)


def _aisles_in_codes(bins: Sequence[Bin], points: Floats) -> list[list[int]]:
    """Group the bins by the aisle in their codes, if those groups clearly all run one way."""
    pattern = possible_patterns([each.location for each in bins])[0]
    members = defaultdict(list)
    for index, each in enumerate(bins):
        if address := split_code(each.location, pattern):
            members[address.floor, address.area, address.aisle].append(index)
    aisles = list(members.values())
    extent = _total_extent(points, aisles)
    return aisles if len(aisles) > 1 and extent.max() > _SLENDER * extent.min() else []


def _total_extent(points: Floats, aisles: Sequence[list[int]]) -> Floats:
    return sum((np.ptp(points[indices], axis=0) for indices in aisles), np.zeros(2))


def _runs_up(points: Floats, aisles: Sequence[list[int]]) -> bool:
    """An aisle is longer than it is wide, and its bins are closer together than the rows of racks."""
    if aisles:
        width, height = _total_extent(points, aisles)
        return bool(height >= width)
    x_gap, y_gap = _usual_gap(points[:, 0]), _usual_gap(points[:, 1])
    return bool(y_gap and (not x_gap or y_gap <= x_gap))


def _usual_gap(positions: Floats) -> float:
    """Find the gap between neighbours that is typical by length, so that many tiny ones do not count."""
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
