"""Numbers as a planner reads them."""

import math
import re
import unicodedata
from collections.abc import Sequence

from lanewise.project.limits import SMALLEST_DIVISOR
from solvers.control import is_proven


def amount(value: float, decimals: int = 2) -> str:
    """Write a number with thousands separators and no trailing zeros: 1,204.5."""
    text = f"{value:,.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def money(value: float, currency: str = "", beside: float = 0.0) -> str:
    """Write a sum as €1,204 or 12.50 CHF. Cents are left out of a large sum, and of a column `beside` one."""
    decimals = 0 if max(abs(value), beside) >= 1000 else 2
    if not currency:
        return amount(value, decimals)
    digits = f"{abs(value):,.{decimals}f}".removesuffix(".00")
    sign = "-" if round(value, decimals) < 0 else ""
    is_symbol = unicodedata.category(currency[-1]) == "Sc"
    return f"{sign}{currency}{digits}" if is_symbol else f"{sign}{digits} {currency}"


def with_unit(title: str, unit: str) -> str:
    """Head a column or an axis of bare numbers, as in "Cost (€)"."""
    return f"{title} ({unit})" if unit else title


def count(number: int, noun: str, plural: str = "") -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def distance(value: float, unit: str) -> str:
    return f"{amount(value, 1)} {unit}"


def duration(seconds: float) -> str:
    if round(seconds) < 90:
        return f"{seconds:.0f} s"
    hours, minutes = divmod(round(seconds / 60), 60)
    return f"{hours:,} h {minutes:02} min" if hours else f"{minutes} min"


def clock(seconds: float) -> str:
    hours, rest = divmod(int(seconds), 3600)
    return (f"{hours}:" if hours else "") + f"{rest // 60:02}:{rest % 60:02}"


def percent(share: float) -> str:
    return f"{amount(100 * share, 1 if abs(share) < 0.1 else 0)} %"


def saving(value: float, baseline: float, baseline_name: str) -> str:
    """Compare a value with a baseline, as in "23 % less than today"."""
    if not baseline or math.isclose(value, baseline):
        return f"The same as {baseline_name.removeprefix('as ')}"
    direction = "less" if value < baseline else "more"
    return f"{percent(abs(1 - value / baseline))} {direction} than {baseline_name}"


def proof(value: float, lower_bound: float | None, best: str) -> str:
    """What is known about a result, where `best` is a word such as "shortest"."""
    if is_proven(value, lower_bound):
        return f"Proven {best}"
    if not lower_bound or lower_bound < SMALLEST_DIVISOR:
        return f"Not proven {best}"
    excess = math.ceil(1000 * (value / lower_bound - 1)) / 10  # Up, so that the claim stays true.
    return f"At most {amount(excess)} % above the {best}"


def excerpt(text: str, most: int = 40) -> str:
    """Return enough of a text, such as a cell's, to find it by."""
    return text if len(text) <= most else text[:most] + "…"


def capitalised(text: str) -> str:
    """Begin a text with a capital, and leave the codes in it as they are."""
    return text[:1].upper() + text[1:]


def mid_sentence(text: str) -> str:
    """Take the capital off a phrase, and leave the names in it as they are."""
    return text[:1].lower() + text[1:]


def listed(texts: Sequence[str], conjunction: str, most: int = 8) -> str:
    """Quote the first few texts as a list: "A", "B" or "C"."""
    return _series([f'"{excerpt(text)}"' for text in texts[:most]], len(texts), conjunction)


def rows(numbers: Sequence[int]) -> str:
    """Name the first few rows: "row 3", or "rows 3, 4, 9, 12 and 20 more"."""
    numbers = list(dict.fromkeys(numbers))
    series = _series([str(number) for number in numbers[:4]], len(numbers), "and")
    return f"row {series}" if len(numbers) == 1 else f"rows {series}"


def _series(shown: list[str], total: int, conjunction: str) -> str:
    if total > len(shown):
        shown = [*shown, f"{total - len(shown):,} more"]
    return f"{', '.join(shown[:-1])} {conjunction} {shown[-1]}" if len(shown) > 1 else "".join(shown)


def natural_key(code: str) -> list[str | tuple[int, str]]:
    """Return a key that sorts A-2 before A-10."""
    parts = re.split(r"0*([0-9]+)", code.casefold())
    return [(len(part), part) if place % 2 else part for place, part in enumerate(parts)]
