"""Open a project from whatever holds it, and save it."""

from collections.abc import Collection, Mapping
from functools import partial
from os import PathLike
from pathlib import Path

from lanewise.files import canad
from lanewise.files.csv_folder import read_csv_folder, sheet_in, write_csv_folder
from lanewise.files.document import checked
from lanewise.files.project_file import SUFFIX, read_project_file, write_project_file
from lanewise.files.spreadsheets.answers import AmbiguityError, Answers, Topic, UnitChoice
from lanewise.files.spreadsheets.opening import SUFFIXES, Spreadsheet
from lanewise.files.spreadsheets.sheet import Tick, unwatched
from lanewise.files.tables.assembly import assemble, require_columns_answered
from lanewise.files.workbook import read_workbook, write_workbook
from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.project.tables.dates import DateOrder
from lanewise.project.tables.numbers import DecimalMark
from lanewise.project.tables.schema import Table
from lanewise.samples.catalogue import PREFIX, SAMPLES


def load(
    source: str | PathLike[str],
    *,
    decimal: DecimalMark | None = None,
    dates: DateOrder | None = None,
    encoding: str | None = None,
    columns: Mapping[str, str] | None = None,
    sites: Collection[str] = (),
    sheets: Collection[str] = (),
    units: UnitChoice | None = None,
    all_rows: bool = False,
) -> Project:
    """Read a `.lanewise` or `.dow` file, a workbook, a folder of CSV files or `sample:NAME`.

    The other arguments settle what a file leaves open. Raises `InputError` if it cannot be read.
    """
    answers = Answers(
        decimal, dates, encoding, _as_tuple(sheets), columns or {}, _as_tuple(sites), units, all_rows=all_rows
    )
    try:
        project = read_source(source, answers)
    except AmbiguityError as doubt:
        raise doubt.with_answers(_as_argument) from None
    require_columns_answered(project, answers)
    return project


def save(project: Project, target: str | PathLike[str]) -> None:
    """Write a `.lanewise` file, an `.xlsx` workbook or a folder of CSV files, results included.

    Raises `InputError` if the target is none of these or could not hold the project. If writing fails with
    `OSError`, each file is either whole or as it was.
    """
    if target == "":
        raise InputError("The target is blank. Name a file or a folder.")
    write_source(project, Path(target))


def read_source(source: str | PathLike[str], answers: Answers, tick: Tick = unwatched) -> Project:
    if isinstance(source, str) and source.startswith(PREFIX):
        return _sample(source.removeprefix(PREFIX))
    if source == "":
        raise InputError("The source is blank. Name a file or a folder.")
    path = Path(source)
    try:
        if path.is_dir():
            return read_csv_folder(path, answers, tick)
        if not path.exists():
            raise InputError(f"{path} does not exist.")
        if path.suffix.lower() == SUFFIX:
            return read_project_file(path)
        if path.suffix.lower() == canad.SUFFIX:
            return canad.read_canad(path)
        if path.suffix.lower() in SUFFIXES:
            return read_workbook(Spreadsheet(path, answers.encoding), answers, tick)
    except OSError as error:
        raise InputError(f"{error.filename or path} cannot be read: {error.strerror}.") from None
    raise InputError(f"{path.name} is not a {SUFFIX} file, a workbook or a folder of CSV files.")


def with_table_files(project: Project, files: Mapping[Table, Path], answers: Answers) -> Project:
    """Replace each of these tables of the project by the one in its file."""
    sheets = {table: partial(sheet_in, path, table, answers) for table, path in files.items()}
    return assemble(project, sheets, (), answers, unwatched, may_be_saved=False)


def write_source(project: Project, path: Path, tick: Tick = unwatched) -> None:
    suffix = path.suffix.lower()
    if suffix == SUFFIX:
        write_project_file(project, path)
    elif suffix == ".xlsx":
        write_workbook(checked(project), path, tick)
    elif path.is_dir() or not (suffix[1:].isalpha() or path.exists()):
        write_csv_folder(checked(project), path)
    else:
        raise InputError(f"{path.name} is not the name of a {SUFFIX} file, an .xlsx workbook or a folder.")


def _as_argument(topic: Topic, answer: str) -> str:
    if topic == "column":
        name, _, header = answer.partition("=")
        return f"columns={ {name: header}!r}"
    return f"{topic}s={[answer]!r}" if topic in ("site", "sheet") else f'{topic}="{answer}"'


def _as_tuple(names: Collection[str]) -> tuple[str, ...]:
    return (names,) if isinstance(names, str) else tuple(names)


def _sample(name: str) -> Project:
    if name not in SAMPLES:
        raise InputError(f'There is no sample "{name}". Choose from {", ".join(SAMPLES)}.')
    return SAMPLES[name].build()
