"""What the day comes to, worked in each way: as today, routed, and routed and batched."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from itertools import islice
from typing import Any, NamedTuple

from lanewise.project import wording
from lanewise.project.memo import memoised
from lanewise.project.project import Project
from lanewise.project.results.routing import TODAY, Comparison, Routing
from lanewise.project.tables.warehouse import OrderLine
from lanewise.warehouse.day.lateness import Cause, cause_of
from lanewise.warehouse.day.roster import LateOrder, Roster, roster_of
from lanewise.warehouse.day.staffing import Staffing
from lanewise.warehouse.day.working_days import working_days
from lanewise.warehouse.routing.router import AS_LISTED
from lanewise.warehouse.routing.today import described, name_of_today, saving_against_today
from lanewise.warehouse.routing.turns import FITS_NO_SHIFT

_MOST_NAMED = 5


class Way(NamedTuple):
    title: str
    summary: str
    routing: Routing
    project: Project

    @property
    def roster(self) -> Roster:
        return roster_of(self.project, self.routing)

    @property
    def hours(self) -> float:
        """The hours of all pickers together, walking and picking."""
        return self.routing.duration(self.project.warehouse_settings) / 3600

    @property
    def cost(self) -> float | None:
        """What those hours cost, if the project has an `hourly_cost`."""
        rate = self.project.report_settings.hourly_cost
        return None if rate is None else rate * self.hours

    @property
    def late_orders(self) -> tuple[str, ...]:
        return tuple(late.order for late in self.roster.late)

    @property
    def lines_per_hour(self) -> float:
        hours = self.hours
        return lines_picked(self.project, self.routing) / hours if hours else 0.0

    def to_dict(self) -> dict[str, Any]:
        return {
            "way": self.title,
            "tours": len(self.routing.tours),
            "length": self.routing.length,
            "hours": self.hours,
            "lines_per_hour": self.lines_per_hour,
            "late_orders": len(self.roster.late),
            "cost": self.cost,
        }


@dataclass(frozen=True)
class Day:
    ways: tuple[Way, ...]
    """The ways to work the day, of which the last is the plan."""
    unit: str
    alone: Routing | None = None
    """The orders with a cart each, which tells whether more pickers could have saved a late one."""
    staffing: Staffing | None = None
    """The fewest pickers, if the plan was made for them."""
    as_listed: Way | None = None
    """Programs read this as the command's first way. No saving is against it."""

    @property
    def all_ways(self) -> tuple[Way, ...]:
        return (self.as_listed, *self.ways) if self.as_listed else self.ways

    @property
    def plan(self) -> Way:
        return self.ways[-1]

    @property
    def today(self) -> Way | None:
        """The way that the plan's savings are measured against, if it is known and is not the plan."""
        return next((way for way in self.ways[:-1] if way.routing.method == TODAY), None)

    @property
    def hours_saved(self) -> float | None:
        return self.today.hours - self.plan.hours if self.today else None

    @property
    def money_saved(self) -> float | None:
        hours, rate = self.hours_saved, self.plan.project.report_settings.hourly_cost
        return None if hours is None or rate is None else hours * rate

    @property
    def saving(self) -> str:
        today = self.today.routing if self.today else None
        return saving_against_today(self.plan.project, self.plan.routing, today)

    @property
    def work_saved(self) -> str:
        """A sentence such as "That saves 3 h 30 min of work, or €98", or blank."""
        hours, money = self.hours_saved, self.money_saved
        if not hours or abs(3600 * hours) < 1:
            return ""
        text = f"That {'saves' if hours > 0 else 'adds'} {wording.duration(abs(3600 * hours))} of work"
        if money is None:
            return text
        return f"{text}, or {wording.money(abs(money), self.plan.project.report_settings.currency)}"

    @property
    def has_due_times(self) -> bool:
        return bool(self.plan.roster.hours.due)

    @property
    def punctuality(self) -> str:
        late = self.plan.roster.late
        if not late:
            return "No order is late" if self.has_due_times else "No order has a due time"
        return f"{wording.count(len(late), 'order')} late, by {'up to ' * (len(late) > 1)}{late[0].late_by}"

    @property
    def omissions(self) -> str:
        """What the plan leaves undone, such as "2 lines short", or blank."""
        routing = self.plan.routing
        unfit, left_out = len(_unplanned(routing)), len(_wanted(self.plan.project.orders) - routing.orders)
        short = sum(FITS_NO_SHIFT not in shortage.reason for shortage in routing.shortages)
        counts = (
            (left_out, "order", "not routed yet"),
            (unfit, "order", "too long for any shift"),
            (short, "line", "short"),
        )
        return " · ".join(f"{wording.count(count, noun)} {state}" for count, noun, state in counts if count)

    def cause_of(self, late: LateOrder) -> Cause:
        return cause_of(late, self.plan.roster, self.alone, self.plan.project.warehouse_settings)

    def up_to(self, way: Way) -> "Day":
        """The same day with an earlier way as its plan."""
        return replace(self, ways=self.ways[: [each.title for each in self.ways].index(way.title) + 1])

    def facts(self) -> Iterator[str]:
        routing, roster = self.plan.routing, self.plan.roster
        pickers, tours = wording.count(len(roster.days), "picker"), wording.count(len(routing.tours), "tour")
        if roster.has_many_days:
            tours += f" on {wording.count(len(working_days(roster)), 'day')}"
        yield f"{pickers}, {tours}, from {roster.clock(0)} to {roster.clock(roster.duration)}"
        yield ", ".join(
            filter(
                None,
                [f"{wording.distance(routing.length, self.unit)} walked", wording.mid_sentence(self.saving)],
            )
        )
        if self.work_saved:
            yield self.work_saved
        yield routing.proof
        yield self.punctuality
        if roster.is_timed:
            for cause, orders in Counter(map(self.cause_of, roster.late)).most_common():
                yield f"{wording.count(orders, 'order')} late: {cause.value}"
        if self.omissions:
            yield self.omissions
        for order, reason in islice(_unplanned(routing).items(), _MOST_NAMED):
            yield f"{order} is not planned: {reason}"
        if self.staffing:
            yield from self.staffing.facts()

    def to_dict(self) -> dict[str, Any]:
        """What `lanewise day --json` prints. Times are seconds since the start of the day."""
        roster = self.plan.roster
        ways = [way.to_dict() for way in self.all_ways if way is not self.today]
        plan = self.plan.routing.to_dict()
        for tour, each in zip(plan["tours"], roster.assignments, strict=True):
            tour |= {"picker": each.picker, "start": each.start, "end": each.end}
        late = [
            {"order": late.order, "due": late.due, "done": late.last.end, "cause": self.cause_of(late).value}
            for late in roster.late
        ]
        day = None if roster.start.date() == date.min else roster.start.date().isoformat()
        saving = self.today and {
            "against": name_of_today(self.plan.project),
            "length": self.today.routing.length - self.plan.routing.length,
            "hours": self.hours_saved,
            "money": self.money_saved,
        }
        plan |= {
            "day_start": roster.time_of_day(0),
            "date": day,
            "ways": ways,
            "today": self.today.to_dict() if self.today else None,
            "late": late,
            "saving": saving,
        }
        return plan | ({"staffing": self.staffing.to_dict()} if self.staffing else {})


def day_of(project: Project, comparison: Comparison, method: str, with_as_listed: bool = False) -> Day | None:
    """Describe the day, or return None if `method` has no tour. Ways with other orders are left out."""
    plan = comparison.routings.get(method)
    if plan is None or not plan.tours:
        return None
    shares_carts, way = project.warehouse_settings.cart_orders > 1, described(project, method)
    routed = "Routed" if method == "auto" else way.title
    singly = comparison.unbatched if shares_carts else comparison.routings
    alone = singly.get(method)
    ways = {"Today": (described(project, TODAY).summary, comparison.today)}
    if method != TODAY:
        ways[routed] = f"One order to a tour. {way.summary}", alone
    if method != TODAY and shares_carts:
        chosen = "chosen for their cut-offs first" if project.is_timed else "chosen for the least walking"
        carts = chosen if method == "auto" else "filled first come, first served"
        ways[f"{routed} and batched"] = f"Several orders to a tour, on carts {carts}", plan

    def if_comparable(title: str, summary: str, routing: Routing | None) -> Way | None:
        if (
            routing
            and routing.orders == plan.orders
            and _unplanned(routing).keys() == _unplanned(plan).keys()
        ):
            return Way(title, summary, routing, project)
        return None

    listed = singly.get(AS_LISTED) if with_as_listed and method != AS_LISTED else None
    return Day(
        tuple(filter(None, (if_comparable(title, *each) for title, each in ways.items()))),
        project.warehouse_settings.length_unit,
        alone,
        as_listed=if_comparable("As listed", "One order to a tour, in the order of its lines", listed),
    )


def why_no_day(routing: Routing) -> str:
    """Explain a routing that has no tour."""
    for order, reason in _unplanned(routing).items():
        return f"No tour fits a shift. Order {order}, for one: {reason}."
    for shortage in routing.shortages:
        return f"Nothing can be picked. Order {shortage.order}, for one: {shortage.reason}."
    return "There is nothing to pick."


@memoised()
def _wanted(lines: tuple[OrderLine, ...]) -> frozenset[str]:
    return frozenset(line.order for line in lines if line.quantity > 0)


def _unplanned(routing: Routing) -> dict[str, str]:
    """The reason for each order that has a tour which fits no shift."""
    return {short.order: short.reason for short in routing.shortages if FITS_NO_SHIFT in short.reason}


def current_day(project: Project, method: str) -> Day | None:
    """Describe the day from the project's own results, if they are up to date."""
    comparison = project.results.warehouse
    if comparison is None or "warehouse" in project.results.outdated:
        return None
    return day_of(project, comparison, method)


def lines_picked(project: Project, routing: Routing) -> int:
    """The order lines that get anything, however many stops that takes."""
    return _lines_picked(project.orders, routing)


@memoised(size=6)
def _lines_picked(lines: tuple[OrderLine, ...], routing: Routing) -> int:
    stops = [stop for tour in routing.tours for stop in tour.stops]
    picked = {(stop.order, stop.sku, place) for stop in stops for place in ("", stop.location)}
    return sum(line.quantity > 0 and (line.order, line.sku, line.location) in picked for line in lines)
