from datetime import datetime

import pytest

from lanewise.project.tables.cells import FLAG, INTERVAL, MOMENT, NUMBER, WHOLE

NOON = datetime(2027, 3, 31, 12, 5)
DAY = datetime(2027, 3, 31)


@pytest.mark.parametrize(
    ("kind", "value", "spellings"),
    [
        (NUMBER, 1250.5, ["1250,5", "1,250.50", "1.250,5", "1 250,5", "1\u00a0250.5", "1'250.5", "€ 1250.5"]),
        (NUMBER, 1234567, ["1,234,567", "1.234.567", "12,34,567", "1.234567e6"]),
        (NUMBER, -0.125, ["-0,125", "\u22120.125", "-.125"]),
        (NUMBER, 1.2, ["1.200"]),
        (WHOLE, 3, ["3.0", "3,00", "+3"]),
        (INTERVAL, 3, ["3", "3.0"]),
        (INTERVAL, "Wed", ["Wed", "wednesday", "WE"]),
        (INTERVAL, "Wed 18:30", ["wed 18:30", "Wednesday, 6:30 PM", "Wed.  18:30:00"]),
        (INTERVAL, "Tue 06:00 +1", ["Tue 6:00 +1"]),
        (INTERVAL, "06:00", ["6:00", "6:00 am"]),
        (INTERVAL, "2027-03-31", ["31.03.2027", "31 March 2027", "46477"]),
        (INTERVAL, "2027-03-31 00:00", ["2027-03-31T00:00", "3/31/27 12:00 AM"]),
        (FLAG, True, ["Yes", "TRUE", "x", "ja", "1"]),
        (FLAG, False, ["No", "f", "FALSCH", "0"]),
        (MOMENT, DAY, ["31/03/2027", "3/31/27", "31.3.2027", "2027/3/31", "20270331", "46477", "31-03-2027"]),
        (MOMENT, DAY, ["31 March 2027", "Mar 31, 2027", "31-Mar-27", "Wednesday, March 31st, 2027"]),
        (MOMENT, NOON, ["2027-03-31T12:05", "3/31/2027 12:05 PM", "31.03.2027 12:05:00"]),
    ],
)
def test_spellings(kind, value, spellings):
    assert [kind.parse(text) for text in spellings] == [value] * len(spellings)


@pytest.mark.parametrize(
    ("kind", "text", "cause"),
    [
        (NUMBER, "1,200", "could be 1200 or 1.2"),
        (NUMBER, "1,2,3", "not a number"),
        (NUMBER, "12 5", "not a number"),
        (NUMBER, "inf", "not a number"),
        (NUMBER, "1e400", "too large"),
        (WHOLE, "1,5", "not a whole number"),
        (INTERVAL, "Someday", "weekday"),
        (INTERVAL, "Mon 25:00", "time of day"),
        (INTERVAL, "18.30", "like Mon 18:30"),
        (INTERVAL, "03/04/2027", "day or the month first"),
        (MOMENT, "03/04/2027", "day or the month first"),
        (MOMENT, "27-03-31", "not a date"),
        (MOMENT, "31/02/2027", "not a date"),
        (MOMENT, "2027-03-31T12:00Z", "time zone"),
    ],
)
def test_refusals(kind, text, cause):
    with pytest.raises(ValueError, match=cause):
        kind.parse(text)
