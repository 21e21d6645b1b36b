"""How every command gives its result: as a summary or as JSON, and in a file."""

import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, Protocol

import typer

from lanewise.cli.reading import Reading
from lanewise.project.problems import InputError
from lanewise.reports.report import Listing, Report
from lanewise.reports.tabular import WRITERS

MOST_LISTED = 20
"""Lines of one kind in a summary."""


class Result(Protocol):
    def to_dict(self) -> dict[str, Any]: ...


@dataclass(frozen=True)
class Writing:
    context: typer.Context
    as_json: Annotated[bool, typer.Option("--json", help="Print the whole result as JSON.")] = False
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Also write the result as .xlsx, .csv or .pdf.")
    ] = None

    def require_writable(self, reading: Reading) -> None:
        """Refuse a file before the solve rather than after it."""
        if (out := self.out) is None:
            return
        if out.suffix.lower() not in (*WRITERS, ".pdf"):
            raise InputError(f'--out writes .xlsx, .csv or .pdf, and "{out.name}" is none of these.')
        with explaining_failure(out):
            if not out.parent.is_dir():
                raise InputError(f"{out} cannot be written, as the folder {out.parent} does not exist.")
            if out.is_dir():
                raise InputError(f"{out} is a folder. Choose another name for the result.")
            if reading.reads(out):
                raise InputError(f"{out} is part of the input. Choose another name for the result.")

    def write(self, result: Result, summary: Iterable[str], report: Callable[[], Report]) -> None:
        """Print first, so that a file which cannot be written does not cost the result."""
        for line in [json.dumps(result.to_dict())] if self.as_json else summary:
            typer.echo(line)
        if self.out:
            writer = WRITERS.get(self.out.suffix.lower()) or self.context.obj.write_pdf
            with explaining_failure(self.out):
                written = writer(report(), self.out)
            typer.echo(f"Wrote {', '.join(map(str, written))}", err=True)


@contextmanager
def explaining_failure(target: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"{target} cannot be written: {error.strerror}.") from None


def in_columns(listing: Listing) -> Iterator[str]:
    """The first column to the left, and the others to the right."""
    rows: list[Sequence[str]] = [[field.title for field in listing.fields]]
    rows += (
        [field.shown(value) for field, value in zip(listing.fields, row, strict=True)] for row in listing.rows
    )
    first, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
    for name, *cells in rows:
        yield "  ".join([name.ljust(first), *map(str.rjust, cells, widths)])
