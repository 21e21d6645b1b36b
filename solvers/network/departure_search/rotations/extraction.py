"""Read the rotations and the hires out of their records."""

import numpy as np

from solvers.arrays import Ints
from solvers.compiled import kernel, subroutine
from solvers.network.departure_search.extraction import Trucks
from solvers.network.departure_search.indexing import IndexedProblem
from solvers.network.departure_search.plan.state import NONE, State
from solvers.network.departure_search.rotations.driving import price_of
from solvers.network.departure_search.rotations.hiring import hires_for
from solvers.network.departure_search.rotations.state import Rotations
from solvers.network.model.problem import Leg, Rotation
from solvers.references import by_reference


def trucks_in(indexed: IndexedProblem, rotations: Rotations) -> Trucks:
    state, trucks = indexed.state, rotations.trucks[: rotations.counts[0].trucks]
    (truck, lane, time), (count, kind, extra, is_met) = _read(state, rotations)
    departures = state.departures[: len(count)]
    main, has_extra = count > 0, extra != NONE
    owned = np.repeat([1, 0, 0], [len(lane), main.sum(), has_extra.sum()])
    return Trucks(
        lane=np.concatenate([lane, departures.lane[main], departures.lane[has_extra]]),
        time=np.concatenate(
            [time % state.period.intervals, departures.time[main], departures.time[has_extra]]
        ),
        truck_type=np.concatenate([trucks.truck_type[truck], kind[main], extra[has_extra]]),
        owned=owned,
        hired=np.concatenate(
            [np.zeros(len(lane), np.int64), count[main], np.ones(has_extra.sum(), np.int64)]
        ),
        fleets=np.bincount(trucks.truck_type[trucks.trips > 0], minlength=len(rotations.fleets)),
        lacking=int(np.count_nonzero(is_met == 0)),
    )


def rotations_in(indexed: IndexedProblem, rotations: Rotations) -> tuple[Rotation, ...]:
    legs: dict[int, list[Leg]] = {}
    for truck, lane, time in _read(indexed.state, rotations)[0].T.tolist():
        legs.setdefault(truck, []).append(Leg(lane, time + 1))
    types = rotations.trucks.truck_type
    return tuple(Rotation(indexed.types[types[truck]], tuple(own)) for truck, own in legs.items())


def _read(state: State, rotations: Rotations) -> tuple[Ints, Ints]:
    """Give the truck, lane and time of each leg, and for each departure what `hires_for` says of it."""
    legs = np.empty((rotations.counts[0].trucks * len(rotations.legs), 3), dtype=np.int64)
    hires = np.empty((state.tally[0].departures, 4), dtype=np.int64)
    return legs[: _fill(state, rotations, legs, hires)].T, hires.T


@kernel
def _fill(state: State, rotations: Rotations, legs: Ints, hires: Ints) -> int:
    return _write(by_reference(state), by_reference(rotations), legs, hires)


@subroutine
def _write(state: State, rotations: Rotations, legs: Ints, hires: Ints) -> int:
    for number in range(len(hires)):
        row = hires_for(state, rotations, number)
        _, hires[number, 0], hires[number, 1], hires[number, 2], hires[number, 3] = row
    count = 0
    for truck in range(rotations.counts[0].trucks):
        price_of(state, rotations, truck)
        for position in range(rotations.counts[0].legs if rotations.trucks[truck].trips else 0):
            leg = rotations.legs[position]
            legs[count, 0], legs[count, 1], legs[count, 2] = truck, leg.lane, leg.time
            count += 1
    return count
