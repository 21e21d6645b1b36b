"""The single trips that the rows of `trip_rules` and `current_trips` stand for.

A row may name many: by "any" for a hub, by "hire" or "own" for a type, and by departures that recur.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property

from lanewise.network.timing import Timing, TripKey, timing_of
from lanewise.project.memo import memoised
from lanewise.project.project import Project
from lanewise.project.tables.network import ANY_HUB, HIRED, OWNED, CurrentTrip, Hub, Lane, TripRule, TruckType
from lanewise.project.tables.recurrences import recurrence_of

MOST_LISTED_TRIPS = 250_000
"""The rows of one table may stand for so many trips. Any beyond are left out, and the checks say so."""

ListedRow = TripRule | CurrentTrip
TypedTrip = tuple[TripKey, str]
"""This is a trip with the name of a truck type, which is blank for all types."""


class RowReader:
    """Reads rows against one network. What a row names wrongly matches nothing."""

    def __init__(
        self, hubs: Sequence[Hub], lanes: Sequence[Lane], kinds: Sequence[TruckType], timing: Timing
    ) -> None:
        self.timing, self.kinds = timing, kinds
        self._hubs = {hub.hub for hub in hubs}
        self._lanes = dict.fromkeys((lane.origin, lane.destination) for lane in lanes)

    def is_any(self, hub: str) -> bool:
        """A hub that is really called "Any" keeps its name."""
        return hub not in self._hubs and hub.casefold() in ANY_HUB

    def names_many(self, row: ListedRow) -> bool:
        return self.is_any(row.origin) or self.is_any(row.destination) or bool(recurrence_of(row.depart))

    def lanes(self, row: ListedRow) -> list[tuple[str, str]]:
        ends = row.origin, row.destination
        from_any, to_any = map(self.is_any, ends)
        if not (from_any or to_any):
            return [ends] if ends in self._lanes else []
        return [
            (origin, destination)
            for origin, destination in self._lanes
            if (from_any or origin == row.origin) and (to_any or destination == row.destination)
        ]

    def types(self, row: ListedRow) -> list[str]:
        """Where there is only one type, naming it says no more than a blank."""
        if not row.type:
            return [""]
        named = self._types_by_word.get(row.type.casefold(), [])
        if any(kind.type == row.type for kind in self.kinds):
            named = [row.type]
        return [""] if named and len(self.kinds) <= 1 else named

    def count(self, row: ListedRow) -> int:
        return len(self.lanes(row)) * len(self.timing.departures(row.depart)) * len(self.types(row))

    def trips(self, rows: Sequence[ListedRow]) -> Iterator[tuple[int, TripKey, str]]:
        """Yield each trip and type that is named, after the index of its row."""
        room = MOST_LISTED_TRIPS
        for index, row in enumerate(rows):
            if (room := room - self.count(row)) < 0:
                return
            departures, types = self.timing.departures(row.depart), self.types(row)
            for lane in self.lanes(row):
                yield from ((index, (*lane, depart), kind) for depart in departures for kind in types)

    @cached_property
    def _types_by_word(self) -> dict[str, list[str]]:
        hired = [kind.type for kind in self.kinds if kind.one_way]
        owned = [kind.type for kind in self.kinds if not kind.one_way] if self.kinds else [""]
        return dict.fromkeys(HIRED, hired) | dict.fromkeys(OWNED, owned)


def row_reader(project: Project) -> RowReader:
    return _shared_reader(project.hubs, project.lanes, project.truck_types, timing_of(project))


def todays_trucks(project: Project) -> Counter[TypedTrip]:
    """The trucks that run today. Rows that name the same trip add up."""
    trucks: Counter[TypedTrip] = Counter()
    for index, trip, kind in row_reader(project).trips(project.current_trips):
        trucks[trip, kind] += project.current_trips[index].trucks
    return trucks


def first_rows(project: Project, rows: Sequence[ListedRow]) -> dict[TripKey, int]:
    """The number of the first row that asks for each trip, or else of one that forbids it."""
    asking: dict[TripKey, int] = {}
    forbidding: dict[TripKey, int] = {}
    for index, trip, _ in row_reader(project).trips(rows):
        (forbidding if forbids(rows[index]) else asking).setdefault(trip, index + 1)
    return forbidding | asking


def forbids(row: ListedRow) -> bool:
    return isinstance(row, TripRule) and (row.rule == "forbid" or (row.rule == "fix" and not row.trucks))


_shared_reader = memoised()(RowReader)
