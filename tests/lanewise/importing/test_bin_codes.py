from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lanewise.importing.bin_codes import checked_pattern, possible_patterns, split_code
from lanewise.project.problems import InputError

CODES = st.lists(
    st.sampled_from(["A", "WH", "01", "7", "1234", "-", "/", "_", " ", "é", "²", "٣", "1-" * 60])
)
CODES = CODES.map("".join)


@given(st.lists(CODES | st.text()))
def test_any_codes_give_a_pattern_that_can_be_used(codes):
    patterns = possible_patterns(codes)
    assert list(map(checked_pattern, patterns)) == patterns != []


@given(st.text("ABLXab- /") | st.text(), CODES)
def test_a_code_that_fits_has_an_aisle_and_a_bay(text, code):
    with suppress(InputError):
        pattern = checked_pattern(text)
        for each in (code, pattern):  # A pattern is itself a code that fits.
            address = split_code(each, pattern)
            assert (address.aisle and address.bay) if address else each is code


@pytest.mark.parametrize(("text", "message"), [("AB-L", "Write ABL"), ("AB" * 51, "at most 100 characters")])
def test_a_pattern_that_would_be_misread(text, message):
    with pytest.raises(InputError, match=message):
        checked_pattern(text)
