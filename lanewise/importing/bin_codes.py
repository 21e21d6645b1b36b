"""Split a bin's code into aisle, bay and level.

A pattern has A for the aisle, B for the bay, L for the level and X for what is ignored. With dashes, as in
`X-A-B-L`, each letter stands for one part of the code. Without, as in `AABBL`, it stands for one character.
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


class Address(NamedTuple):
    aisle: str
    bay: str
    level: str


def checked_pattern(pattern: str) -> str:
    pattern = "-".join(_PART.findall(pattern.upper()))
    if set(pattern) - set("ABLX-") or not {"A", "B"} <= set(pattern):
        raise InputError("A pattern needs A for the aisle and B for the bay, and may have L and X: A-B-L.")
    if len(pattern) > LONGEST_SPELLING:
        raise InputError(f"A pattern has at most {LONGEST_SPELLING} characters.")
    if "-" in pattern and (mixed := [part for part in pattern.split("-") if len(set(part)) > 1]):
        raise InputError(
            f"Between dashes a pattern has one kind of letter, and {mixed[0]} has several. "
            f"Write {pattern.replace('-', '')} to count characters instead."
        )
    return pattern


def split_code(code: str, pattern: str) -> Address | None:
    """Nothing if the code does not fit the pattern."""
    if "-" in pattern:
        roles, splits = [part[0] for part in pattern.split("-")], [_PART.findall(code), _RUN.findall(code)]
    else:
        roles, splits = list(pattern), [list("".join(_PART.findall(code)))]
    for parts in splits:
        if len(parts) == len(roles):
            joiner = "-" * ("-" in pattern)
            pairs = list(zip(parts, roles, strict=True))
            return Address(*(joiner.join(part for part, role in pairs if role == own) for own in "ABL"))
    return None


def guess_pattern(codes: Sequence[str]) -> str:
    """The pattern of most codes. A leading part that they all share is taken for the site."""
    splits = [parts if len(parts := _PART.findall(code)) > 2 else _RUN.findall(code) for code in codes]
    splits = [parts for parts in splits if 2 * len("".join(parts)) <= LONGEST_SPELLING] or [[]]
    size = Counter(map(len, splits)).most_common(1)[0][0]
    usual = [parts for parts in splits if len(parts) == size]
    if size <= 2 and (packed := _PACKED.fullmatch("".join(usual[0]))):
        letters, digits = len(packed[1]), len(packed[2])
        aisle_digits = 2 if digits >= 6 or not letters else 0
        return "A" * (letters + aisle_digits) + "BB" + "L" * (digits - aisle_digits - 2)
    shared = 0
    while size - shared > 3 and len({parts[shared] for parts in usual}) == 1:
        shared += 1
    return "-".join("X" * shared + "AB" + "L" * (size - shared - 2))
