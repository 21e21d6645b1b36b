"""The standard exports of other systems, as data. docs/architecture.md says how to add one."""

from collections.abc import Mapping
from typing import NamedTuple

from lanewise.project.tables.aliases import headers
from lanewise.project.tables.schema import Table
from lanewise.project.tables.warehouse import LOCATIONS, ORDERS, SKUS, STOCK


class Skip(NamedTuple):
    """A rule for rows that are not to be picked."""

    header: str
    pattern: str
    """This regular expression must match the whole cell, in any letter case."""
    whole_order: bool = False
    """The cell stands on one line of an order, and holds for all of them."""


class Export(NamedTuple):
    title: str
    table: Table
    marks: tuple[str, ...]
    """A file is this export if it has all of these headers. A bar parts alternatives."""
    columns: Mapping[str, tuple[str, ...]]
    """These headers fill a column, the best first. An empty list says that the export has no such column.

    A column that is not listed, or whose headers the file lacks, is matched by the usual aliases.
    """
    skips: tuple[Skip, ...] = ()


_ANYTHING = ".+"
_ERPNEXT_CLOSED = Skip("Status", "completed|cancelled|closed|to bill|on hold", whole_order=True)
_ODOO_CLOSED = Skip("Status", "done|cancelled", whole_order=True)
_WOO_CLOSED = "(wc-)?(completed|cancelled|refunded|failed|draft|checkout-draft|pending( payment)?)"

KNOWN_EXPORTS = (
    Export(
        "Shopify orders",
        ORDERS,
        headers("Lineitem sku, Lineitem quantity"),
        {
            "order": headers("Name, Order ID"),
            "sku": headers("Lineitem sku"),
            "quantity": headers("Lineitem quantity"),
            "location": (),
            "site": (),
        },
        (
            Skip("Cancelled at", _ANYTHING, whole_order=True),
            Skip("Financial Status", "refunded|voided", whole_order=True),
            Skip("Fulfillment Status", "fulfilled|restocked", whole_order=True),
            Skip("Lineitem fulfillment status", "fulfilled|restocked"),
            Skip("Lineitem requires shipping", "false"),
        ),
    ),
    Export(
        "Shopify inventory",
        STOCK,
        headers("Handle, SKU, Location"),
        {
            "sku": headers("SKU"),
            "location": headers("Bin name"),
            "quantity": headers("On hand (current), On hand"),
            # Committed units are those of the open orders, and so are the very ones to pick.
            "reserved": headers("Unavailable (not editable), Unavailable"),
            "site": headers("Location"),
        },
        (Skip("On hand (current)", "not stocked"), Skip("On hand", "not stocked")),
    ),
    Export(
        "Shopify products",
        SKUS,
        headers("Handle, Variant SKU"),
        {"sku": headers("Variant SKU"), "description": headers("Title"), "weight": headers("Variant Grams")},
    ),
    Export(
        "Amazon unshipped orders",
        ORDERS,
        headers("order-id, order-item-id, sku"),
        {
            "order": headers("order-id"),
            "quantity": headers("quantity-to-ship"),
            "due": headers("latest-ship-date, promise-date"),
        },
    ),
    Export(
        "Amazon all orders",
        ORDERS,
        headers("amazon-order-id, sku, quantity"),
        {"order": headers("amazon-order-id"), "quantity": headers("quantity")},
        (
            Skip("order-status", "shipped( - .*)?|cancell?ed|pending"),
            Skip("item-status", "shipped|cancell?ed"),
            Skip("fulfillment-channel", "amazon|afn"),
        ),
    ),
    Export(
        "WooCommerce orders",
        ORDERS,
        headers("Order Number, Order Status, Quantity (- Refund)|Item Cost"),
        {
            "order": headers("Order Number"),
            "sku": headers("SKU"),
            "quantity": headers("Quantity (- Refund), Quantity"),
        },
        (Skip("Order Status", _WOO_CLOSED),),
    ),
    Export(
        "WooCommerce orders, one row for each item",
        ORDERS,
        headers("order_id, item_sku, item_quantity"),
        {
            "order": headers("order_number, order_id"),
            "sku": headers("item_sku"),
            "quantity": headers("item_quantity"),
            "shipped": headers("item_refunded_qty"),
        },
        (Skip("status", _WOO_CLOSED),),
    ),
    Export(
        "WooCommerce products",
        SKUS,
        headers("Type, SKU, Name, Published"),
        {"sku": headers("SKU"), "description": headers("Name")},
    ),
    Export(
        "Odoo sales orders",
        ORDERS,
        headers("Order Reference, Order Lines/Quantity"),
        {
            "order": headers("Order Reference"),
            "sku": headers("Order Lines/Product/Internal Reference, Order Lines/Product"),
            "quantity": headers("Order Lines/Quantity"),
            "shipped": headers("Order Lines/Delivery Quantity, Order Lines/Delivered Quantity"),
        },
        (Skip("Status", "cancelled|quotation( sent)?", whole_order=True),),
    ),
    Export(
        "Odoo transfers",
        ORDERS,
        headers(
            "Reference, Operations/Demand|Stock Moves/Demand|Demand, Operations/Product|Stock Moves/Product"
        ),
        {
            "order": headers("Reference"),
            "sku": headers("Operations/Product, Stock Moves/Product"),
            "quantity": headers("Operations/Demand, Stock Moves/Demand, Demand"),
            "due": headers("Scheduled Date"),
            "location": (),
        },
        (_ODOO_CLOSED,),
    ),
    Export(
        "Odoo move lines",
        ORDERS,
        headers("Reference, Product, From|Pick From, To|Store To"),
        {"order": headers("Reference"), "sku": headers("Product"), "location": headers("From, Pick From")},
        (Skip("Status", "done|cancelled"),),
    ),
    Export(
        "Odoo stock by location",
        STOCK,
        headers("Product, Location, Inventoried Quantity|Lot/Serial Number"),
        {"location": headers("Location")},
        (Skip("Location", "(virtual locations|partners|partner locations)/.*"),),
    ),
    Export(
        "ERPNext sales order analysis",
        ORDERS,
        headers("Sales Order, Item Code, Qty to Deliver"),
        {"order": headers("Sales Order"), "quantity": headers("Qty to Deliver")},
        (_ERPNEXT_CLOSED,),
    ),
    Export(
        "ERPNext sales orders",
        ORDERS,
        headers("ID, Item Code (Items)"),
        {"order": headers("ID"), "due": headers("Delivery Date (Items), Delivery Date")},
        (_ERPNEXT_CLOSED,),
    ),
    Export(
        "ERPNext pick lists",
        ORDERS,
        headers("ID, Item (Item Locations)"),
        {
            "order": headers("Sales Order (Item Locations), ID"),
            "location": headers("Warehouse (Item Locations)"),
            "shipped": headers("Picked Qty (in Stock UOM) (Item Locations)"),
        },
    ),
    Export(
        "ERPNext stock balance",
        STOCK,
        headers("Item|Item Code, Warehouse, Balance Qty|Actual Qty|Actual Quantity"),
        {
            "location": headers("Bin, Bin Location, Warehouse"),
            "quantity": headers("Balance Qty, Actual Qty, Actual Quantity"),
            # Its "Reserved Qty" is what the open sales orders need, and so is there to be picked.
            "reserved": (),
        },
    ),
    Export(
        "Business Central pick lines",
        ORDERS,
        headers("Item No., Action Type|Qty. to Handle"),
        {
            "order": headers("Source No., No."),
            "sku": headers("Item No."),
            "location": headers("Bin Code"),
            "quantity": headers(
                "Qty. to Handle (Base), Qty. to Handle, Qty. Outstanding (Base), Qty. Outstanding"
            ),
            "site": headers("Location Code"),
        },
        (Skip("Action Type", "place"),),
    ),
    Export(
        "Business Central pick lines in German",
        ORDERS,
        headers("Artikelnr., Aktionsart"),
        {"location": headers("Lagerplatzcode"), "site": headers("Lagerortcode")},
        (Skip("Aktionsart", "einlagerung"),),
    ),
    Export(
        "Business Central sales lines",
        ORDERS,
        headers("Document No., Type, No."),
        {
            "order": headers("Document No."),
            "sku": headers("No."),
            # A sales line's bin is where the goods are shipped from once they have been picked.
            "location": (),
            "quantity": headers("Outstanding Qty. (Base), Outstanding Quantity"),
            "site": headers("Location Code"),
        },
        (Skip("Type", "(?!item$).*"), Skip("Document Type", "(?!order$).+")),
    ),
    Export(
        "Business Central bin contents",
        STOCK,
        headers("Bin Code, Item No., Quantity (Base)|Block Movement|Bin Type Code"),
        {"location": headers("Bin Code"), "site": headers("Location Code")},
        (Skip("Block Movement", "outbound|all"),),
    ),
    Export(
        "Business Central bins",
        LOCATIONS,
        headers("Code, Bin Type Code|Bin Ranking"),
        {"location": headers("Code"), "site": headers("Location Code")},
    ),
    Export(
        "SAP bin stock",
        STOCK,
        headers("Material, Storage Bin, Available stock|Total Stock|Stock Category"),
        {
            "sku": headers("Material"),
            "location": headers("Storage Bin"),
            "quantity": headers("Available stock"),
            "site": headers("Warehouse Number, Plant"),
        },
        (Skip("Stock Category", "[qrs]"), Skip("S", "[qrs]"), Skip("Material", "<<.*>>")),
    ),
    Export(
        "SAP quants (LQUA)",
        STOCK,
        headers("MATNR, LGPLA"),
        {
            "sku": headers("MATNR"),
            "location": headers("LGPLA"),
            "quantity": headers("VERME, GESME"),
            "expiry": headers("VFDAT"),
            "received": headers("WDATU"),
            "site": headers("LGNUM, WERKS"),
        },
        (Skip("BESTQ", "[qrs]"), Skip("SKZUA", "x")),
    ),
    Export(
        "SAP transfer order items (LTAP)",
        ORDERS,
        headers("TANUM, MATNR"),
        {
            "order": headers("TANUM"),
            "sku": headers("MATNR"),
            "location": headers("VLPLA"),
            "quantity": headers("VSOLM"),
            "site": headers("LGNUM"),
        },
        (Skip("PQUIT", "x"),),
    ),
    Export(
        "SAP transfer orders",
        ORDERS,
        headers("Transfer Order Number|TO Number, Material"),
        {
            "order": headers("Transfer Order Number, TO Number"),
            "sku": headers("Material"),
            "location": headers("Source Storage Bin, Source Bin"),
            "quantity": headers("Source target qty, Source target quantity"),
        },
        (Skip("Confirmation date", "(?!00).+"),),
    ),
    Export(
        "OpenBoxes inventory",
        STOCK,
        headers("Product code, Bin location, OB QOH|Physical QOH"),
        {"quantity": headers("Physical QOH, OB QOH")},
    ),
    Export(
        "OpenBoxes bin locations",
        LOCATIONS,
        headers("name, locationType, parentLocation"),
        {"location": headers("name"), "pickable": headers("active"), "site": headers("parentLocation")},
    ),
)
