"""Why there is no plan, by name, and what would mend it."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import assert_never

from lanewise.network.listed_trips import first_rows
from lanewise.network.timing import TripKey, timing_of
from lanewise.project.checks import in_file
from lanewise.project.problems import InputError, Problem
from lanewise.project.project import Project
from lanewise.project.tables.moments import has_time_of_day
from lanewise.project.wording import amount, count
from solvers.network.model import causes
from solvers.network.model.causes import Cause, ImpossibleError, NoPlanInTimeError
from solvers.network.model.problem import NetworkProblem

_MOST_NAMED = 10
_MORE_TRUCKS = "raise available or add a hired type under truck_types"


class NoPlanError(InputError):
    """The tables are sound, but no plan satisfies them."""

    def __init__(self, project: Project, reasons: Sequence[Problem], leave_out: Sequence[str]) -> None:
        super().__init__(in_file(project, reason) for reason in reasons)
        self.reasons = tuple(reasons)
        """These are the `problems`, with the rows counted in the table and not in the file."""
        self.leave_out = tuple(leave_out)
        """The rest can be planned without these shipments. Empty if leaving some out would not help."""


def shipments_to_leave_out(error: ImpossibleError) -> tuple[int, ...]:
    """There are none where a trip that the planner demands is at fault, as only the planner may drop that."""
    about_trips = any(
        isinstance(cause, causes.ImpossibleTrip | causes.FleetTooSmall) for cause in error.causes
    )
    return () if about_trips else error.leave_out


def explain(
    project: Project, problem: NetworkProblem, error: ImpossibleError, trips_table: str
) -> NoPlanError:
    """`trips_table` is where the problem's rules came from; blank if it was solved without trucks."""
    explainer = _Explainer(project, problem, trips_table)
    reasons = [explainer.reason(cause) for cause in _without_lesser_overflows(error.causes)]
    leave_out = [project.shipments[number].shipment for number in shipments_to_leave_out(error)]
    if not reasons:
        names = _listed([project.shipments[number].shipment for number in error.leave_out])
        reasons.append(Problem(f"no plan has room for all of {names}; add storage or trucks", "shipments"))
    if not error.complete:
        reasons.append(
            Problem("There may be more causes, which show once these are mended.", severity="warning")
        )
    return NoPlanError(project, reasons, leave_out)


def explain_lack_of_time(project: Project, error: NoPlanInTimeError, was_stopped: bool) -> InputError:
    """Say that the search ended without a plan, and what stood in the way of its last attempt."""
    if was_stopped and not error.failure and error.shortfall is None:
        return InputError("Planning was stopped before it had found a plan. Nothing has changed.")
    if error.failure or error.shortfall is None:
        mend = f"{error.failure} Try again." if error.failure else "Allow it more time."
        return InputError(f"The solver stopped before it had found a plan. {mend}")
    left_behind, overflowing, lacks_trucks = error.shortfall
    reasons = [Problem("The search found no plan, though it has not proven that there is none.")]
    if left_behind:
        names = _listed([project.shipments[number].shipment for number in left_behind])
        reasons.append(Problem(f"it found no room for {names}; allow more trips or express", "shipments"))
    if overflowing:
        names = _listed([project.hubs[number].hub for number in overflowing])
        reasons.append(Problem(f"it could not keep within the storage_capacity of {names}; raise it", "hubs"))
    if lacks_trucks:
        home = ", or turn off come_home" if project.network_settings.come_home else ""
        reasons.append(Problem(f"it ran out of trucks; {_MORE_TRUCKS}{home}", "truck_types"))
    return InputError(reasons)


def _without_lesser_overflows(found: Sequence[Cause]) -> list[Cause]:
    """A hub that overflows hour after hour is named once, at its fullest."""
    worst: dict[int, causes.TooLittleStorage] = {}
    others = []
    for cause in found:
        if not isinstance(cause, causes.TooLittleStorage):
            others.append(cause)
        elif cause.hub not in worst or cause.amount > worst[cause.hub].amount:
            worst[cause.hub] = cause
    return [*others, *worst.values()]


def _listed(names: Sequence[str]) -> str:
    text = ", ".join(f'"{name}"' for name in names[:_MOST_NAMED])
    return f"{text} and {len(names) - _MOST_NAMED:,} more" if len(names) > _MOST_NAMED else text


class _Explainer:
    def __init__(self, project: Project, problem: NetworkProblem, trips_table: str) -> None:
        self._project, self._problem, self._trips_table = project, problem, trips_table
        self._clock, self._timing = project.clock, timing_of(project)

    def reason(self, cause: Cause) -> Problem:
        match cause:
            case causes.Unreachable() | causes.TooLate() | causes.NoTruck() | causes.TooFewTrucks():
                name = self._project.shipments[cause.shipment].shipment
                column = "due" if isinstance(cause, causes.TooLate) else "shipment"
                return Problem(f'"{name}" {self._why_stuck(cause)}', "shipments", cause.shipment + 1, column)
            case causes.TooLittleStorage():
                return self._storage(cause)
            case causes.StrandedTrip():
                return self._trip(cause.lane, cause.depart, self._why_stranded(cause))
            case causes.TripPastEnd():
                fault = f"arrives after the {self._clock.period_name} ends; move it or set wrap_around"
                return self._trip(cause.lane, cause.depart, fault)
            case causes.TripInClosure():
                fault = f"runs {self._in_closure(cause.lane, [cause.depart])}; move it or drop it"
                return self._trip(cause.lane, cause.depart, fault)
            case causes.FleetTooSmall():
                fault = f"these trips take more trucks than are available ({self._fleet_limits})"
                return Problem(f"{fault}; drop some, or {_MORE_TRUCKS}", self._trips_table)
            case _:
                assert_never(cause)

    def _why_stranded(self, cause: causes.StrandedTrip) -> str:
        trucks = count(cause.trucks, "truck")
        if self._problem.come_home:
            return f"takes {trucks} that {self._cannot_come_home}; drop it, {self._ease_home}"
        is_today = self._trips_table == "current_trips"
        mend = "list its return too, even if empty" if is_today else "allow a return trip or drop it"
        return f"leaves {trucks} with no way back; {mend}"

    def _why_stuck(
        self, cause: causes.Unreachable | causes.TooLate | causes.NoTruck | causes.TooFewTrucks
    ) -> str:
        shipment = self._project.shipments[cause.shipment]
        ends = f'"{shipment.destination}" from "{shipment.origin}"'
        match cause:
            case causes.Unreachable(needs_transfer=True):
                hubs = _listed([hub.hub for hub in self._project.hubs if not hub.transfers])
                fault = f"can reach {ends} only through a hub without transfers ({hubs})"
                return f"{fault}; allow them, or add a lane"
            case causes.Unreachable():
                return f"cannot reach {ends}, as no lanes lead there; add a lane"
            case causes.TooLate():
                return self._why_late(cause, ends)
            case causes.NoTruck():
                return f"needs a truck {self._lane(cause.lane)}, {self._why_no_truck(cause)}"
            case causes.TooFewTrucks():
                fault = f"has {amount(cause.volume)} left behind for lack of trucks"
                if self._fleet_limits:
                    return f"{fault} (available: {self._fleet_limits}); offer express, or {_MORE_TRUCKS}"
                if self._problem.come_home:
                    mend = f"offer express, add a hired type, {self._ease_home}"
                    return f"{fault}, as more {self._cannot_come_home}; {mend}"
                return f"{fault}; allow more, or offer express"

    def _why_late(self, cause: causes.TooLate, ends: str) -> str:
        clock, due = self._clock, self._problem.shipments[cause.shipment].due
        earliest = clock.when(cause.earliest_arrival)
        fault = f"is due {clock.when(due)} but reaches {ends} {earliest} at the earliest"
        conditions = list(self._hub_conditions)
        if self._is_rounded(cause.shipment):
            conditions.append(f"with its times rounded to {clock.duration(1)}")
        mend = f"allow it {clock.duration(cause.earliest_arrival - due)} more, or add a faster lane"
        return f"{', '.join([fault, *conditions])}; {mend}"

    @cached_property
    def _hub_conditions(self) -> list[str]:
        conditions = []
        if any(hub.transfer_time for hub in self._problem.hubs):
            conditions.append("counting transfer_hours on the way")
        if not all(hub.transfers for hub in self._problem.hubs):
            conditions.append("avoiding hubs without transfers")
        return conditions

    def _is_rounded(self, number: int) -> bool:
        shipment = self._project.shipments[number]
        timed = filter(has_time_of_day, (shipment.release, shipment.due))
        return any(self._timing.minute_of(moment) % self._clock.minutes for moment in timed)

    @cached_property
    def _fleet_limits(self) -> str:
        """List the limits of the fleet, such as '2 of "Semi"'. It is blank if no fleet is limited."""
        owned = (kind for kind in self._project.truck_types if not kind.one_way)
        return ", ".join(
            f'{kind.available:,} of "{kind.type}"' for kind in owned if kind.available is not None
        )

    @cached_property
    def _cannot_come_home(self) -> str:
        rests = (
            ", with the rests that driving_hours and rest_hours demand" if self._problem.drivers_hours else ""
        )
        return f"could not come home within the {self._clock.period_name}{rests}"

    @cached_property
    def _ease_home(self) -> str:
        hours = "ease those hours, " if self._problem.drivers_hours else ""
        return f"add a faster way back, {hours}or turn off come_home"

    def _in_closure(self, lane: int, departures: Iterable[int]) -> str:
        """Name the closure that the first of these departures meets."""
        problem = self._problem
        against = (problem.closure_against(problem.lanes[lane], depart) for depart in departures)
        if (closure := next(filter(None, against), None)) is None:
            return "in a closure"
        what = (
            "the driving ban"
            if closure.hub is None
            else f'the closure of "{self._project.hubs[closure.hub].hub}"'
        )
        return f"in {what} from {self._clock.name(closure.start)} to {self._clock.name(closure.end)}"

    def _why_no_truck(self, cause: causes.NoTruck) -> str:
        if not self._trips_table:
            return "as no express there is fast enough; offer one, or choose a method with trucks"
        if cause.is_closed:
            shipment = self._problem.shipments[cause.shipment]
            closure = self._in_closure(cause.lane, range(shipment.release, shipment.due))
            return f"which would run {closure}; allow it more time, or offer express"
        if cause.no_way_back and self._problem.come_home:
            return f"which {self._cannot_come_home}; offer express, add a hired type, {self._ease_home}"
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
            f"{self._clock.when(cause.interval)} and has room for {amount(capacity)}; "
            f"raise its storage capacity by {amount(cause.amount)}"
        )
        return Problem(text, "hubs", cause.hub + 1, "storage_capacity")

    def _trip(self, lane: int, depart: int, fault: str) -> Problem:
        trip = self._project.lanes[lane].origin, self._project.lanes[lane].destination, depart
        text = f"the trip {self._lane(lane)} {self._clock.when(depart)} {fault}"
        return Problem(text, self._trips_table, self._trip_rows[trip], "depart")

    @cached_property
    def _trip_rows(self) -> dict[TripKey, int]:
        return first_rows(self._project, getattr(self._project, self._trips_table))

    def _lane(self, number: int) -> str:
        lane = self._project.lanes[number]
        return f'from "{lane.origin}" to "{lane.destination}"'
