"""Split a bin's code into floor, area, aisle, bay and level.

A pattern has F for the floor, Z for the zone or area, A for the aisle, B for the bay, L for the level and X
for what is ignored. With dashes, as in `X-A-B-L`, each letter stands for one part of the code. Without, as in
`AABBL`, it stands for one character.
"""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from lanewise.project.limits import LONGEST_SPELLING
from lanewise.project.problems import InputError

_PART = re.compile(r"[^\W_]+")
_RUN = re.compile(r"\d+|[^\W\d_]+")
_PACKED = re.compile(r"([^\W\d_]*)(\d{4,})")
_AISLE_AND_BAY = re.compile(r"([^\W\d_]{1,2})\d+")
_FLOOR_NAME = re.compile(r"(floor|fl|etage)\d+|\d?(eg|og|ug)\d?|gf|rdc|mezz?\d?", re.IGNORECASE)
_MOST_FLOORS = 5
"""A first part with more values than this is not asked about, but taken for the aisle."""


class Address(NamedTuple):
    aisle: str = ""
    bay: str = ""
    level: str = ""
    floor: str = ""
    area: str = ""


_LETTERS = "ABLFZ"
"""These stand for the fields of an address, in their order."""


def checked_pattern(pattern: str) -> str:
    pattern = "-".join(_PART.findall(pattern.upper()))
    if set(pattern) - {*_LETTERS, "X", "-"} or not {"A", "B"} <= set(pattern):
        raise InputError(
            "A pattern needs A for the aisle and B for the bay, and may have F, Z, L and X: A-B-L."
        )
    if len(pattern) > LONGEST_SPELLING:
        raise InputError(f"A pattern has at most {LONGEST_SPELLING} characters.")
    if "-" in pattern and (mixed := [part for part in pattern.split("-") if len(set(part)) > 1]):
        raise InputError(
            f"Between dashes a pattern has one kind of letter, and {mixed[0]} has several. "
            f"Write {pattern.replace('-', '')} to count characters instead."
        )
    return pattern


def split_code(code: str, pattern: str) -> Address | None:
    """Return None if the code does not fit the pattern."""
    if "-" in pattern:
        roles, joiner = [part[0] for part in pattern.split("-")], "-"
        splits = [_PART.findall(code), _RUN.findall(code), _with_bay_apart(_PART.findall(code))]
    else:
        roles, joiner = list(pattern), ""
        splits = [list("".join(_PART.findall(code)))]
    for parts in splits:
        if len(parts) == len(roles):
            pairs = list(zip(parts, roles, strict=True))
            return Address(*(joiner.join(part for part, role in pairs if role == own) for own in _LETTERS))
    return None


def are_addresses(codes: Sequence[str]) -> bool:
    pattern = possible_patterns(codes)[0]
    return 2 * sum(split_code(code, pattern) is not None for code in codes) > len(codes)


def possible_patterns(codes: Sequence[str]) -> list[str]:
    """List the patterns that most codes could have. If there are several, only the user can tell."""
    splits = _usual_splits(codes)
    size = len(splits[0])
    if size <= 2 and (packed := _PACKED.fullmatch("".join(splits[0]))):
        letters, digits = len(packed[1]), len(packed[2])
        aisle_digits = 2 if digits >= 6 or not letters else 0
        return ["A" * (letters + aisle_digits) + "BB" + "L" * (digits - aisle_digits - 2)]
    values = [set(column) for column in zip(*splits, strict=True)]
    start = 0  # A leading part that all codes share is the site.
    while _can_be_prefix(values, start) and len(values[start]) == 1:
        start += 1
    patterns = ["X" * start + front + "AB" for front in _possible_fronts(splits, values, start)]
    return ["-".join(pattern.ljust(size, "L")) for pattern in patterns]


def _possible_fronts(splits: Sequence[list[str]], values: Sequence[set[str]], start: int) -> list[str]:
    """List what may stand between the site and the aisle: nothing, a floor, an area, or both."""
    if not _can_be_prefix(values, start):
        return [""]
    if _are_letters(values[start + 1]) and _are_numbered(values[start + 2]):
        fronts = ["F", "Z"] if len(values) - start > 3 else ["F", "Z", ""]
    elif len(values) - start > 4 and _are_letters(values[start + 2]) and _are_numbered(values[start + 3]):
        return ["FZ", "ZZ"]
    elif len(values[start]) <= _MOST_FLOORS and _could_be_bays(values[start + 2]):
        fronts = ["F", "Z", ""]
    else:
        return [""]
    if all(map(_FLOOR_NAME.fullmatch, values[start])):
        return ["F"]
    if "" in fronts:
        return fronts if len(values[start]) <= _MOST_FLOORS else [""]
    # Floors repeat their aisles. Where each aisle has one prefix, the prefixes are areas side by side.
    aisles = {(parts[start], parts[start + 1]) for parts in splits}
    return ["Z"] if len(aisles) == len(values[start + 1]) else fronts


def _can_be_prefix(values: Sequence[set[str]], place: int) -> bool:
    """Three parts are aisle, bay and level, unless the second is letters and the third a number."""
    left = len(values) - place
    return left > 3 or (left == 3 and _are_letters(values[place + 1]) and _could_be_bays(values[place + 2]))


def _are_letters(parts: set[str]) -> bool:
    return all(map(str.isalpha, parts))


def _are_numbered(parts: set[str]) -> bool:
    return all(part[-1].isdecimal() for part in parts)


def _could_be_bays(parts: set[str]) -> bool:
    """Bays are numbered with two digits or more, and levels mostly with one."""
    return _are_numbered(parts) and any(part[-2:].isdecimal() and len(part) > 1 for part in parts)


def _usual_splits(codes: Sequence[str]) -> list[list[str]]:
    """Split the codes, and keep those with the usual number of parts."""
    splits = [parts if len(parts := _PART.findall(code)) > 2 else _RUN.findall(code) for code in codes]
    splits = [parts for parts in splits if 2 * len("".join(parts)) <= LONGEST_SPELLING] or [[]]
    size = Counter(map(len, splits)).most_common(1)[0][0]
    usual = [parts for parts in splits if len(parts) == size]
    apart = [_with_bay_apart(parts) for parts in usual]
    # In EG-A01-1 and EG-B01-1 the letter is the aisle, while in A-R01-1 and B-R01-1 it only says "rack".
    if all(len(parts) > size for parts in apart) and len({parts[1] for parts in apart}) > 1:
        return apart
    return usual


def _with_bay_apart(parts: list[str]) -> list[str]:
    """Split a second part such as A01 into its letters and its number."""
    if len(parts) > 2 and (found := _AISLE_AND_BAY.fullmatch(parts[1])):
        return [parts[0], found[1], parts[1][found.end(1) :], *parts[2:]]
    return parts
