"""Run a study. The window and the command line both come through here."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Executor, Future
from contextlib import contextmanager
from dataclasses import dataclass, replace

from lanewise.checks import require_solvable
from lanewise.project.problems import InputError
from lanewise.project.project import Project, Results
from lanewise.project.results.studies import Outcome, Run, Study
from lanewise.studies.design import Limits, Subject, Sweep, Today, Variation
from lanewise.studies.keeping import variant_named
from lanewise.studies.snapshots import snapshot
from solvers.control import Control, UnsuitableMethodError
from solvers.executors import ClusterError, as_finished, open_executor

MOST_RUNS = 50


def read_values(sweep: Sweep, text: str) -> tuple[float, ...]:
    """Read a list such as "50, 100, 150". Blank text gives the sweep's own values."""
    if sweep.alternatives and text.strip():
        raise InputError(f"{sweep.title} takes no values, as its runs follow from the project.")
    values = set()
    for word in text.replace(",", " ").replace(";", " ").replace("%", " ").split():
        try:
            value = sweep.allowed.parse(word)
        except ValueError as error:
            raise InputError(f"{sweep.title}: {error}.") from None
        if fault := sweep.allowed.fault(value):
            raise InputError(f"{sweep.title}: {fault}.")
        values.add(value)
    if len(values) > MOST_RUNS:
        raise InputError(f"A study has at most {MOST_RUNS} values.")
    return tuple(sorted(values)) or sweep.values


def comparison_name(subject: Subject) -> str:
    return f"{subject.part}-variants"


@dataclass(frozen=True)
class StudyRunner:
    """The control's observer sees the study after each run. Stop leaves the other runs unfinished."""

    project: Project
    limits: Limits
    control: Control[Study]
    cluster: str = ""

    def sweep(self, sweep: Sweep, values: Sequence[float]) -> Study:
        subject, project = replace(sweep.subject, solve=sweep.solve or sweep.subject.solve), self.project
        require_solvable(project, subject.part)
        if sweep.alternatives:
            study = self._study(sweep.name, sweep.title, sweep.axis, subject, ())
            return self._side_by_side(study, sweep.alternatives(project).items(), subject)
        today = sweep.today(project)
        runs = _runs_along(sweep, values, today)
        study = self._study(sweep.name, sweep.title, sweep.axis, subject, runs)
        with self._executor() as executor:
            if sweep.reference:
                self.control.observer(study)
                if not (solved := self._solve_reference(sweep.reference(project), subject, executor)):
                    return study
                project = solved

            def varied(run: Run) -> Project:
                if today and run.is_today:
                    return today.project
                assert run.value is not None
                return sweep.vary(project, run.value)

            variations = [Variation(run, varied(run)) for run in runs]
            return self._solve(study, variations, subject, executor)

    def compare(self, subject: Subject, variants: Sequence[str]) -> Study:
        """Solve the named variants, to be set side by side."""
        named = [(name, variant_named(self.project, name)) for name in variants]
        study = self._study(comparison_name(subject), "Variants compared", "Variant", subject, ())
        return self._side_by_side(study, named, subject)

    def _side_by_side(self, study: Study, named: Iterable[tuple[str, Project]], subject: Subject) -> Study:
        variations = [
            Variation(Run(name, place, is_today=project is self.project), project)
            for place, (name, project) in enumerate(named)
        ]
        with self._executor() as executor:
            return self._solve(study, variations, subject, executor)

    def _study(self, name: str, title: str, axis: str, subject: Subject, runs: tuple[Run, ...]) -> Study:
        basis, unit = snapshot(self.project, subject.part), self.project.warehouse_settings.length_unit
        return Study(name, title, axis, subject.part, basis, runs, unit)

    @contextmanager
    def _executor(self) -> Iterator[Executor]:
        try:
            with open_executor(self.cluster) as executor:
                yield executor
        except ClusterError as error:
            raise InputError(str(error)) from None

    def _solve_reference(self, project: Project, subject: Subject, executor: Executor) -> Project | None:
        for future in as_finished([self._submit(project, subject, executor)], self.control.should_stop):
            if (outcome := _outcome(future)).failure:
                raise InputError(f"The run that this study starts from failed. {outcome.failure}")
            return project.with_result(subject.part, outcome.result, project)
        return None

    def _solve(
        self, study: Study, variations: Sequence[Variation], subject: Subject, executor: Executor
    ) -> Study:
        runs = [
            replace(run, changes=snapshot(project, subject.part, against=self.project))
            for run, project in variations
        ]
        self.control.observer(replace(study, runs=tuple(runs)))
        # Today's run goes first, so that a study that is stopped can still be compared with it.
        turns = sorted(range(len(runs)), key=lambda at: not runs[at].is_today)
        places = {self._submit(variations[at].project, subject, executor): at for at in turns}
        for future in as_finished(places, self.control.should_stop):
            runs[places[future]] = replace(runs[places[future]], outcome=_outcome(future))
            self.control.observer(replace(study, runs=tuple(runs)))
        return replace(study, runs=tuple(runs))

    def _submit(self, project: Project, subject: Subject, executor: Executor) -> Future[Outcome]:
        return executor.submit(
            _attempt, subject.solve, replace(project, variants=(), results=Results()), self.limits
        )


def _runs_along(sweep: Sweep, values: Sequence[float], today: Today | None) -> tuple[Run, ...]:
    """A run for each value and for today's. If that has no place along the axis, it comes last."""
    places: list[float | None] = [*values]
    if today:
        places = [*values, None] if today.value is None else [*sorted({*values, today.value})]
    return tuple(
        Run(
            sweep.label(value),
            value,
            is_today=bool(today and value == today.value),
            is_added=value not in values,
        )
        for value in places
    )


def _attempt(solve: Callable[[Project, Limits], Outcome], project: Project, limits: Limits) -> Outcome:
    try:
        return solve(project, limits)
    except (InputError, UnsuitableMethodError) as refusal:
        return Outcome(failure=str(refusal).splitlines()[0])


def _outcome(future: Future[Outcome]) -> Outcome:
    """Whatever went wrong with one run, here or on a cluster, is that run's failure alone."""
    try:
        return future.result()
    except Exception as error:
        return Outcome(failure=f"The run failed: {str(error) or type(error).__name__}")
