"""Which volumes a project is planned for: those listed, its own past periods, or draws from a spread."""

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import Literal

from lanewise.project.edits import set_setting
from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.project.tables.network import ScenarioVolume
from lanewise.project.tables.numbers import format_number
from lanewise.project.tables.settings import SETTING_COLUMNS
from lanewise.project.wording import natural_key
from solvers.network.model.problem import NetworkProblem
from solvers.network.scenarios.problem import Scenario, UncertainProblem
from solvers.network.scenarios.sampling import Demand

USUAL_DRAWS, FIRST_DRAWS = 30, 5
"""The number of scenarios drawn for one sample, and for the first round of replications."""
USUAL_SPREAD = 25
DRAWING_SETTINGS = ("spread_percent", "drawn_scenarios", "replications")
"""If any of these is set, scenarios are drawn."""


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
            if fault := SETTING_COLUMNS[name].text_fault(format_number(value)):
                raise InputError(f"{fault}.")
            project = set_setting(project, name, format_number(value))
    return project


def drawing(project: Project, scenarios: float = USUAL_DRAWS) -> Project:
    """The project set to draw one sample, from the usual spread if it has none of its own."""
    return with_draws(
        set_setting(project, "replications", ""), scenarios, None if varies(project) else USUAL_SPREAD
    )


def without_draws(project: Project) -> Project:
    return project.with_tables(
        settings=[row for row in project.settings if row.setting not in DRAWING_SETTINGS]
    )


def varies(project: Project) -> bool:
    return project.network_settings.spread_percent is not None or any(s.volume_sd for s in project.shipments)


def largest_volume(project: Project) -> float:
    """The largest volume of a whole period: as listed plus one standard deviation, or in the heaviest
    scenario.
    """
    totals: dict[str, float] = defaultdict(float)
    for row in project.scenarios:
        totals[row.scenario] += row.volume
    return max([sum(row.volume + (row.volume_sd or 0) for row in project.shipments), *totals.values()])


def demand_of(project: Project, problem: NetworkProblem) -> Demand:
    """The shipments draw in the order of their names, so the order of the rows changes no draw."""
    spread = project.network_settings.spread_percent
    deviations = [
        (row.volume_sd or 0.0) if spread is None else row.volume * spread / 100 for row in project.shipments
    ]
    names = sorted((row.shipment for row in project.shipments), key=lambda name: (natural_key(name), name))
    turns = {name: turn for turn, name in enumerate(names)}
    return Demand(problem, tuple(deviations), tuple(turns[row.shipment] for row in project.shipments))


def own_scenarios(project: Project, problem: NetworkProblem) -> tuple[list[str], UncertainProblem]:
    """The table's scenarios that may happen, and their names.

    A shipment that none lists has its usual volume in all. One that only some list has none in the rest.
    """
    volumes = {(row.scenario, row.shipment): row.volume for row in project.scenarios}
    varying = {row.shipment for row in project.scenarios}
    usual = {row.shipment: 0.0 if row.shipment in varying else row.volume for row in project.shipments}
    chances = {name: chance for name, chance in probabilities(project.scenarios).items() if chance > 0}
    total = math.fsum(chances.values())
    scenarios = (
        Scenario(tuple(volumes.get((name, shipment), usual[shipment]) for shipment in usual), chance / total)
        for name, chance in chances.items()
    )
    return list(chances), UncertainProblem(problem, tuple(scenarios))


def probabilities(rows: Sequence[ScenarioVolume]) -> dict[str, float]:
    """The scenarios without one share what the others leave."""
    given = {row.scenario: row.probability for row in rows if row.probability is not None}
    names = dict.fromkeys(row.scenario for row in rows)
    rest = max(0.0, round(1 - math.fsum(given.values()), 12)) / max(len(names) - len(given), 1)
    return {name: given.get(name, rest) for name in names}
