"""Dates in exports that say more or less than one moment: with a time zone, a month alone, or zeros."""

from typing import NamedTuple

from lanewise.project.tables import dates, moments, recurrences
from lanewise.project.tables.cells import IN_PERIOD, MOMENT
from lanewise.project.tables.schema import Column


class PlainDate(NamedTuple):
    text: str
    warning: str
    """This says how all such cells of a column are read."""


def plain_date(text: str, column: Column) -> PlainDate | None:
    """Spell a loose date so that the column can read it, or return None if it is not one."""
    if column.kind in IN_PERIOD and (moments.is_undated(text) or recurrences.recurrence_of(text)):
        return None
    if (local := dates.without_time_zone(text)) != text:
        return PlainDate(local, f"{column.name} has a time zone, and is read as the clock time written")
    if column.kind is not MOMENT:
        return None
    if dates.is_zero_date(text):
        return PlainDate("", f"{column.name} is a date of zeros, which is read as blank")
    # "Mar-28" could also be 28 March, but shelf lives are given by the month.
    if month := dates.month_only(text, short_year=column.name == "expiry"):
        day, which = (
            (month.first, "first") if column.name in ("received", "release") else (month.last, "last")
        )
        return PlainDate(day.isoformat(), f"{column.name} gives only a month, and is read as its {which} day")
    return None
