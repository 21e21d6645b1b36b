"""Which volumes a project is planned for: those listed, its own past periods, or draws from a spread."""

import math
from collections.abc import Iterator, Sequence
from typing import Literal

from lanewise.edits import set_setting
from lanewise.memo import memoised
from lanewise.problems import Problem
from lanewise.project import Project
from lanewise.tables.network import ScenarioVolume, Shipment
from lanewise.tables.numbers import format_number
from lanewise.wording import amount, count
from solvers.network.problem import NetworkProblem
from solvers.network.scenarios.problem import Scenario, UncertainProblem
from solvers.network.scenarios.sampling import Demand

USUAL_DRAWS, FIRST_DRAWS = 30, 5
"""For one sample, and for the first round of replications."""
USUAL_SPREAD = 25
DRAWING_SETTINGS = ("spread_percent", "drawn_scenarios", "replications")
"""If any of these is set, scenarios are drawn."""

_ROUNDING = 0.011
"""By how much probabilities may miss 1, as three of 0.33 do."""


def source_of(project: Project) -> Literal["listed", "table", "drawn"]:
    if any(getattr(project.network_settings, name) is not None for name in DRAWING_SETTINGS):
        return "drawn"
    return "table" if project.scenarios else "listed"


def draws_of(project: Project) -> int:
    settings = project.network_settings
    return settings.drawn_scenarios or (FIRST_DRAWS if settings.replications else USUAL_DRAWS)


def with_draws(
    project: Project,
    scenarios: float | None = None,
    spread_percent: float | None = None,
    replications: int | None = None,
) -> Project:
    """The project with those of these settings that are given."""
    for name, value in zip(DRAWING_SETTINGS, (spread_percent, scenarios, replications), strict=True):
        if value is not None:
            project = set_setting(project, name, format_number(value))
    return project


def drawing(project: Project, scenarios: float = USUAL_DRAWS) -> Project:
    """The project set to draw one sample, from the usual spread if it has none of its own."""
    return with_draws(
        set_setting(project, "replications", ""), scenarios, None if _varies(project) else USUAL_SPREAD
    )


def without_draws(project: Project) -> Project:
    return project.with_tables(
        settings=[row for row in project.settings if row.setting not in DRAWING_SETTINGS]
    )


def _varies(project: Project) -> bool:
    return project.network_settings.spread_percent is not None or any(s.volume_sd for s in project.shipments)


def demand_of(project: Project, problem: NetworkProblem) -> Demand:
    spread = project.network_settings.spread_percent
    deviations = [
        (row.volume_sd or 0.0) if spread is None else row.volume * spread / 100 for row in project.shipments
    ]
    return Demand(problem, tuple(deviations))


def own_scenarios(project: Project, problem: NetworkProblem) -> tuple[list[str], UncertainProblem]:
    """The table's scenarios that may happen, and their names.

    A shipment that none lists has its usual volume in all. One that only some list has none in the rest.
    """
    volumes = {(row.scenario, row.shipment): row.volume for row in project.scenarios}
    varying = {row.shipment for row in project.scenarios}
    usual = {row.shipment: 0.0 if row.shipment in varying else row.volume for row in project.shipments}
    chances = {name: chance for name, chance in _probabilities(project.scenarios).items() if chance > 0}
    total = math.fsum(chances.values())
    scenarios = (
        Scenario(tuple(volumes.get((name, shipment), usual[shipment]) for shipment in usual), chance / total)
        for name, chance in chances.items()
    )
    return list(chances), UncertainProblem(problem, tuple(scenarios))


def _probabilities(rows: Sequence[ScenarioVolume]) -> dict[str, float]:
    """The scenarios without one share what the others leave."""
    given = {row.scenario: row.probability for row in rows if row.probability is not None}
    names = dict.fromkeys(row.scenario for row in rows)
    rest = max(0.0, round(1 - math.fsum(given.values()), 12)) / max(len(names) - len(given), 1)
    return {name: given.get(name, rest) for name in names}


def demand_problems(project: Project) -> Iterator[Problem]:
    yield from _scenario_problems(project.scenarios, project.shipments)
    if source_of(project) != "drawn":
        return
    if project.scenarios:
        cause = "not used while volumes are drawn; clear spread_percent, drawn_scenarios and replications"
        yield Problem(cause, "scenarios", severity="warning")
    if not _varies(project):
        cause = "scenarios are drawn, but nothing varies; set spread_percent, or fill in volume_sd"
        yield Problem(cause, "settings", column="spread_percent")


@memoised()
def _scenario_problems(rows: tuple[ScenarioVolume, ...], shipments: tuple[Shipment, ...]) -> list[Problem]:
    problems = []
    first_row: dict[tuple[str, str], int] = {}
    given: dict[str, float] = {}
    for number, (scenario, shipment, _, chance) in enumerate(rows, 1):
        if scenario and shipment and first_row.setdefault((scenario, shipment), number) != number:
            cause = f'"{scenario}" lists "{shipment}" twice; add the volumes up in one row'
            problems.append(Problem(cause, "scenarios", number, "shipment"))
        if chance is not None and given.setdefault(scenario, chance) != chance:
            cause = f'"{scenario}" already has the probability {given[scenario]:g}; give it only one'
            problems.append(Problem(cause, "scenarios", number, "probability"))
    chances = _probabilities(rows)
    if rows and abs((total := math.fsum(chances.values())) - 1) > _ROUNDING:
        cause = f"the probabilities add up to {amount(total, 3)}; make that 1, or leave them blank"
        problems.append(Problem(cause, "scenarios", 1, "probability"))
    for name in (name for name, chance in chances.items() if not chance):
        cause = f'"{name}" has a probability of 0, and is not planned for'
        problems.append(Problem(cause, "scenarios", column="probability", severity="warning"))
    return problems + _gaps(first_row, shipments)


def _gaps(listed: dict[tuple[str, str], int], shipments: Sequence[Shipment]) -> list[Problem]:
    scenarios, varying = {name for name, _ in listed}, {shipment for _, shipment in listed}
    causes = []
    if missing := len(scenarios) * len(varying) - len(listed):
        causes.append(f"{count(missing, 'volume')} that other scenarios list will count as 0 where missing")
    if listed and (steady := sum(row.shipment not in varying for row in shipments)):
        causes.append(f"{count(steady, 'shipment')} in no scenario will have the usual volume in all")
    return [Problem(cause, "scenarios", severity="warning") for cause in causes]
