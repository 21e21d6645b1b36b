"""Slotting advice in words, and as a list for whoever carries the stock."""

from collections.abc import Iterator, Mapping
from functools import partial

from lanewise.project import wording
from lanewise.project.project import Project
from lanewise.project.results.slotting import Advice, Holdout
from lanewise.reports.report import (
    Bars,
    Block,
    Chapter,
    Field,
    HeatMap,
    Listing,
    Report,
    Sequel,
    summary_listing,
)
from lanewise.warehouse.day.heat_map import picks_at
from lanewise.warehouse.floor_plan.geometry import floor_of
from lanewise.warehouse.routing.today import name_of_today
from lanewise.warehouse.slotting.moving import Step, picks_after, steps_of

BEFORE, AFTER = "Picks before the moves", "Picks after the moves"
HOW_TO_MOVE = "Take the steps in order. You can stop before any new round."


def slotting_report(project: Project, advice: Advice) -> Report:
    unit, floor = project.warehouse_settings.length_unit, floor_of(project)
    steps, said = step_listing(advice, unit), list(facts(project, advice))
    chapters, blocks = [Chapter("Stock moves", [*said, HOW_TO_MOVE], [to_tick(steps)])], list[Block]()
    if (holdout := advice.holdout) and holdout.curve:
        shares = {wording.count(at.moves, "move"): holdout.share_saved_at(at) for at in holdout.curve}
        blocks.append(Bars(Field("Less walking", "share"), shares, "Less walking on the later orders"))
    if advice.picks:
        blocks += [
            HeatMap(floor, partial(picks_at, counts=picks, title=title))
            for title, picks in pick_counts(advice).items()
        ]
        chapters.append(Sequel("What the moves change", [], blocks))
    return Report("Stock moves", [steps, summary_listing(said)], chapters)


def to_tick(listing: Listing) -> Listing:
    return Listing("", [*listing.fields, Field("Done", "tick")], [(*row, "") for row in listing.rows])


def step_listing(advice: Advice, unit: str) -> Listing:
    fields = [Field("Round", "number"), *map(Field, ("SKU", "From", "To"))]
    rows = [
        (
            step.round + 1,
            ", ".join(sku or "its stock" for sku in step.skus),
            *places(step),
            round(advice.rounds[step.round][0].saving) if step.is_first else None,
        )
        for step in steps_of(advice.rounds)
    ]
    return Listing("Moves", [*fields, Field(f"Saves about ({unit})", "number")], rows)


def facts(project: Project, advice: Advice) -> Iterator[str]:
    if not advice.moves:
        yield "No move was found that saves walking."
    else:
        if advice.holdout:
            yield f"Expect {expectation(advice.holdout)}. {basis(advice.holdout)}"
        yield f"{wording.count(advice.move_count, 'move')}. {on_own_orders(project, advice)}"
    yield from advice.notes


def expectation(holdout: Holdout) -> str:
    share = holdout.share_saved
    return f"{wording.percent(share)} less walking" if share > 0 else "no saving on new orders"


def basis(holdout: Holdout) -> str:
    earlier, later = wording.count(holdout.earlier_orders, "order"), f"{holdout.later_orders:,}"
    judged = f"the {later} from {holdout.first_day} on" if holdout.first_day else f"the last {later}"
    return f"In a trial, moves for the first {earlier} were tried on {judged}."


def on_own_orders(project: Project, advice: Advice) -> str:
    settings, after = project.warehouse_settings, advice.length - advice.saving
    unit, places = settings.length_unit, settings.cart_orders
    saving = wording.saving(after, advice.length, wording.distance(round(advice.length), unit))
    carts = f"on carts of {places:,}" if places > 1 else "of one order each"
    return (
        f"The listed moves bring all orders to {wording.distance(round(after), unit)}, {saving}. "
        f"Both figures are for shortest tours {carts}, not for today's {name_of_today(project)}."
    )


def pick_counts(advice: Advice) -> dict[str, Mapping[str, int]]:
    return {BEFORE: advice.picks, AFTER: picks_after(advice)}


def places(step: Step) -> tuple[str, str]:
    return step.source or "a trolley", step.target or "a trolley"


def instruction(step: Step, moves_in_round: int) -> str:
    source, target = places(step)
    together = (
        f" The {moves_in_round} moves of round {step.round + 1} go together." if moves_in_round > 1 else ""
    )
    return f"Take {goods(step.skus) or 'the stock'} from {source} to {target}.{together}"


def goods(skus: tuple[str, ...]) -> str:
    """Name some SKUs in a few words."""
    named = list(filter(None, skus))
    return ", ".join(named) if len(named) < 3 else wording.count(len(named), "SKU")
