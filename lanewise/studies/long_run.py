"""The gap of sample average approximation for one size of sample, as in Figure 4.1 of the thesis."""

from dataclasses import replace

from lanewise.network.demand import demand_of, drawing, draws_of, with_draws
from lanewise.network.history.typical import as_one_period
from lanewise.network.planning.translation import problem_of
from lanewise.project import wording
from lanewise.project.project import Project
from lanewise.project.results.schedule import TODAY, Schedule
from lanewise.project.results.studies import Outcome
from lanewise.studies.design import Figure, Graph, Limits
from solvers.network.scenarios.problem import Approximation
from solvers.network.scenarios.sampling import FOR_PLANNING

USUAL_SAMPLES = 5

_AT_MOST = Figure("long_run_gap_at_most", "At most, 95 % sure", "share")
_ESTIMATE = Figure("long_run_gap", "Long-run gap", "share")
_BOUND = Figure("long_run_bound", "Long-run bound", "money")
FIGURES = (_ESTIMATE, _AT_MOST, _BOUND)
GRAPH = Graph(
    "Gap in the long run",
    (_ESTIMATE, _AT_MOST),
    caption="The share of the cost that the best schedule of all might still save. "
    "It includes the solver's own gap, which needs more time and not more scenarios.",
)


def with_sample_size(project: Project, scenarios: float) -> Project:
    """The project set to draw so many scenarios. It keeps its number of replications, if it has one."""
    return with_draws(drawing(project, scenarios), replications=project.network_settings.replications)


def with_gap(outcome: Outcome, project: Project, limits: Limits) -> Outcome:
    """Solve further samples, each within the time limit, to bound what any schedule costs in the long run.

    The outcome's own sample is the first replication, and its trial on fresh draws is the upper estimate.
    """
    from solvers.network.scenarios.approximation import lower_estimate  # Slow to import.

    schedule = outcome.result
    if limits.method == TODAY or not isinstance(schedule, Schedule) or not schedule.uncertainty:
        return outcome
    if not (trial := schedule.uncertainty.trial) or trial.shortage_chance:
        return outcome
    samples, size = project.network_settings.replications or USUAL_SAMPLES, draws_of(project)
    period = as_one_period(project)
    demand = demand_of(period, problem_of(period))
    further = (demand.draw(size, limits.seed, FOR_PLANNING, 0, number) for number in range(1, samples))
    lower = lower_estimate(schedule.lower_bound, further, limits.method, limits.seconds, limits.seed)
    if lower is None:
        return replace(outcome, verdict=f"{outcome.verdict}. No long-run gap, as a sample had no bound")
    found = Approximation(samples, size, lower, trial.cost)
    figures = {_AT_MOST.name: found.gap, _ESTIMATE.name: found.estimated_gap, _BOUND.name: lower.mean}
    return Outcome(
        {**outcome.figures, **figures},
        replace(schedule, uncertainty=replace(schedule.uncertainty, approximation=found)),
        f"Within {wording.percent(found.gap)} of the best in the long run, with 95 % confidence",
    )
