"""What a plan changes against the trips that run today, truck by truck."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import Literal, NamedTuple, get_args

from lanewise.network.listed_trips import todays_trucks
from lanewise.project import wording
from lanewise.project.clock import Clock
from lanewise.project.project import Project
from lanewise.project.results.schedule import TODAY, Schedule
from lanewise.project.tables.moments import DAY

Kind = Literal["Added", "Dropped", "Moved", "Other type", "Unchanged"]

_FARTHEST_MOVE = DAY // 2
"""A trip counts as moved by up to so many minutes, or by one interval if that is longer."""


class Leaving(NamedTuple):
    depart: int
    type: str
    """Today's type may be blank, and then agrees with any."""


class Change(NamedTuple):
    kind: Kind
    lane: tuple[str, str]
    today: Leaving | None
    planned: Leaving | None
    trucks: int

    @property
    def depart(self) -> int:
        leaving = self.planned or self.today
        assert leaving is not None
        return leaving.depart

    def cells(self, clock: Clock) -> tuple[str, str]:
        """Describe today's trip and the planned one, as in "Mon 22:00, Semi"."""
        today, planned = (
            ", ".join(filter(None, [clock.name(leaving.depart), leaving.type])) if leaving else ""
            for leaving in (self.today, self.planned)
        )
        return today, planned


def can_compare(project: Project, schedule: Schedule) -> bool:
    return bool(project.current_trips) and schedule.method != TODAY and schedule.clock == project.clock


def changes_against_today(project: Project, schedule: Schedule) -> list[Change]:
    """Account for every truck of both, lane by lane and in order of time."""
    today: dict[tuple[str, str], Counter[Leaving]] = defaultdict(Counter)
    planned: dict[tuple[str, str], Counter[Leaving]] = defaultdict(Counter)
    for ((origin, destination, depart), kind), trucks in todays_trucks(project).items():
        today[origin, destination][Leaving(depart, kind)] += trucks
    for trip in schedule.trips:
        planned[trip.origin, trip.destination][Leaving(trip.depart, trip.type)] += trip.trucks
    changes = []
    for lane in sorted({*today, *planned}, key=lambda lane: list(map(wording.natural_key, lane))):
        on_lane = _changes_on(lane, +today[lane], planned[lane], _distance_in(project))
        changes += sorted(on_lane, key=lambda change: change.depart)
    return changes


def tally(changes: Sequence[Change]) -> str:
    """Count the trips, as in "4 trips added, 2 dropped, 1 moved, 30 unchanged"."""
    trucks = {kind: sum(each.trucks for each in changes if each.kind == kind) for kind in get_args(Kind)}
    words = {"Other type": "on another type of truck"}
    parts: list[str] = []
    for kind, count in trucks.items():
        if count:
            amount = f"{count:,}" if parts else wording.count(count, "trip")
            parts.append(f"{amount} {words.get(kind, kind.lower())}")
    return ", ".join(parts) or "No trips"


def _distance_in(project: Project) -> Callable[[int, int], int | None]:
    """Return a measure of how far a departure is moved, which is None if that is too far to be the same."""
    clock, wraps = project.clock, project.network_settings.wrap_around
    farthest = max(_FARTHEST_MOVE // clock.minutes, 1)

    def distance(first: int, second: int) -> int | None:
        apart = abs(first - second)
        apart = min(apart, abs(clock.intervals - apart)) if wraps else apart
        return apart if apart <= farthest else None

    return distance


def _changes_on(
    lane: tuple[str, str],
    today: Counter[Leaving],
    planned: Counter[Leaving],
    distance: Callable[[int, int], int | None],
) -> Iterator[Change]:
    """The closest trips are paired first, and of those the ones that agree in type. This uses both up."""
    pairs = sorted(
        (apart, 0 if old.type == new.type else 2 if old.type else 1, old, new)
        for old in today
        for new in planned
        if (apart := distance(old.depart, new.depart)) is not None
    )
    for apart, _, old, new in pairs:
        if trucks := min(today[old], planned[new]):
            today[old] -= trucks
            planned[new] -= trucks
            in_place: Kind = "Unchanged" if old.type in ("", new.type) else "Other type"
            yield Change("Moved" if apart else in_place, lane, old, new, trucks)
    yield from (Change("Dropped", lane, old, None, trucks) for old, trucks in (+today).items())
    yield from (Change("Added", lane, None, new, trucks) for new, trucks in (+planned).items())
