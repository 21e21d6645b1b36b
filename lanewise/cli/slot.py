"""`lanewise slot`."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Annotated

import typer

from lanewise.cli.reading import Reading
from lanewise.cli.solving import Seed, progress_bar
from lanewise.cli.writing import MOST_LISTED, Writing, in_columns
from lanewise.project import wording
from lanewise.project.project import Project
from lanewise.project.results.slotting import Advice
from lanewise.reports.slotting import facts, slotting_report, step_listing
from lanewise.time_limit import checked_time_limit, control_for
from lanewise.warehouse.slotting.advice import Progress, advise, checked_moves, usual_time_limit
from solvers.control import Control
from solvers.picking.methods import prepare


@dataclass(frozen=True)
class Slotting:
    moves: Annotated[
        int | None,
        typer.Option(metavar="N", callback=checked_moves, help="The most moves, of which a swap is two."),
    ] = None
    time_limit: Annotated[
        float | None,
        typer.Option(metavar="SECONDS", help="Seconds for the whole run; by default 55, or more if large."),
    ] = None
    seed: Seed = 0


def slot(reading: Reading, options: Slotting, writing: Writing) -> None:
    """Find the moves of stock that save the most walking."""
    writing.require_writable(reading)
    project = reading.project("warehouse")
    seconds = (
        usual_time_limit(project) if options.time_limit is None else checked_time_limit(options.time_limit)
    )
    with progress_bar() as show:
        prepare()
        control: Control[Progress] = control_for(seconds, options.seed)
        advice = advise(project, options.moves, control.watched_by(lambda progress: show(*progress)))
    assert advice
    writing.write(advice, _summary(project, advice), lambda: slotting_report(project, advice))


def _summary(project: Project, advice: Advice) -> Iterator[str]:
    steps = step_listing(advice, project.warehouse_settings.length_unit)
    if steps.rows:
        yield from in_columns(replace(steps, rows=steps.rows[:MOST_LISTED]))
    if len(steps.rows) > MOST_LISTED:
        yield "... --json and --out list them all"
    yield from facts(project, advice)
    if holdout := advice.holdout:
        for point in holdout.curve:
            share = wording.percent(holdout.share_saved_at(point))
            yield f"With {wording.count(point.moves, 'move')}, the later orders save {share}."
