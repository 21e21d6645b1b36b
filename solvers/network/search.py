"""The search half of `auto`: annealing runs of growing length, steered by the other half's relaxation."""

import itertools
import time
from typing import NamedTuple

import numpy as np

from solvers.child import Parent
from solvers.network.annealer import Annealer
from solvers.network.circulation import Scheduler, trucks_for
from solvers.network.draft import Draft, Guide, Task
from solvers.network.loading import Loader
from solvers.network.master import Master

_FIRST_RUN_SECONDS = 0.25
_STEPS_PER_SHIPMENT = 10_000
"""Beyond this, several runs do better than one long one."""
_BATCH = 3
"""The steps for each shipment between two revisions of the fines."""
_BREADTH = (0.25, 0.6)


class Stage(NamedTuple):
    """How a run stands at some share of its length. Money is in truck prices; see `Annealer`."""

    progress: float
    temperature: float
    least_fine: float
    strictness: float


_FROM_RELAXATION = (Stage(0, 0.15, 0.1, 0.02), Stage(0.85, 0.035, 0.15, 0.02), Stage(1, 0.02, 1.0, 0.3))
_FROM_BEST = (Stage(0, 0.06, 0.15, 0.02), Stage(0.85, 0.025, 0.15, 0.02), Stage(1, 0.015, 1.0, 0.3))


class Search:
    def __init__(self, parent: Parent, task: Task) -> None:
        self._parent, self._network, self._best = parent, task.network, task.start
        self._deadline = time.monotonic() + task.remaining()
        self._random = np.random.default_rng(task.seed % 2**64)
        self._loader = Loader(task.network)
        self._scheduler = Scheduler(task.network.trucks)
        self._guide: Guide | None = None

    def improve(self) -> None:
        """Run until time is up. Every other run starts afresh from the relaxation, the rest from the best."""
        seconds = _FIRST_RUN_SECONDS
        for run in itertools.count():
            left = self._deadline - time.monotonic()
            if left <= 0:
                return
            guide, breadth = self._latest_guide(), self._random.uniform(*_BREADTH)
            fresh = run % 2 == 0
            flow = (
                guide.flow if fresh else np.bincount(self._best.arcs, self._best.shares, self._network.arcs)
            )
            annealer = Annealer(self._network, guide, flow.astype(float), breadth, self._random)
            share = (0.7 if fresh else 0.8) * left
            self._anneal(
                annealer,
                _FROM_RELAXATION if fresh else _FROM_BEST,
                min(seconds if fresh else seconds / 3, share),
            )
            if not fresh:
                seconds *= 2.5

    def _latest_guide(self) -> Guide:
        self._read_messages()
        if self._guide is None:
            master = Master(self._network)
            master.optimise(tolerance=0.01)
            self._guide = master.guide()
        return self._guide

    def _read_messages(self) -> None:
        for news in self._parent.receive():
            if isinstance(news, Guide):
                self._guide = news
            elif news.cost < self._best.cost:
                self._best = news

    def _anneal(self, annealer: Annealer, stages: tuple[Stage, ...], seconds: float) -> Draft | None:
        shipments = len(self._network.size)
        batch = max(100, _BATCH * shipments)
        marks, *settings = np.array(stages).T
        least, schedule = np.inf, None
        annealer.advance(0, *stages[0][1:])  # Loading the kernel must not count as annealing time.
        started = time.monotonic()
        for steps in itertools.count(0, batch):
            progress = max((time.monotonic() - started) / seconds, steps / (_STEPS_PER_SHIPMENT * shipments))
            if progress >= 1:
                break
            annealer.advance(batch, *(np.exp(np.interp(progress, marks, np.log(each))) for each in settings))
            if annealer.cost < least and (found := annealer.schedule) is not None:
                least, schedule = annealer.cost, found
            self._read_messages()
        if schedule is None:
            schedule = self._scheduler.cover(trucks_for(annealer.loads))
        draft = None if schedule is None else self._loader.load(schedule)
        if draft and draft.cost < self._best.cost:
            self._best = draft
            self._parent.send(draft)
        return draft


def work(parent: Parent, task: Task) -> None:
    """In a child process: send ever cheaper drafts."""
    Search(parent, task).improve()
