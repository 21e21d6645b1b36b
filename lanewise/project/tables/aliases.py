"""The headers that warehouse systems and planners use, the likeliest first.

Letter case, spaces, punctuation and a unit in brackets make no difference to a header.
"""


def _headers(listing: str) -> tuple[str, ...]:
    return tuple(listing.split(", "))


SKU = _headers(
    "SKU Code, Item Number, Item No., Item Code, Item ID, Product Code, Product ID, Material, "
    "Material Number, Article Number, Article, Part Number, Internal Reference, Item, Product, Style, "
    "Reference"
)
BIN = _headers(
    "Storage Bin, Bin Code, Bin, Bin Location, Bin Number, Source Bin, Pick Location, Slot, Location ID, "
    "Locations, Original Location, From Location, Source Location, Location Code, Storage Location"
)
AISLE = _headers("Aisle Number, Aisle No., Alley, Alley Number")
BAY = _headers("Bay Number, Section, Stack")
LEVEL = _headers("Shelf, Tier, Z")
AVAILABLE = _headers("Available Quantity, Available Qty, Qty Available, Available Stock, Available")
"""These are what is left after reservations."""
ON_HAND = (*_headers("Qty, On Hand, Quantity On Hand, On Hand Quantity, Qty On Hand, Units, Pcs"), *AVAILABLE)
RESERVED = _headers("Reserved Quantity, Reserved Qty, Qty Reserved, Allocated, Committed")
EXPIRY = _headers("SLED/BBD, SLED, BBD, Expiry Date, Expiration Date, Expiration, Expires, Best Before")
RECEIVED = _headers("GR Date, Receipt Date, Received Date, Date Received, Incoming Date")
ORDER = _headers(
    "Order Number, Order No., Order ID, Sales Order, Source No., Pick List, Delivery, Source Document, "
    "Document No., Wave Number, Wave"
)
ORDERED = _headers(
    "Quantity To Pick, Qty To Pick, Pick Qty, Qty. to Handle, Qty, Order Quantity, Order Qty, Demand, "
    "Units, Pcs"
)
DUE = _headers(
    "Due Date, Due Day, Due By, Due Time, Deadline, Cut-off, Ship By, Ship Date, Shipment Date, "
    "Required Date, Requested Delivery Date, Delivery Date"
)
DESCRIPTION = _headers("Material Description, Item Description, Product Name, Item Name, Name")
WEIGHT = _headers("Unit Weight, Gross Weight")

HUB = _headers("Terminal, Site, City")
LATITUDE = _headers("Lat")
LONGITUDE = _headers("Lon, Lng, Long")
ORIGIN = _headers("From, Origin, From Hub, Ship From")
DESTINATION = _headers("To, Destination, To Hub, Ship To")
SHIPMENT = _headers("Shipment ID, Shipment Number, Shipment No., Consignment, Load")
VOLUME = _headers("Vol, Pallets, Pallet Spaces, Loading Metres, LDM, Quantity, Qty")
RELEASE = _headers(
    "Release Day, Release Date, Ready, Ready Day, Ready On, Pickup, Pickup Day, Collection Day"
)
HANDOVER = _headers("Due Day, Due Date, Deadline, Deliver By, Delivery, Delivery Day")
