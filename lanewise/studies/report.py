"""A study as a table and as a report."""

from lanewise import wording
from lanewise.reports.report import Bars, Chapter, Field, Listing, Report
from lanewise.studies.catalogue import SWEEPS, figures_of, graphs_of
from lanewise.studies.results import Study
from lanewise.studies.snapshots import project_of
from lanewise.tables.catalogue import TABLES


def study_report(study: Study) -> Report:
    figures = {figure.title: figure for figure in figures_of(study)}
    rows = [(run.label, *map(run.figures.get, figures), run.remark) for run in study.runs]
    runs = Listing("Runs", [Field(study.axis), *figures.values(), Field("Remark")], rows)
    remarks = [f"{run.label}: {run.remark}" for run in study.runs]
    drawn = [*figures][:1] + [title for graph in graphs_of(study) for title in graph.figures]
    blocks: list[Listing | Bars] = []
    for title in dict.fromkeys(title for title in drawn if title in figures):
        values = {run.label: run.figures[title] for run in study.runs if title in run.figures}
        blocks.append(Bars(figures[title], values, title))
    chapter = Chapter(
        study.title, [study.axis, *differences(study), *remarks], [side_by_side(study), *blocks]
    )
    return Report(study.title, [runs], [chapter])


def side_by_side(study: Study) -> Listing:
    """A column for each run and a row for each figure, as text. Two runs get their difference too."""
    is_pair = len(study.runs) == 2
    rows, figures = [], figures_of(study)
    sums = [
        run.figures.get(each.title, 0.0) for each in figures if each.kind == "money" for run in study.runs
    ]
    for figure in figures:
        beside = max(sums) if figure.kind == "money" else 0.0
        values = [run.figures.get(figure.title) for run in study.runs]
        cells = [brief(figure, value, beside) for value in values]
        if is_pair:
            cells.append(_difference(figure, values[0], values[1], beside))
        rows.append([figure.title, *cells])
    titles = [run.label for run in study.runs] + ["Difference"] * is_pair
    return Listing("", [Field(""), *(Field(title, "number") for title in titles)], rows)


def brief(figure: Field, value: float | None, beside: float = 0.0) -> str:
    """A figure that stands `beside` a large one is rounded like it."""
    if value is None or figure.kind == "share":
        return figure.shown(value)
    return wording.amount(value, 0 if max(abs(value), beside) >= 1000 else 2 if figure.kind == "money" else 1)


def differences(study: Study) -> list[str]:
    """Which inputs set compared variants apart."""
    if study.name in SWEEPS:
        return []
    first, *others = (project_of(study, run) for run in study.runs)
    names = [
        name for name, table in TABLES.items() if any(o.rows(table) != first.rows(table) for o in others)
    ]
    return [f"They differ in: {', '.join(names)}" if names else "Their tables are the same"]


def _difference(figure: Field, first: float | None, second: float | None, beside: float) -> str:
    if first is None or second is None:
        return ""
    size = brief(figure, abs(second - first), beside)
    return size if size == brief(figure, 0.0) else ("+" if second > first else "−") + size
