"""The form in which the names of places are compared, whatever their case, accents and abbreviations."""

import re
import unicodedata

_PLAIN_LETTERS = str.maketrans(
    {"ł": "l", "ø": "o", "đ": "d", "ı": "i", "æ": "ae", "œ": "oe", "'": "", "’": ""}
)
_ABBREVIATIONS = {"saint": "st", "sankt": "st", "sint": "st", "sainte": "ste", "fort": "ft", "mount": "mt"}
_LINKS = frozenset({"am", "an", "der", "im", "upon", "on", "the", "sur", "aan", "den"})


def words_of(text: str) -> list[str]:
    """Split a name into plain words. "Frankfurt an der Oder" and "FRANKFURT/ODER" give the same two."""
    letters = unicodedata.normalize("NFKD", text).casefold().translate(_PLAIN_LETTERS)
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    words = re.findall(r"[^\W_]+", bare)
    return [
        _ABBREVIATIONS.get(word, word)
        for place, word in enumerate(words)
        if word not in _LINKS or place in (0, len(words) - 1)
    ]


def key_of(text: str) -> str:
    return " ".join(words_of(text))
