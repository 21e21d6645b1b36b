"""Planning again with nothing edited must not lose a better plan."""

from dataclasses import replace

from lanewise.network.schedule.summary import is_stopgap
from lanewise.project.project import Project
from lanewise.project.results.schedule import TODAY, Schedule


def plan_to_keep(project: Project, new: Schedule) -> Schedule | None:
    """Return the project's own plan if `new`, which was made from the project, should not replace it.

    A plan that answers the same question as `new` gets the better of the two bounds.
    """
    old = project.results.network
    if old is None or "network" in project.results.outdated or new.method == TODAY:
        return None
    if is_stopgap(old) != is_stopgap(new):
        return old if is_stopgap(new) else None
    is_alike = (old.method, old.left_out) == (new.method, new.left_out)
    if not is_alike or old.uncertainty or new.uncertainty or new.cost.total <= old.cost.total:
        return None
    if new.lower_bound and new.lower_bound > (old.lower_bound or 0):
        return replace(old, lower_bound=min(new.lower_bound, old.cost.total))
    return old
