"""A working copy of the aisles, in which locations go wherever their aisle goes."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import count

import numpy as np

from lanewise.project.project import Project
from lanewise.project.tables.warehouse import LOCATIONS, Aisle, Junction, Location, Side
from lanewise.warehouse.floor_plan.geometry import NOWHERE, floor_of
from lanewise.warehouse.layout.geometry import DECIMALS, Segment, rounded, share_along, xy
from lanewise.warehouse.layout.selection import stem_of
from solvers.arrays import Flags, Floats, Ints

SIDES: dict[int, Side] = {1: "left", -1: "right", 0: ""}


@dataclass(frozen=True, eq=False)
class LocationOffsets:
    """Where some rows of the locations table lie in their aisle."""

    rows: Ints
    offsets: Floats
    sides: Ints

    def moved(self, scale: float = 1.0, shift: float = 0.0) -> "LocationOffsets":
        """A negative scale counts from the other end, from where left is right."""
        return LocationOffsets(
            self.rows, self.offsets * scale + shift, self.sides if scale > 0 else -self.sides
        )

    def where(self, chosen: Flags) -> "LocationOffsets":
        return LocationOffsets(self.rows[chosen], self.offsets[chosen], self.sides[chosen])

    def __add__(self, other: "LocationOffsets") -> "LocationOffsets":
        rows, offsets = np.append(self.rows, other.rows), np.append(self.offsets, other.offsets)
        return LocationOffsets(rows, offsets, np.append(self.sides, other.sides))


NO_LOCATIONS = LocationOffsets(np.zeros(0, np.int64), np.zeros(0), np.zeros(0, np.int64))


class WorkingCopy:
    """Aisles go by their row in the table. Rows that cannot be placed are passed on as they are."""

    def __init__(self, project: Project) -> None:
        self._project, self._floor = project, floor_of(project)
        walkways = self._floor.walkways
        self._junctions = dict(enumerate(project.junctions))
        self._junction_rows = dict(walkways.junction_index)
        self._numbers = {row: number for number, row in enumerate(walkways.aisle_rows.tolist())}
        self.aisles = {row: project.aisles[row] for row in self._numbers}
        self.depots = list(project.depots)
        self._spots: dict[int, LocationOffsets] = {}
        self._dropped: set[int] = set()
        self._aisle_codes = {aisle.aisle for aisle in project.aisles}
        self._new_aisle_rows = count(len(project.aisles))
        self._new_junction_rows = count(len(project.junctions))
        named = {end for aisle in project.aisles for end in (aisle.start, aisle.end)}
        used = self._junction_rows.keys() | named
        self._new_junction_codes = (code for number in count(1) if (code := f"J{number}") not in used)

    def point(self, junction: str) -> complex:
        row = self._junctions[self._junction_rows[junction]]
        return complex(row.x, row.y)

    def storey(self, junction: str) -> str:
        return self._junctions[self._junction_rows[junction]].floor

    def is_stair(self, row: int) -> bool:
        return self.storey(self.aisles[row].start) != self.storey(self.aisles[row].end)

    @cached_property
    def has_storeys(self) -> bool:
        return len(self._floor.walkways.storeys) > 1

    def segment(self, row: int) -> Segment:
        return self.point(self.aisles[row].start), self.point(self.aisles[row].end)

    def drawn_length(self, row: int) -> float:
        start, end = self.segment(row)
        return abs(end - start)

    def length(self, row: int) -> float:
        return self.aisles[row].length or self.drawn_length(row)

    def aisles_by_junction(self) -> dict[str, list[int]]:
        meeting: dict[str, list[int]] = {code: [] for code in self._junction_rows}
        for row, aisle in self.aisles.items():
            meeting[aisle.start].append(row)
            meeting[aisle.end].append(row)
        return meeting

    def spots(self, row: int) -> LocationOffsets:
        if row in self._spots:
            return self._spots[row]
        held = np.flatnonzero(self._floor.aisle == self._numbers[row])
        return LocationOffsets(held, self._floor.offset[held], self._floor.side[held])

    def put(self, row: int, spots: LocationOffsets) -> None:
        """Make these the locations of an aisle."""
        self._spots[row] = spots

    def add_junction(self, point: complex, storey: str) -> str:
        code, row = next(self._new_junction_codes), next(self._new_junction_rows)
        self._junctions[row], self._junction_rows[code] = Junction(code, *xy(point), storey), row
        return code

    def move_junction(self, junction: str, point: complex) -> None:
        self._junctions[self._junction_rows[junction]] = Junction(junction, *xy(point), self.storey(junction))

    def remove_junction(self, junction: str) -> None:
        del self._junctions[self._junction_rows.pop(junction)]

    def add_aisle(self, aisle: Aisle) -> int:
        row = next(self._new_aisle_rows)
        self.aisles[row], self._spots[row] = aisle, NO_LOCATIONS
        self._aisle_codes.add(aisle.aisle)
        return row

    def unused_aisle_code(self, prefix: str, first: int = 1) -> str:
        return next(code for number in count(first) if (code := f"{prefix}{number}") not in self._aisle_codes)

    def remove_aisle(self, row: int) -> None:
        """Remove an aisle, with whatever locations it still has."""
        self._dropped.update(self.spots(row).rows.tolist())
        self._spots.pop(row, None)
        del self.aisles[row]

    def drop_locations(self, rows: Iterable[int]) -> None:
        self._dropped.update(rows)

    def reverse(self, row: int) -> None:
        """Swap an aisle's ends. Its locations stay where they are on the floor."""
        aisle, length = self.aisles[row], self.length(row)
        self.put(row, self.spots(row).moved(-1, length))
        self.aisles[row] = aisle._replace(start=aisle.end, end=aisle.start)

    def split(self, row: int, junction: str) -> int:
        """Cut an aisle at a junction that lies on it. Returns the second piece."""
        aisle, spots = self.aisles[row], self.spots(row)
        cut = share_along(self.point(junction), self.segment(row)) * self.length(row)
        first, second = (None, None) if aisle.length is None else (rounded(cut), rounded(aisle.length - cut))
        code = self.unused_aisle_code(stem_of(aisle.aisle) + ".", first=2)
        self.aisles[row] = aisle._replace(end=junction, length=first)
        piece = self.add_aisle(aisle._replace(aisle=code, start=junction, length=second))
        self.put(row, spots.where(spots.offsets <= cut))
        self.put(piece, spots.where(spots.offsets > cut).moved(shift=-cut))
        return piece

    def finish(self) -> Project:
        project = self._project
        unplaced = {row: aisle for row, aisle in enumerate(project.aisles) if row not in self._numbers}
        return project.with_tables(
            junctions=list(self._junctions.values()),
            aisles=[aisle for _, aisle in sorted((unplaced | self.aisles).items())],
            locations=self._locations(),
            depots=self.depots,
        )

    def _locations(self) -> list[Location]:
        floor, locations, is_loose = self._floor, list(self._project.locations), self._loose()
        pinned = floor.walkways.aisle_rows[np.unique(floor.aisle[is_loose])].tolist()
        for aisle in (self._spots.keys() | pinned) & self.aisles.keys():
            code, spots = self.aisles[aisle].aisle, self.spots(aisle)
            stays = (floor.aisle[spots.rows] == self._numbers.get(aisle, NOWHERE)) & ~is_loose[spots.rows]
            stays &= (floor.offset[spots.rows] == spots.offsets) & (floor.side[spots.rows] == spots.sides)
            spots = spots.where(~stays)
            offsets = (spots.offsets.round(DECIMALS) + 0.0).tolist()
            for row, offset, side in zip(spots.rows.tolist(), offsets, spots.sides.tolist(), strict=True):
                locations[row] = locations[row]._replace(aisle=code, offset=offset, side=SIDES[side])
        if self._dropped:
            return [location for row, location in enumerate(locations) if row not in self._dropped]
        return locations

    def _loose(self) -> Flags:
        """Mark the locations given by x and y.

        They get an aisle and an offset, or they might snap elsewhere.
        """
        offsets = self._project.values(LOCATIONS, LOCATIONS.column("offset"))
        if None not in offsets:
            return np.zeros(len(offsets), np.bool_)
        return np.asarray(np.isnan(np.array(offsets, np.float64)) & (self._floor.aisle != NOWHERE))
