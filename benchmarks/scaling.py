"""Time and memory at the usual size and at ten times that, each step in a fresh process, as Markdown."""

import multiprocessing
import pickle
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

import psutil

import lanewise
from benchmarks.generated.networks import canad
from benchmarks.markdown import print_head, print_row
from lanewise.checks import find_problems
from lanewise.network.planning.planner import Planner
from lanewise.network.planning.translation import problem_of
from lanewise.project.project import Project
from lanewise.project.results.routing import Comparison
from lanewise.samples import goods
from lanewise.warehouse.layout import templates
from lanewise.warehouse.layout.naming import Naming
from lanewise.warehouse.layout.racking import Racking
from lanewise.warehouse.routing.router import Router
from solvers.control import Control
from solvers.network.time_expanded.network import expand

SCALES = (1, 10)
AISLES, ORDERS, HUBS, SHIPMENTS = 20, 200, 30, 200
"""These counts are those of the usual size.

All but the hubs grow with the scale; a Canad file's nodes do too.
"""
TARGETS = {"project file": "site.lanewise", "workbook": "site.xlsx", "folder": "site"}
PICKLED, CANAD = "site.pickle", "net.dow"


def warehouse(scale: int) -> Project:
    shape = templates.Parallel(aisles=AISLES * scale, block_lengths=(40.5, 40.5))
    site = templates.parallel(shape, Racking(levels=4), Naming())
    site = goods.stocked(site, goods.HOUSEHOLD, orders=ORDERS * scale, lines=range(5, 16))
    routed = list(dict.fromkeys(line.order for line in site.orders))[:ORDERS]  # Their walks grow instead.
    routing = Router(site, routed).route("as-listed", Control())
    return site.with_result("warehouse", Comparison({routing.method: routing}), site)


def write_input(folder: Path, scale: int) -> str:
    """Write the input files, and return what the project holds."""
    folder.mkdir()
    (folder / CANAD).write_text(canad(HUBS, SHIPMENTS * scale), encoding="utf-8")
    network = lanewise.load(folder / CANAD)
    (folder / CANAD).write_text(canad(HUBS * scale, SHIPMENTS * scale), encoding="utf-8")
    names = "hubs", "lanes", "shipments", "settings"
    project = warehouse(scale).with_tables(**{name: getattr(network, name) for name in names})
    (folder / PICKLED).write_bytes(pickle.dumps(project))
    return repr(project).strip("<>").removeprefix("Project: ")


def set_up_plan(project: Project) -> None:
    Planner(project)
    expand(problem_of(project))


def in_memory(work: Callable[[Project], object], folder: Path) -> Callable[[], object]:
    return partial(work, pickle.loads((folder / PICKLED).read_bytes()))


def writing(name: str, folder: Path) -> Callable[[], object]:
    return in_memory(partial(lanewise.save, target=folder / name), folder)


def reading(name: str, folder: Path) -> Callable[[], object]:
    return partial(lanewise.load, folder / name)


STEPS = {
    "Start, and hold the project": partial(in_memory, repr),
    **{f"Write a {kind}": partial(writing, name) for kind, name in TARGETS.items()},
    **{f"Read a {kind}": partial(reading, name) for kind, name in TARGETS.items()},
    "Read a Canad file": partial(reading, CANAD),
    "Check the tables": partial(in_memory, find_problems),
    "Set up a route": partial(in_memory, Router),
    "Set up a plan": partial(in_memory, set_up_plan),
}
"""Each step makes its work ready, which is not measured, and returns it."""


def peak_bytes() -> int:
    if sys.platform == "win32":
        return int(psutil.Process().memory_info().peak_wset)
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)


def measure(step: str, folder: Path) -> tuple[float, float]:
    """CPU seconds, and the process's peak in megabytes."""
    work = STEPS[step](folder)
    began = time.process_time()
    work()
    return time.process_time() - began, peak_bytes() / 1e6


def in_fresh_process(function: Callable[..., Any], *arguments: object) -> Any:
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
        return process.submit(function, *arguments).result()


def main(root: Path) -> None:
    folders = {scale: root / str(scale) for scale in SCALES}
    for scale, folder in folders.items():
        print(f"- {scale} ×: {in_fresh_process(write_input, folder, scale)}; {ORDERS} stored tours")
    print_head("Step", "CPU seconds", "at 10 ×", "Growth", "Peak MB", "at 10 ×")
    for step in STEPS:
        (usual, megabytes), (large, most) = (in_fresh_process(measure, step, f) for f in folders.values())
        growth = f"{large / usual:.1f} ×" if usual > 0.005 else ""
        print_row(step, f"{usual:.2f}", f"{large:.2f}", growth, megabytes, most)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
