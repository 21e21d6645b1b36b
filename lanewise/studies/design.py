"""The vocabulary in which studies are described."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, NamedTuple

from lanewise.project import wording
from lanewise.project.project import Project
from lanewise.project.results.studies import Outcome, Run
from lanewise.project.tables.cells import NUMBER
from lanewise.project.tables.schema import Column, Part


class Limits(NamedTuple):
    """The method, the time limit and the seed of each run."""

    method: str = "auto"
    seconds: float = 10.0
    seed: int = 0


class Figure(NamedTuple):
    name: str
    """The figure's key in project files and JSON, which must therefore never change."""
    title: str
    kind: Literal["number", "count", "length", "money", "share"] = "number"


class Graph(NamedTuple):
    title: str
    figures: tuple[Figure, ...]
    stacked: bool = False
    """Whether the figures are the parts of a whole."""
    caption: str = ""
    """How to read it, where its title does not say."""


@dataclass(frozen=True)
class Subject:
    """How one part of a project is solved and judged, whichever of its inputs varies."""

    part: Part
    solve: Callable[[Project, Limits], Outcome]
    """This runs in another process, so it must be picklable. It may raise `InputError`."""
    figures: tuple[Figure, ...]
    """All the figures that an outcome may have, the main one first."""
    graphs: tuple[Graph, ...]
    prepare: Callable[[], object] = lambda: None
    """This compiles the solvers, so that no run spends its time on that."""


class Variation(NamedTuple):
    run: Run
    project: Project


class Today(NamedTuple):
    """The run that a sweep's others are compared with."""

    value: float | None
    """Its place along the axis, or None if it has none, as where each hub has a capacity of its own."""
    project: Project


@dataclass(frozen=True)
class Sweep:
    """A study that takes one input through a series of values, or of named `alternatives`."""

    name: str
    title: str
    summary: str
    subject: Subject
    axis: str
    values: tuple[float, ...] = ()
    vary: Callable[[Project, float], Project] = lambda project, _value: project
    unit: str = ""
    allowed: Column = Column("", NUMBER, required=True, at_least=0, at_most=10_000, name="value")  # noqa: RUF009
    """How the values that the user types are read and checked."""
    reference: Callable[[Project], Project] | None = None
    """A variation to solve first. `vary` then gets that one, with its result."""
    graphs: tuple[Graph, ...] = ()
    """The graphs that it has beyond those of its subject."""
    main_figure: Figure | None = None
    """What its runs are judged by, if not by its subject's."""
    counts: str = ""
    """What a value is a number of, in the singular."""
    alternatives: Callable[[Project], dict[str, Project]] | None = None
    """The variations by their names, if they follow from the project and not from values."""
    today: Callable[[Project], Today | None] = lambda project: Today(None, project)
    """This is always run, in place of any variation of its value. It is None if there is no such run."""
    solve: Callable[[Project, Limits], Outcome] | None = None
    """How its runs are solved, if not as its subject's are."""

    def label(self, value: float | None) -> str:
        return "Today" if value is None else f"{wording.amount(value)} {self.unit}".strip()
