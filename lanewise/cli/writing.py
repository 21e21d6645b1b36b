"""`--out FILE`."""

from pathlib import Path
from typing import Annotated

import typer

from lanewise.cli.shared import Desktop
from lanewise.files.headers import table_named
from lanewise.problems import InputError
from lanewise.reports.report import Report
from lanewise.reports.tabular import WRITERS
from lanewise.tables.catalogue import TABLES

Out = Annotated[
    Path | None, typer.Option(metavar="FILE", help="Also write the result as .xlsx, .csv or .pdf.")
]


def require_writable(out: Path | None, source: str) -> None:
    """Refuse a file before the solve rather than after it."""
    if out is None:
        return
    if out.suffix.lower() not in (*WRITERS, ".pdf"):
        raise InputError(f"--out writes .xlsx, .csv or .pdf, and {out.name} is none of these.")
    if not out.parent.is_dir():
        raise InputError(f"{out} cannot be written, as the folder {out.parent} does not exist.")
    read = Path(source).resolve()
    is_table = out.resolve().parent == read and table_named(out.stem, TABLES.values())
    if out.resolve() == read or (is_table and out.suffix.lower() != ".pdf"):
        raise InputError(f"{out} is part of the input. Choose another name for the result.")


def write_report(report: Report, out: Path, desktop: Desktop) -> None:
    try:
        if out.suffix.lower() in WRITERS:
            written = WRITERS[out.suffix.lower()](report, out)
        else:
            written = desktop.write_pdf(report, out)
    except OSError as error:
        raise InputError(f"{out} cannot be written: {error.strerror}.") from None
    typer.echo(f"Wrote {', '.join(map(str, written))}", err=True)
