"""Draw, split, join, reverse and delete aisles, and place depots."""

from collections.abc import Iterable

import numpy as np

from lanewise.project import edits
from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.project.tables.drawing import PICTURE
from lanewise.project.tables.warehouse import AISLES, DEPOTS, JUNCTIONS, LOCATIONS, Aisle, Depot
from lanewise.warehouse.floor.geometry import floor_of
from lanewise.warehouse.layout.crossings import connect
from lanewise.warehouse.layout.geometry import TOUCHING, Segment, lies_within, tidy
from lanewise.warehouse.layout.selection import AIDS, Selection, stem_of
from lanewise.warehouse.layout.working_copy import NO_SPOTS, WorkingCopy

AISLE, CROSS_AISLE = "Aisle ", "Cross "
"""How the codes of new aisles begin."""


def draw_aisles(project: Project, segments: Iterable[Segment], prefix: str = AISLE) -> Project:
    """Add straight aisles, with a junction wherever they touch or cross another."""
    draft, junctions = WorkingCopy(project), floor_of(project).walkways.junctions()

    def junction_at(point: complex) -> str:
        there = np.flatnonzero(np.abs(junctions - point) < TOUCHING).tolist()
        codes = [code for row in there if (code := project.junctions[row].junction)]
        return codes[0] if codes else draft.add_junction(point)

    rows = [
        draft.add_aisle(Aisle(draft.unused_aisle_code(prefix), junction_at(start), junction_at(end)))
        for start, end in segments
        if abs(end - start) >= 10 * TOUCHING
    ]
    connect(draft, rows)
    return draft.finish()


def add_junction(project: Project, point: complex) -> tuple[Project, str]:
    """The junction at a point. If there is none, the aisle there is split."""
    draft = WorkingCopy(project)
    for code in floor_of(project).walkways.junction_index:
        if abs(draft.point(code) - point) < TOUCHING:
            return project, code
    rows = [row for row in draft.aisles if lies_within(point, draft.segment(row))]
    if not rows:
        raise InputError("There is no aisle here. Click on an aisle or a junction.")
    code = draft.add_junction(point)
    for row in rows:
        draft.split(row, code)
    return draft.finish(), code


def place_depot(project: Project, point: complex) -> Project:
    project, junction = add_junction(project, point)
    if there := [depot.depot for depot in project.depots if depot.junction == junction]:
        raise InputError(f'Depot "{there[0]}" stands here already.')
    code = edits.unused_code("Depot ", {depot.depot for depot in project.depots})
    return edits.append_rows(project, DEPOTS, [Depot(code, junction)])


def reverse_aisles(project: Project, selection: Selection) -> Project:
    draft = WorkingCopy(project)
    for row in selection[AISLES] & draft.aisles.keys():
        draft.reverse(row)
    return draft.finish()


def join_aisles(project: Project, selection: Selection) -> Project:
    """Take out the selected junctions, and those between selected aisles, where an aisle just runs on."""
    draft, chosen = WorkingCopy(project), {project.junctions[row].junction for row in selection[JUNCTIONS]}
    meeting = draft.aisles_by_junction()
    between = [code for code, rows in meeting.items() if code in chosen or selection[AISLES] >= set(rows)]
    joined = [_join(draft, code, meeting) for code in between]
    if not any(joined):
        raise InputError(
            "Nothing can be joined here. Select stretches that run on in a straight line, "
            "are alike in being one-way or closed, and have no other aisle or depot between them."
        )
    return draft.finish()


def delete(project: Project, selection: Selection) -> Project:
    """Aisles take their locations along. An aisle that a deleted one had cut in two is made whole again."""
    draft = WorkingCopy(project)
    draft.drop_locations(selection[LOCATIONS])
    loosened = _remove_aisles(draft, selection[AISLES])
    # A band round an aisle takes its junctions too, which must not pull down the aisles beside it.
    doomed = {project.junctions[row].junction for row in selection[JUNCTIONS]} - loosened
    draft.depots = [
        depot
        for row, depot in enumerate(project.depots)
        if row not in selection[DEPOTS] and depot.junction not in doomed
    ]
    loosened |= {project.depots[row].junction for row in selection[DEPOTS]}
    meeting = draft.aisles_by_junction()
    for code in sorted(doomed & meeting.keys()):
        _join(draft, code, meeting)
    loosened |= _remove_aisles(draft, [row for code in doomed for row in meeting.get(code, ())])
    _tidy_junctions(draft, loosened | doomed)

    edited = draft.finish()
    unplaced = {project.aisles[row] for row in selection[AISLES]} - set(draft.aisles.values())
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


def runs_straight_through(draft: WorkingCopy, junction: str, rows: list[int]) -> bool:
    if len(rows) != 2:
        return False
    before, after = (draft.point(far_end(draft.aisles[row], junction)) for row in rows)
    return lies_within(draft.point(junction), (before, after))


def far_end(aisle: Aisle, junction: str) -> str:
    return aisle.end if aisle.start == junction else aisle.start


def _remove_aisles(draft: WorkingCopy, rows: Iterable[int]) -> set[str]:
    """Returns the junctions at their ends."""
    ends: set[str] = set()
    for row in set(rows) & draft.aisles.keys():
        ends.update((draft.aisles[row].start, draft.aisles[row].end))
        draft.remove_aisle(row)
    return ends


def _tidy_junctions(draft: WorkingCopy, junctions: set[str]) -> None:
    meeting = draft.aisles_by_junction()
    for code in sorted((junctions & meeting.keys()) - {depot.junction for depot in draft.depots}):
        if not meeting[code]:
            draft.remove_junction(code)
        elif len({stem_of(draft.aisles[row].aisle) for row in meeting[code]}) == 1:
            _join(draft, code, meeting)


def _join(draft: WorkingCopy, junction: str, meeting: dict[str, list[int]]) -> bool:
    """Make one aisle of the two at a junction, if nothing is lost by that. Keeps `meeting` up to date."""
    if not runs_straight_through(draft, junction, meeting[junction]):
        return False
    kept, lost = sorted(meeting[junction])
    one, other = draft.aisles[kept], draft.aisles[lost]
    opposed = (one.end == junction) == (other.end == junction)
    if (one.one_way, one.closed) != (other.one_way, other.closed) or (one.one_way and opposed):
        return False
    if any(depot.junction == junction for depot in draft.depots):
        return False
    if opposed:
        draft.reverse(lost)
    first, second = (kept, lost) if one.end == junction else (lost, kept)
    cut, whole = draft.length(first), tidy(draft.length(first) + draft.length(second))
    spots = draft.spots(first) + draft.spots(second).moved(shift=cut)
    draft.aisles[kept] = one._replace(
        start=draft.aisles[first].start,
        end=draft.aisles[second].end,
        length=whole if one.length or other.length else None,
    )
    draft.put(kept, spots)
    draft.put(lost, NO_SPOTS)
    draft.remove_aisle(lost)
    draft.remove_junction(junction)
    beyond = meeting[far_end(other, junction)]
    beyond[beyond.index(lost)] = kept
    del meeting[junction]
    return True
