"""Read a Canad `.dow` file as a weekly network, after §4.6.1 of the thesis; see docs/network.md."""

import random
from collections.abc import Iterator, Sequence
from functools import lru_cache, partial
from itertools import pairwise
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

import numpy as np

from lanewise.files.document import checked
from lanewise.files.spreadsheets.encodings import decode
from lanewise.files.spreadsheets.sheet import read_bytes
from lanewise.project.limits import LARGEST_CANAD_FILE, MOST_CANAD_LINES, MOST_CANAD_NODES, SMALLEST_DIVISOR
from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.project.tables.cells import NUMBER
from lanewise.project.tables.network import Hub, Lane, Shipment
from lanewise.project.tables.settings import Setting

SUFFIX = ".dow"

_DAYS, _TRUCK_CAPACITY, _STORAGE, _HOLDING_COST, _MOST_SLACK = 7, 30, 1000.0, 2.0, 2


class _Arc(NamedTuple):
    origin: int
    destination: int
    unit_cost: float
    fixed_cost: float


class _Commodity(NamedTuple):
    origin: int
    destination: int
    demand: float
    line: int


class _FormatError(Exception):
    """The message says what is wrong, and in which line."""


def read_canad(path: Path) -> Project:
    """Read a Canad file. The same file always gives the same project."""
    try:
        if path.stat().st_size > LARGEST_CANAD_FILE:
            raise _FormatError(f"it is larger than {LARGEST_CANAD_FILE // 10**6} MB")
        text, _ = decode(read_bytes(path), path.name, "latin-1")  # Only the title can need a code page.
        return checked(_weekly(*_parse(text.removesuffix("\x1a"))))
    except _FormatError as error:
        raise InputError(f"{path.name} cannot be read as a Canad file: {error}.") from None


def _parse(text: str) -> tuple[int, list[_Arc], list[_Commodity]]:
    lines = [(number, line.split()) for number, line in enumerate(text.splitlines(), 1) if line.strip()]
    if text.lstrip()[:1].isalpha():  # The generator's name, as in "MULTIGEN.DAT:".
        del lines[0]
    if not lines:
        raise _FormatError("it holds no numbers")
    first_line, first_words = lines[0]
    counts = _numbers(first_line, first_words, "nodes, arcs and commodities", 3)
    if not all(count.is_integer() and count >= 1 for count in counts):
        raise _FormatError(f"line {first_line} must hold whole counts above 0")
    if counts[0] > MOST_CANAD_NODES or max(counts) > MOST_CANAD_LINES:
        raise _FormatError(
            f"line {first_line} may announce at most {MOST_CANAD_NODES:,} nodes, "
            f"and {MOST_CANAD_LINES:,} each of arcs and commodities"
        )
    nodes, arc_count, commodity_count = map(int, counts)
    if len(lines) - 1 != arc_count + commodity_count:
        raise _FormatError(
            f"line {first_line} announces {arc_count:,} arcs and {commodity_count:,} commodities, "
            f"but {len(lines) - 1:,} lines follow"
        )
    arcs, commodities = [], []
    for number, words in lines[1 : 1 + arc_count]:
        values = _numbers(number, words, "from, to, unit cost, capacity, fixed cost and two more", 7)
        arcs.append(_Arc(*_ends(number, values, nodes), values[2], values[4]))
    for number, words in lines[1 + arc_count :]:
        values = _numbers(number, words, "origin, destination and demand", 3)
        commodities.append(_Commodity(*_ends(number, values, nodes), values[2], number))
    return nodes, arcs, commodities


def _numbers(line: int, words: list[str], meaning: str, size: int) -> list[float]:
    if len(words) != size:
        raise _FormatError(f"line {line} must hold {size} numbers ({meaning}), and holds {len(words)}")
    values = []
    for word in words:
        try:
            values.append(NUMBER.parse(word))
        except ValueError as error:
            raise _FormatError(f'in line {line}, "{word[:20]}" {error}') from None
        if values[-1] < 0:
            raise _FormatError(f"in line {line}, {word} is negative")
    return values


def _ends(line: int, values: list[float], nodes: int) -> tuple[int, int]:
    origin, destination = values[:2]
    if origin == destination or not all(end.is_integer() and 1 <= end <= nodes for end in values[:2]):
        raise _FormatError(f"line {line} must start with two different nodes from 1 to {nodes}")
    return int(origin), int(destination)


def _weekly(nodes: int, arcs: list[_Arc], commodities: list[_Commodity]) -> Project:
    costs = [arc.unit_cost for arc in arcs]
    upper_quartile, mean_cost = np.quantile(costs, 0.75, method="higher"), fmean(costs)
    days = [1 + int(cost > upper_quartile) for cost in costs]
    cheapest = _shortest_paths(arcs, costs, commodities)
    fixed_cost = round(fmean(arcs[arc].fixed_cost for path in cheapest for arc in path))
    # On a lane of mean cost, half a truckload costs as much by express as by truck.
    express = (
        (fixed_cost + mean_cost) / (_TRUCK_CAPACITY / 2 * mean_cost) if mean_cost > SMALLEST_DIVISOR else 0.0
    )
    fastest = [sum(days[arc] for arc in path) for path in _shortest_paths(arcs, days, commodities)]
    return Project().with_tables(
        hubs=[Hub(f"H{node}", None, None, _STORAGE, _HOLDING_COST) for node in range(1, nodes + 1)],
        lanes=[
            Lane(f"H{arc.origin}", f"H{arc.destination}", cost, time, round(express * cost, 3), 1)
            for arc, cost, time in zip(arcs, costs, days, strict=True)
        ],
        shipments=list(_shipments(commodities, fastest)),
        settings=[
            Setting("intervals", str(_DAYS)),
            Setting("truck_capacity", str(_TRUCK_CAPACITY)),
            Setting("truck_fixed_cost", str(fixed_cost)),
        ],
    )


def _shortest_paths(
    arcs: list[_Arc], lengths: Sequence[float], commodities: list[_Commodity]
) -> list[list[int]]:
    """For each commodity, the numbers of the arcs on its way."""
    import networkx  # Slow to import, and no other source needs it.

    graph = networkx.DiGraph()
    for number, (arc, length) in enumerate(zip(arcs, lengths, strict=True)):
        graph.add_edge(arc.origin, arc.destination, weight=length, number=number)
    ways = lru_cache(maxsize=1)(partial(networkx.single_source_dijkstra_path, graph))
    paths = {}
    for commodity in sorted(commodities):  # By origin, so that one search serves all that start there.
        origin, destination, _, line = commodity
        if origin not in graph or destination not in ways(origin):
            raise _FormatError(f"in line {line}, no arcs lead from node {origin} to {destination}")
        paths[commodity] = [graph.edges[step]["number"] for step in pairwise(ways(origin)[destination])]
    return [paths[commodity] for commodity in commodities]


def _shipments(commodities: list[_Commodity], fastest: list[int]) -> Iterator[Shipment]:
    draw = random.Random(0)
    for number, (commodity, days) in enumerate(zip(commodities, fastest, strict=True), 1):
        window = min(days + draw.randint(0, _MOST_SLACK), _DAYS - 1)
        release = draw.randint(1, _DAYS - window)
        ends = f"H{commodity.origin}", f"H{commodity.destination}"
        yield Shipment(f"S{number}", *ends, commodity.demand, release, release + window)
