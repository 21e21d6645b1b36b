"""The replenishment list, for whoever fills the pick faces."""

from lanewise.project import wording
from lanewise.reports.report import Chapter, Field, Listing, Report, summary_listing
from lanewise.warehouse.stock.replenishment import Refill, Replenishment

TITLE = "Replenishment list"


def replenishment_report(found: Replenishment) -> Report:
    listing = refill_listing(found)
    to_tick = Listing("", [*listing.fields, Field("Done", "tick")], [(*row, "") for row in listing.rows])
    facts = [finding(found)]
    return Report(TITLE, [listing, summary_listing(facts)], [Chapter(TITLE, facts, [to_tick])])


def refill_listing(found: Replenishment) -> Listing:
    fields = [*map(Field, ("SKU", "Pick face", "From", "Lot")), Field("Pieces", "number"), Field("When")]
    rows = [(r.sku, r.face, r.source, r.lot, r.quantity or None, urgency(r)) for r in found.refills]
    return Listing("Refills", fields, rows)


def urgency(refill: Refill) -> str:
    if not refill.source:
        return "No reserve"
    return "Before picking" if refill.is_needed else "Afterwards"


def finding(found: Replenishment) -> str:
    needed = {(refill.sku, refill.face) for refill in found.refills if refill.is_needed}
    others = {(refill.sku, refill.face) for refill in found.refills} - needed
    parts = []
    if needed:
        parts.append(f"{wording.count(len(needed), 'pick face')} to fill before picking")
    if others:
        parts.append(f"{wording.count(len(others), 'pick face')} left empty afterwards")
    return ", and ".join(parts) or "These orders empty no pick face"
