"""Where independent runs go: to child processes, or to a Dask cluster. Either way, an `Executor`."""

import os
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, CancelledError, Executor, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from typing import Any, TypeVar

from solvers.child import Children, Failure, Parent

Result = TypeVar("Result")

_POLL_SECONDS = 0.05
_CONNECT_SECONDS = 3
_CORES_FOR_A_RUN = 2


class RunFailedError(Exception):
    """A run raised an error, or its process died."""


class ClusterError(Exception):
    """The cluster cannot be used. The message says why."""


class ChildExecutor(Executor):
    """Makes each call in a fresh child process.

    Unlike `ProcessPoolExecutor` it needs no guard in the main script, a crash costs only its own call,
    and shutting down with `cancel_futures` also ends the calls that are under way.
    """

    def __init__(self, workers: int) -> None:
        self._threads = ThreadPoolExecutor(workers, "run")
        self._ending = threading.Event()

    def submit(self, function: Callable[..., Result], /, *arguments: Any, **named: Any) -> Future[Result]:
        return self._threads.submit(self._call_in_child, function, arguments, named)

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        self._threads.shutdown(wait=False, cancel_futures=cancel_futures)
        if cancel_futures:
            self._ending.set()
        self._threads.shutdown(wait)

    def _call_in_child(self, *call: Any) -> Any:
        with Children() as children:
            children.start(f"{__name__}:{_call.__name__}", *call)
            for _, message in children.messages(self._ending.is_set):
                if isinstance(message, Failure):
                    raise RunFailedError(message.reason.strip().splitlines()[-1])
                return message
        raise CancelledError


def _call(parent: Parent, function: Callable[..., object], arguments: Any, named: Any) -> None:
    parent.send(function(*arguments, **named))


def local_workers() -> int:
    return max(1, (os.cpu_count() or 1) // _CORES_FOR_A_RUN)


@contextmanager
def open_executor(cluster: str = "") -> Iterator[Executor]:
    """Local processes, or the Dask scheduler at this address. Leaving the block drops unfinished runs."""
    if cluster:
        with _connect(cluster) as client:
            yield client.get_executor(pure=False)
        return
    executor = ChildExecutor(local_workers())
    try:
        yield executor
    finally:
        executor.shutdown(cancel_futures=True)


def _connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise ClusterError('A cluster needs Dask. Add it with: pip install "lanewise[cluster]"') from None
    try:
        return Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, RuntimeError, TypeError) as error:
        raise ClusterError(f'No Dask scheduler answers at "{address}" ({error}).') from None


def as_finished(
    futures: Iterable[Future[Result]], should_stop: Callable[[], bool]
) -> Iterator[Future[Result]]:
    """Like `as_completed`, but it ends when told to stop, after those that have finished by then."""
    waiting, stopping = set(futures), False
    while waiting and not stopping:
        stopping = should_stop()
        done, waiting = wait(waiting, 0 if stopping else _POLL_SECONDS, FIRST_COMPLETED)
        yield from done
