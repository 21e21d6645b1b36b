"""Look for a way in which the same trucks drive the same trips, and yet come home and keep their hours.

Two trucks that stand at a hub together can swap all that follows. That cuts a round of several periods in
two, or joins two rounds. The swaps are annealed until each round takes one period and no shift is too long.
"""

import math
import random
from collections import defaultdict
from collections.abc import Sequence

from lanewise.network.schedule.slots import Slot, is_overtime, link
from lanewise.project.results.schedule import Schedule

_TRIES_FOR_A_SLOT, _MOST_TRIES = 500, 100_000
_TEMPERATURE = 0.3
_FARTHEST_PARTNER = 4
"""A partner is one of the next so many trucks to arrive at the hub."""


def relink(slots: Sequence[Slot], trucks: int, schedule: Schedule) -> None:
    """Leave the slots, which so many trucks drive in closed rounds, linked with the fewest faults found."""
    arrivals: dict[str, list[Slot]] = defaultdict(list)
    for slot in sorted(slots, key=lambda slot: schedule.interval_of(slot.trip.arrive)):
        arrivals[slot.trip.destination].append(slot)
    pairs = [
        (slot, at_hub[(place + step) % len(at_hub)])
        for at_hub in arrivals.values()
        for place, slot in enumerate(at_hub)
        for step in range(1, min(_FARTHEST_PARTNER + 1, len(at_hub)))
    ]
    faults = fewest = trucks - len(rounds_of(slots)) + _overtime(set(slots), schedule)
    best, draw = [slot.after for slot in slots], random.Random(0)
    for _ in range(min(_TRIES_FOR_A_SLOT * len(slots), _MOST_TRIES) if pairs else 0):
        if not faults:
            return
        faults += _try_swap(*draw.choice(pairs), -_TEMPERATURE * math.log(1 - draw.random()), schedule)
        if faults < fewest:
            fewest, best = faults, [slot.after for slot in slots]
    for slot, after in zip(slots, best, strict=True):
        assert after is not None
        link(slot, after, schedule.intervals)


def rounds_of(slots: Sequence[Slot]) -> list[list[Slot]]:
    rounds, seen = [], set[Slot]()
    for slot in slots:
        if slot not in seen:
            rounds.append(list(slot.onward()))
            seen.update(rounds[-1])
    return rounds


def _try_swap(one: Slot, other: Slot, allowance: float, schedule: Schedule) -> int:
    """Swap what follows, if that takes no further truck and adds few enough faults. Return how many."""
    first, second, period = one.after, other.after, schedule.intervals
    assert first and second
    stops = (second.trip.depart - one.trip.arrive) % period + (first.trip.depart - other.trip.arrive) % period
    if stops != one.stop + other.stop:
        return 0
    affected = {*_rest_of_shift(first, schedule), *_rest_of_shift(second, schedule)}
    change = (-1 if other in one.onward() else 1) - _overtime(affected, schedule)
    link(one, second, period)
    link(other, first, period)
    if (change := change + _overtime(affected, schedule)) <= allowance:
        return change
    link(one, first, period)
    link(other, second, period)
    return 0


def _rest_of_shift(first: Slot, schedule: Schedule) -> list[Slot]:
    shift = []
    for slot in first.onward():
        shift.append(slot)
        if not schedule.drivers_hours or slot.stop >= schedule.drivers_hours.rest_time:
            break
    return shift


def _overtime(slots: set[Slot], schedule: Schedule) -> int:
    return sum(
        is_overtime(slot.trip, slot.before, schedule.drivers_hours, schedule.intervals) for slot in slots
    )
