import operator
import os
import subprocess
import sys
import time
from pathlib import Path

import pytest

from solvers.executors import ChildExecutor, RunFailedError, as_finished, open_executor


def test_a_crash_or_an_error_costs_only_its_own_call():
    with ChildExecutor(2) as executor:
        crash, error = executor.submit(os._exit, 1), executor.submit(operator.truediv, 1, 0)
        assert executor.submit(int, "ff", base=16).result() == 255
    with pytest.raises(RunFailedError, match="ended unexpectedly"):
        crash.result()
    with pytest.raises(RunFailedError, match=r"^ZeroDivisionError"):
        error.result()


def test_leaving_ends_the_calls_under_way_and_keeps_the_finished():
    with open_executor() as executor:
        futures = [executor.submit(abs, -3), *(executor.submit(time.sleep, 3600) for _ in range(3))]
        finished = [future.result() for future in as_finished(futures, futures[0].done)]
    assert finished == [3]
    assert all(future.done() for future in futures)


def test_a_script_needs_no_main_guard(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "from solvers.executors import open_executor\n"
        "with open_executor() as executor:\n"
        "    print(executor.submit(abs, -7).result())\n",
        encoding="utf-8",
    )
    environment = os.environ | {"PYTHONPATH": str(Path(__file__).parents[2])}
    assert subprocess.check_output([sys.executable, script], env=environment, text=True).split() == ["7"]
