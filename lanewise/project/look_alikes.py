"""Find names that are probably one, but are written in two ways."""

import unicodedata
from collections.abc import Iterable, Iterator


def look_alikes(names: Iterable[str]) -> Iterator[tuple[str, str]]:
    """Pair each name with an earlier one that differs only in letter case, width or a final full stop."""
    earliest: dict[str, str] = {}
    for name in dict.fromkeys(names):
        key = unicodedata.normalize("NFKC", name).casefold().rstrip(".")
        if (first := earliest.setdefault(key, name)) != name:
            yield name, first
