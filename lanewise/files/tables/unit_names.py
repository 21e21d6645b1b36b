"""The units that headers and cells name, and their sizes."""

import re
from typing import Literal, NamedTuple

from lanewise.files.tables.headers import exact_key, header_key, in_brackets, keys_of
from lanewise.project.limits import LONGEST_SPELLING
from lanewise.project.tables.aliases import PIECE_WORDS
from lanewise.project.tables.schema import Column

Dimension = Literal["length", "time", "weight", "volume", "share", "piece", "pack", "money", "other"]


class Unit(NamedTuple):
    name: str
    dimension: Dimension
    size: float = 1.0
    """The size is in metres, seconds, kilograms or cubic metres."""


PERCENT = Unit("%", "share", 0.01)

_SPELLINGS = {
    Unit("mm", "length", 0.001): "millimetres millimeters millimeter",
    Unit("cm", "length", 0.01): "centimetres centimeters zentimeter",
    Unit("m", "length"): "metre metres meter meters metros",
    Unit("km", "length", 1000): "kilometres kilometers kilometer",
    Unit("in", "length", 0.0254): "inch inches",
    Unit("ft", "length", 0.3048): "foot feet",
    Unit("yd", "length", 0.9144): "yard yards",
    Unit("mi", "length", 1609.344): "mile miles",
    Unit("seconds", "time"): "s sec secs sekunden secondes segundos seconden",
    Unit("minutes", "time", 60): "min mins minuten minutos",
    Unit("hours", "time", 3600): "h hr hrs hour hhmm hmm std stunden heures horas uur uren",
    Unit("days", "time", 86_400): "d day tag tage jour jours dia dias dag dagen",
    Unit("weeks", "time", 604_800): "wk week wochen semaines semanas weken",
    Unit("g", "weight", 0.001): "gr gram grams gramm grammes gramos",
    Unit("kg", "weight"): "kgs kilo kilos kilogram kilograms kilogramm",
    Unit("t", "weight", 1000): "tonne tonnes tonnen toneladas",
    Unit("lb", "weight", 0.45359237): "lbs pound pounds",
    Unit("oz", "weight", 0.028349523125): "ounce ounces",
    Unit("cm3", "volume", 1e-6): "ccm cc ml",
    Unit("l", "volume", 0.001): "dm3 litre litres liter liters litros",
    Unit("m3", "volume"): "cbm cubicmetres cubicmeters",
    Unit("in3", "volume", 0.0254**3): "cuin",
    Unit("ft3", "volume", 0.3048**3): "cuft cubicfeet",
    PERCENT: "percent pct prozent",
    Unit("pieces", "piece"): f"{PIECE_WORDS} base basis baseunit baseunits baseuom stockuom instockuom",
    Unit("packs", "pack"): "pack pk box boxes bx case cases cs carton cartons ctn crate crates tray trays "
    "dozen dozens dz pallet pallets pal plt karton kartons kar kiste palette paletten palettes colis "
    "caisse boite caja cajas doos",
    Unit("money", "money"): "eur usd gbp chf cad aud jpy sek nok dkk pln czk inr euro euros",
}
_UNITS = {word: unit for unit, words in _SPELLINGS.items() for word in (unit.name, *words.split())}
_SIGNS = {"%": PERCENT} | dict.fromkeys("$€£¥", _UNITS["money"])
_LAST_WORD = re.compile(r"(.+?)[ _,/-]+(?:in[ _]|en[ _])?([^ _,/-]+)")


def unit_named(text: str) -> Unit | None:
    text = re.sub(r"^(in|en) (?!stock)", "", text.strip().casefold())
    if text in _SIGNS:
        return _SIGNS[text]
    return None if "/" in text or any(sign in text for sign in _SIGNS) else _UNITS.get(exact_key(text))


def split_unit(header: str) -> tuple[str, Unit | None]:
    """Split "Weight in kg" or "x_mm" into the key of its first part and the unit, if it ends in one."""
    found = _LAST_WORD.fullmatch(header[:LONGEST_SPELLING])
    if found and not re.search(r"/| per\b| pro\b", header) and (unit := unit_named(found[2])):
        return header_key(found[1]), unit
    return header_key(header), None


def unit_of(header: str, column: Column) -> Unit | None:
    """Find the unit that a header states. Unknown words in its brackets give the dimension "other"."""
    remarks = [text for text in in_brackets(header) if not re.fullmatch("[1-9][0-9]?", text)]
    for text in remarks:
        if unit := unit_named(text):
            return unit
    if remarks:
        return Unit(remarks[0], "other")
    return None if header_key(header) in keys_of(column) else split_unit(header)[1]
