"""How large input may be. docs/tables.md states the same limits, and a test holds it to them."""

from lanewise.project.problems import InputError

LARGEST_FILE = 200_000_000
LARGEST_UNPACKED = 1_000_000_000
"""The largest file, and the most that it may unpack to, in bytes."""
MOST_STORED_VALUES = 50_000_000
"""The most values in a project file's JSON, where two bytes can become an object of fifty."""

MOST_ROWS = 1_048_576
MOST_COLUMNS = 16_384
LONGEST_TEXT = 32_767
"""The limits on rows, columns and text are those of a sheet in Excel. The rows include the header."""
MOST_CELLS = 30_000_000
MOST_CHARACTERS = 300_000_000
"""The most characters in a workbook, whose file may store only once a text that many cells show."""

LARGEST_NUMBER = 1e12
"""This is far above any real length, quantity or price, and small enough to add up without losing units."""
SMALLEST_DIVISOR = 1e-9
"""The least value of a number that must be above 0, such as a speed or a capacity."""
LONGEST_SPELLING = 100
"""The most characters in a number, a date, a header or a pattern of codes."""

MOST_TRUCKLOADS = 100_000
"""The most truckloads in one period, since a timetable follows each truck."""

LARGEST_CANAD_FILE = 5_000_000
MOST_CANAD_NODES = 500
MOST_CANAD_LINES = 5000
"""The most arcs in a Canad file, and likewise the most commodities."""


class TooLargeError(InputError):
    """The input is past a limit, and so not damaged."""


def require_file_within_limits(name: str, size: int) -> None:
    if size > LARGEST_FILE:
        raise too_large(name, f"{LARGEST_FILE // 10**6} MB")


def require_sheet_within_limits(name: str, rows: int, columns: int) -> None:
    if rows > MOST_ROWS:
        raise too_large(name, f"{MOST_ROWS:,} rows")
    if columns > MOST_COLUMNS:
        raise too_large(name, f"{MOST_COLUMNS:,} columns")
    if rows * columns > MOST_CELLS:
        raise too_large(name, f"{MOST_CELLS:,} cells ({rows:,} rows by {columns:,} columns)")


def require_text_within_limits(characters: int) -> None:
    if characters > MOST_CHARACTERS:
        raise too_large("The workbook", f"{MOST_CHARACTERS:,} characters in its cells")


def too_large(name: str, limit: str) -> TooLargeError:
    return TooLargeError(f"{name} has more than {limit}, which is past Lanewise's limit. Split or trim it.")
