"""The rules for one truck's week from home to home, and what follows from a set of such rotations."""

from collections import Counter
from collections.abc import Iterable, Sequence

from solvers.network.model.problem import Leg, NetworkProblem, Rotation, Trip


def fault_of(problem: NetworkProblem, rotation: Rotation) -> str:
    """The rule that this rotation breaks, if any."""
    lanes = [problem.lanes[leg.lane] for leg in rotation.legs]
    if any(lanes[number - 1].destination != lane.origin for number, lane in enumerate(lanes)):
        return "A truck leaves a hub that it has not come to"
    stops = stops_after(problem, rotation.legs)
    if min(stops) < 0:
        return "A truck leaves before it has arrived"
    if (hours := problem.drivers_hours) is None:
        return ""
    if max(stops) < hours.rest_time:
        return "A truck never rests"
    driven, trips = 0, 0
    for lane, stop in zip(2 * lanes, 2 * stops, strict=True):  # A shift may run on into the next period.
        driven, trips = driven + lane.truck_time, trips + 1
        if trips > 1 and driven > hours.driving_time:
            return "A shift is too long"
        if stop >= hours.rest_time:
            driven, trips = 0, 0
    return ""


def stops_after(problem: NetworkProblem, legs: Sequence[Leg]) -> list[int]:
    """For how many intervals a truck stands after each leg. After the last comes the next period's first."""
    next_departures = [*(leg.depart for leg in legs[1:]), legs[0].depart + problem.intervals]
    return [
        later - leg.depart - problem.lanes[leg.lane].truck_time
        for leg, later in zip(legs, next_departures, strict=True)
    ]


def trips_of(problem: NetworkProblem, rotations: Iterable[Rotation]) -> list[Trip]:
    """The trips that these rotations drive together."""
    trucks = Counter(
        (leg.lane, problem.interval_of(leg.depart), rotation.truck_type)
        for rotation in rotations
        for leg in rotation.legs
    )
    return [Trip(lane, depart, count, truck_type) for (lane, depart, truck_type), count in trucks.items()]


def fleet_of(
    problem: NetworkProblem, rotations: Iterable[Rotation]
) -> tuple[tuple[int, ...], int, tuple[int, ...]]:
    """The trucks parked at each hub as the period starts, those under way then, and those of each type."""
    parked, on_the_road, owned = [0] * len(problem.hubs), 0, [0] * len(problem.truck_types)
    for truck_type, legs in rotations:
        owned[truck_type] += 1
        last = max((leg for leg in legs if leg.depart <= problem.intervals), key=lambda leg: leg.depart)
        lane = problem.lanes[last.lane]
        if last.depart + lane.truck_time > problem.intervals:
            on_the_road += 1
        else:
            parked[lane.destination] += 1
    return tuple(parked), on_the_road, tuple(owned)
