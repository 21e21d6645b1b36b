"""Runs workers without child processes, which is much quicker."""

import pkgutil


class InProcess:
    """Stands in for both `Children` and `Parent`: runs each worker to its end, one after the other."""

    def __init__(self):
        self.sent = []

    def __enter__(self):
        return self

    def __exit__(self, *_error):
        pass

    def start(self, function, *arguments):
        pkgutil.resolve_name(function)(self, *arguments)

    def send(self, message):
        self.sent.append((None, message))

    def receive(self):
        return []

    def broadcast(self, message, but):
        pass

    def messages(self, _should_stop):
        return self.sent
