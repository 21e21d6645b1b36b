"""Run the benchmarks in turn, each into a Markdown file of its own.

One whose file is there already is skipped, so a run that was cut short can be resumed.
Those that open the window need a display; `xvfb-run` will do.
"""

import os
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

from benchmarks import MISSED
from benchmarks.markdown import print_head, print_row
from benchmarks.reference import command_line

ROOT = Path(__file__).parents[1]
_UTF_8 = {"PYTHONIOENCODING": "utf-8"}


class Benchmark(NamedTuple):
    module: str
    minutes: int
    """A rough figure for two cores, from its time limits."""
    takes_cases: bool = True
    flag: str = ""

    @property
    def name(self) -> str:
        return f"{self.module}-{self.flag}" if self.flag else self.module

    def command(self, cases: Path | None) -> list[str]:
        folder = [str(cases.resolve())] if cases and self.takes_cases else []
        flags = [f"--{self.flag}"] if self.flag else []
        return [sys.executable, "-m", f"benchmarks.{self.module}", *folder, *flags]


BENCHMARKS = (
    Benchmark("routing", 1),
    Benchmark("proofs", 15),
    Benchmark("scattered", 10),
    Benchmark("scattered_thesis", 10),
    Benchmark("scattered_alpha", 5, takes_cases=False),
    Benchmark("batching", 8),
    Benchmark("day", 7),
    Benchmark("slotting", 6),
    Benchmark("savings", 5),
    Benchmark("network.cases", 30),
    Benchmark("network.cases", 1, flag="proofs"),
    Benchmark("network.highs", 15),
    Benchmark("network.sweep", 6, takes_cases=False),
    Benchmark("uncertain", 20),
    Benchmark("window", 2),
    Benchmark("network.window", 1, takes_cases=False),
    Benchmark("layout", 1, takes_cases=False),
    Benchmark("importing", 1),
    Benchmark("scaling", 2, takes_cases=False),
)


def run(command: list[str], page: Path) -> int:
    """Return the exit status. The page gets its name only once the benchmark has run to its end."""
    unfinished = page.with_suffix(".unfinished")
    with unfinished.open("wb") as file:
        status = subprocess.run(command, stdout=file, cwd=ROOT, env=os.environ | _UTF_8).returncode
    if status in (0, MISSED):
        unfinished.replace(page)
    return status


def run_all(commands: dict[str, list[str]], output: Path) -> int:
    """Run those that have no page yet. Return 1 if any failed, or else `MISSED` if any missed a target."""
    output.mkdir(parents=True, exist_ok=True)
    statuses = set()
    for name, command in commands.items():
        page = output / f"{name}.md"
        print(f"{page}: ", end="", flush=True)
        if page.exists():
            print("there already")
            continue
        statuses.add(status := run(command, page))
        print({0: "done", MISSED: "done, with a target missed"}.get(status, f"failed with status {status}"))
    return 1 if statuses - {0, MISSED} else max(statuses, default=0)


def main() -> int:
    named = {each.name: each for each in BENCHMARKS}
    parser = command_line(__doc__)
    parser.prog = "python -m benchmarks"
    parser.add_argument("--only", nargs="+", choices=list(named), default=list(named), metavar="NAME")
    parser.add_argument("--output", type=Path, metavar="FOLDER", help="by default, in build/benchmarks")
    parser.add_argument("--list", action="store_true", help="print their names and rough minutes instead")
    options = parser.parse_args()
    if options.list:
        print_head("Benchmark", "Minutes")
        for name in options.only:
            print_row(name, named[name].minutes)
        print_row("In all", sum(named[name].minutes for name in options.only))
        return 0
    output = options.output or ROOT / "build" / "benchmarks" / (
        "reference" if options.folder else "generated"
    )
    return run_all({name: named[name].command(options.folder) for name in options.only}, output)


if __name__ == "__main__":
    sys.exit(main())
