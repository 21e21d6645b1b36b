"""Moments of a network's period: an interval's number, Mon, Mon 18:30, 18:30, or a date.

A cell holds a number as an `int`, and anything else as text in one plain spelling. It is put on the grid of
intervals only when a problem is stated, so that a change of `interval_minutes` loses nothing.
"""

import re
from contextlib import suppress
from datetime import date, datetime, time
from functools import lru_cache
from typing import NamedTuple

from lanewise.project.limits import LONGEST_SPELLING
from lanewise.project.tables import dates
from lanewise.project.tables.numbers import parse_number

Moment = int | str

DAY_NAMES = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
DAY = 24 * 60
WEEK = 7 * DAY
"""A day and a week are given in minutes."""

_FIRST_SERIAL_DATE = 20_000
"""From here on, a number is the way in which a spreadsheet keeps a date."""
_IN_PERIOD = re.compile(
    r"(?P<weekday>[^\W\d]+\.?)?,? ?(?P<time>\d{1,2}:\d\d[:\d apm.]*?)? ?(?:\+(?P<periods>[1-9]\d?))?", re.I
)
_LIKE_A_DATE = re.compile(r"\d+[-/.]\d+[-/.]\d+")
_EXPECTED = "is not an interval's number, a weekday such as Mon or Mon 18:30, or a date such as 2027-03-31"


class MomentParts(NamedTuple):
    """What a moment that is not a number says. A part that it leaves out is None."""

    weekday: int | None
    """Monday is 0."""
    minute: float | None
    """The minute counts from midnight."""
    day: date | None = None
    periods: int = 0
    """"Tue +1" lies one period later than "Tue"."""


def parse(text: str) -> Moment:
    """The value of a cell. Raises `ValueError` with what was expected."""
    try:
        number = parse_number(text)
    except ValueError:
        return _spelling(parts_of(text))
    if number >= _FIRST_SERIAL_DATE:
        with suppress(ValueError):
            return _spelling(parts_of(text))
    if not number.is_integer():
        raise ValueError("is not a whole number; write a time of day like Mon 18:30")
    return int(number)


def from_value(value: object) -> Moment:
    """The moment that a program or a project file gives as a number, a text, a date or a datetime."""
    if isinstance(value, datetime):
        return parse(value.isoformat(" ", "seconds"))
    return parse(str(value).strip())


@lru_cache(maxsize=100_000)
def parts_of(text: str) -> MomentParts:
    """Raises `ValueError` with what was expected."""
    if len(text) > LONGEST_SPELLING:
        raise ValueError(_EXPECTED)
    found = _IN_PERIOD.fullmatch(" ".join(text.split()))
    if not found or not (found["weekday"] or found["time"]):
        return _dated_parts(text)
    weekday = None
    if found["weekday"]:
        if not (number := dates.WEEKDAYS.get(found["weekday"].casefold().rstrip("."))):
            raise ValueError(_EXPECTED)
        weekday = number - 1
    minute = _minute_of(found["time"]) if found["time"] else None
    return MomentParts(weekday, minute, periods=int(found["periods"] or 0))


def has_time_of_day(moment: Moment) -> bool:
    return isinstance(moment, str) and ":" in moment


def is_undated(text: str) -> bool:
    """Whether a text is spelled like "Tue 06:00 +1", in which the +1 is a period and not a time zone."""
    return len(text) <= LONGEST_SPELLING and bool(_IN_PERIOD.fullmatch(" ".join(text.split())))


def date_of(moment: Moment) -> datetime | None:
    """The date and time that a moment gives, if it has a date."""
    is_dated = isinstance(moment, str) and moment[:1].isdigit() and "-" in moment
    return datetime.fromisoformat(str(moment)) if is_dated else None


def day_number(moment: Moment) -> Moment:
    """A bare weekday as its number, which is its interval if intervals are days. Others stay as they are."""
    return dates.WEEKDAYS.get(moment.casefold(), moment) if isinstance(moment, str) else moment


def sort_key(moment: Moment) -> tuple[float, ...]:
    """Numbers sort first, then the days of the week, then dates."""
    if isinstance(moment, int):
        return 0, moment
    parts = parts_of(moment)
    day = parts.day.toordinal() if parts.day else 0
    return 1, day, parts.periods, parts.weekday or 0, parts.minute or 0


def clock_time(minute: float) -> str:
    """The minutes since midnight as "18:30", with seconds only if there are any."""
    minutes, seconds = divmod(round(minute * 60), 60)
    text = f"{minutes // 60:02}:{minutes % 60:02}"
    return f"{text}:{seconds:02}" if seconds else text


def _dated_parts(text: str) -> MomentParts:
    try:
        moment = dates.parse_moment(text)
    except ValueError as error:
        if str(error).startswith("is not") and not _LIKE_A_DATE.match(text):
            raise ValueError(_EXPECTED) from None
        raise
    is_timed = ":" in text or moment.time() != time()
    return MomentParts(moment.weekday(), _minutes(moment.time()) if is_timed else None, moment.date())


def _minute_of(text: str) -> float:
    if text == "24:00":
        return DAY
    with suppress(ValueError):
        if isinstance(clock := dates.parse_time_of_day(text), time):
            return _minutes(clock)
    raise ValueError("has no time of day from 00:00 to 24:00")


def _minutes(clock: time) -> float:
    return 60 * clock.hour + clock.minute + clock.second / 60


def _spelling(parts: MomentParts) -> str:
    words = []
    if parts.day:
        words.append(parts.day.isoformat())
    elif parts.weekday is not None:
        words.append(DAY_NAMES[parts.weekday][:3])
    if parts.minute is not None:
        words.append(clock_time(parts.minute))
    if parts.periods:
        words.append(f"+{parts.periods}")
    return " ".join(words)
