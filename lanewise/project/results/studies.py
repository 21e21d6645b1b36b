"""Studies and variants."""

from dataclasses import dataclass, field
from typing import Any

from lanewise.project.results.routing import Comparison
from lanewise.project.results.schedule import Schedule
from lanewise.project.tables.schema import Part

Snapshot = dict[str, dict[str, list[Any]]]
"""Tables as a project file holds them: for each table, each column's values."""


@dataclass(frozen=True)
class Variant:
    """The whole project as it once stood, under a name."""

    name: str
    tables: Snapshot


@dataclass(frozen=True)
class Outcome:
    """What solving one variation gave: figures and a result, or else a failure."""

    figures: dict[str, float] = field(default_factory=dict)
    """The figures of the run, by their names."""
    result: Schedule | Comparison | None = None
    verdict: str = ""
    """How sure the figures are."""
    failure: str = ""


@dataclass(frozen=True)
class Run:
    label: str
    value: float | None
    """The run's place along the study's axis. Today's run may have none."""
    changes: Snapshot = field(default_factory=dict)
    """The tables in which it differs from the study's basis."""
    outcome: Outcome | None = None
    """The outcome, which is None until the run has finished."""
    is_today: bool = False
    is_added: bool = False
    """Whether this is today's run, and its value was not among those asked for."""

    @property
    def result(self) -> Schedule | Comparison | None:
        return self.outcome.result if self.outcome else None

    @property
    def figures(self) -> dict[str, float]:
        return self.outcome.figures if self.outcome else {}

    @property
    def remark(self) -> str:
        if self.outcome is None:
            return "Not finished"
        return self.outcome.failure or self.outcome.verdict

    def to_dict(self) -> dict[str, Any]:
        return {"label": self.label, "value": self.value, "figures": self.figures, "remark": self.remark}


@dataclass(frozen=True)
class Study:
    """A study holds its own input, so its plans can be opened after the project has changed."""

    name: str
    title: str
    axis: str
    """What varies from run to run."""
    part: Part
    basis: Snapshot
    runs: tuple[Run, ...]
    length_unit: str = "m"

    @property
    def currency(self) -> str:
        return next((run.result.currency for run in self.runs if isinstance(run.result, Schedule)), "")

    @property
    def today(self) -> Run | None:
        """The run that the others are compared with."""
        return next((run for run in self.runs if run.is_today), None)

    @property
    def asked_for(self) -> tuple[Run, ...]:
        return tuple(run for run in self.runs if not run.is_added)

    @property
    def finished(self) -> int:
        return sum(run.outcome is not None for run in self.runs)

    def to_dict(self) -> dict[str, Any]:
        """What `lanewise study --json` prints."""
        return {
            "study": self.name,
            "axis": self.axis,
            "runs": [run.to_dict() for run in self.asked_for],
            "today": self.today.to_dict() if self.today else None,
        }
