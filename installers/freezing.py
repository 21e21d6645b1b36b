"""Run PyInstaller, and say where things go."""

import os
import shutil
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
BUILD, DIST = ROOT / "build", ROOT / "dist"
KERNELS = "kernels"
"""The folder of the compiled solvers, within the build's."""


class BuildError(Exception):
    """A tool is missing, or the result does not do what it should."""


def freeze(
    python: Sequence[str | Path] = (sys.executable,),
    pyinstaller: str = "PyInstaller",
    work: Path = BUILD / sys.platform,
) -> Path:
    """Make the folder that holds the whole program, and return it."""
    print("Compiling the solvers and freezing the program. This takes several minutes.", flush=True)
    shutil.rmtree(work, ignore_errors=True)  # PyInstaller's own record of changes misses new hooks.
    place = work.relative_to(ROOT)  # A relative path means the same under Wine.
    options: list[str | Path] = ["--log-level=WARN", "--workpath", place, "--distpath", place / "frozen"]
    os.environ["PYINSTALLER_STRICT_BUNDLE_CODESIGN_ERROR"] = "1"  # Otherwise that is only a warning.
    run(*python, "-m", "installers.kernels", place / KERNELS, cwd=ROOT)
    run(*python, "-m", pyinstaller, *options, "installers/lanewise.spec", cwd=ROOT)
    return work / "frozen" / "Lanewise"


def run(*command: str | Path, cwd: Path | None = None) -> None:
    """Run a command through a pipe, since Python under Wine does not start when it prints to a file."""
    with subprocess.Popen(
        command, cwd=cwd, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
    ) as process:
        for line in process.stdout or ():
            print(line.decode("ascii", errors="backslashreplace").rstrip(), flush=True)
    if process.returncode:
        raise BuildError(f"FAILED  with status {process.returncode}: {' '.join(map(str, command))}")


def tool(name: str, source: str, *usual_folders: Path) -> str:
    """The path of a program that the build needs. `source` says where to get it."""
    found = shutil.which(name, path=os.pathsep.join([*os.get_exec_path(), *map(str, usual_folders)]))
    if not found:
        raise BuildError(f"This needs the program {name}. Install {source}.")
    return found
