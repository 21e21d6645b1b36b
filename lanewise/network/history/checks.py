"""What is wrong with a history, and what a planner should know about how it is folded."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from lanewise.network.history.periods import periods_of
from lanewise.network.history.rows import cycle_of, fault_of, history_of, is_history
from lanewise.network.history.typical import folded_as_it_stands
from lanewise.project.checks import table_problems
from lanewise.project.memo import memoised
from lanewise.project.problems import Problem
from lanewise.project.project import Project
from lanewise.project.tables.moments import WEEK
from lanewise.project.tables.network import PAST_SHIPMENTS, SHIPMENTS, PastShipment
from lanewise.project.wording import count, excerpt


def with_history_problems(
    project: Project, problems_of_period: Callable[[Project], Iterable[Problem]]
) -> Iterator[Problem]:
    """A history is checked row by row, and then as the period that it folds into."""
    if not is_history(project):
        yield from problems_of_period(project)
        yield from _rows_left_out(project.past_shipments)
        return
    errors = [*_row_errors(project), *_conflicts(project)]
    faulty = {error.row for error in errors}
    yield from errors
    yield from _remarks(project)
    period, folded = folded_as_it_stands(project)
    for problem in problems_of_period(period):
        if problem.table == SHIPMENTS.name and problem.row:
            if (row := folded.first_rows[problem.row - 1] + 1) not in faulty:
                yield replace(problem, row=row)
        elif problem.table != PAST_SHIPMENTS.name and problem not in errors:
            yield problem


def _row_errors(project: Project) -> Iterator[Problem]:
    """The names of the rows do not matter, as merged shipments get new ones."""
    in_cells = [problem for problem in table_problems(project, SHIPMENTS) if problem.column != "shipment"]
    yield from in_cells
    named = {problem.row for problem in in_cells}
    for number, row in enumerate(project.shipments, 1):
        if number not in named and (fault := fault_of(row)):
            column, cause = fault
            yield Problem(cause, SHIPMENTS.name, number, column)


def _conflicts(project: Project) -> Iterator[Problem]:
    if project.scenarios:
        cause = "the shipments are a history, which brings its own scenarios; clear this table"
        yield Problem(cause, "scenarios")
    if project.clock.period_minutes > WEEK:
        cause = "the shipments are a history of weeks, but the period is longer; clear intervals"
        yield Problem(cause, "settings", column="intervals")


def _remarks(project: Project) -> Iterator[Problem]:
    cycle, (_, folded) = cycle_of(project), folded_as_it_stands(project)
    periods = periods_of(history_of(project), cycle)
    busy = [period for period in periods if period.volume]
    cause = (
        f"the {count(len(project.shipments), 'row')} are a history, and are planned as "
        f"{count(len(folded.shipments), 'shipment')} with {count(len(busy), cycle)} as scenarios"
    )
    yield Problem(cause, SHIPMENTS.name, severity="note")
    causes = [
        f"{period.name} is odd, but counts in full. {period.oddity}" for period in busy if period.oddity
    ]
    if empty := len(periods) - len(busy):
        causes.append(f"no scenario is made of the {count(empty, cycle)} in which nothing was shipped")
    if folded.narrowed:
        causes.append(
            f"merged rows share their latest release and earliest deadline, "
            f"which leaves less time for {count(folded.narrowed, 'row')}"
        )
    if local := sum(row.origin == row.destination for row in project.shipments):
        causes.append(f"rows that start and end at one hub are not moved: {local:,}")
    yield from (Problem(cause, SHIPMENTS.name, severity="warning") for cause in causes)


@memoised()
def _rows_left_out(rows: tuple[PastShipment, ...]) -> list[Problem]:
    """An unknown place is named once, at its first row."""
    problems = []
    unknown: dict[str, list[int]] = defaultdict(list)
    for number, row in enumerate(rows, 1):
        if fault := fault_of(row):
            _, cause = fault
            cause = f'"{excerpt(row.shipment)}" is left out of the shipments: {cause}'
            problems.append(Problem(cause, PAST_SHIPMENTS.name, number, severity="warning"))
        elif not (row.from_hub and row.to_hub):
            unknown[row.destination if row.from_hub else row.origin].append(number)
    for place, numbers in unknown.items():
        cause = (
            f'no place was found for "{excerpt(place)}", which leaves out {count(len(numbers), "row")}; '
            "press Choose weeks, and check the places"
        )
        problems.append(Problem(cause, PAST_SHIPMENTS.name, numbers[0], severity="warning"))
    return sorted(problems, key=lambda problem: problem.row or 0)
