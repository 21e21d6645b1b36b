"""The settings of a warehouse: its tours, its day, and how it works today."""

from datetime import date, datetime, time
from typing import Annotated, Literal, NamedTuple, get_args

from lanewise.project.tables.cells import FLAG, NUMBER, TIME_OF_DAY, WHOLE, choice
from lanewise.project.tables.schema import Column

_STOCK_RULE = choice({rule: rule for rule in ("shortest", "fefo", "fifo")})

Policy = Literal["s-shape", "return", "midpoint", "largest-gap", "combined"]
PickingOrder = Literal["code", "sequence", "as-listed", Policy]
POLICIES: tuple[Policy, ...] = get_args(Policy)
PICKING_ORDERS: tuple[PickingOrder, ...] = get_args(PickingOrder)
_PICKING_ORDER = choice({order: order for order in PICKING_ORDERS} | {"as listed": "as-listed"})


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
