"""Cut a new arrangement into short rounds of moves, and put those first that save most for each move."""

from collections.abc import Iterator, Sequence

import numpy as np

from solvers.arrays import Ints
from solvers.picking.slotting.distances import Distances
from solvers.picking.slotting.problem import Round, SlottingProblem
from solvers.picking.slotting.tours import Tours, cost_of, relocate_all

Moves = tuple[tuple[int, int], ...]


def rounds_to(
    slot: Ints, problem: SlottingProblem, tours: Tours, distances: Distances, price: float
) -> list[Round]:
    """The rounds that bring each item to its slot, without the last ones if they save less than their price.

    The tours must have every item at home.
    """
    home, cost = tours.point.copy(), cost_of(tours, distances)
    cycles = (part for cycle in _cycles(slot.tolist()) for part in _split(cycle, home, problem))
    rounds = [moves for cycle in cycles if len(cycle) > 1 for moves in _between_gaps(cycle, problem)]

    def make(moves: Moves) -> float:
        items, targets = np.array(moves).T.copy()
        return -relocate_all(tours, distances, items, home[targets])

    def gain_for_a_move(moves: Moves) -> float:
        gain = make(moves)
        make(tuple((item, item) for item, _ in moves))
        return gain / len(moves)

    rounds.sort(key=gain_for_a_move, reverse=True)
    gains = list(map(make, rounds))
    net = np.cumsum([0, *(gain - price * len(moves) for moves, gain in zip(rounds, gains, strict=True))])
    return [Round(moves, gain / cost) for moves, gain in zip(rounds[: net.argmax()], gains, strict=False)]


def _cycles(slot: Sequence[int]) -> Iterator[list[int]]:
    """Yield lists of slots in which the item of each goes to the next, and that of the last to the first."""
    seen = set[int]()
    for first, target in enumerate(slot):
        if first != target and first not in seen:
            cycle = [first]
            while slot[cycle[-1]] != first:
                cycle.append(slot[cycle[-1]])
            seen.update(cycle)
            yield cycle


def _split(cycle: Sequence[int], point: Ints, problem: SlottingProblem) -> Iterator[list[int]]:
    """Where a cycle comes to a point twice, the two items that arrive trade slots, and it falls in two."""
    path: list[int] = []
    place_of: dict[int, int] = {}
    for slot in cycle:
        place = place_of.get(point[slot], len(path))
        if place < len(path) and point[path[place]] == point[slot]:
            before = path[place - 1] if place else cycle[-1]
            if problem.fits(path[-1], path[place]) and problem.fits(before, slot):
                yield path[place:]
                del path[place:]
        place_of[point[slot]] = len(path)
        path.append(slot)
    yield path


def _between_gaps(cycle: list[int], problem: SlottingProblem) -> Iterator[Moves]:
    """Yield the moves of a cycle against its direction. Each empty slot in it begins a chain of its own."""
    first = next((place for place, slot in enumerate(cycle) if not problem.is_stocked[slot]), 0)
    cycle = cycle[first:] + cycle[:first]
    moves: list[tuple[int, int]] = []
    for source, target in reversed(list(zip(cycle, [*cycle[1:], cycle[0]], strict=True))):
        if problem.is_stocked[source]:
            moves.append((source, target))
        elif moves:
            yield tuple(moves)
            moves = []
    if moves:
        yield tuple(moves)
