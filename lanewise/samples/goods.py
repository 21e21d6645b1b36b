"""Fill a sample's racks with stock, and give it orders."""

import math
import random
from itertools import product

from lanewise.project.project import Project
from lanewise.project.tables.warehouse import OrderLine, Sku, Stock
from lanewise.warehouse.floor_plan.geometry import floor_of, tour_ends

Assortment = tuple[tuple[str, ...], ...]
"""Lists of words. One from each makes a description."""

HOUSEHOLD: Assortment = (
    (
        "Kettle",
        "Desk lamp",
        "Towel set",
        "Frying pan",
        "Storage box",
        "Doormat",
        "Cushion",
        "Wall clock",
        "Vase",
    ),
    ("white", "black", "grey", "navy", "olive", "sand", "red"),
    ("small", "medium", "large"),
)
PARTS: Assortment = (
    ("Hex bolt", "Washer", "Bearing", "Hose clamp", "O-ring", "Lock nut", "Bushing", "Spring pin"),
    ("4 mm", "6 mm", "8 mm", "10 mm", "12 mm", "16 mm", "20 mm"),
    ("box of 10", "box of 50"),
)
FROZEN: Assortment = (
    ("Peas", "Spinach", "Cod fillets", "Prawns", "Berries", "Fries", "Croissants", "Pizza", "Sweetcorn"),
    ("500 g", "1 kg", "2.5 kg"),
    ("case of 6", "case of 12"),
)


def stocked(project: Project, assortment: Assortment, orders: int, lines: range) -> Project:
    """One SKU to a bin in most bins. The best sellers tend to lie near the depot, as in a real site."""
    rng = random.Random(len(project.locations))
    floor, ends = floor_of(project), tour_ends(project)
    assert ends is not None
    depot = floor.layout.xy[ends[0]]
    away = [math.dist(point, depot) for point in floor.walkways.points(floor.aisle, floor.offset)]
    bins = [index for index in range(len(away)) if rng.random() < 0.85]
    bins.sort(key=lambda index: away[index] * rng.uniform(0.1, 1.9))

    descriptions = [", ".join(words) for words in product(*assortment)]
    codes = [str(number) for number in rng.sample(range(100_000, 900_000), len(bins))]
    skus = [
        Sku(code, rng.choice(descriptions), round(rng.uniform(0.2, 6), 1), float(rng.randint(1, 12)))
        for code in codes
    ]
    stock = [
        Stock(code, project.locations[index].location, float(rng.randint(40, 240)))
        for code, index in zip(codes, bins, strict=True)
    ]
    popularity = [1 / (rank + len(codes) / 8) for rank in range(len(codes))]
    order_lines = [
        OrderLine(f"SO-{4101 + order}", code, quantity=float(rng.choice([1, 1, 1, 2, 2, 3, 4, 6])))
        for order in range(orders)
        for code in dict.fromkeys(rng.choices(codes, popularity, k=rng.choice(lines)))
    ]
    return project.with_tables(skus=sorted(skus), stock=sorted(stock), orders=order_lines)
