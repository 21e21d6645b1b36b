"""An overnight pallet network. Its cities are real; its freight and prices are generated."""

import random
from itertools import permutations

from lanewise.network.edits import with_usual_rules
from lanewise.network.map.placement import placement_of
from lanewise.network.map.rates import Rates, fill_lanes
from lanewise.network.timing import timing_of
from lanewise.project.project import Project
from lanewise.project.tables.moments import DAY_NAMES
from lanewise.project.tables.network import Closure, Hub, Shipment, TruckType
from lanewise.project.tables.settings import Setting

_CITIES = (  # Name, latitude, longitude, and how much freight it draws.
    ("Kassel", 51.32, 9.50, 1),
    ("Hamburg", 53.55, 9.99, 4),
    ("Berlin", 52.52, 13.41, 4),
    ("Munich", 48.14, 11.58, 4),
    ("Cologne", 50.94, 6.96, 4),
    ("Frankfurt", 50.12, 8.68, 4),
    ("Stuttgart", 48.78, 9.18, 3),
    ("Dortmund", 51.52, 7.47, 3),
    ("Hanover", 52.37, 9.73, 2),
    ("Nuremberg", 49.45, 11.08, 2),
    ("Leipzig", 51.34, 12.37, 2),
    ("Bremen", 53.08, 8.81, 2),
    ("Dresden", 51.05, 13.74, 1),
)
_CENTRE = "Kassel"
_DRIVERS = {"come_home": "yes", "driving_hours": "9", "rest_hours": "11"}
_RATES = Rates(truck_cost=1.2, express_cost=0.22, longest=630)
"""No lane is longer than a shift."""
_TRUCKS = (
    TruckType("Semi", 33.0, fixed_cost=900.0),
    TruckType("Carrier", 33.0, cost_factor=1.6, one_way=True),
)
_SHIPMENTS = 600
_PALLETS = (1, 1, 2, 2, 3, 3, 4, 5, 6, 8, 10, 12, 16)
_WORKING_DAYS = 5
_TRANSFER_HOURS = 1
_CUT_OFFS, _DEADLINES = (17, 18, 19), (6, 7, 8)
"""Both are hours of the day."""


def overnight_pallets() -> Project:
    """Freight is due the next morning if it can get there through the central hub, and else a day later."""
    network = _network()
    timing, placement, draw = timing_of(network), placement_of(network), random.Random(1)
    hours = {(lane.origin, lane.destination): timing.truck_time(lane) for lane in network.lanes}
    sizes = {name: size for name, _, _, size in _CITIES}
    pairs = list(permutations(sizes, 2))
    trade = [sizes[start] * sizes[end] / placement.distance(start, end) ** 0.5 for start, end in pairs]
    shipments = []
    for index, (start, end) in enumerate(draw.choices(pairs, trade, k=_SHIPMENTS)):
        day = index * _WORKING_DAYS // _SHIPMENTS
        cut_off, deadline = draw.choice(_CUT_OFFS), draw.choice(_DEADLINES)
        through_centre = hours.get((start, _CENTRE), 0) + _TRANSFER_HOURS + hours.get((_CENTRE, end), 0)
        nights = 1 if cut_off + through_centre <= 24 + deadline else 2
        window = _moment(day, cut_off), _moment(day + nights, deadline)
        shipments.append(Shipment(f"P{index + 1:03}", start, end, float(draw.choice(_PALLETS)), *window))
    return network.with_tables(shipments=shipments)


def _network() -> Project:
    hubs = [
        Hub(name, north, east, handling_cost=4.0, transfer_hours=float(_TRANSFER_HOURS))
        for name, north, east, _ in _CITIES
    ]
    week = [Setting("intervals", "168"), Setting("interval_minutes", "60"), Setting("wrap_around", "yes")]
    drivers = [Setting(*pair) for pair in _DRIVERS.items()]
    sunday_ban = Closure("", "Sun 00:00", "Sun 22:00")
    network = Project().with_tables(
        hubs=hubs, truck_types=_TRUCKS, closures=[sunday_ban], settings=[*week, *drivers]
    )
    return fill_lanes(with_usual_rules(network), _RATES)


def _moment(working_day: int, hour: int) -> str:
    """The working day after Friday is Monday."""
    return f"{DAY_NAMES[working_day % _WORKING_DAYS][:3]} {hour:02}:00"
