"""`lanewise route`."""

import json
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from typing import Annotated

import typer

from lanewise import wording
from lanewise.cli.reading import Dates, Decimal, Encoding, TableFiles, read_project
from lanewise.cli.shared import AsJson, Seed, Source, TimeLimit, progress_bar
from lanewise.cli.writing import Out, require_writable, write_report
from lanewise.reports.picking import picking_report
from lanewise.tables.settings import WarehouseSettings
from lanewise.warehouse.results import Routing, describe_reduction
from lanewise.warehouse.routing import BASELINE, DEFAULT_TIME_LIMIT, Progress, Router
from solvers.control import Control, UnsuitableMethodError
from solvers.picking.methods import METHODS, NEAREST_BIN

RoutingMethod = Annotated[str, typer.Option(help=f"One of {', '.join(METHODS)}.")]

_MOST_LISTED = 20


def route(
    context: typer.Context,
    source: Source,
    method: RoutingMethod = "auto",
    time_limit: TimeLimit = DEFAULT_TIME_LIMIT,
    seed: Seed = 0,
    as_json: AsJson = False,
    out: Out = None,
    tables: TableFiles = None,
    decimal: Decimal = None,
    dates: Dates = None,
    encoding: Encoding = None,
) -> None:
    """Route every order."""
    require_writable(out, source)
    project = read_project(source, tables, decimal, dates, encoding)
    router = Router(project)
    with progress_bar("Preparing the solvers") as show:
        router.prepare(method)
        control = Control(time.monotonic() + time_limit, seed=seed, observer=partial(show_routing, show))
        routing = router.route(method, control)
    if out:
        write_report(picking_report(project, routing), out, context.obj)
    if as_json:
        typer.echo(json.dumps(routing.to_dict()))
        return
    typer.echo("\n".join(_summary(routing, project.warehouse_settings)))
    baselines = {BASELINE: "as listed on first-come carts" if router.shares_carts else "as listed"} | (
        {NEAREST_BIN: "from the nearest bins"} if router.has_choice and not router.shares_carts else {}
    )
    for baseline, name in baselines.items():
        if method not in (BASELINE, baseline) and routing.tours:
            with suppress(UnsuitableMethodError):
                length = router.route(baseline, Control(time.monotonic() + time_limit / 10)).length
                saving = wording.saving(routing.length, length, name)
                typer.echo(f"{saving} ({wording.distance(length, project.warehouse_settings.length_unit)})")


def show_routing(show: Callable[[str, float], None], progress: Progress) -> None:
    show(progress.step, progress.share_done)


def _summary(routing: Routing, settings: WarehouseSettings) -> Iterator[str]:
    unit = settings.length_unit
    width = max((len(", ".join(tour.orders)) for tour in routing.tours[:_MOST_LISTED]), default=0)
    for tour in routing.tours[:_MOST_LISTED]:
        stops, length = wording.count(len(tour.stops), "stop"), wording.distance(tour.length, unit)
        yield f"{', '.join(tour.orders):<{width}}  {stops:>10}  {length:>12}  {tour.proof}"
        if tour.reduction:
            yield f"{'':<{width}}  {describe_reduction(tour.reduction)}"
    for short in routing.shortages[:_MOST_LISTED]:
        missing = f"{wording.amount(short.quantity)} × {short.sku or 'unit'}"
        yield f"Short in {short.order}: {missing}, {short.reason}"
    if max(len(routing.tours), len(routing.shortages)) > _MOST_LISTED:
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
