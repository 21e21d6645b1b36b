"""From the bytes of a text file to its text."""

import codecs
import re
from contextlib import suppress

from lanewise.files.spreadsheets.answers import AmbiguityError
from lanewise.project.problems import InputError, Problem

CODE_PAGES = {
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp1257": "Baltic",
    "cp874": "Thai",
    "cp932": "Japanese",
    "gbk": "Simplified Chinese",
    "cp950": "Traditional Chinese",
    "cp949": "Korean",
    "cp850": "Western European, DOS",
    "mac_roman": "Western European, Mac",
}

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_FOREIGN_WORD = re.compile(rb"[A-Za-z]{0,20}[\x80-\xff][A-Za-z\x80-\xff]{0,40}")
_NOT_WESTERN = re.compile(
    r"[À-ÿ]{3}|[ƒ„†‡ˆ‰‹›ŠšŽžŸ¡-¬¯±-´¶-¿ÐðÝýÞþ][^\W\d]|[^\W\d][ƒ„†‡ˆ‰‹›Ÿ¡-¬¯±¶-¹¼-¿ÐðÞþ]"
)
_UTF8_LETTER = re.compile(rb"[\xc3-\xc5][\x80-\xbf]")
_SAMPLED_WORDS = 500


def decode(content: bytes, name: str, code_page: str | None) -> tuple[str, tuple[str, ...]]:
    """Return the text, and a note if its code page had to be guessed."""
    if marked := _marked_encoding(content):
        return _decode_as(content, name, marked), ()
    if b"\0" in content:
        row = content.count(b"\n", 0, content.index(b"\0")) + 1
        raise InputError(f"{name} is damaged, or is neither text nor a workbook: row {row} has a zero byte.")
    with suppress(UnicodeDecodeError):
        return content.decode("utf-8"), ()
    if code_page:
        return _decode_as(content, name, code_page), ()
    words = _FOREIGN_WORD.findall(content[:2_000_000]) or _FOREIGN_WORD.findall(content)
    words = list(dict.fromkeys(words))[:_SAMPLED_WORDS]
    readings = _readings(content, words)
    guess = _guess(b" ".join(words), list(readings))
    if guess is None:
        row = content.count(b"\n", 0, content.find(words[0])) + 1
        cause = f"{name} is not UTF-8 from row {row} on, and does not say which code page it is in"
        raise AmbiguityError(Problem(cause), "encoding", readings)
    note = f"{name} is not UTF-8 and was read as {readings[guess]}; if that is wrong, choose its encoding"
    return content.decode(guess), (note,)


def _marked_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return encoding
    # UTF-16 with no mark still shows itself: every other byte of a Latin letter is zero.
    even, odd = content[0:200:2].count(0), content[1:200:2].count(0)
    if max(even, odd) > len(content[:200]) / 4 and min(even, odd) < 5:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _decode_as(content: bytes, name: str, encoding: str) -> str:
    try:
        return content.decode(encoding)
    except LookupError:
        raise InputError(f'There is no encoding "{encoding}". Try {", ".join(CODE_PAGES)}.') from None
    except UnicodeError as error:
        row = content.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise InputError(f"{name} is damaged, or not {encoding}, in row {row}.") from None


def _readings(content: bytes, words: list[bytes]) -> dict[str, str]:
    """Name each code page that can decode the file, and show what it makes of a few words."""
    readings = {}
    for code_page, title in CODE_PAGES.items():
        with suppress(UnicodeDecodeError):
            content.decode(code_page)
            sample = ", ".join(word.decode(code_page, "ignore") for word in words[:3])
            readings[code_page] = f"{title} ({sample})"
    return readings


def _guess(sample: bytes, code_pages: list[str]) -> str | None:
    """Choose Western European if the words look so, or else a code page that clearly fits best."""
    if "cp1252" in code_pages and not _NOT_WESTERN.search(sample.decode("cp1252")):
        return None if _UTF8_LETTER.search(sample) else "cp1252"
    from charset_normalizer import from_bytes  # Slow to import, and seldom needed.

    matches = list(from_bytes(sample, cp_isolation=code_pages, threshold=0.05))
    fitting = [match for match in matches if match.coherence >= 0.5]
    return fitting[0].encoding if len(fitting) == 1 and fitting[0].encoding in code_pages else None
