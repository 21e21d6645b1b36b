"""The lever of one more cross aisle: where it could run, and which bins it would cost."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from lanewise.project import wording
from lanewise.project.results.savings import Stretch
from lanewise.project.results.slotting import Move
from lanewise.warehouse.floor_plan.geometry import NOWHERE, floor_of
from lanewise.warehouse.floor_plan.racks import racks_of
from lanewise.warehouse.floor_plan.site import site_of
from lanewise.warehouse.floor_plan.zones import location_zones
from lanewise.warehouse.savings.rebuilding import MOST_PROPOSALS, Proposal, best_of, require_true_scale
from lanewise.warehouse.savings.stage import Finding, NoGainError, Stage
from lanewise.warehouse.savings.volume import evenly
from lanewise.warehouse.slotting.bins import Bins
from solvers.control import Control, UnsuitableMethodError
from solvers.picking.policies.blocks import SubAisle, blocks_of

_SHARES_OF_A_BLOCK = 0.25, 0.375, 0.5, 0.625, 0.75
_LEAST_DEPTH = 4
"""A block is worth cutting only if it is so many times as deep as the cross aisle is wide."""
_DECIMALS = 6
_NEIGHBOURS = 100
"""Goods that have to give way go to one of so many nearest bins."""


def cross_aisle(stage: Stage, control: Control[float]) -> Finding:
    try:
        hall = _Hall(stage)
    except UnsuitableMethodError:
        raise NoGainError("The pick aisles do not run in one direction.") from None
    if not (places := list(hall.places())):
        raise NoGainError("No block of parallel aisles is deep enough for one.")
    if not (proposals := [each for at in evenly(places, MOST_PROPOSALS) if (each := hall.proposal(*at))]):
        raise NoGainError("A wall, a locked bin or goods that fit no other bin are in its way.")
    return best_of(proposals, stage, control, "No place for one clearly shortens the walking.")


class _Hall:
    """This is the storey with the most picks, turned so that its pick aisles run along the real axis."""

    def __init__(self, stage: Stage) -> None:
        self._stage, building = stage, floor_of(stage.project)
        picks = (building.location_index[stop.location] for tour in stage.plan.tours for stop in tour.stops)
        [(self._storey, _)] = Counter(building.storey[list(picks)].tolist()).most_common(1)
        self._floor = floor = building.on(self._storey)
        require_true_scale(floor)
        self._blocks = blocks_of(floor.layout)
        self._junctions = self._blocks.depth - 1j * self._blocks.across
        self._rotation = complex(np.exp(1j * np.angle(np.vdot(self._junctions, floor.walkways.junctions()))))
        self._rows = np.flatnonzero(floor.aisle != NOWHERE)
        points = floor.walkways.points(floor.aisle[self._rows], floor.offset[self._rows])
        self._bins = points @ (1, 1j) / self._rotation
        self._codes = [floor.locations[row].location for row in self._rows.tolist()]
        self._goods, self._zones = Bins(stage.project), location_zones(stage.project)

    def places(self) -> Iterator[tuple[Sequence[SubAisle], float, float]]:
        """Yield each block with the middle and the width of some whole bays that could make way."""
        least = racks_of(self._floor).walkway_width
        for block in self._blocks.sub_aisles:
            front = max(self._blocks.depth[sub.front] for sub in block)
            back = min(self._blocks.depth[sub.back] for sub in block)
            bays = np.unique(self._bins.real.round(3))
            bays = bays[(bays > front) & (bays < back)]
            if len({sub.line for sub in block}) < 2 or len(bays) < 3 or back - front < _LEAST_DEPTH * least:
                continue
            pitch = float(np.median(np.diff(bays)))
            width = pitch * math.ceil(least / pitch - 0.1)
            wished = front + (back - front) * np.array(_SHARES_OF_A_BLOCK) - (width - pitch) / 2
            for first in np.unique(bays[np.abs(bays - wished[:, None]).argmin(axis=1)]).tolist():
                yield block, first + (width - pitch) / 2, width

    def proposal(self, block: Sequence[SubAisle], depth: float, width: float) -> Proposal | None:
        """The cross aisle at this depth, or None if something is in its way that cannot give way."""
        sides = (self._junctions[[sub.front, sub.back]] for sub in block)
        crossed = sorted(float(np.interp(depth, ends.real, ends.imag)) for ends in sides)
        start, end = complex(depth, crossed[0]), complex(depth, crossed[-1])
        is_lost = np.abs(self._bins.real - depth) < width / 2 - 1e-3
        is_lost &= (self._bins.imag > start.imag - width / 2) & (self._bins.imag < end.imag + width / 2)
        lost = np.flatnonzero(is_lost).tolist()
        if self._meets_a_wall(start, end) or (moves := self._moves(lost)) is None:
            return None
        start, end = (np.array([start, end]) * self._rotation).round(_DECIMALS).tolist()
        change = replace(
            self._stage.unchanged,
            cross_aisle=Stretch(start.real, start.imag, end.real, end.imag, self._storey),
            lost_bins=tuple(self._codes[place] for place in lost),
            moves=moves,
        )
        away = wording.distance(abs(depth - self._front), self._stage.project.warehouse_settings.length_unit)
        storey = self._floor.walkways.storeys[self._storey]
        where = f"{away} from the front{storey and f' on floor {storey}'}"
        takes = f"A cross aisle {where}, which costs {wording.count(len(lost), 'bin')}"
        empty = {move.target for move in moves if move.target not in self._goods.contents}
        sharing = wording.count(len(moves) - len(empty), "bin")
        remark = f" No empty bin is near, so the goods from {sharing} would go into bins that are in use."
        return Proposal(takes, change, remark if len(moves) > len(empty) else "")

    @cached_property
    def _front(self) -> float:
        """The depth of the outer cross aisle that is nearer to the depot."""
        depth, subs = self._blocks.depth, [sub for block in self._blocks.sub_aisles for sub in block]
        ends = min(depth[sub.front] for sub in subs), max(depth[sub.back] for sub in subs)
        depot = depth[site_of(self._stage.project).start]
        return float(min(ends, key=lambda end: abs(end - depot)))

    def _meets_a_wall(self, start: complex, end: complex) -> bool:
        for wall in self._stage.project.walls:
            one, other = (complex(*at) / self._rotation for at in ((wall.x1, wall.y1), (wall.x2, wall.y2)))
            is_here = self._floor.walkways.storey_of_aid(wall.floor) == self._storey
            if is_here and min(one.real, other.real) < start.real < max(one.real, other.real):
                across = one.imag + (other - one).imag * (start - one).real / (other - one).real
                if start.imag < across < end.imag:
                    return True
        return False

    def _moves(self, lost: Sequence[int]) -> tuple[Move, ...] | None:
        """Empty each lost bin into the nearest empty one of its kind, or else into one without a limit."""
        goods, taken, moves = self._goods, set[str](), []
        gone = {self._codes[place] for place in lost}
        for place in lost:
            if goods.row(source := self._codes[place]).locked:
                return None
            if source not in goods.contents:
                continue
            distance = np.abs(self._bins - self._bins[place])
            distance[list(lost)] = np.inf
            nearest = np.argpartition(distance, min(_NEIGHBOURS, len(distance) - 1))[:_NEIGHBOURS]
            codes = (self._codes[each] for each in nearest[np.argsort(distance[nearest], kind="stable")])
            alike = [code for code in codes if code not in gone and self._is_alike(source, code)]
            empty = (code for code in alike if code not in goods.contents and code not in taken)
            fitting = [code for code in empty if goods.volume(source) <= goods.capacity(code)]
            if not (targets := fitting or [code for code in alike if math.isinf(goods.capacity(code))]):
                return None
            taken.add(targets[0])
            moves.append(Move(source, targets[0], goods.contents[source]))
        return tuple(moves)

    def _is_alike(self, source: str, target: str) -> bool:
        one, other = self._goods.row(source), self._goods.row(target)
        has_same_use = (one.pickable, one.priority) == (other.pickable, other.priority)
        return has_same_use and not other.locked and self._zones.get(source) == self._zones.get(target)
