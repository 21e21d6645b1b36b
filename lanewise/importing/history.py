"""Import dated shipments that span weeks. Every row counts, whatever it is called."""

from collections import Counter
from collections.abc import Iterator, Sequence

from lanewise.files.tables.table_reader import ReadTable
from lanewise.network.history.rows import dated, fault_of, is_history
from lanewise.network.history.typical import unfolded
from lanewise.network.map.readings import read as read_place
from lanewise.project import wording
from lanewise.project.problems import Problem
from lanewise.project.project import Project
from lanewise.project.tables.network import SHIPMENTS, Shipment

_ENDS = "origin", "destination"


def with_history(project: Project, read: ReadTable, replaces: bool) -> tuple[Project, ReadTable] | None:
    """Return the project with these rows, and the rows as imported, if that makes its shipments a history.

    Dated rows join the history that the project has, of which the typical week is then to be made anew.
    """
    rows = list(map(Shipment._make, read.rows))
    if not any(dated(row.release) for row in rows):
        return None
    base = unfolded(project)
    present = () if replaces else base.shipments
    named = [
        row if row.shipment else row._replace(shipment=f"Row {number}")
        for row, number in zip(rows, read.row_numbers, strict=True)
    ]
    known = set(present)
    edited = base.with_tables(shipments=[*present, *(row for row in named if row not in known)])
    if not is_history(edited):
        return None
    problems = [*read.problems, *_faults(named, read.row_numbers)]
    problems += _unknown_places(project, named, read.row_numbers)
    warnings = (*read.warnings, *_repeats(named, read.row_numbers, known))
    return edited, ReadTable([*named], read.row_numbers, sorted(problems, key=_row_of), warnings)


def _row_of(problem: Problem) -> int:
    return problem.row or 0


def _faults(rows: Sequence[Shipment], numbers: Sequence[int]) -> Iterator[Problem]:
    for row, number in zip(rows, numbers, strict=True):
        if fault := fault_of(row):
            column, cause = fault
            yield Problem(cause, SHIPMENTS.name, number, column, "warning")


def _unknown_places(project: Project, rows: Sequence[Shipment], numbers: Sequence[int]) -> Iterator[Problem]:
    """Name the first row of each unknown place, unless most are unknown and so are the planner's codes."""
    first: dict[str, tuple[int, str]] = {}
    uses = Counter[str]()
    for row, number in zip(rows, numbers, strict=True):
        for column in _ENDS:
            first.setdefault(name := getattr(row, column), (number, column))
            uses[name] += 1
    hubs = {hub.hub for hub in project.hubs}
    unknown = [name for name in first if name not in hubs and not read_place(name).places]
    for name in unknown if 2 * len(unknown) <= len(first) else ():
        number, column = first[name]
        others = f", here and in {wording.count(uses[name] - 1, 'more row')}" if uses[name] > 1 else ""
        cause = f'no place "{wording.excerpt(name)}" is known{others}; you can choose one with the weeks'
        yield Problem(cause, SHIPMENTS.name, number, column, "warning")


def _repeats(rows: Sequence[Shipment], numbers: Sequence[int], known: set[Shipment]) -> Iterator[str]:
    listed = list(zip(rows, numbers, strict=True))
    if again := [number for row, number in listed if row in known]:
        yield f"rows that the history has already are not added again ({wording.rows(again)})"
    first: dict[str, int] = {}
    if repeated := [number for row, number in listed if first.setdefault(row.shipment, number) != number]:
        yield f"a row with the name of an earlier one counts as more freight ({wording.rows(repeated)})"
