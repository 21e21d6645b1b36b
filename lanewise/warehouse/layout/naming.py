"""Give locations their codes, aisle by aisle and bay by bay."""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from itertools import compress
from typing import Annotated, NamedTuple

import numpy as np

from lanewise.project import edits
from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.project.tables.cells import FLAG, Kind
from lanewise.project.tables.schema import Column
from lanewise.project.tables.warehouse import LOCATIONS
from lanewise.project.wording import natural_key
from lanewise.warehouse.floor_plan.geometry import floor_of
from lanewise.warehouse.layout.aisles import AISLE
from lanewise.warehouse.layout.lines import Stretch, straight_lines
from lanewise.warehouse.layout.patterns import Pattern
from lanewise.warehouse.layout.selection import stem_of

_MOST_SKIPPED = 2000


def one_of(*choices: str) -> Kind:
    return Kind(str, choices=choices)


class Naming(NamedTuple):
    pattern: Annotated[
        str, Column("Each field shows its first value: letters, or a number with its padding.", required=True)
    ] = "{aisle:A}-{bay:01}-{level:1}"
    numbering: Annotated[
        str,
        Column(
            "How the two sides share the bay numbers.",
            one_of("odd left, even right", "odd right, even left", "each side alike", "up left, down right"),
        ),
    ] = "odd left, even right"
    count_from: Annotated[
        str,
        Column(
            "The front is at the bottom of the plan, or on the left.", one_of("front", "back", "each in turn")
        ),
    ] = "front"
    last_aisle_first: Annotated[bool, Column("Count the aisles from the right, or from the top.", FLAG)] = (
        False
    )


class Bay(NamedTuple):
    stretch: int
    """The place of the bay's stretch in its line."""
    offset: float
    side: int
    """The side as the table has it, seen from → to."""
    levels: int


def renumber(project: Project, aisles: Collection[int], naming: Naming) -> Project:
    """Give the locations in these aisles new codes. Stock and orders follow."""
    floor = floor_of(project)
    is_chosen = np.isin(floor.aisle, list(aisles))
    rows = np.flatnonzero(is_chosen)
    if not len(rows):
        raise InputError("These aisles have no locations to renumber.")
    held: dict[int, dict[tuple[float, int], list[int]]] = {}
    for row, aisle, offset, side in zip(
        rows.tolist(),
        floor.aisle[rows].tolist(),
        floor.offset[rows].tolist(),
        floor.side[rows].tolist(),
        strict=True,
    ):
        held.setdefault(aisle, {}).setdefault((offset, side or 1), []).append(row)
    lines = [
        line for line in straight_lines(floor.walkways, aisles) if any(each.aisle in held for each in line)
    ]
    bays = [
        [
            Bay(at, *place, len(levels))
            for at, (aisle, _) in enumerate(line)
            for place, levels in held.get(aisle, {}).items()
        ]
        for line in lines
    ]
    rank = {level: natural_key(level) for level in {floor.locations[row].level for row in rows.tolist()}}
    taken = set(compress(project.values(LOCATIONS, LOCATIONS.columns[0]), (~is_chosen).tolist()))
    cells, names = [], {}
    for line, in_line, label, codes in name_bays(lines, bays, naming, taken):
        names[label] = line
        in_order = [
            row
            for bay in in_line
            for row in sorted(
                held[line[bay.stretch].aisle][bay.offset, bay.side],
                key=lambda row: rank[floor.locations[row].level],
            )
        ]
        cells += [(row, LOCATIONS.columns[0], code) for row, code in zip(in_order, codes, strict=True)]
    return name_aisles(edits.set_cells(project, LOCATIONS, cells), names, project)


def name_aisles(project: Project, lines: dict[str, list[Stretch]], before: Project) -> Project:
    """Give aisles their labels as codes, unless they had a name `before` that their locations lacked."""
    floor = floor_of(before)
    renamings: dict[str, str] = {}
    aisles, rows = np.unique(floor.aisle, return_index=True)
    sample = {aisle: before.locations[row].location for aisle, row in zip(aisles.tolist(), rows, strict=True)}
    for label, line in lines.items():
        codes = [floor.walkways.aisle_codes[stretch.aisle] for stretch in line]
        known_as = {part for stretch in line for part in re.split(r"\W", sample.get(stretch.aisle, ""))}
        if all(re.fullmatch(AISLE + "[0-9]+", stem) or stem in known_as for stem in map(stem_of, codes)):
            renamings |= {code: f"{label}.{at}" if at > 1 else label for at, code in enumerate(codes, 1)}
    others = {stem_of(aisle.aisle) for aisle in project.aisles if aisle.aisle not in renamings}
    return project if others.intersection(renamings.values()) else edits.rename(project, "aisle", renamings)


def name_bays(
    lines: list[list[Stretch]], bays: list[list[Bay]], naming: Naming, taken: set[str]
) -> Iterator[tuple[list[Stretch], list[Bay], str, list[str]]]:
    """Each line with its bays, its label and its codes. A label whose codes are in use is passed over."""
    pattern, label = Pattern.parse(naming.pattern), 0
    filled = [(line, held) for line, held in zip(lines, bays, strict=True) if held]
    for turn, (line, held) in enumerate(filled[::-1] if naming.last_aisle_first else filled):
        backwards = naming.count_from == "back" or (naming.count_from == "each in turn" and turn % 2 == 1)
        places = _places(line, held, naming.numbering, -1 if backwards else 1)
        if len(set(codes := pattern.codes(label, places))) < len(codes):
            [(code, _)] = Counter(codes).most_common(1)
            raise InputError(
                f'Several locations would be called "{code}". Add {{level}} or {{side}} to the pattern.'
            )
        give_up = label + _MOST_SKIPPED if "aisle" in pattern.firsts else label
        while clash := next((code for code in codes if code in taken), None):
            if label == give_up:
                raise InputError(
                    f'The code "{clash}" would stand twice. Give the pattern an {{aisle}} that is free.'
                )
            label += 1
            while label < give_up and pattern.codes(label, places[:1])[0] in taken:
                label += 1
            codes = pattern.codes(label, places)
        taken.update(codes)
        yield line, held, pattern.value("aisle", label), codes
        label += 1


def _places(
    line: list[Stretch], bays: Sequence[Bay], numbering: str, direction: int
) -> list[tuple[int, int, int]]:
    """List each location's side, bay and level. Left is as seen by someone who walks up the numbers."""
    signs = [stretch.sign * direction for stretch in line]
    on_right = [bay.side * signs[bay.stretch] < 0 for bay in bays]
    walked = sorted(
        range(len(bays)),
        key=lambda at: (bays[at].stretch * direction, bays[at].offset * signs[bays[at].stretch]),
    )
    passed, numbers = [0, 0], {}
    for at in walked:
        right = on_right[at]
        rank, passed[right] = passed[right], passed[right] + 1
        numbers[at] = {
            "odd left, even right": 2 * rank + right,
            "odd right, even left": 2 * rank + (not right),
            "each side alike": rank,
            "up left, down right": len(bays) - 1 - rank if right else rank,
        }[numbering]
    return [
        (int(on_right[at]), numbers[at], level) for at, bay in enumerate(bays) for level in range(bay.levels)
    ]
