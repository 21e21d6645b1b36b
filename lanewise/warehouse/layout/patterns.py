"""Patterns for location codes, such as {aisle:A}-{bay:01}-{level:1}.

Each field shows its first value, and with that its style: letters, or a number padded to that width.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from string import ascii_uppercase

from lanewise.project.limits import LONGEST_SPELLING
from lanewise.project.problems import InputError
from lanewise.project.tables.cells import TEXT

FIRST_VALUES = {"aisle": "A", "side": "L/R", "bay": "01", "level": "1"}

_FIELD = re.compile(r"\{([^{}:]*)(?::([^{}]*))?\}")
_COUNTABLE = re.compile(r"[0-9]{1,9}|[A-Z]{1,4}|[a-z]{1,4}")


@lru_cache(maxsize=4096)
def count_on(first: str, steps: int) -> str:
    """The value `steps` after `first`: 08, 09, 10; or Y, Z, AA; or round a list such as L/R."""
    if "/" in first:
        values = first.split("/")
        return values[steps % len(values)]
    if first.isdecimal():
        return str(int(first) + steps).zfill(len(first))
    number, letters = 0, ""
    for letter in first.upper():
        number = 26 * number + ascii_uppercase.index(letter) + 1
    number += steps
    while number:
        number, last = divmod(number - 1, 26)
        letters = ascii_uppercase[last] + letters
    return letters.lower() if first.islower() else letters


def _checked_first(field: str, first: str) -> str:
    values = [value.strip() for value in first.split("/")]
    if len(values) > 1 and (not all(values) or len(set(values)) < len(values)):
        raise InputError(f'The list "{first}" of {{{field}}} has a blank or a repeat. A list looks like L/R.')
    if len(values) == 1 and not _COUNTABLE.fullmatch(values[0]):
        raise InputError(f'{{{field}}} cannot count from "{first}". Give a number or letters, as in 01 or A.')
    return "/".join(values)


@dataclass(frozen=True)
class Pattern:
    template: str
    """The pattern as a template for `str.format`, with the fields by name."""
    firsts: dict[str, str]

    @staticmethod
    def parse(text: str) -> "Pattern":
        if len(text := text.strip()) > LONGEST_SPELLING:
            raise InputError(f"A pattern has at most {LONGEST_SPELLING} characters.")
        text = TEXT.parse(text)
        if re.search(r"[{}]", _FIELD.sub("", text)):
            raise InputError("A brace in the pattern has no partner. A field looks like {bay:01}.")
        firsts: dict[str, str] = {}
        for name, first in _FIELD.findall(text):
            if name not in FIRST_VALUES:
                raise InputError(f"{{{name}}} is no field. Use {{aisle}}, {{side}}, {{bay}} or {{level}}.")
            if name in firsts:
                raise InputError(f"{{{name}}} stands twice in the pattern.")
            firsts[name] = _checked_first(name, first or FIRST_VALUES[name])
        if "bay" not in firsts:
            raise InputError("The pattern needs a {bay} field, as in {aisle:A}-{bay:01}-{level:1}.")
        return Pattern(_FIELD.sub(r"{\1}", text), firsts)

    def value(self, field: str, steps: int) -> str:
        return count_on(self.firsts.get(field, FIRST_VALUES[field]), steps)

    def codes(self, aisle: int, places: Sequence[tuple[int, int, int]]) -> list[str]:
        """Make the code of each side, bay and level in one aisle, all counted from 0."""
        name, value = self.value("aisle", aisle), self.value
        return [
            self.template.format(
                aisle=name, side=value("side", side), bay=value("bay", bay), level=value("level", level)
            )
            for side, bay, level in places
        ]
