"""Give each bin of a list its floor, aisle, bay and level, from its own columns or from its code."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from lanewise.files.spreadsheets.answers import AmbiguityError
from lanewise.importing.bin_codes import Address, checked_pattern, possible_patterns, split_code
from lanewise.importing.bins import BINS, Bin
from lanewise.project.problems import Problem
from lanewise.project.wording import excerpt

_MEANINGS = {
    "F": "the floor",
    "Z": "an area",
    "A": "the aisle",
}


def pattern_for(bins: Sequence[Bin], given: str) -> str:
    """Return the user's pattern or a guess. Raises `AmbiguityError` if the codes fit several."""
    if given:
        return checked_pattern(given)
    patterns = possible_patterns([each.location for each in bins])
    if len(patterns) == 1:
        return patterns[0]
    for pattern in patterns:
        if _agrees_with_columns(bins, pattern):
            return pattern
    example = next(each.location for each in bins if split_code(each.location, patterns[0]))
    address = split_code(example, patterns[0]) or Address()
    readings = {pattern: _MEANINGS[pattern.lstrip("X-")[0]] for pattern in patterns}
    cause = f'the leading "{address.floor}" of "{excerpt(example)}" could be {" or ".join(readings.values())}'
    raise AmbiguityError(Problem(cause, BINS.name), "pattern", readings)


def with_address(each: Bin, pattern: str) -> Bin:
    """What the file gives in columns of its own counts before the code."""
    address = split_code(each.location, pattern) or Address()
    return each._replace(**{name: getattr(each, name) or part for name, part in address._asdict().items()})


def with_distinct_aisles(bins: Sequence[Bin], areas_are_apart: bool) -> list[Bin]:
    """Put the floor and the area before the name of each aisle, where they are needed to tell aisles apart.

    An area from a column may also be a mere zone within the aisles, unless it repeats another's addresses.
    """
    has_floors = len({each.floor for each in bins}) > 1
    if areas_are_apart:
        has_areas = _is_shared(((each.floor, each.aisle), each.area) for each in bins)
    else:
        addressed = (each for each in bins if each.bay)
        has_areas = _is_shared(
            ((each.floor, each.aisle, each.bay, each.level), each.area) for each in addressed
        )
    renamed = []
    for each in bins:
        parts = [each.floor if has_floors else "", each.area if has_areas else "", each.aisle]
        renamed.append(each._replace(aisle="-".join(filter(None, parts))) if each.aisle else each)
    return renamed


def _agrees_with_columns(bins: Sequence[Bin], pattern: str) -> bool:
    """Tell whether the file's own floor, area or aisle column holds just what the pattern finds."""
    pairs = [(each, address) for each in bins if (address := split_code(each.location, pattern))]
    name = {"F": "floor", "Z": "area", "A": "aisle"}[pattern.lstrip("X-")[0]]
    values = {(getattr(each, name), getattr(address, name)) for each, address in pairs}
    in_columns, in_codes = {given for given, _ in values}, {found for _, found in values}
    return "" not in in_columns and len(values) == len(in_columns) == len(in_codes)


def _is_shared(areas: Iterable[tuple[tuple[str, ...], str]]) -> bool:
    """Tell whether any address occurs in more than one area."""
    areas_at = defaultdict(set)
    for address, area in areas:
        areas_at[address].add(area)
    return any(len(found) > 1 for found in areas_at.values())
