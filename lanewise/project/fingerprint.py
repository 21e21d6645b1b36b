"""Tell, without keeping a copy of the tables, whether they are those that a result was worked out from."""

import hashlib
import json
from collections.abc import Mapping

from lanewise.project.memo import memoised
from lanewise.project.project import Project, column_values
from lanewise.project.tables.catalogue import TABLES
from lanewise.project.tables.cells import IN_PERIOD
from lanewise.project.tables.moments import day_number
from lanewise.project.tables.schema import Column, Part, Row, Table, columns_of


def fingerprint(project: Project, part: Part) -> str:
    """Return a hash that is equal for projects that are solved alike, whatever file they have been through.

    It is stored, so it goes by names and leaves defaults out: a new table, column or setting changes nothing.
    """
    settings = getattr(project, f"{part}_settings")
    digests = {"settings": _digest(columns_of(type(settings)), (settings,))}
    if part == "warehouse" and project.expiry_day:
        digests["expiry day"] = project.expiry_day.isoformat()
    if part == "warehouse" and project.planned_crew:
        digests["crew"] = " ".join(project.planned_crew)
    is_daily = project.network_settings.interval_minutes is None
    for name, table in TABLES.items():
        if table.part == part and project.rows(table):
            digests[name] = _table_digest(table, project.rows(table), is_daily)
    return _hash(digests)


@memoised(size=len(TABLES))
def _table_digest(table: Table, rows: tuple[Row, ...], is_daily: bool) -> str:
    return _digest(table.columns, rows, is_daily)


def _digest(columns: tuple[Column, ...], rows: tuple[Row, ...], is_daily: bool = False) -> str:
    """Where intervals are days, Wed counts as 3, which is how the first release read it."""
    texts = {}
    for column in columns:
        values = column_values(rows, column.position)
        if is_daily and column.kind in IN_PERIOD:
            values = tuple(map(day_number, values))
        default = column.default if column.former_default is None else column.former_default
        if not column.only_drawn and values.count(default) < len(values):
            texts[column.name] = list(map(column.format, values))
    return _hash(texts)


def _hash(content: Mapping[str, object]) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()
