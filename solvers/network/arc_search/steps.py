"""Compiled simulated annealing over the freight's routes, with the trucks kept optimal for the loads."""

import numpy as np

from solvers.compiled import kernel, subroutine
from solvers.network.arc_search.freight import (
    ENTRIES,
    LOAD_TOLERANCE,
    UNLOADED,
    Freight,
    Step,
    added_cost,
    undo,
)
from solvers.network.arc_search.rebalancing import (
    Circulation,
    keep,
    rebalance,
    reduced_cost,
    require_trucks,
    revert,
)
from solvers.network.arc_search.recreate import recreate
from solvers.network.arc_search.ruin import ruin

_STEADY_SHARE = 0.4
"""This share of a truck's estimated price is its cost in the relaxation; the rest is its reduced cost."""


@kernel
def anneal(
    freight: Freight,
    circulation: Circulation,
    step: Step,
    temperature: float,
    steps: int,
    seed: int,
) -> None:
    """Take so many steps at one temperature.

    Between calls the costs of moves may change, as long as no reduced cost turns negative.
    """
    np.random.seed(seed)
    for move in range(len(circulation.cost)):
        require_trucks(circulation, move, _trucks_needed(freight, move) if move < freight.slots else 0.0)
    rebalance(circulation, np.inf)
    _adopt_trucks(freight, circulation)
    for _ in range(steps):
        _try_step(freight, circulation, step, -temperature * np.log(1 - np.random.random()))


@subroutine
def _try_step(freight: Freight, circulation: Circulation, step: Step, budget: float) -> None:
    """Ruin and recreate, and keep the result if it costs at most `budget` more."""
    step.counters[ENTRIES] = step.counters[UNLOADED] = 0
    ruin(freight, circulation, step)
    accepted, trucks_changed = recreate(freight, step), False
    if accepted:
        budget -= added_cost(freight, step)
        for entry in range(step.counters[ENTRIES]):
            slot = freight.place[step.arcs[entry]]
            if slot < freight.slots and _trucks_needed(freight, slot) != circulation.at_least[slot]:
                budget -= require_trucks(circulation, slot, _trucks_needed(freight, slot))
                trucks_changed = True
        accepted = budget >= 0 and (not trucks_changed or rebalance(circulation, budget) < np.inf)
    if not accepted:
        undo(freight, step)
        if trucks_changed:
            revert(circulation)
    elif trucks_changed:
        _adopt_trucks(freight, circulation)
    for entry in range(step.counters[ENTRIES]):
        slot = freight.place[step.arcs[entry]]
        if slot < freight.slots:
            circulation.at_least[slot] = _trucks_needed(freight, slot)
            freight.spare[slot] = circulation.trucks[slot] - freight.load[slot]


@subroutine
def _trucks_needed(freight: Freight, slot: int) -> float:
    needed = np.ceil(freight.load[slot] - LOAD_TOLERANCE)
    return float(min(max(needed, freight.fewest_trucks[slot]), freight.most_trucks[slot]))


@subroutine
def _adopt_trucks(freight: Freight, circulation: Circulation) -> None:
    """Keep the circulation, and let the freight see its space and its prices."""
    keep(circulation)
    for slot in range(freight.slots):
        steady, marginal = max(circulation.cost[slot], 0.0), max(reduced_cost(circulation, slot), 0.0)
        price = _STEADY_SHARE * steady + (1 - _STEADY_SHARE) * marginal + LOAD_TOLERANCE
        freight.price[slot] = price if circulation.at_most[slot] > circulation.at_least[slot] else np.inf
        freight.spare[slot] = circulation.trucks[slot] - freight.load[slot]
