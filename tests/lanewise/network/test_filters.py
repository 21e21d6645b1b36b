import pytest

from lanewise.network.schedule.departures import Departure, departures
from lanewise.network.schedule.filters import nights_of
from lanewise.project.clock import Clock
from tests.support.planned_nights import FAR, two_nights


@pytest.mark.parametrize(
    "clock", [Clock(), Clock(10), Clock(24, 60), Clock(100, 60), Clock(672, 15), Clock(33, 300)]
)
def test_every_interval_belongs_to_one_night(clock):
    nights = nights_of(clock)
    assert {sum(night.holds(time) for night in nights) for time in range(1, 2 * clock.intervals)} == {1}


def test_a_night_lasts_from_noon_to_noon_and_sunday_s_takes_in_monday_morning():
    monday, *_, sunday = nights_of(Clock(168, 60))
    assert (monday.name, monday.start, monday.length) == ("Mon night", 13, 24)
    assert sunday.name == "Sun night" and sunday.holds(12)


def test_departures_keep_trucks_and_express_apart():
    listed = departures(two_nights().results.network)
    assert listed[:2] == (
        Departure((FAR, "Kassel"), 43, 46, 1),
        Departure(("Kassel", "Ulm"), 19, 22, 20, 1, 33),
    )
