"""The kernels that an installer brings along, so that its first solve does not wait for the compiler.

They are made for a whole family of processors. An older processor compiles its own, as a checkout does.
"""

import os
import platform
import sys
from functools import cache
from pathlib import Path
from typing import NamedTuple

FOLDER = Path(__file__).with_name("shipped-kernels")
COLLECT_INTO = "LANEWISE_COLLECT_KERNELS"
"""While an installer is built, this variable names the folder that gets every compiled kernel."""


class Family(NamedTuple):
    """A family of processors, in LLVM's names."""

    name: str
    features: tuple[str, ...]


_X86 = Family("x86-64-v3", ("avx", "avx2", "bmi", "bmi2", "f16c", "fma", "lzcnt", "movbe"))
_APPLE, _ARM = Family("apple-m1", ("neon",)), Family("generic", ("neon",))


def family() -> Family:
    """The family for which this system's installer is compiled."""
    if platform.machine().lower() in ("x86_64", "amd64"):
        return _X86
    return _APPLE if sys.platform == "darwin" else _ARM


def compiling_for_family(folder: Path) -> dict[str, str]:
    """The variables under which a new process compiles for the family, and collects its kernels."""
    name, features = family()
    return {
        "NUMBA_CPU_NAME": name,
        "NUMBA_CPU_FEATURES": ",".join(f"+{feature}" for feature in features),
        COLLECT_INTO: str(folder),
    }


def collecting_folder() -> Path | None:
    return Path(folder) if (folder := os.environ.get(COLLECT_INTO)) else None


@cache
def are_usable() -> bool:
    """Whether this installation has kernels, and this processor can run them."""
    if not FOLDER.is_dir():
        return False
    return family() != _X86 or all(map(_processor_features().get, _X86.features))


def _processor_features() -> dict[str, bool]:
    from llvmlite.binding import get_host_cpu_features

    try:
        return dict(get_host_cpu_features())
    except RuntimeError:
        return {}
