"""Packs: how many pieces the unit of a stock row or an order line stands for."""

import unicodedata
from collections.abc import Mapping
from functools import lru_cache

from lanewise.project.memo import memoised
from lanewise.project.tables.aliases import PIECE_WORDS
from lanewise.project.tables.warehouse import Pack

_PIECES = frozenset(("", *PIECE_WORDS.split()))


def pack_key(sku: str, unit: str) -> tuple[str, str]:
    """Letter case, accents and a full stop make no difference to a unit."""
    return sku, _spelling(unit)


@memoised()
def pack_sizes(packs: tuple[Pack, ...]) -> Mapping[tuple[str, str], float]:
    """The pieces in each pack, by `pack_key`."""
    return {pack_key(pack.sku, pack.unit): pack.pieces for pack in reversed(packs) if pack.unit}


def pieces_in(packs: tuple[Pack, ...], sku: str, unit: str) -> float | None:
    """The pieces in one such unit, or None if it is neither defined nor a word for a piece."""
    return pack_sizes(packs).get(pack_key(sku, unit), 1.0 if _spelling(unit) in _PIECES else None)


@lru_cache(maxsize=1000)
def _spelling(unit: str) -> str:
    letters = unicodedata.normalize("NFD", unit.casefold().rstrip("."))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))
