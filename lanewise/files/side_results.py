"""Results, as they travel beside the tables in a folder or a workbook."""

from lanewise.files.document import Document, Json, dump_document, first_cause, parse_document
from lanewise.files.stored_results import stored_results, with_stored_results
from lanewise.project.fingerprint import fingerprint
from lanewise.project.project import PARTS, Project, Results
from lanewise.project.tables.schema import Part

NAME = "lanewise-results"


class _ResultsDocument(Document):
    results: Json
    fingerprints: dict[Part, str]
    """Of the tables as they were written, since anyone may edit those afterwards."""


def dump_results(project: Project) -> bytes:
    """Nothing if the project has no results."""
    if project.results == Results():
        return b""
    fingerprints = {part: fingerprint(project, part) for part in PARTS}
    return dump_document(NAME, results=stored_results(project.results), fingerprints=fingerprints)


def with_results(project: Project, text: bytes) -> Project:
    try:
        document = parse_document(NAME, text, _ResultsDocument)
    except ValueError as error:
        return project.with_note(f"The stored results were left out ({first_cause(error).rstrip('.')}).")
    edited = [part for part in PARTS if document.fingerprints.get(part) != fingerprint(project, part)]
    return with_stored_results(project, document.results, edited)
