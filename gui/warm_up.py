"""Get the compiled solvers ready in the background while the user looks around."""

import hashlib
import pkgutil
import sys
import threading
from contextlib import suppress
from pathlib import Path
from typing import Any

from PySide6.QtCore import QCoreApplication

import solvers
from gui.worker_throttle import Heartbeat, wait_for_window
from lanewise.folders import compile_cache
from lanewise.warehouse.routing.router import Router
from solvers.child import Children, Parent
from solvers.control import Control

PREPARING = "Preparing the solvers; this takes longer the first time…"


class WarmUp:
    """A warm-up loads one group of kernels.

    Compiling holds Python's lock for long stretches and cannot be interrupted. The first time, a child
    process therefore fills the cache, and this one only loads from it.
    """

    def __init__(self, name: str, function: str, after: "WarmUp | None" = None) -> None:
        """`function` does the loading, and is named as "package.module:name"."""
        self._name, self._function, self._after = name, function, after
        self._ready, self._quitting = threading.Event(), threading.Event()
        self._thread = threading.Thread(target=self._run, name=f"warm up {name}")

    @property
    def is_ready(self) -> bool:
        return self._ready.is_set()

    def start(self) -> None:
        if self._after:
            self._after.start()
        if self._thread.ident is None:
            self._thread.start()
            if self._after and (application := QCoreApplication.instance()):
                heartbeat = Heartbeat(application)
                heartbeat.timeout.connect(lambda: heartbeat.end() if self.is_ready else None)
                heartbeat.begin()

    def wait(self, control: Control[Any]) -> bool:
        """Wait in a job's thread, after `start`. Return false if the job was stopped first."""
        while not self._ready.wait(0.05):
            if control.cancelled():
                return False
        return True

    def shut_down(self) -> None:
        self._quitting.set()
        if self._thread.is_alive():
            self._thread.join()

    def _run(self) -> None:
        try:
            if self._after and not self._after.wait(Control(cancelled=self._quitting.is_set)):
                return
            marker = compile_cache() / f"{self._name}-{_installation()}.ready"
            if not marker.exists() and self._compile_in_child():
                with suppress(OSError):  # With no cache to write to, every start compiles.
                    marker.touch()
            if self._after:  # The first group is being waited for. This one must not hold up the window.
                sys.setprofile(lambda *_: wait_for_window())
            if not self._quitting.is_set():
                _prepare(None, self._function)
        finally:
            self._ready.set()

    def _compile_in_child(self) -> bool:
        with Children() as children:
            children.start(f"{__name__}:{_prepare.__name__}", self._function)
            failures = list(children.messages(self._quitting.is_set))
        return not failures and not self._quitting.is_set()


def _installation() -> str:
    """Return a hash that changes when Lanewise is upgraded or moved, after which Numba compiles again."""
    files = [Path(sys.executable), *sorted(Path(solvers.__file__).parent.rglob("*.py"))]
    stamps = [(str(file), file.stat().st_mtime_ns) for file in files]
    return hashlib.sha256(ascii(stamps).encode()).hexdigest()[:16]


def _prepare(_parent: Parent | None, function: str) -> None:
    pkgutil.resolve_name(function)()


PLAIN_PICKING = WarmUp("plain-picking", "solvers.picking.methods:prepare_plain")
PICKING = WarmUp("picking", "solvers.picking.methods:prepare", after=PLAIN_PICKING)
NETWORK = WarmUp("network", "solvers.network.methods:prepare")


def shut_down() -> None:
    for each in (PICKING, PLAIN_PICKING, NETWORK):
        each.shut_down()


def wait_for(router: Router, method: str, control: Control[Any]) -> bool:
    """After `PICKING.start`, wait for no more kernels than this run needs."""
    return (PLAIN_PICKING if router.is_plain(method) else PICKING).wait(control)
