"""What an import would do to a project, worked out in full before the user agrees to it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import compress
from typing import Any

from lanewise.checks import find_problems
from lanewise.files.spreadsheets.answers import Answers
from lanewise.files.spreadsheets.sheet import Tick, step_of, unwatched
from lanewise.files.tables.grid import Grid
from lanewise.files.tables.table_reader import ReadTable, read_table
from lanewise.importing.addresses import pattern_for, with_address, with_distinct_aisles
from lanewise.importing.bins import BINS, Bin
from lanewise.importing.descriptions import description_header, with_descriptions
from lanewise.importing.history import with_history
from lanewise.importing.layout import STAIR_LENGTH, cross_aisles, with_layout
from lanewise.importing.merging import merged, repeats
from lanewise.importing.placement import place
from lanewise.importing.proposal import match_for_import
from lanewise.importing.recipe import TARGETS, Recipe
from lanewise.importing.service_time import with_due_dates
from lanewise.network.history.typical import unfolded
from lanewise.project import wording
from lanewise.project.edits import unused_code
from lanewise.project.problems import InputError, Problem
from lanewise.project.project import Project
from lanewise.project.tables.network import SHIPMENTS, Shipment
from lanewise.project.tables.schema import Row, Table
from lanewise.project.tables.warehouse import ORDERS
from lanewise.warehouse.floor_plan.storeys import UNNAMED, in_order
from lanewise.warehouse.stock.clusters import with_pick_faces


@dataclass(frozen=True)
class ImportPreview:
    project: Project
    table: Table
    rows: Sequence[Row]
    row_numbers: Sequence[int]
    problems: Sequence[Problem]
    """These name the file's rows. A row with an error is left out, and one with a warning goes in."""
    warnings: Sequence[str] = ()
    """These tell what was guessed, converted or skipped in the file as a whole."""
    pattern: str = ""
    cross_aisles: tuple[float, ...] = ()
    """A layout was built with this pattern and these cross aisles."""
    repeats: int = 0
    """This many rows are added beside an old one with the same codes, as when a file comes twice."""

    @property
    def left_out(self) -> int:
        return len({problem.row for problem in self.problems if problem.severity == "error"})


def preview_import(
    grid: Grid, recipe: Recipe, answers: Answers, project: Project, tick: Tick = unwatched
) -> ImportPreview:
    """Raises `InputError` if the recipe is not complete, and `AmbiguityError` if the file is unclear."""
    table = TARGETS[recipe.target]
    match = match_for_import(grid, table, project)
    match = match.overruled(dict.fromkeys(match.sources, ()) | recipe.sources)
    service = recipe.service_time if recipe.lacks_due_dates else None
    if missing := [each.title for each in match.missing if not (service and each.name == "due")]:
        offer = ", or say in how many working days it is due" if missing == ["Due"] else ""
        raise InputError(f"Choose the file's column for {' and '.join(missing)}{offer}.")
    if recipe.row_filter:
        grid = recipe.row_filter.apply(grid)
    read = read_table(grid, match, replace(answers, all_rows=recipe.all_rows), project, step_of(tick, 0, 2))
    project = with_pick_faces(project, read.pick_faces)
    if service:
        read = with_due_dates(read, service)
    faults = list(_faults(table, read))
    if table is SHIPMENTS and (history := _preview_history(read, faults, recipe, project)):
        return history
    if table is SHIPMENTS and recipe.replaces:
        project = unfolded(project)  # The history and its scenarios go with the shipments made from them.
    elif table is SHIPMENTS and "shipment" not in recipe.filled:
        read = _with_new_names(read, project)
    read = _without(read, faults)
    tick(0.6)
    if table is BINS:
        return _preview_layout(_once_each(table, read), recipe, project)
    if header := description_header(grid, recipe):
        at = table.column("sku").position
        project = with_descriptions(project, grid, header, read.row_numbers, [row[at] for row in read.rows])
    return _preview_table(table, _once_each(table, read) if table.defines else read, recipe, project)


def _preview_table(table: Table, read: ReadTable, recipe: Recipe, project: Project) -> ImportPreview:
    present = () if recipe.replaces else project.rows(table)
    rows, places = merged(table, present, read.rows, recipe.filled)
    edited = project.with_tables(**{table.name: rows})
    in_file = {place + 1: number for place, number in zip(places, read.row_numbers, strict=True)}
    found = [problem for problem in find_problems(edited) if problem.table == table.name]
    explained = {problem.row for problem in found if problem.column == "sku"}
    found += (problem for problem in _lines_without_stock(edited) if problem.row not in explained)
    to_mend = [
        replace(problem, row=in_file[problem.row], severity="warning")
        for problem in found
        if problem.table == table.name and problem.row in in_file
    ]
    return ImportPreview(
        edited,
        table,
        [rows[place] for place in places],
        read.row_numbers,
        read.problems + to_mend,
        read.warnings,
        repeats=repeats(table, present, read.rows),
    )


def _preview_history(
    read: ReadTable, faults: list[Problem], recipe: Recipe, project: Project
) -> ImportPreview | None:
    read = _without(read, [fault for fault in faults if fault.column != "shipment"])
    if not (history := with_history(project, read, recipe.replaces)):
        return None
    edited, read = history
    return ImportPreview(edited, SHIPMENTS, read.rows, read.row_numbers, read.problems, read.warnings)


def _with_new_names(read: ReadTable, project: Project) -> ReadTable:
    """A shipment that is named after its row must not take the place of the same row of an earlier file."""
    taken = {row.shipment for row in project.shipments}
    rows = map(Shipment._make, read.rows)
    renamed = (
        row._replace(shipment=unused_code(f"{row.shipment}-", taken)) if row.shipment in taken else row
        for row in rows
    )
    return replace(read, rows=list(renamed))


def _lines_without_stock(project: Project) -> Iterator[Problem]:
    """Routing would call these lines short, while here the user can still see if a code is misspelled."""
    stocked = {row.sku for row in project.stock}
    for row, line in enumerate(project.orders if stocked else (), 1):
        if line.sku and not line.location and line.sku not in stocked:
            yield Problem(
                f'SKU "{line.sku}" is not in the stock table, so it will be short', ORDERS.name, row
            )


def _faults(table: Table, read: ReadTable) -> Iterator[Problem]:
    for column in table.columns:
        values = [row[column.position] for row in read.rows]
        if faults := {value: fault for value in set(values) if (fault := column.fault(value))}:
            for number, value in zip(read.row_numbers, values, strict=True):
                if value in faults:
                    yield Problem(faults[value], table.name, number, column.name)


def _without(read: ReadTable, errors: list[Problem]) -> ReadTable:
    if not errors:
        return read
    faulty = {error.row for error in errors}
    kept = [number not in faulty for number in read.row_numbers]
    problems = sorted(read.problems + errors, key=lambda problem: problem.row or 0)
    return ReadTable(
        list(compress(read.rows, kept)), list(compress(read.row_numbers, kept)), problems, read.warnings
    )


def _once_each(table: Table, read: ReadTable) -> ReadTable:
    """A file of order lines names each bin many times. A repeat that says something else is an error."""
    first: dict[Any, tuple[int, Row]] = {}
    clashes = []
    for number, row in zip(read.row_numbers, read.rows, strict=True):
        first_number, first_row = first.setdefault(row[0], (number, row))
        if row != first_row:
            clashes.append(
                Problem(f'"{row[0]}" is in row {first_number} with other values', table.name, number)
            )
    numbers, rows = [number for number, _ in first.values()], [row for _, row in first.values()]
    return _without(replace(read, rows=rows, row_numbers=numbers), clashes)


def _preview_layout(read: ReadTable, recipe: Recipe, project: Project) -> ImportPreview:
    choices, pattern, mapped = recipe.layout, "", set(recipe.filled)
    if len(mapped & {"x", "y"}) == 1:
        raise InputError("Choose columns for both X and Y, or for neither.")
    if read.rows and "x" not in mapped and not {"aisle", "bay"} <= mapped:
        pattern = pattern_for(list(map(Bin._make, read.rows)), choices.pattern)
        read = replace(read, rows=[with_address(Bin._make(row), pattern) for row in read.rows])
    read = _without(read, list(_unplaced(read, "x" in mapped, pattern)))
    if not read.rows:
        return ImportPreview(project, BINS, [], [], read.problems, read.warnings, pattern)
    bins = with_distinct_aisles(list(map(Bin._make, read.rows)), "Z" in pattern)
    placement = place(bins, choices)
    crossings = cross_aisles(bins, placement.along, choices)
    edited = with_layout(project, bins, placement, crossings)
    warnings = (*read.warnings, *_layout_warnings(bins))
    return ImportPreview(
        edited, BINS, bins, read.row_numbers, read.problems, warnings, pattern, tuple(crossings.tolist())
    )


def _layout_warnings(bins: Sequence[Bin]) -> Iterator[str]:
    if len(floors := in_order(each.floor for each in bins)) > 1:
        names = wording.listed([name or UNNAMED for name in floors], "and")
        yield (
            f"the floors {names} are joined by stairs at the first corner, which "
            f"are taken to count as {STAIR_LENGTH:g}; in Layout, give them their true place and length"
        )
    if bins[0].x is None:
        return
    initials_at = defaultdict(set)
    for each in bins:
        initials_at[each.floor, each.x, each.y].add(each.location[:1])
    if sum(len(initials) > 1 for initials in initials_at.values()) > len(initials_at) / 2:
        yield "most spots hold bins whose codes begin differently; if those are floors, add a column Floor"


def _unplaced(read: ReadTable, has_coordinates: bool, pattern: str) -> Iterator[Problem]:
    for number, each in zip(read.row_numbers, map(Bin._make, read.rows), strict=True):
        if has_coordinates and None in (each.x, each.y):
            yield Problem(f'"{each.location}" has no x or no y', BINS.name, number)
        elif not has_coordinates and not (each.aisle and each.bay):
            cause = f"does not fit {pattern}" if pattern else "has no aisle or bay"
            yield Problem(f'"{each.location}" {cause}', BINS.name, number)
