"""Many departures in one cell: "every Sunday", "every night", "Mon-Fri 22:00" or "Sat, Sun 06:00-12:00".

A cell that takes these takes a single moment as well. Like a moment, it holds them in one plain spelling.
"""

import re
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from lanewise.project.limits import LONGEST_SPELLING
from lanewise.project.tables import dates, moments
from lanewise.project.tables.moments import DAY_NAMES, Moment, clock_time

EVERY_DAY = tuple(range(len(DAY_NAMES)))
WORKING_DAYS = EVERY_DAY[:5]
DUSK, DAWN = 18 * 60, 6 * 60
"""A night lasts from the one minute of its day until before the other of the next."""

_GROUPS = {"day": EVERY_DAY, "daily": EVERY_DAY, "weekday": WORKING_DAYS, "weekend": EVERY_DAY[5:]}
_TIME = r"\d{1,2}:\d\d(?::\d\d)?(?: ?[ap]m)?"
_PATTERN = re.compile(
    rf"(?P<every>every |each )?(?P<days>\D*?) ?(?P<night>\bnight(?:s|ly)?)?,? ?(?:\bat |\bfrom )?"
    rf"(?:(?P<start>{_TIME})(?:-(?P<end>{_TIME}))?)?"
)
_DASH = re.compile(r" ?[-\N{EN DASH}] ?| to | until ")


class Recurrence(NamedTuple):
    """With no time, it covers the whole of these days or of their nights."""

    weekdays: tuple[int, ...]
    """Monday is 0."""
    is_night: bool = False
    """A time before noon then lies on the morning after."""
    start: float | None = None
    end: float | None = None
    """Both are minutes from midnight. With no end, the start is the one time of departure."""

    @property
    def is_at_one_time(self) -> bool:
        return self.start is not None and self.end is None

    @property
    def spelling(self) -> str:
        if self.weekdays == EVERY_DAY:
            days = "every night" if self.is_night else "every day"
        elif self.is_night:
            days = f"{_spelled_days(self.weekdays)} night"
        else:
            is_like_a_moment = len(self.weekdays) == 1 and self.end is None
            days = (
                f"every {_spelled_days(self.weekdays)}" if is_like_a_moment else _spelled_days(self.weekdays)
            )
        times = "-".join(clock_time(minute) for minute in (self.start, self.end) if minute is not None)
        return f"{days} {times}".strip()


def parse(text: str) -> Moment:
    """The value of a cell. Raises `ValueError` with what was expected."""
    if recurrence := recurrence_of(text):
        return recurrence.spelling
    try:
        return moments.parse(text)
    except ValueError as error:
        if str(error).startswith("is not an interval"):
            raise ValueError(f"{error}, nor many departures such as Mon-Fri 22:00 or every Sunday") from None
        raise


def from_value(value: object) -> Moment:
    """The departures that a program or a project file gives."""
    recurrence = recurrence_of(value) if isinstance(value, str) else None
    return recurrence.spelling if recurrence else moments.from_value(value)


def sort_key(moment: Moment) -> tuple[float, ...]:
    """Single departures sort first."""
    if recurrence := recurrence_of(moment):
        return 2, recurrence.weekdays[0], recurrence.start or 0
    return moments.sort_key(moment)


@lru_cache(maxsize=10_000)
def recurrence_of(text: Moment) -> Recurrence | None:
    """The answer is None for a single moment, and for text that cannot be read."""
    if isinstance(text, int) or len(text) > LONGEST_SPELLING:
        return None
    if not (found := _PATTERN.fullmatch(_DASH.sub("-", " ".join(text.casefold().split())))):
        return None
    days = found["days"].strip(" ,")
    is_one_day = not days or days.rstrip(".") in dates.WEEKDAYS
    if is_one_day and not (found["night"] or found["end"] or (found["every"] and days)):
        return None
    try:
        start, end = (moments.parts_of(time).minute if time else None for time in found.group("start", "end"))
        weekdays = _read_days(days) if days else EVERY_DAY
    except (KeyError, ValueError):
        return None
    return Recurrence(weekdays, bool(found["night"]), start, end)


def _read_days(text: str) -> tuple[int, ...]:
    """Raises `KeyError` or `ValueError` for what is no list of days. "Fri-Mon" runs over the weekend."""
    weekdays: set[int] = set()
    for part in re.split(r"(?:[,;&/ ]|\band\b)+", text):
        if group := _GROUPS.get(part.removesuffix("s")):
            weekdays.update(group)
        else:
            first, last = map(_weekday, part.split("-") if "-" in part else (part, part))
            weekdays.update((first + step) % 7 for step in range((last - first) % 7 + 1))
    return tuple(sorted(weekdays))


def _weekday(name: str) -> int:
    name = name.rstrip(".")
    return dates.WEEKDAYS[name if name in dates.WEEKDAYS else name.removesuffix("s")] - 1


def _spelled_days(weekdays: tuple[int, ...]) -> str:
    parts = []
    for _, in_a_row in groupby(enumerate(weekdays), key=lambda pair: pair[1] - pair[0]):
        names = [DAY_NAMES[day][:3] for _, day in in_a_row]
        parts += [f"{names[0]}-{names[-1]}"] if len(names) > 2 else names
    return ", ".join(parts)
