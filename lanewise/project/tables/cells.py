"""The kinds of value that a cell can hold, and how each is read from text and written to it."""

import unicodedata
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import time
from typing import Any

from lanewise.project.limits import LONGEST_TEXT
from lanewise.project.tables import moments, recurrences
from lanewise.project.tables.dates import (
    format_moment,
    format_time_of_day,
    parse_moment,
    parse_time_of_day,
)
from lanewise.project.tables.numbers import format_number, parse_number


@dataclass(frozen=True)
class Kind:
    parse: Callable[[str], Any]
    """This reads trimmed text that is not blank, or raises `ValueError` with what was expected."""
    format: Callable[[Any], str] = str
    """The inverse of `parse`, with nothing lost."""
    choices: tuple[str, ...] = ()
    numeric: bool = False
    sort_key: Callable[[Any], Any] | None = None
    """A key to sort by is given where the values cannot be compared as they are."""


def _parse_text(text: str) -> str:
    """Some programs write ö as o and a pair of dots, which looks the same and must be the same code."""
    if len(text) > LONGEST_TEXT or len(text := unicodedata.normalize("NFC", text)) > LONGEST_TEXT:
        raise ValueError(f"has more than {LONGEST_TEXT:,} characters")
    return text


def _parse_whole(text: str) -> int:
    if not (number := parse_number(text)).is_integer():
        raise ValueError("is not a whole number")
    return int(number)


def _parse_clock_time(text: str) -> time:
    if text in ("24:00", "24:00:00"):
        return time()
    if not isinstance(clock := parse_time_of_day(text), time):
        raise ValueError("has a date; give only a time of day, such as 06:00")
    return clock


def choice(spellings: Mapping[str, object]) -> Kind:
    """One of a few values. The first spelling of each value is the one that is written."""
    written = {value: spelling for spelling, value in reversed(list(spellings.items()))}
    choices = tuple(spelling for spelling, value in spellings.items() if written[value] == spelling)

    def parse(text: str) -> object:
        if text.casefold() not in spellings:
            raise ValueError(f"is not {', '.join(choices[:-1])} or {choices[-1]}")
        return spellings[text.casefold()]

    return Kind(parse, written.__getitem__, choices)


_YES = "yes y true t 1 x on ✓ ✔ ja j wahr waar oui vrai sí si sim verdadero"
_NO = "no n false f 0 off nein nee falsch onwaar non faux não falso"

TEXT = Kind(_parse_text)
NUMBER = Kind(parse_number, format_number, numeric=True)
WHOLE = Kind(_parse_whole, numeric=True)
INTERVAL = Kind(moments.parse, numeric=True, sort_key=moments.sort_key)
"""A moment of a network's period is an interval's number, or text that gives a day, a time or both."""
DEPARTURES = Kind(recurrences.parse, numeric=True, sort_key=recurrences.sort_key)
"""Departures are one such moment, or many, as in "Mon-Fri 22:00"."""
IN_PERIOD = INTERVAL, DEPARTURES
MOMENT = Kind(parse_moment, format_moment)
TIME_OF_DAY = Kind(parse_time_of_day, format_time_of_day)
"""A time of day may be given with or without a date."""
CLOCK_TIME = Kind(_parse_clock_time, format_time_of_day)
"""A clock time has no date, and 24:00 is read as 00:00."""
FLAG = choice(dict.fromkeys(_YES.split(), True) | dict.fromkeys(_NO.split(), False))
