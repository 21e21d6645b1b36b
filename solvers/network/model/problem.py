"""What a network solver is asked, and what it answers.

Hubs, lanes and shipments are numbered from 0 by their place in the problem. Intervals count from 1.
"""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from solvers.control import is_proven

Mode = Literal["truck", "express"]


class Hub(NamedTuple):
    storage_capacity: float = math.inf
    holding_cost: float = 0.0
    """For each unit of volume held at the end of an interval."""


class Lane(NamedTuple):
    """A directed link between two hubs. Times are whole intervals, at least 1."""

    origin: int
    destination: int
    truck_cost: float
    truck_time: int
    express_cost: float | None = None
    """For each unit of volume. None: the lane has no express."""
    express_time: int | None = None
    """None: as long as a truck takes."""

    def time(self, mode: Mode) -> int:
        return self.truck_time if mode == "truck" or self.express_time is None else self.express_time


class Shipment(NamedTuple):
    """Appears at its origin in `release` and leaves its destination in `due`.

    `release` lies within the period. So does `due`, unless time wraps around.
    """

    origin: int
    destination: int
    volume: float
    release: int
    due: int


class TripRule(NamedTuple):
    """The planner's hand: bounds on the trucks that leave on a lane in one interval of the period.

    Equal bounds fix the trip, `at_most=0` forbids it, and `at_least` alone adds it.
    """

    lane: int
    depart: int
    at_least: int = 0
    at_most: int | None = None


@dataclass(frozen=True)
class NetworkProblem:
    """Costs and volumes are finite and not negative; the truck capacity is positive."""

    hubs: tuple[Hub, ...]
    lanes: tuple[Lane, ...]
    shipments: tuple[Shipment, ...]
    intervals: int
    truck_capacity: float
    truck_fixed_cost: float
    wrap_around: bool = False
    """Whether trips and shipments may cross the end of the period."""
    rules: tuple[TripRule, ...] = ()
    """At most one for each lane and interval."""
    only_ruled_trips: bool = False
    """Forbid every trip that has no rule. With fixed trips, this prices a given schedule."""

    def leaving_out(self, shipments: Collection[int]) -> "NetworkProblem":
        """The problem with these shipments at no volume, so that the others keep their numbers."""
        kept = (s._replace(volume=0.0) if k in shipments else s for k, s in enumerate(self.shipments))
        return replace(self, shipments=tuple(kept))

    def without_trucks(self) -> "NetworkProblem":
        return replace(self, rules=(), only_ruled_trips=True)

    def interval_of(self, time: int) -> int:
        """The interval of the period that a time past its end comes round to."""
        return (time - 1) % self.intervals + 1


class Trip(NamedTuple):
    lane: int
    depart: int
    trucks: int


class Flow(NamedTuple):
    """Part of a shipment on one lane. Freight that is not on a lane waits where it is."""

    shipment: int
    lane: int
    depart: int
    """From the shipment's release to its due interval, so past the period's end if time wraps around.
    The trip that carries it leaves in `problem.interval_of(depart)`."""
    mode: Mode
    volume: float


class Cost(NamedTuple):
    fleet: float
    driving: float
    express: float
    holding: float

    @property
    def total(self) -> float:
        return self.fleet + self.driving + self.express + self.holding


@dataclass(frozen=True)
class Plan:
    trips: tuple[Trip, ...]
    """In order of departure."""
    fleet: tuple[int, ...]
    """For each hub, the trucks parked there when the period starts."""
    on_the_road: int
    """Further trucks, under way as the period ends; they include those that arrive in interval 1."""
    flows: tuple[Flow, ...]
    """By shipment, then in order of departure."""
    stock: tuple[tuple[float, ...], ...]
    """`stock[hub][interval - 1]` is the volume held at the end of that interval."""
    cost: Cost
    lower_bound: float | None = None
    """No plan for this problem is cheaper."""
    statistics: Mapping[str, int] = field(default_factory=dict)
    """What the method counted, such as "columns", "cuts" and "nodes"."""
    failure: str | None = None
    """Set if a solver's process failed or was killed. The plan and its bound hold all the same."""

    @property
    def trucks(self) -> int:
        return sum(self.fleet) + self.on_the_road

    @property
    def is_optimal(self) -> bool:
        return is_proven(self.cost.total, self.lower_bound)
