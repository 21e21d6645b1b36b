"""The levers that leave the building as it is: walking order, tours, choice of bins, carts and slotting."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import time
from itertools import compress

from lanewise.project import wording
from lanewise.project.results.routing import TODAY, Tour
from lanewise.project.results.savings import Change
from lanewise.warehouse.due_dates import releases
from lanewise.warehouse.floor_plan.site import Site, site_of
from lanewise.warehouse.routing.bin_sequences import candidate_orders
from lanewise.warehouse.routing.router import Router
from lanewise.warehouse.savings.stage import Finding, NoGainError, Stage, walking_for
from lanewise.warehouse.savings.volume import evenly, orders_by_day
from lanewise.warehouse.slotting.advice import TOO_LITTLE_HISTORY, Progress, advise_on_top
from lanewise.warehouse.slotting.history import cut_history
from solvers.control import Control
from solvers.picking.methods import NEAREST_BIN

_USUAL_CART, _LINES_ON_A_CART = 8, 50
"""Unless the planner names a size, a cart has so many places, or as many as make about so many lines."""
_USUAL_DAY = 200
"""Carts are filled from so many orders at a time, if neither dates nor the planner say what a day has."""
_DAYS_TRIED, _TOURS_TRIED = 4, 200
_WHOLE_DAYS = "All of a day's orders are taken to be there at its start. If they trickle in, carts save less."


def walking_order(stage: Stage, control: Control[float]) -> Finding:
    site = site_of(stage.project)
    tours = evenly([tour for tour in stage.plan.tours if len(tour.stops) > 1], _TOURS_TRIED)
    if not tours:
        raise NoGainError("No tour has more than one stop.")
    candidates = candidate_orders(stage.project, control.within(stage.seconds / 2))
    best = min(candidates, key=lambda locations: _walking_in_order(site, tours, locations))
    change = replace(stage.unchanged, sequence=tuple(best))
    plan = stage.route(Router(stage.judged_with(change)), control, TODAY)
    gain = stage.gain(change, plan, "No fixed order of the bins was found that beats today's.")
    return Finding(f"New sequence numbers for {wording.count(len(best), 'bin')} in your system", gain)


def _walking_in_order(site: Site, tours: Sequence[Tour], locations: Sequence[str]) -> float:
    from solvers.picking.in_order import tour_in_order  # Slow to import.

    rank, length = {location: place for place, location in enumerate(locations)}, 0.0
    for tour in tours:
        stops = sorted(tour.stops, key=lambda stop: rank[stop.location])
        problem = site.tour_problem((stop.sku, stop.location) for stop in stops)
        length += tour_in_order(problem, range(len(stops))).length
    return length


def shortest_tours(stage: Stage, control: Control[float]) -> Finding:
    router = Router(stage.judged).with_first_come_carts()
    plan = stage.route(router, control, NEAREST_BIN if router.has_choice else "auto")
    gain = stage.gain(stage.unchanged, plan, "The tours are as short as they can be already.")
    takes = "Pick lists sorted tour by tour, in place of a fixed order"
    return Finding(takes, gain, _what_route_adds(router.has_choice, router.shares_carts))


def _what_route_adds(chooses_bins: bool, loads_carts: bool) -> str:
    """Route cannot be kept to one lever, so whoever applies that and routes gets later ones too."""
    more = " and ".join(compress(("chooses the bins", "loads the carts"), (chooses_bins, loads_carts)))
    return more and f"Route also {more}, so it may walk far less. That gain is counted below."


def choice_of_bins(stage: Stage, control: Control[float]) -> Finding:
    freed = stage.judged_with(change := replace(stage.unchanged, frees_bins=True))
    router = Router(freed).with_first_come_carts()
    if not router.has_choice:
        raise NoGainError("No order line has a choice between two bins.")
    gain = stage.gain(change, stage.route(router, control), "The bins that are picked from are the best.")
    takes = "Order lines name no bin where a SKU has several, so that the tour can choose"
    if freed.orders == stage.judged.orders:
        takes = "Each tour chooses among a SKU's bins, in place of the nearest"
    return Finding(takes, gain, _what_route_adds(chooses_bins=False, loads_carts=router.shares_carts))


def carts(stage: Stage, control: Control[float], places: int | None) -> Finding:
    if places is None:
        places = min(_USUAL_CART, _LINES_ON_A_CART * len(stage.orders) // len(stage.judged.orders))
        if places < 2:
            raise NoGainError("Not tried: orders this long seem to fill a cart each. Name a size to try it.")
    if places == 1:
        raise NoGainError("Not tried: each order keeps a cart to itself.")
    change, today = Change(places), stage.unchanged.cart_orders
    plan = stage.route(Router(stage.judged_with(change)), control)
    share_left, remark = _day_by_day(stage, change, control)
    gain = stage.gain(change, plan, f"Carts for {places:,} orders save no time.", share_left)
    if places == today:
        return Finding(
            f"Your carts for {places:,} orders, filled with those that lie close together", gain, remark
        )
    return Finding(f"Carts for {places:,} orders that lie close together", gain, remark)


def _day_by_day(stage: Stage, change: Change, control: Control[float]) -> tuple[float, str]:
    """The share of the walking that carts leave if only one day's orders share them, and a remark on that.

    The share is 0 if Route keeps the days apart by itself, or if there is only one.
    """
    judged = stage.judged_with(change)
    if judged.warehouse_settings.wave_hours is not None:
        return 0.0, ""
    if released := releases(judged.orders):
        return 0.0, "" if any(moment.time() != time() for moment in released.values()) else _WHOLE_DAYS
    days, remark = list(orders_by_day(judged).values()), "Only orders that are due on one day share carts."
    if not days:
        size = max(1, round(judged.report_settings.orders_per_day or _USUAL_DAY))
        orders = list(dict.fromkeys(line.order for line in judged.orders))
        days = [orders[first : first + size] for first in range(0, len(orders), size)]
        remark = f"The orders have no dates, so carts were filled from {size:,} at a time."
    if len(days) == 1:
        return 0.0, ""
    tried = evenly(days, _DAYS_TRIED)
    hurried = replace(stage, seconds=stage.seconds / 2 / len(tried))
    after = sum(hurried.route(Router(judged, day), control).length for day in tried)
    return after / (walking_for({order for day in tried for order in day}, stage.plan) or 1), remark


def re_slotting(stage: Stage, control: Control[float], most_moves: int | None) -> Finding:
    if cut_history(stage.judged) is None:
        raise NoGainError(TOO_LITTLE_HISTORY)
    watched: Control[Progress] = control.watched_by(lambda at: control.observer(at.share_done))
    advice = advise_on_top(stage.project, stage.judged, stage.plan, most_moves, stage.seconds, watched)
    if not (advice and advice.plan and advice.holdout):
        raise NoGainError("No move was found that saves walking.")
    change, holdout = replace(stage.unchanged, advice=replace(advice, plan=None)), advice.holdout
    otherwise = "Moves that suit the earlier orders save nothing on the later ones."
    gain = stage.gain(change, advice.plan, otherwise, 1 - holdout.share_saved)
    remark = f"Judged on the last {holdout.later_orders:,} orders, with moves found on those before."
    return Finding(f"{wording.count(advice.move_count, 'move')} of stock", gain, remark)
