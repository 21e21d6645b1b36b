"""Intervals as a planner names them: weekdays if the period has seven, and numbers otherwise."""

from lanewise.project.tables.moments import DAY_NAMES as WEEKDAYS


def interval_name(time: int, intervals: int) -> str:
    """ "Wed" or "3". A time in a later or earlier period says so: "Mon +1"."""
    periods, index = divmod(time - 1, intervals)
    name = WEEKDAYS[index][:3] if intervals == len(WEEKDAYS) else str(index + 1)
    return f"{name} {periods:+}" if periods else name


def when(time: int, intervals: int) -> str:
    """Name an interval within a sentence: "on Wed" or "in interval 3"."""
    return f"{'on' if intervals == len(WEEKDAYS) else 'in interval'} {interval_name(time, intervals)}"


def period_name(intervals: int) -> str:
    return "week" if intervals == len(WEEKDAYS) else "period"


def interval_title(interval: int, intervals: int) -> str:
    """Name an interval in a heading: "Wednesday" or "Interval 3"."""
    return WEEKDAYS[interval - 1] if intervals == len(WEEKDAYS) else f"Interval {interval}"
