"""The sample warehouses."""

from lanewise import edits
from lanewise.layout import templates
from lanewise.layout.naming import Naming
from lanewise.layout.racking import Racking
from lanewise.layout.templates import Hall, Parallel
from lanewise.project import Project
from lanewise.samples import goods
from lanewise.stock.clusters import known_skus
from lanewise.stock.scatter import scatter_at_random
from lanewise.tables.settings import Setting


def distribution_centre() -> Project:
    shape = Parallel(aisles=14, block_lengths=(19.2, 19.2, 16.5), depot="middle")
    site = _with_depots(templates.parallel(shape, Racking(levels=4), Naming()), "Packing")
    return goods.stocked(site, goods.HOUSEHOLD, orders=24, lines=range(12, 36))


def parts_store() -> Project:
    shape = Parallel(aisles=9, spacing=(2.5,), block_lengths=(17.0,))
    site = _with_depots(templates.parallel(shape, Racking(bay_width=1.0, levels=5), Naming()), "Counter")
    return goods.stocked(site, goods.PARTS, orders=10, lines=range(6, 16))


def web_shop() -> Project:
    """Scattered storage: a few SKUs to a bin, and a few bins to a SKU."""
    shape = Parallel(aisles=12, spacing=(3.0,), block_lengths=(15.0, 15.0))
    site = _with_depots(templates.parallel(shape, Racking(bay_width=1.5, levels=2), Naming()), "Packing")
    site = goods.stocked(site, goods.HOUSEHOLD, orders=10, lines=range(8, 16))
    return scatter_at_random(site, known_skus(site), locations=4)


def cold_store() -> Project:
    shape = Parallel(aisles=10, block_lengths=(20.5, 20.5), one_way=True)
    site = templates.add_dock(templates.parallel(shape, Racking(bay_width=2.5), Naming()), 45.0)
    site = _with_depots(site, "Airlock", "Dispatch")
    site = site.with_tables(settings=[Setting("end_depot", "Dispatch"), Setting("walking_speed", "0.8")])
    return goods.stocked(site, goods.FROZEN, orders=12, lines=range(8, 22))


def fishbone_hall() -> Project:
    site = _with_depots(templates.fishbone(Hall(), Racking(bay_width=2.0), Naming()), "Shipping")
    return goods.stocked(site, goods.HOUSEHOLD, orders=12, lines=range(6, 18))


def _with_depots(site: Project, *names: str) -> Project:
    return edits.rename(
        site, "depot", {depot.depot: name for depot, name in zip(site.depots, names, strict=True)}
    )
