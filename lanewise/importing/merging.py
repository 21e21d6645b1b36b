"""Put a file's rows beside those that a table has already."""

from collections.abc import Collection, Sequence
from operator import itemgetter

from lanewise.project.tables.schema import Row, Table

_WAYS_TO_PLACE = {"x", "y"}, {"aisle", "offset", "side", "latitude", "longitude"}
"""A bin or a hub is placed in one way or the other, so a new place must not meet the remains of the old."""


def merged(
    table: Table, present: Sequence[Row], new: Sequence[Row], given: Collection[str]
) -> tuple[list[Row], list[int]]:
    """Return all the rows, and where each new one is among them.

    In a table of codes, a known code is updated where it stands, and only in the `given` columns.
    """
    rows, places = list(present), []
    known = {row[0]: place for place, row in enumerate(present)} if table.defines else {}
    updated = {*given, *_displaced(given)}
    for row in new:
        places.append(place := known.get(row[0], len(rows)))
        if place == len(rows):
            rows.append(row)
        else:
            cells = ((row if each.name in updated else rows[place])[each.position] for each in table.columns)
            rows[place] = table.row_type._make(cells)
    return rows, places


def repeats(table: Table, present: Sequence[Row], new: Sequence[Row]) -> int:
    """Count the new rows that would be added beside one with the same codes."""
    if table.defines:
        return 0
    key = itemgetter(*(column.position for column in table.columns if column.code or column.required))
    known = set(map(key, present))
    return sum(key(row) in known for row in new)


def _displaced(given: Collection[str]) -> set[str]:
    """Name the columns of the other way to place a row, which the file blanks."""
    by_coordinates, otherwise = _WAYS_TO_PLACE
    if by_coordinates <= set(given):
        return otherwise
    return by_coordinates if {"offset", "latitude"} & set(given) else set()
