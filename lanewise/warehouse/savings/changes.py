"""Make a lever's change to the tables."""

from collections import defaultdict

from lanewise.project.edits import set_setting
from lanewise.project.project import Project
from lanewise.project.results.savings import Change, Stretch
from lanewise.warehouse.layout.aisles import CROSS_AISLE, add_junction, draw_aisles
from lanewise.warehouse.routing.bin_sequences import picked_by_sequence
from lanewise.warehouse.slotting.moving import move_stock


def changed(project: Project, change: Change) -> Project:
    project = _with_carts(project, change.cart_orders)
    if change.sequence:
        project = picked_by_sequence(project, change.sequence)
    if change.frees_bins:
        project = _with_free_choice(project)
    if change.advice:
        project = move_stock(project, change.advice.moves)
    if change.cross_aisle:
        lost, emptied = set(change.lost_bins), move_stock(project, change.moves)
        cleared = emptied.with_tables(
            locations=[row for row in project.locations if row.location not in lost]
        )
        project = draw_aisles(cleared, [change.cross_aisle.ends], CROSS_AISLE, change.cross_aisle.storey)
    if change.depot:
        project = _with_depot_at(project, change.depot)
    return project


def _with_carts(project: Project, places: int) -> Project:
    """Today's carts stay what they are, so that savings are still measured against them."""
    if places == project.warehouse_settings.cart_orders:
        return project
    project = set_setting(project, "today_cart_orders", str(project.todays_cart_orders))
    return set_setting(project, "cart_orders", str(places))


def _with_free_choice(project: Project) -> Project:
    bins = defaultdict(set)
    for row in project.stock:
        bins[row.sku].add(row.location)
    return project.with_tables(
        orders=[line._replace(location="") if len(bins[line.sku]) > 1 else line for line in project.orders]
    )


def _with_depot_at(project: Project, way: Stretch) -> Project:
    project, junction = add_junction(
        draw_aisles(project, [way.ends], "Depot way ", way.storey), way.ends[1], way.storey
    )
    start = project.warehouse_settings.start_depot or project.depots[0].depot
    return project.with_tables(
        depots=[row._replace(junction=junction) if row.depot == start else row for row in project.depots]
    )
