"""What a report consists of. Nothing here knows how it is written or drawn."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from lanewise.project import wording
from lanewise.project.results.routing import Tour
from lanewise.warehouse.day.heat_map import Heat
from lanewise.warehouse.floor_plan.geometry import Floor

Value = str | float | None


class Field(NamedTuple):
    title: str
    kind: Literal["text", "number", "mean", "money", "share", "barcode", "tick"] = "text"
    """On paper a barcode has its text beneath it, and a tick is an empty box."""

    @property
    def is_figure(self) -> bool:
        return self.kind in ("number", "mean", "money", "share")

    def shown(self, value: Value) -> str:
        """Write a value as it is printed."""
        if value is None or isinstance(value, str):
            return value or ""
        if self.kind == "share":
            return wording.percent(value)
        if self.kind == "mean":
            return f"{value:,.1f}"
        return f"{value:,.2f}" if self.kind == "money" else wording.amount(value, 3)


class Span(NamedTuple):
    """Its ends are shares of a strip's length."""

    start: float
    end: float
    is_strong: bool


class Strip(NamedTuple):
    """This shows spans of time at a glance, under labels that divide it evenly."""

    labels: Sequence[str]
    spans: Sequence[Span]


class Section(NamedTuple):
    title: str
    note: str = ""
    strip: Strip | None = None


@dataclass(frozen=True)
class Listing:
    title: str
    fields: Sequence[Field]
    rows: Sequence[Sequence[Value]]
    sections: Sequence[tuple[Section, int]] = ()
    """On paper the rows fall into these sections, each with so many of them."""


class Totes(Listing):
    """Each row is a tote's number, its order and a remark. On paper they stand in columns beside the map."""


@dataclass(frozen=True)
class RouteMap:
    floor: Floor
    tour: Tour


@dataclass(frozen=True)
class HeatMap:
    floor: Floor
    measure: Callable[[Floor], Heat]
    """This works out the heat on a floor, which may have been turned to fit the page."""


@dataclass(frozen=True)
class Bars:
    field: Field
    values: Mapping[str, float]
    title: str = ""


Block = Listing | RouteMap | HeatMap | Bars


@dataclass(frozen=True)
class Chapter:
    """A chapter starts on a new page."""

    title: str
    lead: Sequence[str]
    blocks: Sequence[Block]
    barcode: str = ""


class Sequel(Chapter):
    """It goes to the same reader as the chapter before it, so its pages are numbered on from there."""


class PickSheet(Chapter):
    """On paper its map and its rows give way, so that it takes as few pages as possible."""


@dataclass(frozen=True)
class Report:
    title: str
    listings: Sequence[Listing]
    """The tables for workbooks and CSV, flat so that they can be sorted. The main one comes first."""
    chapters: Sequence[Chapter]
    """The pages for PDF and the printer."""
    finding: str = ""
    """What to tell the user, if it was worked out for this report and is nowhere in the window."""


def in_sections(
    title: str, fields: Sequence[Field], parts: Sequence[tuple[Section, Sequence[Sequence[Value]]]]
) -> Listing:
    rows = [row for _, listed in parts for row in listed]
    return Listing(title, fields, rows, [(section, len(listed)) for section, listed in parts])


def summary_listing(facts: Sequence[str]) -> Listing:
    return Listing("Summary", [Field("Summary")], [[fact] for fact in facts])
