"""Results to and from their stored form.

A result can be worked out again, so one that cannot be trusted never costs the project its tables, or its
other results. It is left out with a note.
"""

from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import cache
from typing import Any

from pydantic import ConfigDict, TypeAdapter

from lanewise.files.document import Json, first_cause
from lanewise.files.vetting import fits, require_sound
from lanewise.project.project import PARTS, Project, Results
from lanewise.project.results.routing import Comparison
from lanewise.project.results.schedule import Schedule
from lanewise.project.tables.schema import Part

_LISTS = ("studies", "variants")
_LARGEST_FIGURE = 1e40
"""Above any sum of products of the numbers in tables, and far below where arithmetic overflows."""


def stored_results(results: Results) -> Json:
    stored: Json = _adapter().dump_python([results], mode="json")[0]
    return stored


def with_stored_results(project: Project, stored: Json, edited: Collection[Part] = ()) -> Project:
    """Out of date are the results of `edited` parts, and those that name something that the tables lack."""
    kept: dict[str, Any] = {"outdated": PARTS} if "outdated" in stored else {}  # In case it is damaged.
    for name, place, content in _pieces(stored):
        try:
            value = _read(name, content)
        except ValueError as error:
            cause = first_cause(error).removeprefix(f"0.{name}").removeprefix(".0").lstrip(".: ")
            project = project.with_note(f"results.{place} is damaged and was left out ({cause}).")
        else:
            kept[name] = kept.get(name, ()) + value if name in _LISTS else value
    return replace(project, results=_held_against(project, Results(**kept), edited))


def _held_against(project: Project, results: Results, edited: Collection[Part]) -> Results:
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
    """The value of one field of `Results`. Raises `ValueError` with the cause."""
    _require_figures_in_range(content)
    [results] = _adapter().validate_python([{name: content}])
    require_sound(results)
    return getattr(results, name)


def _pieces(stored: Json) -> Iterator[tuple[str, str, object]]:
    """What stands or falls by itself: its field, its place for a message, and a value for that field."""
    for name, content in stored.items():
        if name in _LISTS and isinstance(content, list):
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
def _adapter() -> TypeAdapter[list[Results]]:
    """Of a list, since pydantic takes no configuration for a dataclass on its own."""
    return TypeAdapter(list[Results], config=ConfigDict(extra="forbid", allow_inf_nan=False))
