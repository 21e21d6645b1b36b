"""When orders and their lines are due. Stock, waves and lateness all go by these rules."""

from collections.abc import Mapping
from datetime import date, datetime, time, timedelta

from lanewise.project.memo import memoised
from lanewise.project.tables.warehouse import OrderLine


def deadline(due: datetime | None) -> datetime:
    """The last moment that is on time. A date without a time is the end of that day, and no date is never."""
    if due is None:
        return datetime.max
    if due.time() != time():
        return due
    return due + timedelta(days=1) if due.date() < date.max else datetime.max


@memoised()
def due_dates(lines: tuple[OrderLine, ...]) -> Mapping[str, datetime]:
    """The due date of each order that has one, as it is written on the line that is due first."""
    earliest: dict[str, datetime] = {}
    for line in lines:
        if line.due and (line.order not in earliest or deadline(line.due) < deadline(earliest[line.order])):
            earliest[line.order] = line.due
    return earliest


def most_urgent_first(lines: tuple[OrderLine, ...]) -> list[int]:
    """The indices of the lines by deadline, and then by row. A line without a date has that of its order."""
    of_order = due_dates(lines)
    deadlines = [deadline(line.due or of_order.get(line.order)) for line in lines]
    return sorted(range(len(lines)), key=deadlines.__getitem__)
