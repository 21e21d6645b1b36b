"""The geometry of a warehouse as arrays, derived from its tables.

A project that is being edited may be broken, and must still be drawn. Rows that cannot be placed are
therefore left out here, and reported by the checks.
"""

import math
from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import repeat

import numpy as np
from numpy.typing import NDArray

from lanewise.project.memo import memoised
from lanewise.project.project import Project, column_values
from lanewise.project.tables.drawing import Storey
from lanewise.project.tables.warehouse import LOCATIONS, Aisle, Junction, Location
from lanewise.project.wording import natural_key
from lanewise.warehouse.floor_plan.storeys import in_order
from solvers.arrays import Flags, Floats, Ints
from solvers.picking.problem import Layout
from solvers.picking.reach import connected, reachable

NOWHERE = -1
OFFSET_TOLERANCE = 1e-4
"""An offset may miss its aisle by this much, as when a diagonal's length was rounded."""

Points = NDArray[np.complex128]

_PAIRS_AT_ONCE = 100_000
_SIDE_SIGNS = {"left": 1, "right": -1, "": 0}


@dataclass(frozen=True, eq=False)
class Walkways:
    """The junctions, and the aisles that can be placed between them."""

    layout: Layout
    junction_index: dict[str, int]
    """A junction's number in the layout is its index in the table."""
    aisle_index: dict[str, int]
    aisle_codes: tuple[str, ...]
    aisle_rows: Ints
    """Each aisle's index in the table."""
    storeys: tuple[str, ...]
    """The names of the storeys, from the lowest up. There is at least one."""
    junction_storey: Ints

    @cached_property
    def end_storeys(self) -> Ints:
        """The storey at each end of each aisle, shape (aisles, 2)."""
        return self.junction_storey[self.layout.ends]

    @cached_property
    def is_stair(self) -> Flags:
        """An aisle between two storeys is a stair or a lift."""
        return np.asarray(self.end_storeys[:, 0] != self.end_storeys[:, 1])

    def aisles_on(self, storey: int) -> Ints:
        """The numbers of a storey's aisles, without its stairs."""
        return np.flatnonzero((self.end_storeys == storey).all(axis=1))

    def stairs_at(self, storey: int) -> list[tuple[int, int, int]]:
        """List a storey's stairs, each as its aisle, its junction here and the storey that it leads to."""
        return [
            (aisle, int(self.layout.ends[aisle, end]), int(self.end_storeys[aisle, 1 - end]))
            for aisle, end in np.argwhere((self.end_storeys == storey) & self.is_stair[:, None]).tolist()
        ]

    def on(self, storey: int) -> "Walkways":
        """The aisles of one storey, numbered anew. All junctions stay, and keep their numbers."""
        return self if len(self.storeys) == 1 else self._by_storey[storey]

    def storey_of_aid(self, name: str) -> int:
        """The storey of a wall, zone or note. One that names none is on the lowest."""
        if name in self.storeys:
            return self.storeys.index(name)
        return NOWHERE if name else 0

    def snap_on(self, storey: int, points: Floats) -> tuple[Ints, Floats, Ints]:
        """Snap to the aisles of one storey, and give them by their numbers in the whole."""
        aisles, offsets, sides = self.on(storey).snap(points)
        return np.append(self.aisles_on(storey), NOWHERE)[aisles], offsets, sides

    def junctions(self) -> Points:
        """Each junction as x + yi."""
        return np.asarray(self.layout.xy @ (1, 1j))

    def ends(self) -> Points:
        """Both ends of each aisle as x + yi, shape (aisles, 2)."""
        return self.junctions()[self.layout.ends]

    def segments(self) -> Floats:
        """Both ends of each aisle, shape (aisles, 2, 2)."""
        return self.layout.xy[self.layout.ends]

    def points(self, aisles: Ints, offsets: Floats) -> Floats:
        """Where these offsets lie on the plan."""
        ends = self.layout.xy[self.layout.ends[aisles]]
        share = offsets / self.layout.length[aisles]
        return ends[:, 0] + share[:, None] * (ends[:, 1] - ends[:, 0])

    def snap(self, points: Floats) -> tuple[Ints, Floats, Ints]:
        """For each point the nearest aisle, the offset along it, and the side: 1 left, -1 right, 0 on it.

        Of aisles that are equally near, the one with the first code is taken, whatever their rows.
        """
        aisles, sides = np.full(len(points), NOWHERE), np.zeros(len(points), np.int64)
        offsets = np.zeros(len(points))
        if not self.aisle_codes:
            return aisles, offsets, sides
        start, end = self.ends().T
        along, step = np.where(end == start, 1, end - start), max(1, _PAIRS_AT_ONCE // len(start))
        by_code = self._by_code
        for first in range(0, len(points), step):
            batch = slice(first, first + step)
            relative = ((points[batch] @ (1, 1j))[:, None] - start) / along
            share = np.clip(relative.real, 0, end != start)
            gap = np.abs(relative - share) * np.abs(along)
            is_nearest = gap <= gap.min(axis=1, keepdims=True) + 1e-9
            aisles[batch] = nearest = by_code[is_nearest[:, by_code].argmax(axis=1)]
            each = np.arange(len(nearest))
            offsets[batch] = (share[each, nearest] * self.layout.length[nearest]).round(9)
            sides[batch] = np.sign(relative[each, nearest].imag.round(9))
        return aisles, offsets, sides

    @cached_property
    def _by_storey(self) -> list["Walkways"]:
        parts = []
        for own in map(self.aisles_on, range(len(self.storeys))):
            arrays = ("ends", "length", "one_way", "closed", "has_racks")
            layout = replace(self.layout, **{name: getattr(self.layout, name)[own] for name in arrays})
            codes = tuple(self.aisle_codes[aisle] for aisle in own.tolist())
            index, rows = {code: number for number, code in enumerate(codes)}, self.aisle_rows[own]
            parts.append(replace(self, layout=layout, aisle_index=index, aisle_codes=codes, aisle_rows=rows))
        return parts

    @cached_property
    def _by_code(self) -> Ints:
        """The numbers of the aisles, in the natural order of their codes."""
        codes = sorted(sorted(self.aisle_codes), key=natural_key)
        return np.array([self.aisle_index[code] for code in codes], np.int64)


@dataclass(frozen=True, eq=False)
class Floor:
    """The walkways and the locations along them. The arrays have one entry for each row of `locations`."""

    walkways: Walkways
    locations: tuple[Location, ...]
    aisle: Ints
    """`NOWHERE` for a location that cannot be placed."""
    offset: Floats
    side: Ints
    """1 for left, -1 for right, 0 if not given."""

    @cached_property
    def layout(self) -> Layout:
        has_racks = np.zeros(len(self.walkways.aisle_codes), np.bool_)
        has_racks[self.aisle[self.aisle != NOWHERE]] = True
        return replace(self.walkways.layout, has_racks=has_racks)

    @cached_property
    def unfolded(self) -> Layout:
        """The layout for the solvers, with the storeys side by side so that a sweep takes each in turn."""
        if len(self.walkways.storeys) == 1:
            return self.layout
        return replace(
            self.layout, xy=self.layout.xy + np.outer(self.walkways.junction_storey, (self.pitch, 0))
        )

    @cached_property
    def pitch(self) -> float:
        """The distance from one storey to the next in the unfolded layout."""
        return 4 * float(np.ptp(self.layout.xy, axis=0).max()) + 1 if len(self.layout.xy) else 1.0

    @cached_property
    def storey(self) -> Ints:
        """The storey of each location, or `NOWHERE`."""
        return np.append(self.walkways.end_storeys[:, 0], NOWHERE)[self.aisle]

    def on(self, storey: int) -> "Floor":
        """One storey as a floor of its own, on which the locations of the others are nowhere."""
        return self if len(self.walkways.storeys) == 1 else self._by_storey[storey]

    @cached_property
    def _by_storey(self) -> list["Floor"]:
        parts = []
        for storey in range(len(self.walkways.storeys)):
            own, number = self.walkways.aisles_on(storey), np.full(len(self.layout.length) + 1, NOWHERE)
            number[own] = np.arange(len(own))
            parts.append(replace(self, walkways=self.walkways.on(storey), aisle=number[self.aisle]))
        return parts

    @property
    def location_index(self) -> dict[str, int]:
        return _location_index(self.locations)


def floor_of(project: Project) -> Floor:
    return _floor(_walkways(project.junctions, project.aisles, project.floors), project.locations)


def tour_ends(project: Project) -> tuple[int, int] | None:
    """The junctions where tours start and end, if the depots and settings name any."""
    if not project.depots:
        return None
    settings, junctions = project.warehouse_settings, floor_of(project).walkways.junction_index
    depots = dict(project.depots)
    start = settings.start_depot or project.depots[0].depot
    first, last = (junctions.get(depots.get(depot, "")) for depot in (start, settings.end_depot or start))
    return None if first is None or last is None else (first, last)


def reachable_locations(floor: Floor, start: int, end: int) -> Flags:
    """For each location, whether a tour between these junctions can pass it."""
    result = np.zeros(len(floor.locations), np.bool_)
    placed = floor.aisle != NOWHERE
    if placed.any() and connected(floor.layout, start, end):
        result[placed] = reachable(floor.layout, start, end, floor.aisle[placed], floor.offset[placed])
    return result


def aisle_length(aisle: Aisle, start: Junction, end: Junction) -> float:
    """The length of an aisle. The plan cannot tell that of a stair, which is 0 unless it is given."""
    if aisle.length is not None:
        return aisle.length
    return math.hypot(end.x - start.x, end.y - start.y) if start.floor == end.floor else 0.0


@memoised()
def _location_index(locations: tuple[Location, ...]) -> dict[str, int]:
    return dict(zip(column_values(locations, 0), range(len(locations)), strict=True))


@memoised()
def _walkways(
    junctions: tuple[Junction, ...], aisles: tuple[Aisle, ...], floors: tuple[Storey, ...]
) -> Walkways:
    index = {junction.junction: number for number, junction in enumerate(junctions) if junction.junction}
    lengths = {
        aisle: aisle_length(aisle, junctions[index[aisle.start]], junctions[index[aisle.end]])
        for aisle in aisles
        if aisle.aisle and aisle.start in index and aisle.end in index and aisle.start != aisle.end
    }
    placed = [aisle for aisle, length in lengths.items() if length > 0]
    layout = Layout(
        xy=np.array([(junction.x, junction.y) for junction in junctions], np.float64).reshape(-1, 2),
        ends=np.array([(index[aisle.start], index[aisle.end]) for aisle in placed], np.int64).reshape(-1, 2),
        length=np.array([lengths[aisle] for aisle in placed], np.float64),
        one_way=np.array([aisle.one_way for aisle in placed], np.bool_),
        closed=np.array([aisle.closed for aisle in placed], np.bool_),
        has_racks=np.zeros(len(placed), np.bool_),
    )
    codes = tuple(aisle.aisle for aisle in placed)
    row_of = {aisle: row for row, aisle in enumerate(aisles)}
    rows = np.array([row_of[aisle] for aisle in placed], np.int64)
    names = [junction.floor for junction in junctions]
    storeys = in_order(names, (storey.floor for storey in floors))
    number_of = {name: number for number, name in enumerate(storeys)}
    on_storey = np.array([number_of[name] for name in names], np.int64)
    aisle_index = {code: number for number, code in enumerate(codes)}
    return Walkways(layout, index, aisle_index, codes, rows, storeys, on_storey)


@memoised()
def _floor(walkways: Walkways, locations: tuple[Location, ...]) -> Floor:
    codes, offsets, sides = (
        column_values(locations, LOCATIONS.column(name).position) for name in ("aisle", "offset", "side")
    )
    aisle = np.fromiter(map(walkways.aisle_index.get, codes, repeat(NOWHERE)), np.int64, len(codes))
    offset = np.array(offsets, np.float64)
    side = np.fromiter(map(_SIDE_SIGNS.__getitem__, sides), np.int64, len(sides))

    for storey, loose in _loose_rows(walkways, locations, np.flatnonzero(np.isnan(offset))).items():
        positions = np.array([(locations[row].x, locations[row].y) for row in loose], np.float64)
        aisle[loose], offset[loose], snapped_side = walkways.snap_on(storey, positions)
        side[loose] = np.where(side[loose], side[loose], snapped_side)

    length = np.append(walkways.layout.length, np.nan)[aisle]  # NOWHERE finds the last entry.
    aisle[~((offset >= -OFFSET_TOLERANCE) & (offset <= length + OFFSET_TOLERANCE))] = NOWHERE
    return Floor(walkways, locations, aisle, np.clip(offset, 0, length), side)


def _loose_rows(walkways: Walkways, locations: tuple[Location, ...], rows: Ints) -> dict[int, list[int]]:
    """Group those of the rows that are given by x and y by their storey, if that is beyond doubt."""
    storeys, loose = walkways.storeys, defaultdict(list)
    for row in rows.tolist():
        if has_position(location := locations[row]):
            if location.floor in storeys:
                loose[storeys.index(location.floor)].append(row)
            elif len(storeys) == 1 and not (location.floor and storeys[0]):
                loose[0].append(row)
    return loose


def has_position(location: Location) -> bool:
    """Whether the location is placed by x and y rather than by aisle and offset."""
    return not location.aisle and location.offset is None and None not in (location.x, location.y)
