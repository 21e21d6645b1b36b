"""Add, rename, copy, reorder and delete storeys, and connect them by stairs and lifts."""

from itertools import count

import numpy as np

from lanewise.project import edits
from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.project.tables.drawing import FLOORS, NOTES, WALLS, ZONES, Storey
from lanewise.project.tables.warehouse import AISLES, JUNCTIONS, Aisle
from lanewise.warehouse.floor_plan.geometry import floor_of
from lanewise.warehouse.floor_plan.storeys import UNNAMED, in_order
from lanewise.warehouse.layout import clipboard
from lanewise.warehouse.layout.aisles import add_junction, delete
from lanewise.warehouse.layout.geometry import Motion
from lanewise.warehouse.layout.selection import Selection, everything
from lanewise.warehouse.layout.working_copy import WorkingCopy

Landing = tuple[int, complex]
"""A landing is a storey, and a point on one of its aisles."""


def unused_name(project: Project) -> str:
    """Suggest a name for one more storey, in the style of those that there are."""
    names = floor_of(project).walkways.storeys
    if all(name.isdecimal() for name in names):
        return str(max(map(int, names)) + 1)
    return next(name for number in count(len(names)) if (name := f"Floor {number}") not in names)


def add_storey(project: Project, name: str, above: int) -> Project:
    """Add an empty storey right above another."""
    project = _with_names(project)
    names = [storey.floor for storey in project.floors]
    names.insert(above + 1, _checked(name, names))
    return project.with_tables(floors=map(Storey, names))


def copy_storey(project: Project, storey: int, name: str) -> Project:
    """Add a storey above this one with the same aisles, racks and drawing, but no depots, stairs or stock."""
    project = add_storey(project, name, storey)
    original = everything(project, storey)
    copied = Selection.among({table: original[table] for table in (AISLES, WALLS, ZONES, NOTES)})
    if not copied:
        return project
    return clipboard.paste(project, clipboard.extract(project, copied), Motion(), storey + 1)


def rename_storey(project: Project, storey: int, name: str) -> Project:
    names = list(floor_of(project).walkways.storeys)
    old = names.pop(storey)
    return _renamed(project, storey, _checked(name, names)) if name.strip() != old else project


def lower_storey(project: Project, storey: int) -> Project:
    """Let a storey change places with the one below it. No walk changes."""
    project = _with_names(project)
    floors = list(project.floors)
    floors.insert(max(storey - 1, 0), floors.pop(storey))
    return project.with_tables(floors=floors)


def delete_storey(project: Project, storey: int) -> Project:
    """Delete a storey with all that is on it, and the stairs that lead to it."""
    if len(floor_of(project).walkways.storeys) == 1:
        raise InputError("This is the only floor. To clear it, select everything and delete that.")
    project = _with_names(project)
    walkways, doomed = floor_of(project).walkways, everything(project, storey)
    codes = {project.junctions[row].junction for row in doomed[JUNCTIONS]}
    attached = [row for row, aisle in enumerate(project.aisles) if {aisle.start, aisle.end} & codes]
    project = delete(project, doomed | Selection.of(AISLES, attached))
    name = walkways.storeys[storey]
    project = project.with_tables(junctions=[each for each in project.junctions if each.floor != name])
    return edits.delete_rows(project, FLOORS, [storey])


def add_stair(project: Project, start: Landing, end: Landing, length: float, kind: str = "Stairs") -> Project:
    """Connect two storeys by an aisle that counts as `length`. Its code begins with `kind`."""
    if start[0] == end[0]:
        raise InputError("Stairs lead to another floor. Choose that floor, and then click where they arrive.")
    project, foot = add_junction(project, start[1], start[0])
    project, head = add_junction(project, end[1], end[0])
    code = edits.unused_code(f"{kind} ", {aisle.aisle for aisle in project.aisles})
    return edits.append_rows(project, AISLES, [Aisle(code, foot, head, length)])


def _checked(name: str, others: list[str]) -> str:
    if not (name := name.strip()):
        raise InputError("A floor needs a name.")
    if name.casefold() in {(other or UNNAMED).casefold() for other in others}:
        raise InputError(f'There is a floor "{name}" already.')
    return name


def _with_names(project: Project) -> Project:
    """Name every storey, list them in order, and say of every drawing aid which one it is on."""
    names = floor_of(project).walkways.storeys
    if "" in names:
        name = edits.unused_code(f"{UNNAMED} ", names) if UNNAMED in names else UNNAMED
        return _renamed(project, names.index(""), name)
    return _renamed(project, 0, names[0])


def _renamed(project: Project, storey: int, name: str) -> Project:
    floor = floor_of(project)
    walkways, names = floor.walkways, list(floor.walkways.storeys)
    old, names[storey] = names[storey], name
    if any(location.offset is None for location in project.locations):
        project = WorkingCopy(project).finish()  # Those given by x and y might now snap to another storey.
    for table in (WALLS, ZONES, NOTES):
        column = table.column("floor")
        rows = [
            row
            for row, at in enumerate(project.values(table, column))
            if walkways.storey_of_aid(at) == storey
        ]
        project = edits.set_cells(project, table, [(row, column, name) for row in rows])
    rows = np.flatnonzero(walkways.junction_storey == storey).tolist()
    project = edits.set_cells(project, JUNCTIONS, [(row, JUNCTIONS.column("floor"), name) for row in rows])
    if old:
        project = edits.rename(project, "floor", {old: name})
    return project.with_tables(floors=[Storey(each) for each in in_order((), names) if each])
