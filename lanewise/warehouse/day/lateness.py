"""Why an order is late: whether more hands would have saved it, and if not, what stood in the way."""

from collections import defaultdict
from collections.abc import Mapping
from enum import Enum

from lanewise.project.memo import memoised
from lanewise.project.results.routing import Routing
from lanewise.project.tables.warehouse_settings import WarehouseSettings
from lanewise.warehouse.day.roster import LateOrder, Roster
from lanewise.warehouse.working_hours import WorkingHours
from solvers.picking.day.shifts import TIME_TOLERANCE, earliest_start


class Cause(Enum):
    DUE_BEFORE_RELEASE = "due before its release"
    DUE_TOO_SOON = "due too soon after the start"
    RELEASED_TOO_LATE = "released too late"
    NO_SHIFT_IN_TIME = "no shift in time"
    SLOW_CART = "its cart takes too long"
    TOO_FEW_HANDS = "too few hands"


@memoised()
def seconds_alone(alone: Routing, settings: WarehouseSettings) -> Mapping[str, float]:
    """How long each order takes if it has carts to itself, and a picker for each."""
    seconds: dict[str, float] = defaultdict(float)
    for tour in alone.tours:
        seconds[tour.orders[0]] = max(seconds[tour.orders[0]], tour.duration(settings))
    return dict(seconds)


def beyond_saving(order: str, seconds: float, hours: WorkingHours) -> Cause | None:
    """Why no number of pickers can have an order on time that takes this long, or None if enough can."""
    ready, due = hours.ready(order), hours.due_by(order)
    if order in hours.release and due <= hours.release[order]:
        return Cause.DUE_BEFORE_RELEASE
    if ready + seconds > due + TIME_TOLERANCE:
        return Cause.RELEASED_TOO_LATE if ready else Cause.DUE_TOO_SOON
    if earliest_start(hours.shifts, 0, ready, seconds) + seconds > due + TIME_TOLERANCE:
        return Cause.NO_SHIFT_IN_TIME
    return None


def cause_of(late: LateOrder, roster: Roster, alone: Routing | None, settings: WarehouseSettings) -> Cause:
    """`alone` has the orders with a cart each. Without it, only an order's picks and set-up are counted."""
    picks = sum(stop.order == late.order for stop in late.last.tour.stops)
    seconds = picks * settings.pick_seconds + settings.tour_seconds
    if alone:
        seconds = seconds_alone(alone, settings).get(late.order, seconds)
    if cause := beyond_saving(late.order, seconds, roster.hours):
        return cause
    is_cart_too_slow = not roster.is_timed and late.last.end - late.last.start > late.due
    return Cause.SLOW_CART if is_cart_too_slow else Cause.TOO_FEW_HANDS
