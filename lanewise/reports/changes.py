"""What a plan changes against today's trips, for those who have to put it into effect."""

from collections.abc import Sequence
from itertools import groupby

from lanewise.network.schedule import summary
from lanewise.network.schedule.changes import Change, tally
from lanewise.project.results.schedule import Schedule
from lanewise.reports.report import Chapter, Field, Listing, Report, Section, in_sections

_TITLE = "Changes against today"


def changes_report(schedule: Schedule, changes: Sequence[Change]) -> Report:
    """The pages leave out the trips that stay as they are."""
    fields = [*map(Field, ("To", "Change", "Today", "Planned")), Field("Trucks", "number")]

    def cells(change: Change) -> tuple[str | int, ...]:
        return change.lane[1], change.kind, *change.cells(schedule.clock), change.trucks

    altered = (change for change in changes if change.kind != "Unchanged")
    parts = [
        (Section(f"From {origin}"), list(map(cells, from_hub)))
        for origin, from_hub in groupby(altered, key=lambda change: change.lane[0])
    ]
    lead = [tally(changes), f"The plan costs {summary.price(schedule)}", *summary.savings(schedule)]
    flat = Listing("Changes", [Field("From"), *fields], [(each.lane[0], *cells(each)) for each in changes])
    return Report(_TITLE, [flat], [Chapter(_TITLE, lead, [in_sections("", fields, parts)] if parts else [])])
