"""A stand-in for the folder of reference cases, with its layout but with no known values and no checker.

A case bears the name of the reference case whose kind and rough size it has, and shares no data with it.
"""

from collections.abc import Callable, Iterable, Iterator
from itertools import product
from pathlib import Path

from benchmarks.generated import carts, days, lists, networks
from benchmarks.generated.exports import write_exports
from benchmarks.generated.pallets import Shape, pallet_network
from lanewise.files.csv_folder import write_csv_folder
from lanewise.project.edits import set_setting
from lanewise.project.project import Project
from lanewise.warehouse.layout.naming import Naming
from lanewise.warehouse.layout.racking import Racking
from lanewise.warehouse.layout.templates import Hall, Parallel, fishbone, flying_v, parallel

Cases = Iterator[tuple[str, Project]]
"""The cases of a group with their names, made one at a time and beginning with a small one."""

SIZE_CLASSES = list(product((5, 15, 60), (3, 6, 11), (15, 60, 240)))
"""The aisles, cross aisles and picks of the thesis's lists."""
EXPORTS = "exports"
"""This stands for the files in data/, as if they were a group."""

_PUBLISHED_SIZES = (
    *((2, 10, 30, 7), (1, 25, 60, 30), (5, 25, 60, 15), (2, 5, 60, 15)),
    *((5, 10, 180, 30), (2, 50, 60, 30), (10, 25, 60, 30), (10, 50, 180, 30)),
)
"""The places of a SKU, the aisles, the cells of an aisle and the SKUs, as Heßler and Irnich name them."""
_HARD_SIZES = (5, 50, 180, 15), (10, 50, 60, 30)
_WEEKLY_SIZES = {
    "r04.1": (10, 60, 10),
    "r05.1": (10, 60, 25),
    "r09.1": (10, 80, 50),
    "r10.1": (20, 120, 40),
    "r16.1": (20, 320, 40),
    "r14.1": (20, 240, 100),
    "r18.1": (20, 320, 200),
    "c33": (20, 240, 40),
    "c37": (20, 240, 200),
    "c48": (20, 280, 200),
    "c49": (30, 540, 100),
    "c59": (30, 660, 100),
    "c53": (30, 540, 400),
}
"""The hubs, lanes and shipments."""
_SPLIT = Shape(split=True, hires=False)
_DAILY = _SPLIT._replace(interval_minutes=1440, spare_days=1)


def _routing() -> Cases:
    for size in (*SIZE_CLASSES, (30, 2, 90), (30, 4, 90)):
        yield "grid-{}x{}-{}".format(*size), lists.grid(*size)
    for (name, template), picks in product((("fishbone", fishbone), ("flying-v", flying_v)), (15, 90)):
        yield f"{name}-{picks}", lists.with_picks(template(Hall(), Racking(), Naming()), picks)
    yield "one-way-15", lists.with_picks(parallel(Parallel(one_way=True), Racking(), Naming()), 15)


def _real() -> Cases:
    site = lists.empty_grid(13, 4)
    yield "footwear-waves", lists.with_picks(site, 12, orders=8)
    yield "footwear-scattered", lists.scattered_waves(site, waves=8, lines=11, places=18)


def _scattered() -> Cases:
    for (aisles, cross_aisles), skus, places in product(((5, 3), (15, 6), (60, 11)), (15, 60, 240), (5, 20)):
        site = lists.empty_grid(aisles, cross_aisles)
        yield f"grid-{aisles}x{cross_aisles}-{skus}x{places}", lists.with_scattered_stock(site, skus, places)


def _published(sizes: Iterable[tuple[int, int, int, int]]) -> Cases:
    for places, aisles, cells, skus in sizes:
        size = f"F{places}_m{aisles}_C{cells}_a{skus}"
        for blocks in (1, 2):
            site = lists.empty_grid(aisles, blocks + 1, cells // blocks)
            project = lists.with_scattered_stock(site, skus, places)
            yield f"unit_{size}-{blocks}block", project
            if blocks == 1 and places > 1:
                yield f"varying_{size}-1block", lists.with_scarce_stock(project, places)


def _batching() -> Cases:
    for aisles, cross_aisles, orders, cart in ((10, 2, 20, 4), (15, 3, 30, 3), (20, 3, 24, 4)):
        project = set_setting(lists.grid(aisles, cross_aisles, 4, orders=orders), "cart_orders", str(cart))
        yield f"grid-{aisles}x{cross_aisles}-{orders}-orders-cart-{cart}", project


def _day() -> Cases:
    site = parallel(Parallel(aisles=14), Racking(levels=2), Naming())
    yield "cut-offs-900", days.cut_off_day(site, orders=900, cart_orders=8, pickers=3)
    site = fishbone(Hall(), Racking(), Naming())
    yield "cut-offs-fishbone-2000", days.cut_off_day(site, orders=2000, cart_orders=12, pickers=5)
    yield "order-lines", days.small_history()


def _linehaul() -> Cases:
    for name, shape in {
        "hourly-de-10": _SPLIT._replace(hubs=10, shipments=300),
        "hourly-de-30": _SPLIT._replace(hubs=30, shipments=2500),
        "daily-de-50": _DAILY._replace(hubs=50, shipments=5000),
        "daily-eu-100": _DAILY._replace(hubs=100, shipments=5000),
        "docks-gb-15": Shape(15, 700),
        "docks-us-40": Shape(40, 4000),
        "docks-eu-100": Shape(100, 10_000),
    }.items():
        yield name, pallet_network(shape)
    fleet = networks.mixed_fleet(Shape(20, 1200, spare_days=1))
    yield "fleet-fr-20", fleet
    yield "home-de-20", networks.with_drivers_rules(fleet)


def _timed() -> Cases:
    for hubs, shipments in product((20, 30), (40, 100, 200, 400)):
        yield f"hired-{hubs}-hubs-{shipments}-shipments", networks.hired_network(hubs, shipments)


def _network() -> Cases:
    for name, size in _WEEKLY_SIZES.items():
        yield name, networks.weekly_network(*size)
    yield "turkey-16", pallet_network(_DAILY._replace(hubs=16, shipments=120, mean_volume=20, storage=True))


def _uncertain() -> Cases:
    yield "three-weeks", networks.three_weeks()


GROUPS: dict[str, Callable[[], Cases]] = {
    "routing": _routing,
    "real": _real,
    "scattered": _scattered,
    "published": lambda: _published(_PUBLISHED_SIZES),
    "published-hard": lambda: _published(_HARD_SIZES),
    "batching": _batching,
    "carts": carts.one_block_cases,
    "day": _day,
    "linehaul": _linehaul,
    "timed": _timed,
    "network": _network,
    "uncertain": _uncertain,
}


def write_folder(folder: Path, groups: Iterable[str]) -> None:
    for group in groups:
        if group == EXPORTS:
            write_exports(folder / "data")
        else:
            _write_group(folder / "cases" / group, GROUPS[group]())


def _write_group(folder: Path, cases: Cases) -> None:
    """The list of known values holds only the names."""
    folder.mkdir(parents=True)
    with (folder / "expected.csv").open("w", encoding="utf-8") as names:
        names.write("case\n")
        for name, project in cases:
            write_csv_folder(project, folder / name)
            names.write(f"{name}\n")
