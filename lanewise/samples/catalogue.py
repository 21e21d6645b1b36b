"""The samples by name. `sample:NAME` stands for one wherever a source is expected."""

from collections.abc import Callable
from dataclasses import dataclass

from lanewise.project.project import Project
from lanewise.samples import networks, overnight, warehouses, wholesaler

PREFIX = "sample:"


@dataclass(frozen=True)
class Sample:
    title: str
    summary: str
    build: Callable[[], Project]


SAMPLES = {
    "distribution-centre": Sample(
        "Distribution centre",
        "Three blocks of pallet racks, and a morning's orders",
        warehouses.distribution_centre,
    ),
    "parts-store": Sample("Parts store", "One block of shelves behind a counter", warehouses.parts_store),
    "web-shop": Sample("Web shop", "Each SKU lies in several bins; the tour chooses", warehouses.web_shop),
    "busy-day": Sample("A busy day", "Orders all day, three cut-offs and a lunch break", warehouses.busy_day),
    "cold-store": Sample("Cold store", "One-way aisles, and a separate dispatch dock", warehouses.cold_store),
    "two-floors": Sample(
        "Food wholesaler", "Two floors, a chilled zone, dated lots and packs", wholesaler.food_wholesaler
    ),
    "fishbone": Sample(
        "Fishbone hall", "Two diagonals shorten the way to the depot", warehouses.fishbone_hall
    ),
    "europe": Sample("European network", "Fourteen hubs, and a week's freight between them", networks.europe),
    "overnight": Sample(
        "Overnight pallets",
        "Thirteen depots, evening cut-offs, morning deadlines",
        overnight.overnight_pallets,
    ),
}
