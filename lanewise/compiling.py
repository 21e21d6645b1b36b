"""Compile the solvers ahead of their first use, and remember that it was done.

`python run.py` runs this module while it sets up, and the build of an installer runs it too.
"""

import hashlib
import pkgutil
import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import solvers
from lanewise.folders import compile_cache
from solvers import shipped
from solvers.child import Children, Parent
from solvers.control import never


class KernelGroup(NamedTuple):
    name: str
    function: str
    """The function that compiles or loads the group, as "package.module:name"."""

    def prepare(self) -> None:
        pkgutil.resolve_name(self.function)()

    @property
    def is_compiled(self) -> bool:
        return shipped.are_usable() or self.marker.exists()

    @property
    def marker(self) -> Path:
        return compile_cache() / f"{self.name}-{_installation()}.ready"


PLAIN_PICKING = KernelGroup("plain-picking", "solvers.picking.methods:prepare_plain")
PICKING = KernelGroup("picking", "solvers.picking.methods:prepare")
"""This group includes the plain one."""
NETWORK = KernelGroup("network", "solvers.network.methods:prepare")


def compile_in_children(groups: Iterable[KernelGroup], cancelled: Callable[[], bool] = never) -> list[str]:
    """Compile the groups that need it, each in a process of its own. Return the reasons of any failures."""
    missing = [group for group in groups if not group.is_compiled]
    with Children() as children:
        for group in missing:
            children.start("lanewise.compiling:_prepare", group.function)
        reasons = [failure.reason for _, failure in children.messages(cancelled)]
    if not reasons and not cancelled():
        with suppress(OSError):  # With no cache to write to, every start compiles.
            for group in missing:
                group.marker.touch()
    return reasons


def compile_all() -> list[str]:
    return compile_in_children([PICKING, NETWORK]) or compile_in_children([PLAIN_PICKING])


def _installation() -> str:
    """Return a hash that changes when Lanewise is upgraded or moved, after which Numba compiles again."""
    files = [Path(sys.executable), *sorted(Path(solvers.__file__).parent.rglob("*.py"))]
    stamps = [(str(file), file.stat().st_mtime_ns) for file in files]
    return hashlib.sha256(ascii(stamps).encode()).hexdigest()[:16]


def _prepare(_parent: Parent, function: str) -> None:
    pkgutil.resolve_name(function)()


if __name__ == "__main__":
    sys.exit("\n".join(compile_all()) or None)
