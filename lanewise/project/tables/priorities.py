"""An order's priority, which is a number or one of four words."""

from lanewise.project.tables.cells import Kind
from lanewise.project.tables.numbers import format_number, parse_number

Priority = float | str

RANKS = {"urgent": 1.0, "high": 2.0, "normal": 3.0, "low": 4.0}
"""These are the numbers that the words stand for. The lower comes first."""

_SPELLINGS = {
    "urgent": "rush critical highest dringend eilig urgente spoed",
    "high": "hoch haute élevée alta hoog",
    "normal": "medium standard mittel normale moyenne media normaal",
    "low": "niedrig basse baja laag",
}
_WORDS = {each: word for word, others in _SPELLINGS.items() for each in (word, *others.split())}


def rank(priority: Priority) -> float:
    """The number of a priority. A blank is normal."""
    return RANKS.get(priority, RANKS["normal"]) if isinstance(priority, str) else priority


def _parse(text: str) -> Priority:
    try:
        return _WORDS.get(text.casefold()) or parse_number(text)
    except ValueError:
        raise ValueError("is not a number, urgent, high, normal or low") from None


def _format(priority: Priority) -> str:
    return priority if isinstance(priority, str) else format_number(priority)


def from_value(value: object) -> Priority:
    """The priority that a program or a project file gives as a number or a text."""
    return "" if value in ("", None) else _parse(str(value).strip())


PRIORITY = Kind(_parse, _format, sort_key=rank)
