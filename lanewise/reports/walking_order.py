"""One walking order of all locations, for warehouse systems that can only sort picks by a number.

The shortest tour of the whole warehouse is not always the best order for short lists, so a few candidates
are tried on the project's own orders, and the one that walks least wins.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from lanewise.files.spreadsheets.sheet import Tick, unwatched
from lanewise.project import wording
from lanewise.project.project import Project
from lanewise.reports.report import Bars, Chapter, Field, Listing, Report, summary_listing
from lanewise.warehouse.routing.bin_sequences import SEQUENCE_STEP, candidate_orders, picked_by_sequence
from lanewise.warehouse.routing.today import name_of_today, route_as_today
from solvers.control import Control


@dataclass(frozen=True)
class WalkingOrder:
    locations: Sequence[str]
    length: float
    """The length of the project's orders, picked in this order from today's bins and on today's carts."""
    today: float
    """Their length as they are picked today."""


def walking_order(project: Project, cancelled: Callable[[], bool], tick: Tick = unwatched) -> WalkingOrder:
    """Find the best walking order. Locations that no tour through the others can reach come last."""

    def walked(way: Project) -> float:
        return route_as_today(way, Control(cancelled=cancelled)).length

    today = walked(project)
    candidates, measured = list(candidate_orders(project, Control(cancelled=cancelled))), []
    for step, sequence in enumerate(candidates, 1):
        tick(step / (len(candidates) + 1))
        measured.append((walked(picked_by_sequence(project, sequence)), sequence))
    length, best = min(measured, key=lambda pair: round(pair[0], 6))
    tick(1.0)  # Lengths that were cut short by cancelling must not be handed out.
    return WalkingOrder(best, length, today)


def walking_order_report(project: Project, order: WalkingOrder) -> Report:
    unit, saving = (
        project.warehouse_settings.length_unit,
        wording.saving(order.length, order.today, name_of_today(project)),
    )
    facts = [
        f"Picked in this order, the project's orders come to {wording.distance(order.length, unit)}",
        f"{saving} ({wording.distance(order.today, unit)})",
    ]
    rows = [(location, SEQUENCE_STEP * place) for place, location in enumerate(order.locations, 1)]
    listing = Listing("Walking order", [Field("Location"), Field("Sequence", "number")], rows)
    bars = Bars(Field("Length", "number"), {"This order": round(order.length), "Today": round(order.today)})
    chapter = Chapter("Walking order of all locations", facts, [bars, listing])
    return Report("Walking order", [listing, summary_listing(facts)], [chapter], ". ".join(facts) + ".")
