"""The replenishment list of a project, from the same allocation that its tours get."""

from lanewise.project.checks import refuse_errors
from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.warehouse.checks import warehouse_problems
from lanewise.warehouse.floor_plan.site import site_of
from lanewise.warehouse.routing.cart_capacity import CartCapacity
from lanewise.warehouse.stock.allocation import allocate
from lanewise.warehouse.stock.clusters import bin_priorities
from lanewise.warehouse.stock.replenishment import Replenishment, replenishment


def replenish(project: Project) -> Replenishment:
    """Raises `InputError` if the project cannot be routed, or has no pick faces."""
    refuse_errors(project, warehouse_problems(project))
    if not bin_priorities(project):
        raise InputError("No location is a pick face. Give those that are a priority, such as 1.")
    site = site_of(project)
    return replenishment(
        project, allocate(project, site, CartCapacity(site.skus, project.warehouse_settings))
    )
