"""`lanewise replenish`."""

from lanewise.cli.reading import Reading
from lanewise.cli.writing import Writing, in_columns
from lanewise.reports.replenishment import finding, refill_listing, replenishment_report
from lanewise.warehouse.routing import replenishing


def replenish(reading: Reading, writing: Writing) -> None:
    """List the pick faces that the orders will empty, and the reserve to fill them from."""
    writing.require_writable(reading)
    found = replenishing.replenish(reading.project("warehouse"))
    table = in_columns(refill_listing(found)) if found.refills else ()
    writing.write(found, [*table, finding(found)], lambda: replenishment_report(found))
