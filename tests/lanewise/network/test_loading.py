from collections import Counter

from hypothesis import example, given
from hypothesis import strategies as st
from pytest import approx

from lanewise.network.schedule.loading import Load, Room, share_out


def test_a_shipment_stays_on_one_truck_where_it_fits():
    loads = [Load("A", 20), Load("B", 20), Load("C", 13)]
    assert share_out(loads, [Room(33)] * 3) == [[loads[0], loads[2]], [loads[1]], []]


def test_heavy_freight_fills_a_truck_before_its_floor_does():
    loads = [Load("A", 16, 17_600), Load("B", 16, 17_600)]
    assert share_out(loads, [Room(33, 24_000)] * 2) == [loads[:1], loads[1:]]


@given(
    st.lists(st.tuples(st.integers(1, 40), st.integers(0, 1500)), min_size=1, max_size=8),
    st.integers(1, 4),
    st.floats(1, 1.3),
)
def test_trucks_of_one_type_carry_what_they_have_room_for_between_them(sizes, trucks, spare):
    loads = [Load(f"S{n}", volume, volume * density) for n, (volume, density) in enumerate(sizes)]
    volume, weight = sum(load.volume for load in loads), sum(load.weight for load in loads)
    room, carried = Room(spare * volume / trucks, spare * weight / trucks or 1), Counter()
    for cargo in share_out(loads, [room] * trucks):
        assert sum(load.volume for load in cargo) <= room.volume * 1.0001
        assert sum(load.weight for load in cargo) <= room.weight * 1.0001
        carried.update({load.shipment: load.volume for load in cargo})
    assert carried == approx({load.shipment: load.volume for load in loads}, abs=1e-3)


def test_a_shipment_stays_on_the_truck_that_it_is_aboard():
    loads = [Load("A", 20), Load("B", 10)]
    assert share_out(loads, [Room(33)] * 2, {"B": 1}) == [loads[:1], loads[1:]]


def test_a_shipment_changes_truck_before_another_is_split_for_it():
    loads = [Load("A", 30), Load("B", 10), Load("C", 10)]
    assert sorted(share_out(loads, [Room(33)] * 2, {"B": 0, "C": 1})) == [loads[:1], loads[1:]]


@given(
    st.lists(st.lists(st.tuples(st.integers(1, 16), st.integers(0, 9)), min_size=1, max_size=3), max_size=3)
)
@example([[(16, 0), (11, 0), (6, 0)]] * 2)
def test_nothing_is_split_where_all_fits_whole(cargoes):
    loads = [Load(f"S{t}{n}", *size) for t, cargo in enumerate(cargoes) for n, size in enumerate(cargo)]
    rooms = [Room(sum(v for v, _ in cargo), sum(w for _, w in cargo) + 0.5) for cargo in cargoes] or [Room(1)]
    assert sorted(load for cargo in share_out(loads, rooms) for load in cargo) == sorted(loads)
