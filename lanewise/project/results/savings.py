"""What Find savings has found: each lever's gain on top of those before it."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from lanewise.project.results.routing import Routing
from lanewise.project.results.slotting import Advice, Move

LEVERS = {
    "walking-order": "A better walking order",
    "shortest-tours": "Shortest tours",
    "choice-of-bins": "Choice of bins",
    "carts": "Carts",
    "re-slotting": "Re-slotting",
    "cross-aisle": "Another cross aisle",
    "depot": "The depot's place",
}
"""These are the levers' names and titles, in the order in which they are tried."""

FEWEST_DAYS = 5
"""Fewer days of orders than this do not tell what a day or a week is like."""


class Work(NamedTuple):
    """The walking for some orders, and the time for that, for the picks and for setting up the carts."""

    length: float
    seconds: float


class Stretch(NamedTuple):
    """A straight line on the plan of one storey."""

    x: float
    y: float
    to_x: float
    to_y: float
    storey: int

    @property
    def ends(self) -> tuple[complex, complex]:
        return complex(self.x, self.y), complex(self.to_x, self.to_y)


@dataclass(frozen=True)
class Change:
    """What a lever does to the tables."""

    cart_orders: int
    sequence: tuple[str, ...] = ()
    """The locations in their new walking order."""
    frees_bins: bool = False
    """Whether order lines give up their bin, if their SKU lies in several."""
    advice: Advice | None = None
    cross_aisle: Stretch | None = None
    lost_bins: tuple[str, ...] = ()
    """These locations are in the way of the cross aisle."""
    moves: tuple[Move, ...] = ()
    """These moves empty the lost bins."""
    depot: Stretch | None = None
    """The way from the aisles to the depot's new place. It has no length if the depot stands in an aisle."""


@dataclass(frozen=True)
class Gain:
    change: Change
    plan: Routing
    """The tours of the orders that were judged, with this lever and those before it."""
    work: Work
    """The work of that plan."""
    expected: Work
    """The work to expect for as many new orders. It is more where the plan was fitted to the old ones."""
    applied: bool = False


@dataclass(frozen=True)
class Lever:
    name: str
    takes: str
    """What it takes, or else why it gains nothing."""
    gain: Gain | None = None
    remark: str = ""
    """What limits its figure."""

    @property
    def title(self) -> str:
        return LEVERS[self.name]


class History(NamedTuple):
    orders: int
    judged: int
    """So many of the orders were routed. Of a long history, that is a sample."""
    days: int
    """The number of days that have orders, or 0 without dates."""
    days_a_year: int
    """A year has so many days with orders, if it goes on like this."""
    first_day: str
    last_day: str


class Rates(NamedTuple):
    """What the planner has stated, for turning seconds into hours and money a year."""

    orders_per_day: float | None
    working_days: int | None
    hourly_cost: float | None
    currency: str


@dataclass(frozen=True)
class Savings:
    today: Work
    """The work for the judged orders, as they are picked today."""
    todays_way: str
    levers: tuple[Lever, ...]
    """The levers that were tried. If the search was stopped, the last ones are missing."""
    history: History
    rates: Rates
    fingerprint: str
    """It tells the warehouse that these figures hold for, with the applied levers applied."""
    notes: tuple[str, ...] = ()

    @property
    def orders_per_day(self) -> float | None:
        history = self.history
        from_dates = history.orders / history.days if history.days >= FEWEST_DAYS else None
        return self.rates.orders_per_day or from_dates

    @property
    def working_days(self) -> int | None:
        from_dates = self.history.days_a_year if self.history.days >= FEWEST_DAYS else None
        return self.rates.working_days or from_dates

    @property
    def has_year(self) -> bool:
        return bool(self.orders_per_day and self.working_days)

    @property
    def gaining(self) -> list[Lever]:
        return [lever for lever in self.levers if lever.gain]

    def seconds_left(self, lever: Lever | None = None) -> float:
        """The work to expect after this lever and those before it, or after all."""
        return self._left_after(self.levers.index(lever) + 1 if lever else len(self.levers))

    def seconds_saved(self, lever: Lever | None = None) -> float:
        """What this lever saves on top of those before it, or what all save together."""
        return self._left_after(self.levers.index(lever) if lever else 0) - self.seconds_left(lever)

    def share(self, seconds: float) -> float:
        return seconds / self.today.seconds if self.today.seconds else 0.0

    def hours_a_year(self, seconds: float) -> float | None:
        """Scale seconds on the judged orders up to a year, if it is known how many orders that has."""
        if not (self.orders_per_day and self.working_days):
            return None
        return seconds / 3600 * self.orders_per_day * self.working_days / self.history.judged

    def money_a_year(self, seconds: float) -> float | None:
        hours, cost = self.hours_a_year(seconds), self.rates.hourly_cost
        return None if hours is None or cost is None else hours * cost

    def to_dict(self) -> dict[str, Any]:
        """What `lanewise savings --json` prints."""
        levers = [
            {"name": lever.name, "takes": lever.takes, "remark": lever.remark}
            | (lever.gain.work._asdict() if lever.gain else dict.fromkeys(Work._fields))
            | {"saves": self._figures(self.seconds_saved(lever))}
            for lever in self.levers
        ]
        return {
            "today": {"way": self.todays_way} | self.today._asdict() | self._figures(self.today.seconds),
            "levers": levers,
            "saves": self._figures(self.seconds_saved()),
            "orders": self.history.orders,
            "orders_judged": self.history.judged,
            "orders_per_day": self.orders_per_day,
            "working_days": self.working_days,
            "notes": list(self.notes),
        }

    def _left_after(self, count: int) -> float:
        gains = [lever.gain for lever in self.levers[:count] if lever.gain]
        return gains[-1].expected.seconds if gains else self.today.seconds

    def _figures(self, seconds: float) -> dict[str, float | None]:
        return {
            "share": self.share(seconds),
            "hours_a_year": self.hours_a_year(seconds),
            "money_a_year": self.money_a_year(seconds),
        }
