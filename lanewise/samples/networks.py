"""A network that is planned by the day. Its cities are real; its freight and prices are generated."""

import random
from itertools import permutations

from lanewise.network.edits import with_usual_rules
from lanewise.network.map.placement import placement_of
from lanewise.network.map.rates import Rates, fill_lanes
from lanewise.network.timing import timing_of
from lanewise.project.project import Project
from lanewise.project.tables.network import Hub, Shipment
from lanewise.project.tables.settings import Setting

_CITIES = (  # Name, latitude, longitude, and how much freight it draws.
    ("Rotterdam", 51.92, 4.48, 5),
    ("Paris", 48.85, 2.35, 5),
    ("Frankfurt", 50.12, 8.68, 4),
    ("Hamburg", 53.55, 9.99, 3),
    ("Berlin", 52.52, 13.41, 3),
    ("Munich", 48.14, 11.58, 3),
    ("Milan", 45.46, 9.19, 4),
    ("Lyon", 45.75, 4.85, 3),
    ("Barcelona", 41.39, 2.16, 2),
    ("Bordeaux", 44.84, -0.58, 1),
    ("Prague", 50.09, 14.42, 2),
    ("Vienna", 48.21, 16.37, 2),
    ("Warsaw", 52.23, 21.01, 2),
    ("Budapest", 47.50, 19.04, 1),
)
_RATES = Rates(truck_cost=1.1, express_cost=0.19, longest=1100)
_SHIPMENTS = 70


def europe() -> Project:
    """Volumes are in pallets. Large and near cities trade the most.

    Handling costs more than waiting, so that no freight rides about just to stay out of storage.
    """
    hubs = [
        Hub(name, north, east, 40.0 + 20 * size, 2.0, handling_cost=5.0)
        for name, north, east, size in _CITIES
    ]
    settings = [
        Setting("truck_capacity", "33"),
        Setting("truck_fixed_cost", "850"),
        Setting("come_home", "yes"),
    ]
    network = fill_lanes(with_usual_rules(Project().with_tables(hubs=hubs, settings=settings)), _RATES)
    placement, sizes, draw = placement_of(network), {city[0]: city[3] for city in _CITIES}, random.Random(1)
    pairs = list(permutations(sizes, 2))
    trade = [sizes[start] * sizes[end] / placement.distance(start, end) for start, end in pairs]
    shipments = []
    for number, (start, end) in enumerate(draw.choices(pairs, trade, k=_SHIPMENTS), 1):
        window = timing_of(network).truck_time(_RATES.lane(placement, start, end)) + draw.randint(1, 2)
        release = draw.randint(1, 7 - window)
        volume = float(draw.randint(3, 8 + sizes[start] * sizes[end]))
        shipments.append(Shipment(f"S{number:02}", start, end, volume, release, release + window, volume / 4))
    return network.with_tables(shipments=shipments)
