"""What goes into the frozen program, beyond and against what PyInstaller finds by following imports."""

import shutil
import subprocess
import warnings
from collections.abc import Iterator
from fnmatch import fnmatch
from pathlib import Path, PurePath

from installers.freezing import ROOT

Entry = tuple[str, str, str]
"""PyInstaller's record of a file or module: its name in the bundle, its source, and its kind."""

PACKAGES = ("gui", "lanewise", "resources", "solvers")

UNUSED_MODULES = [
    # Libraries import these if they happen to be installed.
    *("dask", "distributed", "hypothesis", "jinja2", "matplotlib", "mypy", "pandas", "PIL", "psutil"),
    *("pytest", "setuptools", "yaml"),
    *("curses", "readline", "sqlite3", "tkinter"),
    *(f"PySide6.Qt{name}" for name in ("DBus", "Network", "Qml", "Quick", "Test", "UiTools")),
    *(f"scipy.{name}" for name in ("cluster", "fft", "integrate", "interpolate", "io", "ndimage")),
    *(f"scipy.{name}" for name in ("optimize", "signal", "spatial", "stats")),
]

CARRIED_SYSTEM_LIBRARIES = [
    # Python's, whose versions differ between distributions.
    *("libbz2.*", "libcrypto.*", "libffi.*", "liblzma.*", "libmpdec.*", "libssl.*"),
    # Qt's, which a desktop may lack.
    *("libxcb-cursor.*", "libxcb-icccm.*", "libxcb-image.*", "libxcb-keysyms.*", "libxcb-render-util.*"),
    *("libxcb-shape.*", "libxcb-util.*", "libxcb-xkb.*", "libxkbcommon*"),
]
"""On Linux, graphics, fonts and the C++ runtime must be the desktop's own, to match its drivers."""

_UNUSED_FILES = ("PySide6/*translations/*", "PySide6/opengl32sw.dll")
_CBC_LIBRARIES = ("libCbc", "libCgl", "libClp", "libCoinUtils", "libOsi")


def own_modules() -> list[str]:
    """List all of our modules, since workspaces and the work of child processes are imported by name."""
    paths = (path.with_suffix("") for package in PACKAGES for path in _files(package) if path.suffix == ".py")
    return [".".join(path.parts).removesuffix(".__init__") for path in paths]


def own_data() -> list[tuple[str, str]]:
    """Each file that is not code, and the manual, with its folder in the bundle."""
    places = {path: path for package in PACKAGES for path in _files(package) if path.suffix != ".py"}
    places |= {path: "resources/manual" / path.relative_to("docs") for path in _files("docs")}
    return [(str(ROOT / path), place.parent.as_posix()) for path, place in places.items()]


def without_unused(entries: list[Entry]) -> list[Entry]:
    """Leave out the unused files, and the links to whatever has been left out."""
    kept = [entry for entry in entries if not any(fnmatch(entry[0], unused) for unused in _UNUSED_FILES)]
    names = {PurePath(name) for name, _, _ in kept}
    names |= {folder for name in names for folder in name.parents}
    return [
        (name, source, kind)
        for name, source, kind in kept
        if kind != "SYMLINK" or len(PurePath(name).parts) > 1 or PurePath(source) in names
    ]


def is_cbc_library(path: PurePath) -> bool:
    return path.name.startswith(_CBC_LIBRARIES)


def stripped_if_cbc(entry: Entry, folder: Path) -> Entry:
    """Strip CBC's libraries. Others stay as they are, as `strip` damages some that their wheel patched."""
    name, source, kind = entry
    if kind != "BINARY" or not is_cbc_library(PurePath(name)):
        return entry
    if not shutil.which("strip"):
        warnings.warn("There is no `strip` on the PATH, so CBC goes in as it is.", stacklevel=1)
        return entry
    folder.mkdir(parents=True, exist_ok=True)
    copy = Path(shutil.copy(source, folder))
    strip(copy)
    return name, str(copy), kind


def strip(library: Path) -> None:
    subprocess.run(["strip", "-S", "-x", library], check=True)  # GNU's and Apple's both know these.


def _files(folder: str) -> Iterator[Path]:
    for path in sorted((ROOT / folder).rglob("*")):
        if path.is_file() and "__pycache__" not in path.parts and not path.name.startswith("."):
            yield path.relative_to(ROOT)
