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

    def broadcast(self, message, but=None):
        pass

    def messages(self, _should_stop):
        return self.sent


class OneByOne(InProcess):
    """Asks whether to stop before each message, which is when a run over scenarios checks its candidates."""

    def messages(self, should_stop):
        for message in self.sent:
            should_stop()
            yield message
