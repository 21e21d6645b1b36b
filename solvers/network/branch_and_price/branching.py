"""Which count of trucks to branch on: reliability branching (Achterberg, Koch and Martin, 2005)."""

import numpy as np

from solvers.arrays import Floats
from solvers.network.branch_and_price.master import Master

_WHOLE = 1e-7
_PROBES = 4
"""At most this many counts are tried out at one node."""


class Brancher:
    """Learns how far the bound rises when each count is rounded down or up, by trying it if need be."""

    def __init__(self, master: Master) -> None:
        self._master = master
        self._rise = np.zeros((2, len(master.at_least)))
        self._trials = np.zeros((2, len(master.at_least)))

    def learn(self, column: int, value: float, up: bool, rise: float) -> None:
        distance = np.ceil(value) - value if up else value - np.floor(value)
        self._rise[int(up), column] += max(rise, 0.0) / max(distance, 0.01)
        self._trials[int(up), column] += 1

    def choose(self, gap: float) -> int | None:
        """The fractional column to branch on, if there is any. No rise counts for more than `gap`."""
        counts = self._master.trucks
        candidates = np.flatnonzero(np.abs(counts - np.rint(counts)) > _WHOLE)
        if not len(candidates):
            return None
        ranked = candidates[np.argsort(-self._scores(counts)[candidates], kind="stable")]
        untried = ranked[self._trials[:, ranked].min(axis=0) == 0][:_PROBES]
        for column in untried.tolist():
            for up in (False, True):
                self.learn(column, counts[column], up, min(self._master.probe(column, up), gap))
        tried = ranked[self._trials[:, ranked].min(axis=0) > 0]
        return int(tried[self._scores(counts)[tried].argmax()])

    def _scores(self, counts: Floats) -> Floats:
        usual = (self._rise.sum() + 1e-9) / (self._trials.sum() + 1)
        rate = np.where(self._trials > 0, self._rise / self._trials.clip(min=1), usual)
        fraction = counts % 1
        scores: Floats = (rate[0] * fraction + 1e-3 * usual) * (rate[1] * (1 - fraction) + 1e-3 * usual)
        scores[-1] *= 1e3  # The fleet size.
        return scores
