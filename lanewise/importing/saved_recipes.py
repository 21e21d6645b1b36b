"""Recipes that the user has confirmed, kept for the next file with the same headers."""

from contextlib import suppress
from pathlib import Path

from pydantic import TypeAdapter, ValidationError

from lanewise.files.atomic import write_atomically
from lanewise.files.tables.grid import Grid
from lanewise.folders import user_folder
from lanewise.importing.recipe import Recipe

_Entry = tuple[list[str], Recipe]
_ENTRIES = TypeAdapter(list[_Entry])
_MOST_KEPT = 200


def recall(grid: Grid) -> list[Recipe]:
    """List the recipes for a file with these headers: one for each target, and the latest first."""
    return [recipe for headers, recipe in _load() if headers == sorted(grid.columns) and recipe.fits(grid)]


def remember(grid: Grid, recipe: Recipe) -> None:
    headers = sorted(grid.columns)
    others = [entry for entry in _load() if (entry[0], entry[1].target) != (headers, recipe.target)]
    with suppress(OSError):  # The import itself does not depend on it.
        _file().parent.mkdir(parents=True, exist_ok=True)
        write_atomically(_file(), _ENTRIES.dump_json([(headers, recipe), *others][:_MOST_KEPT]))


def _load() -> list[_Entry]:
    try:
        return _ENTRIES.validate_json(_file().read_bytes())
    except (OSError, ValidationError):
        return []


def _file() -> Path:
    return user_folder("config") / "imports.json"
