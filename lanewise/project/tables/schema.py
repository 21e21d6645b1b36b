"""The vocabulary in which tables are described.

A row is a `NamedTuple` whose fields are annotated with a `Column`. A field's default is what a blank
cell means, so a row made without arguments is a blank row.
"""

import re
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal, get_type_hints

from lanewise.project import wording
from lanewise.project.limits import SMALLEST_DIVISOR
from lanewise.project.problems import Severity
from lanewise.project.tables.cells import TEXT, Kind

Row = tuple[Any, ...]
Part = Literal["warehouse", "network"]


@dataclass(frozen=True)
class Column:
    help: str
    kind: Kind = TEXT
    required: bool = False
    at_least: float | None = None
    above: float | None = None
    at_most: float | None = None
    code: str = ""
    """What its values name, such as "junction". Renaming a code renames it in all such columns."""
    if_unknown: Severity | None = None
    """How bad it is when the table that defines these codes lacks one."""
    keywords: tuple[str, ...] = ()
    """These words, in any letter case, may stand in place of a code, as "any" does for every hub."""
    is_length: bool = False
    hundred_percent: float | None = None
    """A cell of 100 % has this value: 100, or 1 for a share. Without it, a percentage is refused."""
    only_drawn: bool = False
    """No tour or schedule depends on it, so a change leaves them up to date."""
    aliases: tuple[str, ...] = ()
    """Other systems' headers for it, the likeliest first."""
    advanced: bool = False
    """Most projects do without it, so a view may hide it while it is blank."""
    instead_of: str = ""
    """The column that says the same in another unit."""
    follows_from: str = ""
    """It was worked out from that column, so typing there blanks it."""
    former_default: Any = None
    """What a row that left it out held in the first release, which programs and fingerprints rely on."""
    name: str = ""
    """The header in files; by default the field's name."""
    label: str = ""
    """What the window calls it, where its name would mean little to a planner."""
    unit: str = ""
    """It may hold the project's own {length}, {distance}, {money}, {intervals} or {period}."""

    # Filled in by `columns_of`.
    field: str = ""
    position: int = 0
    default: Any = None

    @property
    def title(self) -> str:
        plain = self.name.replace("_", " ").capitalize().replace("Sku", "SKU").replace("Co2", "CO2")
        return self.label or plain

    @property
    def if_blank(self) -> str:
        """What a blank means, where the help says "blank for …" or "blank to go …"."""
        found = re.search(r"blank (?:for|to go) ([^.]+)", self.help)
        return found[1] if found else ""

    def titled(self, fault: str) -> str:
        """Word a fault for a form, which shows the title in place of the name."""
        cause = fault.removeprefix(self.name)
        return f"{self.title}{'' if cause.startswith(' is ') else ':'}{cause}"

    def parse(self, text: str) -> Any:
        """The value of a cell. Raises `ValueError` with the cause."""
        if text := text.strip():
            try:
                if self.hundred_percent and text.endswith("%"):
                    return self.kind.parse(text[:-1].strip()) / (100 / self.hundred_percent)
                return self.kind.parse(text)
            except ValueError as error:
                raise ValueError(f'{self.name} "{wording.excerpt(text)}" {error}') from None
        if self.required and self.default not in ("", None):
            raise ValueError(f"{self.name} is blank")
        return self.default

    def format(self, value: Any) -> str:
        return "" if value is None or value == "" else self.kind.format(value)

    def text_fault(self, text: str) -> str:
        """What is wrong with a cell that holds this text, if anything."""
        try:
            return self.fault(self.parse(text))
        except ValueError as error:
            return str(error)

    def fault(self, value: Any) -> str:
        """What is wrong with this value on its own, if anything."""
        if value is None or value == "":
            return f"{self.name} is blank" if self.required else ""
        if isinstance(value, str):
            return ""
        if self.at_least is not None and value < self.at_least:
            limit = "is negative" if self.at_least == 0 else f"must be at least {self.at_least:g}"
        elif self.above is not None and value <= self.above:
            limit = f"must be above {self.above:g}"
        elif self.above == 0 and value < SMALLEST_DIVISOR:
            limit = "is too small"
        elif self.at_most is not None and value > self.at_most:
            limit = f"must be at most {self.at_most:,}"
        else:
            return ""
        return f"{self.name} {self.format(value)} {limit}"


def columns_of(row_type: Any) -> tuple[Column, ...]:
    columns = []
    for position, (field, hint) in enumerate(get_type_hints(row_type, include_extras=True).items()):
        column, default = hint.__metadata__[0], row_type._field_defaults[field]
        columns.append(
            replace(column, name=column.name or field, field=field, position=position, default=default)
        )
    return tuple(columns)


@dataclass(frozen=True, eq=False)
class Table:
    name: str
    row_type: Any
    part: Part | None = None
    """Whose results an edit puts out of date."""
    required: bool = False
    """Whether its part can be solved without it."""
    defines: str = ""
    """The kind of code that its first column defines, once each."""
    other_mend: str = ""
    """Another way to fill it when it is empty, besides typing rows."""
    advanced: bool = False
    """Most projects do without it, so a view may hide it while it is empty."""

    @cached_property
    def columns(self) -> tuple[Column, ...]:
        return columns_of(self.row_type)

    def column(self, name: str) -> Column:
        return {column.name: column for column in self.columns}[name]
