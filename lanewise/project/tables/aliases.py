"""The headers that warehouse systems and planners use, the likeliest first.

English comes first, then German, French, Spanish and Dutch. Letter case, accents, spaces, punctuation and
anything in brackets make no difference to which column a header means.
"""


def headers(*listings: str) -> tuple[str, ...]:
    return tuple(header for listing in listings for header in listing.split(", "))


SKU = headers(
    "SKU Code, Item Number, Item No., Item Code, Item SKU, Product SKU, Seller SKU, Product Code, Item ID, "
    "Product ID, Product Number, Material, Material Number, Article Number, Article No., Article, "
    "Part Number, Part No., Internal Reference, Product/Internal Reference",
    "Artikelnummer, Artikelnr., Art.-Nr., Materialnummer, Interne Referenz",
    "Code article, Référence article, Réf. article, N° article, Code produit, Référence interne, UGS",
    "Código de artículo, Código artículo, Código de producto, Código producto, Nº producto",
    "Artikelcode, Productcode",
    "Item, Product, Style, Reference, Artikel, Produkt, Produit, Artículo, Producto, Referencia",
)
BIN = headers(
    "Storage Bin, Bin Code, Bin, Bin Location, Bin Number, Bin Name, Source Bin, From Bin, Pick Location, "
    "Slot, Location ID, Locations, Original Location, From Location, Source Location, Location Code, "
    "Storage Location",
    "Lagerplatz, Lagerplatzcode, Lagerfach, Stellplatz, Fach, Platz, Lagerort",
    "Emplacement, Code emplacement, Casier",
    "Ubicación, Código de ubicación, Cód. ubicación",
    "Locatie, Magazijnlocatie, Opslaglocatie, Picklocatie, Locatiecode",
)
AISLE = headers("Aisle Number, Aisle No., Alley, Alley Number", "Gang, Gasse", "Allée", "Pasillo", "Gangpad")
BAY = headers("Bay Number, Section, Stack", "Feld, Säule", "Travée", "Módulo", "Sectie")
LEVEL = headers("Shelf, Tier, Z", "Ebene", "Niveau", "Nivel, Altura", "Hoogte")
FLOOR = headers("Storey, Floor Number", "Etage, Geschoss, Stockwerk", "Planta, Piso", "Verdieping")
AREA = headers("Zone, Zone Code, Hall, Room, Building", "Bereich, Halle", "Zona, Nave", "Hal")

_QUANTITY = headers("Qty, Units, Pcs, Pieces", "Menge, Anzahl, Stück", "Quantité, Qté", "Cantidad", "Aantal")
IN_BASE_UNITS = headers("Base Quantity, Base Qty, Qty as per Stock UOM, Qty in Stock UOM", "Basismenge")
"""These count single pieces, whatever pack the line is sold in."""
AVAILABLE = headers(
    "Available Quantity, Available Qty, Qty Available, Quantity Available, Available Stock, Available, "
    "Free Stock",
    "Verfügbar, Verfügbarer Bestand, Verfügbare Menge",
    "Disponible, Stock disponible, Quantité disponible, Cantidad disponible",
    "Beschikbaar, Vrije voorraad, Beschikbare voorraad",
)
"""These are what is left after reservations."""
ON_HAND = headers(
    "On Hand, Quantity On Hand, On Hand Quantity, Qty On Hand, On Hand Qty, QOH, Stock, In Stock, "
    "Stock Quantity, Stock Qty, Physical Stock, Total Stock, Inventoried Quantity, Actual Qty, "
    "Actual Quantity, Balance Qty",
    "Bestand, Lagerbestand, Gesamtbestand, Bestandsmenge",
    "Quantité en stock, Stock physique",
    "Existencias, Cantidad a mano",
    "Voorraad, Fysieke voorraad",
    *_QUANTITY,
    *IN_BASE_UNITS,
    *AVAILABLE,
)
RESERVED = headers(
    "Reserved Quantity, Reserved Qty, Qty Reserved, Quantity Reserved, Reserved Stock, Allocated, "
    "Allocated Qty, Qty Allocated, Committed",
    "Reserviert, Reservierte Menge",
    "Réservé, Quantité réservée",
    "Reservado, Cantidad reservada",
    "Gereserveerd",
)
EXPIRY = headers(
    "SLED/BBD, SLED, BBD, Expiry Date, Expiration Date, Expiration, Expires, Exp. Date, Best Before, "
    "Best Before Date, Use By",
    "MHD, Mindesthaltbarkeitsdatum, Verfallsdatum, Verfalldatum, Ablaufdatum",
    "DLC, DLUO, DDM, Date de péremption, Péremption, Date d'expiration",
    "Caducidad, Fecha de caducidad, Fecha caducidad, Fecha de vencimiento",
    "THT, THT-datum, Houdbaarheidsdatum, Vervaldatum",
)
RECEIVED = headers(
    "GR Date, Receipt Date, Received Date, Date Received, Incoming Date",
    "Wareneingang, Wareneingangsdatum, WE-Datum, Eingangsdatum",
    "Date de réception, Date d'entrée",
    "Fecha de recepción, Fecha de entrada",
    "Ontvangstdatum",
)
ORDER = headers(
    "Order Number, Order No., Order Reference, Order ID, Sales Order, Sales Order Number, Source No.",
    "Auftrag, Auftragsnummer, Auftragsnr., Auftragsreferenz, Bestellung, Bestellnummer, Bestellnr., "
    "Herkunftsnr.",
    "Commande, N° commande, N° de commande, Numéro de commande, Référence commande",
    "Pedido, Nº pedido, Nº de pedido, Número de pedido, Referencia del pedido",
    "Ordernummer, Ordernr., Bestelling, Bestelnummer",
    "Pick List, Delivery, Lieferung, Source Document, Document No., Sales Document, Belegnummer, Belegnr., "
    "Wave Number, Wave",
)
TO_PICK = headers(
    "Quantity To Pick, Qty To Pick, To Pick, Pick Qty, Pick Quantity, Qty. to Handle",
    "Pickmenge, Kommissioniermenge, Bewegungsmenge",
    "Quantité à prélever, Quantité à préparer",
    "Cantidad a preparar",
    "Te picken",
)
OUTSTANDING = headers(
    "Quantity To Ship, Qty To Ship, Quantity To Deliver, Qty To Deliver, Qty. Outstanding, Outstanding "
    "Quantity, Outstanding Qty, Open Quantity, Open Qty, Remaining Quantity, Remaining Qty, Qty Remaining, "
    "Remaining, Outstanding",
    "Offene Menge, Offen, Restmenge, Zu liefern",
    "Reste à livrer, Quantité restante, Quantité à livrer",
    "Cantidad pendiente",
    "Te leveren, Openstaand aantal",
)
ORDERED = headers(
    *TO_PICK,
    *OUTSTANDING,
    "Order Quantity, Order Qty, Ordered, Ordered Quantity, Ordered Qty, Quantity Ordered, Qty Ordered, "
    "Quantity Purchased, Item Quantity, Delivery Quantity, Demand",
    "Bestellmenge, Bestellt, Auftragsmenge, Liefermenge",
    "Quantité commandée, Qté commandée",
    "Cantidad pedida, Unidades, Uds.",
    "Besteld, Aantal besteld, Hoeveelheid",
    *_QUANTITY,
    *IN_BASE_UNITS,
)
LEAVES_BY = headers(
    "Due Date, Due Day, Due By, Due Time, Deadline, Cut-off, Ship By, Ship By Date, Ship Date, Shipment Date",
    "Fällig, Fälligkeitsdatum, Versanddatum, Warenausgangsdatum",
    "Échéance, Date d'échéance, Date d'expédition",
    "Fecha de envío, Fecha límite",
    "Verzenddatum",
)
"""These say when an order must leave, which matters more to picking than when it must arrive."""
DUE = headers(
    *LEAVES_BY,
    "Required Date, Requested Delivery Date, Delivery Date",
    "Liefertermin, Lieferdatum",
    "Date de livraison",
    "Fecha de entrega",
    "Leverdatum, Afleverdatum",
)
DESCRIPTION = headers(
    "Material Description, Item Description, Product Name, Item Name, Article Name, Lineitem Name",
    "Bezeichnung, Artikelbezeichnung, Beschreibung",
    "Désignation, Libellé",
    "Descripción",
    "Omschrijving, Artikelomschrijving",
    "Name",
)
GROSS_WEIGHT = headers(
    "Gross Weight", "Gewicht, Bruttogewicht", "Poids, Poids brut", "Peso, Peso bruto", "Brutogewicht"
)
WEIGHT = headers(
    "Unit Weight, Weight Per Unit, Stückgewicht, Poids unitaire, Peso unitario",
    *GROSS_WEIGHT,
    "Net Weight, Nettogewicht, Poids net, Peso neto",
)
UNIT_VOLUME = headers("Unit Volume, Cubage", "Volumen")

HUB = headers("Terminal, Site, City", "Standort, Stadt", "Agence, Ville", "Ciudad", "Vestiging, Plaats")
LATITUDE = headers("Lat", "Breitengrad", "Latitud", "Breedtegraad")
LONGITUDE = headers("Lon, Lng, Long", "Längengrad", "Longitud", "Lengtegraad")
ORIGIN = headers(
    "From, Origin, From Hub, Ship From, Collect From, Collection From, Pickup From, Pickup Location",
    "Von, Ladeort",
    "De, Origine",
    "Origen, Desde",
    "Van, Herkomst",
)
DESTINATION = headers(
    "To, Destination, To Hub, Ship To, Deliver To, Delivery To, Delivery Location",
    "Nach, Ziel, Entladeort",
    "Vers",
    "Destino, Hasta",
    "Naar, Bestemming",
)
SHIPMENT = headers(
    "Shipment ID, Shipment Number, Shipment No., Consignment, Consignment No., Consignment Number, Load",
    "Sendung, Sendungsnummer",
    "Envoi, Expédition",
    "Envío",
    "Zending, Zendingnummer",
)
VOLUME = headers(
    "Vol, Pallets, Pallet Spaces, Loading Metres, LDM, CBM, Quantity, Qty",
    "Volumen, Paletten, Stellplätze, Lademeter, Menge",
    "Palettes, Quantité",
    "Palés, Palets, Cantidad",
    "Laadmeters, Aantal",
)
RELEASE = headers(
    "Release Day, Release Date, Ready, Ready Day, Ready On, Pickup, Pickup Day, Pickup Date, Collection Day",
    "Abholung, Abholtag, Abholdatum",
    "Enlèvement",
    "Recogida",
    "Ophalen, Laaddatum",
)
HANDOVER = headers(
    "Due Day, Due Date, Deadline, Deliver By, Delivery, Delivery Day, Delivery Date",
    "Zustellung, Liefertag, Liefertermin, Lieferdatum",
    "Livraison",
    "Entrega",
    "Levering, Losdatum",
)
TRUCK_COST = headers("Trip Cost, Cost", "Kosten, LKW-Kosten", "Coût", "Coste, Costo")
TRUCK_TIME = headers(
    "Transit Time, Driving Time, Travel Time, Duration", "Fahrzeit, Laufzeit", "Durée", "Duración", "Rijtijd"
)
