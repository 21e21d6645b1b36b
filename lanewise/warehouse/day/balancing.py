"""Share tours that are all there from the start: the earliest due first, and the load even."""

import heapq
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

_EXCHANGES_PER_PICKER = 5
_EXCHANGES_TRIED = 10
_TOURS_OFFERED = 100
"""Each of two pickers offers this many tours for exchange, from the end of their day."""


class Job(NamedTuple):
    """Jobs sort in the order in which a picker does them."""

    rank: float
    due: float
    seconds: float
    number: int


def balanced(jobs: Sequence[Job], pickers: int) -> list[list[Job]]:
    """Each picker's jobs, in their turn."""
    return _evened_out(_dealt(jobs, pickers))


def _dealt(jobs: Sequence[Job], pickers: int) -> list[list[Job]]:
    """Whoever is free first takes the most urgent tour; among equals, the longest."""
    queues: list[list[Job]] = [[] for _ in range(pickers)]
    free = [(0.0, picker) for picker in range(pickers)]
    for job in sorted(jobs, key=lambda job: (job.rank, job.due, -job.seconds)):
        since, picker = free[0]
        queues[picker].append(job)
        heapq.heapreplace(free, (since + job.seconds, picker))
    return [sorted(queue) for queue in queues]


def _evened_out(queues: list[list[Job]]) -> list[list[Job]]:
    """Shorten the longest day again and again by passing on or swapping a tour, if that adds no delay.

    The least busy are asked first, but those who could not help before are asked after the others.
    """
    loads, refusals = np.array([_load(queue) for queue in queues]), np.zeros(len(queues))
    for _ in range(_EXCHANGES_PER_PICKER * len(queues)):
        busiest = int(loads.argmax())
        for other in np.lexsort((loads, refusals)).tolist():
            if exchanged := _exchange(queues[busiest], queues[other], loads[busiest] - loads[other]):
                queues[busiest], queues[other] = exchanged
                loads[[busiest, other]] = [_load(queue) for queue in exchanged]
                break
            refusals[other] += other != busiest
        else:
            break
    return queues


def _exchange(busy: list[Job], idle: list[Job], gap: float) -> tuple[list[Job], list[Job]] | None:
    allowed = _delay(busy) + _delay(idle)
    return next((pair for pair in _exchanges(busy, idle, gap) if sum(map(_delay, pair)) <= allowed), None)


def _exchanges(busy: list[Job], idle: list[Job], gap: float) -> Iterator[tuple[list[Job], list[Job]]]:
    """Yield the exchanges that narrow the gap by a second or more, the best first."""
    offered, wanted = busy[-_TOURS_OFFERED:], [[], *([job] for job in idle[-_TOURS_OFFERED:])]
    passed = np.subtract.outer([job.seconds for job in offered], list(map(_load, wanted)))
    gaps = np.abs(gap - 2 * passed).ravel()
    for choice in gaps.argsort(kind="stable")[:_EXCHANGES_TRIED].tolist():
        if gaps[choice] <= gap - 1:
            given, taken = offered[choice // len(wanted)], wanted[choice % len(wanted)]
            yield sorted({*busy, *taken} - {given}), sorted({*idle, given} - {*taken})


def timed(queue: Sequence[Job]) -> Iterator[tuple[Job, tuple[float, float]]]:
    now = 0.0
    for job in queue:
        yield job, (now, now + job.seconds)
        now += job.seconds


def _load(queue: Sequence[Job]) -> float:
    return sum(job.seconds for job in queue)


def _delay(queue: Sequence[Job]) -> float:
    return sum(max(0.0, end - job.due) for job, (_, end) in timed(queue))
