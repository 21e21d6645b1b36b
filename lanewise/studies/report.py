"""A study in words, as a table and as a report."""

from lanewise.network.schedule.uncertainty import shortage_chance
from lanewise.project import wording
from lanewise.project.results.schedule import Schedule
from lanewise.project.results.studies import Run, Study
from lanewise.project.tables.catalogue import TABLES
from lanewise.reports.report import Bars, Chapter, Field, Listing, Report
from lanewise.studies.catalogue import SWEEPS, figures_of, graphs_of, has_named_runs
from lanewise.studies.design import Figure


def study_report(study: Study) -> Report:
    fields = {figure: field_of(figure, study) for figure in figures_of(study)}
    rows = [
        (marked(study, run, run.label), *(run.figures.get(each.name) for each in fields), run.remark)
        for run in study.runs
    ]
    runs = Listing("Runs", [Field(study.axis), *fields.values(), Field("Remark")], rows)
    drawn = [*fields][:1] + [figure for graph in graphs_of(study) for figure in graph.figures]
    bars = [_bars(study, figure) for figure in dict.fromkeys(drawn) if figure in fields]
    lead = [study.axis, *findings(study), *remarks(study)]
    return Report(study.title, [runs], [Chapter(study.title, lead, [side_by_side(study), *bars])])


def side_by_side(study: Study) -> Listing:
    """A column for each run and a row for each figure, as text. Two runs get their difference too."""
    is_pair = len(study.runs) == 2
    rows = []
    for figure in figures_of(study):
        decimals, values = _decimals(study, figure), [run.figures.get(figure.name) for run in study.runs]
        cells = ["" if value is None else _shown(figure, value, decimals) for value in values]
        if is_pair:
            cells.append(_difference(figure, values[0], values[1], decimals))
        rows.append([field_of(figure, study).title, *cells])
    titles = [marked(study, run, run.label) for run in study.runs]
    if is_pair:
        titles.append("Difference")
    return Listing("", [Field(""), *(Field(title, "number") for title in titles)], rows)


def field_of(figure: Figure, study: Study) -> Field:
    if figure.kind == "length":
        return Field(f"{figure.title} ({study.length_unit})", "number")
    if figure.kind == "money":
        return Field(wording.with_unit(figure.title, study.currency), "money")
    return Field(figure.title, "number" if figure.kind == "count" else figure.kind)


def main_figure(study: Study, run: Run) -> str:
    """Write a run's main figure, such as "1,835 m". It is blank while the run does not have it."""
    for figure in figures_of(study)[:1]:
        if figure.name in run.figures and figure.kind == "money" and study.currency:
            return wording.money(run.figures[figure.name], study.currency)
        if figure.name in run.figures:
            unit = f" {study.length_unit}" if figure.kind == "length" else ""
            return _shown(figure, run.figures[figure.name], _decimals(study, figure)) + unit
    return ""


def best_figure(study: Study) -> str:
    """The main figure of the best run. It is blank while no run can be ranked."""
    ranked = _ranked(study)
    if not ranked:
        return ""
    best, _ = ranked[0]
    return f"{main_figure(study, best)} at best" if len(ranked) > 1 else main_figure(study, best)


def run_name(study: Study, run: Run) -> str:
    """Name a run with its unit, since a bare value would read as the number of the run."""
    sweep = SWEEPS.get(study.name)
    if sweep and sweep.counts and run.value is not None:
        return wording.count(int(run.value), sweep.counts)
    return run.label


def marked(study: Study, run: Run, name: str) -> str:
    """Add "(today)" to the name of today's run, unless the name says so already."""
    return f"{name} (today)" if run.is_today and run.value is not None and study.name in SWEEPS else name


def remarks(study: Study) -> list[str]:
    return [f"{marked(study, run, run.label)}: {run.remark}" for run in study.runs]


def findings(study: Study) -> list[str]:
    """Which run is best and what it saves, and which tables set compared variants apart."""
    lines = [_best(study, figures_of(study)[0])] if _ranked(study) else []
    if short := [run for run in study.runs if _shortage_chance(run)]:
        named = ", ".join(f"{_name(study, run)} ({wording.percent(_shortage_chance(run))})" for run in short)
        lines.append(f"Not ranked, as freight is left behind on some fresh draws: {named}")
    if study.name not in SWEEPS:
        first, *others = (run.changes for run in study.runs)
        names = [name for name in TABLES if any(other.get(name) != first.get(name) for other in others)]
        lines.append(f"They differ in: {', '.join(names)}" if names else "Their tables are the same")
    return lines


def _bars(study: Study, figure: Figure) -> Bars:
    field, decimals = field_of(figure, study), 3 if figure.kind == "share" else _decimals(study, figure)
    return Bars(
        field,
        {marked(study, run, run.label): round(value, decimals) for run, value in _values(study, figure)},
        field.title,
    )


def _best(study: Study, figure: Figure) -> str:
    """Say which run is best, against today's. Only a study that has no such run compares with its worst."""
    ranked = _ranked(study)
    (best, least), (worst, most) = ranked[0], ranked[-1]
    decimals = _decimals(study, figure)
    if round(least, decimals) == round(most, decimals):
        return (
            f"{figure.title} is the same in each"
            if len(ranked) > 1
            else f"{figure.title} for {_name(study, best)}"
        )
    lowest, today = f"{figure.title} is lowest for {_name(study, best)}", study.today
    if best is today and study.name not in SWEEPS:  # The project is then the new idea, and a variant the old.
        rival, second = ranked[1]
        return f"{lowest}: {wording.saving(least, second, f'for {_name(study, rival)}')}"
    if today is None:
        return f"{lowest}: {wording.saving(least, most, f'for {_name(study, worst)}')}"
    todays = next((value for run, value in ranked if run is today), None)
    if todays is None:
        return f"{lowest}; today has no figure to compare it with"
    has_own_name = study.name in SWEEPS and today.value is not None
    name = f"today ({_name(study, today)})" if has_own_name else "today"
    if round(todays, decimals) == round(least, decimals):
        return f"No run does better than {name}"
    return f"{lowest}: {wording.saving(least, todays, name)}"


def _ranked(study: Study) -> list[tuple[Run, float]]:
    """The runs by their main figure, the best first, without those that look cheap by not delivering."""
    figures = figures_of(study)
    values = _values(study, figures[0]) if figures else []
    return sorted(
        ((run, value) for run, value in values if not _shortage_chance(run)), key=lambda pair: pair[1]
    )


def _shortage_chance(run: Run) -> float:
    return shortage_chance(run.result) if isinstance(run.result, Schedule) else 0.0


def _name(study: Study, run: Run) -> str:
    return f'"{run.label}"' if has_named_runs(study) else run_name(study, run)


def _values(study: Study, figure: Figure) -> list[tuple[Run, float]]:
    return [(run, run.figures[figure.name]) for run in study.runs if figure.name in run.figures]


def _decimals(study: Study, figure: Figure) -> int:
    """Choose the decimals, alike along a row and for all sums of money, so that the digits line up."""
    alike = [each for each in figures_of(study) if each == figure or each.kind == figure.kind == "money"]
    values = [abs(value) for each in alike for _, value in _values(study, each)]
    if max(values) >= 1000 or all(round(value, 2) % 1 == 0 for value in values):
        return 0
    return 2 if figure.kind == "money" or max(values) < 10 else 1


def _shown(figure: Figure, value: float, decimals: int) -> str:
    return wording.percent(value) if figure.kind == "share" else f"{value:z,.{decimals}f}"


def _difference(figure: Figure, first: float | None, second: float | None, decimals: int) -> str:
    if first is None or second is None:
        return ""
    size = _shown(figure, abs(second - first), decimals)
    return size if size == _shown(figure, 0.0, decimals) else ("+" if second > first else "−") + size
