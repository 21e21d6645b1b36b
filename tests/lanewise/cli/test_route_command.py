import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from lanewise.cli.main import run
from tests.support.sites import corridor, write_csv_folder

ROOT = Path(__file__).parents[3]


@pytest.fixture
def folder(tmp_path):
    return write_csv_folder(corridor(), tmp_path)


def python(*arguments, **environment):
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(
        command, cwd=ROOT, env=os.environ | environment, capture_output=True, text=True, check=False
    )


def test_json(folder, capsys):
    assert run(["route", str(folder), "--json", "--method", "as-listed"], None) == 0
    result = json.loads(capsys.readouterr().out)
    [tour] = result["tours"]
    assert (result["length"], result["shortages"], tour["status"]) == (90, [], "feasible")
    assert tour["walk"][:2] == [["east", 0, 30], ["east", 30, 0]]
    assert tour["stops"][0].items() >= {"order": "O1", "sku": "X", "location": "B", "quantity": 1}.items()


def test_summary(folder, capsys):
    assert run(["route", str(folder)], None) == 0
    assert capsys.readouterr().out.split("\n")[1:3] == [
        "1 tour, 70 m, 2 min, 0 shortages",
        "The same as picking by bin code (70 m)",
    ]


@pytest.mark.parametrize(
    ("table", "text", "message"),
    [
        ("depots", None, "depots: the table is missing"),
        ("depots", "depot,junction\n\nPack,Nowhere\n", 'depots, row 3: junction "Nowhere" is not in'),
        ("locations", "location,aisle,offset\nA,east,51\n", 'locations, row 2: offset 51 of "A" is outside'),
        ("orders", "order,sku,quantity\nO1,X,1\nO1,X,-2\n", "orders, row 3: quantity -2 is negative"),
        ("orders", "order,sku,quantity\nO1,X,nan\n", 'orders, row 2: quantity "nan" is not a number'),
        ("junctions", "junction,x\nMiddle,0\n", 'junctions, row 1: the header lacks the column "y"'),
        (
            "depots",
            "depot,Ort\nP,M\n",
            'depots, row 1: the header lacks the column "junction"; add it, or if it is "Ort"',
        ),
    ],
)
def test_bad_input_names_table_row_and_cause(folder, capsys, table, text, message):
    path = folder / f"{table}.csv"
    path.write_text(text, encoding="utf-8") if text else path.unlink()
    assert run(["route", str(folder)], None) == 2
    assert capsys.readouterr().err.startswith(message)


@pytest.mark.parametrize("options", [["--method", "best"], ["--time-limit", "nan"], ["--seed", "-1"]])
def test_bad_options(folder, options):
    assert run(["route", str(folder), *options], None) == 2


def test_a_bare_source_opens_the_window():
    class Desktop:
        def open_window(self, source):
            return {None: 10, "site.lanewise": 11}[source]

    assert [run(arguments, Desktop()) for arguments in ([], ["site.lanewise"])] == [10, 11]


def test_routing_loads_no_qt(folder):
    finished = python("-X", "importtime", "-m", "gui.launch", "route", folder)
    assert finished.returncode == 0
    assert "PySide6" not in finished.stderr


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux can lack a display.")
def test_a_missing_display_is_explained():
    finished = python("-m", "gui.launch", DISPLAY="", WAYLAND_DISPLAY="", QT_QPA_PLATFORM="")
    assert (finished.returncode, "xvfb-run" in finished.stderr) == (3, True)


def test_graph_reduction_reports_what_it_keeps(folder, capsys):
    assert run(["route", str(folder), "--json", "--method", "reduced-mtz"], None) == 0
    [tour] = json.loads(capsys.readouterr().out)["tours"]
    assert (tour["length"], tour["status"]) == (70, "optimal")
    assert tour["reduction"] == {
        "vertices_before": 4,
        "vertices_after": 4,
        "edges_before": 6,
        "edges_after": 6,
    }
    assert run(["route", str(folder), "--method", "reduced-mtz"], None) == 0
    assert "4 of 4 vertices and 6 of 6 edges kept" in capsys.readouterr().out
