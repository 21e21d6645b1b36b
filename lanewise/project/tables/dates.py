"""Dates as people write them: 2027-03-31, 31.03.2027, 3/31/27 2:00 PM or 31 March 2027."""

import calendar
import re
from collections import defaultdict
from contextlib import suppress
from datetime import date, datetime, time, timedelta
from typing import Literal, NamedTuple

from lanewise.project.limits import LONGEST_SPELLING

DateOrder = Literal["dmy", "mdy"]

_MONTHS = (
    "january february march april may june july august september october november december",
    "januar februar märz april mai juni juli august september oktober november dezember",
    "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
    "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
    "januari februari maart april mei juni juli augustus september oktober november december",
)
_DAYS = (
    "lunes martes miércoles jueves viernes sábado domingo",
    "lundi mardi mercredi jeudi vendredi samedi dimanche",
    "maandag dinsdag woensdag donderdag vrijdag zaterdag zondag",
    "montag dienstag mittwoch donnerstag freitag samstag sonntag",
    "monday tuesday wednesday thursday friday saturday sunday",
)


def _numbers_by_name(languages: tuple[str, ...], lengths: tuple[int | None, ...]) -> dict[str, int]:
    """Number the names and their short forms, leaving out any that could mean two, as "jui" and "ma" do."""
    meanings = defaultdict(set)
    for names in languages:
        for number, name in enumerate(names.split(), 1):
            for length in lengths:
                meanings[name[:length]].add(number)
    return {name: min(numbers) for name, numbers in meanings.items() if len(numbers) == 1}


_MONTH_NUMBERS = _numbers_by_name(_MONTHS, (3, 4, None)) | {"mrz": 3, "mrt": 3}
WEEKDAYS = _numbers_by_name(_DAYS, (2, 3, 4, 5, None))

_CLOCK = re.compile(r"(?:,? +|t)(\d{1,2}):(\d\d)(?::(\d\d))?\s*(?:([ap])\.?m\.?)?$")
_YEAR_FIRST = re.compile(r"(\d{4})([-/.])(\d{1,2})\2(\d{1,2})")
_DOTTED = re.compile(r"(\d{1,2})\. ?(\d{1,2})\. ?(\d{4}|\d\d)")
# 27-03-31 is left out, as its year could stand at either end.
_EITHER_ORDER = re.compile(r"(\d{1,2})[-/](\d{1,2})(?:[-/](\d{4})|/(\d\d))(?!\d)")
_DAY = r"(?P<day>\d{1,2})(?:st|nd|rd|th)?"
_MONTH = r"(?P<month>[^\W\d_]+)"
_YEAR = r"(?P<year>\d{4}|\d\d)"
_NAMED = (
    re.compile(rf"(?:[a-z]+,? )?{_DAY}[-/. ]*{_MONTH}[-/., ]*{_YEAR}"),
    re.compile(rf"(?:[a-z]+,? )?{_MONTH}[-/. ]+{_DAY}[-/, ]+{_YEAR}"),
)
_MONTHS_ALONE = (
    re.compile(r"(?P<month>\d{1,2})[-/. ](?P<year>\d{4})"),
    re.compile(r"(?P<year>\d{4})[-/.](?P<month>\d{1,2})"),
    re.compile(r"(?P<year>20\d\d)(?P<month>\d\d)"),
    re.compile(r"(?P<month>\d\d)/(?P<year>\d\d)"),
    re.compile(rf"{_MONTH}[-/., ]*{_YEAR}"),
)
_LONGEST_MONTH = len("septiembre, 2027")
_TIME_ZONE = re.compile(
    r"(:\d\d(?:\.\d+)?(?: ?[ap]m)?) ?"
    r"(?:z|(?:utc|gmt)?[+-]\d\d?(?::?\d\d)?|utc|gmt|[a-z]{1,2}[ds]t|[cew]et|mes?z)$",
    re.IGNORECASE,
)
_ZEROS = re.compile(
    r"(?:0[-0./]*|(?:0001|1753)-01-01|0?1[./]0?1[./](?:0001|1753)|1899-12-3[01])(?:[ T:]+0[0:.]*)?"
)
"""Systems write these where there is no date."""
_SERIAL = re.compile(r"[2-7]\d{4}(\.\d+)?")
_SERIAL_ZERO = datetime(1899, 12, 30)
"""A spreadsheet keeps a date as the days since then, and shows that number if the cell loses its format."""


class Month(NamedTuple):
    first: date
    last: date


def parse_moment(text: str) -> datetime:
    if _SERIAL.fullmatch(text):
        return _SERIAL_ZERO + timedelta(seconds=round(float(text) * 86400))
    if is_ambiguous_date(text):
        raise ValueError("could have the day or the month first; write it like 2027-03-31")
    try:
        moment = _parse_spelling(text)
    except ValueError:
        raise ValueError("is not a date such as 2027-03-31 or 2027-03-31 14:00") from None
    if moment.tzinfo:
        raise ValueError("has a time zone; give the warehouse's own time, such as 2027-03-31 14:00")
    return moment


def day_and_month(day: date) -> str:
    """Write a date as in "8 Mar", whatever the system's language."""
    months = "Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"
    return f"{day.day} {months[day.month - 1]}"


def format_moment(moment: datetime) -> str:
    if moment.time() == time():
        return date.isoformat(moment)
    return moment.isoformat(" ", "auto" if moment.second or moment.microsecond else "minutes")


def parse_time_of_day(text: str) -> datetime | time:
    with suppress(ValueError):
        if _CLOCK.fullmatch(f" {text.casefold()}"):
            return parse_moment(f"2000-01-01 {text}").time()
        return parse_moment(text)
    raise ValueError("is not a time such as 08:00 or 2027-03-31 08:00")


def format_time_of_day(start: datetime | time) -> str:
    if isinstance(start, datetime):
        return format_moment(start)
    return start.isoformat("seconds" if start.second else "minutes")


def without_time_zone(text: str) -> str:
    return _TIME_ZONE.sub(r"\1", text) if ":" in text and len(text) <= LONGEST_SPELLING else text


def is_zero_date(text: str) -> bool:
    return len(text) <= LONGEST_SPELLING and bool(_ZEROS.fullmatch(text))


def month_only(text: str, short_year: bool = False) -> Month | None:
    """Read 05/2027, 2027-05 or May 2027, and with `short_year` also May-27 or 05/27."""
    for spelling in _MONTHS_ALONE if len(text) <= _LONGEST_MONTH else ():
        if (found := spelling.fullmatch(text.casefold())) and (short_year or len(found["year"]) == 4):
            year, name = _full_year(found["year"]), found["month"]
            month = int(name) if name.isdecimal() else _MONTH_NUMBERS.get(name, 0)
            if 1 <= month <= 12 and year >= 1900:
                return Month(date(year, month, 1), date(year, month, calendar.monthrange(year, month)[1]))
    return None


def is_ambiguous_date(text: str) -> bool:
    found = _EITHER_ORDER.match(text)
    return found is not None and int(found[1]) != int(found[2]) and not date_order_shown_by(text)


def date_order_shown_by(text: str) -> DateOrder | None:
    if found := _EITHER_ORDER.match(text):
        return "dmy" if int(found[1]) > 12 else "mdy" if int(found[2]) > 12 else None
    return None


def settle_date(text: str, order: DateOrder) -> str:
    """Rewrite with the year first a date that has day and month in this order."""

    def year_first(found: re.Match[str]) -> str:
        day, month = (found[1], found[2]) if order == "dmy" else (found[2], found[1])
        return f"{_full_year(found[3] or found[4])}-{month}-{day}"

    return _EITHER_ORDER.sub(year_first, text, 1) if _EITHER_ORDER.match(text) else text


def _parse_spelling(text: str) -> datetime:
    if len(text) > LONGEST_SPELLING:
        raise ValueError(text)
    with suppress(ValueError):
        return datetime.fromisoformat(text)
    text = settle_date(" ".join(text.casefold().split()), date_order_shown_by(text) or "dmy")
    if clock := _CLOCK.search(text):
        hour = int(clock[1]) % 12 + 12 * (clock[4] == "p") if clock[4] else int(clock[1])
        return datetime.combine(_day(text[: clock.start()]), time(hour, int(clock[2]), int(clock[3] or 0)))
    return datetime.combine(_day(text), time())


def _day(text: str) -> date:
    if found := _YEAR_FIRST.fullmatch(text):
        return date(int(found[1]), int(found[3]), int(found[4]))
    if found := _DOTTED.fullmatch(text):
        return date(_full_year(found[3]), int(found[2]), int(found[1]))
    for spelling in _NAMED:
        if (found := spelling.fullmatch(text)) and found["month"] in _MONTH_NUMBERS:
            return date(_full_year(found["year"]), _MONTH_NUMBERS[found["month"]], int(found["day"]))
    raise ValueError(text)


def _full_year(digits: str) -> int:
    year = int(digits)
    return year if len(digits) == 4 else year + (2000 if year < 80 else 1900)
