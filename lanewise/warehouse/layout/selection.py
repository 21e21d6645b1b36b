"""Which rows of which tables are selected."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from lanewise.project.project import Project
from lanewise.project.tables.drawing import NOTES, PICTURE, WALLS, ZONES
from lanewise.project.tables.schema import Table
from lanewise.project.tables.warehouse import AISLES, DEPOTS, JUNCTIONS, LOCATIONS
from lanewise.warehouse.floor_plan.geometry import NOWHERE, floor_of

AIDS = (WALLS, ZONES, NOTES, PICTURE)
SELECTABLE = (AISLES, LOCATIONS, DEPOTS, JUNCTIONS, *AIDS)


@dataclass(frozen=True)
class Selection:
    """An aisle stands for its junctions and its locations too."""

    rows: Mapping[Table, frozenset[int]] = field(default_factory=dict)

    @staticmethod
    def of(table: Table, rows: Iterable[int]) -> "Selection":
        return Selection.among({table: rows})

    @staticmethod
    def among(rows: Mapping[Table, Iterable[int]]) -> "Selection":
        sets = {table: frozenset(rows.get(table, ())) for table in SELECTABLE}
        return Selection({table: chosen for table, chosen in sets.items() if chosen})

    def __getitem__(self, table: Table) -> frozenset[int]:
        return self.rows.get(table, frozenset())

    def __bool__(self) -> bool:
        return bool(self.rows)

    def __or__(self, other: "Selection") -> "Selection":
        return Selection.among({table: self[table] | other[table] for table in SELECTABLE})

    def __sub__(self, other: "Selection") -> "Selection":
        return Selection.among({table: self[table] - other[table] for table in SELECTABLE})

    def covers(self, other: "Selection") -> bool:
        return not other - self

    def toggled(self, other: "Selection") -> "Selection":
        return self - other if self.covers(other) else self | other

    def aisle_numbers(self, project: Project) -> list[int]:
        """The selected aisles that can be placed, as the floor numbers them."""
        rows, chosen = floor_of(project).walkways.aisle_rows.tolist(), self[AISLES]
        return [number for number, row in enumerate(rows) if row in chosen]

    def junction_codes(self, project: Project) -> set[str]:
        """The junctions that move when the selection does."""
        codes = {project.junctions[row].junction for row in self[JUNCTIONS]}
        codes.update(project.depots[row].junction for row in self[DEPOTS])
        for row in self[AISLES]:
            codes.update((project.aisles[row].start, project.aisles[row].end))
        return codes & floor_of(project).walkways.junction_index.keys()

    def carried(self, before: Project, after: Project) -> "Selection":
        """The same things in an edited project, as far as they are still there."""
        return Selection.among(
            {table: _carried(table, rows, before, after) for table, rows in self.rows.items()}
        )


def everything(project: Project, storey: int = 0) -> Selection:
    """Select all that is on one storey, without the stairs to others."""
    walkways = floor_of(project).walkways
    junctions = [row for row, at in enumerate(walkways.junction_storey.tolist()) if at == storey]
    away = {code for code, row in walkways.junction_index.items() if walkways.junction_storey[row] != storey}
    return Selection.among(
        {
            JUNCTIONS: junctions,
            AISLES: [
                row for row, aisle in enumerate(project.aisles) if away.isdisjoint((aisle.start, aisle.end))
            ],
            DEPOTS: [row for row, depot in enumerate(project.depots) if depot.junction not in away],
            **{table: aids_on(project, table, storey) for table in (WALLS, ZONES, NOTES)},
        }
    )


def aids_on(project: Project, table: Table, storey: int) -> dict[int, Any]:
    """The walls, zones or notes of one storey, by their rows."""
    walkways, at = floor_of(project).walkways, table.column("floor").position
    return {
        row: aid for row, aid in enumerate(project.rows(table)) if walkways.storey_of_aid(aid[at]) == storey
    }


def storeys_of(project: Project, selection: Selection) -> set[int]:
    """The storeys on which any of the selection can be seen."""
    floor = floor_of(project)
    walkways = floor.walkways
    junctions = [walkways.junction_index[code] for code in selection.junction_codes(project)]
    storeys = {
        *walkways.junction_storey[junctions].tolist(),
        *floor.storey[list(selection[LOCATIONS])].tolist(),
    }
    for table in (WALLS, ZONES, NOTES):
        names = project.values(table, table.column("floor"))
        storeys.update(walkways.storey_of_aid(names[row]) for row in selection[table])
    return storeys - {NOWHERE}


def added(before: Project, after: Project) -> Selection:
    """What an edit has added, apart from pieces of aisles that it only cut."""
    rows: dict[Table, Iterable[int]] = {
        table: range(len(before.rows(table)), len(after.rows(table))) for table in (*AIDS, DEPOTS)
    }
    known = {stem_of(aisle.aisle) for aisle in before.aisles}
    rows[AISLES] = [row for row, aisle in enumerate(after.aisles) if stem_of(aisle.aisle) not in known]
    return Selection.among(rows)


def stem_of(aisle: str) -> str:
    """The pieces of a split aisle A are called A, A.2, A.3."""
    stem, _, piece = aisle.rpartition(".")
    return stem if stem and piece.isdecimal() else aisle


def _carried(table: Table, rows: frozenset[int], before: Project, after: Project) -> Iterable[int]:
    old, new = before.rows(table), after.rows(table)
    if old is new:
        return rows
    if not table.defines:
        return rows if len(old) == len(new) else [new.index(old[row]) for row in rows if old[row] in new]
    if all(row < len(new) and new[row][0] == old[row][0] for row in rows):
        return rows
    row_of = {entry[0]: row for row, entry in enumerate(new)}
    may_be_renamed = len(old) == len(new)
    return [row_of.get(old[row][0], row) for row in rows if may_be_renamed or old[row][0] in row_of]
