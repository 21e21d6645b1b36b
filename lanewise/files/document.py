"""The versioned JSON in which projects and results are stored, described in docs/project-file.md."""

import codecs
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, Literal, TypeVar

import pydantic_core
from pydantic import BaseModel, ConfigDict, Field, ValidationError

from lanewise.files.formats import format_2
from lanewise.project import limits, wording
from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.project.results.studies import Snapshot
from lanewise.project.tables.catalogue import TABLES
from lanewise.project.tables.schema import Table
from lanewise.project.tables.stored import checked_column, rows_from_columns, table_called

Json = dict[str, Any]

UPGRADES: list[Callable[[Json], Json]] = [format_2.upgrade]
"""The first function turns a document of format 1 into one of format 2, and so on. Adding one raises the
version.

A document may be damaged or lack `tables`, and each study and variant in it has tables of its own.
"""


class NewerFormatError(InputError):
    """The document is from a later release, and so not damaged."""


class Document(BaseModel):
    """What every version of the format has in common."""

    format: Literal["lanewise"]
    version: int = Field(ge=1, strict=True)


class ProjectDocument(Document):
    model_config = ConfigDict(extra="forbid")

    tables: Snapshot
    variants: tuple[format_2.Variant, ...] = ()
    results: Json = {}


Kind = TypeVar("Kind", bound=Document)


def format_version() -> int:
    return len(UPGRADES) + 1


def dump_document(name: str, **content: object) -> bytes:
    """Raises `InputError` if the document is too large to be read again."""
    document = {"format": "lanewise", "version": format_version(), **content}
    text = pydantic_core.to_json(document)
    _require_within_limits(name, text)
    return text


def parse_document(name: str, text: bytes, kind: type[Kind]) -> Kind:
    """Read a document and upgrade it. Raises `ValueError`, which `first_cause` puts into words."""
    _require_within_limits(name, text)
    content = pydantic_core.from_json(text.removeprefix(codecs.BOM_UTF8))
    version = Document.model_validate(content).version
    if version > format_version():
        raise NewerFormatError(
            f"{name} was saved by a newer Lanewise (format {version}). Update Lanewise to open it."
        )
    for upgrade in UPGRADES[version - 1 :]:
        content = upgrade(content)
    return kind.model_validate(content)


def stored_table(project: Project, table: Table) -> dict[str, list[Any]]:
    """Raises `InputError` for a cell that could not be read again."""
    return {
        column.name: checked_column(table, column.name, project.values(table, column))
        for column in table.columns
    }


def stored_tables(project: Project) -> Snapshot:
    return {name: stored_table(project, table) for name, table in TABLES.items() if project.rows(table)}


def with_stored_tables(project: Project, tables: Mapping[str, Mapping[str, list[Any]]]) -> Project:
    rows: dict[str, Any] = {
        name: rows_from_columns(table_called(name), columns) for name, columns in tables.items()
    }
    return replace(project, **rows)


def checked(project: Project) -> Project:
    """Put each cell into its column's type, since a program's own rows may hold anything, such as NaN."""
    return with_stored_tables(project, stored_tables(project))


def first_cause(error: ValueError) -> str:
    cause = str(error)
    if isinstance(error, ValidationError):
        first = error.errors()[0]
        cause = ": ".join(filter(None, [".".join(map(str, first["loc"])), first["msg"]]))
    return wording.excerpt(cause, 300)


def _require_within_limits(name: str, text: bytes) -> None:
    if len(text) > limits.LARGEST_UNPACKED:
        raise limits.too_large(name, f"{limits.LARGEST_UNPACKED // 10**9} GB when unpacked")
    if text.count(b",") + text.count(b"[") > limits.MOST_STORED_VALUES:
        raise limits.too_large(name, f"{limits.MOST_STORED_VALUES:,} values")
