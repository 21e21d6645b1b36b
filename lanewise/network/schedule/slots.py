"""The place of one truck on a trip, linked to what that truck drives before and after."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from lanewise.network.schedule.loading import Load
from lanewise.project.results.schedule import DriversHours, Trip


@dataclass(eq=False)
class Slot:
    trip: Trip
    before: "Slot | None" = None
    after: "Slot | None" = None
    stop: int = 0
    """The truck stands for so many intervals until the slot after."""
    loads: Sequence[Load] = ()

    def onward(self) -> Iterator["Slot"]:
        """Yield this slot and those that follow, until the truck is back on this one."""
        slot: Slot | None = self
        while slot:
            yield slot
            slot = None if slot.after is self else slot.after


def link(earlier: Slot, later: Slot, intervals: int) -> None:
    earlier.after, later.before = later, earlier
    earlier.stop = (later.trip.depart - earlier.trip.arrive) % intervals


def is_overtime(trip: Trip, before: Slot | None, hours: DriversHours | None, intervals: int) -> bool:
    """Whether a truck that takes this trip after that slot drives for too long without a rest."""
    driven = trip.arrive - trip.depart
    while hours and before and (trip.depart - before.trip.arrive) % intervals < hours.rest_time:
        trip, before = before.trip, before.before
        if (driven := driven + trip.arrive - trip.depart) > hours.driving_time:
            return True
    return False
