"""Ready-made layouts. Each has its front on the line y = 0, and its depot before that."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate, cycle, groupby, islice, pairwise
from typing import Annotated, Any, NamedTuple

from lanewise.project import edits
from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.project.tables.cells import FLAG, NUMBER, WHOLE, Kind
from lanewise.project.tables.schema import Column
from lanewise.project.tables.warehouse import AISLES
from lanewise.project.wording import natural_key
from lanewise.warehouse.floor_plan.geometry import floor_of
from lanewise.warehouse.layout.aisles import AISLE, CROSS_AISLE, draw_aisles, place_depot, reverse_aisles
from lanewise.warehouse.layout.geometry import Segment
from lanewise.warehouse.layout.lines import straight_lines
from lanewise.warehouse.layout.naming import Naming, one_of
from lanewise.warehouse.layout.racking import Racking, place_racks
from lanewise.warehouse.layout.selection import Selection, stem_of

_DOCK, _SPUR = "Dock ", 4.0
_MOST_STRETCHES = 5000


def _parse_lengths(text: str) -> tuple[float, ...]:
    if "," in text.replace(", ", " ").rstrip(","):
        raise ValueError("needs a space after each comma, and a point for decimals, as in 5, 4.5")
    lengths = tuple(NUMBER.parse(part) for part in text.replace(",", " ").split())
    if not lengths or min(lengths) < 0:
        raise ValueError("is not a list of lengths such as 5, 4.5")
    return lengths


_LENGTHS = Kind(_parse_lengths, lambda lengths: ", ".join(map(NUMBER.format, lengths)))
Lengths = tuple[float, ...]


class Parallel(NamedTuple):
    aisles: Annotated[int, Column("Pick aisles, side by side.", WHOLE, at_least=1, at_most=500)] = 10
    spacing: Annotated[
        Lengths,
        Column(
            "From the middle of one aisle to the next. A list such as 5, 5, 4 repeats.",
            _LENGTHS,
            is_length=True,
        ),
    ] = (5.0,)
    block_lengths: Annotated[
        Lengths, Column("One for each block, from cross aisle to cross aisle.", _LENGTHS, is_length=True)
    ] = (19.2, 19.2)
    shorter_by: Annotated[
        Lengths,
        Column("For each aisle from the left, what it lacks at the back: 8, 8, 4.", _LENGTHS, is_length=True),
    ] = (0.0,)
    depot: Annotated[str, Column("Along the front.", one_of("left", "middle", "right", "none"))] = "left"
    one_way: Annotated[bool, Column("The pick aisles run up and down in turn.", FLAG)] = False


class Hall(NamedTuple):
    """A hall that is the same on both sides of its depot."""

    width: Annotated[
        float, Column("From one outer aisle to the other.", NUMBER, at_least=1, is_length=True)
    ] = 80.0
    depth: Annotated[float, Column("From the front to the back.", NUMBER, at_least=1, is_length=True)] = 40.0
    spacing: Annotated[
        float, Column("From the middle of one pick aisle to the next.", NUMBER, at_least=0.1, is_length=True)
    ] = 5.0


def parallel(shape: Parallel, racking: Racking, naming: Naming) -> Project:
    if min(shape.spacing + shape.block_lengths) < 0.1:
        raise InputError("The spacing and the block lengths must be at least 0.1.")
    _require_modest(2 * shape.aisles * len(shape.block_lengths))
    xs = [0.0, *accumulate(islice(cycle(shape.spacing), shape.aisles - 1))]
    ys = [0.0, *accumulate(shape.block_lengths)]
    backs = [ys[-1] - lack for lack in (shape.shorter_by + (0.0,) * shape.aisles)[: shape.aisles]]
    if min(backs) < 0.1:
        raise InputError("An aisle is shortened by more than its length.")
    links = [
        (left, right, min(pair)) for (left, right), pair in zip(pairwise(xs), pairwise(backs), strict=True)
    ]
    cross = []
    for y in sorted({round(y, 6) for y in ys[:-1] + backs}):
        is_full = any(math.isclose(y, each) for each in ys[:-1])
        wanted = [math.isclose(y, back) or (is_full and y < back) for _, _, back in links]
        for is_wanted, group in groupby(zip(wanted, links, strict=True), key=lambda pair: pair[0]):
            if is_wanted and (run := [link for _, link in group]):
                cross.append((complex(run[0][0], y), complex(run[-1][1], y)))
    picks = [(complex(x, 0), complex(x, back)) for x, back in zip(xs, backs, strict=True)]
    depot = {"left": xs[0], "middle": xs[(len(xs) - 1) // 2], "right": xs[-1], "none": None}[shape.depot]
    site = _build(picks, cross, depot, racking, naming)
    return _one_way(site) if shape.one_way else site


def fishbone(hall: Hall, racking: Racking, naming: Naming) -> Project:
    """Diagonals lead from the depot to the far corners. Aisles run up between them, and out below them."""
    half, depth = hall.width / 2, hall.depth
    picks = [(complex(x, x * depth / half), complex(x, depth)) for x in _steps(hall, half - hall.spacing)]
    picks += [(complex(y * half / depth, y), complex(half, y)) for y in _steps(hall, depth - hall.spacing)]
    corner = complex(half, depth)
    return _mirrored(
        hall, picks, [(0j, corner), (complex(half, 0), corner), (depth * 1j, corner)], racking, naming
    )


def flying_v(hall: Hall, racking: Racking, naming: Naming) -> Project:
    """Parallel aisles, with a cross aisle that rises from the depot to both sides."""
    xs = _steps(hall, hall.width / 2)
    picks = [(complex(x, 0), complex(x, hall.depth)) for x in xs]
    cross = [(0j, picks[-1][0]), (picks[0][1], picks[-1][1]), (0j, complex(xs[-1], 0.75 * hall.depth))]
    return _mirrored(hall, picks, cross, racking, naming)


def chevron(hall: Hall, racking: Racking, naming: Naming) -> Project:
    """Aisles lead off at 45° from a middle aisle, and from the front."""
    half, depth, slant = hall.width / 2, hall.depth, math.sqrt(2)
    starts = [y * slant * 1j for y in _steps(hall, depth / slant - hall.spacing)]
    starts += [complex(x * slant, 0) for x in _steps(hall, half / slant - hall.spacing)[1:]]
    picks = [(start, start + min(half - start.real, depth - start.imag) * (1 + 1j)) for start in starts]
    corners = [0j, complex(half, 0), complex(half, depth), depth * 1j, 0j]
    return _mirrored(hall, picks, list(pairwise(corners)), racking, naming)


@dataclass(frozen=True)
class Template:
    title: str
    shape: type[Parallel] | type[Hall]
    build: Callable[[Any, Racking, Naming], Project]


TEMPLATES = (
    Template("Parallel aisles", Parallel, parallel),
    Template("Fishbone", Hall, fishbone),
    Template("Flying V", Hall, flying_v),
    Template("Chevron", Hall, chevron),
)


def add_dock(site: Project, x: float) -> Project:
    """A depot on a short spur before the front cross aisle."""
    door = complex(x, -_SPUR)
    return place_depot(draw_aisles(site, [(door, complex(x, 0))], _DOCK), door)


def _steps(hall: Hall, limit: float) -> list[float]:
    _require_modest(4 * (hall.width + hall.depth) / hall.spacing)
    if 2 * hall.spacing > min(hall.width / 2, hall.depth):
        raise InputError(
            "The hall is too small for this spacing: it needs two aisles to each side and in depth."
        )
    return [step * hall.spacing for step in range(math.floor(limit / hall.spacing + 1e-6) + 1)]


def _require_modest(stretches: float) -> None:
    if stretches > _MOST_STRETCHES:
        raise InputError(f"That makes more than {_MOST_STRETCHES:,} stretches of aisle. Check the sizes.")


def _mirrored(
    hall: Hall, picks: list[Segment], cross: list[Segment], racking: Racking, naming: Naming
) -> Project:
    """The whole of a hall from its right half, which is given with the depot at 0, 0."""
    middle = hall.width / 2

    def whole(segments: list[Segment]) -> list[Segment]:
        left = [(-start.conjugate(), -end.conjugate()) for start, end in segments if start.real or end.real]
        return [(start + middle, end + middle) for start, end in left[::-1] + segments]

    return _build(whole(picks), whole(cross), middle, racking, naming)


def _build(
    picks: Sequence[Segment], cross: Sequence[Segment], depot: float | None, racking: Racking, naming: Naming
) -> Project:
    site = draw_aisles(draw_aisles(Project(), picks), cross, CROSS_AISLE)
    site = site if depot is None else add_dock(site, depot)
    racked = [number for number, aisle in enumerate(site.aisles) if aisle.aisle.startswith(AISLE)]
    site = place_racks(site, racked, racking, naming)
    in_order = sorted(
        site.aisles, key=lambda row: (" " in row.aisle, len(stem_of(row.aisle)), natural_key(row.aisle))
    )
    return site.with_tables(aisles=in_order)


def _one_way(site: Project) -> Project:
    rows = [row for row, aisle in enumerate(site.aisles) if not aisle.aisle.startswith((CROSS_AISLE, _DOCK))]
    down = [each.aisle for line in straight_lines(floor_of(site).walkways, rows)[1::2] for each in line]
    site = reverse_aisles(site, Selection.of(AISLES, down))
    return edits.set_cells(site, AISLES, [(row, AISLES.column("one_way"), True) for row in rows])
