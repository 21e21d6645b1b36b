"""`lanewise route`, and the options that `lanewise day` shares with it."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import chain
from typing import Annotated

import typer

from lanewise.cli.reading import Reading
from lanewise.cli.solving import Seed, TimeLimit, progress_bar
from lanewise.cli.writing import MOST_LISTED, Writing
from lanewise.project import wording
from lanewise.project.project import Project
from lanewise.project.results.routing import TODAY, Routing, describe_reduction
from lanewise.project.tables.warehouse_settings import WarehouseSettings
from lanewise.reports.picking import picking_report
from lanewise.time_limit import control_for
from lanewise.warehouse.routing.router import DEFAULT_TIME_LIMIT, Progress, Router
from lanewise.warehouse.routing.today import counterpart, saving_against_today
from solvers.control import Control
from solvers.picking.methods import METHODS


@dataclass(frozen=True)
class Routes:
    method: Annotated[str, typer.Option(metavar="NAME", help=f"One of {', '.join(METHODS)}, {TODAY}.")] = (
        "auto"
    )
    time_limit: TimeLimit = DEFAULT_TIME_LIMIT
    seed: Seed = 0

    @contextmanager
    def started(self, router: Router) -> Iterator[Control[Progress]]:
        with progress_bar() as show:
            router.prepare(self.method)
            control: Control[Progress] = control_for(self.time_limit, self.seed)
            yield control.watched_by(lambda progress: show(progress.step, progress.share_done))


def route(reading: Reading, options: Routes, writing: Writing) -> None:
    """Route every order."""
    writing.require_writable(reading)
    project = reading.project("warehouse")
    router, settings = Router(project), project.warehouse_settings
    with options.started(router) as control:
        routing = router.route(options.method, control)
    summary = chain(_summary(routing, settings), _saving(project, router, routing))
    writing.write(routing, summary, lambda: picking_report(project, routing))


def _saving(project: Project, router: Router, routing: Routing) -> Iterator[str]:
    """Today's tours are worked out only if this is read, so `--json` does not wait for them."""
    if not routing.tours or routing.method == TODAY:
        return
    if today := counterpart(router.route(TODAY, Control()), routing):
        length = wording.distance(today.length, project.warehouse_settings.length_unit)
        yield f"{saving_against_today(project, routing, today)} ({length})"


def _summary(routing: Routing, settings: WarehouseSettings) -> Iterator[str]:
    unit = settings.length_unit
    width = max((len(", ".join(tour.orders)) for tour in routing.tours[:MOST_LISTED]), default=0)
    for tour in routing.tours[:MOST_LISTED]:
        stops, length = wording.count(len(tour.stops), "stop"), wording.distance(tour.length, unit)
        yield f"{', '.join(tour.orders):<{width}}  {stops:>10}  {length:>12}  {tour.proof}"
        if tour.reduction:
            yield f"{'':<{width}}  {describe_reduction(tour.reduction)}"
    for short in routing.shortages[:MOST_LISTED]:
        missing = f"{wording.amount(short.quantity)} × {short.sku or 'unit'}"
        yield f"Short in {short.order}: {missing}, {short.reason}"
    if max(len(routing.tours), len(routing.shortages)) > MOST_LISTED:
        yield "... --json lists them all"
    totals = [
        wording.count(len(routing.tours), "tour"),
        wording.distance(routing.length, unit),
        wording.duration(routing.duration(settings)),
        wording.count(len(routing.shortages), "shortage"),
    ]
    yield ", ".join(totals)
    if routing.batched:
        yield routing.proof
