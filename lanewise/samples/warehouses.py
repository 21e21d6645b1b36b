"""The sample warehouses."""

import random
from datetime import datetime, time, timedelta

from lanewise.project import edits
from lanewise.project.project import Project
from lanewise.project.tables.settings import Setting
from lanewise.project.tables.warehouse import Shift
from lanewise.samples import goods
from lanewise.warehouse.layout import templates
from lanewise.warehouse.layout.naming import Naming
from lanewise.warehouse.layout.racking import Racking
from lanewise.warehouse.layout.templates import Hall, Parallel
from lanewise.warehouse.stock.clusters import known_skus
from lanewise.warehouse.stock.scatter import scatter_at_random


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


def busy_day() -> Project:
    """Small orders that come in overnight and through the day, for three pick-ups by the carrier."""
    shape = Parallel(aisles=14, spacing=(3.0,), block_lengths=(15.0, 15.0), depot="middle")
    site = _with_depots(templates.parallel(shape, Racking(bay_width=1.5, levels=2), Naming()), "Packing")
    site = goods.stocked(site, goods.HOUSEHOLD, orders=640, lines=range(1, 6))
    rng, midnight = random.Random(0), datetime(2027, 3, 1)
    pick_ups = [midnight + timedelta(hours=hours) for hours in (10.5, 13.5, 16)]
    terms = {}
    for order in dict.fromkeys(line.order for line in site.orders):
        release = midnight + timedelta(minutes=max(7 * 60, rng.randrange(5 * 60, 15 * 60)))
        due = next(each for each in pick_ups if each >= release + timedelta(minutes=45))
        terms[order] = release, due
    in_turn = dict(zip(terms, sorted(terms.values()), strict=True))
    settings = {
        "cart_orders": 8,
        "cart_weight": 200,
        "pick_seconds": 20,
        "tour_seconds": 60,
        "walking_speed": 0.7,
    }
    return site.with_tables(
        orders=[
            line._replace(release=in_turn[line.order][0], due=in_turn[line.order][1]) for line in site.orders
        ],
        shifts=[Shift(time(8), time(12), 4), Shift(time(12, 45), time(16, 30), 3)],
        settings=[Setting(name, str(value)) for name, value in settings.items()],
    )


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
