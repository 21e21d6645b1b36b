"""Load carts for a project with releases or shifts, where carts, pickers and times are chosen together."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from lanewise.project.tables.warehouse_settings import WarehouseSettings
from lanewise.warehouse.routing.batching import Batcher
from lanewise.warehouse.routing.carts import Cart
from lanewise.warehouse.stock.lots import Lot
from lanewise.warehouse.stock.needs import PickList
from lanewise.warehouse.working_hours import WorkingHours
from solvers.control import Control
from solvers.picking.batching.problem import BatchProgress
from solvers.picking.day.problem import DayPlan, DayProblem, Terms

PlanDay = Callable[[DayProblem, Sequence[str], Control[BatchProgress]], DayPlan]
"""A way to plan is given the problem and the name of each order that it numbers."""


def plan_best_day(problem: DayProblem, _orders: Sequence[str], control: Control[BatchProgress]) -> DayPlan:
    from solvers.picking.day.auto import best_day  # Slow to import.

    return best_day(problem, control)


@dataclass(frozen=True)
class TimedBatcher(Batcher):
    """If it does not search, it fills each day's carts by priority, due time and release."""

    hours: WorkingHours
    settings: WarehouseSettings
    plan_day: PlanDay

    def _load(
        self, waves: Sequence[Sequence[PickList]], split: Collection[str], control: Control[BatchProgress]
    ) -> list[Cart]:
        is_alone = self.capacity.limits.totes == 1
        if not (self.searches and any(waves)):
            return super()._load(waves if is_alone else list(self._day_by_day(waves)), split, control)
        parcels = [parcel for wave in waves for parcel in wave]
        orders = list(dict.fromkeys(parcel.order for parcel in parcels))
        batch, lots = self._problem(parcels, self.capacity.limits)
        pace = self.settings.walking_speed, self.settings.pick_seconds, self.settings.tour_seconds
        problem = DayProblem(batch, list(self._terms(waves, orders)), self.hours.shifts, *pace)
        plan = self.plan_day(problem, orders, control)
        carts = self._carts(parcels, batch, lots, [*(cart.load for cart in plan.carts), *plan.untimed])
        for number, planned in enumerate(plan.carts):
            _sort_along(carts[number].pick_list, [lots[source] for source in planned.route])
            carts[number] = replace(carts[number], planned=planned)
        if is_alone or len(parcels) == 1:
            return [replace(cart, batched=cart.orders[0] in split) for cart in carts]
        return carts

    def _terms(self, waves: Sequence[Sequence[PickList]], orders: Sequence[str]) -> Iterator[Terms]:
        hours, number = self.hours, {order: number for number, order in enumerate(orders)}
        ranks = {rank: place for place, rank in enumerate(sorted(set(hours.rank.values())))}
        for group, wave in enumerate(waves):
            for order in (parcel.order for parcel in wave):
                yield Terms(
                    hours.ready(order), hours.due_by(order), ranks[hours.rank[order]], number[order], group
                )

    def _day_by_day(self, waves: Sequence[Sequence[PickList]]) -> Iterator[list[PickList]]:
        hours = self.hours
        days = {ready: hours.day_of(ready) for ready in {0.0, *map(hours.ready, hours.release)}}

        def turn(parcel: PickList) -> tuple[float, ...]:
            ready = hours.ready(parcel.order)
            return days[ready], hours.rank[parcel.order], hours.due_by(parcel.order), ready

        for wave in waves:
            for _, of_day in groupby(sorted(wave, key=turn), key=lambda parcel: turn(parcel)[0]):
                yield list(of_day)


def _sort_along(pick_list: PickList, route: Sequence[Lot]) -> None:
    place = {lot: place for place, lot in enumerate(route)}
    pick_list.needs.sort(key=lambda need: place[need.held[0][0]])
