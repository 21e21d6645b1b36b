"""`lanewise convert`."""

from pathlib import Path
from typing import Annotated

import typer

from lanewise.cli.reading import Reading
from lanewise.cli.writing import explaining_failure
from lanewise.files.sources import save
from lanewise.project.problems import InputError
from lanewise.project.tables.catalogue import TABLES


def convert(
    reading: Reading,
    target: Annotated[str, typer.Argument(help="A .lanewise file, an .xlsx workbook or a folder.")],
) -> None:
    """Write a project's tables and results as a project file, a workbook or a folder of CSV files."""
    project = reading.project()
    path = Path(target)
    with explaining_failure(path):
        if reading.reads(path) and path.resolve() != Path(reading.source).resolve():
            raise InputError(f"{target} is part of the input. Choose another target.")
        if reading.reads(path) and project.origin.notes:
            raise InputError(f"Writing over {target} could lose what the notes above name. Choose another.")
        save(project, target)
    sizes = [f"{name} {len(project.rows(table)):,}" for name, table in TABLES.items() if project.rows(table)]
    typer.echo(f"Wrote {target}. Rows: {', '.join(sizes) or 'none'}.")
