"""Columns of a file that fill no column of the project, but say how to read those that do."""

from dataclasses import replace

from lanewise.project.tables import aliases
from lanewise.project.tables.aliases import headers
from lanewise.project.tables.cells import FLAG, NUMBER
from lanewise.project.tables.schema import Column, Table

SITE = Column(
    "The warehouse that the row belongs to.",
    name="site",
    aliases=headers(
        "Warehouse, Warehouse Code, Warehouse Name, Warehouse Number, Whse, WH, "
        "Site Code, Site Name, Site ID, "
        "Plant, Facility, Branch, "
        "Location Code, Location",
        "Lager, Werk, Standort, Lagernummer, Lagerortcode, Lagerort",
        "Entrepôt, Magasin",
        "Almacén",
        "Magazijn, Vestiging",
    ),
)
STOCK_SITE = replace(SITE, aliases=headers(*SITE.aliases, "Depot, Store, Company, DC, Filiale"))
"""On an order, these further headers could name the customer."""
BASE_UNIT = headers("Stock UOM, Base Unit, Base Unit of Measure, Base UOM", "Basiseinheit")
PACK_SIZE = Column(
    "The pieces in one pack; the quantity is multiplied by it.",
    NUMBER,
    name="pack_size",
    aliases=aliases.PACK_SIZE,
)
SHIPPED = Column(
    "What has been picked or shipped already; it is taken off the quantity.",
    NUMBER,
    name="shipped",
    aliases=headers(
        "Quantity Shipped, Qty Shipped, Shipped Qty, Shipped Quantity, Delivered, Delivered Qty, "
        "Delivered Quantity, Qty Delivered, Quantity Delivered, Qty. Handled, Picked, Picked Qty, "
        "Qty Picked, Quantity Picked, Fulfilled Quantity, Quantity Fulfilled",
        "Geliefert, Gelieferte Menge",
        "Quantité livrée, Qté livrée",
        "Cantidad entregada, Entregado",
        "Geleverd",
    ),
)
PICK_FACE = Column(
    "Yes for a bin that is emptied before the reserve; it gets priority 1.",
    FLAG,
    name="pick_face",
    aliases=headers(
        "Is Pick Face, Forward Pick, Primary Bin, Primary Location, Fixed Bin",
        "Festplatz, Greifplatz",
        "Grijplocatie",
    ),
)
WEIGHT_UNIT = Column(
    "The unit of the row's weight.", name="weight_unit", aliases=headers("Weight UOM", "Gewichtseinheit")
)

_BY_TABLE = {
    "orders": (SITE, PACK_SIZE, SHIPPED),
    "stock": (STOCK_SITE, PACK_SIZE, PICK_FACE),
    "locations": (SITE,),
    "skus": (WEIGHT_UNIT,),
    "shipments": (WEIGHT_UNIT,),
    "layout": (SITE,),
}


def helper_columns(table: Table) -> tuple[Column, ...]:
    return _BY_TABLE.get(table.name, ())


def readable_columns(table: Table) -> dict[str, Column]:
    """List by name all that a header can stand for in a file of this table."""
    return {column.name: column for column in (*table.columns, *helper_columns(table))}
