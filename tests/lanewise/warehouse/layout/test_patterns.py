from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lanewise.project.problems import InputError
from lanewise.project.tables.warehouse import LOCATIONS
from lanewise.warehouse.layout.patterns import Pattern

FIRSTS = st.sampled_from(["", ":01", ":Z", ":zz", ":L/R", ": L / R", ":/", ":a/a", ":999999999", ":²", ":!r"])
FIELDS = st.builds("{{{}{}}}".format, st.sampled_from(["aisle", "side", "level", "bay", "0", ""]), FIRSTS)
BETWEEN = st.lists(FIELDS | st.sampled_from(["-", " ", "e\u0301", "{", "}", "%s"]), max_size=3).map("".join)


@given(BETWEEN, FIRSTS, BETWEEN, st.integers(0, 10**6))
def test_a_pattern_is_refused_or_gives_codes_that_a_file_keeps(before, first, after, bay):
    with suppress(InputError):
        pattern = Pattern.parse(f"{before}{{bay{first}}}{after}")
        codes = pattern.codes(bay, [(1, bay, 30), (1, bay + 1, 30)])
        assert codes[0] != codes[1]
        assert all(code and LOCATIONS.columns[0].parse(code) == code for code in codes)


@pytest.mark.parametrize(
    ("text", "message"), [("{bay:A/}", "has a blank or a repeat"), ("{bay}" + "-" * 96, "at most 100")]
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=message):
        Pattern.parse(text)
