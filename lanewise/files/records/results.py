"""Convert all the results of a project to and from their stored record."""

from lanewise.files.formats import format_2 as stored
from lanewise.files.records.routing import read_comparison, store_comparison
from lanewise.files.records.savings import read_savings, store_savings
from lanewise.files.records.schedule import read_schedule, store_schedule
from lanewise.files.records.slotting import read_advice, store_advice
from lanewise.files.records.studies import read_study, store_study
from lanewise.project.project import Results
from lanewise.project.results.solving import ChartPoint, Options


def store_results(results: Results) -> stored.Results:
    return stored.Results(
        warehouse=store_comparison(results.warehouse) if results.warehouse else None,
        network=store_schedule(results.network) if results.network else None,
        today=store_schedule(results.today) if results.today else None,
        outdated=results.outdated,
        slotting=store_advice(results.slotting) if results.slotting else None,
        savings=store_savings(results.savings) if results.savings else None,
        studies=tuple(map(store_study, results.studies)),
        charts={part: _store_chart(each) for part, each in results.charts.items()},
        options={workspace: _store_options(each) for workspace, each in results.options.items()},
    )


def read_results(record: stored.Results) -> Results:
    return Results(
        warehouse=read_comparison(record.warehouse) if record.warehouse else None,
        network=read_schedule(record.network) if record.network else None,
        today=read_schedule(record.today) if record.today else None,
        outdated=record.outdated,
        slotting=read_advice(record.slotting) if record.slotting else None,
        savings=read_savings(record.savings) if record.savings else None,
        studies=tuple(map(read_study, record.studies)),
        charts={part: _read_chart(each) for part, each in record.charts.items()},
        options={workspace: _read_options(each) for workspace, each in record.options.items()},
    )


def _store_chart(points: tuple[ChartPoint, ...]) -> tuple[stored.ChartPoint, ...]:
    return tuple(stored.ChartPoint(each.seconds, each.value, each.bound, each.order) for each in points)


def _read_chart(records: tuple[stored.ChartPoint, ...]) -> tuple[ChartPoint, ...]:
    return tuple(ChartPoint(each.seconds, each.value, each.bound, each.order) for each in records)


def _store_options(options: Options) -> stored.Options:
    return stored.Options(time_limit=options.time_limit, method=options.method, seed=options.seed)


def _read_options(record: stored.Options) -> Options:
    return Options(time_limit=record.time_limit, method=record.method, seed=record.seed)
