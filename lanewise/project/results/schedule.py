"""Planning results, in the project's own codes.

A schedule holds all that is needed to report on it, so it stays readable after the tables have changed.
"""

from dataclasses import asdict, dataclass, field, replace
from typing import Any, Literal, NamedTuple

from lanewise.project.clock import Clock
from lanewise.project.results.measures import Measures
from lanewise.project.results.mileage import Convoy, Mileage, mileage_of
from solvers.control import is_proven
from solvers.network.model.problem import Mode
from solvers.network.scenarios.problem import Approximation, Interval, Trial, saving

TODAY = "today"
"""This stands for the method in a schedule that prices the `current_trips` table."""
EXPRESS_ONLY = "express-only"


class PlainPlan(NamedTuple):
    """The cheapest plan that was found on the most direct routes, with or without one central hub."""

    cost: float | None
    """The cost is None if the run ended without one that carries all the freight."""
    hub: str = ""
    """The central hub, if there is one."""
    changes_elsewhere: bool = False
    """Whether freight changes trucks at other hubs, for want of a lane that is direct and fast enough."""

    @property
    def name(self) -> str:
        if self.changes_elsewhere:
            return (
                f"the most direct routes with a hub at {self.hub}" if self.hub else "the most direct routes"
            )
        return f"one central hub at {self.hub}" if self.hub else "direct trucks"


class Baseline(NamedTuple):
    """What a schedule's saving is measured against."""

    kind: Literal["today", "direct", "hub"]
    name: str
    """The name fits a sentence such as "12 % less than direct trucks"."""
    cost: float


@dataclass(frozen=True)
class Trip:
    """The trucks of one type that leave on one lane in one interval."""

    origin: str
    destination: str
    depart: int
    arrive: int
    """The arrival, which is past the end of the period if the trip wraps around."""
    trucks: int
    cost: float
    """This is what driving all its trucks costs, whatever they carry."""
    type: str = ""
    """The truck type, which is blank in a project that lists no truck types."""
    capacity: float | None = None
    """What each truck carries on this lane, if that is less than the schedule's `truck_capacity`."""
    empty: int | None = None
    """So many of its trucks carry nothing in the timetable. It is None if that was not worked out."""


@dataclass(frozen=True)
class TruckType:
    name: str
    owned: int
    """The size of its fleet."""
    is_hired: bool = False
    max_weight: float | None = None


@dataclass(frozen=True)
class Leg:
    origin: str
    destination: str
    depart: int
    arrive: int


@dataclass(frozen=True)
class Rotation:
    """What one owned truck drives in a period, from its home back to its home."""

    type: str
    legs: tuple[Leg, ...]
    """The first leaves within the period. The departures rise, and may run past the period's end."""


@dataclass(frozen=True)
class DriversHours:
    """A shift of several trips drives for at most `driving_time` intervals. A stop of `rest_time` ends it."""

    driving_time: int
    rest_time: int


@dataclass(frozen=True)
class Flow:
    """Part of a shipment on one lane. Freight that is not on a lane waits where it is."""

    shipment: str
    origin: str
    destination: str
    depart: int
    """The departure counts on from the shipment's release, so it may lie past the end of the period."""
    arrive: int
    mode: Mode
    volume: float
    weight: float = 0.0
    unit_cost: float = 0.0
    """What each unit of its volume adds to the cost of driving."""


@dataclass(frozen=True)
class Cost:
    """The cost of one period. Driving includes hires, and what lanes charge for each unit on a truck."""

    fleet: float
    driving: float
    express: float
    holding: float
    handling: float = 0.0

    @property
    def total(self) -> float:
        return self.fleet + self.driving + self.express + self.holding + self.handling


@dataclass(frozen=True)
class HubStock:
    levels: tuple[float, ...]
    """The volume held at the end of each interval."""
    capacity: float | None

    @property
    def peak(self) -> float:
        return max(self.levels)


@dataclass(frozen=True)
class Week:
    """One scenario on a schedule's trucks."""

    name: str
    probability: float
    cost: Cost
    flows: tuple[Flow, ...]
    stock: dict[str, HubStock]

    @property
    def overflow(self) -> dict[str, float]:
        """For each hub that is too small, what it lacks at its fullest."""
        return {
            hub: stock.peak - stock.capacity
            for hub, stock in self.stock.items()
            if stock.capacity is not None and stock.peak > stock.capacity * (1 + 1e-5) + 1e-4
        }


@dataclass(frozen=True)
class Uncertainty:
    """What planning over scenarios has shown. A field is None if there was no time or no need for it."""

    weeks: tuple[Week, ...]
    is_drawn: bool
    vss: Interval | None = None
    """What planning for variation saves against the schedule that was found for mean demand."""
    evpi: Interval | None = None
    """What a perfect forecast would be worth."""
    mean_schedule_cost: float | None = None
    mean_schedule_fails: bool = False
    """Whether that schedule cannot carry or store some scenario."""
    wait_and_see_cost: float | None = None
    """The expected cost of the best plans that were found for each scenario alone."""
    trial: Trial | None = None
    approximation: Approximation | None = None

    @property
    def overflow_chance(self) -> float:
        return sum(week.probability for week in self.weeks if week.overflow)

    def to_dict(self, cost: float) -> dict[str, Any]:
        """`vss` and `evpi` compare the plans found with this one's `cost`. Each lies in its interval."""
        gained = 0.0 if self.wait_and_see_cost is None else saving(cost, self.wait_and_see_cost)
        return {
            "vss": self.vss.low if self.vss else None,
            "evpi": gained if self.evpi else None,
            "vss_interval": list(self.vss) if self.vss else None,
            "evpi_interval": list(self.evpi) if self.evpi else None,
            "mean_schedule_cost": self.mean_schedule_cost,
            "overflow_chance": self.overflow_chance,
            "scenarios": [
                {
                    "scenario": w.name,
                    "probability": w.probability,
                    "cost": w.cost.total,
                    "overflow": w.overflow,
                }
                for w in self.weeks
            ],
            "trial": _trial_dict(self.trial) if self.trial else None,
            "approximation": _approximation_dict(self.approximation) if self.approximation else None,
        }


@dataclass(frozen=True)
class Schedule:
    """A repeating plan for one period: its trucks, the way of all freight, and its cost.

    If it was planned over scenarios, its cost, flows and stock are the expected ones.
    """

    method: str
    intervals: int
    truck_capacity: float
    """What the largest truck carries."""
    cost: Cost
    lower_bound: float | None
    seconds: float
    """The time that the solver took."""
    fleet: dict[str, int]
    """The owned trucks parked at each hub when the period starts."""
    on_the_road: int
    """Further trucks, under way at that moment."""
    trips: tuple[Trip, ...]
    """The trips, in order of departure."""
    flows: tuple[Flow, ...]
    """The flows, by shipment and then in order of departure."""
    stock: dict[str, HubStock]
    express_only_cost: float | None = None
    """What the same shipments cost with no trucks, if that is possible and was worked out in time."""
    today_cost: float | None = None
    """What the same shipments cost on the trips of the `current_trips` table."""
    left_out: tuple[str, ...] = ()
    """Shipments that made a plan impossible, and are not in this one."""
    statistics: dict[str, int] = field(default_factory=dict)
    """What the method counted, such as "columns" and "nodes"."""
    failure: str | None = None
    """This is set if a solver's process failed or was killed.

    The schedule and its bound hold all the same.
    """
    uncertainty: Uncertainty | None = None
    interval_minutes: int | None = None
    truck_types: tuple[TruckType, ...] = ()
    """There are none if the project lists none; its trucks are then owned and all alike."""
    cut_short: bool = False
    """Whether time or Stop ended the run before its search had got going, so that this is a stopgap."""
    come_home: bool = False
    """Whether the project asks that each owned truck ends the period where it began."""
    drivers_hours: DriversHours | None = None
    rotations: tuple[Rotation, ...] = ()
    """With `come_home` a plan has one for each owned truck. Today's trips have none."""
    measures: Measures = field(default_factory=Measures)
    plain_plan: PlainPlan | None = None
    """This is worked out only where there is no `today_cost`."""

    @property
    def currency(self) -> str:
        return self.measures.currency

    @property
    def clock(self) -> Clock:
        return Clock(self.intervals, self.interval_minutes)

    @property
    def status(self) -> Literal["optimal", "feasible"]:
        return "optimal" if is_proven(self.cost.total, self.lower_bound) else "feasible"

    @property
    def gap(self) -> float | None:
        """The gap is (cost − bound) / cost."""
        if self.lower_bound is None:
            return None
        return 1 - self.lower_bound / self.cost.total if self.cost.total else 0.0

    @property
    def trucks(self) -> int:
        """The size of the owned fleet."""
        return sum(self.fleet.values()) + self.on_the_road

    @property
    def hires(self) -> int:
        """The number of single trips for which a truck is hired."""
        return sum(trip.trucks for trip in self.trips if self.type_of(trip).is_hired)

    @property
    def mileage(self) -> Mileage | None:
        """The distance driven, with its empty share and its CO2, unless no lane in use has a distance."""
        loaded = {
            (f.origin, f.destination, self.interval_of(f.depart)) for f in self.flows if f.mode == "truck"
        }
        convoys = []
        for trip in self.trips:
            surely_empty = 0 if (trip.origin, trip.destination, trip.depart) in loaded else trip.trucks
            empty = surely_empty if trip.empty is None else trip.empty
            convoys.append(Convoy(trip.origin, trip.destination, trip.type, trip.trucks, empty))
        return mileage_of(convoys, self.measures)

    def type_of(self, trip: Trip) -> TruckType:
        for kind in self.truck_types:
            if kind.name == trip.type:
                return kind
        return TruckType("", self.trucks)

    def capacity_of(self, trip: Trip) -> float:
        """What each of a trip's trucks can carry."""
        return trip.capacity or self.truck_capacity

    @property
    def baseline(self) -> Baseline | None:
        if self.today_cost is not None:
            return Baseline("today", "today", self.today_cost)
        if (plain := self.plain_plan) is None or plain.cost is None:
            return None
        return Baseline("hub" if plain.hub else "direct", plain.name, plain.cost)

    def interval_of(self, time: int) -> int:
        """The interval of the period that a time outside it comes round to."""
        return (time - 1) % self.intervals + 1

    def interval_at(self, moment: float) -> int:
        """Return the interval at a moment of a playback, whose time runs from 0 to `intervals`."""
        return min(int(moment) + 1, self.intervals)

    def in_week(self, week: Week) -> "Schedule":
        """The same trucks with the freight of one scenario."""
        return replace(
            self,
            cost=week.cost,
            flows=week.flows,
            stock=week.stock,
            lower_bound=None,
            express_only_cost=None,
            today_cost=None,
            plain_plan=None,
            uncertainty=None,
        )

    def to_dict(self) -> dict[str, Any]:
        """What `lanewise plan --json` prints."""
        if self.uncertainty is None:
            return self._as_certain()
        weeks = self.uncertainty.weeks
        return self._as_certain() | {
            "flows": [{"scenario": w.name} | _flow_dict(flow) for w in weeks for flow in w.flows],
            "uncertainty": self.uncertainty.to_dict(self.cost.total),
        }

    def _as_certain(self) -> dict[str, Any]:
        mileage = self.mileage
        return {
            "method": self.method,
            "cost": {"total": self.cost.total, **asdict(self.cost)},
            "lower_bound": self.lower_bound,
            "gap": self.gap,
            "status": self.status,
            "seconds": self.seconds,
            "cut_short": self.cut_short,
            "intervals": self.intervals,
            "interval_minutes": self.clock.minutes,
            "owned": {kind.name: kind.owned for kind in self.truck_types if not kind.is_hired},
            "fleet": dict(self.fleet),
            "on_the_road": self.on_the_road,
            "trips": [self._trip_dict(trip) for trip in self.trips],
            "rotations": [
                {"type": each.type, "trips": [_way_dict(leg) for leg in each.legs]} for each in self.rotations
            ],
            "flows": [_flow_dict(flow) for flow in self.flows],
            "stock": {hub: list(stock.levels) for hub, stock in self.stock.items()},
            "express_only_cost": self.express_only_cost,
            "today_cost": self.today_cost,
            "baseline": self.baseline._asdict() if self.baseline else None,
            "left_out": list(self.left_out),
            "statistics": dict(self.statistics),
            "failure": self.failure,
            "currency": self.currency,
            "distance": {"unit": self.measures.distance_unit, **mileage._asdict()} if mileage else None,
        }

    def _trip_dict(self, trip: Trip) -> dict[str, Any]:
        hired = self.type_of(trip).is_hired
        return _way_dict(trip) | {"trucks": trip.trucks, "cost": trip.cost, "type": trip.type, "hired": hired}


def _flow_dict(flow: Flow) -> dict[str, Any]:
    return {"shipment": flow.shipment, **_way_dict(flow), "mode": flow.mode, "volume": flow.volume}


def _way_dict(move: Trip | Flow | Leg) -> dict[str, Any]:
    return {"from": move.origin, "to": move.destination, "depart": move.depart, "arrive": move.arrive}


def _trial_dict(trial: Trial) -> dict[str, Any]:
    return asdict(trial) | {"cost": trial.cost._asdict()}


def _approximation_dict(found: Approximation) -> dict[str, Any]:
    return asdict(found) | {"lower": found.lower._asdict(), "upper": found.upper._asdict(), "gap": found.gap}
