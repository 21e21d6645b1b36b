from lanewise.project.edits import set_cells, set_setting
from lanewise.project.results.routing import Comparison
from lanewise.project.tables.network import Hub
from lanewise.project.tables.warehouse import DEPOTS, LOCATIONS
from tests.support.sites import corridor

CODE = LOCATIONS.column("location")


def pinned(project):
    return [line.location for line in project.orders]


def test_swapping_two_codes_swaps_their_uses():
    assert pinned(set_cells(corridor(), LOCATIONS, [(0, CODE, "B"), (1, CODE, "A")])) == ["A", "W", "B"]


def test_renaming_onto_a_taken_code_does_not_mix_up_the_uses():
    assert pinned(set_cells(corridor(), LOCATIONS, [(0, CODE, "B")])) == ["B", "W", "A"]
    assert pinned(set_cells(corridor(), LOCATIONS, [(0, CODE, "N"), (1, CODE, "N")])) == ["B", "W", "A"]


def test_renaming_a_depot_follows_into_the_settings():
    project = set_setting(corridor(), "end_depot", "Pack")
    assert (
        set_cells(project, DEPOTS, [(0, DEPOTS.column("depot"), "Dock")]).warehouse_settings.end_depot
        == "Dock"
    )


def test_only_an_edit_to_its_own_part_outdates_a_result():
    project = corridor().with_result("warehouse", Comparison(), corridor())
    assert project.with_tables(hubs=[Hub("Lyon")]).results.outdated == ()
    assert set_setting(project, "intervals", "5").results.outdated == ()
    assert set_setting(project, "end_depot", "Pack").results.outdated == ("warehouse",)
    assert project.with_tables(orders=[]).results.outdated == ("warehouse",)
