"""What can be wrong with a table of scenarios, or with the settings for drawing them."""

import math
from collections.abc import Iterator

from lanewise.network.demand import probabilities, source_of, varies
from lanewise.project.memo import memoised
from lanewise.project.problems import Problem
from lanewise.project.project import Project
from lanewise.project.tables.network import ScenarioVolume, Shipment
from lanewise.project.wording import amount, count

_ROUNDING = 0.011
"""Probabilities may miss a sum of 1 by this much, as three of 0.33 do."""


def demand_problems(project: Project) -> Iterator[Problem]:
    yield from _scenario_problems(project.scenarios)
    if not project.past_shipments:  # In a history, a shipment is meant to be missing from some weeks.
        yield from _gaps(project.scenarios, project.shipments)
    if source_of(project) != "drawn":
        return
    if project.scenarios:
        cause = "not used while volumes are drawn; clear spread_percent, drawn_scenarios and replications"
        yield Problem(cause, "scenarios", severity="warning")
    if not varies(project):
        cause = "scenarios are drawn, but nothing varies; set spread_percent, or fill in volume_sd"
        yield Problem(cause, "settings", column="spread_percent")


@memoised()
def _scenario_problems(rows: tuple[ScenarioVolume, ...]) -> list[Problem]:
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
    chances = probabilities(rows)
    if rows and abs((total := math.fsum(chances.values())) - 1) > _ROUNDING:
        cause = f"the probabilities add up to {amount(total, 3)}; make that 1, or leave them blank"
        problems.append(Problem(cause, "scenarios", 1, "probability"))
    for name in (name for name, chance in chances.items() if not chance):
        cause = f'"{name}" has a probability of 0, and is not planned for'
        problems.append(Problem(cause, "scenarios", column="probability", severity="warning"))
    return problems


@memoised()
def _gaps(rows: tuple[ScenarioVolume, ...], shipments: tuple[Shipment, ...]) -> list[Problem]:
    listed = {(row.scenario, row.shipment) for row in rows if row.scenario and row.shipment}
    scenarios, varying = {name for name, _ in listed}, {shipment for _, shipment in listed}
    causes = []
    if missing := len(scenarios) * len(varying) - len(listed):
        causes.append(f"{count(missing, 'volume')} that other scenarios list will count as 0 where missing")
    if listed and (steady := sum(row.shipment not in varying for row in shipments)):
        causes.append(f"{count(steady, 'shipment')} in no scenario will have the usual volume in all")
    return [Problem(cause, "scenarios", severity="warning") for cause in causes]
