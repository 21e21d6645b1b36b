"""Convert studies and variants to and from stored records."""

from lanewise.files.formats import format_2 as stored
from lanewise.files.records.routing import read_comparison, store_comparison
from lanewise.files.records.schedule import read_schedule, store_schedule
from lanewise.project.results.routing import Comparison
from lanewise.project.results.schedule import Schedule
from lanewise.project.results.studies import Outcome, Run, Study, Variant


def store_variant(variant: Variant) -> stored.Variant:
    return stored.Variant(name=variant.name, tables=variant.tables)


def read_variant(record: stored.Variant) -> Variant:
    return Variant(name=record.name, tables=record.tables)


def store_study(study: Study) -> stored.Study:
    return stored.Study(
        name=study.name,
        title=study.title,
        axis=study.axis,
        part=study.part,
        basis=study.basis,
        runs=tuple(map(_store_run, study.runs)),
        length_unit=study.length_unit,
    )


def read_study(record: stored.Study) -> Study:
    return Study(
        name=record.name,
        title=record.title,
        axis=record.axis,
        part=record.part,
        basis=record.basis,
        runs=tuple(map(_read_run, record.runs)),
        length_unit=record.length_unit,
    )


def _store_run(run: Run) -> stored.Run:
    return stored.Run(
        label=run.label,
        value=run.value or 0.0,
        has_value=run.value is not None,
        is_today=run.is_today,
        is_added=run.is_added,
        changes=run.changes,
        outcome=_store_outcome(run.outcome) if run.outcome else None,
    )


def _read_run(record: stored.Run) -> Run:
    is_unchanged = bool(record.outcome and record.outcome.figures and not record.changes)
    return Run(
        label=record.label,
        value=record.value if record.has_value else None,
        is_today=is_unchanged if record.is_today is None else record.is_today,
        is_added=record.is_added,
        changes=record.changes,
        outcome=_read_outcome(record.outcome) if record.outcome else None,
    )


def _store_outcome(outcome: Outcome) -> stored.Outcome:
    return stored.Outcome(
        figures=outcome.figures,
        result=_store_result(outcome.result) if outcome.result else None,
        verdict=outcome.verdict,
        failure=outcome.failure,
    )


def _read_outcome(record: stored.Outcome) -> Outcome:
    return Outcome(
        figures=record.figures,
        result=_read_result(record.result) if record.result else None,
        verdict=record.verdict,
        failure=record.failure,
    )


def _store_result(result: Schedule | Comparison) -> stored.Schedule | stored.Comparison:
    return store_schedule(result) if isinstance(result, Schedule) else store_comparison(result)


def _read_result(record: stored.Schedule | stored.Comparison) -> Schedule | Comparison:
    return read_schedule(record) if isinstance(record, stored.Schedule) else read_comparison(record)
