"""The storeys of a building, in order. The tables and the window call them floors.

In the code the *floor* is all that pickers walk on, and a *storey* is one level of it, from 0 upward.
"""

import re
from collections.abc import Iterable

from lanewise.project.wording import natural_key

UNNAMED = "Ground"
"""This is what the window calls a storey whose junctions name none."""

_NUMBER = re.compile(r"(?:^|(?<=\s))-\d{1,6}|\d{1,6}")
_BELOW = re.compile(
    r"basement|cellar|lower|keller|untergeschoss|sous-sol|s[oó]tano|kelder|(?<![a-z])ug(?![a-z])"
)
_GROUND = re.compile(r"ground.*|main.*|erdgeschoss|begane grond|planta baja|rez.*|g|gf|eg|bg|pb|rdc|")
_ORDINALS = ("first", "second", "third", "fourth", "fifth")


def in_order(named: Iterable[str], listed: Iterable[str] = ()) -> tuple[str, ...]:
    """The storeys from the lowest up. Those listed keep their order, and others go by their names."""
    storeys = list(dict.fromkeys(filter(None, listed)))
    for name in sorted(set(named) - set(storeys), key=lambda name: (_height(name), natural_key(name), name)):
        above = (place for place, other in enumerate(storeys) if _height(other) > _height(name))
        storeys.insert(next(above, len(storeys)), name)
    return tuple(storeys) or ("",)


def title_of(storey: str) -> str:
    """Write a storey's name so that it can stand alone: "Floor 2", or "Mezzanine"."""
    return f"Floor {storey}" if _NUMBER.fullmatch(storey) else storey or UNNAMED


def _height(name: str) -> float:
    """Guess how many storeys above the ground a name such as "Basement", "2. OG" or "-1" lies."""
    name = name.casefold()
    found = _NUMBER.search(name)
    number = int(found[0]) if found else next((n for n, word in enumerate(_ORDINALS, 1) if word in name), 1)
    if _BELOW.search(name):
        return -abs(number)
    if _GROUND.fullmatch(name):
        return 0
    return number - 0.5 if name.startswith("mez") else number
