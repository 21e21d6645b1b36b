"""A bound by column generation over carts, and for a few totes a proof.

The linear programme covers every tote with known carts, and its duals are prices for the totes. If no cart
at all earns more than its length at some share of those prices, that share of their sum is a bound (Farley,
1990). It is valid however well the programme was solved. A higher share takes longer to prove, so the share
is raised step by step for as long as there is time.
"""

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from solvers import highs
from solvers.arrays import Floats, Ints
from solvers.picking.batching.least_lengths import LeastLengths
from solvers.picking.batching.partition import MOST_TOTES, best_partition
from solvers.picking.batching.pricing import Found, Prices, Tree, branch, new_found, new_tree
from solvers.picking.batching.problem import fewest_carts
from solvers.picking.batching.quick_pricing import improve_carts

Cart = tuple[int, ...]

_SCALES = (0.7, 0.86, 0.94, 0.975, 1.0)
_WORK_BETWEEN_CHECKS = 20_000_000
_SWEPT_STARTS_BETWEEN_CHECKS = 8
_MOST_FOUND, _MOST_LISTED = 5_000, 100_000
_CARTS_PER_TOTE = 10
"""A programme with more carts than this drops the half that earn least."""
_WORK_PER_PIVOT_AND_CART = 20
_SETTLED = 1e-6
_OPTIONS = {"presolve": "off", "simplex_strategy": 4}  # The primal simplex, since only columns are added.


class ColumnBound:
    """`value` is the best bound so far. The work ends when told to, or after `most_work` steps.

    `alone` is the length of each tote by itself.
    """

    def __init__(
        self,
        lengths: LeastLengths,
        shares: Floats,
        alone: Floats,
        most_work: float,
        should_stop: Callable[[], bool],
    ) -> None:
        self._lengths, self._shares, self._fewest = lengths, shares, fewest_carts(shares)
        self._most_work, self._is_told_to_stop = most_work, should_stop
        self._alone = alone
        self._unit = float(self._alone.mean()) or 1.0
        self._carts: dict[Cart, float] = {}
        self._proven: Prices | None = None
        self.value = 0.0
        self._lp = highs.new_programme(**_OPTIONS)
        least, none = np.append(np.ones(len(shares)), self._fewest), np.zeros(0, np.int32)
        self._lp.addRows(len(least), least, np.full(len(least), np.inf), 0, none, none, np.zeros(0))
        self._add({(tote,): length for tote, length in enumerate(self._alone.tolist())})

    def raise_from(self, carts: Sequence[Cart]) -> None:
        """Raise the bound as far as the linear programme allows, starting from some good carts."""
        self._add(dict(zip(carts, self._lengths.of(carts).tolist(), strict=True)))
        rung = 0
        while rung < len(_SCALES) and (prices := self._settled_prices(_SCALES[rung])):
            totes = np.flatnonzero(prices.of_tote > 0)
            tree = new_tree(self._shares, prices, totes, self._alone, _SCALES[rung])
            if (found := self._exhaust(tree, prices, 0.0, _MOST_FOUND)) is None:
                return
            scale = min(float(tree.scale[0]), _least_ratio(found, prices))
            if (value := scale * self._sum_of(prices)) > self.value:
                self.value, self._proven = value, Prices(scale * prices.of_tote, scale * prices.of_cart)
            has_news = self._add(self._most_gainful(found, prices))
            rung += scale >= _SCALES[rung] - (1 - _SCALES[rung]) / 2 - _SETTLED or not has_news

    def close_gap(self, length: float) -> list[Cart]:
        """Try all carts that a plan of this `length` or less could use. Return the best plan, if proven."""
        totes, prices = len(self._shares), self._proven
        if prices is None or totes > MOST_TOTES:
            return []
        self._most_work = int(self._lengths.work[0]) + self._most_work / 4
        gap = max(length - self.value, 0.0) + 2e-5 * length + 1e-9
        tree = new_tree(self._shares, prices, np.arange(totes), self._alone, 1.0)
        if (lengths := self._exhaust(tree, prices, gap, _MOST_LISTED)) is None:
            return []
        excess = {cart: max(own - _earned(cart, prices), 0.0) for cart, own in lengths.items()}
        carts = sorted(excess, key=excess.__getitem__)
        bits = np.array([sum(1 << tote for tote in cart) for cart in carts], np.int64)
        chosen, is_complete = best_partition(
            bits, np.array([excess[cart] for cart in carts]), self._fewest, prices.of_cart, totes, gap
        )
        if not is_complete:
            return []
        best = [carts[number] for number in chosen]
        self.value = sum(lengths[cart] for cart in best) if best else max(length, self.value)
        return best

    def _should_stop(self) -> bool:
        return self._lengths.work[0] >= self._most_work or self._is_told_to_stop()

    def _sum_of(self, prices: Prices) -> float:
        return float(prices.of_tote.sum()) + self._fewest * prices.of_cart

    def _settled_prices(self, scale: float) -> Prices | None:
        """Add carts until a quick search finds none that would spoil this scale. None if told to stop."""
        while not self._should_stop() and highs.run(self._lp) == highs.Status.kOptimal:
            solution = self._lp.getSolution()
            duals = self._unit * np.array(solution.row_dual).clip(min=0)
            prices, known = Prices(duals[:-1], float(duals[-1])), list(self._carts)
            excess = np.array(solution.col_dual)
            pivots = self._lp.getInfo().simplex_iteration_count
            self._lengths.work[0] += _WORK_PER_PIVOT_AND_CART * pivots * len(known)
            ranked = excess.argsort(kind="stable")
            better = self._improved([known[column] for column in ranked[: len(duals)]], prices)
            if len(known) > _CARTS_PER_TOTE * len(duals):
                self._drop(np.sort(ranked[len(known) // 2 :]), excess)
            worst = _least_ratio(better, prices)
            if not self._add(better) or worst > scale + (1 - scale) / 4:
                return prices
        return None

    def _improved(self, carts: Sequence[Cart], prices: Prices) -> dict[Cart, float]:
        found = new_found(self._shares, 4 * len(carts))
        at_once = _SWEPT_STARTS_BETWEEN_CHECKS if self._lengths.is_swept else 1
        for first in range(0, len(carts), at_once):
            some = carts[first : first + at_once]
            totes = np.array([cart + (-1,) * (found.totes.shape[1] - len(cart)) for cart in some], np.int64)
            starts = Found(totes, np.array([self._carts[cart] for cart in some]), np.array([len(some)]))
            if not self._should_stop():
                improve_carts(self._lengths, self._shares, prices, starts, found)
        return found.carts()

    def _exhaust(self, tree: Tree, prices: Prices, slack: float, most: int) -> dict[Cart, float] | None:
        """Branch to the end. Return None if told to stop, or if carts within a slack are too many to list."""
        found = new_found(self._shares, most)
        while tree.depth[0] >= 0 and not self._should_stop():
            until = int(self._lengths.work[0]) + _WORK_BETWEEN_CHECKS
            branch(self._lengths, tree, prices.of_tote, slack, found, until)
            if slack and found.size[0] > most:
                return None
        return found.carts() if tree.depth[0] < 0 else None

    def _most_gainful(self, carts: Mapping[Cart, float], prices: Prices) -> dict[Cart, float]:
        ranked = sorted(carts, key=lambda cart: carts[cart] - _earned(cart, prices))
        return {cart: carts[cart] for cart in ranked[: 2 * len(self._shares)]}

    def _drop(self, columns: Ints, excess: Floats) -> None:
        """Drop those of these carts that are out of use, unless they hold a single tote."""
        columns = columns[(excess[columns] > _SETTLED) & (columns >= len(self._shares))]
        self._lp.deleteCols(len(columns), columns.astype(np.int32))
        known = list(self._carts)
        for column in columns:
            del self._carts[known[column]]

    def _add(self, carts: Mapping[Cart, float]) -> bool:
        """Give the programme these carts, and return whether any was new."""
        new = {cart: length for cart, length in carts.items() if cart not in self._carts}
        rows = np.array([row for cart in new for row in (*cart, len(self._shares))], np.int32)
        starts = np.cumsum([0, *(len(cart) + 1 for cart in new)])[:-1].astype(np.int32)
        costs, limits = (
            np.array(list(new.values())) / self._unit,
            (np.zeros(len(new)), np.full(len(new), np.inf)),
        )
        self._lp.addCols(len(new), costs, *limits, len(rows), starts, rows, np.ones(len(rows)))
        self._carts |= new
        return bool(new)


def _least_ratio(carts: Mapping[Cart, float], prices: Prices) -> float:
    """The share of the prices at which none of these carts, which all earn something, earns too much."""
    return min((length / _earned(cart, prices) for cart, length in carts.items()), default=1.0)


def _earned(cart: Cart, prices: Prices) -> float:
    return prices.of_cart + sum(map(prices.of_tote.item, cart))
