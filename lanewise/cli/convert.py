"""`lanewise convert`."""

from pathlib import Path
from typing import Annotated

import typer

from lanewise.cli.reading import Dates, Decimal, Encoding, TableFiles, read_project
from lanewise.cli.shared import Source
from lanewise.files.sources import write_source
from lanewise.problems import InputError
from lanewise.tables.catalogue import TABLES


def convert(
    source: Source,
    target: Annotated[Path, typer.Argument(help="A .lanewise file, an .xlsx workbook or a folder.")],
    tables: TableFiles = None,
    decimal: Decimal = None,
    dates: Dates = None,
    encoding: Encoding = None,
) -> None:
    """Write a project's tables and results as a project file, a workbook or a folder of CSV files."""
    project = read_project(source, tables, decimal, dates, encoding)
    if project.origin.notes and target.exists() and Path(source).exists() and target.samefile(source):
        raise InputError(
            f"Writing over {target} could lose what the notes above name. Choose another target."
        )
    try:
        write_source(project, target)
    except OSError as error:
        raise InputError(f"{target} cannot be written: {error.strerror}.") from None
    sizes = [f"{name} {len(project.rows(table)):,}" for name, table in TABLES.items() if project.rows(table)]
    typer.echo(f"Wrote {target}. Rows: {', '.join(sizes) or 'none'}.")
