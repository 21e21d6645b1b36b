"""What can be wrong with the rows of `trip_rules` and `current_trips`."""

from collections.abc import Iterator, Sequence

from lanewise.network.listed_trips import MOST_LISTED_TRIPS, ListedRow, RowReader, forbids, row_reader
from lanewise.network.timing import TripKey
from lanewise.network.trip_rules import rulings_of
from lanewise.project import wording
from lanewise.project.checks import in_file
from lanewise.project.limits import MOST_TRUCKLOADS
from lanewise.project.problems import Problem
from lanewise.project.project import Project
from lanewise.project.tables.network import HIRED, OWNED
from lanewise.project.tables.recurrences import EVERY_DAY, recurrence_of


def trip_problems(project: Project) -> Iterator[Problem]:
    if not (project.trip_rules or project.current_trips):
        return
    reader, hubs = row_reader(project), {hub.hub for hub in project.hubs}
    tables: dict[str, Sequence[ListedRow]] = {
        "trip_rules": project.trip_rules,
        "current_trips": project.current_trips,
    }
    for table, rows in tables.items():
        for number, row in enumerate(rows, 1):
            for column, cause in (
                ("to", _lane_fault(row, reader, hubs)),
                ("type", _type_fault(row, reader)),
                ("depart", _recurrence_fault(row, reader)),
            ):
                if cause:
                    yield Problem(cause, table, number, column)
        yield from _size_problems(table, rows, reader)
    yield from _contradictions(project)


def _lane_fault(row: ListedRow, reader: RowReader, hubs: set[str]) -> str:
    """An unknown hub is reported with its cell."""
    ends = row.origin, row.destination
    if reader.lanes(row) or not all(hub in hubs or reader.is_any(hub) for hub in ends):
        return ""
    origin, destination = ("any hub" if reader.is_any(hub) else f'"{hub}"' for hub in ends)
    return f"no lane leads from {origin} to {destination}; add one or delete this row"


def _type_fault(row: ListedRow, reader: RowReader) -> str:
    """An unknown type is reported with its cell, unless there is no table of types."""
    types, word = reader.types(row), row.type.casefold()
    if len(types) > 1 and not forbids(row):
        return f'"{row.type}" could be {wording.listed(types, "or")}; name one of them'
    if not types and word in (*HIRED, *OWNED):
        return f"no truck type is {'hired' if word in HIRED else 'owned'}; add one, or clear the type"
    if not types and not reader.kinds:
        return f'there is no truck type "{row.type}"; list it under truck_types, or clear the type'
    return ""


def _recurrence_fault(row: ListedRow, reader: RowReader) -> str:
    if not (recurrence := recurrence_of(row.depart)):
        return ""
    clock, leave = reader.timing.clock, f"the trips leave {row.depart}"
    if clock.is_nightly and recurrence.weekdays != EVERY_DAY:
        return f"{leave}, but the period is one day, which has no weekday; give only the time"
    if recurrence.end is not None and recurrence.start == recurrence.end:
        return f"{leave}, which ends as it starts; for whole days, leave the times out"
    if not reader.timing.departures(row.depart):
        return f"{leave}, but no interval of the {clock.period_name} starts then; choose other days or times"
    if clock.has_times and not (recurrence.is_at_one_time or forbids(row)):
        return f"{leave}, at no one time of day; write it like Mon-Fri 22:00, as only forbid takes a span"
    return ""


def _size_problems(table: str, rows: Sequence[ListedRow], reader: RowReader) -> Iterator[Problem]:
    counts = [reader.count(row) for row in rows]
    trucks = sum(count * row.trucks for count, row in zip(counts, rows, strict=True) if not forbids(row))
    if sum(counts) > MOST_LISTED_TRIPS:
        cause = (
            f"these rows name {sum(counts):,} departures, and at most {MOST_LISTED_TRIPS:,} can be listed; "
            "to keep all trucks from a hub or off the road, use closures"
        )
        yield Problem(cause, table, counts.index(max(counts)) + 1, "depart")
    elif trucks > MOST_TRUCKLOADS:
        cause = f"these trips come to {trucks:,} trucks; list at most {MOST_TRUCKLOADS:,}"
        yield Problem(cause, table, column="trucks")


def _contradictions(project: Project) -> Iterator[Problem]:
    def row_name(index: int) -> str:
        return f"row {in_file(project, Problem('', 'trip_rules', index + 1)).row}"

    def trip_name(trip: TripKey) -> str:
        return f'the trip from "{trip[0]}" to "{trip[1]}" {project.clock.when(trip[2])}'

    rulings = rulings_of(project)
    for (row, earlier), trip in sorted(rulings.clashes.items()):
        cause = f"{trip_name(trip)} has two rules, here and in {row_name(earlier)}; delete or change one"
        yield Problem(cause, "trip_rules", row + 1, "rule")
    for (general, row), trip in sorted(rulings.exceptions.items()):
        cause = f"{trip_name(trip)} follows this rule, as an exception to that in {row_name(general)}"
        yield Problem(cause, "trip_rules", row + 1, "rule", "warning")
