"""The `.lanewise` file: a zip archive that holds one document, described in docs/project-file.md."""

import io
import zipfile
from pathlib import Path

from lanewise.files.atomic import write_atomically
from lanewise.files.document import (
    NewerFormatError,
    ProjectDocument,
    dump_document,
    first_cause,
    parse_document,
    stored_tables,
    with_stored_tables,
)
from lanewise.files.spreadsheets import archives
from lanewise.files.spreadsheets.sheet import read_bytes
from lanewise.files.stored_results import (
    stored_results,
    stored_variants,
    with_stored_results,
    with_stored_variants,
)
from lanewise.project import limits
from lanewise.project.problems import InputError
from lanewise.project.project import Project

SUFFIX = ".lanewise"

_MEMBER = "project.json"


def write_project_file(project: Project, path: Path) -> None:
    """Raises `InputError` rather than write a file that could not be opened again."""
    document = dump_document(
        path.name,
        tables=stored_tables(project),
        variants=stored_variants(project),
        results=stored_results(project.results),
    )
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as archive:
        archive.writestr(_MEMBER, document)
    limits.require_file_within_limits(path.name, content.tell())
    write_atomically(path, content.getvalue())


def read_project_file(path: Path) -> Project:
    content = read_bytes(path)
    try:
        document = parse_document(path.name, _unpack(content, path.name), ProjectDocument)
        project = with_stored_tables(Project(), document.tables)
    except (NewerFormatError, limits.TooLargeError):
        raise
    except ValueError as error:
        raise InputError(
            f"{path.name} is damaged or not a Lanewise project ({first_cause(error)}). It was left untouched."
        ) from None
    return with_stored_results(with_stored_variants(project, document.variants), document.results)


def _unpack(content: bytes, name: str) -> bytes:
    try:
        return archives.open_archive(content, name).read(_MEMBER)
    except limits.TooLargeError:
        raise
    except archives.DAMAGE:
        raise ValueError("it cannot be unpacked") from None
