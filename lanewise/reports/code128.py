"""Code 128 barcodes (ISO/IEC 15417)."""

import re

QUIET_ZONE = 10
"""The modules to leave white on either side."""

_SYMBOLS = """
    212222 222122 222221 121223 121322 131222 122213 122312 132212 221213 221312 231212 112232 122132 122231
    113222 123122 123221 223211 221132 221231 213212 223112 312131 311222 321122 321221 312212 322112 322211
    212123 212321 232121 111323 131123 131321 112313 132113 132311 211313 231113 231311 112133 112331 132131
    113123 113321 133121 313121 211331 231131 213113 213311 213131 311123 311321 331121 312113 312311 332111
    314111 221411 431111 111224 111422 121124 121421 141122 141221 112214 112412 122114 122411 142112 142211
    241211 221114 413111 241112 134111 111242 121142 121241 114212 124112 124211 411212 421112 421211 212141
    214121 412121 111143 111341 131141 114113 114311 411113 411311 113141 114131 311141 411131 211412 211214
    211232 2331112
"""
"""For each value, the widths of bar, space, bar and so on."""
_SWITCH = {"C": 99, "B": 100}
_START = {"B": 104, "C": 105}
_STOP = 106
_CHECK_MODULUS = 103


def widths(text: str) -> list[int]:
    """Return the widths in modules, a bar first, or none for text that a scanner would not give back."""
    if not (text and text.isascii() and text.isprintable()):
        return []
    values: list[int] = []
    for place, run in enumerate(re.split(r"((?:[0-9]{2}){3,})", text)):
        if run:
            code_set = "C" if place % 2 else "B"  # Set C packs two digits into one symbol.
            values.append((_SWITCH if values else _START)[code_set])
            values += map(int, re.findall("..", run)) if code_set == "C" else (ord(c) - 32 for c in run)
    check = sum(max(place, 1) * value for place, value in enumerate(values)) % _CHECK_MODULUS
    symbols = _SYMBOLS.split()
    return [int(width) for value in (*values, check, _STOP) for width in symbols[value]]
