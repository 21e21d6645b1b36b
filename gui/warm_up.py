"""Get the compiled solvers ready in the background while the user looks around."""

import sys
import threading
from typing import Any

from PySide6.QtCore import QCoreApplication

from gui.worker_throttle import Heartbeat, wait_for_window
from lanewise import compiling
from lanewise.warehouse.routing.router import Router
from solvers.control import Control

PREPARING = "Preparing the solvers; this takes longer the first time…"


class WarmUp:
    """A warm-up loads one group of kernels.

    Compiling holds Python's lock for long stretches and cannot be interrupted. Unless the kernels were
    shipped, a child process therefore fills the cache first, and this one only loads from it.
    """

    def __init__(self, group: compiling.KernelGroup, after: "WarmUp | None" = None) -> None:
        self._group, self._after = group, after
        self._ready, self._quitting = threading.Event(), threading.Event()
        self._thread = threading.Thread(target=self._run, name=f"warm up {group.name}")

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
            compiling.compile_in_children([self._group], self._quitting.is_set)
            if self._after:  # The first group is being waited for. This one must not hold up the window.
                sys.setprofile(lambda *_: wait_for_window())
            if not self._quitting.is_set():
                self._group.prepare()
        finally:
            self._ready.set()


PLAIN_PICKING = WarmUp(compiling.PLAIN_PICKING)
PICKING = WarmUp(compiling.PICKING, after=PLAIN_PICKING)
NETWORK = WarmUp(compiling.NETWORK)


def shut_down() -> None:
    for each in (PICKING, PLAIN_PICKING, NETWORK):
        each.shut_down()


def wait_for(router: Router, method: str, control: Control[Any]) -> bool:
    """After `PICKING.start`, wait for no more kernels than this run needs."""
    return (PLAIN_PICKING if router.is_plain(method) else PICKING).wait(control)
