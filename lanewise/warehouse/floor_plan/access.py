"""Which locations a tour can pick from."""

import math

import numpy as np

from lanewise.project.project import Project
from lanewise.warehouse.floor_plan.geometry import NOWHERE, floor_of
from solvers.picking.reach import detour


class Access:
    """Whether locations can be picked from, and how far from the depots they lie."""

    def __init__(self, project: Project, start: int, end: int) -> None:
        self._floor = floor = floor_of(project)
        self._index, placed = floor.location_index, floor.aisle != NOWHERE
        walks = np.full(len(placed), np.inf)
        walks[placed] = detour(floor.layout, start, end, floor.aisle[placed], floor.offset[placed])
        self._walks: list[float] = walks.tolist()

    def walk(self, location: str) -> float:
        """The length of a tour to this location alone."""
        return self._walks[self._index[location]]

    def obstacle(self, location: str) -> str:
        """Why nothing can be picked there; blank if it can."""
        index, floor = self._index.get(location), self._floor
        if index is None:
            return f'location "{location}" is unknown'
        if not floor.locations[index].pickable:
            return f'location "{location}" is not pickable'
        if math.isinf(self._walks[index]):
            closed = floor.aisle[index] != NOWHERE and floor.layout.closed[floor.aisle[index]]
            cause = ": its aisle is closed" if closed else " from the depot"
            return f'location "{location}" is unreachable{cause}'
        return ""

    def usable(self) -> list[str]:
        """All the locations that can be picked from, the nearest first."""
        codes = (code for code in self._index if code and not self.obstacle(code))
        return sorted(codes, key=lambda code: (self.walk(code), code))
