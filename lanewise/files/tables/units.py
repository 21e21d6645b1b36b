"""Decide what the unit in a header means for its numbers: convert them, warn, or ask."""

import math
import re
from typing import NamedTuple

from lanewise.files.spreadsheets.answers import AmbiguityError, Answers
from lanewise.files.tables.unit_names import PERCENT, Dimension, Unit, unit_named, unit_of
from lanewise.project.captions import unit_shown
from lanewise.project.problems import Problem
from lanewise.project.project import Project
from lanewise.project.tables.cells import IN_PERIOD
from lanewise.project.tables.moments import DAY
from lanewise.project.tables.numbers import parse_number
from lanewise.project.tables.schema import Column, Table
from lanewise.project.tables.warehouse import SKUS

_SCALED = re.compile(
    r"'?0{3}s?|x ?1[,. ]?000|1[,. ]?000s?|thousands?|millions?|tsd\.?|mio\.?"
    r"|[kt] ?(€|\$|£|eur|usd)|cents?|ct",
    re.IGNORECASE,
)
_RATE = re.compile(r".*(?:/|\b(?:per|pro|par|por|je) )\s*(?:\d+ ?)?(.+)", re.IGNORECASE)
_DURATION = re.compile(r"(\d{1,4}):([0-5]\d)(?::([0-5]\d))?")
_MEASURE = re.compile(r"(\d{1,9}(?:[.,]\d\d?)?) ?([a-z]{1,9})", re.IGNORECASE)


class Conversion(NamedTuple):
    factor: float = 1.0
    warning: str = ""


def own_unit(column: Column, table: Table, project: Project) -> Unit | None:
    """Tell the unit in which the project holds a column, if it has a fixed one."""
    if column.is_length:
        name = project.warehouse_settings.length_unit
        return unit_named(name) or Unit(name, "length", math.nan)
    if column.name == "distance":
        return unit_named(project.report_settings.distance_unit)
    if column.hundred_percent:
        return Unit("%" if column.hundred_percent == 100 else "a share", "share", 1 / column.hundred_percent)
    last_word = column.name.rpartition("_")[2]
    if last_word in ("seconds", "minutes", "hours", "days"):
        return unit_named(last_word)
    if last_word == "weight":
        return unit_named("kg")
    return unit_named("m3") if table is SKUS and last_word == "volume" else None


def dimensions_of(column: Column) -> tuple[Dimension, ...]:
    """List what a column could be measured in, so that "Qty in" is not taken for a quantity in inches."""
    words = set(column.name.split("_"))
    if column.is_length or "distance" in words:
        return ("length",)
    if words & {"time", "seconds", "minutes", "hours", "days"}:
        return ("time",)
    if words & {"quantity", "reserved", "volume", "capacity"}:
        return "piece", "pack", "weight", "volume"
    return "weight", "money", "share"


def number_of_units(text: str, unit: Unit) -> float | None:
    """Read a cell that has a unit of its own, such as 3:30 or "90 min", or return None if it has none."""
    if unit.dimension == "time" and (found := _DURATION.fullmatch(text)):
        hours, minutes, seconds = map(int, found.groups("0"))
        return (3600 * hours + 60 * minutes + seconds) / unit.size
    found = _MEASURE.fullmatch(text)
    stated = unit_named(found[2]) if found else None
    if found and stated and stated.dimension == unit.dimension and unit.dimension in ("time", "length"):
        return parse_number(found[1]) * stated.size / unit.size
    return None


def conversion(
    header: str, column: Column, table: Table, project: Project, answers: Answers, has_pack_sizes: bool
) -> Conversion:
    """Work out how to read the numbers under a header. Raises `AmbiguityError` if only the user can tell."""
    stated, own = unit_of(header, column), own_unit(column, table, project)
    if stated is None or stated == own or stated.dimension == "money":
        return Conversion()
    if stated.name == unit_shown(column, project):  # The header is the one that the window shows.
        return Conversion()
    as_written = Conversion(warning=f'the numbers under "{header}" are read as they stand')
    if own and stated.dimension == own.dimension and not math.isnan(own.size):
        if answers.units is None and table is SKUS:
            _require_no_cart_limit(header, column, stated, own, project)
        if answers.units == "keep" and stated.dimension in ("weight", "volume"):
            return as_written
        return Conversion(stated.size / own.size, f'"{header}" is converted from {stated.name} to {own.name}')
    if (stated.dimension == "pack" and has_pack_sizes) or (
        column.kind in IN_PERIOD and _is_interval(stated, project)
    ):
        return Conversion()
    if objection := _objection(stated, own, column, project):
        if answers.units == "keep":
            return as_written
        cause = f'"{header}" cannot be converted, as {objection}'
        readings = {"keep": "the numbers as they stand"}
        raise AmbiguityError(Problem(cause, table.name, None, column.name), "units", readings)
    if stated.dimension == "piece" or (stated.dimension == "other" and not _RATE.fullmatch(stated.name)):
        return Conversion()
    return Conversion(warning=f"{as_written.warning}, so whatever they are set against must be in that unit")


def _require_no_cart_limit(header: str, column: Column, stated: Unit, own: Unit, project: Project) -> None:
    """A cart's limit has no unit of its own, so it may have been given in either."""
    setting = f"cart_{column.name}"
    if limit := getattr(project.warehouse_settings, setting):
        cause = f'"{header}" is in {stated.name}, and the setting {setting} does not say what it is in'
        readings = {
            "convert": f"a limit of {limit:g} {own.name}",
            "keep": f"a limit of {limit:g} {stated.name}",
        }
        raise AmbiguityError(Problem(cause, SKUS.name, None, column.name), "units", readings)


def _is_interval(unit: Unit, project: Project) -> bool:
    minutes = project.network_settings.interval_minutes or DAY
    return unit.dimension == "time" and unit.size == 60 * minutes


def _objection(stated: Unit, own: Unit | None, column: Column, project: Project) -> str:
    """Say why numbers in this unit would be misread, if they would."""
    if own:
        return f"{column.name} is in {own.name}"
    if _SCALED.fullmatch(stated.name) or stated == PERCENT:
        return f"{column.name} is a plain number"
    if stated.dimension == "pack" and column.name in ("quantity", "reserved"):
        return "no column gives the pieces in a pack"
    if stated.dimension == "time" and (column.kind in IN_PERIOD or column.name.endswith("_time")):
        return f"{column.name} counts intervals"
    rate = _RATE.fullmatch(stated.name)
    per = unit_named(rate[1]) if rate else None
    if rate and column.name == "truck_cost" and per and per.dimension != "piece":
        return "truck_cost is the price of a whole trip"
    if per and per.dimension == "time" and column.name == "holding_cost" and not _is_interval(per, project):
        return "holding_cost is for one interval"
    if per and per.dimension == "length":
        return f"{column.name} does not depend on the distance"
    return ""
