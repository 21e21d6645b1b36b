"""Write the reference in docs/tables.md: `python -m tests.support.table_reference`."""

from pathlib import Path

from lanewise.project.tables.catalogue import TABLES
from lanewise.project.tables.cells import (
    CLOCK_TIME,
    DEPARTURES,
    INTERVAL,
    MOMENT,
    NUMBER,
    TEXT,
    TIME_OF_DAY,
    WHOLE,
)
from lanewise.project.tables.priorities import PRIORITY
from lanewise.project.tables.settings import SETTING_COLUMNS

PAGE = Path(__file__).parents[2] / "docs" / "tables.md"
MARK = "<!-- The rest is written by `python -m tests.support.table_reference`. -->\n"
KINDS = {
    TEXT: "text",
    NUMBER: "number",
    WHOLE: "whole number",
    INTERVAL: "moment",
    DEPARTURES: "moment, or many",
    MOMENT: "date",
    TIME_OF_DAY: "time",
    CLOCK_TIME: "time of day",
    PRIORITY: "number or word",
}


def holds(column):
    limits = {"≥": column.at_least, ">": column.above, "≤": column.at_most}
    kind = KINDS.get(column.kind) or " / ".join(column.kind.choices) or "text"
    return ", ".join([kind, *(f"{sign} {limit:,}" for sign, limit in limits.items() if limit is not None)])


def rows(columns, first):
    yield f"| {first} | Holds | Blank | Meaning |\n|---|---|---|---|"
    for column in columns:
        blank = "required" if column.required else column.format(column.default)
        label = f" ({column.label})" if column.label else ""
        yield f"| `{column.name}`{label} | {holds(column)} | {blank} | {column.help} |"


def other_headers(table, listed):
    """A list that an earlier table gave is referred to, and `listed` says where."""
    for column in table.columns:
        if column.aliases:
            yield f"- `{column.name}`: {listed.get(column.aliases) or ', '.join(column.aliases)}"
            if len(column.aliases) > 3:
                listed.setdefault(column.aliases, f"as for `{column.name}` in {table.name}")


def lines():
    yield ""
    for part in ("warehouse", "network"):
        required = [table.name for table in TABLES.values() if table.part == part and table.required]
        yield f"A {part} needs {', '.join(required[:-1])} and {required[-1]}."
    listed = {}
    for table in TABLES.values():
        yield f"\n## {table.name}\n"
        yield from rows(table.columns, "Column")
        if headers := list(other_headers(table, listed)):
            yield ""
            yield from headers
    yield "\n## The settings\n"
    yield from rows(SETTING_COLUMNS.values(), "Setting")


def page():
    introduction, _ = PAGE.read_text(encoding="utf-8").split(MARK)
    return introduction + MARK + "\n".join(lines()) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
