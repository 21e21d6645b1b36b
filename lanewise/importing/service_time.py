"""Work out when shipments are due, for a file that says only when they were released."""

from dataclasses import dataclass, replace
from datetime import date, time, timedelta

from lanewise.files.tables.table_reader import ReadTable
from lanewise.network.history.rows import dated
from lanewise.project import wording
from lanewise.project.problems import Problem
from lanewise.project.tables.network import SHIPMENTS, Shipment

_SATURDAY = 5


@dataclass(frozen=True)
class ServiceTime:
    working_days: int
    """Monday to Friday count, and 0 is the day of the release."""
    by: time | None = None
    """Without a time of day, the whole of the last day is allowed."""

    def due(self, release: date) -> str:
        day, left = release, self.working_days
        while left:
            day += timedelta(days=1)
            left -= day.weekday() < _SATURDAY
        return day.isoformat() if self.by is None else f"{day} {self.by:%H:%M}"

    def __str__(self) -> str:
        days = wording.count(self.working_days, "working day")
        when = f"{days} after its release" if self.working_days else "on the day of its release"
        return when if self.by is None else f"{when}, by {self.by:%H:%M}"


def with_due_dates(read: ReadTable, service: ServiceTime) -> ReadTable:
    """A row whose release is not a date is left out, with an error."""
    rows, problems = {}, list(read.problems)
    for number, row in zip(read.row_numbers, map(Shipment._make, read.rows), strict=True):
        if (release := dated(row.release)) and release.year < date.max.year:
            rows[number] = row._replace(due=service.due(release.date()))
        else:
            cause = f'release "{row.release}" is no date from which working days can be counted'
            problems.append(Problem(cause, SHIPMENTS.name, number, "release"))
    return replace(
        read,
        rows=list(rows.values()),
        row_numbers=list(rows),
        problems=sorted(problems, key=lambda problem: problem.row or 0),
        warnings=(*read.warnings, f"each shipment is taken to be due {service}"),
    )
