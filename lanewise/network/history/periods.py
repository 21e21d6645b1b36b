"""The weeks or nights of a history, and which of them are unlike the rest."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from datetime import date, timedelta
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from lanewise.network.history.rows import DAYS_IN, Cycle, dated, fault_of, first_day
from lanewise.project.memo import memoised
from lanewise.project.tables.moments import DAY_NAMES
from lanewise.project.tables.network import PastShipment

_LONGEST_GAP = timedelta(weeks=5)
"""The empty periods in a longer gap are not listed, since one mistyped year would add hundreds."""
_FEWEST_TO_COMPARE = 4
_ODD_SHARE, _ODD_DEVIATIONS = 0.25, 4.5
"""An odd volume is this share from the median, and also so many median deviations: three standard ones."""
_WORKING_SHARE, _IDLE_SHARE = 0.08, 0.2
"""A working day carries this share of a week, and stood idle if it carried this share of its usual volume."""


class Period(NamedTuple):
    """One week or night of a history."""

    start: date
    name: str
    """Its scenario has this name."""
    rows: int
    volume: float
    oddity: str
    """Why it is unlike the others, or blank."""


def name_of(start: date, cycle: Cycle) -> str:
    return f"Week of {start}" if cycle == "week" else f"{DAY_NAMES[start.weekday()][:3]} {start}"


@memoised(size=4)
def periods_of(rows: tuple[PastShipment, ...], cycle: Cycle) -> list[Period]:
    """List the periods in order, from the first release to the last."""
    daily: dict[date, float] = defaultdict(float)
    counts = Counter[date]()
    for row in rows:
        if (release := dated(row.release)) and not fault_of(row):
            daily[release.date()] += row.volume
            counts[first_day(release, cycle)] += 1
    days = {start: _days_from(start, cycle) for start in _with_gaps(sorted(counts), cycle)}
    volumes = {start: sum(daily.get(day, 0.0) for day in days[start]) for start in days}
    usual = [volume for volume in volumes.values() if volume]
    working = _working_days([days[start] for start in counts], daily) if cycle == "week" else {}

    def oddity(start: date) -> str:
        if not volumes[start]:
            return "Nothing was shipped"
        return _missing_days(days[start], daily, working) or _odd_volume(volumes[start], usual)

    return [
        Period(start, name_of(start, cycle), counts[start], volumes[start], oddity(start)) for start in days
    ]


def _days_from(start: date, cycle: Cycle) -> list[date]:
    return [start + timedelta(days=day) for day in range(DAYS_IN[cycle])]


def _with_gaps(starts: Sequence[date], cycle: Cycle) -> list[date]:
    filled = list(starts[-1:])
    for start, following in pairwise(starts):
        gap = following - start
        days = range(0, gap.days if gap <= _LONGEST_GAP else 1, DAYS_IN[cycle])
        filled += (start + timedelta(days=day) for day in days)
    return sorted(filled)


def _working_days(weeks: Sequence[Sequence[date]], daily: Mapping[date, float]) -> dict[int, float]:
    """Return the usual volume of each weekday that carries a fair share of a week."""
    usual = [median(daily.get(day, 0.0) for day in days) for days in zip(*weeks, strict=True)]
    return {weekday: volume for weekday, volume in enumerate(usual) if volume > _WORKING_SHARE * sum(usual)}


def _missing_days(days: Sequence[date], daily: Mapping[date, float], working: Mapping[int, float]) -> str:
    idle = [days[day] for day, usual in working.items() if daily.get(days[day], 0.0) < _IDLE_SHARE * usual]
    if not idle:
        return ""
    first, last = min(daily), max(daily)
    if idle[0] < first:
        return f"Part week: the history starts on {DAY_NAMES[first.weekday()]}"
    if idle[-1] > last:
        return f"Part week: the history ends on {DAY_NAMES[last.weekday()]}"
    return f"Little or nothing on {', '.join(DAY_NAMES[day.weekday()][:3] for day in idle)}"


def _odd_volume(volume: float, volumes: Sequence[float]) -> str:
    if len(volumes) < _FEWEST_TO_COMPARE:
        return ""
    usual = median(volumes)
    deviation = median(abs(each - usual) for each in volumes)
    if abs(volume - usual) <= max(_ODD_SHARE * usual, _ODD_DEVIATIONS * deviation):
        return ""
    return f"{100 * abs(volume / usual - 1):,.0f} % {'above' if volume > usual else 'below'} the usual volume"
