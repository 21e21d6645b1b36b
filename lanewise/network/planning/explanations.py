"""Why there is no plan, by name, and what would mend it."""

from collections.abc import Sequence
from typing import assert_never

from lanewise.network.intervals import period_name, when
from lanewise.network.timing import timing_of, windows_of
from lanewise.project.checks import in_file
from lanewise.project.problems import InputError, Problem
from lanewise.project.project import Project
from lanewise.project.wording import amount, count
from solvers.network.model import causes
from solvers.network.model.causes import Cause, ImpossibleError
from solvers.network.model.problem import NetworkProblem


class NoPlanError(InputError):
    """The tables are sound, but no plan satisfies them."""

    def __init__(self, project: Project, reasons: Sequence[Problem], leave_out: Sequence[str]) -> None:
        super().__init__(in_file(project, reason) for reason in reasons)
        self.reasons = tuple(reasons)
        """Like `problems`, with the rows counted in the table and not in the file."""
        self.leave_out = tuple(leave_out)
        """The rest can be planned without these shipments. Empty if leaving some out would not help."""


def shipments_to_leave_out(error: ImpossibleError) -> tuple[int, ...]:
    """None where a trip that the planner demands is at fault, as only the planner may drop that."""
    about_trips = any(
        isinstance(cause, causes.ImpossibleTrip | causes.FleetTooSmall) for cause in error.causes
    )
    return () if about_trips else error.leave_out


def explain(
    project: Project, problem: NetworkProblem, error: ImpossibleError, trips_table: str
) -> NoPlanError:
    """`trips_table` is where the problem's rules came from; blank if it was solved without trucks."""
    explainer = _Explainer(project, problem, trips_table)
    reasons = [explainer.reason(cause) for cause in error.causes]
    leave_out = [project.shipments[number].shipment for number in shipments_to_leave_out(error)]
    if not reasons:
        names = ", ".join(f'"{project.shipments[number].shipment}"' for number in error.leave_out)
        reasons.append(Problem(f"no plan has room for all of {names}; add storage or trucks", "shipments"))
    if not error.complete:
        reasons.append(Problem("Time ran out before every cause was found.", severity="warning"))
    return NoPlanError(project, reasons, leave_out)


class _Explainer:
    def __init__(self, project: Project, problem: NetworkProblem, trips_table: str) -> None:
        self._project, self._intervals, self._trips_table = project, problem.intervals, trips_table

    def reason(self, cause: Cause) -> Problem:
        match cause:
            case causes.Unreachable() | causes.TooLate() | causes.NoTruck() | causes.TooFewTrucks():
                name = self._project.shipments[cause.shipment].shipment
                column = "due" if isinstance(cause, causes.TooLate) else "shipment"
                return Problem(f'"{name}" {self._why_stuck(cause)}', "shipments", cause.shipment + 1, column)
            case causes.TooLittleStorage():
                return self._storage(cause)
            case causes.StrandedTrip():
                is_today = self._trips_table == "current_trips"
                mend = "list its return too, even if empty" if is_today else "allow a return trip or drop it"
                fault = f"leaves {count(cause.trucks, 'truck')} with no way back; {mend}"
                return self._trip(cause.lane, cause.depart, fault)
            case causes.TripPastEnd():
                fault = f"arrives after the {period_name(self._intervals)} ends; move it or set wrap_around"
                return self._trip(cause.lane, cause.depart, fault)
            case causes.TripInClosure():
                return self._trip(cause.lane, cause.depart, "runs in a closure; move it or drop it")
            case causes.FleetTooSmall():
                fault = "these trips take more trucks than are available; drop some, or allow more trucks"
                return Problem(fault, self._trips_table)
            case _:
                assert_never(cause)

    def _why_stuck(
        self, cause: causes.Unreachable | causes.TooLate | causes.NoTruck | causes.TooFewTrucks
    ) -> str:
        shipment = self._project.shipments[cause.shipment]
        ends = f'"{shipment.destination}" from "{shipment.origin}"'
        match cause:
            case causes.Unreachable(needs_transfer=True):
                return f"can reach {ends} only through a hub without transfers; allow them, or add a lane"
            case causes.Unreachable():
                return f"cannot reach {ends}, as no lanes lead there; add a lane"
            case causes.TooLate():
                deadline = windows_of(self._project)[cause.shipment].end
                due, earliest = (when(time, self._intervals) for time in (deadline, cause.earliest_arrival))
                delay = count(cause.earliest_arrival - deadline, "interval")
                return (
                    f"is due {due} but reaches {ends} {earliest} at the earliest; "
                    f"allow it {delay} more, or add a faster lane"
                )
            case causes.NoTruck():
                return f"needs a truck {self._lane(cause.lane)}, {self._why_no_truck(cause)}"
            case causes.TooFewTrucks():
                return (
                    f"has {amount(cause.volume)} left behind for lack of trucks; allow more, or offer express"
                )

    def _why_no_truck(self, cause: causes.NoTruck) -> str:
        if not self._trips_table:
            return "as no express there is fast enough; offer one, or choose a method with trucks"
        if cause.is_closed:
            return "which would run in a closure; allow it more time, or offer express"
        if cause.no_way_back:
            return "which could not get back; add a lane back, set wrap_around, or offer express"
        if self._trips_table == "current_trips":
            return "and none runs in time; add the trip, or offer express"
        return "which a rule forbids; lift the rule, or offer express"

    def _storage(self, cause: causes.TooLittleStorage) -> Problem:
        hub = self._project.hubs[cause.hub]
        capacity = hub.storage_capacity or 0.0
        text = (
            f'"{hub.hub}" would have to store {amount(capacity + cause.amount)} '
            f"{when(cause.interval, self._intervals)} and has room for {amount(capacity)}; "
            f"raise its storage capacity by {amount(cause.amount)}"
        )
        return Problem(text, "hubs", cause.hub + 1, "storage_capacity")

    def _trip(self, lane: int, depart: int, fault: str) -> Problem:
        trip = self._project.lanes[lane].origin, self._project.lanes[lane].destination, depart
        listed = map(timing_of(self._project).trip_of, getattr(self._project, self._trips_table))
        row = list(listed).index(trip) + 1
        text = f"the trip {self._lane(lane)} {when(depart, self._intervals)} {fault}"
        return Problem(text, self._trips_table, row, "depart")

    def _lane(self, number: int) -> str:
        lane = self._project.lanes[number]
        return f'from "{lane.origin}" to "{lane.destination}"'
