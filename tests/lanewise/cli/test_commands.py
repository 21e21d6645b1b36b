import pytest

import lanewise
from lanewise.cli.main import run
from tests.support.networks import shuttle
from tests.support.sites import corridor


@pytest.fixture(autouse=True)
def _sources(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    lanewise.save(corridor(), "site")
    lanewise.save(shuttle(), "net.lanewise")
    (tmp_path / "today.csv").write_text("order,location\nO1,A\n", encoding="utf-8")
    (tmp_path / "taken.csv").mkdir()


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("rout site", "No such command"),
        ("route net.lanewise", "holds a network and no warehouse. Try `lanewise plan`."),
        ("plan site", "Try `lanewise route`."),
        ("plan net.lanewise --scenarios 0", "drawn_scenarios 0 must be at least 1."),
        ("route site --time-limit inf", "at most 86,400 seconds"),
        ("route site --table orders=today.csv --out today.csv", "is part of the input"),
        ("route site --table orders=today.csv --table Orders=today.csv", "names orders twice"),
        ("route site --table orders=~nobody-at-all/today.csv", "does not exist"),
        ("route site --out taken.csv", "is a folder"),
        ("convert site site/orders.xlsx", "is part of the input"),
        ("convert site ", "The target is blank"),
        ("convert  copy", "The source is blank"),
    ],
)
def test_a_slip_is_explained_and_writes_nothing(tmp_path, capsys, command, message):
    before = {path: path.is_file() and path.read_bytes() for path in tmp_path.rglob("*")}
    assert run(command.split(" "), None) == 2
    assert message in capsys.readouterr().err
    assert {path: path.is_file() and path.read_bytes() for path in tmp_path.rglob("*")} == before


def test_a_file_that_cannot_be_written_does_not_cost_the_result(capsys):
    class FullDisk:
        def write_pdf(self, _report, _path):
            raise OSError(28, "No space left on device")

    assert run(["route", "site", "--method", "as-listed", "--out", "a.pdf"], FullDisk()) == 2
    printed = capsys.readouterr()
    assert ("90 m" in printed.out, printed.err) == (
        True,
        "a.pdf cannot be written: No space left on device.\n",
    )


def test_a_misspelt_setting_does_not_pass_in_silence(tmp_path, capsys):
    (tmp_path / "site" / "settings.csv").write_text("setting,value\ncart_order,4\n", encoding="utf-8")
    assert run(["route", "site", "--method", "as-listed", "--json"], None) == 0
    assert capsys.readouterr().err.startswith('Warning: settings, row 2: "cart_order" is not a setting')
