"""The figures that steer the search, tuned on pallet networks of 10 to 100 hubs and on hired fleets."""

from typing import NamedTuple


class Tuning(NamedTuple):
    """Temperatures and margins are in average trip prices. A chance is that of what its note says."""

    first_temperature: float = 0.11
    last_temperature: float = 0.05
    first_whole: float = 0.07
    """At first a departure is valued at this share of its whole trucks, and for the rest pro rata."""
    whole_by: float = 0.7
    """By this share of a run, only whole trucks count."""
    exact_from: float = 0.75
    """From this share of a run on, every step pays for the trucks' true circulation."""
    rotations_from: float = 0.7
    """Where trucks come home, that share is this one, and each step pays for their rotations."""
    small_markup: float = 0.7
    """Prices hold back this share of what a small truck saves in driving, or freight would not gather."""
    retyping_chance: float = 0.3
    """In an exact step, a departure takes the type that looks cheapest, even if its own still fits."""
    learning_rate: float = 0.08
    """How far the truck values move towards the circulation's latest potentials."""

    reassigning_chance: float = 0.55
    """While rotations are kept, the step changes them alone."""
    slide_chance: float = 0.25
    """The step only slides one departure."""
    truck_chance: float = 0.75
    """The step starts by emptying a truck, not by taking out one shipment."""
    closing_chance: float = 0.6
    """No new departure may then be opened on that truck's lane."""
    most_additions: int = 3
    """Up to so many times, the step goes on to something that is related to what it has taken out."""
    alike_chance: float = 0.85
    """An addition is a similar shipment."""
    companion_chance: float = 0.3
    """Otherwise it comes from a departure that was used, and not from one that could have been."""
    emptying_chance: float = 0.1
    """A whole truck of that departure is taken out, and not one shipment."""

    sorting_chance: float = 0.5
    """The largest shipments are sent first."""
    most_route_whole: float = 0.8
    """Routes are never chosen by more than this share of whole trucks, since spare room has a value."""
    boldness_chance: float = 0.5
    """Routes are chosen by a random smaller share, which opens trucks for later shipments to fill."""
    stillness_chance: float = 0.25
    """No departure may slide."""
    split_chance: float = 0.7
    """A shipment whose whole route is dear is tried in parts."""
    split_gain: float = 0.9
    """A part must then cost at most this share of the whole route's price for each unit."""
    breadth: int = 40
    """A label is extended along this many lanes."""
    opening_breadth: int = 14
    """Only on the first so many of them may it open a departure or go by express."""
    expansions: int = 14

    exact_margin: float = 0.3
    """A step that is expected to cost this much more than is allowed still gets its trucks priced exactly."""
    most_nodes: int = 3000
    """The search for a way to balance one truck gives up after so many nodes."""
