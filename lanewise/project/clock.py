"""The intervals of a network's period as a planner names them."""

from dataclasses import dataclass

from lanewise.project import wording
from lanewise.project.tables.moments import DAY, DAY_NAMES, WEEK, Moment, clock_time


@dataclass(frozen=True)
class Clock:
    """Names moments and durations. Intervals count from 1, and the first starts on Monday at 00:00."""

    intervals: int = 7
    interval_minutes: int | None = None
    """If it is not given, seven intervals are named as days, and any other period's by their numbers."""

    @property
    def minutes(self) -> int:
        """The length of an interval."""
        return self.interval_minutes or DAY

    @property
    def period_minutes(self) -> int:
        return self.intervals * self.minutes

    @property
    def is_numbered(self) -> bool:
        """Whether intervals go by their numbers, because nothing says how long they are."""
        return self.interval_minutes is None and self.period_minutes != WEEK

    @property
    def has_times(self) -> bool:
        """Whether an interval's name has a time of day."""
        return self.minutes % DAY != 0

    @property
    def is_nightly(self) -> bool:
        """Whether the period is one day, so that a time of day names an interval on its own."""
        return self.has_times and self.period_minutes == DAY

    @property
    def period_name(self) -> str:
        """The word for the period: "week", "day" or "period"."""
        if self.is_nightly:
            return "day"
        return "week" if self.period_minutes == WEEK else "period"

    def name(self, time: int) -> str:
        """Name a time, as in "Wed", "Wed 18:30" or "3". One in another period says so: "Mon +1"."""
        periods, index = divmod(time - 1, self.intervals)
        name = str(index + 1) if self.is_numbered else self._day_and_time(index, letters=3)
        return f"{name} {periods:+}" if periods else name

    def title(self, interval: int) -> str:
        """The name for a heading: "Wednesday", "Wednesday 18:30" or "Interval 3"."""
        return f"Interval {interval}" if self.is_numbered else self._day_and_time(interval - 1, letters=None)

    def title_at(self, moment: float) -> str:
        """The heading for a playback's moment, which counts from 0: "Wed 18:40", or else the `title`."""
        if not self.has_times:
            return self.title(min(int(moment) + 1, self.intervals))
        minute = min(int(moment * self.minutes + 1e-6), self.period_minutes - 1)
        return Clock(self.period_minutes, 1).name(minute + 1)

    def when(self, time: int) -> str:
        """The name for a sentence: "on Wed 18:30", "at 18:30" or "in interval 3"."""
        if self.is_numbered:
            return f"in interval {self.name(time)}"
        return f"{'at' if self.is_nightly else 'on'} {self.name(time)}"

    def duration(self, intervals: int) -> str:
        """Write a length of time, as in "2 days", "4 h 30 min" or "3 intervals"."""
        if self.is_numbered:
            return wording.count(intervals, "interval")
        if not self.has_times:
            return wording.count(intervals * self.minutes // DAY, "day")
        hours, minutes = divmod(intervals * self.minutes, 60)
        if hours and minutes:
            return f"{hours:,} h {minutes} min"
        return f"{minutes} min" if minutes else f"{hours:,} h"

    def day_of(self, interval: int) -> int:
        """The day on which an interval starts. The first Monday is 0."""
        return (interval - 1) * self.minutes // DAY

    def day_name(self, interval: int) -> str:
        """The day on which an interval starts, such as "Wed" or "Wed (week 2)"."""
        day = self.day_of(interval) + 1
        return Clock(day, DAY).name(day)

    def time_of_day(self, interval: int) -> str:
        """The time at which an interval starts, such as "18:30"."""
        return clock_time((interval - 1) * self.minutes % DAY)

    def moment(self, interval: int) -> Moment:
        """What to write into a table for an interval: its day and time where it has them, else its number."""
        if not self.has_times or self.day_of(interval) >= len(DAY_NAMES):
            return interval
        return self._day_and_time(interval - 1, letters=3)

    def _day_and_time(self, index: int, letters: int | None) -> str:
        if self.is_nightly:
            return self.time_of_day(index + 1)
        week, weekday = divmod(self.day_of(index + 1), len(DAY_NAMES))
        name = DAY_NAMES[weekday][:letters]
        if self.has_times:
            name += f" {self.time_of_day(index + 1)}"
        return f"{name} (week {week + 1})" if week else name
