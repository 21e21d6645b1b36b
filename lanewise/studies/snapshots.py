"""Keep a project's tables inside another project, and bring them back."""

from dataclasses import replace
from typing import Any

import pydantic_core

from lanewise.files.document import stored_table, with_stored_tables
from lanewise.project.memo import memoised
from lanewise.project.project import Project
from lanewise.project.results.studies import Run, Snapshot, Study
from lanewise.project.tables.catalogue import TABLES
from lanewise.project.tables.drawing import FLOORS, ZONES
from lanewise.project.tables.schema import Part, Table
from lanewise.project.tables.settings import SETTINGS

_NOTHING = Project()


def snapshot(project: Project, part: Part | None = None, against: Project = _NOTHING) -> Snapshot:
    """The tables that differ from those of `against`; with a `part`, only the ones that it needs."""
    is_zoned = any(each.warehouse_settings.zone_picking for each in (project, against))
    zoning = (ZONES, FLOORS) if part == "warehouse" and is_zoned else ()
    tables: Snapshot = pydantic_core.to_jsonable_python(
        {
            name: stored_table(project, table)
            for name, table in TABLES.items()
            if (_is_needed(table, part) or table in zoning) and project.rows(table) != against.rows(table)
        }
    )
    return tables


@memoised(size=8)
def restored(tables: Snapshot) -> Project:
    return with_stored_tables(_NOTHING, tables)


def project_of(study: Study, run: Run, others: Project = _NOTHING) -> Project:
    """The variation that a run solved, with its result. The tables of other parts come from `others`."""
    own = study.basis.keys() | {name for name, table in TABLES.items() if _is_needed(table, study.part)}
    rest: dict[str, Any] = {name: others.rows(table) for name, table in TABLES.items() if name not in own}
    project = with_stored_tables(replace(restored(study.basis), **rest), run.changes)
    return project.with_result(study.part, run.result, project)


def _is_needed(table: Table, part: Part | None) -> bool:
    return part in (None, table.part) or table is SETTINGS
