"""Find everything that is wrong with a project, in all of its parts."""

from dataclasses import replace
from typing import get_args

from lanewise.network.checks import network_problems
from lanewise.project.checks import refuse_errors, table_problems
from lanewise.project.problems import Problem, Severity
from lanewise.project.project import PARTS, Project
from lanewise.project.tables.drawing import DRAWING_TABLES
from lanewise.project.tables.schema import Part
from lanewise.project.tables.settings import SETTINGS
from lanewise.warehouse.checks import warehouse_problems
from lanewise.warehouse.layout.picture import picture_problems
from lanewise.warehouse.routing.todays_picker import order_problems

_PROBLEMS_OF = {"warehouse": warehouse_problems, "network": network_problems}


def find_problems(project: Project) -> list[Problem]:
    """The problems of the parts that the project has, errors first."""
    problems = [*project.origin.notes, *table_problems(project, SETTINGS)]
    for part in PARTS:
        if project.has(part):
            problems += _PROBLEMS_OF[part](project)
    for table in DRAWING_TABLES:  # No walk depends on these, so nothing in them prevents solving.
        problems += (replace(problem, severity="warning") for problem in table_problems(project, table))
    problems += picture_problems(project)
    problems += order_problems(project)
    return sorted(problems, key=lambda problem: get_args(Severity).index(problem.severity))


def require_solvable(project: Project, part: Part) -> None:
    """Raise `InputError` if this part has errors."""
    refuse_errors(project, _PROBLEMS_OF[part](project))
