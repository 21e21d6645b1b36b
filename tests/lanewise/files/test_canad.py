import pytest

import lanewise
from lanewise.checks import find_problems
from lanewise.project.tables.network import Lane

TRIANGLE = """ MULTIGEN.DAT:
3 5 1
1 2 10 99 100 1 1
2 3 10 99 300 1 2
1 3 50 99 900 1 3
3 1 10 99 900 1 4
3 2 20 99 900 1 5
1 3 45
"""


def load(tmp_path, text):
    (tmp_path / "net.dow").write_bytes(text if isinstance(text, bytes) else text.encode())
    return lanewise.load(tmp_path / "net.dow")


def test_the_recipe(tmp_path):
    project = load(tmp_path, TRIANGLE)
    assert find_problems(project) == []
    assert project.network_settings.truck_fixed_cost == 200  # The mean along 1, 2, 3.
    assert project.lanes[0] == Lane("H1", "H2", 10, 1, round(10 * (200 + 20) / (15 * 20), 3), 1)
    assert [lane.truck_time for lane in project.lanes] == [1, 1, 2, 1, 1]
    [shipment] = project.shipments
    assert shipment[:4] == ("S1", "H1", "H3", 45)
    assert 2 <= shipment.due - shipment.release <= 4


def test_an_arc_may_cost_nothing(tmp_path):
    assert load(tmp_path, TRIANGLE.replace("1 3 50", "1 3 0")).network_settings.truck_fixed_cost == 900


def test_title_encoding_and_line_ends_do_not_matter(tmp_path):
    bare = TRIANGLE.partition("\n")[2].replace("\n", "\r\n")
    assert load(tmp_path, TRIANGLE.encode("utf-16")) == load(tmp_path, TRIANGLE)
    assert load(tmp_path, "\ufeff" + bare) == load(tmp_path, TRIANGLE)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "it holds no numbers"),
        (b"\xff\x00\xfe", "damaged"),
        (TRIANGLE.replace("1 3 45\n", ""), "announces 5 arcs and 1 commodities, but 5 lines follow"),
        (TRIANGLE.replace("3 5 1", "3000000 5 1"), "at most 500 nodes"),
        (TRIANGLE.replace("1 2 10", "1 2 nan"), 'in line 3, "nan" is not a number'),
        (TRIANGLE.replace("1 2 10", "1 2 -10"), "in line 3, -10 is negative"),
        (TRIANGLE.replace("1 2 10", "1 4 10"), "line 3 must start with two different nodes from 1 to 3"),
        (TRIANGLE.replace("1 3 45", "1 3"), "line 8 must hold 3 numbers"),
        (TRIANGLE.replace("3 5 1", "4 5 1").replace("1 3 45", "1 4 45"), "no arcs lead from node 1 to 4"),
    ],
)
def test_a_bad_file_is_refused_with_its_line(tmp_path, text, message):
    with pytest.raises(lanewise.InputError, match=message):
        load(tmp_path, text)
