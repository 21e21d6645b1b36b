"""The sample warehouses."""

from itertools import pairwise, product
from string import ascii_uppercase

from lanewise.project import Project
from lanewise.samples import goods
from lanewise.tables.settings import Setting
from lanewise.tables.warehouse import Aisle, Depot, Junction, Location, Side

_CROSS_AISLE_WIDTH = 3.0


def distribution_centre() -> Project:
    site = _parallel_aisles(aisles=14, spacing=5.0, blocks=(6, 6, 5), bay_width=2.7, levels=4)
    return goods.stocked(_with_depot(site, "Packing", "G0"), goods.HOUSEHOLD, orders=24, lines=range(12, 36))


def parts_store() -> Project:
    site = _parallel_aisles(aisles=9, spacing=2.5, blocks=(14,), bay_width=1.0, levels=5)
    return goods.stocked(_with_depot(site, "Counter", "A0"), goods.PARTS, orders=10, lines=range(6, 16))


def cold_store() -> Project:
    site = _parallel_aisles(aisles=10, spacing=5.0, blocks=(7, 7), bay_width=2.5, levels=3, one_way=True)
    site = _with_depot(_with_depot(site, "Airlock", "A0"), "Dispatch", "J0")
    site = site.with_tables(settings=[Setting("end_depot", "Dispatch"), Setting("walking_speed", "0.8")])
    return goods.stocked(site, goods.FROZEN, orders=12, lines=range(8, 22))


def _parallel_aisles(
    aisles: int, spacing: float, blocks: tuple[int, ...], bay_width: float, levels: int, one_way: bool = False
) -> Project:
    """`blocks` gives the bays on one side of each block. One-way aisles run up and down in turn."""
    letters = ascii_uppercase[:aisles]
    ys = [
        round(sum(blocks[:row]) * bay_width + row * _CROSS_AISLE_WIDTH, 2) for row in range(len(blocks) + 1)
    ]
    junctions = [
        Junction(f"{letter}{row}", column * spacing, y)
        for column, letter in enumerate(letters)
        for row, y in enumerate(ys)
    ]
    stretches = [
        Aisle(f"{left}{right}{row}", f"{left}{row}", f"{right}{row}")
        for row in range(len(ys))
        for left, right in pairwise(letters)
    ]
    locations = []
    sides: tuple[Side, Side] = ("left", "right")
    for (column, letter), (block, bays) in product(enumerate(letters), enumerate(blocks)):
        down, code = one_way and column % 2 == 1, f"{letter}-{block + 1}"
        stretches.append(
            Aisle(code, f"{letter}{block + down}", f"{letter}{block + 1 - down}", one_way=one_way)
        )
        for bay, side, level in product(range(bays), range(2), range(1, levels + 1)):
            offset = _CROSS_AISLE_WIDTH / 2 + ((bays - 1 - bay if down else bay) + 0.5) * bay_width
            number = 2 * (sum(blocks[:block]) + bay) + side + 1
            name = f"{letter}-{number:02}-{level}"
            locations.append(Location(name, code, round(offset, 2), sides[side ^ down], str(level)))
    return Project().with_tables(junctions=junctions, aisles=stretches, locations=locations)


def _with_depot(site: Project, depot: str, beside: str) -> Project:
    """Put a depot on a short spur in front of a junction."""
    x = next(junction.x for junction in site.junctions if junction.junction == beside)
    return site.with_tables(
        junctions=[*site.junctions, Junction(depot, x, -4.0)],
        aisles=[*site.aisles, Aisle(f"To {depot}", depot, beside)],
        depots=[*site.depots, Depot(depot, depot)],
    )
