"""The search by exchanges over one group of totes: its arrays, its cooling, and its carts."""

import math
from collections.abc import Sequence

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.picking.batching.exchanges import KEY_BITS, REMEMBERED, WAITING_COLUMNS, Exchanges, exchange
from solvers.picking.batching.overload import new_tally
from solvers.picking.batching.problem import BatchProblem, Load, fewest_carts, first_come, most_totes
from solvers.picking.batching.swept_lengths import SweptLengths, swept_lengths
from solvers.vectors import LANES

_MOVES_PER_TOTE = 3000
"""This many are tried at an effort of 1, if carts are as quick to measure as in a small single block."""
_WORK_IN_A_SMALL_BLOCK = 1000
_MOVES_BETWEEN_CHECKS = 50_000
_HOT, _WARM = 0.02, 0.004
"""First temperatures, as shares of the mean tour. Only a search with many moves can settle from hot."""
_FEW_TOTES = 60
_COOLING, _QUENCHING = 5, 10
_SHARE_FOR_QUENCHING = 0.1


class ExchangeSearch:
    """One chain of annealing. It suits totes whose lines have one source each, on a narrow layout."""

    def __init__(
        self, problem: BatchProblem, totes: Sequence[int], swept: SweptLengths, cart: Ints, effort: float = 1
    ) -> None:
        self._problem, self._totes, self._swept = problem, totes, swept
        self._state = _laid_out(problem.shares(totes), swept, cart)
        slowness = max(1.0, swept.work / _WORK_IN_A_SMALL_BLOCK)
        per_tote = effort * min(_MOVES_PER_TOTE / slowness**0.75, 20 * len(totes) ** 2)
        self.steps = max(20, round(per_tote * len(totes) * slowness / _MOVES_BETWEEN_CHECKS))
        self._moves_in_step = math.ceil(per_tote * len(totes) / self.steps)
        self._heat = min(max(_HOT * (_FEW_TOTES / len(totes)) ** 0.5 * effort**0.25, _WARM), _HOT)

    @property
    def length(self) -> float:
        return float(self._state.tally["best"][0])

    def fork(self, effort: float) -> "ExchangeSearch":
        swept = self._swept.for_another_thread()
        return ExchangeSearch(self._problem, self._totes, swept, self._state.best_cart, effort)

    def step(self, share_done: float, seed: int) -> None:
        quenched = max(0.0, 1 - (1 - share_done) / _SHARE_FOR_QUENCHING)
        heat = self._heat / _COOLING**share_done / _QUENCHING**quenched
        mean_tour = self.length / int(self._state.tally["carts"][0])
        exchange(self._state, self._swept, self._moves_in_step, heat * mean_tour, seed)

    def finish(self) -> list[Load]:
        carts: dict[int, Load] = {}
        for tote, cart in zip(self._totes, self._state.best_cart.tolist(), strict=True):
            carts.setdefault(cart, {})[tote] = self._problem.totes[tote].homes
        return list(carts.values())


def exchange_search(problem: BatchProblem, totes: Sequence[int]) -> ExchangeSearch | None:
    """Start from first-come carts, or return None if the sweep cannot measure carts of these totes."""
    if not problem.is_plain(totes):
        return None
    picks = [[problem.places.picks[source] for source in problem.totes[tote].homes] for tote in totes]
    if (swept := swept_lengths(problem.places, [*picks, []])) is None:
        return None
    sizes = [len(cart) for cart in first_come(problem, totes)]
    return ExchangeSearch(problem, totes, swept, np.repeat(np.arange(len(sizes)), sizes))


def _laid_out(shares: Floats, swept: SweptLengths, cart: Ints) -> Exchanges:
    """The arrays for totes on these carts, with a few empty carts beside them."""
    cart = np.unique(cart, return_inverse=True)[1]
    used = int(cart.max()) + 1
    size = np.bincount(cart, minlength=used + 1 + used // 10)
    loads = np.split(cart.argsort(kind="stable"), size.cumsum()[:-1])
    can_bind = np.sort(shares, axis=0)[::-1][: most_totes(shares) + 2].sum(axis=0) > 1
    load = np.vstack((shares, np.zeros(shares.shape[1])))[:, can_bind].copy(order="C")
    key = np.append(np.random.default_rng(0).integers(1, 1 << KEY_BITS, len(cart)), 0)
    members = np.zeros((len(size), most_totes(shares) + 2), np.int32)
    for row, totes in zip(members, loads, strict=True):
        row[: len(totes)] = totes
    length = swept.of([totes.tolist() for totes in loads])
    return Exchanges(
        load=load,
        tote_key=key,
        cart=cart,
        best_cart=cart.copy(),
        members=members,
        size=size,
        carried=np.array([load[totes].sum(axis=0) for totes in loads]),
        overload=np.zeros(len(size)),
        length=length,
        cart_key=np.array([np.bitwise_xor.reduce(key[totes]) for totes in loads]),
        fewest_carts=fewest_carts(shares),
        remembered=np.zeros((REMEMBERED, 2)),
        tally=new_tally(length.sum(), used),
        waiting=np.zeros((LANES, WAITING_COLUMNS), np.int64),
        waiting_margin=np.zeros(LANES),
        lane_key=np.zeros(LANES, np.int64),
    )
