import json
import re
import zipfile
from datetime import datetime
from pathlib import Path

import pytest

import lanewise
from lanewise.project.tables.network import Hub
from lanewise.project.tables.warehouse import Stock
from tests.support import format_2
from tests.support.everything import comparison, everything
from tests.support.promises import promised
from tests.support.sites import corridor


def write(path, **fields):
    with zipfile.ZipFile(path, "w") as archive:
        document = {"format": "lanewise", "version": 1, "tables": {}, "results": {}} | fields
        archive.writestr("project.json", json.dumps(document))
    return path


def test_a_project_comes_back_whole_with_its_results(tmp_path):
    project = corridor(
        stock=[Stock("0017", "A", 0.1, None, datetime(2027, 3, 4, 5, 6))], hubs=[Hub("Köln =1+1")]
    )
    project = project.with_result("warehouse", comparison(), corridor())
    lanewise.save(project, tmp_path / "site.lanewise")
    assert lanewise.load(tmp_path / "site.lanewise") == project


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"version": 99, "tables": "changed"}, "saved by a newer Lanewise"),
        ({"results": {"variants": [{"name": "Mine"}]}}, "variants.0.tables.*left untouched"),
        ({"format": "other"}, "not a Lanewise project"),
        ({"tables": {"boats": {}}}, 'no table "boats"'),
        ({"tables": {"junctions": {"z": []}}}, 'no column "z"'),
        ({"tables": {"junctions": {"junction": ["a"], "x": []}}}, "differ in length"),
        ({"tables": {"junctions": {"x": [1, "far"]}}}, "junctions, row 2: x should be a valid number"),
    ],
)
def test_a_file_that_cannot_be_trusted_is_refused(tmp_path, fields, message):
    with pytest.raises(lanewise.InputError, match=message):
        lanewise.load(write(tmp_path / "site.lanewise", **fields))


def test_any_flipped_byte_is_refused_or_harmless(tmp_path):
    path = tmp_path / "site.lanewise"
    lanewise.save(corridor(), path)
    whole = path.read_bytes()
    for place in range(len(whole)):
        path.write_bytes(whole[:place] + bytes([whole[place] ^ 0x55]) + whole[place + 1 :])
        try:
            assert lanewise.load(path) == corridor()
        except lanewise.InputError as error:
            assert "site.lanewise" in str(error)


@pytest.mark.parametrize("name", ["format-1.lanewise", "format-1.xlsx"])
def test_a_file_of_format_1_opens_whole(name):
    project = lanewise.load(Path(__file__).with_name(name))
    assert (project, project.origin.notes) == (everything(), ())


@pytest.mark.parametrize("path", format_2.FILES, ids=lambda path: path.name)
def test_a_file_of_format_2_opens_whole(path):
    project = lanewise.load(path)
    assert (project, project.origin.notes) == (format_2.everything_in_format_2(), ())


def test_the_file_of_format_1_has_a_value_for_all_that_the_format_holds():
    with zipfile.ZipFile(Path(__file__).with_name("format-1.lanewise")) as archive:
        document = json.loads(archive.read("project.json"))
    document["settings"] = dict(zip(*document["tables"]["settings"].values(), strict=True))
    for line in promised("format-1"):
        values = [document]
        for step in re.findall(r"\[\d*\]|[\w*]+", line.partition(":")[0]):
            values = [each for value in values if value for each in below(value, step)]
        assert any(map(is_filled, values)), line


def below(value, step):
    if step in ("*", "[]"):
        return value.values() if step == "*" else value
    return [value[int(step[1:-1]) if step.startswith("[") else step]]


def is_filled(value):
    return any(map(is_filled, value)) if isinstance(value, list) else bool(value)
