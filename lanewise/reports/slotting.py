"""Slotting advice in words, and as a list for whoever carries the stock."""

from lanewise.project import wording
from lanewise.project.results.slotting import Advice, Move
from lanewise.reports.report import Chapter, Field, Listing, Report, summary_listing


def slotting_report(advice: Advice, unit: str) -> Report:
    facts = [f"{wording.count(len(advice.moves), 'move')} together", *savings(advice, unit)]
    fields = [*map(Field, ("SKU", "From", "To", "In exchange for")), Field(f"Saves ({unit})", "number")]
    rows = [
        (_listed(move.skus), *move.locations, _listed(move.displaced), round(move.saving, 1))
        for move in advice.moves
    ]
    to_tick = Listing("", [*fields, Field("Done", "tick")], [(*row, "") for row in rows])
    listings = [Listing("Moves", fields, rows), summary_listing(facts)]
    return Report("Stock moves", listings, [Chapter("Stock moves", facts, [to_tick])])


def savings(advice: Advice, unit: str) -> tuple[str, str]:
    """Say what all the moves together save, as a length, and as a share."""
    return (
        f"{wording.distance(abs(advice.saving), unit)} {'less' if advice.saving >= 0 else 'more'} walking",
        wording.saving(advice.length - advice.saving, advice.length, "with the stock where it was"),
    )


def instruction(move: Move) -> str:
    own = f"{goods(move.skus) or 'the stock'} in {move.source}"
    step = (
        f"Swap {own} with {goods(move.displaced) or 'the stock'} in {move.target}"
        if move.displaced
        else f"Move {own} to {move.target}, which is empty"
    )
    return f"{step}. That changes {wording.count(move.tours, 'tour')}."


def goods(skus: tuple[str, ...]) -> str:
    """Name some SKUs in a few words."""
    named = list(filter(None, skus))
    return ", ".join(named) if len(named) < 3 else wording.count(len(named), "SKU")


def _listed(skus: tuple[str, ...]) -> str:
    return ", ".join(sku or "its stock" for sku in skus)
