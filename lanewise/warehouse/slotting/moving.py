"""Keep advice in a project, make its moves, and list the steps in which they are carried out."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from typing import NamedTuple

from lanewise.project.fingerprint import fingerprint
from lanewise.project.memo import memoised
from lanewise.project.project import Project
from lanewise.project.results.slotting import Advice, Move, Round
from lanewise.warehouse.routing.promises import with_promise
from lanewise.warehouse.slotting.bins import Bins


class Step(NamedTuple):
    """One carrying of goods. A blank place is the trolley."""

    round: int
    """Rounds are numbered from 0."""
    skus: tuple[str, ...]
    source: str
    target: str
    is_first: bool = False


def with_advice(project: Project, advice: Advice) -> Project:
    return replace(project, results=replace(project.results, slotting=advice))


def current_advice(project: Project) -> Advice | None:
    """The project's own, unless the warehouse has been edited, or a rule now forbids one of its moves."""
    advice = project.results.slotting
    if not advice or advice.fingerprint != fingerprint(project, "warehouse"):
        return None
    bins = Bins(project)
    moves = (move for each in advice.rounds for move in each if not move.applied)
    return advice if all(bins.allows(*move.locations) for move in moves) else None


def follow_advice(project: Project, numbers: Collection[int] | None = None) -> Project:
    """Make these rounds of the current advice, or all. It then still holds for the others.

    With the last round, the tours that the advice has promised become the project's result.
    """
    advice = current_advice(project)
    assert advice
    chosen = set(range(len(advice.rounds)) if numbers is None else numbers)
    moved = move_stock(
        project, (move for number in chosen for move in advice.rounds[number] if not move.applied)
    )
    ticked = tuple(
        replace(move, applied=True) if number in chosen else move
        for number, moves in enumerate(advice.rounds)
        for move in moves
    )
    advice = replace(advice, moves=ticked, fingerprint=fingerprint(moved, "warehouse"))
    if advice.plan and all(move.applied for move in ticked):
        moved, advice = with_promise(moved, advice.plan), replace(advice, plan=None)
    return with_advice(moved, advice)


def move_stock(project: Project, moves: Iterable[Move]) -> Project:
    """Make these moves all at once. Order lines that are pinned to a location follow its stock."""
    new = dict(move.locations for move in moves)
    return project.with_tables(
        stock=[
            row._replace(location=new[row.location]) if row.location in new else row for row in project.stock
        ],
        orders=[
            row._replace(location=new[row.location]) if row.location in new else row for row in project.orders
        ],
    )


def lock_bins(project: Project, locations: Collection[str]) -> Project:
    return project.with_tables(
        locations=[
            row._replace(locked=True) if row.location in locations else row for row in project.locations
        ]
    )


def picks_after(advice: Advice) -> Mapping[str, int]:
    """The number of picks at each location once all moves are made, if every pick follows its goods."""
    new, picks = dict(move.locations for moves in advice.rounds for move in moves), Counter[str]()
    for location, count in advice.picks.items():
        picks[new.get(location, location)] += count
    return picks


@memoised()
def steps_of(rounds: tuple[Round, ...]) -> tuple[Step, ...]:
    """Every step goes to a place that is empty by then. So a cycle begins by setting some goods aside."""
    steps: list[Step] = []
    for number, moves in enumerate(rounds):
        own, last = [Step(number, move.skus, *move.locations) for move in moves], moves[-1]
        if last.source == moves[0].target:
            own = [own[-1]._replace(target=last.via), *own[:-1], own[-1]._replace(source=last.via)]
        steps += [own[0]._replace(is_first=True), *own[1:]]
    return tuple(steps)
