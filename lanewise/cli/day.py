"""`lanewise day`."""

import json
import time
from collections.abc import Iterator
from functools import partial

import typer

from lanewise.cli.reading import Dates, Decimal, Encoding, TableFiles, read_project
from lanewise.cli.route import RoutingMethod, show_routing
from lanewise.cli.shared import AsJson, Seed, Source, TimeLimit, progress_bar
from lanewise.cli.writing import Out, require_writable, write_report
from lanewise.day.figures import day_of
from lanewise.problems import InputError
from lanewise.reports.day import day_report, ways_listing
from lanewise.reports.report import Listing
from lanewise.warehouse.routing import BASELINE, DEFAULT_TIME_LIMIT, Router
from solvers.control import Control


def day(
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
    """Route every order, share the tours among the pickers, and report on the day."""
    require_writable(out, source)
    project = read_project(source, tables, decimal, dates, encoding)
    router = Router(project)
    with progress_bar("Preparing the solvers") as show:
        router.prepare(method)
        control = Control(time.monotonic() + time_limit, seed=seed, observer=partial(show_routing, show))
        comparison = router.compare(method, control, [] if router.shares_carts else [BASELINE])
    planned = day_of(project, comparison, method)
    if planned is None:
        raise InputError("Nothing can be picked, so there is no day to plan. `lanewise route` says why.")
    if out:
        write_report(day_report(project, planned), out, context.obj)
    lines = [*_columns(ways_listing(planned)), "", *planned.facts()]
    typer.echo(json.dumps(planned.to_dict()) if as_json else "\n".join(lines))


def _columns(listing: Listing) -> Iterator[str]:
    rows = [[field.title for field in listing.fields]]
    rows += (
        [field.shown(value) for field, value in zip(listing.fields, row, strict=True)] for row in listing.rows
    )
    first, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
    for name, *cells in rows:
        yield "  ".join([name.ljust(first), *map(str.rjust, cells, widths)])
