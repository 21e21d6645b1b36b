"""Numbers as people write them: 1250.5, 1 250,5 or 1,250.50."""

import math
import re
from typing import Literal

from lanewise.project.limits import LARGEST_NUMBER, LONGEST_SPELLING

DecimalMark = Literal["point", "comma"]

_GAPS = " '’\u00a0\u202f\u2009"
_CURRENCY = re.compile(r"^[$€£¥]\s*|\s*[$€£¥]$")
_EITHER = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")


def _spelling(decimal: str, groups: str) -> re.Pattern[str]:
    whole = rf"[0-9]+|[1-9][0-9]{{0,2}}(?P<gap>[{groups}{_GAPS}])([0-9]{{2,3}}(?P=gap))*[0-9]{{3}}"
    return re.compile(rf"[+-]?(({whole})([{decimal}][0-9]*)?|[{decimal}][0-9]+)([eE][+-]?[0-9]+)?")


_SPELLINGS: dict[DecimalMark, re.Pattern[str]] = {"point": _spelling(".", ","), "comma": _spelling(",", ".")}
_TO_PLAIN = {"point": str.maketrans("", "", "," + _GAPS), "comma": str.maketrans(",", ".", "." + _GAPS)}


def parse_number(text: str) -> float:
    """On its own, 1.200 has a decimal point, while 1,200 is refused."""
    text = _bare(text)
    if "," in text and is_ambiguous_number(text):
        raise ValueError(f"could be {settle_number(text, 'point')} or {settle_number(text, 'comma')}")
    for mark, spelling in _SPELLINGS.items():
        if spelling.fullmatch(text):
            if not math.fabs(number := float(text.translate(_TO_PLAIN[mark]))) <= LARGEST_NUMBER:
                raise ValueError("is too large")
            return number
    raise ValueError("is not a number such as 1250.5")


def format_number(number: float) -> str:
    return repr(float(number) + 0.0).removesuffix(".0")  # Adding zero turns -0 into 0.


def is_ambiguous_number(text: str) -> bool:
    """Tell whether the number's one separator could mark either decimals or thousands."""
    return bool(_EITHER.fullmatch(_bare(text)))


def decimal_mark_shown_by(text: str) -> DecimalMark | None:
    """Return the decimal mark, if this number makes sense with only one of them."""
    if "." not in text and "," not in text:
        return None
    marks = [mark for mark, spelling in _SPELLINGS.items() if spelling.fullmatch(_bare(text))]
    return marks[0] if len(marks) == 1 else None


def settle_number(text: str, mark: DecimalMark) -> str:
    """Spell an ambiguous number plainly."""
    return format_number(float(_bare(text).translate(_TO_PLAIN[mark])))


def _bare(text: str) -> str:
    """Take off the currency, and write 3- and (3) as -3. Text that is too long becomes blank."""
    if len(text) > LONGEST_SPELLING:
        return ""
    text = _CURRENCY.sub("", text).replace("\u2212", "-")
    if text.startswith("(") and text.endswith(")"):
        return f"-{text[1:-1]}"
    return f"-{text[:-1]}" if text.endswith("-") else text
