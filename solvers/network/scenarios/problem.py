"""What is asked when volumes are uncertain, and what is answered."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

from solvers.control import PROOF_GAP
from solvers.network.model.problem import NetworkProblem, Plan, Shipment


class Scenario(NamedTuple):
    volumes: tuple[float, ...]
    """The volume of each shipment."""
    probability: float
    """The probability is above 0, and those of a problem add up to 1."""


@dataclass(frozen=True)
class UncertainProblem:
    """The trucks are chosen once; flows, express and storage follow each scenario.

    Storage limits hold in every scenario that can keep them with some choice of trucks. Any other may
    overflow by the least total that it must, in whichever hubs and intervals make the plan cheapest.
    """

    base: NetworkProblem
    """The base's volumes serve only to relate weight to volume."""
    scenarios: tuple[Scenario, ...]

    @staticmethod
    def certain(problem: NetworkProblem) -> "UncertainProblem":
        return UncertainProblem(problem, (Scenario(tuple(each.volume for each in problem.shipments), 1.0),))

    def mean(self) -> NetworkProblem:
        """The problem with the expected volumes."""
        weighted = ([each.probability * volume for volume in each.volumes] for each in self.scenarios)
        return with_volumes(self.base, map(math.fsum, zip(*weighted, strict=True)))


def with_volumes(problem: NetworkProblem, volumes: Iterable[float]) -> NetworkProblem:
    """The problem with other volumes. The weights change in proportion."""

    def resized(shipment: Shipment, volume: float) -> Shipment:
        weight = shipment.weight * (volume / shipment.volume) if shipment.volume else 0.0
        return shipment._replace(volume=volume, weight=weight)

    pairs = zip(problem.shipments, volumes, strict=True)
    return replace(problem, shipments=tuple(resized(shipment, float(volume)) for shipment, volume in pairs))


def divisible(problem: NetworkProblem) -> NetworkProblem:
    """The problem in which every shipment may be split."""
    return replace(problem, shipments=tuple(each._replace(split=True) for each in problem.shipments))


def with_unlimited_storage(problem: NetworkProblem) -> NetworkProblem:
    return replace(problem, hubs=tuple(hub._replace(storage_capacity=math.inf) for hub in problem.hubs))


class Outcome(NamedTuple):
    """How one scenario fares on a schedule."""

    cost: float
    """The cost of the trucks and of the freight that they and express can carry."""
    overflow: float
    left_behind: float


class Interval(NamedTuple):
    low: float
    high: float


class ScenarioRange(NamedTuple):
    """A worker's news that the optimum of one scenario alone lies between a bound and a plan's cost."""

    scenario: int
    bound: float
    cost: float


class Estimate(NamedTuple):
    """A mean over a random sample, and the half width of its 95 % confidence interval."""

    mean: float
    margin: float


@dataclass(frozen=True)
class Trial:
    """How a schedule does on fresh draws."""

    scenarios: int
    cost: Estimate
    """The cost of what was carried. It compares with no other cost if any freight was left behind."""
    overflow_chance: float
    largest_overflow: float
    """The most that the hubs lack in one draw, each taken at its fullest."""
    shortage_chance: float
    """The share of the draws in which freight with no express is left behind."""


@dataclass(frozen=True)
class Approximation:
    """Estimates on either side of the least expected cost over the whole distribution."""

    replications: int
    scenarios: int
    lower: Estimate
    upper: Estimate

    @property
    def gap(self) -> float:
        """The distance between the far ends of the two confidence intervals, as a share of the upper one."""
        least, most = max(0.0, self.lower.mean - self.lower.margin), self.upper.mean + self.upper.margin
        return max(0.0, 1 - least / most) if most else 0.0

    @property
    def estimated_gap(self) -> float:
        """The distance between the two means, as a share of the upper one."""
        return max(0.0, 1 - self.lower.mean / self.upper.mean) if self.upper.mean else 0.0


@dataclass(frozen=True)
class StochasticSolution:
    """One schedule, and how it carries each scenario."""

    average: Plan
    """The expected flows, stock and cost. Its bound is on the expected cost of any schedule."""
    plans: tuple[Plan, ...]
    """The plan of each scenario."""
    mean_schedule: Plan | None = None
    """The best plan found for the mean volumes alone."""
    mean_schedule_cost: float | None = None
    """The expected cost of its trucks; infinite if they fail in some scenario."""
    wait_and_see_cost: Interval | None = None
    """This holds the expected cost if each scenario had its own best trucks."""
    is_certain: bool = False
    """Whether the scenarios cannot bear on the trucks, as they are all alike or every trip is fixed."""
    planned: Plan | None = None
    """The plan for other volumes that these trucks were found with, if they were."""

    @property
    def schedule(self) -> Plan:
        """The trucks, with the flows from which the loading of a further scenario should start."""
        return self.planned or self.average

    @property
    def has_sound_mean_schedule(self) -> bool:
        """Whether there is a mean schedule, and not so poor that this one beats it on the mean volumes."""
        if self.mean_schedule is None:
            return False
        if self.mean_schedule.is_optimal:  # Whole shipments of the mean volume may pack worse than any real.
            return True
        return saving(self.mean_schedule.cost.total * (1 - PROOF_GAP), self._optimum.high) == 0

    @property
    def vss(self) -> Interval | None:
        """The value of the stochastic solution: how much less than the mean schedule the best one costs."""
        if self.is_certain:
            return Interval(0.0, 0.0)
        if (
            self.mean_schedule_cost is None
            or self.mean_schedule_cost == math.inf
            or not self.has_sound_mean_schedule
        ):
            return None
        least, most = self._optimum
        return Interval(saving(self.mean_schedule_cost, most), saving(self.mean_schedule_cost, least))

    @property
    def evpi(self) -> Interval | None:
        """The expected value of perfect information: what waiting to see each scenario would save."""
        if self.is_certain:
            return Interval(0.0, 0.0)
        if self.wait_and_see_cost is None:
            return None
        least, most = self._optimum
        return Interval(saving(least, self.wait_and_see_cost.high), saving(most, self.wait_and_see_cost.low))

    @property
    def _optimum(self) -> Interval:
        return known_range(self.average.cost.total, self.average.lower_bound or 0.0)


class Choice(NamedTuple):
    """A schedule, with what is known of it beyond the scenarios that it was made for."""

    problem: UncertainProblem
    """The sample that the schedule was made for."""
    solution: StochasticSolution
    trial: Trial | None = None
    approximation: Approximation | None = None


def saving(before: float, after: float) -> float:
    """The difference, never negative and without the rounding error in which 50 would read 49.99999."""
    return max(0.0, round(before - after, 6))


def known_range(cost: float, bound: float) -> Interval:
    """Where an optimum lies. A bound that falls short only by the solvers' tolerance closes the range."""
    return Interval(cost if bound >= cost * (1 - 1e-6) else bound, cost)
