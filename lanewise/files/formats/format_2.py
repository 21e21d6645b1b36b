"""The records of format 2, which Lanewise writes. It takes additions until it is released.

Each record extends its namesake in format 1. It declares the fields that hold other records again, so that
they are those of this format, and then the new fields. A new field has a default, which older files get.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from lanewise.files.formats import format_1

Interval = format_1.Interval
Estimate = format_1.Estimate
ChartPoint = format_1.ChartPoint


def upgrade(document: dict[str, Any]) -> dict[str, Any]:
    """Turn a document of format 1 into one of format 2: the variants move out of the results."""
    results = document.get("results")
    if not isinstance(results, dict) or "variants" not in results:
        return document
    others = {name: content for name, content in results.items() if name != "variants"}
    return document | {"variants": results["variants"], "results": others}


@dataclass(kw_only=True)
class Stop(format_1.Stop):
    lot: str = ""
    unit: str = ""
    pack_size: float = 1.0
    kit: str = ""


@dataclass(kw_only=True)
class Reduction(format_1.Reduction):
    pass


@dataclass(kw_only=True)
class Tour(format_1.Tour):
    stops: tuple[Stop, ...]
    reduction: Reduction | None = None
    picker: int | None = None
    start: float | None = None


@dataclass(kw_only=True)
class Shortage(format_1.Shortage):
    pass


@dataclass(kw_only=True)
class Routing(format_1.Routing):
    tours: tuple[Tour, ...] = ()
    shortages: tuple[Shortage, ...] = ()
    plan_bound: float | None = None
    promised: bool = False


@dataclass(kw_only=True)
class Comparison(format_1.Comparison):
    routings: Mapping[str, Routing] = field(default_factory=dict)
    unbatched: Mapping[str, Routing] = field(default_factory=dict)
    todays_way: str = ""


@dataclass(kw_only=True)
class Move(format_1.Move):
    follows: bool = False
    via: str = ""


@dataclass(kw_only=True)
class Holdout(format_1.Record):
    earlier_orders: int
    later_orders: int
    first_day: str
    length: float
    curve: tuple[tuple[int, float], ...]


@dataclass(kw_only=True)
class Advice(format_1.Advice):
    moves: tuple[Move, ...]
    holdout: Holdout | None = None
    picks: dict[str, int] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    plan: Routing | None = None


@dataclass(kw_only=True)
class Change(format_1.Record):
    cart_orders: int
    sequence: tuple[str, ...] = ()
    frees_bins: bool = False
    advice: Advice | None = None
    cross_aisle: tuple[float, float, float, float, int] | None = None
    lost_bins: tuple[str, ...] = ()
    moves: tuple[Move, ...] = ()
    depot: tuple[float, float, float, float, int] | None = None


@dataclass(kw_only=True)
class Gain(format_1.Record):
    change: Change
    plan: Routing
    work: tuple[float, float]
    expected: tuple[float, float]
    applied: bool = False


@dataclass(kw_only=True)
class Lever(format_1.Record):
    name: str
    takes: str
    gain: Gain | None = None
    remark: str = ""


@dataclass(kw_only=True)
class History(format_1.Record):
    orders: int
    judged: int
    days: int
    days_a_year: int
    first_day: str
    last_day: str


@dataclass(kw_only=True)
class Rates(format_1.Record):
    orders_per_day: float | None = None
    working_days: int | None = None
    hourly_cost: float | None = None
    currency: str = ""


@dataclass(kw_only=True)
class Savings(format_1.Record):
    today: tuple[float, float]
    todays_way: str
    levers: tuple[Lever, ...]
    history: History
    rates: Rates
    fingerprint: str
    notes: tuple[str, ...] = ()


@dataclass(kw_only=True)
class Cost(format_1.Cost):
    handling: float = 0.0


@dataclass(kw_only=True)
class Trip(format_1.Trip):
    type: str = ""
    capacity: float | None = None
    empty: int | None = None


@dataclass(kw_only=True)
class TruckType(format_1.Record):
    name: str
    owned: int
    is_hired: bool = False
    max_weight: float | None = None


@dataclass(kw_only=True)
class Leg(format_1.Record):
    origin: str
    destination: str
    depart: int
    arrive: int


@dataclass(kw_only=True)
class Rotation(format_1.Record):
    type: str
    legs: tuple[Leg, ...]


@dataclass(kw_only=True)
class DriversHours(format_1.Record):
    driving_time: int
    rest_time: int


@dataclass(kw_only=True)
class Flow(format_1.Flow):
    weight: float = 0.0
    unit_cost: float = 0.0


@dataclass(kw_only=True)
class HubStock(format_1.HubStock):
    pass


@dataclass(kw_only=True)
class Week(format_1.Week):
    cost: Cost
    flows: tuple[Flow, ...]
    stock: Mapping[str, HubStock]


@dataclass(kw_only=True)
class Trial(format_1.Trial):
    pass


@dataclass(kw_only=True)
class Approximation(format_1.Approximation):
    pass


@dataclass(kw_only=True)
class Uncertainty(format_1.Uncertainty):
    weeks: tuple[Week, ...]
    trial: Trial | None = None
    approximation: Approximation | None = None


@dataclass(kw_only=True)
class Measures:
    currency: str = ""
    distance_unit: Literal["km", "mi"] = "km"
    distances: Mapping[str, Mapping[str, float]] = field(default_factory=dict)
    co2_factors: Mapping[str, float] = field(default_factory=dict)


@dataclass(kw_only=True)
class PlainPlan(format_1.Record):
    cost: float | None = None
    hub: str = ""
    changes_elsewhere: bool = False


@dataclass(kw_only=True)
class Schedule(format_1.Schedule):
    cost: Cost
    trips: tuple[Trip, ...]
    flows: tuple[Flow, ...]
    stock: Mapping[str, HubStock]
    uncertainty: Uncertainty | None = None
    interval_minutes: int | None = None
    truck_types: tuple[TruckType, ...] = ()
    cut_short: bool = False
    come_home: bool = False
    drivers_hours: DriversHours | None = None
    rotations: tuple[Rotation, ...] = ()
    measures: Measures = field(default_factory=Measures)
    plain_plan: PlainPlan | None = None


@dataclass(kw_only=True)
class Outcome(format_1.Outcome):
    result: Schedule | Comparison | None = None


@dataclass(kw_only=True)
class Run(format_1.Run):
    outcome: Outcome | None = None
    is_today: bool | None = None
    """Where this is missing, today's run is the one that changes nothing."""
    has_value: bool = True
    is_added: bool = False


@dataclass(kw_only=True)
class Study(format_1.Study):
    runs: tuple[Run, ...]


@dataclass(kw_only=True)
class Variant(format_1.Variant):
    pass


@dataclass(kw_only=True)
class Options(format_1.Options):
    pass


@dataclass(kw_only=True)
class Results(format_1.Record):
    """This is defined anew, since it no longer holds the variants."""

    warehouse: Comparison | None = None
    network: Schedule | None = None
    today: Schedule | None = None
    outdated: tuple[format_1.Part, ...] = ()
    slotting: Advice | None = None
    savings: Savings | None = None
    studies: tuple[Study, ...] = ()
    charts: dict[format_1.Part, tuple[ChartPoint, ...]] = field(default_factory=dict)
    options: Mapping[str, Options] = field(default_factory=dict)
