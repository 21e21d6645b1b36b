"""The kinds of value that a cell can hold, and how each is read from text and written to it."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date, datetime, time
from typing import Any

_NUMBER = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")
LARGEST_NUMBER = 1e12
"""Far above any real length, quantity or price, and small enough to add up without losing units."""


@dataclass(frozen=True)
class Kind:
    parse: Callable[[str], Any]
    """From trimmed text that is not blank. Raises `ValueError` with what was expected."""
    format: Callable[[Any], str] = str
    """The inverse of `parse`, with nothing lost."""
    choices: tuple[str, ...] = ()
    numeric: bool = False


def _parse_number(text: str) -> float:
    if not _NUMBER.fullmatch(text):
        raise ValueError("is not a number such as 1250.5")
    if not math.fabs(number := float(text)) <= LARGEST_NUMBER:
        raise ValueError("is too large")
    return number


def _format_number(number: float) -> str:
    return repr(float(number)).removesuffix(".0")


def _parse_whole(text: str) -> int:
    if not _NUMBER.fullmatch(text) or not (number := _parse_number(text)).is_integer():
        raise ValueError("is not a whole number")
    return int(number)


def _parse_moment(text: str) -> datetime:
    try:
        moment = datetime.fromisoformat(text)
    except ValueError:
        raise ValueError("is not a date such as 2027-03-31 or 2027-03-31 14:00") from None
    if moment.tzinfo:
        raise ValueError("has a time zone; give the warehouse's own time, such as 2027-03-31 14:00")
    return moment


def _format_moment(moment: datetime) -> str:
    if moment.time() == time():
        return date.isoformat(moment)
    return moment.isoformat(" ", "auto" if moment.second or moment.microsecond else "minutes")


def choice(spellings: Mapping[str, object]) -> Kind:
    """One of a few values. The first spelling of each value is the one that is written."""
    written = {value: spelling for spelling, value in reversed(list(spellings.items()))}
    choices = tuple(spelling for spelling, value in spellings.items() if written[value] == spelling)

    def parse(text: str) -> object:
        if text.casefold() not in spellings:
            raise ValueError(f"is not {', '.join(choices[:-1])} or {choices[-1]}")
        return spellings[text.casefold()]

    return Kind(parse, written.__getitem__, choices)


TEXT = Kind(str)
NUMBER = Kind(_parse_number, _format_number, numeric=True)
WHOLE = Kind(_parse_whole, numeric=True)
MOMENT = Kind(_parse_moment, _format_moment)
FLAG = choice(
    dict.fromkeys(["yes", "y", "true", "1"], True) | dict.fromkeys(["no", "n", "false", "0"], False)
)
