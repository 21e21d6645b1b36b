"""What the planner's rules come to for each single trip, and where they contradict each other.

Rules that name the same trip all hold. If they cannot, a row for that one trip is an exception to a row for
many. Any other contradiction is a clash.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from lanewise.network.listed_trips import RowReader, row_reader
from lanewise.network.timing import TripKey
from lanewise.project.memo import memoised
from lanewise.project.project import Project
from lanewise.project.tables.network import TripRule


class Bound(NamedTuple):
    """What one row says of the trucks of one type on one trip. A blank type stands for all together."""

    row: int
    """This is the index in `trip_rules`."""
    type: str
    at_least: int
    at_most: float


@dataclass
class Rulings:
    bounds: dict[TripKey, list[Bound]] = field(default_factory=dict)
    """The bounds that hold on each trip, with those of rows for that one trip first."""
    exceptions: dict[tuple[int, int], TripKey] = field(default_factory=dict)
    """For a row that gives way and the row that it gives way to, the first trip on which it does."""
    clashes: dict[tuple[int, int], TripKey] = field(default_factory=dict)
    """For a row and an earlier one that cannot both hold, the first trip on which they cannot."""


def rulings_of(project: Project) -> Rulings:
    return _rulings(project.trip_rules, row_reader(project))


def rule_on(project: Project, trip: TripKey, truck_type: str) -> TripRule | None:
    """The rule that holds for the trucks of this type on a trip, if any."""
    bounds = rulings_of(project).bounds.get(trip, ())
    return next((project.trip_rules[each.row] for each in bounds if each.type in ("", truck_type)), None)


def tightest(bounds: Iterable[Bound]) -> dict[str, tuple[int, float]]:
    """The least and the most trucks of each type that is named."""
    limits: dict[str, tuple[int, float]] = {}
    for bound in bounds:
        least, most = limits.get(bound.type, (0, math.inf))
        limits[bound.type] = max(least, bound.at_least), min(most, bound.at_most)
    return limits


@memoised()
def _rulings(rules: tuple[TripRule, ...], reader: RowReader) -> Rulings:
    named: dict[TripKey, list[Bound]] = defaultdict(list)
    for row, trip, kind in reader.trips(rules):
        rule = rules[row]
        least = 0 if rule.rule == "forbid" else rule.trucks
        named[trip].append(Bound(row, kind, least, math.inf if rule.rule == "add" else least))
    rulings, types = Rulings(), [kind.type for kind in reader.kinds]
    names_many = [reader.names_many(rule) for rule in rules]
    for trip, bounds in named.items():
        held = rulings.bounds[trip] = []
        for bound in sorted(bounds, key=lambda bound: names_many[bound.row]):
            other = _opponent(bound, held, types, names_many[bound.row]) if held else None
            if other is None:
                held.append(bound)
                continue
            gives_way = names_many[bound.row] and not names_many[other.row]
            (rulings.exceptions if gives_way else rulings.clashes).setdefault((bound.row, other.row), trip)
    return rulings


def _opponent(bound: Bound, held: Sequence[Bound], types: Sequence[str], names_many: bool) -> Bound | None:
    """Two rows for the same single trip clash even if they agree, as they may be meant to add up."""
    if not names_many and (twin := next((each for each in held if each.type == bound.type), None)):
        return twin
    if _can_hold([*held, bound], types):
        return None
    return next((each for each in held if not _can_hold([each, bound], types)), held[-1])


def _can_hold(bounds: Sequence[Bound], types: Sequence[str]) -> bool:
    limits = tightest(bounds)
    if any(least > most for least, most in limits.values()):
        return False
    least, most = limits.get("", (0, math.inf))
    of_types = [limits.get(kind, (0, math.inf)) for kind in types] or [(0, math.inf)]
    return sum(low for low, _ in of_types) <= most and least <= sum(high for _, high in of_types)
