"""What is asked when volumes are uncertain, and what is answered."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

from solvers.network.model.problem import NetworkProblem, Plan


class Scenario(NamedTuple):
    volumes: tuple[float, ...]
    """For each shipment."""
    probability: float
    """Above 0. Those of a problem add up to 1."""


@dataclass(frozen=True)
class UncertainProblem:
    """The trucks are chosen once; flows, express and storage follow each scenario.

    Storage limits hold in every scenario that can keep them with some choice of trucks. In the others, the
    hubs that must overflow are given the room that they lack.
    """

    base: NetworkProblem
    """Its volumes are not used."""
    scenarios: tuple[Scenario, ...]

    @staticmethod
    def certain(problem: NetworkProblem) -> "UncertainProblem":
        return UncertainProblem(problem, (Scenario(tuple(each.volume for each in problem.shipments), 1.0),))


def with_volumes(problem: NetworkProblem, volumes: Iterable[float]) -> NetworkProblem:
    pairs = zip(problem.shipments, volumes, strict=True)
    return replace(problem, shipments=tuple(each._replace(volume=float(volume)) for each, volume in pairs))


class Interval(NamedTuple):
    low: float
    high: float


class Estimate(NamedTuple):
    """A mean over a random sample, and the half width of its 95 % confidence interval."""

    mean: float
    margin: float


@dataclass(frozen=True)
class Trial:
    """How a schedule does on fresh draws."""

    scenarios: int
    cost: Estimate
    overflow_chance: float
    largest_overflow: float
    """In one draw: the sum of what each hub lacks at its fullest."""
    shortage_chance: float
    """That freight with no express is left behind. Its cost is then not counted."""


@dataclass(frozen=True)
class Approximation:
    """Estimates on either side of the least expected cost over the whole distribution."""

    replications: int
    scenarios: int
    lower: Estimate
    upper: Estimate

    @property
    def gap(self) -> float:
        """Between the far ends of the two confidence intervals, as a share of the upper one."""
        least, most = max(0.0, self.lower.mean - self.lower.margin), self.upper.mean + self.upper.margin
        return max(0.0, 1 - least / most) if most else 0.0


@dataclass(frozen=True)
class StochasticSolution:
    """One schedule, and how it carries each scenario."""

    average: Plan
    """The expected flows, stock and cost. Its bound is on the expected cost of any schedule."""
    plans: tuple[Plan, ...]
    """For each scenario."""
    mean_schedule: Plan | None = None
    """The best plan found for the mean volumes alone."""
    mean_schedule_cost: float | None = None
    """The expected cost of its trucks; infinite if they fail in some scenario."""
    foresight_cost: Interval | None = None
    """Holds the expected cost if each scenario had its own best trucks."""
    is_certain: bool = False
    """Whether the scenarios cannot bear on the trucks, as they are all alike or every trip is fixed."""

    @property
    def has_fair_rival(self) -> bool:
        """Not if the mean schedule is so poor that this one beats it even on the mean volumes."""
        return bool(
            self.mean_schedule and not saving(self.mean_schedule.cost.total * 0.9999, self._optimum.high)
        )

    @property
    def vss(self) -> Interval | None:
        """The value of the stochastic solution: how much less than the mean schedule the best one costs."""
        if self.is_certain:
            return Interval(0.0, 0.0)
        if self.mean_schedule_cost is None or self.mean_schedule_cost == math.inf or not self.has_fair_rival:
            return None
        least, most = self._optimum
        return Interval(saving(self.mean_schedule_cost, most), saving(self.mean_schedule_cost, least))

    @property
    def evpi(self) -> Interval | None:
        """The expected value of perfect information: how much less than the best schedule foresight costs."""
        if self.is_certain:
            return Interval(0.0, 0.0)
        if self.foresight_cost is None:
            return None
        least, most = self._optimum
        return Interval(saving(least, self.foresight_cost.high), saving(most, self.foresight_cost.low))

    @property
    def _optimum(self) -> Interval:
        return known_range(self.average.cost.total, self.average.lower_bound or 0.0)


class Choice(NamedTuple):
    problem: UncertainProblem
    """The sample that the schedule was made for."""
    hedge: StochasticSolution
    trial: Trial | None = None
    approximation: Approximation | None = None


def saving(before: float, after: float) -> float:
    """Never negative, and without the rounding error in which 50 would read 49.99999999999."""
    return max(0.0, round(before - after, 6))


def known_range(cost: float, bound: float) -> Interval:
    """Where an optimum lies. A bound that falls short only by the solvers' tolerance closes the range."""
    return Interval(cost if bound >= cost * (1 - 1e-6) else bound, cost)
