"""Tell from its cells what a column holds whose header means nothing to Lanewise."""

import re
from collections.abc import Iterable

from lanewise.files.tables.grid import Grid
from lanewise.files.tables.header_words import names_what_is_not_shipped
from lanewise.files.tables.totals import number_in
from lanewise.project.tables import dates

_WORDS = re.compile(r"[A-ZÀ-Þ]?[a-zß-ÿ]+|[A-ZÀ-Þ]+(?![a-zß-ÿ])|#")
_COUNTING = re.compile(r"qty|quant|menge|anzahl|bestand|aantal|cantidad|units|pieces|stock|inventory", re.I)
_STILL_OPEN = (
    "open remaining remain still left outstanding balance pending unshipped unfulfilled offen rest reste "
    "restant pendiente openstaand"
)
_HELD_BACK = (
    "cancelled canceled refunded returned backordered backorder blocked damaged quarantine quarantined hold "
    "unavailable storniert gesperrt sperrbestand bloqué bloqueado geblokkeerd"
)
_NOT_COUNTS = (
    "id no nr number nummer code # line pos position row seq sequence index price cost value tax discount "
    "preis wert prix precio prijs weight gewicht poids peso volume length width height size x y z zip "
    "postcode phone date time year month week priority rank level aisle bay lot batch ean upc gtin barcode "
    "customer status"
)
_DESTINATIONS = "to dest destination target put putaway nach ziel"
_COUNT = re.compile(r"(-?(?!0\d)\d[\d.,' ]{0,10}-?) ?[^\W\d]{0,8}\.?")
_MOST_SAMPLED = 200


def columns_of_counts(grid: Grid, headers: Iterable[str]) -> list[str]:
    """Find the columns whose cells could be a quantity, such as 5 and 3, or "5 pcs"."""
    return [header for header in headers if _holds_counts(grid, header)]


def may_name_a_count(header: str) -> bool:
    """Tell "Wanted now" and "Stock level" from "Unit price" and "Line no."."""
    last_word = _words(header.partition("(")[0])[-1:]
    return bool(_COUNTING.search(header)) or set(last_word).isdisjoint(_NOT_COUNTS.split())


def names_what_is_open(header: str) -> bool:
    return may_name_a_count(header) and (_has_word(header, _STILL_OPEN) or names_what_is_not_shipped(header))


def names_what_is_held_back(header: str) -> bool:
    return may_name_a_count(header) and _has_word(header, _HELD_BACK)


def columns_of_dates(grid: Grid, headers: Iterable[str]) -> list[str]:
    return [header for header in headers if _mostly(map(_is_date, grid.sample(header)[:_MOST_SAMPLED]))]


def columns_of_codes(grid: Grid, headers: Iterable[str], known: set[str]) -> list[str]:
    """Find the columns that mostly hold these codes. Small numbers could be anything, and prove nothing."""
    found = []
    for header in headers:
        codes = set(grid.sample(header))
        is_telling = any(len(code) > 3 or not code.isdecimal() for code in codes)
        if is_telling and _mostly(code in known for code in codes):
            found.append(header)
    return found


def is_destination(header: str) -> bool:
    return _has_word(header, _DESTINATIONS)


def _has_word(header: str, words: str) -> bool:
    return not set(_words(header)).isdisjoint(words.split())


def _words(header: str) -> list[str]:
    return [word.casefold() for word in _WORDS.findall(header)]


def _holds_counts(grid: Grid, header: str) -> bool:
    sample = grid.sample(header)[:_MOST_SAMPLED]
    found = [_COUNT.fullmatch(text) for text in sample]
    numbers = [number_in(each[1]) if each else None for each in found]
    if header.startswith("Column ") and len(numbers) > 2 and numbers[:3] in ([0, 1, 2], [1, 2, 3]):
        return False  # The rows are numbered in a column without a header.
    return _mostly(number is not None and number < 1e7 for number in numbers)


def _is_date(text: str) -> bool:
    if dates.is_zero_date(text):
        return True
    text = dates.without_time_zone(text)
    try:
        return dates.is_ambiguous_date(text) or bool(dates.parse_moment(text))
    except ValueError:
        return dates.month_only(text, short_year=True) is not None


def _mostly(findings: Iterable[bool]) -> bool:
    results = list(findings)
    return 2 * sum(results) > len(results)
