"""Where independent runs go: to child processes, or to a Dask cluster. Either way, an `Executor`."""

import os
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Executor, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from functools import partial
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
    """An executor that makes each call in a fresh child process.

    Unlike `ProcessPoolExecutor` it needs no guard in the main script, a crash costs only its own call,
    and shutting down with `cancel_futures` also ends the calls that are under way.
    """

    def __init__(self, workers: int) -> None:
        self._threads = ThreadPoolExecutor(workers, "run")
        self._ending = threading.Event()

    def submit(self, function: Callable[..., Result], /, *arguments: Any, **named: Any) -> Future[Result]:
        return self._threads.submit(
            _call_in_child, partial(function, *arguments, **named), self._ending.is_set
        )

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        self._threads.shutdown(wait=False, cancel_futures=cancel_futures)
        if cancel_futures:
            self._ending.set()
        self._threads.shutdown(wait)


class _ClusterExecutor(Executor):
    """An executor that makes each call in a child of a Dask worker, since Dask cannot interrupt a call."""

    def __init__(self, client: Any) -> None:
        self._executor: Executor = client.get_executor(pure=False)

    def submit(self, function: Callable[..., Result], /, *arguments: Any, **named: Any) -> Future[Result]:
        return self._executor.submit(_call_on_worker, partial(function, *arguments, **named))


def _call_on_worker(call: Callable[[], object]) -> Any:
    """A worker marks a running task as cancelled once its client has gone, however that went."""
    from distributed import get_worker

    worker = get_worker()
    task = worker.state.tasks[worker.get_current_task()]
    return _call_in_child(call, should_stop=lambda: task.state == "cancelled")


def _call_in_child(call: Callable[[], object], should_stop: Callable[[], bool]) -> Any:
    with Children() as children:
        children.start(f"{__name__}:{_answer.__name__}", call)
        for _, message in children.messages(should_stop):
            if isinstance(message, Failure):
                raise RunFailedError(message.reason.strip().splitlines()[-1])
            return message
    raise RunFailedError("The run was stopped.")


def _answer(parent: Parent, call: Callable[[], object]) -> None:
    parent.send(call())


def local_workers() -> int:
    return max(1, (os.cpu_count() or 1) // _CORES_FOR_A_RUN)


@contextmanager
def open_executor(cluster: str = "") -> Iterator[Executor]:
    """Open local processes, or the Dask scheduler at this address. Leaving the block ends unfinished runs."""
    if cluster:
        with _connect(cluster) as client:
            yield _ClusterExecutor(client)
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
        raise ClusterError(_how_to_get_dask()) from None
    try:
        return Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, RuntimeError, TypeError) as error:
        raise ClusterError(f'No Dask scheduler answers at "{address}" ({error}).') from None


def _how_to_get_dask() -> str:
    if getattr(sys, "frozen", False):
        return "A cluster needs Dask, which the installers leave out. Use Lanewise from its source instead."
    return (
        "A cluster needs Dask. To add it, run `python run.py cluster`, or in an environment of your own "
        '`pip install ".[cluster]"`.'
    )


def as_finished(
    futures: Iterable[Future[Result]], should_stop: Callable[[], bool]
) -> Iterator[Future[Result]]:
    """Yield futures as they finish. When told to stop, yield those that have finished by then, and end."""
    waiting, stopping = set(futures), False
    while waiting and not stopping:
        stopping = should_stop()
        done, waiting = wait(waiting, 0 if stopping else _POLL_SECONDS, FIRST_COMPLETED)
        yield from done
