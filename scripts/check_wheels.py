"""Check that pip finds a wheel of every pinned library for each system and Python that run.py names.

    python -m scripts.check_wheels [WORD]     only the systems whose name holds WORD

It needs a network and the package `packaging`, which comes with the tests. It installs nothing, and
deletes what pip downloads, which can be gigabytes.
"""

import subprocess
import sys
import tempfile
import tomllib
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from packaging.requirements import Requirement

from run import PYTHONS, ROOT


class System(NamedTuple):
    """What a system tells pip about itself."""

    sys_platform: str
    platform_machine: str
    platform_release: str
    tags: tuple[str, ...]


def mac(version: int, machine: str) -> System:
    return System("darwin", machine, f"{version + 9}.6.0", (f"macosx_{version}_0_{machine}",))


def linux(glibc: int, machine: str) -> System:
    older = (f"manylinux_2_{minor}_{machine}" for minor in range(glibc, 16, -1))
    return System("linux", machine, "6.8.0-21-generic", (*older, f"manylinux2014_{machine}"))


SYSTEMS = {
    "Windows 10 or 11, x64": [System("win32", "AMD64", "10", ("win_amd64",))],
    "Windows 11 on ARM": [System("win32", "ARM64", "11", ("win_arm64",))],
    "macOS 14 or newer, Apple silicon": [mac(14, "arm64"), mac(15, "arm64")],
    "macOS 13, Apple silicon": [mac(13, "arm64")],
    "macOS 12, Apple silicon": [mac(12, "arm64")],
    "macOS 12 or newer, Intel": [mac(version, "x86_64") for version in (12, 13, 14, 15)],
    "Linux with glibc 2.34 or newer, x64": [linux(34, "x86_64")],
    "Linux with glibc 2.39 or newer, ARM": [linux(39, "aarch64")],
}
"""Each name stands for its oldest system, and for every newer one that gets other libraries."""


def combinations(word: str = "") -> Iterator[tuple[System, str]]:
    for name, (oldest, newest) in PYTHONS.items():
        minors = range(int(oldest.removeprefix("3.")), int(newest.removeprefix("3.")) + 1)
        if word in name:
            yield from ((system, f"3.{minor}") for system in SYSTEMS[name] for minor in minors)


def dependencies(system: System, python: str) -> list[str]:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    return _applying(project["dependencies"], system, python)


def pins(system: System, python: str) -> list[str]:
    lines = (ROOT / "constraints.txt").read_text(encoding="utf-8").splitlines()
    return _applying((line for line in lines if not line.startswith("#")), system, python)


def _applying(lines: Iterable[str], system: System, python: str) -> list[str]:
    """Settle the markers here, since pip judges them by its own machine whatever --platform says."""
    environment = system._asdict() | {"python_version": python}
    return [
        f"{each.name}{each.specifier}"
        for each in map(Requirement, lines)
        if not each.marker or each.marker.evaluate(environment)
    ]


def fits(system: System, python: str, scratch: Path) -> bool:
    constraints = scratch / "constraints.txt"
    constraints.write_text("\n".join(pins(system, python)), encoding="utf-8")
    command = [sys.executable, "-m", "pip", "install", "--dry-run", "--quiet", "--ignore-installed"]
    command += ["--only-binary=:all:", f"--python-version={python}", f"--constraint={constraints}"]
    command += [f"--target={scratch / 'unused'}", f"--cache-dir={scratch / 'cache'}"]
    command += [f"--platform={tag}" for tag in system.tags]
    pip = subprocess.run(
        [*command, *dependencies(system, python)], capture_output=True, text=True, check=False
    )
    print("FAILED" if pip.returncode else "ok    ", system.tags[0], "Python", python, flush=True)
    if pip.returncode:
        print(pip.stderr)
    return not pip.returncode


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        verdicts = [fits(system, python, Path(folder)) for system, python in combinations(*sys.argv[1:])]
    sys.exit(0 if verdicts and all(verdicts) else 1)
