"""Lists of bins whose codes have an area or a floor in front."""

import math

import pytest

import lanewise
from lanewise.cli.reading import Reading
from lanewise.files.spreadsheets.answers import NO_ANSWERS, AmbiguityError
from lanewise.files.spreadsheets.opening import Spreadsheet
from lanewise.importing.bin_codes import possible_patterns
from lanewise.importing.preview import preview_import
from lanewise.importing.proposal import grid_for_import, guess_target, propose, sheets_to_import
from lanewise.project.project import Project
from lanewise.warehouse.floor_plan.geometry import floor_of, reachable_locations

TWO_FLOORS = [
    (f"{floor}-{aisle}-{bay:02}-1", x, 2 * bay, floor)
    for floor in (1, 2)
    for aisle, x in zip("ABC", (0, 4, 8), strict=True)
    for bay in (1, 9)
]


@pytest.fixture
def build(tmp_path):
    """Build by the dialog's proposal, and require the same of the command."""

    def by_command(**flags):
        lanewise.save(Project(), tmp_path / "site.lanewise")
        return Reading(
            str(tmp_path / "site.lanewise"), [f"layout={tmp_path / 'bins.csv'}"], **flags
        ).project()

    def build(header, rows):
        lines = [header, *(",".join(map(str, row)) for row in rows)]
        (tmp_path / "bins.csv").write_text("\n".join(lines), encoding="utf-8")
        grid = grid_for_import(sheets_to_import(Spreadsheet(tmp_path / "bins.csv"))[0])
        preview = preview_import(
            grid, propose(grid, guess_target(grid, [], Project()), Project()), NO_ANSWERS, Project()
        )
        assert by_command() == preview.project
        return preview

    build.by_command = by_command
    return build


def spots(project):
    junctions = {row.junction: (row.x, row.y, row.floor) for row in project.junctions}
    starts = {row.aisle: junctions[row.start] for row in project.aisles}
    return {
        row.location: (starts[row.aisle][0], starts[row.aisle][1] + row.offset, starts[row.aisle][2])
        for row in project.locations
    }


def aisles_of(project):
    return sorted({row.aisle.partition(".")[0] for row in project.locations})


def test_areas_with_their_own_aisles(build):
    codes = [[f"{1 + (aisle > 'C')}.{aisle}.{bay}.A.1"] for aisle in "ABCDEF" for bay in ("01", "19")]
    project = build("Bin Code", codes).project
    assert aisles_of(project) == list("ABCDEF")
    assert math.dist(spots(project)["1.A.01.A.1"][:2], spots(project)["1.A.19.A.1"][:2]) == pytest.approx(
        9 * 1.2
    )


def test_a_first_part_that_could_be_a_floor_or_an_area_is_asked_about(build):
    with pytest.raises(AmbiguityError) as raised:
        build("Bin Code", [row[:1] for row in TWO_FLOORS])
    assert list(raised.value.readings) == ["F-A-B-L", "Z-A-B-L"]
    with pytest.raises(lanewise.InputError, match="--pattern F-A-B-L for the floor"):
        build.by_command()
    for pattern in raised.value.readings:
        project = build.by_command(pattern=pattern)
        assert (len(set(spots(project).values())), len(aisles_of(project))) == (12, 6)


@pytest.mark.parametrize(
    ("header", "places"), [("Bin Code,x,y,Floor", (0, 1, 2, 3)), ("Bin Code,Etage", (0, 3))]
)
def test_bins_on_two_floors_never_share_a_spot(build, header, places):
    preview = build(header, [[row[place] for place in places] for row in TWO_FLOORS])
    assert len(set(spots(preview.project).values())) == 12
    assert len({spot[:2] for spot in spots(preview.project).values()}) == 6
    assert "joined by stairs" in preview.warnings[0]
    floor = floor_of(preview.project)
    assert floor.walkways.storeys == ("1", "2")
    assert floor.storey.tolist() == [int(row.location[0]) - 1 for row in preview.project.locations]
    assert floor.layout.length[floor.walkways.is_stair].tolist() == [15]
    assert reachable_locations(floor, 0, 0).all()
    assert len(aisles_of(preview.project)) == 6


def test_coordinates_that_hide_floors_are_pointed_out(build):
    assert "if those are floors" in build("Bin Code,x,y", [row[:3] for row in TWO_FLOORS]).warnings[0]


@pytest.mark.parametrize(("zones", "aisles"), [("1122", ["1-A", "2-A"]), ("1212", ["A"])])
def test_a_zone_column_parts_aisles_only_where_addresses_repeat(build, zones, aisles):
    rows = [(f"b{number}", zone, "A", 1 + number % 2) for number, zone in enumerate(zones)]
    assert aisles_of(build("Bin,Zone,Aisle,Bay", rows).project) == aisles


@pytest.mark.parametrize("header", ["name,locationType,parentLocation", "Name,Bin type,Owner"])
def test_bins_under_a_plain_name_are_no_skus(build, header):
    rows = [(f"RM{room}-RACK{rack}-SHELF1", "Bin", "North") for room in (1, 2) for rack in (1, 2, 3)]
    preview = build(header, [*rows, ("COLD ROOM", "Bin", "North")])
    assert (aisles_of(preview.project), len(preview.rows), preview.left_out) == (["RM1", "RM2"], 6, 1)


@pytest.mark.parametrize(
    ("codes", "patterns"),
    [
        ("A-01-2-3 B-14-1-2", ["A-B-L-L"]),
        ("A-R01-1 B-R02-1", ["A-B-L"]),
        ("WH-A-01 WH-B-02", ["X-A-B"]),
        ("EG-A01-1 OG-A02-1 EG-B01-1", ["F-A-B-L"]),
        ("1A01-2 2A01-2", ["F-A-B-L", "Z-A-B-L"]),
        ("1-A-01 2-A-01", ["F-A-B", "Z-A-B", "A-B-L"]),
        ("1-07-14-2 2-07-15-1", ["F-A-B-L", "Z-A-B-L", "A-B-L-L"]),
        ("1-2-A-14-1 2-1-A-14-1", ["F-Z-A-B-L", "Z-Z-A-B-L"]),
    ],
)
def test_what_stands_before_the_aisle(codes, patterns):
    assert possible_patterns(codes.split()) == patterns
