"""Find savings: try the levers one after another, each on top of those that have gained.

Every figure comes from routing the planner's own orders in the changed warehouse, and that plan is kept, so
that applying a lever gives its figure. Whatever is fitted to the orders is judged on later ones.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

from lanewise.project import wording
from lanewise.project.checks import refuse_errors
from lanewise.project.problems import InputError
from lanewise.project.project import Project, Results
from lanewise.project.results.routing import Routing
from lanewise.project.results.savings import LEVERS, Change, History, Lever, Savings, Work
from lanewise.warehouse.checks import warehouse_problems
from lanewise.warehouse.routing.today import full_name_of_today, route_as_today
from lanewise.warehouse.savings import ways_of_picking
from lanewise.warehouse.savings.applying import rates_of, savings_fingerprint
from lanewise.warehouse.savings.changes import changed
from lanewise.warehouse.savings.cross_aisle import cross_aisle
from lanewise.warehouse.savings.depot import depot
from lanewise.warehouse.savings.stage import Finding, NoGainError, Stage
from lanewise.warehouse.savings.volume import MOST_LINES, history_of, sample_of
from lanewise.warehouse.slotting.advice import checked_moves
from lanewise.warehouse.slotting.history import only
from solvers.control import Control

DEFAULT_TIME_LIMIT = 60.0
USUAL_MOVES = 100

_EFFORT = dict(zip(LEVERS, (0.5, 0.4, 0.6, 1.0, 3.7, 1.4, 1.4), strict=True))
"""Each lever takes about as long as so many routings."""
_FEW_ORDERS = 100


class Progress(NamedTuple):
    step: str
    share_done: float
    so_far: Savings | None


@dataclass(frozen=True)
class Choices:
    """What the planner wants to be tried."""

    cart_orders: int | None = None
    """The places on a cart. None is the project's own number, or else one that suits the orders."""
    most_moves: int | None = USUAL_MOVES
    most_lines: int = MOST_LINES


def checked_cart(places: int | None) -> int | None:
    if places is not None and not (places >= 1 and places % 1 == 0):
        raise InputError("The places on a cart must be a whole number, and at least 1.")
    return None if places is None else int(places)


def find_savings(project: Project, choices: Choices, control: Control[Progress]) -> Savings | None:
    """Try every lever. Cancelling keeps those that are done, or gives None before today's work is known.

    Raises `InputError` if the warehouse cannot be routed, or nothing in it can be picked.
    """
    refuse_errors(project, warehouse_problems(project))
    choices = Choices(
        checked_cart(choices.cart_orders), checked_moves(choices.most_moves), choices.most_lines
    )
    seconds = DEFAULT_TIME_LIMIT if math.isinf(control.remaining()) else control.remaining()
    control.observer(Progress("Routing the orders as they are picked today", 0.0, None))
    orders = sample_of(project, choices.most_lines)
    start = changed(replace(project, results=Results()), Change(project.todays_cart_orders))
    plan = route_as_today(only(start, orders), Control(cancelled=control.cancelled))
    if control.cancelled():
        return None
    today = Work(plan.length, plan.duration(project.warehouse_settings))
    if not today.length:
        raise InputError("No order line can be picked, so there is no walking to save. Route says why.")
    history, fingerprint = history_of(project, len(orders)), savings_fingerprint(project)
    notes = tuple(_notes(history, plan))
    savings = Savings(today, full_name_of_today(project), (), history, rates_of(project), fingerprint, notes)
    stage = Stage(start, orders, plan, today, seconds / sum(_EFFORT.values()))
    for name, attempt in zip(LEVERS, _attempts(project, choices), strict=True):
        try:
            found = attempt(stage, _control_for(name, savings, control))
            lever = Lever(name, found.takes, found.gain, found.remark)
        except NoGainError as reason:
            lever = Lever(name, str(reason))
        if control.cancelled():
            break
        savings = replace(savings, levers=(*savings.levers, lever))
        stage = stage.after(lever.gain) if lever.gain else stage
    return savings


def _attempts(project: Project, choices: Choices) -> list[Callable[[Stage, Control[float]], Finding]]:
    own = max(project.warehouse_settings.cart_orders, project.todays_cart_orders)
    places = choices.cart_orders or (own if own > 1 else None)
    return [
        ways_of_picking.walking_order,
        ways_of_picking.shortest_tours,
        ways_of_picking.choice_of_bins,
        partial(ways_of_picking.carts, places=places),
        partial(ways_of_picking.re_slotting, most_moves=choices.most_moves),
        cross_aisle,
        depot,
    ]


def _control_for(name: str, so_far: Savings, control: Control[Progress]) -> Control[float]:
    """The control has no deadline, since each step gets its full time even if another overran."""
    done, furthest = sum(_EFFORT[lever.name] for lever in so_far.levers), 0.0

    def observe(part: float) -> None:
        nonlocal furthest
        furthest = max(furthest, part)
        share = (done + _EFFORT[name] * furthest) / sum(_EFFORT.values())
        control.observer(Progress(f"Trying {wording.mid_sentence(LEVERS[name])}", share, so_far))

    observe(0.0)
    return Control(cancelled=control.cancelled, seed=control.seed, observer=observe)


def _notes(history: History, today: Routing) -> Iterator[str]:
    if history.judged < history.orders:
        yield f"Judged on a sample of {history.judged:,} of the {history.orders:,} orders."
    if history.judged < _FEW_ORDERS:
        yield f"With only {wording.count(history.judged, 'order')} to go by, the figures are rough."
    if today.shortages:
        yield f"The figures leave out what is short on {wording.count(len(today.shortages), 'order line')}."
