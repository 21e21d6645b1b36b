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
    """This is paid for each unit of volume held at the end of an interval."""
    handling_cost: float = 0.0
    """This is paid for each unit of volume that arrives here on its way elsewhere."""
    transfer_time: int = 0
    """Such freight leaves no sooner than this many intervals after it came, and is stored meanwhile."""
    transfers: bool = True
    """If false, freight arrives here only if this is its destination."""


class Lane(NamedTuple):
    """A directed link between two hubs. Times are whole intervals, at least 1."""

    origin: int
    destination: int
    truck_cost: float
    truck_time: int
    express_cost: float | None = None
    """This is paid for each unit of volume. With None, the lane has no express."""
    express_time: int | None = None
    """With None, express takes as long as a truck."""
    unit_cost: float = 0.0
    """This is paid for each unit of volume that a truck carries."""
    truck_capacity: float = math.inf
    """No truck carries more on this lane."""

    def time(self, mode: Mode) -> int:
        return self.truck_time if mode == "truck" or self.express_time is None else self.express_time


class Shipment(NamedTuple):
    """A shipment appears at its origin in `release` and leaves its destination in `due`.

    `release` lies within the period. So does `due`, unless time wraps around.
    """

    origin: int
    destination: int
    volume: float
    release: int
    due: int
    weight: float = 0.0
    """The weight is that of the whole shipment."""
    split: bool = True
    """If false, all of it takes one itinerary."""


class TruckType(NamedTuple):
    """Trucks that leave together on a lane pool their volume and weight, whatever their types."""

    capacity: float
    fixed_cost: float = 0.0
    """This is paid for each owned truck and period."""
    cost_factor: float = 1.0
    """The factor multiplies the lane's truck cost."""
    one_way: bool = False
    """A truck that is hired for one trip has no fixed cost, needs no way home and is not in the fleet."""
    max_weight: float = math.inf
    available: int | None = None
    """The largest fleet of this type. It does not limit hires."""

    def capacity_on(self, lane: Lane) -> float:
        return min(self.capacity, lane.truck_capacity)


class Closure(NamedTuple):
    """From `start` until before `end`, no truck leaves or reaches the hub. Express runs all the same.

    With no hub, no truck is on the road. A closure repeats with the period, so `end` may lie past its end.
    """

    hub: int | None
    start: int
    end: int


class TripRule(NamedTuple):
    """The planner's hand: bounds on the trucks that leave on a lane in one interval.

    Equal bounds fix the trip, `at_most=0` forbids it, and `at_least` alone adds it.
    """

    lane: int
    depart: int
    at_least: int = 0
    at_most: int | None = None
    truck_type: int | None = None
    """The rule counts the trucks of this type. With None, it counts those of all types together."""


class DriversHours(NamedTuple):
    """A shift is a run of trips with no stop of `rest_time` intervals. Each truck rests at least once."""

    driving_time: int
    """A shift drives for at most so many intervals, unless it is a single trip."""
    rest_time: int


@dataclass(frozen=True)
class NetworkProblem:
    """Costs and volumes are finite and not negative; truck capacities are positive."""

    hubs: tuple[Hub, ...]
    lanes: tuple[Lane, ...]
    shipments: tuple[Shipment, ...]
    intervals: int
    truck_types: tuple[TruckType, ...]
    """There is at least one type."""
    wrap_around: bool = False
    """Whether trips and shipments may cross the end of the period."""
    rules: tuple[TripRule, ...] = ()
    """There is at most one rule for each lane, interval and `truck_type`, and none contradict each other."""
    only_ruled_trips: bool = False
    """Forbid every trip that no rule counts. With fixed trips, this prices a given schedule."""
    early_delivery: bool = False
    """Freight is handed over on arrival: it is not stored at its destination, never leaves it, and never
    returns to its origin."""
    closures: tuple[Closure, ...] = ()
    come_home: bool = False
    """Each owned truck ends the period where it began, so that a plan has rotations."""
    drivers_hours: DriversHours | None = None
    """They are given only with `come_home`."""

    @property
    def limits_storage(self) -> bool:
        return any(hub.storage_capacity < math.inf for hub in self.hubs)

    @property
    def prices_waiting(self) -> bool:
        """Whether any hub charges for storage or limits it."""
        return self.limits_storage or any(hub.holding_cost for hub in self.hubs)

    @property
    def truckload(self) -> float:
        """The capacity of the largest truck, which is the unit in which the solvers measure volume."""
        return max(kind.capacity for kind in self.truck_types)

    def leaving_out(self, shipments: Collection[int]) -> "NetworkProblem":
        """The problem with these shipments at no volume, so that the others keep their numbers."""
        kept = (
            each._replace(volume=0.0, weight=0.0) if number in shipments else each
            for number, each in enumerate(self.shipments)
        )
        return replace(self, shipments=tuple(kept))

    def without_trucks(self) -> "NetworkProblem":
        return replace(self, rules=(), only_ruled_trips=True, come_home=False, drivers_hours=None)

    def interval_of(self, time: int) -> int:
        """The interval of the period that a time past its end comes round to."""
        return (time - 1) % self.intervals + 1

    def closure_against(self, lane: Lane, depart: int) -> Closure | None:
        """A closure that keeps trucks from leaving on this lane in this interval, if there is one."""
        arrive = depart + lane.truck_time
        for closure in self.closures:
            if closure.hub is None:
                moments = list(range(depart, arrive))
            else:
                ends = (lane.origin, depart), (lane.destination, arrive)
                moments = [time for hub, time in ends if hub == closure.hub]
            if any((time - closure.start) % self.intervals < closure.end - closure.start for time in moments):
                return closure
        return None


class Trip(NamedTuple):
    lane: int
    depart: int
    trucks: int
    truck_type: int = 0


class Leg(NamedTuple):
    lane: int
    depart: int


class Rotation(NamedTuple):
    """What one owned truck drives in a period, from its home back to its home."""

    truck_type: int
    legs: tuple[Leg, ...]
    """The first leaves within the period. The departures rise, and may run past the period's end."""


class Flow(NamedTuple):
    """Part of a shipment on one lane. Freight that is not on a lane waits where it is."""

    shipment: int
    lane: int
    depart: int
    """This lies in the shipment's window, and so past the period's end if time wraps around.
    The trip that carries it leaves in `problem.interval_of(depart)`."""
    mode: Mode
    volume: float


class Cost(NamedTuple):
    fleet: float
    driving: float
    """Driving counts owned and hired trucks, and the lanes' cost for each unit carried."""
    express: float
    holding: float
    handling: float = 0.0

    @property
    def total(self) -> float:
        return self.fleet + self.driving + self.express + self.holding + self.handling


@dataclass(frozen=True)
class Plan:
    trips: tuple[Trip, ...]
    """The trips are in order of departure."""
    fleet: tuple[int, ...]
    """For each hub, the owned trucks parked there when the period starts."""
    on_the_road: int
    """Further trucks, under way as the period ends; they include those that arrive in interval 1."""
    flows: tuple[Flow, ...]
    """The flows are sorted by shipment, and then by departure."""
    stock: tuple[tuple[float, ...], ...]
    """`stock[hub][interval - 1]` is the volume held at the end of that interval."""
    cost: Cost
    owned: tuple[int, ...]
    """For each truck type, the size of its fleet."""
    lower_bound: float | None = None
    """No plan for this problem is cheaper."""
    statistics: Mapping[str, int] = field(default_factory=dict)
    """What the method counted, such as "columns", "cuts" and "nodes"."""
    failure: str | None = None
    """This is set if a solver's process failed or was killed. The plan and its bound hold all the same."""
    cut_short: bool = False
    """Whether time or Stop ended the run before its search had got going, so that this is a stopgap."""
    rotations: tuple[Rotation, ...] = ()
    """With `come_home`, there is one for each owned truck."""

    @property
    def trucks(self) -> int:
        return sum(self.fleet) + self.on_the_road

    @property
    def is_optimal(self) -> bool:
        return is_proven(self.cost.total, self.lower_bound)
