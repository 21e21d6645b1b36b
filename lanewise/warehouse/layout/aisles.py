"""Draw, split, join, reverse and delete aisles, and place depots."""

from collections.abc import Iterable

import numpy as np

from lanewise.project import edits
from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.project.tables.drawing import PICTURE
from lanewise.project.tables.warehouse import AISLES, DEPOTS, JUNCTIONS, LOCATIONS, Aisle, Depot
from lanewise.warehouse.floor_plan.geometry import floor_of
from lanewise.warehouse.layout.crossings import connect
from lanewise.warehouse.layout.geometry import TOUCHING, Segment, lies_within, rounded
from lanewise.warehouse.layout.selection import AIDS, Selection, stem_of
from lanewise.warehouse.layout.working_copy import NO_LOCATIONS, WorkingCopy

AISLE, CROSS_AISLE = "Aisle ", "Cross "
"""How the codes of new aisles begin."""


def draw_aisles(
    project: Project, segments: Iterable[Segment], prefix: str = AISLE, storey: int = 0
) -> Project:
    """Add straight aisles, with a junction wherever they touch or cross another."""
    working, walkways = WorkingCopy(project), floor_of(project).walkways
    junctions, is_here = walkways.junctions(), walkways.junction_storey == storey

    def junction_at(point: complex) -> str:
        there = np.flatnonzero(is_here & (np.abs(junctions - point) < TOUCHING)).tolist()
        codes = [code for row in there if (code := project.junctions[row].junction)]
        return codes[0] if codes else working.add_junction(point, walkways.storeys[storey])

    rows = [
        working.add_aisle(Aisle(working.unused_aisle_code(prefix), junction_at(start), junction_at(end)))
        for start, end in segments
        if abs(end - start) >= 10 * TOUCHING
    ]
    connect(working, rows)
    return working.finish()


def add_junction(project: Project, point: complex, storey: int = 0) -> tuple[Project, str]:
    """The junction at a point. If there is none, the aisle there is split."""
    working, walkways = WorkingCopy(project), floor_of(project).walkways
    for code, row in walkways.junction_index.items():
        if walkways.junction_storey[row] == storey and abs(working.point(code) - point) < TOUCHING:
            return project, code
    rows = [
        row for row in walkways.on(storey).aisle_rows.tolist() if lies_within(point, working.segment(row))
    ]
    if not rows:
        raise InputError("There is no aisle here. Click on an aisle or a junction.")
    code = working.add_junction(point, walkways.storeys[storey])
    for row in rows:
        working.split(row, code)
    return working.finish(), code


def place_depot(project: Project, point: complex, storey: int = 0) -> Project:
    project, junction = add_junction(project, point, storey)
    if there := [depot.depot for depot in project.depots if depot.junction == junction]:
        raise InputError(f'Depot "{there[0]}" stands here already.')
    code = edits.unused_code("Depot ", {depot.depot for depot in project.depots})
    return edits.append_rows(project, DEPOTS, [Depot(code, junction)])


def reverse_aisles(project: Project, selection: Selection) -> Project:
    working = WorkingCopy(project)
    for row in selection[AISLES] & working.aisles.keys():
        working.reverse(row)
    return working.finish()


def join_aisles(project: Project, selection: Selection) -> Project:
    """Take out the selected junctions, and those between selected aisles, where an aisle just runs on."""
    working, chosen = WorkingCopy(project), {project.junctions[row].junction for row in selection[JUNCTIONS]}
    meeting = working.aisles_by_junction()
    between = [code for code, rows in meeting.items() if code in chosen or selection[AISLES] >= set(rows)]
    joined = [_join(working, code, meeting) for code in between]
    if not any(joined):
        raise InputError(
            "Nothing can be joined here. Select stretches that run on in a straight line, "
            "are alike in being one-way or closed, and have no other aisle or depot between them."
        )
    return working.finish()


def delete(project: Project, selection: Selection) -> Project:
    """Delete the selection. Aisles take their locations along, and those that they had cut are rejoined."""
    working = WorkingCopy(project)
    working.drop_locations(selection[LOCATIONS])
    loosened = _remove_aisles(working, selection[AISLES])
    # A band round an aisle takes its junctions too, which must not pull down the aisles beside it.
    deleted = {project.junctions[row].junction for row in selection[JUNCTIONS]} - loosened
    working.depots = [
        depot
        for row, depot in enumerate(project.depots)
        if row not in selection[DEPOTS] and depot.junction not in deleted
    ]
    loosened |= {project.depots[row].junction for row in selection[DEPOTS]}
    meeting = working.aisles_by_junction()
    for code in sorted(deleted & meeting.keys()):
        _join(working, code, meeting)
    loosened |= _remove_aisles(working, [row for code in deleted for row in meeting.get(code, ())])
    _tidy_junctions(working, loosened | deleted)

    edited = working.finish()
    unplaced = {project.aisles[row] for row in selection[AISLES]} - set(working.aisles.values())
    edited = edited.with_tables(aisles=[aisle for aisle in edited.aisles if aisle not in unplaced])
    for table in AIDS:
        edited = edits.delete_rows(edited, table, selection[table])
    if selection[PICTURE]:
        edited = edited.with_tables(picture_data=())
    gone = {depot.depot for depot in project.depots} - {depot.depot for depot in edited.depots}
    for name in ("start_depot", "end_depot"):
        if getattr(project.warehouse_settings, name) in gone:
            edited = edits.set_setting(edited, name, "")
    return edited


def runs_straight_through(working: WorkingCopy, junction: str, rows: list[int]) -> bool:
    if len(rows) != 2 or any(map(working.is_stair, rows)):
        return False
    before, after = (working.point(far_end(working.aisles[row], junction)) for row in rows)
    return lies_within(working.point(junction), (before, after))


def far_end(aisle: Aisle, junction: str) -> str:
    return aisle.end if aisle.start == junction else aisle.start


def _remove_aisles(working: WorkingCopy, rows: Iterable[int]) -> set[str]:
    """Remove these aisles, and return the junctions at their ends."""
    ends: set[str] = set()
    for row in set(rows) & working.aisles.keys():
        ends.update((working.aisles[row].start, working.aisles[row].end))
        working.remove_aisle(row)
    return ends


def _tidy_junctions(working: WorkingCopy, junctions: set[str]) -> None:
    meeting = working.aisles_by_junction()
    for code in sorted((junctions & meeting.keys()) - {depot.junction for depot in working.depots}):
        if not meeting[code]:
            working.remove_junction(code)
        elif len({stem_of(working.aisles[row].aisle) for row in meeting[code]}) == 1:
            _join(working, code, meeting)


def _join(working: WorkingCopy, junction: str, meeting: dict[str, list[int]]) -> bool:
    """Make one aisle of the two at a junction, if nothing is lost by that. `meeting` is kept up to date."""
    if not runs_straight_through(working, junction, meeting[junction]):
        return False
    kept, lost = sorted(meeting[junction])
    one, other = working.aisles[kept], working.aisles[lost]
    opposed = (one.end == junction) == (other.end == junction)
    if (one.one_way, one.closed) != (other.one_way, other.closed) or (one.one_way and opposed):
        return False
    if any(depot.junction == junction for depot in working.depots):
        return False
    if opposed:
        working.reverse(lost)
    first, second = (kept, lost) if one.end == junction else (lost, kept)
    cut, whole = working.length(first), rounded(working.length(first) + working.length(second))
    spots = working.spots(first) + working.spots(second).moved(shift=cut)
    working.aisles[kept] = one._replace(
        start=working.aisles[first].start,
        end=working.aisles[second].end,
        length=whole if one.length or other.length else None,
    )
    working.put(kept, spots)
    working.put(lost, NO_LOCATIONS)
    working.remove_aisle(lost)
    working.remove_junction(junction)
    beyond = meeting[far_end(other, junction)]
    beyond[beyond.index(lost)] = kept
    del meeting[junction]
    return True
