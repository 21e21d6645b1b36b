"""The settings table: stored as rows of text, and read as one typed record for each part."""

from collections.abc import Collection
from datetime import date, datetime, time
from typing import Annotated, Any, Literal, NamedTuple, TypeVar, get_args

from lanewise.project.tables.cells import FLAG, NUMBER, TIME_OF_DAY, WHOLE, choice
from lanewise.project.tables.moments import WEEK, Moment, has_time_of_day
from lanewise.project.tables.network import LONGEST_TIME
from lanewise.project.tables.schema import Column, Table, columns_of

_STOCK_RULE = choice({rule: rule for rule in ("shortest", "fefo", "fifo")})
_DISTANCE_UNIT = choice(
    dict.fromkeys(["km", "kilometres", "kilometers"], "km") | dict.fromkeys(["mi", "miles", "mile"], "mi")
)

DistanceUnit = Literal["km", "mi"]
KILOMETRES: dict[DistanceUnit, float] = {"km": 1.0, "mi": 1.609344}
"""The length of each unit of distance."""

Policy = Literal["s-shape", "return", "midpoint", "largest-gap", "combined"]
PickingOrder = Literal["code", "sequence", "as-listed", Policy]
POLICIES: tuple[Policy, ...] = get_args(Policy)
PICKING_ORDERS: tuple[PickingOrder, ...] = get_args(PickingOrder)
_PICKING_ORDER = choice({order: order for order in PICKING_ORDERS} | {"as listed": "as-listed"})


class Setting(NamedTuple):
    setting: Annotated[str, Column("The name of the setting.", required=True, code="setting")] = ""
    value: Annotated[str, Column("Blank for its default.")] = ""


class WarehouseSettings(NamedTuple):
    start_depot: Annotated[str, Column("Where tours start; blank for the first depot.", code="depot")] = ""
    end_depot: Annotated[str, Column("Where tours end; blank for the start depot.", code="depot")] = ""
    cart_orders: Annotated[
        int, Column("Places on one cart. An order takes one, or its totes.", WHOLE, at_least=1)
    ] = 1
    cart_weight: Annotated[
        float | None, Column("What a cart may carry; blank for no limit.", NUMBER, above=0)
    ] = None
    cart_volume: Annotated[
        float | None, Column("What a cart holds; blank for no limit.", NUMBER, above=0)
    ] = None
    wave_hours: Annotated[
        float | None,
        Column("Orders share a cart only if due within this many hours; blank for any.", NUMBER, at_least=0),
    ] = None
    stock_rule: Annotated[
        Literal["shortest", "fefo", "fifo"],
        Column("Which units go first: any, the first to expire, or the first received.", _STOCK_RULE),
    ] = "shortest"
    length_unit: Annotated[str, Column("The unit of every length, such as m or ft.")] = "m"
    walking_speed: Annotated[float, Column("Length units walked in a second.", NUMBER, above=0)] = 1.0
    pick_seconds: Annotated[float, Column("Seconds spent at each stop.", NUMBER, at_least=0)] = 10.0
    own_reservations: Annotated[
        bool, Column("The reserved units are reserved for these very orders.", FLAG, advanced=True)
    ] = False
    zone_picking: Annotated[bool, Column("A tour keeps to one zone.", FLAG, advanced=True)] = False
    tour_seconds: Annotated[
        float, Column("Seconds for setting up and unloading a cart.", NUMBER, at_least=0, advanced=True)
    ] = 0.0


class DaySettings(NamedTuple):
    """These settings leave results up to date, unless the date of the start decides what has expired."""

    pickers: Annotated[int, Column("People who share the tours.", WHOLE, at_least=1, at_most=500)] = 1
    day_start: Annotated[
        datetime | time,
        Column(
            "When picking starts; without a date, on the first due date. A date decides what has expired.",
            TIME_OF_DAY,
        ),
    ] = time(8)

    @property
    def start_date(self) -> date | None:
        return self.day_start.date() if isinstance(self.day_start, datetime) else None


class TodaySettings(NamedTuple):
    """These settings say how orders are picked today. Savings are against that, and no plan depends on it."""

    today_order: Annotated[
        PickingOrder,
        Column("Today's order of picking: by bin code, by sequence, as listed, or a policy.", _PICKING_ORDER),
    ] = "code"
    today_cart_orders: Annotated[
        int | None,
        Column("Places on today's carts, filled first come; blank for cart_orders.", WHOLE, at_least=1),
    ] = None


class NetworkSettings(NamedTuple):
    intervals: Annotated[
        int, Column("Intervals in a period, such as 7 days.", WHOLE, at_least=1, at_most=LONGEST_TIME)
    ] = 7
    truck_capacity: Annotated[float | None, Column("The volume that one truck carries.", NUMBER, above=0)] = (
        None
    )
    truck_fixed_cost: Annotated[float | None, Column("Per truck and period.", NUMBER, at_least=0)] = None
    wrap_around: Annotated[bool, Column("Trips and shipments may cross the end of the period.", FLAG)] = False
    spread_percent: Annotated[
        float | None,
        Column(
            "Standard deviation of every volume, in % of it; blank for each shipment's volume_sd.",
            NUMBER,
            at_least=0,
            at_most=200,
            hundred_percent=100,
        ),
    ] = None
    drawn_scenarios: Annotated[
        int | None, Column("How many periods to draw and plan for.", WHOLE, at_least=1, at_most=1000)
    ] = None
    replications: Annotated[
        int | None,
        Column(
            "Plan for so many samples, of growing size, to bound the long run.",
            WHOLE,
            at_least=2,
            at_most=100,
        ),
    ] = None
    gap_percent: Annotated[
        float,
        Column(
            "Replications end once their bounds are this close, in %.",
            NUMBER,
            at_least=0,
            at_most=100,
            hundred_percent=100,
        ),
    ] = 2.0
    interval_minutes: Annotated[
        int | None,
        Column("The length of an interval, such as 60; blank for a day.", WHOLE, at_least=1, at_most=WEEK),
    ] = None
    split: Annotated[bool, Column("A shipment may be split over several itineraries.", FLAG)] = True
    early_delivery: Annotated[
        bool, Column("Freight is handed over on arrival, and not stored until it is due.", FLAG)
    ] = False
    come_home: Annotated[bool, Column("Each owned truck ends the period where it began.", FLAG)] = False
    driving_hours: Annotated[
        float | None,
        Column("The most driving between two rests, unless it is one trip.", NUMBER, above=0, at_most=1000),
    ] = None
    rest_hours: Annotated[
        float | None, Column("The shortest stop that counts as a rest.", NUMBER, above=0, at_most=1000)
    ] = None


class ReportSettings(NamedTuple):
    """These settings say how results are reported, and so leave them up to date."""

    currency: Annotated[
        str, Column("The sign or code of all money, such as € or CHF. It converts nothing.")
    ] = ""
    distance_unit: Annotated[
        DistanceUnit, Column("The unit of the lanes' distances, and of rates by distance.", _DISTANCE_UNIT)
    ] = "km"
    co2_factor: Annotated[
        float | None,
        Column("Kilograms of CO2 for each km or mile of a truck; blank to report none.", NUMBER, at_least=0),
    ] = None
    hourly_cost: Annotated[
        float | None, Column("What an hour of a picker costs; blank to report no money.", NUMBER, at_least=0)
    ] = None
    orders_per_day: Annotated[
        float | None,
        Column("For savings a year: a working day's orders; blank to go by their dates.", NUMBER, above=0),
    ] = None
    working_days: Annotated[
        int | None,
        Column("The working days in a year; blank to go by the dates.", WHOLE, at_least=1, at_most=366),
    ] = None


def _rate(meaning: str, **limits: Any) -> Column:
    return Column(f"For Fill in lanes: {meaning}.", NUMBER, **limits)


class RateSettings(NamedTuple):
    """The rates from which lanes were last filled in. No result depends on them."""

    fill_detour: Annotated[float | None, _rate("road distance over straight distance", at_least=1)] = None
    fill_speed: Annotated[float | None, _rate("km or miles in an hour", at_least=0.01)] = None
    fill_truck_hours: Annotated[float | None, _rate("a truck's daily driving", at_least=0.1)] = None
    fill_express_hours: Annotated[float | None, _rate("daily driving by express", at_least=0.1)] = None
    fill_truck_cost: Annotated[float | None, _rate("a truck's cost for a km or mile", at_least=0)] = None
    fill_express_cost: Annotated[
        float | None, _rate("the same for a unit of volume by express; 0 for none", at_least=0)
    ] = None
    fill_longest: Annotated[float | None, _rate("the longest new lane; 0 for no limit", at_least=0)] = None


SETTINGS = Table("settings", Setting, defines="setting")
SETTING_COLUMNS = {
    column.name: column
    for record in (
        WarehouseSettings,
        DaySettings,
        TodaySettings,
        NetworkSettings,
        ReportSettings,
        RateSettings,
    )
    for column in columns_of(record)
}

Record = TypeVar(
    "Record", WarehouseSettings, DaySettings, TodaySettings, NetworkSettings, ReportSettings, RateSettings
)


def read_settings(rows: tuple[Setting, ...], record: type[Record]) -> Record:
    """The typed settings. A value that cannot be used gives the default here, and an error in the checks."""
    values: dict[str, Any] = {}
    for name, text in rows:
        if name in record._fields and not SETTING_COLUMNS[name].text_fault(text):
            values[name] = SETTING_COLUMNS[name].parse(text)
    return record(**values)


def read_network_settings(rows: tuple[Setting, ...], moments: Collection[Moment]) -> NetworkSettings:
    """The typed settings, with the period that the shipments' `moments` imply if `intervals` is blank.

    Days and dates imply a week. Times of day imply that it wraps around, and that its intervals are hours.
    """
    settings = read_settings(rows, NetworkSettings)
    given = {name for name, text in rows if text.strip()}
    if "intervals" in given or not any(isinstance(moment, str) for moment in moments):
        return settings
    has_times = any(map(has_time_of_day, moments))
    minutes = settings.interval_minutes or (60 if has_times else None)
    if minutes is None or WEEK % minutes:
        return settings
    wraps = settings.wrap_around if "wrap_around" in given else has_times
    return settings._replace(intervals=WEEK // minutes, interval_minutes=minutes, wrap_around=wraps)
