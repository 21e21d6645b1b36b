"""Results and variants, as they travel beside the tables in a folder or a workbook."""

from lanewise.files.document import Document, Json, dump_document, first_cause, parse_document
from lanewise.files.formats import format_2
from lanewise.files.stored_results import (
    stored_results,
    stored_variants,
    with_stored_results,
    with_stored_variants,
)
from lanewise.project.fingerprint import fingerprint
from lanewise.project.project import PARTS, Project, Results

NAME = "lanewise-results"


class _ResultsDocument(Document):
    results: Json
    variants: tuple[format_2.Variant, ...] = ()
    fingerprints: Json
    """These identify the tables as they were written, since anyone may edit those afterwards."""


def dump_results(project: Project) -> bytes:
    """The bytes are empty if the project has neither results nor variants."""
    if project.results == Results() and not project.variants:
        return b""
    return dump_document(
        NAME,
        results=stored_results(project.results),
        variants=stored_variants(project),
        fingerprints={part: fingerprint(project, part) for part in PARTS},
    )


def with_results(project: Project, text: bytes) -> Project:
    try:
        document = parse_document(NAME, text, _ResultsDocument)
    except ValueError as error:
        return project.with_note(
            f"The stored results were left out ({first_cause(error).rstrip('.')}). "
            "Any variants are stored with them, so save under another name to keep those."
        )
    edited = [part for part in PARTS if document.fingerprints.get(part) != fingerprint(project, part)]
    return with_stored_results(with_stored_variants(project, document.variants), document.results, edited)
