"""What a file may leave open, the question to ask when it does, and the user's answers."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal, get_args

from lanewise.project.problems import InputError, Problem
from lanewise.project.tables.dates import DateOrder
from lanewise.project.tables.numbers import DecimalMark

Topic = Literal["decimal", "dates", "encoding", "sheet", "column", "site", "units", "pattern"]
UnitChoice = Literal["convert", "keep"]

ALL_SITES = "all"


@dataclass(frozen=True)
class Answers:
    """The user's answers to whatever the files leave open."""

    decimal: DecimalMark | None = None
    dates: DateOrder | None = None
    encoding: str | None = None
    sheets: tuple[str, ...] = ()
    """These sheets are read where several could hold a table."""
    columns: Mapping[str, str] = field(default_factory=dict)
    """This gives the header, or a blank for none, for a column such as "quantity" or "orders.quantity"."""
    sites: tuple[str, ...] = ()
    """The rows of these sites are read where a file has several."""
    units: UnitChoice | None = None
    """This says what to do with a unit in a header that the project may or may not count in."""
    pattern: str = ""
    """The bin codes of a layout are split by this. The import dialog keeps it in its recipe instead."""
    all_rows: bool = False
    """This keeps the rows that a known export marks as shipped, cancelled or blocked."""

    def __post_init__(self) -> None:
        for topic, choices in (("decimal", DecimalMark), ("dates", DateOrder), ("units", UnitChoice)):
            if getattr(self, topic) not in (None, *get_args(choices)):
                raise InputError(f"{topic} must be {' or '.join(get_args(choices))}.")

    def answered(self, topic: Topic, answer: Any) -> "Answers":
        """Add one of the answers that an `AmbiguityError` offers."""
        if topic == "column":
            name, _, header = answer.partition("=")
            return replace(self, columns={**self.columns, name: header})
        if topic == "site":
            return replace(self, sites=(*self.sites, answer))
        if topic == "sheet":
            return replace(self, sheets=(*self.sheets, answer))
        return replace(self, **{topic: answer})


NO_ANSWERS = Answers()


class AmbiguityError(InputError):
    """The file can be read in several ways. `readings` says what each answer would make of it."""

    def __init__(self, problem: Problem, topic: Topic, readings: Mapping[str, str]) -> None:
        super().__init__([problem])
        self.topic, self.readings = topic, readings

    def with_answers(self, spell: Callable[[Topic, str], str]) -> InputError:
        """Make a refusal for those who cannot be asked, which lists each answer as they would spell it."""
        lines = [
            f"\n  {spell(self.topic, answer)} for {meaning}" for answer, meaning in self.readings.items()
        ]
        [problem] = self.problems
        return InputError([replace(problem, cause=f"{problem.cause}. Say which:{''.join(lines)}")])
