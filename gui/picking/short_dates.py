"""How the order lines show a date: without what all of their dates have in common."""

from datetime import datetime, timedelta
from typing import NamedTuple

from lanewise.project.memo import memoised
from lanewise.project.project import Project
from lanewise.project.tables.cells import MOMENT
from lanewise.project.tables.dates import day_and_month
from lanewise.project.tables.moments import DAY_NAMES
from lanewise.project.tables.schema import Table


class ShortDates(NamedTuple):
    names_weekday: bool = False
    omits_year: bool = False

    def of(self, text: str) -> str:
        if not (text and self.omits_year):
            return text
        moment, (_, *time) = datetime.fromisoformat(text), text.split()
        weekday, day = DAY_NAMES[moment.weekday()][:3], day_and_month(moment)
        return " ".join([weekday if self.names_weekday and time else day, *time])


def short_dates(project: Project, table: Table) -> ShortDates:
    """One column of dates has room to stand in full. A stray year keeps them so, and is easy to see."""
    columns = (project.values(table, column) for column in table.columns if column.kind is MOMENT)
    spans = list(filter(None, map(_first_and_last, columns)))
    if len(spans) < 2:
        return ShortDates()
    span = max(last for _, last in spans).date() - min(first for first, _ in spans).date()
    return ShortDates(names_weekday=span < timedelta(weeks=1), omits_year=span < timedelta(days=365))


@memoised(size=4)
def _first_and_last(values: tuple[datetime | None, ...]) -> tuple[datetime, datetime] | None:
    moments = set(filter(None, values))
    return (min(moments), max(moments)) if moments else None
