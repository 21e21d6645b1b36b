"""`lanewise savings`."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated

import typer

from lanewise.cli.reading import Reading
from lanewise.cli.solving import Seed, progress_bar
from lanewise.cli.writing import Writing
from lanewise.project import wording
from lanewise.project.project import Project
from lanewise.project.results.savings import Savings
from lanewise.reports import savings as words
from lanewise.time_limit import checked_time_limit, control_for
from lanewise.warehouse.savings.applying import with_rates, with_savings
from lanewise.warehouse.savings.finding import (
    DEFAULT_TIME_LIMIT,
    USUAL_MOVES,
    Choices,
    Progress,
    checked_cart,
    find_savings,
)
from lanewise.warehouse.slotting.advice import checked_moves
from solvers.control import Control
from solvers.picking.methods import prepare


@dataclass(frozen=True)
class Trying:
    hourly_cost: Annotated[
        float | None, typer.Option(metavar="MONEY", help="What an hour of a picker costs.")
    ] = None
    orders_per_day: Annotated[
        float | None, typer.Option(metavar="N", help="A working day's orders; by default as the dates say.")
    ] = None
    working_days: Annotated[
        int | None, typer.Option(metavar="N", help="The working days in a year; by default as the dates say.")
    ] = None
    cart_orders: Annotated[
        int | None,
        typer.Option(metavar="N", callback=checked_cart, help="The size of cart to try; 1 for no carts."),
    ] = None
    moves: Annotated[
        int, typer.Option(metavar="N", callback=checked_moves, help="The most moves of re-slotting.")
    ] = USUAL_MOVES
    time_limit: Annotated[
        float, typer.Option(metavar="SECONDS", callback=checked_time_limit, help="Seconds for all levers.")
    ] = DEFAULT_TIME_LIMIT
    seed: Seed = 0


def savings(reading: Reading, options: Trying, writing: Writing) -> None:
    """Find what carts, re-slotting and five more levers would save in a year."""
    writing.require_writable(reading)
    rates = options.hourly_cost, options.orders_per_day, options.working_days
    project, choices = (
        with_rates(reading.project("warehouse"), *rates),
        Choices(options.cart_orders, options.moves),
    )
    with progress_bar() as show:
        prepare()
        control: Control[Progress] = control_for(options.time_limit, options.seed)
        found = find_savings(project, choices, control.watched_by(lambda at: show(at.step, at.share_done)))
    assert found
    writing.write(
        found, _summary(project, found), lambda: words.savings_report(with_savings(project, found), found)
    )


def _summary(project: Project, found: Savings) -> Iterator[str]:
    yield f"Today: {found.todays_way}. {words.yearly(found, found.today.seconds)}".strip()
    for lever in found.levers:
        saved = found.seconds_saved(lever)
        figures = [wording.percent(found.share(saved)), words.yearly(found, saved)] if lever.gain else []
        yield f"{lever.title}: {', '.join(filter(None, figures)) or 'nothing'}"
        yield f"    {lever.takes.removesuffix('.')}. {lever.remark}".rstrip()
    yield words.verdict(found)
    if not found.has_year:
        yield words.why_no_year(found)
    yield from words.cautions(project, found)
    yield from words.basis(project, found)
