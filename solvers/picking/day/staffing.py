"""The fewest pickers in each shift that leave no order late, and a proof that fewer cannot do."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats
from solvers.control import Control
from solvers.picking.batching.problem import BatchProgress
from solvers.picking.day.problem import DayPlan, DayProblem, delays_of
from solvers.picking.day.shifts import DAY, TIME_TOLERANCE, Shift

MOST_PICKERS = 500

_MOST_DUE_TIMES = 100
_SHARE_FOR_TRIALS = 0.6
_SHARE_FOR_A_TRIAL = 0.25
"""A trial may take this share of the time that is left for all."""

Crews = tuple[int, ...]
"""The pickers of each shift."""


class Workload(NamedTuple):
    """For each order that must be on time, its window and the least work that any plan spends on it."""

    release: Floats
    due: Floats
    seconds: Floats

    def exceeds(self, shifts: Sequence[Shift]) -> bool:
        """Whether the orders that lie wholly within some span need more time than the shifts have in it."""
        order = np.argsort(-self.release)
        release, due, seconds = self.release[order], self.due[order], self.seconds[order]
        if not any(shift.pickers for shift in shifts):
            return bool(len(due))
        dues, before = np.unique(due[due < np.inf]), _time_until(shifts, release)
        for end in dues[:: -(len(dues) // _MOST_DUE_TIMES + 1)]:
            needed = np.cumsum(seconds * (due <= end))
            if (needed > (_time_until(shifts, end) - before).clip(min=0) + 1000 * TIME_TOLERANCE).any():
                return True
        return False


def staffed(shifts: Sequence[Shift], crews: Crews) -> tuple[Shift, ...]:
    return tuple(shift._replace(pickers=crew) for shift, crew in zip(shifts, crews, strict=True))


def fewest_crews(
    shifts: Sequence[Shift], workload: Workload, is_enough: Callable[[Crews], bool]
) -> Crews | None:
    """Find the smallest equal crews that are enough, and then cut each as far as it goes, the last first."""
    verdicts: dict[Crews, bool] = {}

    def will_do(crews: Crews) -> bool:
        if crews not in verdicts:
            verdicts[crews] = not workload.exceeds(staffed(shifts, crews)) and is_enough(crews)
        return verdicts[crews]

    too_few, enough = 0, min(max(shift.pickers for shift in shifts), MOST_PICKERS)
    while not will_do((enough,) * len(shifts)):
        if enough == MOST_PICKERS:
            return None
        too_few, enough = enough, min(2 * enough, MOST_PICKERS)
    crews = (_least(too_few, enough, lambda crew: will_do((crew,) * len(shifts))),) * len(shifts)
    for shift in reversed(range(len(shifts))):
        crews = _cut_down(crews, shift, will_do)
    return crews


def with_crew(crews: Crews, shift: int, crew: int) -> Crews:
    return (*crews[:shift], crew, *crews[shift + 1 :])


def leanest_day(
    problem: DayProblem, workload: Workload, excused: Collection[int], control: Control[BatchProgress]
) -> DayPlan | None:
    """A plan with the fewest pickers found in which only the `excused` orders are late, if there is any."""
    from solvers.picking.day.auto import Planner  # Slow to import.
    from solvers.picking.day.distances import Distances

    distances, plans = Distances(problem.batch.places), dict[Crews, DayPlan]()
    trials = replace(control.within(_SHARE_FOR_TRIALS * control.remaining()), observer=lambda _: None)
    # What is excused may be picked whenever there is time.
    terms = [each._replace(due=np.inf) if each.order in excused else each for each in problem.terms]

    def keeps_time(plan: DayPlan) -> bool:
        untimed = (problem.terms[tote] for load in plan.untimed for tote in load)
        return all(each.order in excused for each in (*untimed, *delays_of(problem, plan.carts)))

    def is_enough(crews: Crews) -> bool:
        if trials.should_stop():
            return False
        control.observer(
            BatchProgress(_SHARE_FOR_TRIALS * (1 - (1 - _SHARE_FOR_A_TRIAL) ** len(plans)), None)
        )
        trial = replace(problem, terms=terms, shifts=staffed(problem.shifts, crews))
        own = trials.within(_SHARE_FOR_A_TRIAL * trials.remaining())
        plans[crews] = Planner(trial, distances, own, excused, trials).plan()
        return keeps_time(plans[crews])

    if (crews := fewest_crews(problem.shifts, workload, is_enough)) is None:
        return None
    searching = control.within((1 - _SHARE_FOR_A_TRIAL) * control.remaining())
    best = Planner(replace(problem, shifts=plans[crews].shifts), distances, searching, limit=control).plan()
    return best if keeps_time(best) else plans[crews]


def _cut_down(crews: Crews, shift: int, will_do: Callable[[Crews], bool]) -> Crews:
    if crews[shift] == 1 or not will_do(with_crew(crews, shift, crews[shift] - 1)):
        return crews
    fewest = _least(0, crews[shift] - 1, lambda crew: will_do(with_crew(crews, shift, crew)))
    return with_crew(crews, shift, fewest)


def _least(too_few: int, enough: int, will_do: Callable[[int], bool]) -> int:
    while enough - too_few > 1:
        middle = (too_few + enough) // 2
        too_few, enough = (too_few, middle) if will_do(middle) else (middle, enough)
    return enough


def _time_until(shifts: Sequence[Shift], moments: Floats) -> Floats:
    """The seconds that all pickers together are at work until each moment, counted from any fixed one."""
    total = np.zeros_like(moments)
    for start, end, pickers in shifts:
        days, rest = np.divmod(moments - start, DAY)
        length = min(end - start, DAY)
        total = total + pickers * (days * length + np.minimum(rest, length))
    return total
