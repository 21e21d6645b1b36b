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
        int,
        Column(
            "Above 1, orders share carts. An order takes one place, or one for each of its totes.",
            WHOLE,
            at_least=1,
            label="Orders on a cart",
        ),
    ] = 1
    cart_weight: Annotated[
        float | None,
        Column(
            "In the unit of the SKUs' weights; blank for no limit. A heavier order is split over trips.",
            NUMBER,
            above=0,
            label="Cart's weight limit",
            unit="as in SKUs",
        ),
    ] = None
    cart_volume: Annotated[
        float | None,
        Column(
            "In the unit of the SKUs' volumes; blank for no limit. A larger order is split over trips.",
            NUMBER,
            above=0,
            label="Cart's volume limit",
            unit="as in SKUs",
        ),
    ] = None
    wave_hours: Annotated[
        float | None,
        Column(
            "Orders share a cart only if their due times are this many hours apart at most; blank for any.",
            NUMBER,
            at_least=0,
            label="Share if due within",
            unit="h",
        ),
    ] = None
    stock_rule: Annotated[
        Literal["shortest", "fefo", "fifo"],
        Column(
            "shortest takes what needs the least walking, fefo the first to expire, fifo the first received.",
            _STOCK_RULE,
            label="Stock to pick first",
        ),
    ] = "shortest"
    length_unit: Annotated[
        str,
        Column(
            "The unit of every length, such as m or ft. Changing it converts nothing.", label="Unit of length"
        ),
    ] = "m"
    walking_speed: Annotated[
        float,
        Column("How far a picker walks in a second, with the cart.", NUMBER, above=0, unit="{length}/s"),
    ] = 1.0
    pick_seconds: Annotated[
        float,
        Column(
            "The seconds that it takes to find, take and confirm the goods.",
            NUMBER,
            at_least=0,
            label="Time at each stop",
            unit="s",
        ),
    ] = 10.0
    own_reservations: Annotated[
        bool,
        Column(
            "Say yes if the stock's reserved units are reserved for these very orders.",
            FLAG,
            advanced=True,
            label="Pick reserved stock",
        ),
    ] = False
    zone_picking: Annotated[
        bool,
        Column("With yes, a tour keeps to one zone, and an order is picked in parts.", FLAG, advanced=True),
    ] = False
    tour_seconds: Annotated[
        float,
        Column(
            "The seconds for setting up and unloading a cart, once for each tour.",
            NUMBER,
            at_least=0,
            advanced=True,
            label="Cart set-up time",
            unit="s",
        ),
    ] = 0.0


class DaySettings(NamedTuple):
    """These settings leave results up to date, unless the date of the start decides what has expired."""

    pickers: Annotated[int, Column("How many people share the tours.", WHOLE, at_least=1, at_most=500)] = 1
    day_start: Annotated[
        datetime | time,
        Column(
            "Such as 08:00, which is on the first due date. With a date, that decides what has expired.",
            TIME_OF_DAY,
            label="Picking starts at",
        ),
    ] = time(8)

    @property
    def start_date(self) -> date | None:
        return self.day_start.date() if isinstance(self.day_start, datetime) else None


class TodaySettings(NamedTuple):
    """These settings say how orders are picked today. Savings are against that, and no plan depends on it."""

    today_order: Annotated[
        PickingOrder,
        Column(
            "How pickers go through a list today: by bin code, by sequence, as listed, or by a policy.",
            _PICKING_ORDER,
            label="Order of picking",
        ),
    ] = "code"
    today_cart_orders: Annotated[
        int | None,
        Column(
            "Today's carts are filled first come, first served; blank for as many as in the plan.",
            WHOLE,
            at_least=1,
            label="Orders on a cart today",
        ),
    ] = None


class NetworkSettings(NamedTuple):
    intervals: Annotated[
        int,
        Column(
            "The schedule repeats after so many intervals: 7 for a week by the day, 168 by the hour.",
            WHOLE,
            at_least=1,
            at_most=LONGEST_TIME,
            label="Length of the period",
            unit="{intervals}",
        ),
    ] = 7
    truck_capacity: Annotated[
        float | None,
        Column(
            "What one truck carries, in the unit of the shipments' volumes, such as 33 pallets.",
            NUMBER,
            above=0,
            unit="as in Shipments",
        ),
    ] = None
    truck_fixed_cost: Annotated[
        float | None,
        Column(
            "What it costs to have one truck for one period, before it drives.",
            NUMBER,
            at_least=0,
            unit="{money}/{period}",
        ),
    ] = None
    wrap_around: Annotated[
        bool,
        Column(
            "With yes, trips and shipments may cross the end of the period, as from Sunday into Monday.",
            FLAG,
            label="Run into the next period",
        ),
    ] = False
    spread_percent: Annotated[
        float | None,
        Column(
            "The standard deviation of every volume, in % of it; blank for each shipment's own.",
            NUMBER,
            at_least=0,
            at_most=200,
            hundred_percent=100,
            label="Volumes vary by",
            unit="%",
        ),
    ] = None
    drawn_scenarios: Annotated[
        int | None,
        Column(
            "How many possible periods are drawn. One set of trucks is planned for them all.",
            WHOLE,
            at_least=1,
            at_most=1000,
            label="Scenarios to draw",
        ),
    ] = None
    replications: Annotated[
        int | None,
        Column(
            "Plan for so many draws, of growing size, to bound the cost in the long run; blank for one.",
            WHOLE,
            at_least=2,
            at_most=100,
            label="Repeat the draw",
            unit="times",
        ),
    ] = None
    gap_percent: Annotated[
        float,
        Column(
            "The draws stop growing once the bounds on the long run are this many percent apart.",
            NUMBER,
            at_least=0,
            at_most=100,
            hundred_percent=100,
            label="Stop repeating within",
            unit="%",
        ),
    ] = 2.0
    interval_minutes: Annotated[
        int | None,
        Column(
            "Trucks leave at steps of so many minutes, so 60 plans by the hour; blank for a day.",
            WHOLE,
            at_least=1,
            at_most=WEEK,
            label="Length of an interval",
            unit="min",
        ),
    ] = None
    split: Annotated[bool, Column("A shipment may be split over several itineraries.", FLAG)] = True
    early_delivery: Annotated[
        bool, Column("Freight is handed over on arrival, and not stored until it is due.", FLAG)
    ] = False
    come_home: Annotated[bool, Column("Each owned truck ends the period where it began.", FLAG)] = False
    driving_hours: Annotated[
        float | None,
        Column(
            "The most hours at the wheel between two rests, unless it is one trip; blank for no limit.",
            NUMBER,
            above=0,
            at_most=1000,
            label="Driving between rests",
            unit="h",
        ),
    ] = None
    rest_hours: Annotated[
        float | None,
        Column(
            "A stop of at least so many hours counts as a rest.",
            NUMBER,
            above=0,
            at_most=1000,
            label="Shortest rest",
            unit="h",
        ),
    ] = None


class ReportSettings(NamedTuple):
    """These settings say how results are reported, and so leave them up to date."""

    currency: Annotated[
        str, Column("The sign or code of all money, such as € or CHF. It converts nothing.")
    ] = ""
    distance_unit: Annotated[
        DistanceUnit,
        Column(
            "The unit of the lanes' distances, and of rates by distance.", _DISTANCE_UNIT, label="Distances"
        ),
    ] = "km"
    co2_factor: Annotated[
        float | None,
        Column(
            "Kilograms for each km or mile that it drives; blank for no report of CO2.",
            NUMBER,
            at_least=0,
            label="CO2 of a truck",
            unit="kg/{distance}",
        ),
    ] = None
    hourly_cost: Annotated[
        float | None,
        Column(
            "What an hour of a picker costs, to put savings into money; blank for none.",
            NUMBER,
            at_least=0,
            unit="{money}",
        ),
    ] = None
    orders_per_day: Annotated[
        float | None,
        Column(
            "The orders of a working day, for the savings in a year; blank to go by the dates.",
            NUMBER,
            above=0,
        ),
    ] = None
    working_days: Annotated[
        int | None,
        Column(
            "The working days in a year, for the savings in a year; blank to go by the dates.",
            WHOLE,
            at_least=1,
            at_most=366,
            label="Days per year",
        ),
    ] = None


def _rate(meaning: str, **details: Any) -> Column:
    return Column(f"For Fill in lanes: {meaning}.", NUMBER, **details)


class RateSettings(NamedTuple):
    """The rates from which lanes were last filled in. No result depends on them."""

    fill_detour: Annotated[
        float | None,
        _rate("road distance over straight distance, such as 1.25", at_least=1, label="Detour factor"),
    ] = None
    fill_speed: Annotated[
        float | None,
        _rate("the km or miles driven in an hour", at_least=0.01, label="Average speed", unit="{distance}/h"),
    ] = None
    fill_truck_hours: Annotated[
        float | None,
        _rate(
            "the hours that a truck drives before its daily rest",
            at_least=0.1,
            label="A truck drives",
            unit="h/day",
        ),
    ] = None
    fill_express_hours: Annotated[
        float | None,
        _rate(
            "the hours that express freight travels in a day",
            at_least=0.1,
            label="Express drives",
            unit="h/day",
        ),
    ] = None
    fill_truck_cost: Annotated[
        float | None,
        _rate(
            "a truck's cost for a km or mile, full or empty",
            at_least=0,
            label="Truck cost",
            unit="{money}/{distance}",
        ),
    ] = None
    fill_express_cost: Annotated[
        float | None,
        _rate(
            "the cost of a unit of volume by express for a km or mile; 0 for no express",
            at_least=0,
            label="Express cost of a unit",
            unit="{money}/{distance}",
        ),
    ] = None
    fill_longest: Annotated[
        float | None,
        _rate(
            "hubs that are further apart get no lane; 0 for no limit",
            at_least=0,
            label="Longest new lane",
            unit="{distance}",
        ),
    ] = None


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
