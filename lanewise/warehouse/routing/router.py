"""Route a project's orders. The window, the command line and the API all come through here."""

import copy
from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import replace

from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.project.results.routing import TODAY, Comparison, Routing
from lanewise.project.tables.warehouse_settings import POLICIES
from lanewise.warehouse.routing.cart_by_cart import route_in_turn
from lanewise.warehouse.routing.promises import no_worse_than
from lanewise.warehouse.routing.timed_carts import PlanDay, plan_best_day
from lanewise.warehouse.routing.workload import Progress, Workload
from solvers.control import Control, UnsuitableMethodError
from solvers.picking.methods import (
    CLUSTER_METHODS,
    METHODS,
    NEAREST_BIN,
    prepare,
    prepare_plain,
    require_solver,
)

__all__ = ["AS_LISTED", "COMPARED", "DEFAULT_TIME_LIMIT", "Progress", "Router"]

AS_LISTED = "as-listed"
DEFAULT_TIME_LIMIT = 60.0
COMPARED = (TODAY, "auto", AS_LISTED, *POLICIES)
"""These methods are quick enough to be run beside any other."""


class Router:
    """A router routes some orders of one project, by any number of methods."""

    def __init__(
        self, project: Project, orders: Collection[str] | None = None, plan_day: PlanDay = plan_best_day
    ) -> None:
        self._workload = Workload(project, orders, plan_day)
        earlier = self._workload.earlier_routing("auto")
        is_usual_run = self._workload.is_whole and plan_day is plan_best_day
        self._promised = earlier if earlier and earlier.promised and is_usual_run else None

    @property
    def has_choice(self) -> bool:
        return self._workload.has_choice

    @property
    def shares_carts(self) -> bool:
        return self._workload.shares_carts

    @property
    def loads_carts(self) -> bool:
        """Whether there may be a choice of what goes on a cart."""
        return self.shares_carts or self._workload.capacity.has_limits

    def is_plain(self, method: str) -> bool:
        """Whether neither locations nor carts are to be chosen, which needs far fewer kernels."""
        chooses_carts = self.loads_carts or self._workload.plans_day
        return not (chooses_carts or self.has_choice or method in CLUSTER_METHODS)

    def prepare(self, method: str) -> None:
        """Compile or load the kernels that this run needs. Call it before starting the clock."""
        if self.is_plain(method):
            prepare_plain()
        else:
            prepare()

    def route(self, method: str, control: Control[Progress]) -> Routing:
        """Route by one method. Past the deadline tours are quick ones.

        Cancelling keeps the tours that are done. Carts that were searched for get theirs first, if they can.
        A plan that was promised stays, unless `auto` finds a better one.
        """
        workload = self._workload
        if method == TODAY:
            return route_in_turn(workload.with_carts_of(workload.project.todays_cart_orders), TODAY, control)
        if method not in METHODS:
            raise InputError(f'There is no method "{method}". Choose from {", ".join(METHODS)}, {TODAY}.')
        require_solver(method)
        if method in POLICIES and len(set(workload.site.floor.walkways.junction_storey.tolist())) > 1:
            raise UnsuitableMethodError("This policy is made for one floor, and this layout has several.")
        routing = route_in_turn(workload, method, control)
        if method == "auto" and self._promised:
            return no_worse_than(self._promised, routing, workload.hours, workload.settings)
        return routing

    def compare(
        self,
        method: str,
        control: Control[Progress],
        others: Sequence[str] | None = None,
        alone: Sequence[str] = (),
    ) -> Comparison:
        """Route by `method`, which must apply, and then by each of the `others` that does.

        Those are the quick methods, unless given. Today's way goes first, since the saving rests on it.
        Orders that share carts are also routed with a cart each, by `method` and by those in `alone`.
        """
        if others is None:
            others = (NEAREST_BIN, *COMPARED) if self.has_choice and not self.shares_carts else COMPARED
        has_rival = self.shares_carts or any(each in others for each in {NEAREST_BIN, "auto"} - {method})
        shares = self._workload.shares
        control = shares.for_all_methods(control)
        result = self.route(method, shares.before_rivals(control) if has_rival else control)
        so_far = Comparison({method: result}, todays_way=self._workload.project.todays_way)
        watched: Control[Progress] = shares.for_a_rival(control).watched_by(
            lambda step: control.observer(replace(step, so_far=so_far))
        )
        if TODAY in others and method != TODAY and self._has_todays_carts_whole:
            so_far = replace(so_far, routings=so_far.routings | self._rival(TODAY, watched))
        for each in dict.fromkeys([method, *alone]):
            if self.shares_carts and each != TODAY:
                with suppress(UnsuitableMethodError):
                    unbatched = self.with_a_cart_each()._rival(each, watched)
                    so_far = replace(so_far, unbatched=so_far.unbatched | unbatched)
        for other in (other for other in others if other not in (method, TODAY)):
            try:
                so_far = replace(so_far, routings=so_far.routings | self._rival(other, watched))
            except UnsuitableMethodError as refusal:
                so_far = replace(so_far, refusals=so_far.refusals | {other: str(refusal)})
        return so_far

    def _rival(self, method: str, control: Control[Progress]) -> dict[str, Routing]:
        """A method's routing under its name, or nothing if it was cut short and cannot be compared."""
        if control.cancelled():
            return {}
        routing = self.route(method, control)
        is_whole = all(order in routing.orders for order, each in self._workload.lists.items() if each.needs)
        return {method: routing} if is_whole else {}

    @property
    def _has_todays_carts_whole(self) -> bool:
        """Orders that share carts today cannot be compared a few at a time."""
        return self._workload.project.todays_cart_orders == 1 or self._workload.is_whole

    def with_a_cart_each(self) -> "Router":
        """A router for the plain way, in which orders share no carts and nobody plans the day."""
        router = self._with_carts_of(1)
        router._workload.plan_day = None
        return router

    def with_first_come_carts(self) -> "Router":
        """A router that searches for tours and bins alone. It fills the carts in turn, and plans no day."""
        router = self._with_carts_of(self._workload.settings.cart_orders)
        router._workload.searches_carts = False
        return router

    def _with_carts_of(self, places: int) -> "Router":
        router = copy.copy(self)
        router._workload, router._promised = self._workload.with_carts_of(places), None
        return router
