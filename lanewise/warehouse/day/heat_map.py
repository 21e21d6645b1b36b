"""Where the day's work is done: how often each stretch of aisle is walked, and each bay picked from."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import accumulate, pairwise

import numpy as np

from lanewise.project.results.routing import Routing
from lanewise.warehouse.floor_plan.geometry import NOWHERE, Floor
from lanewise.warehouse.floor_plan.racks import racks_of
from solvers.arrays import Floats, Ints


@dataclass(frozen=True, eq=False)
class Heat:
    title: str
    unit: str
    """What is counted, in the plural."""
    shapes: Floats
    """The two ends of each stretch, or the four corners of each bay, on the plan."""
    counts: Ints


def traffic(floor: Floor, routing: Routing) -> Heat:
    stretches = [
        (floor.walkways.aisle_index[aisle], *stretch)
        for aisle, stretches in passes(routing).items()
        if aisle in floor.walkways.aisle_index  # The floor may be one storey of several.
        for stretch in stretches
    ]
    aisles, starts, ends, counts = np.array(stretches, np.float64).reshape(-1, 4).T
    shapes = np.stack([floor.walkways.points(aisles.astype(np.int64), at) for at in (starts, ends)], axis=1)
    return Heat("Aisle traffic", "passes", shapes, counts.astype(np.int64))


def picks(floor: Floor, routing: Routing) -> Heat:
    return picks_at(floor, Counter(stop.location for tour in routing.tours for stop in tour.stops))


def picks_at(floor: Floor, counts: Mapping[str, int], title: str = "Picks") -> Heat:
    """Add up the picks of these locations by bay."""
    racks, index = racks_of(floor), floor.location_index
    known = [(index[location], count) for location, count in counts.items() if location in index]
    rows, numbers = np.array(known, np.int64).reshape(-1, 2).T
    is_shown = racks.bay_of[rows] != NOWHERE
    totals = np.bincount(racks.bay_of[rows[is_shown]], numbers[is_shown]).astype(np.int64)
    return Heat(title, "picks", racks.bays[totals.nonzero()], totals[totals > 0])


def passes(routing: Routing) -> dict[str, list[tuple[float, float, int]]]:
    """List for each aisle the stretches walked: from which offset, to which, and how often in either
    direction.
    """
    changes: dict[str, Counter[float]] = defaultdict(Counter)
    for tour in routing.tours:
        for aisle, start, end in tour.walk:
            changes[aisle][min(start, end)] += 1
            changes[aisle][max(start, end)] -= 1
    stretches = {}
    for aisle, change in changes.items():
        offsets = sorted(offset for offset, step in change.items() if step)
        counts = accumulate(change[offset] for offset in offsets)
        stretches[aisle] = [
            (*ends, count) for ends, count in zip(pairwise(offsets), counts, strict=False) if count
        ]
    return stretches
