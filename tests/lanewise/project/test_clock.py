import pytest

from lanewise.project.clock import Clock

HOURLY = Clock(168, 60)


@pytest.mark.parametrize(
    ("clock", "names"),
    [
        (Clock(), {1: "Mon", 7: "Sun", 9: "Tue +1", 0: "Sun -1"}),
        (Clock(5), {3: "3", 6: "1 +1"}),
        (Clock(168), {19: "19"}),
        (HOURLY, {1: "Mon 00:00", 43: "Tue 18:00", 175: "Mon 06:00 +1"}),
        (Clock(672, 15), {75: "Mon 18:30"}),
        (Clock(24, 60), {19: "18:00", 31: "06:00 +1"}),
        (Clock(14, 1440), {3: "Wed", 10: "Wed (week 2)"}),
    ],
)
def test_intervals_are_named_by_day_and_time_where_their_length_is_known(clock, names):
    assert {time: clock.name(time) for time in names} == names


@pytest.mark.parametrize(
    ("clock", "words"),
    [
        (Clock(), ("week", "on Wed", "Wednesday", "3 days")),
        (Clock(5), ("period", "in interval 3", "Interval 3", "3 intervals")),
        (Clock(336, 30), ("week", "on Mon 01:00", "Monday 01:00", "1 h 30 min")),
        (Clock(96, 15), ("day", "at 00:30", "00:30", "45 min")),
    ],
)
def test_the_words_for_sentences_and_headings(clock, words):
    assert (clock.period_name, clock.when(3), clock.title(3), clock.duration(3)) == words
