"""Every study on offer. A new one is a `Sweep` in this list; the window and the command line follow."""

from lanewise.project.project import Project
from lanewise.project.results.studies import Study
from lanewise.studies.design import Figure, Graph
from lanewise.studies.network import NETWORK_SWEEPS
from lanewise.studies.snapshots import restored
from lanewise.studies.warehouse import WAREHOUSE_SWEEPS

SWEEPS = {sweep.name: sweep for sweep in (*WAREHOUSE_SWEEPS, *NETWORK_SWEEPS)}
SUBJECTS = {sweep.subject.part: sweep.subject for sweep in SWEEPS.values()}


def figures_of(study: Study) -> list[Figure]:
    """The figures that some run has, the main one first."""
    main = SWEEPS[study.name].main_figure if study.name in SWEEPS else None
    known = {name for run in study.runs for name in run.figures}
    figures = [figure for figure in SUBJECTS[study.part].figures if figure.name in known]
    return sorted(figures, key=lambda figure: figure != main)


def has_named_runs(study: Study) -> bool:
    """Whether its runs are alternatives with names, and not values along an axis."""
    return study.name not in SWEEPS or SWEEPS[study.name].alternatives is not None


def has_other_today(study: Study, project: Project) -> bool:
    """Whether "How we work today" has moved the value that a study of these very tables compares with."""
    if study.name not in SWEEPS or not study.today:
        return False
    if restored(study.basis).today_settings == project.today_settings:
        return False
    today = SWEEPS[study.name].today(project)
    return bool(today and not SWEEPS[study.name].alternatives and today.value != study.today.value)


def graphs_of(study: Study) -> tuple[Graph, ...]:
    """List a study's graphs. A sweep's own come first, where they are seen without scrolling.

    Once every run has finished, those with nothing to show are left out.
    """
    own = SWEEPS[study.name].graphs if study.name in SWEEPS else ()
    graphs, known = (*own, *SUBJECTS[study.part].graphs), set(figures_of(study))
    if study.finished < len(study.runs):
        return graphs
    return tuple(graph for graph in graphs if known.intersection(graph.figures))
