"""Say which rule gave an order line its bins, and which passed over each of the others.

The verdicts compare what the tours take with the rules, in the order in which the allocation applies them.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from lanewise.project.project import Project
from lanewise.project.results.routing import Tour
from lanewise.project.tables.warehouse import OrderLine
from lanewise.project.wording import amount, listed
from lanewise.warehouse.stock.candidates import Candidate, candidates_for
from lanewise.warehouse.stock.demand import as_picked
from lanewise.warehouse.stock.lots import rounded

_DATE_RULES = {
    "fefo": ("Expires later", "fefo takes the earliest expiry first"),
    "fifo": ("Came later", "fifo takes the earliest receipt first"),
}
_FACES_FIRST = "a bin with a lower priority number is emptied first"


class Verdict(NamedTuple):
    candidate: Candidate
    taken: float
    """The line's order takes this much of it."""
    rule: str
    """This names in a word or two what passed it over. It is blank if only the walk did."""
    reason: str


def verdicts_on(project: Project, line: OrderLine, tours: Iterable[Tour]) -> list[Verdict]:
    """Judge each candidate of a line by the up-to-date tours of all orders, if there are any."""
    candidates = candidates_for(project, line)
    judge = _Judge(project, line, candidates, tours)
    return list(map(judge.verdict, candidates))


class _Judge:
    def __init__(
        self, project: Project, line: OrderLine, candidates: Sequence[Candidate], tours: Iterable[Tour]
    ) -> None:
        self._project, self._line, self._candidates = project, line, candidates
        self._takers: dict[tuple[str, str, str], dict[str, float]] = defaultdict(lambda: defaultdict(float))
        self._wanted = {part.sku: part.quantity for part in as_picked(project, [line])}
        for stop in (stop for tour in tours for stop in tour.stops if stop.sku in self._wanted):
            self._takers[stop.sku, stop.location, stop.lot][stop.order] += stop.quantity

    def verdict(self, candidate: Candidate) -> Verdict:
        if taken := self._taken(candidate):
            return Verdict(candidate, taken, "", self._why_chosen(candidate))
        return Verdict(candidate, 0.0, *self._why_passed_over(candidate))

    def _may_serve(self, candidate: Candidate) -> bool:
        return not candidate.obstacle and self._line.location in ("", candidate.location)

    def _taken(self, candidate: Candidate) -> float:
        return self._takers[candidate.stop].get(self._line.order, 0.0) if self._may_serve(candidate) else 0.0

    def _left(self, candidate: Candidate) -> float:
        return rounded(candidate.free - sum(self._takers[candidate.stop].values()))

    def _rivals(self, candidate: Candidate) -> list[Candidate]:
        others = (each for each in self._candidates if each.sku == candidate.sku and each is not candidate)
        return list(filter(self._may_serve, others))

    def _why_chosen(self, candidate: Candidate) -> str:
        rivals, reasons = [each for each in self._rivals(candidate) if each.free], []
        if self._line.location:
            reasons.append("the line is pinned here")
        if self._line.lot:
            reasons.append(f'the line asks for lot "{self._line.lot}"')
        if earlier := [each for each in rivals if each.turn < candidate.turn]:
            is_used_up = all(self._left(each) <= 0 for each in earlier)
            fate = "is used up" if is_used_up else "is not enough, or cannot be had for this line"
            reasons.append(f"the stock in {_places(earlier)} goes first, but {fate}")
        later = (each for each in rivals if each.turn > candidate.turn)
        reasons += dict.fromkeys(self._rule_between(candidate, each)[1] for each in later)
        equal = [each for each in rivals if each.turn == candidate.turn]
        if spare := [each for each in equal if self._left(each) > 0]:
            reasons.append(f"no rule prefers {_places(spare)}, so the choice was left to the tour")
        elif equal:
            reasons.append(f"the stock in {_places(equal)} is used up")
        return "; ".join(reasons) or "no other stock can serve the line"

    def _why_passed_over(self, candidate: Candidate) -> tuple[str, str]:
        if candidate.obstacle:
            return candidate.fault, candidate.obstacle
        if not self._may_serve(candidate):
            return "", f'the line is pinned to "{self._line.location}"'
        if not candidate.free:
            return "None free", "it is empty, or all that is good there is reserved"
        chosen = [each for each in self._rivals(candidate) if self._taken(each)]
        last = max(chosen, key=lambda each: each.turn, default=None)
        is_served = rounded(sum(map(self._taken, chosen))) >= self._wanted[candidate.sku]
        if last and is_served and last.turn < candidate.turn:
            rule, reason = self._rule_between(last, candidate)
            return rule, f"{reason}, and the line gets enough from {_places(chosen)}"
        if self._left(candidate) <= 0:
            takers = listed(list(self._takers[candidate.stop]), "and", most=3)
            return "Used up", f"all {amount(candidate.free, 3)} go to {takers}"
        if last is None:
            return "", ""
        if is_served and last.turn == candidate.turn:
            return "", "the rules allow it as well, and the choice was left to the tour"
        if any(aisle.one_way for aisle in self._project.aisles):
            return "Not to be had", "one-way aisles keep it off this tour, or it is kept for other lines"
        return "Kept", "what is left of it is kept for other lines"

    def _rule_between(self, earlier: Candidate, later: Candidate) -> tuple[str, str]:
        if earlier.date == later.date:
            return "Reserve", _FACES_FIRST
        rule, reason = _DATE_RULES[self._project.warehouse_settings.stock_rule]
        return rule if later.date else "Undated", reason


def _places(candidates: Sequence[Candidate]) -> str:
    names = [f"{each.location}, lot {each.lot}" if each.lot else each.location for each in candidates]
    return listed(names, "and", most=3)
