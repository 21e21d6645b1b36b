"""Generated pallet networks of any size and shape."""

import math
import random
from typing import NamedTuple

from lanewise.network.map.rates import Rates, fill_lanes
from lanewise.network.timing import timing_of
from lanewise.project.project import Project
from lanewise.project.tables.network import Hub, Shipment, TruckType
from lanewise.project.tables.settings import Setting

_DAY = 1440
TRUCK = TruckType("Semi", 33.0, fixed_cost=900.0)
HIRE = TruckType("Hired", 33.0, cost_factor=1.6, one_way=True)


class Shape(NamedTuple):
    hubs: int = 30
    shipments: int = 2000
    mean_volume: float = 5.0
    spare_days: int = 0
    """A shipment is due so many mornings after the first that a truck could make."""
    interval_minutes: int = 60
    express_rate: float = 0.2
    """The price of a kilometre for one pallet, against 1.2 for a truck. With 0 there is no express."""
    split: bool = False
    hires: bool = True
    storage: bool = False
    """Whether hubs charge for storage, and limit it to a third of what starts there in a week."""
    days: int = 7
    """The period is a week with five evenings of freight, or with 1 a single night."""


def pallet_network(shape: Shape) -> Project:
    """Hubs lie in a region of 700 by 700 km. Freight is ready from 17:00 to 21:00, and due at 08:00."""
    chance, minutes = random.Random(0), shape.interval_minutes
    places = [(chance.uniform(47.5, 53.8), chance.uniform(5, 15)) for _ in range(shape.hubs)]
    settings = {
        "intervals": shape.days * _DAY // minutes,
        "interval_minutes": minutes,
        "wrap_around": "yes",
        "early_delivery": "yes",
        "split": "yes" if shape.split else "no",
    }
    project = Project().with_tables(
        hubs=[Hub(f"Depot {n}", *place, handling_cost=4.0) for n, place in enumerate(places, 1)],
        truck_types=[TRUCK, HIRE] if shape.hires else [TRUCK],
        settings=[Setting(name, str(value)) for name, value in settings.items()],
    )
    project = fill_lanes(project, Rates(truck_hours=24, express_hours=24, express_cost=shape.express_rate))
    project = project.with_tables(shipments=_shipments(project, shape, chance))
    return _with_storage(project, minutes) if shape.storage else project


def _shipments(project: Project, shape: Shape, chance: random.Random) -> list[Shipment]:
    timing, minutes = timing_of(project), shape.interval_minutes
    size = {hub.hub: 1 / rank**0.6 for rank, hub in enumerate(project.hubs, 1)}
    trade = [size[lane.origin] * size[lane.destination] for lane in project.lanes]
    shipments = []
    for number, lane in enumerate(chance.choices(project.lanes, trade, k=shape.shipments), 1):
        ready = chance.randrange(min(5, shape.days)) * _DAY + chance.randrange(17 * 60, 21 * 60)
        release = ready // minutes
        arrival = (release + timing.truck_time(lane)) * minutes
        morning = (math.ceil((arrival - 480) / _DAY) + shape.spare_days) * _DAY + 480
        due = max(morning // minutes, arrival // minutes)
        volume = max(0.1, round(chance.expovariate(1 / shape.mean_volume), 1))
        shipments.append(Shipment(f"S{number}", lane.origin, lane.destination, volume, release + 1, due + 1))
    return shipments


def _with_storage(project: Project, minutes: int) -> Project:
    own = dict.fromkeys((hub.hub for hub in project.hubs), 0.0)
    for shipment in project.shipments:
        own[shipment.origin] += shipment.volume
    hubs = [
        hub._replace(storage_capacity=round(own[hub.hub] / 3), holding_cost=2 * minutes / _DAY)
        for hub in project.hubs
    ]
    return project.with_tables(hubs=hubs)
