"""The records that the compiled search works on.

Time counts from 0 here. Lists are linked through their records, and end in `NONE`.
"""

from typing import Any, NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.network.departure_search.plan.tuning import Tuning

Record = Any
"""One element of an array of the types below. Its fields are attributes, and it is passed by reference."""
Records = Any

NONE = -1
EXPRESS = -2
"""Stands for the departure of a leg that goes by express."""
NEVER = 1_000_000
"""A number of intervals, or of trucks, that is never reached."""
FIT_TOLERANCE = 1e-9
"""The share of its capacity by which rounding error may overfill a truck or a hub."""
NO_WEIGHT_LIMIT = 1e30


def record_type(wholes: str, reals: str = "", precision: type = np.float64) -> np.dtype[np.void]:
    """Describe a record by the names of its whole and of its real fields."""
    fields = [(name, precision) for name in reals.split()]
    return np.dtype([*fields, *((name, np.int32) for name in wholes.split())], align=True)


HUB = record_type(
    "transfer_time first_choice end_choice first_label search", "holding_cost capacity handling_cost"
)
"""A hub's lanes are `choices[:, first_choice:end_choice]`. Its labels belong to the route search `search`."""

LANE = record_type(
    "number origin destination time express_time calendar first_departure",
    "truck_cost unit_cost express_cost capacity full_price per_volume",
)
"""`full_price` is the usual price of the largest truck, of which a unit fills the share `per_volume`."""

CHOICE = record_type("lane time", "rate share", np.float32)
"""A lane as the first step towards a destination. It holds the least time to get there that way, the least
`rate` that a unit of volume pays, and the least price of its `share` of full trucks."""

WAY = record_type("time", "rate share")
"""The same three figures for freight that arrives at a hub, counting its handling and transfer there."""

SHIPMENT = record_type(
    "origin destination release due split first_leg is_left_behind old_first_leg was_left_behind step",
    "volume density variability recourse",
)
"""`density` is the weight of a unit. The old values are from before `step`, the last that took it out.

Under uncertain demand, `variability` is the standard deviation of a unit, and `recourse` its rate.
"""

TRUCK_TYPE = record_type("layer", "capacity max_weight cost_factor markup fixed_cost rent hire_factor fine")
"""Owned trucks circulate in a `layer` of their own. A trip that none of them drives costs `hire_factor` times
the lane's cost, plus a `fine` if there is in truth nothing to hire. A type that is rationed is expected to
cost a `rent` for each interval on the road. A small type is expected to cost a `markup` on its factor."""

PERMIT = record_type("may_own may_hire given")
"""Whether trucks of a type may be added to a departure, and how many owned ones the rules put on it."""

_LOAD_WHOLES, _LOAD_REALS = (
    "time trucks truck_type extra_type earlier later is_stale",
    "volume weight room payload price pro_rata variance exposure bulk risk margin",
)
DEPARTURE = record_type(
    f"{_LOAD_WHOLES} lane next first_leg is_ruled at_least at_most slid step arcs",
    f"{_LOAD_REALS} given_room given_payload",
)
"""The trucks that leave together on a lane: `trucks` of one type, and perhaps one more of `extra_type`.

They have `room` for so much volume and `payload` for so much weight in all, and cost `price`. Their freight's
`pro_rata` price is for the part of them that it fills. The departure could leave so many intervals `earlier`
or `later` without a missed connection, unless those figures are stale. Trucks that a rule gives by type count
in room and payload alone, and `at_least` and `at_most` bound the others.

Under uncertain demand, `risk` is the expected cost of recourse, and the trucks are to hold a `margin` beyond
the load, as a share of it. Both follow from the load's `variance`, its `exposure` (all of its recourse)
and its `bulk`: the sum of the whole shipments' fourth powers, whose fourth root is near the largest.
"""
SAVED_DEPARTURE = record_type(f"{_LOAD_WHOLES} departure", _LOAD_REALS)
RULE = record_type("lane time at_least at_most", "given_room given_payload")

LEG = record_type("shipment lane departure depart arrive before after next_part next previous", "volume")
"""A part of a shipment on one lane. `before` and `after` link its route, `next` and `previous` the legs on
its departure, and `next_part` the first legs of the parts of one shipment."""

LABEL = record_type("hub ready parent lane departure depart unmoved next is_open", "cost estimate room")
"""A way to be `ready` at a hub. Its last leg can `depart` so early, or at `unmoved` if no departure before it
slides forward. The way has `room` for so much volume at no further truck."""

TALLY = record_type(
    "left_behind step search labels touched taken_out free_leg legs free_departure departures",
    "freight overflow price pro_rata risk",
)
"""The running sums of the plan, and how much of each array is in use.

`freight` is all cost but the trucks'. `overflow` is the volume above the hubs' capacity, over all intervals.
"""

SETTINGS = record_type(
    "is_exact keeps_types is_thorough may_slide closed_lane",
    "temperature whole route_whole overflow_fine left_behind_fine leg_cost trip_price",
)
"""What steers the search. A departure is valued at `whole` times its price, and the rest pro rata. Routes are
chosen by `route_whole` instead. An exact step pays for the true circulation or rotations of the trucks,
and a thorough route search takes no shortcuts. A step that `keeps_types` leaves a truck on its departure
while the load fits."""


class Period(NamedTuple):
    """The rules that hold everywhere, and the coarser grid of time on which the trucks circulate."""

    intervals: int
    wrap_around: bool
    early_delivery: bool
    come_home: bool
    has_type_rules: bool
    prices_waiting: bool
    """Whether any hub charges for storage or limits it."""
    truckload: float
    per_weight: float
    """The share of the largest truck that a unit of weight fills."""
    hubs: int
    tick: int
    """The intervals from one node of the circulation to the next."""
    ticks: int


class State(NamedTuple):
    """The network, one plan for it, and the journal of the step that is being tried."""

    period: Period
    tuning: Tuning
    hubs: Records
    lanes: Records
    shipments: Records
    truck_types: Records
    ways: Records
    """For `[destination, hub]`."""
    choices: Records
    """For each destination, the lanes of every hub, with the least detour first."""
    calendars: Ints
    """For `[lane.calendar, time]`, the intervals to wait until a new departure is allowed."""
    permit_rows: Ints
    """For `[lane, time]`, the row of `permits` that holds. Without rules for types it is always the first."""
    permits: Records
    """For `[row, type]`."""
    truck_values: Floats
    """What a truck is usually worth at each node of the circulation."""
    spare_room: Floats
    """For each lane, the most volume that any of its departures is worth asking to take."""
    departures: Records
    legs: Records
    stock: Floats
    """For `[hub, time]`, at the hubs whose storage is limited."""
    labels: Records
    touched: Records
    """The departures that this step has changed, as they were before."""
    taken_out: Ints
    """The shipments that this step has taken off their routes."""
    tally: Records
    settings: Records


def records(count: int | tuple[int, ...], dtype: np.dtype[np.void]) -> Records:
    """Zeroed records. The system gives them memory only as they are used."""
    return np.zeros(count, dtype).view(np.recarray)
