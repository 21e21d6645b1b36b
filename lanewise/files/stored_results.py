"""Store a project's results and variants, and read them back with a warning for what is damaged.

A result can be worked out again, so one that cannot be trusted is left out, and never costs the project its
tables or its other results. A variant cannot be worked out again, so it is kept whatever its cells hold.
"""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from functools import cache
from typing import Any

from pydantic import TypeAdapter

from lanewise.files.document import Json, first_cause, with_stored_tables
from lanewise.files.formats import format_2
from lanewise.files.records.results import read_results, store_results
from lanewise.files.records.studies import read_variant, store_variant
from lanewise.files.vetting import fits, require_sound
from lanewise.project.problems import InputError
from lanewise.project.project import PARTS, Project, Results
from lanewise.project.results.routing import Comparison
from lanewise.project.results.schedule import Schedule
from lanewise.project.tables.schema import Part

_LARGEST_FIGURE = 1e40
"""This is above any sum of products of the numbers in tables, and far below where arithmetic overflows."""


def stored_results(results: Results) -> Json:
    stored: Json = _adapter().dump_python(store_results(results), mode="json")
    return stored


def with_stored_results(project: Project, stored: Json, edited: Collection[Part] = ()) -> Project:
    """The results of `edited` parts are marked out of date, as are those that name what the tables lack."""
    kept: dict[str, Any] = {"outdated": PARTS} if "outdated" in stored else {}  # In case it is damaged.
    for name, place, content in _pieces(stored):
        try:
            value = _read(name, content)
        except ValueError as error:
            cause = first_cause(error).removeprefix(name).removeprefix(".0").lstrip(".: ")
            project = project.with_note(f"results.{place} is damaged and was left out ({cause}).")
        else:
            kept[name] = kept.get(name, ()) + value if name == "studies" else value
    return replace(project, results=_with_stale_marked(project, Results(**kept), edited)).without_former_way()


def stored_variants(project: Project) -> list[format_2.Variant]:
    return list(map(store_variant, project.variants))


def with_stored_variants(project: Project, records: Iterable[format_2.Variant]) -> Project:
    project = replace(project, variants=tuple(map(read_variant, records)))
    for variant in project.variants:
        try:
            with_stored_tables(Project(), variant.tables)
        except InputError as error:
            note = f'The variant "{variant.name}" is damaged ({first_cause(error)}). It is kept as it is.'
            project = project.with_note(note)
    return project


def _with_stale_marked(project: Project, results: Results, edited: Collection[Part]) -> Results:
    def is_stale(result: Comparison | Schedule | None, part: Part) -> bool:
        return result is not None and (part in edited or not fits(result, project))

    outdated = tuple(
        part
        for part in PARTS
        if (result := getattr(results, part)) and (part in results.outdated or is_stale(result, part))
    )
    today = None if is_stale(results.today, "network") else results.today
    return replace(results, outdated=outdated, today=today)


def _read(name: str, content: object) -> Any:
    """Return the value of one field of `Results`, or raise `ValueError` with the cause."""
    _require_figures_in_range(content)
    results = read_results(_adapter().validate_python({name: content}))
    require_sound(results)
    return getattr(results, name)


def _pieces(stored: Json) -> Iterator[tuple[str, str, object]]:
    """Yield what stands or falls by itself: its field, its place for a message, and its content."""
    for name, content in stored.items():
        if name == "studies" and isinstance(content, list):
            yield from ((name, f"{name}.{index}", [each]) for index, each in enumerate(content))
        else:
            yield name, name, content


def _require_figures_in_range(content: object) -> None:
    waiting = [[content]]
    while waiting:
        for value in waiting.pop():
            if type(value) is dict:
                waiting.append(list(value.values()))
            elif type(value) is list:
                waiting.append(value)
            elif isinstance(value, float | int) and not abs(value) <= _LARGEST_FIGURE:
                raise ValueError("a number is too large, or not a number")


@cache
def _adapter() -> TypeAdapter[format_2.Results]:
    return TypeAdapter(format_2.Results)
