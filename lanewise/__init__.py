"""Lanewise without its window. The names listed here are the public API; see docs/api.md."""

# ruff: noqa: E402  The check has to come before anything imports `solvers`.
from lanewise.installation import require_own_solvers

require_own_solvers()

from lanewise.api import day, find_savings, plan, replenish, route, slot, study, typical_period
from lanewise.files.sources import load, save
from lanewise.project.problems import InputError, Problem
from lanewise.project.project import Project
from lanewise.project.results.routing import Routing, Shortage, Stop, Tour
from lanewise.project.results.savings import Savings
from lanewise.project.results.schedule import Cost, Flow, Schedule, Trip
from lanewise.project.results.slotting import Advice, Move
from lanewise.project.results.studies import Run, Study
from lanewise.version import VERSION as __version__  # noqa: N811
from lanewise.warehouse.day.figures import Day, Way
from lanewise.warehouse.stock.replenishment import Refill, Replenishment

__all__ = [
    "Advice",
    "Cost",
    "Day",
    "Flow",
    "InputError",
    "Move",
    "Problem",
    "Project",
    "Refill",
    "Replenishment",
    "Routing",
    "Run",
    "Savings",
    "Schedule",
    "Shortage",
    "Stop",
    "Study",
    "Tour",
    "Trip",
    "Way",
    "__version__",
    "day",
    "find_savings",
    "load",
    "plan",
    "replenish",
    "route",
    "save",
    "slot",
    "study",
    "typical_period",
]
