"""Let one child process answer many requests, since starting it can take longer than answering."""

import pkgutil
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar
from typing import Any

from solvers.child import Children, Failure, Parent


class _Ready:
    """The child waits for a request."""


class _Server:
    def __init__(self, function: str) -> None:
        self._function, self._lifetime = function, ExitStack()
        self._is_running = self._is_ready = False

    def replies(self, arguments: tuple[object, ...], should_stop: Callable[[], bool]) -> Iterator[Any]:
        """A child that is stopped at work is ended. One that is still starting is kept."""
        if not self._is_running:
            self._children = self._lifetime.enter_context(Children())
            self._children.start(f"{__name__}:{_serve.__name__}", self._function)
            self._is_running = True
        yield from self._until_ready(should_stop)
        if self._is_ready and not should_stop():
            self._children.broadcast(arguments)
            self._is_ready = False
            try:
                yield from self._until_ready(should_stop)
            finally:
                if not self._is_ready:
                    self.end()

    def end(self) -> None:
        self._lifetime.close()
        self._is_running = self._is_ready = False

    def _until_ready(self, should_stop: Callable[[], bool]) -> Iterator[Any]:
        for _, message in self._children.messages(lambda: self._is_ready or should_stop()):
            self._is_ready = isinstance(message, _Ready)
            if isinstance(message, Failure):
                self.end()
            if not self._is_ready:
                yield message


_SERVERS: ContextVar[dict[str, _Server] | None] = ContextVar("servers", default=None)


@contextmanager
def standby() -> Iterator[dict[str, _Server]]:
    """Keep the children that this thread's `replies` start until the outermost such block ends."""
    if (servers := _SERVERS.get()) is not None:
        yield servers
        return
    servers = {}
    token = _SERVERS.set(servers)
    try:
        yield servers
    finally:
        _SERVERS.reset(token)
        for server in servers.values():
            server.end()


def replies(function: str, *arguments: object, should_stop: Callable[[], bool]) -> Iterator[Any]:
    """Yield what `function(parent, *arguments)` sends from a child. Name it as for `Children.start`."""
    with standby() as servers:
        yield from servers.setdefault(function, _Server(function)).replies(arguments, should_stop)


def _serve(parent: Parent, name: str) -> None:
    function = pkgutil.resolve_name(name)
    while True:
        parent.send(_Ready())
        function(parent, *parent.wait())
