"""Stock lists and order lines often describe their SKUs too. That goes into the SKUs table."""

from collections.abc import Sequence

from lanewise.files.spreadsheets.sheet import cell_text
from lanewise.files.tables.grid import Grid
from lanewise.files.tables.matching import candidates
from lanewise.importing.merging import merged
from lanewise.importing.recipe import Recipe
from lanewise.project.limits import LONGEST_TEXT
from lanewise.project.project import Project
from lanewise.project.tables.warehouse import ORDERS, SKUS, STOCK, Sku


def description_header(grid: Grid, recipe: Recipe) -> str | None:
    """Find the column that describes the SKUs. A bare "Name" will not do, as it could be the customer's."""
    if recipe.target not in (STOCK.name, ORDERS.name) or "sku" not in recipe.filled:
        return None
    if grid.unfolding:  # A row with several SKUs describes its bin.
        return None
    headers = candidates(grid, SKUS.column("description"))
    return next((each for each in headers if each not in recipe.headers and each.casefold() != "name"), None)


def with_descriptions(
    project: Project, grid: Grid, header: str, row_numbers: Sequence[int], skus: Sequence[str]
) -> Project:
    """Describe the `skus` that were read from these rows, unless they have a description already."""
    cells = dict(zip(grid.row_numbers, grid.columns[header], strict=True))
    described, new = {row.sku for row in project.skus if row.description} | {""}, []
    for number, sku in zip(row_numbers, skus, strict=True):
        if sku not in described and 0 < len(text := cell_text(cells[number])) <= LONGEST_TEXT:
            described.add(sku)
            new.append(Sku(sku, text))
    return project.with_tables(skus=merged(SKUS, project.skus, new, ["description"])[0])
