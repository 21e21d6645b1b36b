"""A script's own modules may have the names of Lanewise's top-level folders."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


def run_beside(folder, own_modules, script):
    for name in own_modules:
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text("MINE = True\n", encoding="utf-8")
    (folder / "script.py").write_text(script, encoding="utf-8")
    return subprocess.run(
        [sys.executable, folder / "script.py"],
        env=os.environ | {"PYTHONPATH": str(ROOT)},
        capture_output=True,
        text=True,
        check=False,
    )


def test_a_script_keeps_its_own_gui_and_resources(tmp_path):
    script = """
import gui, lanewise, resources
from lanewise.samples.catalogue import SAMPLES
hubs = lanewise.load("sample:" + list(SAMPLES)[-1]).hubs
print(gui.MINE, resources.MINE, hubs[0].latitude > 0)
"""
    run = run_beside(tmp_path, ["gui.py", "resources.py"], script)
    assert (run.stdout.split(), run.stderr) == (["True"] * 3, "")


@pytest.mark.parametrize("first", ["", "import solvers\n"])
@pytest.mark.parametrize(("own", "named"), [("solvers.py", "solvers.py"), ("solvers/__init__.py", "solvers")])
def test_a_clash_with_solvers_is_named(tmp_path, first, own, named):
    run = run_beside(tmp_path, [own], first + "import lanewise")
    assert f'{tmp_path / named} hides the package "solvers"' in run.stderr
