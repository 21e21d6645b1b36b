"""The `.lanewise` file: a zip archive that holds one JSON document, described in docs/project-file.md."""

import io
import zipfile
import zlib
from functools import cache
from pathlib import Path
from typing import Any, Literal, get_type_hints

import pydantic_core
from pydantic import BaseModel, ConfigDict, Field, TypeAdapter, ValidationError

from lanewise.files.atomic import write_atomically
from lanewise.problems import InputError
from lanewise.project import Project, Results
from lanewise.tables.catalogue import TABLES
from lanewise.tables.schema import Row, Table

SUFFIX = ".lanewise"
FORMAT_VERSION = 1
LARGEST_DOCUMENT = 1 << 30
"""In bytes, unpacked. A million rows take about a twentieth of this."""

_MEMBER = "project.json"


class _Envelope(BaseModel):
    """What every version of the format has in common."""

    format: Literal["lanewise"]
    version: int = Field(ge=1)


class _Document(_Envelope):
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)

    tables: dict[str, dict[str, list[Any]]]
    """For each table, each column's values from the first row to the last."""
    results: Results


def write_project_file(project: Project, path: Path) -> None:
    tables = {name: stored_table(project, table) for name, table in TABLES.items() if project.rows(table)}
    results = _results_adapter().dump_python(project.results, mode="json")
    document = {"format": "lanewise", "version": FORMAT_VERSION, "tables": tables, "results": results}
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as archive:
        archive.writestr(_MEMBER, pydantic_core.to_json(document))
    write_atomically(path, content.getvalue())


def read_project_file(path: Path) -> Project:
    try:
        content = pydantic_core.from_json(_unpack(path), allow_inf_nan=False)
        version = _Envelope.model_validate(content).version
        if version > FORMAT_VERSION:
            raise InputError(
                f"{path.name} was saved by a newer Lanewise (format {version}). Update Lanewise to open it."
            )
        document = _Document.model_validate(content)
        tables: dict[str, Any] = {
            name: stored_rows(name, columns) for name, columns in document.tables.items()
        }
    except InputError:
        raise
    except ValueError as error:
        raise _damaged(path, _first_cause(error)) from None
    return Project(**tables, results=document.results)


def _unpack(path: Path) -> bytes:
    content = path.read_bytes()
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if archive.getinfo(_MEMBER).file_size > LARGEST_DOCUMENT:
                raise InputError(f"{path.name} unpacks to more than 1 GB, which is more than Lanewise opens.")
            return archive.read(_MEMBER)
    except (zipfile.BadZipFile, zlib.error, KeyError, EOFError, OSError, RuntimeError):
        raise _damaged(path, "it cannot be unpacked") from None


def stored_table(project: Project, table: Table) -> dict[str, tuple[Any, ...]]:
    return {column.name: project.values(table, column) for column in table.columns}


def stored_rows(name: str, stored: dict[str, list[Any]]) -> tuple[Row, ...]:
    """A column that is not stored has its default, so adding an optional one needs no upgrade."""
    if name not in TABLES:
        raise ValueError(f'unknown table "{name}"')
    table = TABLES[name]
    if unknown := stored.keys() - {column.name for column in table.columns}:
        raise ValueError(f'{name} has the unknown column "{min(unknown)}"')
    sizes = {len(values) for values in stored.values()}
    if len(sizes) != 1:
        raise ValueError(f"the columns of {name} differ in length")
    [size] = sizes
    columns = []
    for column in table.columns:
        try:
            values = stored.get(column.name, [column.default] * size)
            columns.append(_column_adapter(table, column.field).validate_python(values))
        except ValidationError as error:
            first = error.errors()[0]
            raise ValueError(
                f"{name}, row {int(first['loc'][0]) + 1}, {column.name}: {first['msg']}"
            ) from None
    return tuple(map(table.row_type._make, zip(*columns, strict=True)))


@cache
def _column_adapter(table: Table, field: str) -> TypeAdapter[list[Any]]:
    cell = get_type_hints(table.row_type)[field]
    return TypeAdapter(list[cell], config=ConfigDict(allow_inf_nan=False))  # type: ignore[valid-type]


@cache
def _results_adapter() -> TypeAdapter[Results]:
    return TypeAdapter(Results)


def _first_cause(error: ValueError) -> str:
    if isinstance(error, ValidationError):
        first = error.errors()[0]
        return f"{'.'.join(map(str, first['loc']))}: {first['msg']}"
    return str(error)


def _damaged(path: Path, cause: str) -> InputError:
    return InputError(f"{path.name} is damaged or not a Lanewise project ({cause}). It was left untouched.")
