"""What can be typed in for each kind of thing on the plan. Locations go along where an aisle changes."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from lanewise.project import edits
from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.project.tables.cells import NUMBER
from lanewise.project.tables.drawing import NOTES, PICTURE, WALLS, ZONES
from lanewise.project.tables.schema import Column, Table
from lanewise.project.tables.warehouse import AISLES, DEPOTS, JUNCTIONS, LOCATIONS
from lanewise.warehouse.floor_plan.geometry import floor_of
from lanewise.warehouse.layout.geometry import bearing
from lanewise.warehouse.layout.moving import move_junctions, reshape_aisles, set_walking_length
from lanewise.warehouse.layout.selection import Selection


@dataclass(frozen=True)
class Property:
    column: Column
    read: Callable[[Project, list[int]], set[Any]]
    """The values that these rows have."""
    write: Callable[[Project, list[int], Any], Project]
    is_unique: bool = False


def _cell(table: Table, name: str) -> Property:
    column = table.column(name)
    is_code = bool(table.defines) and column.position == 0

    def read(project: Project, rows: list[int]) -> set[Any]:
        return set(map(project.values(table, column).__getitem__, rows))

    def write(project: Project, rows: list[int], value: Any) -> Project:
        if is_code and value not in read(project, rows) and value in project.values(table, column):
            raise InputError(f'Another {name} has the code "{value}" already.')
        return edits.set_cells(project, table, [(row, column, value) for row in rows])

    return Property(replace(column, name="code") if is_code else column, read, write, is_code)


def _cells(table: Table, *names: str) -> tuple[Property, ...]:
    return tuple(
        _cell(table, name)
        for name in names or [column.name for column in table.columns if column.name != "floor"]
    )


def _position(axis: str) -> Property:
    def write(project: Project, rows: list[int], value: Any) -> Project:
        moved = (project.junctions[row]._replace(**{axis: value}) for row in rows)
        return move_junctions(
            project, {each.junction: complex(each.x, each.y) for each in moved if each.junction}
        )

    return replace(_cell(JUNCTIONS, axis), write=write)


def _spans(project: Project, rows: list[int]) -> list[complex]:
    ends = floor_of(project).walkways.ends()[Selection.of(AISLES, rows).aisle_numbers(project)]
    return [end - start for start, end in ends.tolist()]


_LENGTH = Property(
    Column(
        "On the plan. Changing it moves the to end.", NUMBER, True, above=0, is_length=True, name="length"
    ),
    lambda project, rows: {round(abs(span), 4) for span in _spans(project, rows)},
    lambda project, rows, value: reshape_aisles(project, Selection.of(AISLES, rows), length=value),
)
_ANGLE = Property(
    Column("From → to, in degrees: 0 is to the right and 90 is up.", NUMBER, True, name="angle"),
    lambda project, rows: {round(bearing(span), 3) for span in _spans(project, rows)},
    lambda project, rows, value: reshape_aisles(project, Selection.of(AISLES, rows), degrees=value),
)
_WALKED = Property(
    replace(
        AISLES.column("length"), name="counts_as", help="For a ramp, stairs or a lift; blank for its length."
    ),
    _cell(AISLES, "length").read,
    lambda project, rows, value: set_walking_length(project, Selection.of(AISLES, rows), value),
)

PROPERTIES: dict[Table, tuple[Property, ...]] = {
    AISLES: (_cell(AISLES, "aisle"), _LENGTH, _ANGLE, _WALKED, *_cells(AISLES, "one_way", "closed")),
    LOCATIONS: _cells(
        LOCATIONS, "location", "aisle", "offset", "side", "level", "pickable", "priority", "zone"
    ),
    DEPOTS: _cells(DEPOTS, "depot"),
    JUNCTIONS: (_cell(JUNCTIONS, "junction"), _position("x"), _position("y")),
    **{table: _cells(table) for table in (WALLS, ZONES, NOTES, PICTURE)},
}
