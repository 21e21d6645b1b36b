"""Gather the licences of everything that is really in the bundle."""

import platform
import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterable, Iterator
from importlib import metadata
from pathlib import Path, PurePath

from installers.contents import PACKAGES, Entry
from installers.freezing import HERE, ROOT, BuildError

NAME = "licences.txt"
_LICENCE_FILE = re.compile(r"(licen[cs]e|copying|notice|third.party)(?!.*\.pyc?$)", re.IGNORECASE)

Notice = tuple[str, str]
"""A title and a text."""


def write(entries: list[Entry], folder: Path) -> Path:
    notices = [
        ("Lanewise", _read(ROOT / "LICENSE")),
        ("About the parts that others wrote", _read(HERE / "licences" / "preface.txt")),
        ("Map data", _read(ROOT / "resources" / "map" / "README.md")),
        _python(),
        *map(_library, distributions(entries)),
        *_debian_packages(entries),
        *((path.stem, _read(path)) for path in sorted((HERE / "licences").glob("*.0.txt"))),
    ]
    rule = "=" * 79
    path = folder / NAME
    path.write_text("".join(f"{rule}\n{title}\n{rule}\n\n{text}\n\n" for title, text in notices), "utf-8")
    return path


def _python() -> Notice:
    for folder in (sysconfig.get_path("stdlib"), sys.base_prefix):
        if (path := Path(folder, "LICENSE.txt")).exists():
            return f"Python {platform.python_version()}", _read(path)
    raise BuildError("This Python has no LICENSE.txt to pass on.")


def distributions(entries: Iterable[Entry]) -> list[metadata.Distribution]:
    modules = {re.split(r"[./\\]", name)[0] for name, _, _ in entries} - set(PACKAGES)
    providers = metadata.packages_distributions()
    names = {name for module in modules for name in providers.get(module, ())}
    return [metadata.distribution(name) for name in sorted(names, key=str.lower)]


def _library(library: metadata.Distribution) -> Notice:
    fields = ("License-Expression", "License", "Author", "Home-page", "Project-URL")
    lines = [f"{field}: {value}" for field in fields for value in library.metadata.get_all(field) or ()]
    texts = [_read(Path(file.locate())) for file in library.files or () if _LICENCE_FILE.match(file.name)]
    return f"{library.name} {library.version}", "\n\n".join(["\n".join(lines), *dict.fromkeys(texts)])


def _debian_packages(entries: Iterable[Entry]) -> Iterator[Notice]:
    """Yield the notices of the libraries that were taken from the system that builds the Linux bundle."""
    if not shutil.which("dpkg-query"):
        return
    sources = (source for _, source, kind in entries if kind == "BINARY")
    patterns = [f"*/{PurePath(source).name}" for source in sources if source.startswith(("/lib", "/usr/lib"))]
    search = subprocess.run(
        ["dpkg-query", "--search", *patterns], capture_output=True, text=True, check=False
    )
    for package in sorted({line.partition(":")[0] for line in search.stdout.splitlines()}):
        if (path := Path("/usr/share/doc", package, "copyright")).exists():
            yield package, _read(path)


def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace").strip()
