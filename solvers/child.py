"""Run functions in child processes that can be ended at any moment and never outlive their parent.

A native solver cannot be interrupted from Python and may crash, so it runs here and streams back what it
finds. The children are plain subprocesses: `multiprocessing` would import the user's main script again
in each of them. Messages are pickles on the child's standard input and output.
"""

import gc
import os
import pickle
import pkgutil
import queue
import signal
import subprocess
import sys
import threading
import traceback
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any, Self

CHILD_FLAG = "--solver-child"

_OBJECTS_BETWEEN_COLLECTIONS = 100_000
"""Importing and compiling make many objects that stay, which Python would look through each time."""
_NICENESS = 10
"""Children run at a low priority, since they may fill every core and the window must get its turn."""
_WINDOWS_FLAGS = sum(
    getattr(subprocess, flag, 0) for flag in ("CREATE_NO_WINDOW", "BELOW_NORMAL_PRIORITY_CLASS")
)
_POLL_SECONDS = 0.02
_START = f"""
import sys
sys.path.insert(0, {str(Path(__file__).parents[1])!r})
import solvers
del sys.path[0]
from {__name__} import serve_if_child
serve_if_child()
"""
"""A child takes this package from where its parent did, even if the path now leads to another `solvers`."""


@dataclass(frozen=True)
class Failure:
    """The last message of a child that raised an error, crashed or was killed from outside."""

    reason: str


@dataclass(frozen=True)
class _Finished:
    """The last message of a child whose function returned."""


class Parent:
    """A child's line to the process that started it."""

    def __init__(self, pipe: IO[bytes], inbox: queue.SimpleQueue[Any]) -> None:
        self._pipe = pipe
        self._inbox = inbox

    def send(self, message: object) -> None:
        self._pipe.write(pickle.dumps(message, pickle.HIGHEST_PROTOCOL))
        self._pipe.flush()

    def receive(self) -> list[Any]:
        """The messages that have come since the last call. Does not wait."""
        return [self._inbox.get() for _ in range(self._inbox.qsize())]

    def wait(self) -> Any:
        """The next message, however long it takes to come."""
        return self._inbox.get()


class Child:
    """One running function. Threads serve its pipes, so that the parent never blocks on them."""

    def __init__(self, inbox: "queue.SimpleQueue[tuple[Child, Any]]") -> None:
        self._process = _launch()
        self._outbox: queue.SimpleQueue[bytes | None] = queue.SimpleQueue()
        self._threads = [
            threading.Thread(target=self._deliver, daemon=True),
            threading.Thread(target=self._collect, args=(inbox,), daemon=True),
        ]
        for thread in self._threads:
            thread.start()

    def send(self, message: object) -> None:
        self._outbox.put(pickle.dumps(message, pickle.HIGHEST_PROTOCOL))

    def end(self) -> None:
        self._process.kill()
        self._outbox.put(None)
        self._process.wait()
        for thread in self._threads:
            thread.join()

    def _deliver(self) -> None:
        assert self._process.stdin is not None
        with suppress(OSError), self._process.stdin as pipe:
            while data := self._outbox.get():
                pipe.write(data)
                pipe.flush()

    def _collect(self, inbox: "queue.SimpleQueue[tuple[Child, Any]]") -> None:
        assert self._process.stdout is not None
        last: object = Failure("The solver's process ended unexpectedly.")
        try:
            with self._process.stdout as pipe:
                for message in _read(pipe):
                    if isinstance(message, Failure | _Finished):
                        last = message
                        break
                    inbox.put((self, message))
        except Exception:  # A message that cannot be unpickled here must not leave the parent waiting.
            last = Failure(traceback.format_exc())
        inbox.put((self, last))


class Children:
    """A group of children, all of which are ended on leaving the `with` block."""

    def __init__(self) -> None:
        self._inbox: queue.SimpleQueue[tuple[Child, Any]] = queue.SimpleQueue()
        self._started: list[Child] = []
        self._running: set[Child] = set()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_error: object) -> None:
        for child in self._started:
            child.end()

    def start(self, function: str, *arguments: object) -> Child:
        """Call `function(parent, *arguments)` in a new process.

        The function is named as "package.module:name", so that only the child pays for importing it.
        """
        child = Child(self._inbox)
        self._started.append(child)
        self._running.add(child)
        child.send((function, arguments))
        return child

    def broadcast(self, message: object, but: Child | None = None) -> None:
        for child in self._running - {but}:
            child.send(message)

    def messages(self, should_stop: Callable[[], bool]) -> Iterator[tuple[Child, Any]]:
        """Yield each message with its sender until all children have ended or it is time to stop."""
        while self._running and not should_stop():
            try:
                child, message = self._inbox.get(timeout=_POLL_SECONDS)
            except queue.Empty:
                continue
            if isinstance(message, Failure | _Finished):
                self._running.discard(child)
            if not isinstance(message, _Finished):
                yield child, message


def serve_if_child() -> None:
    """Do a child's work and exit, if this process was started as one. A frozen program calls this first."""
    if sys.argv[1:] != [CHILD_FLAG]:
        return
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is the parent's to answer.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    incoming, outgoing = _take_standard_streams()
    inbox: queue.SimpleQueue[Any] = queue.SimpleQueue()
    parent = Parent(outgoing, inbox)
    try:
        name, arguments = pickle.load(incoming)
        threading.Thread(target=_listen, args=(incoming, inbox), daemon=True).start()
        pkgutil.resolve_name(name)(parent, *arguments)
        parent.send(_Finished())
    except Exception:
        parent.send(Failure(traceback.format_exc()))
    finally:
        os._exit(0)


def _launch() -> subprocess.Popen[bytes]:
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}
    command = [sys.executable]
    if not getattr(sys, "frozen", False):
        command += ["-P", "-c", _START]
        environment["PYTHONPATH"] = os.pathsep.join(str(folder) or os.curdir for folder in sys.path)
    process = subprocess.Popen(
        [*command, CHILD_FLAG],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env=environment,
        creationflags=_WINDOWS_FLAGS,
    )
    if sys.platform != "win32":
        with suppress(OSError):  # It is lower already.
            os.setpriority(os.PRIO_PROCESS, process.pid, _NICENESS)
    return process


def _take_standard_streams() -> tuple[IO[bytes], IO[bytes]]:
    """Move the pipes out of reach of libraries that print, or that touch standard input as they load."""
    pipes = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nowhere = os.open(os.devnull, os.O_RDWR)
    os.dup2(nowhere, 0)
    os.dup2(nowhere, 1)
    return pipes


def _listen(pipe: IO[bytes], inbox: queue.SimpleQueue[Any]) -> None:
    """The system closes the pipe when the parent dies, however it dies; the child then follows."""
    try:
        for message in _read(pipe):
            inbox.put(message)
    finally:
        os._exit(0)


def _read(pipe: IO[bytes]) -> Iterator[Any]:
    with suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            yield pickle.load(pipe)
