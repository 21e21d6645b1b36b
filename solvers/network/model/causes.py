"""Why a network has no plan. Hubs, lanes and shipments are given by number, for the caller to name."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple


@dataclass(frozen=True)
class Unreachable:
    """No chain of lanes leads from the shipment's origin to its destination."""

    shipment: int
    needs_transfer: bool = False
    """Whether a chain would lead there, but for hubs that allow no transfers."""


@dataclass(frozen=True)
class TooLate:
    """Even the fastest chain of lanes arrives after the shipment is due."""

    shipment: int
    earliest_arrival: int


@dataclass(frozen=True)
class NoTruck:
    """The lanes would bring the shipment in time, but only with a truck that cannot run.

    `lane` has no express that is fast enough. Its trucks have no way back, meet a closure, or else are
    forbidden.
    """

    shipment: int
    lane: int
    no_way_back: bool
    is_closed: bool = False


@dataclass(frozen=True)
class TooFewTrucks:
    """The trucks that are available and allowed leave `volume` of the shipment behind."""

    shipment: int
    volume: float


@dataclass(frozen=True)
class TooLittleStorage:
    """The hub would have to hold `amount` more than it can at the end of the interval.

    Raising every hub that is named by its largest amount mends the shortage; there may be other ways.
    """

    hub: int
    interval: int
    amount: float


@dataclass(frozen=True)
class StrandedTrip:
    """`trucks` of those that a rule demands on this trip have no allowed way home."""

    lane: int
    depart: int
    trucks: int


@dataclass(frozen=True)
class TripPastEnd:
    """A rule demands a trip that would arrive after the end of a period that does not wrap around."""

    lane: int
    depart: int


@dataclass(frozen=True)
class TripInClosure:
    """A rule demands a trip that a closure forbids."""

    lane: int
    depart: int


@dataclass(frozen=True)
class FleetTooSmall:
    """The trips that the rules demand take more trucks than are available, whatever the freight."""


ImpossibleTrip = StrandedTrip | TripPastEnd | TripInClosure
Cause = Unreachable | TooLate | NoTruck | TooFewTrucks | TooLittleStorage | ImpossibleTrip | FleetTooSmall


class Shortfall(NamedTuple):
    """What a search could not mend in its last attempt at a plan. It proves nothing."""

    left_behind: tuple[int, ...]
    overflowing: tuple[int, ...]
    """The hubs that hold more than they can."""
    lacks_trucks: bool


class NoPlanError(Exception):
    """The solver has no plan to return."""


class ImpossibleError(NoPlanError):
    """It is proven that no plan exists.

    `problem.leaving_out(error.leave_out)` has a plan, once the rules behind any `ImpossibleTrip` and
    `FleetTooSmall` are mended. If `complete` is false, time ran out and more causes may remain.
    """

    def __init__(self, causes: Iterable[Cause], leave_out: Iterable[int], complete: bool = True) -> None:
        self.causes = tuple(causes)
        self.leave_out = tuple(sorted(leave_out))
        self.complete = complete
        super().__init__(self.causes, self.leave_out, complete)


class NoPlanInTimeError(NoPlanError):
    """The solver was stopped before it had a plan or a proof that there is none."""

    def __init__(self, failure: str | None = None, shortfall: Shortfall | None = None) -> None:
        super().__init__(failure, shortfall)
        self.shortfall = shortfall
        self.failure = failure
        """This is set if what stopped it was the failure of its process."""
