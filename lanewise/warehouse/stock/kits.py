"""Kits: the parts that stand in for a SKU without stock of its own."""

from collections import defaultdict
from collections.abc import Container, Iterator, Mapping
from graphlib import CycleError, TopologicalSorter

from lanewise.project.look_alikes import look_alikes
from lanewise.project.problems import Problem
from lanewise.project.tables.warehouse import KITS, KitPart
from lanewise.project.wording import listed

Parts = Mapping[str, Mapping[str, float]]
"""For each kit, these are the pieces of each SKU in it."""


def parts_of_kits(kits: tuple[KitPart, ...], stocked: Container[str]) -> Parts:
    """The pieces to pick for one of each kit that is not stocked, with kits inside it taken apart too."""
    contents = _contents(kits)
    try:
        innermost_first = list(TopologicalSorter(contents).static_order())
    except CycleError:
        return {}  # The checks report it, and no tour is sought.
    parts: dict[str, dict[str, float]] = {}
    for kit in innermost_first:
        if kit in contents and kit not in stocked:
            parts[kit] = defaultdict(float)
            for sku, quantity in contents[kit].items():
                for part, each in parts.get(sku, {sku: 1.0}).items():
                    parts[kit][part] += quantity * each
    return parts


def kit_problems(kits: tuple[KitPart, ...]) -> Iterator[Problem]:
    yield from _rings(kits)
    names = [row.kit for row in kits]
    for name, first in look_alikes(names):
        cause = f'"{name}" and "{first}" count as two kits; spell them alike if they are one'
        yield Problem(cause, KITS.name, names.index(name) + 1, "kit", "warning")


def _rings(kits: tuple[KitPart, ...]) -> Iterator[Problem]:
    """Name the last row of a ring of kits that contain one another."""
    try:
        TopologicalSorter(_contents(kits)).prepare()
    except CycleError as error:
        ring = error.args[1]
        links = set(zip(ring[1:], ring, strict=False))
        number, row = [(n, row) for n, row in enumerate(kits, 1) if (row.kit, row.sku) in links][-1]
        others = [kit for kit in ring[1:] if kit != row.kit]
        through = f" through {listed(others, 'and')}" if others else ""
        cause = f'kit "{row.kit}" contains itself{through}; correct or delete this row'
        yield Problem(cause, KITS.name, number, "sku")


def _contents(kits: tuple[KitPart, ...]) -> dict[str, dict[str, float]]:
    contents: dict[str, dict[str, float]] = {}
    for row in kits:
        if row.kit and row.sku:
            parts = contents.setdefault(row.kit, {})
            parts[row.sku] = parts.get(row.sku, 0.0) + row.quantity
    return contents
