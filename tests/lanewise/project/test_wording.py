from lanewise.project import wording


def test_a_claimed_gap_is_never_smaller_than_the_true_one():
    assert wording.proof(101.01, 100, "shortest") == "At most 1.1 % above the shortest"
    assert wording.proof(100, 100, "cheapest") == "Proven cheapest"
    assert wording.proof(100, None, "shortest") == "Not proven shortest"


def test_amounts_and_durations():
    assert [wording.amount(value) for value in (1200, 1204.5, 0)] == ["1,200", "1,204.5", "0"]
    assert [wording.duration(seconds) for seconds in (45, 540, 3599, 7500)] == [
        "45 s",
        "9 min",
        "1 h 00 min",
        "2 h 05 min",
    ]


def test_savings():
    phrases = [wording.saving(value, 200, "as listed") for value in (150, 200, 210)]
    assert phrases == ["25 % less than as listed", "The same as listed", "5 % more than as listed"]


def test_natural_order():
    assert sorted(["A-10", "a-2", "10", "9", "A-02x", "A-0"], key=wording.natural_key) == [
        "9",
        "10",
        "A-0",
        "a-2",
        "A-02x",
        "A-10",
    ]
