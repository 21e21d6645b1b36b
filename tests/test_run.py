"""run.py, and the libraries that it asks for on each system."""

import os
import signal
import subprocess
import sys
from collections import Counter

import pytest

import run
from scripts import check_wheels

STUDY = """
import signal, sys, time
def finish(*_):
    time.sleep(0.4)  # Longer than subprocess.call waits before it kills.
    print("report")
    sys.exit(7)
signal.signal(signal.SIGINT, finish)
print("started", flush=True)
while True:
    time.sleep(0.01)
"""


@pytest.mark.skipif(os.name == "nt", reason="Ctrl+C cannot be sent to one group of processes there.")
def test_ctrl_c_lets_the_command_finish_and_keeps_its_status():
    command = [
        sys.executable,
        "-c",
        f"import run, sys; sys.exit(run.wait_for(sys.executable, '-c', {STUDY!r}))",
    ]
    with subprocess.Popen(
        command, cwd=run.ROOT, stdout=subprocess.PIPE, text=True, process_group=0
    ) as process:
        assert process.stdout.readline() == "started\n"
        os.killpg(process.pid, signal.SIGINT)
        assert (process.stdout.read(), process.wait()) == ("report\n", 7)


@pytest.fixture
def steps(monkeypatch):
    steps = []
    monkeypatch.setattr(run, "set_up", steps.append)
    monkeypatch.setattr(run, "wait_for", lambda _python, *arguments: steps.append(arguments))
    return steps


def test_the_window_is_started_with_arguments_that_appkit_takes_as_one_pair(steps):
    run.main([])
    assert steps == ["", ("-Pm", "gui.launch")]


def test_dask_goes_into_the_environment_that_lanewise_runs_in(steps):
    assert (run.main(["cluster"]), steps) == (0, ["cluster"])


@pytest.mark.parametrize(
    ("complaint", "advice"),
    [
        ("ERROR: No matching distribution found for numba", "macOS 12 or newer, Intel: Python 3.11 to 3.13"),
        ("ERROR: Cannot install lanewise\nERROR: ResolutionImpossible", "is not offered for 64-bit Python"),
        ("WARNING: Retrying (Retry(total=0))\nERROR: No matching distribution found", "network connection"),
        ("ERROR: [Errno 28] No space left on device", "the cause is above"),
    ],
)
def test_only_a_missing_network_is_reported_as_one(complaint, advice):
    message = run.why_not_installed(complaint)
    assert advice in message
    assert ("network" in message) == ("network" in advice)


def test_an_environment_of_another_python_is_not_used_again(monkeypatch):
    monkeypatch.setattr(run, "PYTHON", run.Path(sys.executable))
    assert run.can_reuse_environment()
    monkeypatch.setattr(run.sysconfig, "get_platform", lambda: "win32")
    assert not run.can_reuse_environment()


def test_each_system_has_one_pin_of_each_library_and_cbc_where_it_is_built():
    libraries, without_cbc = set(), set()
    for system, python in check_wheels.combinations():
        pins = Counter(pin.partition("==")[0] for pin in check_wheels.pins(system, python))
        assert set(pins.values()) == {1}
        libraries.add(frozenset(pins))
        if not any(each.startswith("mip") for each in check_wheels.dependencies(system, python)):
            without_cbc.add(system.tags[0])
    assert len(libraries) == 1
    macs = {f"macosx_{version}_0_{machine}" for version in (12, 13, 14) for machine in ("arm64", "x86_64")}
    assert without_cbc == {"win_arm64", *macs}


def test_the_manual_names_the_same_systems():
    page = (run.ROOT / "docs" / "packaging.md").read_text(encoding="utf-8")
    for system, (oldest, newest) in run.PYTHONS.items():
        assert f"| {system} | {oldest} to {newest} |" in page
