"""The rows of a history: whether shipments are one, and which rows cannot be planned for."""

from collections.abc import Sequence
from datetime import date, datetime, timedelta
from functools import lru_cache
from typing import Literal

from lanewise.project.memo import memoised
from lanewise.project.project import Project
from lanewise.project.tables.moments import Moment, date_of
from lanewise.project.tables.network import PastShipment, Shipment

Cycle = Literal["week", "night"]
"""A history is cut into calendar weeks, or into days for a schedule that runs every night."""
DAYS_IN: dict[Cycle, int] = {"week": 7, "night": 1}

_LONGEST_SERVICE = timedelta(days=90)

dated = lru_cache(maxsize=100_000)(date_of)


def cycle_of(project: Project) -> Cycle:
    return "night" if project.clock.is_nightly else "week"


def is_history(project: Project) -> bool:
    """Whether the shipments are released over more than one period, and so are yet to be folded into one."""
    return _span(project.shipments) >= timedelta(days=DAYS_IN[cycle_of(project)])


def history_of(project: Project) -> tuple[PastShipment, ...]:
    """Return the shipments if they are a history, and otherwise the history that they were made from."""
    return _as_past(project.shipments) if is_history(project) else project.past_shipments


def as_shipments(rows: Sequence[PastShipment]) -> list[Shipment]:
    """Return the rows as they were imported."""
    return [Shipment._make(getattr(row, name) for name in Shipment._fields) for row in rows]


def first_day(release: datetime, cycle: Cycle) -> date:
    """Return the first day of the week or night in which a release falls."""
    return release.date() - timedelta(days=release.weekday() % DAYS_IN[cycle])


def fault_of(row: Shipment | PastShipment) -> tuple[str, str] | None:
    """Name the column and the cause, if a row with a dated release cannot be merged with others."""
    if not dated(row.release):
        return None
    if fault := _date_fault(row.release, row.due):
        return "due", fault
    for column, value in (("volume", row.volume), ("weight", row.weight or 0.0)):
        if value < 0:
            return column, f"its {column} is negative"
    if row.weight and not row.volume:
        return "volume", "it has a weight but no volume; give its volume"
    return None


@lru_cache(maxsize=100_000)
def _date_fault(release: Moment, due: Moment) -> str:
    start, end = dated(release), dated(due)
    if start is None or end is None:
        return f"it is released on {release}, but due on {due}; give both as dates"
    if end.date() < start.date() or (end <= start and ":" in str(due)):
        return f"it is due on {due}, no later than its release on {release}; correct one of the dates"
    if end - start > _LONGEST_SERVICE:
        return f"it is due on {due}, months after its release on {release}; correct one of the dates"
    return ""


@memoised(size=4)
def _span(shipments: tuple[Shipment, ...]) -> timedelta:
    releases = [release for text in {row.release for row in shipments} if (release := dated(text))]
    return max(releases) - min(releases) if releases else timedelta()


@memoised()
def _as_past(shipments: tuple[Shipment, ...]) -> tuple[PastShipment, ...]:
    return tuple(
        PastShipment(**row._asdict(), from_hub=row.origin, to_hub=row.destination) for row in shipments
    )
