import random

import lanewise
from lanewise.checks import find_problems
from lanewise.project.project import Project
from lanewise.project.tables.drawing import Note, Picture, PicturePiece, Wall, Zone
from lanewise.warehouse.layout.picture import calibrate, picture_file, with_picture
from tests.support.sites import corridor

CONTENT = random.Random(0).randbytes(50_000)


def test_the_drawing_aids_survive_every_kind_of_source(tmp_path):
    site = corridor(
        walls=[Wall(0, 0, 3.5, 4)], zones=[Zone("In", 1, 2, 3, 4, 30)], notes=[Note("a, b", 1, 2)]
    )
    site = with_picture(site, CONTENT, Picture(width=10.0))
    assert max(len(piece.data) for piece in site.picture_data) == 30_000
    for source in (tmp_path / "site.lanewise", tmp_path / "site.xlsx", tmp_path / "folder"):
        lanewise.save(site, source)
        assert lanewise.load(source) == site
        assert picture_file(lanewise.load(source).picture_data) == CONTENT


def test_scaling_keeps_the_first_point_in_place_and_locks():
    site = calibrate(with_picture(Project(), CONTENT, Picture(width=10.0)), 2 + 1j, 5 + 5j, 15)
    assert site.picture == (Picture(-4, -2, 30, locked=True),)


def test_faults_in_the_aids_are_listed_and_prevent_nothing():
    site = corridor(
        zones=[Zone("Flat", width=0, height=1)], picture=[Picture(width=1)], picture_data=[PicturePiece("?")]
    )
    assert [(each.table, each.severity) for each in find_problems(site)] == [
        ("zones", "warning"),
        ("picture_data", "warning"),
    ]
    assert lanewise.route(site).length == 70
