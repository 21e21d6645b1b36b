"""Where the picker is at each moment of a tour."""

from bisect import bisect_right

from lanewise.project.results.routing import Tour
from lanewise.project.tables.warehouse_settings import WarehouseSettings


class Timeline:
    """A timeline counts its times in seconds since the picker left the depot."""

    def __init__(self, tour: Tour, settings: WarehouseSettings) -> None:
        self._tour, self._settings = tour, settings
        self.duration = tour.duration(settings)
        self.arrivals = [
            stop.reached_at / settings.walking_speed + earlier * settings.pick_seconds
            for earlier, stop in enumerate(tour.stops)
        ]

    def stops_reached(self, time: float) -> int:
        return bisect_right(self.arrivals, time)

    def distance_walked(self, time: float) -> float:
        reached = self.stops_reached(time)
        if not reached:
            return time * self._settings.walking_speed
        walking = max(0.0, time - self.arrivals[reached - 1] - self._settings.pick_seconds)
        walked = self._tour.stops[reached - 1].reached_at + walking * self._settings.walking_speed
        return min(walked, self._tour.length)
