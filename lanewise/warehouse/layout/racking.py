"""Put racks along aisles."""

import math
from collections.abc import Collection, Iterator
from typing import Annotated, NamedTuple

import numpy as np

from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.project.tables.cells import NUMBER, WHOLE
from lanewise.project.tables.schema import Column
from lanewise.project.tables.warehouse import Location
from lanewise.warehouse.floor_plan.clearance import clearance, usual_spacing
from lanewise.warehouse.floor_plan.geometry import Walkways, floor_of
from lanewise.warehouse.layout.geometry import rounded
from lanewise.warehouse.layout.lines import Stretch, straight_lines
from lanewise.warehouse.layout.naming import Bay, Naming, name_aisles, name_bays, one_of
from lanewise.warehouse.layout.patterns import Pattern
from lanewise.warehouse.layout.working_copy import SIDES
from solvers.arrays import Flags, Floats, Ints

MOST_LOCATIONS = 250_000
"""The most locations that are placed in one go. More than this comes from a slip of the finger."""


class Racking(NamedTuple):
    sides: Annotated[
        str, Column("As seen going up the plan, or to the right.", one_of("both", "left", "right"))
    ] = "both"
    bay_width: Annotated[float, Column("Along the aisle.", NUMBER, above=0, is_length=True)] = 2.7
    bays: Annotated[
        int | None,
        Column("On each side of a stretch; blank for as many as fit.", WHOLE, at_least=1, at_most=10_000),
    ] = None
    levels: Annotated[int, Column("Locations in each bay.", WHOLE, at_least=1, at_most=100)] = 3
    end_gap: Annotated[
        float, Column("Left free before each junction.", NUMBER, at_least=0, is_length=True)
    ] = 1.5


def place_racks(project: Project, aisles: Collection[int], racking: Racking, naming: Naming) -> Project:
    """Replace the locations on the chosen sides of these aisles."""
    floor, pattern = floor_of(project), Pattern.parse(naming.pattern)
    aisles = [aisle for aisle in aisles if not floor.walkways.is_stair[aisle]]
    lines, codes = straight_lines(floor.walkways, aisles), floor.walkways.aisle_codes
    sides = {"both": (1, -1), "left": (1,), "right": (-1,)}[racking.sides]
    racked = np.zeros(2 * len(codes) + 2, np.bool_)  # Locations that are nowhere find the last two.
    racked[[2 * aisle + (side * sign < 0) for line in lines for aisle, sign in line for side in sides]] = True
    replaced = racked[2 * floor.aisle + (floor.side < 0)].tolist()
    locations = [location for location, goes in zip(project.locations, replaced, strict=True) if not goes]
    bays = _lay_out(project, lines, racked, racking)

    levels = [pattern.value("level", level) for level in range(racking.levels)]
    names = {}
    for line, held, label, new in name_bays(
        lines, bays, naming, {location.location for location in locations}
    ):
        places = [
            (codes[line[bay.stretch].aisle], bay.offset, SIDES[bay.side], level)
            for bay in held
            for level in levels
        ]
        locations += [Location(code, *place) for code, place in zip(new, places, strict=True)]
        names[label] = line
    return name_aisles(project.with_tables(locations=locations), names, project)


def _lay_out(
    project: Project, lines: list[list[Stretch]], racked: Flags, racking: Racking
) -> list[list[Bay]]:
    """The bays of each line. They face each other, and keep clear of the aisles that cross."""
    walkways = floor_of(project).walkways
    chosen = np.array([stretch.aisle for line in lines for stretch in line], np.int64)
    length, drawn = walkways.layout.length, np.abs(np.diff(walkways.ends()))[:, 0]
    most = racking.bays * len(chosen) if racking.bays else drawn[chosen].sum() / racking.bay_width
    sides = 2 if racking.sides == "both" else 1
    if most * racking.levels * sides > MOST_LOCATIONS:
        raise InputError(f"That makes more than {MOST_LOCATIONS:,} locations. Check the width of a bay.")
    before, after = _room(walkways, chosen, racked)
    low = np.maximum(before, racking.end_gap)
    high = drawn.repeat(2) - np.maximum(after, racking.end_gap)
    bays: list[list[Bay]] = [[] for _ in lines]
    for line, held in zip(lines, bays, strict=True):
        for at, (aisle, sign) in enumerate(line):
            spans = {
                side: (low[run], high[run]) for side in (sign, -sign) if racked[run := 2 * aisle + (side < 0)]
            }
            held += [
                Bay(at, rounded(middle * length[aisle] / drawn[aisle]), side, racking.levels)
                for middle, side in _fill(spans, drawn[aisle], racking)
            ]
        held.sort(key=lambda bay: (bay.stretch, bay.offset * line[bay.stretch].sign))
    if not any(bays):
        raise InputError("No bay fits here. Choose longer aisles, or make the bays or the end gap smaller.")
    return bays


def _room(walkways: Walkways, chosen: Ints, racked: Flags) -> Floats:
    """What must stay free at the from and the to end of each run. Only its own storey is in its way."""
    free = np.zeros((2, 2 * len(walkways.aisle_codes)))
    for storey in np.unique(walkways.end_storeys[chosen]).tolist():
        part, own = walkways.on(storey), walkways.aisles_on(storey)
        runs = (2 * own[:, None] + (0, 1)).ravel()
        spacing = usual_spacing(part, np.searchsorted(own, chosen[np.isin(chosen, own)]))
        room = clearance(part, spacing, racked[runs])
        free[:, runs] = room.before, room.after
    return free


def _fill(
    spans: dict[int, tuple[float, float]], length: float, racking: Racking
) -> Iterator[tuple[float, int]]:
    """The middle and the side of each bay. A given number of bays is made narrow enough to fit."""
    lows, highs = zip(*spans.values(), strict=True)
    slant = max(lows) - (length - min(highs))
    is_even = abs(slant) < 1e-3
    # On the rim of a hall the outer side has more room, but keeps in line with the racks inside.
    is_rim = is_even and (max(lows), min(highs)) in spans.values()
    low, high = (max(lows), min(highs)) if racking.bays or is_rim else (min(lows), max(highs))
    if high <= low:
        return
    count = racking.bays or math.floor((high - low) / racking.bay_width + 1e-6)
    width = min(racking.bay_width, (high - low) / max(count, 1))
    # Where one end is cut off at a slant, the bays start from the other, in line with their neighbours'.
    spare = high - low - count * width
    first = low + spare if slant > 0 else low
    if is_even:
        first = low + spare / 2
    for bay in range(count):
        middle = first + (bay + 0.5) * width
        for side, (begin, end) in spans.items():
            if begin - 1e-4 <= middle - width / 2 and middle + width / 2 <= end + 1e-4:
                yield middle, side
