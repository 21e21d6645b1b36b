"""Build junctions, aisles, locations and a depot around placed bins."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from lanewise.importing.bins import Bin, LayoutChoices
from lanewise.importing.placement import Placement
from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.project.tables.warehouse import Aisle, Depot, Junction, Location, Side
from lanewise.project.wording import natural_key
from lanewise.warehouse.floor_plan.storeys import in_order
from solvers.arrays import Floats, Ints

MOST_JUNCTIONS = 50_000
STAIR_LENGTH = 15.0
"""A list of bins does not tell what the stairs count as, so they start with this."""
_DECIMALS = 6
_CROSSING_GAP = 2.5
"""A gap of this many bays through all the racks is taken for a cross aisle."""
_GROUNDED_SHARE = 0.8
"""If this share of the positions has bins on the lowest level, the others are tunnels through the racks."""
_SIDE_BY_SIGN: dict[float, Side] = {1: "left", 0: "", -1: "right"}


def cross_aisles(bins: Sequence[Bin], along: Floats, choices: LayoutChoices) -> Floats:
    """Return the given positions or else the wide gaps, and add one at each end that has bins beyond."""
    positions = np.unique(along)
    pitch = float(np.quantile(np.diff(positions), 0.5, method="lower")) if len(positions) > 1 else 1.0
    lowest = min({each.level for each in bins}, key=natural_key)
    grounded = np.unique(along[[each.level == lowest for each in bins]])
    filled = grounded if len(grounded) >= _GROUNDED_SHARE * len(positions) else positions
    gaps = np.diff(filled)
    crossings = list(choices.cross_aisles) or (filled[:-1] + gaps / 2)[gaps > _CROSSING_GAP * pitch].tolist()
    margin = 1.5 * (choices.bay_width if bins[0].x is None else pitch)
    if not crossings or min(crossings) > positions[0]:
        crossings.append(positions[0] - margin)
    if len(set(crossings)) == 1 or max(crossings) < positions[-1]:
        crossings.append(positions[-1] + margin)
    return np.unique(np.round(crossings, _DECIMALS))


def with_layout(project: Project, bins: Sequence[Bin], placement: Placement, crossings: Floats) -> Project:
    """Replace the project's layout by one around these bins, with depot and stairs at the first corner."""
    storeys = in_order(each.floor for each in bins)
    number_of = {name: number for number, name in enumerate(storeys)}
    in_building = np.column_stack(
        [[number_of[each.floor] for each in bins], np.round(placement.centre, _DECIMALS)]
    )
    lines, line_of = np.unique(in_building, axis=0, return_inverse=True)
    storey_of, centres, line_of = lines[:, 0].astype(np.int64), lines[:, 1], line_of.ravel()
    floors = [storeys[storey] if len(storeys) > 1 else "" for storey in storey_of.tolist()]
    if len(centres) * len(crossings) > MOST_JUNCTIONS:
        raise InputError(
            f"These bins would need {len(centres):,} aisles and {len(crossings):,} cross aisles. "
            "Check the columns or the pattern."
        )
    stretches = _stretch_names(bins, line_of.tolist(), len(centres), len(crossings) - 1)
    junctions = [
        Junction(
            _junction(line, crossing),
            *((across, along) if placement.runs_up else (along, across)),
            floors[line],
        )
        for line, across in enumerate(centres.tolist())
        for crossing, along in enumerate(crossings.tolist())
    ]
    aisles = [
        Aisle(name, _junction(line, block), _junction(line, block + 1))
        for line, names in enumerate(stretches)
        for block, name in enumerate(names)
    ]
    aisles += _cross_aisles_and_stairs(storey_of, len(crossings))
    block_of = np.clip(np.searchsorted(crossings, placement.along, "right") - 1, 0, len(crossings) - 2)
    offsets = np.round(placement.along - crossings[block_of], _DECIMALS)
    places = zip(line_of.tolist(), block_of.tolist(), offsets.tolist(), _sides(placement), strict=True)
    locations = [
        Location(
            each.location, stretches[line][block], offset, side, each.level, each.pickable, zone=each.area
        )
        for each, (line, block, offset, side) in zip(bins, places, strict=True)
    ]
    depots = [Depot("Depot", _junction(0, 0))]
    return project.with_tables(
        junctions=junctions, aisles=aisles, locations=locations, depots=depots, floors=()
    )


def _cross_aisles_and_stairs(storey_of: Ints, crossings: int) -> Iterator[Aisle]:
    """`storey_of` has the storey of each line of aisles, in ascending order."""
    firsts = np.flatnonzero(np.diff(storey_of, prepend=-1)).tolist()
    for storey, (first, beyond) in enumerate(pairwise([*firsts, len(storey_of)])):
        for crossing in range(crossings):
            names = _pieces(f"Cross {storey * crossings + crossing + 1}", beyond - first - 1)
            for line, name in enumerate(names, first):
                yield Aisle(name, _junction(line, crossing), _junction(line + 1, crossing))
    for number, (below, above) in enumerate(pairwise(firsts), 1):
        yield Aisle(f"Stairs {number}", _junction(below, 0), _junction(above, 0), STAIR_LENGTH)


def _sides(placement: Placement) -> list[Side]:
    leftward = np.round(placement.centre - placement.across, _DECIMALS)
    signs = np.sign(leftward if placement.runs_up else -leftward)
    return [_SIDE_BY_SIGN[sign] for sign in signs.tolist()]


def _junction(line: int, crossing: int) -> str:
    return f"J{line + 1}/{crossing + 1}"


def _stretch_names(bins: Sequence[Bin], line_of: Sequence[int], lines: int, blocks: int) -> list[list[str]]:
    """Name the stretch that each aisle has in each block."""
    own = {line: each.aisle for line, each in zip(line_of, bins, strict=True)}
    named = [_pieces(own[line], blocks) for line in range(lines) if own.get(line)]
    if len({name for names in named for name in names}) == lines * blocks:
        return named
    return [_pieces(str(line + 1), blocks) for line in range(lines)]


def _pieces(aisle: str, count: int) -> list[str]:
    """Name the pieces A, A.2 and A.3, as for an aisle that is drawn, so that the plan labels them A."""
    return [f"{aisle}.{piece + 1}" if piece else aisle for piece in range(count)]
