"""When orders are released and due, and which come first. Stock, waves and lateness all go by these rules."""

import math
from collections.abc import Mapping
from datetime import date, datetime, time, timedelta

from lanewise.project.memo import memoised
from lanewise.project.tables.priorities import RANKS, rank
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
    """The due date of each order that has one, as it is written on the line that is due first.

    An order with only a release is due on that day, which means at its end.
    """
    earliest: dict[str, datetime] = {}
    for line in lines:
        if line.due and (line.order not in earliest or deadline(line.due) < deadline(earliest[line.order])):
            earliest[line.order] = line.due
    return {order: datetime.combine(at, time()) for order, at in releases(lines).items()} | earliest


@memoised()
def releases(lines: tuple[OrderLine, ...]) -> Mapping[str, datetime]:
    """The release of each order that has one, which is the latest on its lines."""
    latest: dict[str, datetime] = {}
    for line in lines:
        if line.release:
            latest[line.order] = max(line.release, latest.get(line.order, datetime.min))
    return latest


@memoised()
def priorities(lines: tuple[OrderLine, ...]) -> Mapping[str, float]:
    """The rank of every order, which is the lowest on its lines. The lower comes first.

    An order without a priority is normal. Where all others are numbers, it comes after them.
    """
    given: dict[str, float] = {}
    for line in lines:
        if line.priority != "":
            given[line.order] = min(rank(line.priority), given.get(line.order, math.inf))
    blank = RANKS["normal"]
    if given and not any(line.priority in RANKS for line in lines):
        blank = max(rank(line.priority) for line in lines if line.priority != "") + 1
    return {line.order: given.get(line.order, blank) for line in lines}


def most_urgent_first(lines: tuple[OrderLine, ...]) -> list[int]:
    """The indices of the lines by priority, deadline and row. A line that gives none has its order's."""
    due, ranks = due_dates(lines), priorities(lines)
    keys = [
        (
            ranks[line.order] if line.priority == "" else rank(line.priority),
            deadline(line.due or due.get(line.order)),
        )
        for line in lines
    ]
    return sorted(range(len(lines)), key=keys.__getitem__)
