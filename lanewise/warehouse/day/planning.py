"""Route a project and describe its day, for the command line and the API alike."""

from dataclasses import replace

from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.project.results.routing import TODAY
from lanewise.warehouse.day.figures import Day, day_of, why_no_day
from lanewise.warehouse.day.staffing import fewest_pickers
from lanewise.warehouse.routing.router import AS_LISTED, Progress, Router
from solvers.control import Control


class DayPlanner:
    def __init__(self, project: Project, method: str, seeks_fewest_pickers: bool) -> None:
        """Raises `InputError` if the tables have errors."""
        if seeks_fewest_pickers and method != "auto":
            raise InputError(
                "The search for the fewest pickers chooses its own tours, so it takes no method."
            )
        self._project, self._method, self._seeks_fewest_pickers = project, method, seeks_fewest_pickers
        self.router = Router(project)

    def plan(self, control: Control[Progress]) -> Day:
        """Raises `InputError` if no order gets a tour."""
        if self._seeks_fewest_pickers:
            staffing = fewest_pickers(self._project, control)
            project, comparison = staffing.project, staffing.project.results.warehouse
            assert comparison
        else:
            project, staffing = self._project, None
            others = [TODAY] if self.router.shares_carts else [TODAY, AS_LISTED]
            comparison = self.router.compare(self._method, control, others, alone=[AS_LISTED])
        if (day := day_of(project, comparison, self._method, with_as_listed=True)) is None:
            raise InputError(f"There is no day to plan. {why_no_day(comparison.routings[self._method])}")
        return replace(day, staffing=staffing)
