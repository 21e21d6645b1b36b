"""A food wholesaler on two floors, with a chilled zone, dated lots, pick faces and packs."""

import random
from collections import defaultdict
from datetime import datetime, timedelta
from itertools import product

from lanewise.project import edits
from lanewise.project.project import Project
from lanewise.project.tables.drawing import Zone
from lanewise.project.tables.warehouse import AISLES, KitPart, Location, OrderLine, Pack, Sku, Stock
from lanewise.warehouse.floor_plan.zones import location_zones
from lanewise.warehouse.layout import storeys, templates
from lanewise.warehouse.layout.aisles import delete
from lanewise.warehouse.layout.naming import Naming
from lanewise.warehouse.layout.racking import Racking
from lanewise.warehouse.layout.selection import Selection
from lanewise.warehouse.layout.templates import Parallel

_TODAY = datetime(2027, 3, 1)
_CHILLED, _AMBIENT = "Chilled", "Ambient"
_GOODS = {
    _CHILLED: (
        ("Yoghurt", "Butter", "Cream", "Feta", "Hummus", "Tofu", "Pesto", "Mozzarella"),
        ("150 g", "250 g", "500 g", "1 kg"),
        ("classic", "organic"),
    ),
    _AMBIENT: (
        ("Rice", "Penne", "Lentils", "Oats", "Flour", "Honey", "Coffee", "Tea", "Almonds", "Cocoa", "Olives"),
        ("250 g", "500 g", "1 kg", "2 kg", "5 kg"),
        ("classic", "organic", "value"),
    ),
}
_SHELF_DAYS = {_CHILLED: range(6, 30), _AMBIENT: range(120, 500)}
_SETTINGS = {"zone_picking": "yes", "stock_rule": "fefo", "cart_orders": "4", "day_start": "2027-03-01 06:00"}
_HAMPER = "HAMPER"


def food_wholesaler() -> Project:
    rng = random.Random(0)
    site = _stocked(_building(), rng)
    codes, boxed = [sku.sku for sku in site.skus], {pack.sku for pack in site.packs}
    lines = [
        OrderLine(
            f"SO-{7201 + order}", sku, quantity=float(rng.randint(1, 3)), unit="Box" if sku in boxed else ""
        )
        for order in range(12)
        for sku in rng.sample(codes, rng.randint(4, 9))
    ]
    return site.with_tables(
        skus=[*site.skus, Sku(_HAMPER, "Gift hamper")],
        kits=[KitPart(_HAMPER, sku, 2.0) for sku in rng.sample(sorted(set(codes) - boxed), 3)],
        orders=[OrderLine(lines[0].order, _HAMPER), *lines],
        settings=_SETTINGS.items(),
    )


def _building() -> Project:
    """Each floor has six aisles, and the last two on the ground are chilled."""
    shape = Parallel(aisles=6, spacing=(4.0,), block_lengths=(18.0,))
    site = templates.parallel(shape, Racking(bay_width=1.5, levels=2), Naming())
    site = storeys.copy_storey(edits.rename(site, "depot", {site.depots[0].depot: "Packing"}), 0, "Mezzanine")
    docks = [row for row, aisle in enumerate(site.aisles) if aisle.aisle.startswith("Dock")]
    site = delete(site, Selection.of(AISLES, docks[1:]))
    site = storeys.add_stair(site, (0, 6 + 0j), (1, 6 + 0j), 14.0)
    site = storeys.add_stair(site, (0, 10 + 18j), (1, 10 + 18j), 25.0, "Lift")
    return site.with_tables(
        zones=[
            Zone(_CHILLED, 18.0, 9.5, 8.0, 23.0, floor="Ground"),
            Zone(_AMBIENT, 6.0, 9.5, 16.0, 23.0, floor="Ground"),
            Zone(_AMBIENT, 10.0, 9.5, 24.0, 23.0, floor="Mezzanine"),
        ]
    )


def _stocked(site: Project, rng: random.Random) -> Project:
    """A SKU has a bay, with a little on the pick face, and that lot and a later one in reserve above."""
    zone_of = location_zones(site)
    bays: dict[tuple[str, float | None, str], list[Location]] = defaultdict(list)
    for location in site.locations:
        bays[location.aisle, location.offset, location.side].append(location)
    numbers = iter(rng.sample(range(10_000, 90_000), len(bays)))
    skus, stock, packs = [], [], []
    for zone, words in _GOODS.items():
        own = [levels for levels in bays.values() if zone_of[levels[0].location] == zone]
        rng.shuffle(own)
        for description, (face, reserve) in zip(map(", ".join, product(*words)), own, strict=False):
            code, pieces = str(next(numbers)), rng.choice([1, 1, 6, 12, 24])
            expiry = _TODAY + timedelta(days=rng.choice(_SHELF_DAYS[zone]))
            later = expiry + timedelta(days=_SHELF_DAYS[zone].start)
            skus.append(Sku(code, description))
            if pieces > 1:
                packs.append(Pack(code, "Box", float(pieces)))
            stock += [
                Stock(code, place.location, float(pieces * boxes), expiry=date, lot=f"L{date:%y%j}")
                for place, boxes, date in (
                    (face, rng.randint(2, 8), expiry),
                    (reserve, 4, expiry),
                    (reserve, 20, later),
                )
            ]
    locations = [location._replace(priority=float(location.level)) for location in site.locations]
    return site.with_tables(locations=locations, skus=sorted(skus), stock=stock, packs=sorted(packs))
