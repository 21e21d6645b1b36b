"""What a file may leave open, and the question to ask when it does."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Literal, get_args

from lanewise.project.problems import InputError, Problem
from lanewise.project.tables.dates import DateOrder
from lanewise.project.tables.numbers import DecimalMark

Topic = Literal["decimal", "dates", "encoding"]


@dataclass(frozen=True)
class Notation:
    """The user's answers. Each applies only where the file itself does not tell."""

    decimal: DecimalMark | None = None
    dates: DateOrder | None = None
    encoding: str | None = None

    def __post_init__(self) -> None:
        for topic, answers in (("decimal", get_args(DecimalMark)), ("dates", get_args(DateOrder))):
            if getattr(self, topic) not in (None, *answers):
                raise InputError(f"{topic} must be {' or '.join(answers)}.")

    def answered(self, topic: Topic, answer: Any) -> "Notation":
        return replace(self, **{topic: answer})


UNSTATED = Notation()


class AmbiguityError(InputError):
    """The file can be read in several ways. `readings` says what each answer would make of it."""

    def __init__(self, problem: Problem, topic: Topic, readings: Mapping[str, str]) -> None:
        super().__init__([problem])
        self.topic, self.readings = topic, readings

    def with_answers(self, spelling: str) -> InputError:
        """For those who cannot be asked: each answer spelled like "--{topic} {answer}", and what it gives."""
        answers = (
            f"\n  {spelling.format(topic=self.topic, answer=answer)} for {reading}"
            for answer, reading in self.readings.items()
        )
        [problem] = self.problems
        return InputError([replace(problem, cause=f"{problem.cause}. Say which:{''.join(answers)}")])
