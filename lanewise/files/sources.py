"""Open a project from whatever holds it, and save it."""

from os import PathLike
from pathlib import Path

from lanewise.files.csv_folder import read_csv_folder
from lanewise.files.project_file import SUFFIX, read_project_file, write_project_file
from lanewise.network import canad
from lanewise.problems import InputError
from lanewise.project import Project
from lanewise.samples.catalogue import PREFIX, SAMPLES


def load(source: str | PathLike[str]) -> Project:
    """Read a `.lanewise` or `.dow` file, a folder of CSV files or `sample:NAME`; else raise `InputError`."""
    if isinstance(source, str) and source.startswith(PREFIX):
        return _sample(source.removeprefix(PREFIX))
    path = Path(source)
    try:
        if path.is_dir():
            return read_csv_folder(path)
        if not path.exists():
            raise InputError(f"{path} does not exist.")
        if path.suffix.lower() == SUFFIX:
            return read_project_file(path)
        if path.suffix.lower() == canad.SUFFIX:
            return canad.read_canad(path)
    except OSError as error:
        raise InputError(f"{error.filename or path} cannot be read: {error.strerror}.") from None
    raise InputError(f"{path.name} is neither a {SUFFIX} file nor a folder of CSV files.")


def save(project: Project, target: str | PathLike[str]) -> None:
    """Write a `.lanewise` file, results included. If that fails with `OSError`, the old file is whole."""
    path = Path(target)
    if path.suffix.lower() != SUFFIX:
        raise InputError(f"The name of a project file ends in {SUFFIX}, and {path.name} does not.")
    write_project_file(project, path)


def _sample(name: str) -> Project:
    if name not in SAMPLES:
        raise InputError(f'There is no sample "{name}". Choose from {", ".join(SAMPLES)}.')
    return SAMPLES[name].build()
