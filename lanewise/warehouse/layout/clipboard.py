"""Copy a part of a layout, and paste it into any project. A fragment is itself a small project."""

import json
import re
from collections.abc import Collection, Iterator
from itertools import count

import numpy as np

from lanewise.project import edits
from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.project.tables.drawing import NOTES, WALLS, ZONES
from lanewise.project.tables.warehouse import AISLES, DEPOTS, JUNCTIONS, LOCATIONS
from lanewise.project.wording import natural_key
from lanewise.warehouse.floor_plan.geometry import floor_of
from lanewise.warehouse.layout.crossings import connect
from lanewise.warehouse.layout.geometry import Motion
from lanewise.warehouse.layout.moving import move
from lanewise.warehouse.layout.patterns import count_on
from lanewise.warehouse.layout.selection import Selection, everything, stem_of
from lanewise.warehouse.layout.working_copy import WorkingCopy

_COPIED = (JUNCTIONS, AISLES, LOCATIONS, DEPOTS, WALLS, ZONES, NOTES)
_HEAD = re.compile(r"[0-9]{1,9}|[A-Z]{1,4}|[a-z]{1,4}|")


def extract(project: Project, selection: Selection) -> Project:
    """The selected aisles with their junctions and locations, and the depots and drawing aids among them."""
    project = WorkingCopy(project).finish()  # Gives every location its aisle and offset.
    floor, numbers = floor_of(project), selection.aisle_numbers(project)
    numbers = [number for number in numbers if not floor.walkways.is_stair[number]]
    if len(np.unique(floor.walkways.end_storeys[numbers])) > 1:
        raise InputError("These aisles are on several floors. Copy from one floor at a time.")
    aisles = [project.aisles[row] for row in floor.walkways.aisle_rows[numbers].tolist()]
    ends = {end for aisle in aisles for end in (aisle.start, aisle.end)}
    depots = [project.depots[row] for row in sorted(selection[DEPOTS])]
    fragment = Project().with_tables(
        junctions=[junction for junction in project.junctions if junction.junction in ends],
        aisles=aisles,
        locations=[project.locations[row] for row in np.flatnonzero(np.isin(floor.aisle, numbers)).tolist()],
        depots=[depot for depot in depots if depot.junction in ends],
        **{
            table.name: [project.rows(table)[row] for row in sorted(selection[table])]
            for table in (WALLS, ZONES, NOTES)
        },
    )
    if fragment == Project():
        raise InputError("Select aisles, walls, zones or notes first. Locations are copied with their aisle.")
    return _put_on(fragment, "")


def paste(project: Project, fragment: Project, motion: Motion, storey: int = 0) -> Project:
    """Add a fragment, connected to whatever it touches. Only codes that are in use are changed."""
    if motion != Motion():
        fragment = move(fragment, everything(fragment), motion)
    fragment = _put_on(_recoded(fragment, project), floor_of(project).walkways.storeys[storey])
    joined = project.with_tables(
        **{table.name: project.rows(table) + fragment.rows(table) for table in _COPIED}
    )
    working = WorkingCopy(joined)
    new = [row for row in working.aisles if row >= len(project.aisles)]
    connect(working, new, rigid=new)
    return working.finish()


def to_text(fragment: Project) -> str:
    return json.dumps(
        {
            table.name: [
                [column.format(row[column.position]) for column in table.columns]
                for row in fragment.rows(table)
            ]
            for table in _COPIED
        }
    )


def from_text(text: str) -> Project:
    try:
        cells = json.loads(text)
        tables = {
            table.name: [
                table.row_type(*(column.parse(cell) for column, cell in zip(table.columns, row, strict=True)))
                for row in cells[table.name]
            ]
            for table in _COPIED
        }
    except (ValueError, KeyError, TypeError, AttributeError):
        raise InputError(
            "The clipboard holds no part of a layout. Select something on the plan and copy it."
        ) from None
    return Project().with_tables(**tables)


def _put_on(fragment: Project, storey: str) -> Project:
    """Put a fragment on a storey. Its locations are wherever their aisles are, and need not name it."""
    for table in (JUNCTIONS, LOCATIONS, WALLS, ZONES, NOTES):
        column, name = table.column("floor"), "" if table is LOCATIONS else storey
        rows = [row for row, old in enumerate(fragment.values(table, column)) if old != name]
        fragment = edits.set_cells(fragment, table, [(row, column, name) for row in rows])
    return fragment


def _recoded(fragment: Project, project: Project) -> Project:
    """A copy of aisle A with A-01-1 becomes aisle B with B-01-1, if B is the next letter that is free."""
    own, taken = ({row.location for row in each.locations} for each in (fragment, project))
    stems = {stem_of(aisle.aisle) for aisle in project.aisles}
    heads = _new_heads(own, taken, stems)
    renamings = {code: heads[head] + code[len(head) :] for code in own if (head := _head(code)) in heads}
    fragment = edits.rename(fragment, "location", renamings)

    own_stems = list(dict.fromkeys(stem_of(aisle.aisle) for aisle in fragment.aisles))
    lettered = {stem: heads[stem] for stem in own_stems if stem in heads and heads[stem] not in own_stems}
    new_stems = (
        _numbered([stem for stem in own_stems if stem not in lettered], stems | set(lettered.values()))
        | lettered
    )
    renamings = {
        code: new_stems[stem] + code[len(stem) :]
        for code, *_ in fragment.aisles
        if (stem := stem_of(code)) in new_stems
    }
    fragment = edits.rename(fragment, "aisle", renamings)
    for table in (JUNCTIONS, DEPOTS):
        codes, used = (each.values(table, table.columns[0]) for each in (fragment, project))
        fragment = edits.rename(fragment, table.defines, _numbered(codes, set(used)))
    return fragment


def _head(code: str) -> str:
    """The letters or digits that a code begins with."""
    match = _HEAD.match(code)
    return match[0] if match else ""


def _new_heads(own: set[str], taken: set[str], aisles: set[str]) -> dict[str, str]:
    used, heads = set(map(_head, own | taken)) | aisles, {}
    for head in sorted(set(map(_head, own & taken)), key=natural_key):
        heads[head] = next(new for steps in count() if (new := count_on(head or "A", steps)) not in used)
        used.add(heads[head])
    return heads


def _numbered(codes: Collection[str], taken: Collection[str]) -> dict[str, str]:
    """For each of these codes that is taken, the same with a number that is free."""
    used, renamings = {*codes, *taken}, {}
    numbers: dict[str, Iterator[int]] = {}
    for code in codes:
        if code in taken:
            stem = code.rstrip("0123456789")
            if stem == code:
                stem += " "
            candidates = (f"{stem}{number}" for number in numbers.setdefault(stem, count(1)))
            renamings[code] = next(new for new in candidates if new not in used)
            used.add(renamings[code])
    return renamings
