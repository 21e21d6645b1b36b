"""The warehouse after the levers so far, on which the next one is tried."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property

from lanewise.project.project import Project
from lanewise.project.results.routing import Routing
from lanewise.project.results.savings import Change, Gain, Work
from lanewise.warehouse.routing.router import Router
from lanewise.warehouse.savings.changes import changed
from lanewise.warehouse.slotting.history import only
from solvers.control import Control

_LEAST_SHARE = 0.001
"""A lever that saves a smaller share of the walking gains nothing."""


class NoGainError(Exception):
    """A lever does not apply, or gains nothing. The message says why, in a planner's words."""


@dataclass(frozen=True)
class Finding:
    takes: str
    gain: Gain
    remark: str = ""


@dataclass(frozen=True)
class Stage:
    project: Project
    orders: frozenset[str]
    """These orders are judged."""
    plan: Routing
    expected: Work
    seconds: float
    """Every routing gets this time, or else a gain could be a gap in effort."""

    @cached_property
    def judged(self) -> Project:
        return only(self.project, self.orders)

    @property
    def unchanged(self) -> Change:
        return Change(self.project.warehouse_settings.cart_orders)

    def judged_with(self, change: Change) -> Project:
        return changed(self.judged, change)

    def route(self, router: Router, control: Control[float], method: str = "auto") -> Routing:
        routing = control.within(self.seconds)
        return router.route(method, routing.watched_by(lambda at: control.observer(at.share_done)))

    def gain(self, change: Change, plan: Routing, otherwise: str, share_left: float = 0.0) -> Gain:
        """What a plan gains. On new orders it leaves `share_left` of the walking, or at least its own share.

        Raises `NoGainError` with `otherwise` if that is next to nothing.
        """
        if plan.units_short > self.plan.units_short:
            raise NoGainError("It would leave more order lines short.")
        settings, own_share = self.project.warehouse_settings, plan.length / (self.plan.length or 1)
        work = Work(plan.length, plan.duration(settings))
        length = self.expected.length * max(own_share, share_left)
        expected = Work(length, work.seconds + (length - work.length) / settings.walking_speed)
        least = _LEAST_SHARE * self.plan.length / settings.walking_speed
        if (
            min(self.plan.duration(settings) - work.seconds, self.expected.seconds - expected.seconds)
            <= least
        ):
            raise NoGainError(otherwise)
        return Gain(change, plan, work, expected)

    def after(self, gain: Gain) -> "Stage":
        """A new walking order is not carried on, since the levers after it find their own tours."""
        project = self.project if gain.change.sequence else changed(self.project, gain.change)
        return replace(self, project=project, plan=gain.plan, expected=gain.expected)


def walking_for(orders: Collection[str], plan: Routing) -> float:
    """The walking for some of a plan's orders. Those on one cart have equal parts of its tour."""
    return sum(
        tour.length * sum(order in orders for order in tour.orders) / len(tour.orders) for tour in plan.tours
    )
