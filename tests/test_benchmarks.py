"""The benchmarks can run without the folder of reference cases."""

import importlib
import inspect
import os
import pkgutil
import sys
from itertools import islice
from unittest import mock

import pytest

import benchmarks
import lanewise
from benchmarks import MISSED
from benchmarks.__main__ import BENCHMARKS, run_all
from benchmarks.generated.folder import GROUPS
from benchmarks.reference import case_folder, command_line, expected_lengths
from lanewise.checks import find_problems


def test_every_benchmark_can_be_imported_and_is_on_the_list():
    runnable = set()
    for found in pkgutil.walk_packages(benchmarks.__path__, "benchmarks."):
        # LKH is no dependency of the tests, and a benchmark may choose Qt's platform.
        with mock.patch.dict(os.environ), pytest.MonkeyPatch.context() as patch:
            patch.setitem(sys.modules, "elkai", mock.Mock())
            module = importlib.import_module(found.name)
        if '__name__ == "__main__"' in inspect.getsource(module):
            runnable.add(found.name.removeprefix("benchmarks."))
    assert runnable - {"__main__"} == {each.module for each in BENCHMARKS}


@pytest.mark.parametrize("group", GROUPS)
def test_a_generated_case_loads_without_a_problem_and_has_no_known_value(group, monkeypatch, capsys):
    [(name, project)] = first = list(islice(GROUPS[group](), 1))
    monkeypatch.setitem(GROUPS, group, lambda: first)
    folder = case_folder(None, group) / "cases" / group
    assert expected_lengths(folder) == {folder / name: None}
    loaded = lanewise.load(folder / name)
    assert (loaded.orders, loaded.shipments) == (project.orders, project.shipments)
    assert not list(find_problems(loaded))
    assert "No independent checker" in capsys.readouterr().out


def test_a_folder_without_the_checker_is_refused(tmp_path, capsys):
    with pytest.raises(SystemExit):
        command_line("").parse_args([str(tmp_path)])
    assert "holds no check_result.py" in capsys.readouterr().err


def test_a_second_run_repeats_only_what_failed(tmp_path):
    def printing(text, status):
        return [sys.executable, "-S", "-c", f"print({text!r}); raise SystemExit({status})"]

    statuses = {"met": 0, "missed": MISSED, "failed": 1}
    assert run_all({name: printing("first", status) for name, status in statuses.items()}, tmp_path) == 1
    assert run_all({name: printing("second", 0) for name in statuses}, tmp_path) == 0
    pages = {page.name: page.read_text().strip() for page in tmp_path.iterdir()}
    assert pages == {"met.md": "first", "missed.md": "first", "failed.md": "second"}
