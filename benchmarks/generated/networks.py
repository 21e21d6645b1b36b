"""Generated networks of other kinds than the plain pallet network."""

import random
from pathlib import Path
from tempfile import TemporaryDirectory

import lanewise
from benchmarks.generated.pallets import HIRE, TRUCK, Shape, pallet_network
from lanewise.project.project import Project
from lanewise.project.tables.network import Closure, Hub, Lane, ScenarioVolume, Shipment, TruckType


def canad(nodes: int, commodities: int, reach: int = 3) -> str:
    """Return the text of a Canad file. The nodes form a ring, with arcs to so many on either side."""
    draw, steps = random.Random(0), [step for step in range(-reach, reach + 1) if step]
    arcs = [(a + 1, (a + step) % nodes + 1) for a in range(nodes) for step in steps]
    lines = [f"{nodes} {len(arcs)} {commodities}"]
    lines += (f"{a} {b} {draw.randint(20, 99)} 99 {draw.randint(200, 999)} 1 1" for a, b in arcs)
    for _ in range(commodities):
        origin, destination = draw.sample(range(1, nodes + 1), 2)
        lines.append(f"{origin} {destination} {draw.randint(5, 75)}")
    return "\n".join(lines)


def weekly_network(hubs: int, lanes: int, shipments: int) -> Project:
    with TemporaryDirectory() as folder:
        path = Path(folder, "network.dow")
        path.write_text(canad(hubs, shipments, reach=round(lanes / hubs / 2)), encoding="utf-8")
        return lanewise.load(path)


def hired_network(hubs: int, shipments: int) -> Project:
    """Whole shipments go by the hour on hired trucks, with no express."""
    shape = Shape(hubs, shipments, mean_volume=8, spare_days=1, express_rate=0)
    return pallet_network(shape).with_tables(truck_types=[HIRE])


def mixed_fleet(shape: Shape) -> Project:
    """Shipments have weights, and there is a smaller owned truck as well."""
    project, draw = pallet_network(shape), random.Random(0)
    return project.with_tables(
        shipments=[
            row._replace(weight=float(round(row.volume * draw.uniform(200, 1000))))
            for row in project.shipments
        ],
        truck_types=[
            *(row._replace(max_weight=24_000.0) for row in (TRUCK, HIRE)),
            TruckType("Rigid", 17.0, max_weight=10_000.0, fixed_cost=500.0, cost_factor=0.75),
        ],
    )


def with_drivers_rules(project: Project) -> Project:
    """Trucks come home, drivers keep their hours, and nobody drives on Sunday."""
    rules = ("come_home", "yes"), ("driving_hours", "9"), ("rest_hours", "11")
    return project.with_tables(
        settings=[*project.settings, *rules], closures=[Closure("", "Sun 00:00", "Sun 22:00")]
    )


def three_weeks() -> Project:
    """One lane has a quiet, a usual and a busy week."""
    return Project().with_tables(
        hubs=[Hub("North"), Hub("South")],
        lanes=[Lane("North", "South", 200.0, 1, 40.0, 1), Lane("South", "North", 200.0, 1)],
        shipments=[Shipment("S1", "North", "South", 45.0, 1, 2)],
        scenarios=[
            ScenarioVolume(week, "S1", volume)
            for week, volume in (("Quiet", 15.0), ("Usual", 30.0), ("Busy", 90.0))
        ],
        settings=[("intervals", "4"), ("truck_capacity", "33"), ("truck_fixed_cost", "300")],
    )
