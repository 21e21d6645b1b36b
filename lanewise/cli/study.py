"""`lanewise study`."""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from lanewise.cli.reading import Reading
from lanewise.cli.solving import Cluster, Seed, progress_bar
from lanewise.cli.writing import Writing, explaining_failure, in_columns
from lanewise.files.project_file import SUFFIX
from lanewise.files.sources import save
from lanewise.project.problems import InputError
from lanewise.project.results.studies import Study
from lanewise.studies.design import Limits
from lanewise.studies.keeping import with_study
from lanewise.studies.report import findings, remarks, side_by_side, study_report
from lanewise.studies.requests import NAMES, StudyRequest
from lanewise.studies.running import StudyRunner
from lanewise.time_limit import checked_time_limit
from solvers.control import Control

_USUAL = Limits()

Name = Annotated[str, typer.Argument(help=f"One of {NAMES}.")]
Values = Annotated[
    str, typer.Option(metavar="LIST", help="The values to try, such as 50,100,150.", show_default=False)
]
Variants = Annotated[
    list[str] | None,
    typer.Option(
        "--variant",
        metavar="NAME",
        help="A variant to compare; may be repeated. A single one is compared with the project.",
    ),
]
Method = Annotated[str, typer.Option(metavar="NAME", help="For each run, as in route or plan.")]
TimeLimit = Annotated[
    float, typer.Option(metavar="SECONDS", callback=checked_time_limit, help="Seconds for each run.")
]
Save = Annotated[bool, typer.Option("--save", help=f"Keep the study in SOURCE, a {SUFFIX} file.")]


def study(
    reading: Reading,
    name: Name,
    *,
    values: Values = "",
    variants: Variants = None,
    method: Method = _USUAL.method,
    time_limit: TimeLimit = _USUAL.seconds,
    seed: Seed = 0,
    cluster: Cluster = "",
    keep: Save = False,
    writing: Writing,
) -> None:
    """Answer a what-if question. Ctrl+C keeps the runs that have finished."""
    request = StudyRequest(name, values, variants or ())
    source = Path(reading.source)
    if keep and (reading.tables or source.suffix.lower() != SUFFIX):
        raise InputError(
            f"--save needs a {SUFFIX} file as the only source. Make one with `lanewise convert`."
        )
    writing.require_writable(reading)
    project = reading.project(request.subject.part)
    if keep and project.origin.notes:
        raise InputError(f"Saving {source} would lose what the notes above name. Leave out --save.")
    with progress_bar() as show, _interruption() as interrupted:

        def observe(so_far: Study) -> None:
            show(f"{so_far.finished} of {len(so_far.runs)} runs", so_far.finished / len(so_far.runs))

        control = Control(cancelled=interrupted, observer=observe)
        result = request.run(StudyRunner(project, Limits(method, time_limit, seed), control, cluster))
    if keep:
        with explaining_failure(source):
            save(with_study(project, result), source)
    summary = [result.axis, *in_columns(side_by_side(result)), *findings(result), *remarks(result)]
    writing.write(result, summary, lambda: study_report(result))


@contextmanager
def _interruption() -> Iterator[Callable[[], bool]]:
    """Yield a function that tells whether Ctrl+C was pressed."""
    pressed = threading.Event()
    before = signal.signal(signal.SIGINT, lambda *_: pressed.set())
    try:
        yield pressed.is_set
    finally:
        signal.signal(signal.SIGINT, before)
