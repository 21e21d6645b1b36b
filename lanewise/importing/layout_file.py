"""Build a layout from a file of bins without a dialog, just as the dialog would propose it."""

from dataclasses import replace
from pathlib import Path

from lanewise.files.spreadsheets.answers import Answers
from lanewise.files.spreadsheets.opening import Spreadsheet
from lanewise.files.spreadsheets.sheet import unwatched
from lanewise.files.tables.assembly import answered_match
from lanewise.files.tables.sheet_choice import sheet_for
from lanewise.importing.bins import BINS, LayoutChoices
from lanewise.importing.preview import preview_import
from lanewise.importing.proposal import grid_for_import, match_for_import
from lanewise.importing.recipe import Recipe
from lanewise.project.problems import InputError, Problem
from lanewise.project.project import Project


def with_layout_file(project: Project, path: Path, answers: Answers) -> Project:
    """Replace the layout. A bin that cannot be placed is left out with a warning, as a dock often is."""
    sheet = sheet_for(BINS, Spreadsheet(path, answers.encoding), answers, unwatched)
    grid = grid_for_import(sheet)
    match, answered = answered_match(grid, match_for_import(grid, BINS, project), answers)
    match.require_no_doubt()
    if match.missing:
        raise InputError(f"{path.name} has no column of bin codes. Name it with --column location=HEADER.")
    recipe = Recipe(
        BINS.name,
        dict(match.sources),
        layout=LayoutChoices(pattern=answers.pattern),
        all_rows=answers.all_rows,
    )
    preview = preview_import(grid, recipe, answers, project)
    if not preview.rows:
        raise InputError(preview.problems or f"{path.name} lists no bins.")
    texts = [*sheet.notes, *preview.warnings]
    if preview.pattern and not answers.pattern:
        texts.append(f"the codes are split as {preview.pattern}; if that is wrong, give --pattern")
    notes = [Problem(text, BINS.name, severity="warning") for text in texts]
    notes += (
        replace(each, cause=f"{each.cause}, and is left out", severity="warning") for each in preview.problems
    )
    origin = preview.project.origin
    origin = replace(
        origin, notes=(*origin.notes, *notes), answered_columns=origin.answered_columns | answered
    )
    return replace(preview.project, origin=origin)
