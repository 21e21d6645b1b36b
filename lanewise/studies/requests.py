"""A study asked for by its name, as the command line and the API do."""

from collections.abc import Sequence
from dataclasses import dataclass

from lanewise.project.problems import InputError
from lanewise.project.results.studies import Study
from lanewise.studies.catalogue import SUBJECTS, SWEEPS
from lanewise.studies.design import Subject
from lanewise.studies.keeping import CURRENT
from lanewise.studies.report import remarks
from lanewise.studies.running import StudyRunner, comparison_name, read_values

_COMPARISONS = {comparison_name(subject): subject for subject in SUBJECTS.values()}
NAMES = ", ".join([*SWEEPS, *_COMPARISONS])


@dataclass(frozen=True)
class StudyRequest:
    name: str
    values: str = ""
    """A list such as "50, 100", or blank for the sweep's own."""
    variants: Sequence[str] = ()
    """A single one is compared with the project. With none, all are compared."""

    def __post_init__(self) -> None:
        if self.name not in SWEEPS and self.name not in _COMPARISONS:
            raise InputError(f'There is no study "{self.name}". Choose from {NAMES}.')
        if self.variants if self.name in SWEEPS else self.values:
            raise InputError("Values go with a sweep, and variants with a comparison of variants.")

    @property
    def subject(self) -> Subject:
        return SWEEPS[self.name].subject if self.name in SWEEPS else _COMPARISONS[self.name]

    def run(self, runner: StudyRunner) -> Study:
        """Raises `InputError` if the study cannot start, or if none of its finished runs has a result."""
        self.subject.prepare()
        if sweep := SWEEPS.get(self.name):
            study = runner.sweep(sweep, read_values(sweep, self.values))
        elif names := self.variants or [variant.name for variant in runner.project.variants]:
            study = runner.compare(self.subject, [CURRENT, *names] if len(names) == 1 else names)
        else:
            raise InputError("The project has no variants. Keep some in the Studies workspace.")
        finished = [run for run in study.asked_for if run.outcome]
        if finished and not any(run.figures for run in finished):
            raise InputError("\n".join(["No run gave a result.", *remarks(study)]))
        return study
