"""Draw scenarios: each volume from a normal distribution of its own, cut at zero."""

from typing import NamedTuple

import numpy as np

from solvers.network.model.problem import NetworkProblem
from solvers.network.scenarios.problem import Scenario, UncertainProblem

FOR_PLANNING, FOR_CHOOSING, FOR_TESTING = range(3)
"""Independent streams of random numbers. No schedule is judged on the draws that it was made for."""

_DIGITS = 5


class Demand(NamedTuple):
    """The distribution of the volumes."""

    base: NetworkProblem
    """The base's volumes are the means."""
    deviations: tuple[float, ...]
    turns: tuple[int, ...] | None = None
    """Each shipment's turn in drawing, so that its draws need not depend on its place in the problem."""

    def draw(self, count: int, seed: int, *stream: int) -> UncertainProblem:
        """With the same seed and stream, a larger sample starts with the smaller one."""
        means = [shipment.volume for shipment in self.base.shipments]
        random = np.random.default_rng(np.random.SeedSequence(seed % 2**64, spawn_key=stream))
        noise = random.standard_normal((count, len(means)))
        if self.turns is not None:
            noise = noise[:, list(self.turns)]
        scenarios = (
            tuple(
                float(f"{volume:.{_DIGITS}g}") if volume != mean else mean
                for volume, mean in zip(volumes, means, strict=True)
            )
            for volumes in (means + noise * self.deviations).clip(min=0).tolist()
        )
        return UncertainProblem(self.base, tuple(Scenario(volumes, 1 / count) for volumes in scenarios))
