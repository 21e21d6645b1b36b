import pytest

from lanewise.network.map.missing_hubs import add_missing_hubs
from lanewise.project.project import Project
from lanewise.project.tables.network import Hub, Shipment
from tests.support.networks import shuttle


def located(*names):
    shipments = [Shipment(f"S{number}", names[0], name) for number, name in enumerate(names[1:])]
    return {hub.hub: hub.longitude for hub in add_missing_hubs(Project(shipments=tuple(shipments))).hubs}


def test_of_namesakes_the_one_near_the_other_hubs_is_taken():
    assert located("Madrid", "Sevilla", "Valencia")["Valencia"] == pytest.approx(-0.4, abs=0.1)
    assert located("Caracas", "Maracaibo", "Valencia")["Valencia"] == pytest.approx(-68, abs=0.1)


def test_part_of_a_name_places_no_hub():
    assert located("Hamburg", "Hambu")["Hambu"] is None


def test_on_a_plane_no_hub_is_put_on_the_map():
    assert add_missing_hubs(shuttle(shipments=[Shipment("S1", "A", "Paris")])).hubs[-1] == Hub("Paris")
