"""How the tables show a moment: by its day and time, however it was typed."""

from datetime import datetime, timedelta
from typing import NamedTuple

from gui.tables.spelling import SpellingDelegate
from gui.tables.view import TableView
from lanewise.network.history.rows import dated
from lanewise.network.timing import dated_releases, windows_of
from lanewise.project.clock import Clock
from lanewise.project.project import Project
from lanewise.project.tables.cells import IN_PERIOD
from lanewise.project.tables.dates import day_and_month
from lanewise.project.tables.moments import DAY_NAMES, date_of
from lanewise.project.tables.network import PAST_SHIPMENTS, SHIPMENTS
from lanewise.project.tables.schema import Table


class _Spelling(NamedTuple):
    clock: Clock
    is_one_week: bool
    """All freight is released within a week, so that a weekday is as good as a date."""
    omits_period: bool
    """No window is as long as the period, so that "Mon 06:00" after a Friday needs no "+1"."""
    since: datetime | None
    """The first release of a history. Dates in the 364 days from then need no year."""

    def of(self, text: str) -> str:
        clock = self.clock
        if text.isdecimal() and int(text) and not clock.is_numbered:
            is_next_period = clock.intervals < int(text) <= 2 * clock.intervals
            return clock.name(
                int(text) - clock.intervals if is_next_period and self.omits_period else int(text)
            )
        if not text.startswith("-") and (date := date_of(text)):
            _, *time = text.split()
            if self.is_one_week:
                return " ".join([DAY_NAMES[date.weekday()][:3], *time])
            if self.since and 0 <= (date - self.since).days < 364:
                return " ".join([day_and_month(date), *time])
        return text


def _spelling_for(project: Project, table: Table) -> _Spelling:
    clock, releases = project.clock, dated_releases(project)
    if table is PAST_SHIPMENTS:
        releases = sorted(filter(None, map(dated, set(project.values(table, table.column("release"))))))
    is_one_week = not releases or releases[-1] - releases[0] < timedelta(weeks=1)
    omits_period = (
        table is SHIPMENTS
        and clock.has_times
        and project.network_settings.wrap_around
        and all(due - release < clock.intervals for release, due in set(windows_of(project)))
    )
    return _Spelling(clock, is_one_week, omits_period, min(releases, default=None))


def spell_moments(view: TableView) -> None:
    SpellingDelegate(view, IN_PERIOD, _spelling_for)
