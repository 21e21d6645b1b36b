"""The problem for known volumes whose plan should do well when they vary."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from solvers.arrays import Flags
from solvers.network.departure_search.plan.risk import Variation
from solvers.network.model.problem import Hub, NetworkProblem
from solvers.network.scenarios.on_departures.loader import Loader, no_trucks
from solvers.network.scenarios.problem import UncertainProblem, with_volumes

_SPREADS, _PADDINGS, _RECOURSES = (0.15, 0.35), (0.0, 0.35), (0.8, 0.25)
"""The usual hedge at a small and at a large spread of a truck's load. Under a large one, so many trucks have
room in any period that freight is mostly rerouted, and what is lacking is room in all."""
_CAPTIVE_RECOURSE = 30.0
"""A truckload with no express is taken to cost so many times the dearest trip if it does not fit."""


class Hedge(NamedTuple):
    """How a search for known volumes allows for their variation."""

    padding: float = 0.0
    """The volumes grow by so many standard deviations of a full truck's load."""
    recourse: float = 0.0
    """Freight that does not fit its trucks is expected to pay this share of its rate by express."""
    firmness: float = 0.0
    """Freight with no express is planned at this share of the way from its mean to its largest volume."""


class Hedging:
    def __init__(self, problem: UncertainProblem) -> None:
        self._base = base = problem.base
        volumes = np.array([each.volumes for each in problem.scenarios], dtype=float)
        chances = np.array([each.probability for each in problem.scenarios])
        self._means, self._largest = chances @ volumes, volumes.max(axis=0)
        variances = chances @ (volumes - self._means) ** 2 / max(1 - chances @ chances, 0.5)
        self._deviations = np.sqrt(variances)
        self.spread = float(np.sqrt(variances.sum() / (self._means.sum() or 1.0) / base.truckload))
        """The standard deviation of a full truck's load, as a share of it."""
        hubs = tuple(Hub(transfer_time=hub.transfer_time, transfers=hub.transfers) for hub in base.hubs)
        self._express = Loader(replace(base, hubs=hubs), no_trucks(base)).express_rates
        self._is_captive: Flags = np.isinf(self._express)

    @property
    def has_captives(self) -> bool:
        """Whether some freight that varies has no way by express alone."""
        return bool(self._deviations[self._is_captive].any())

    def usual(self) -> Hedge:
        return Hedge(*(float(np.interp(self.spread, _SPREADS, ends)) for ends in (_PADDINGS, _RECOURSES)))

    def problem(self, hedge: Hedge) -> tuple[NetworkProblem, Variation]:
        """The hubs grow with the volumes, so that padding alone leaves the problem a plan."""
        padded = np.minimum(self._means * (1 + hedge.padding * self.spread), self._largest)
        firmness = hedge.firmness * self._is_captive
        volumes = padded + firmness * (self._largest - padded)
        growth = float(volumes.sum() / (self._means.sum() or 1.0)) or 1.0
        hubs = tuple(hub._replace(storage_capacity=growth * hub.storage_capacity) for hub in self._base.hubs)
        rates = np.where(self._is_captive, self._captive_rate(), self._express)
        variation = Variation((1 - firmness) * self._deviations, hedge.recourse * rates)
        return replace(with_volumes(self._base, volumes), hubs=hubs), variation

    def _captive_rate(self) -> float:
        base = self._base
        driving = max((lane.truck_cost for lane in base.lanes), default=0.0)
        dearest = max(kind.cost_factor * driving + kind.fixed_cost for kind in base.truck_types)
        return _CAPTIVE_RECOURSE * dearest / base.truckload
