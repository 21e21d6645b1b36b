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
LOT = headers(
    "Lot Number, Lot No., Lot Code, Lot/Serial Number, Lot/Serial, Batch Number, Batch No., Batch Code",
    "Charge, Chargennummer, Chargennr., Losnummer",
    "N° de lot, Numéro de lot",
    "Lote, Nº de lote, Número de lote",
    "Partij, Partijnummer, Lotnummer, Batchnummer",
)
STOCK_LOT = headers(*LOT, "Batch, Batch ID")
"""On an order, a batch may as well be the orders that are picked together."""
UNIT = headers(
    "UOM, Unit of Measure, Unit of Measure Code, Sales Unit, Order Unit",
    "Einheit, Mengeneinheit, ME",
    "Unité, Unité de mesure",
    "Unidad, Unidad de medida",
    "Eenheid",
)
CONVERSION_FACTOR = headers(
    "UOM Conversion Factor, Conversion Factor, Qty. per Unit of Measure",
    "Umrechnungsfaktor, Menge pro Einheit",
    "Facteur de conversion",
    "Factor de conversión",
    "Omrekenfactor",
)
"""These always apply to the quantity, while a pack size applies only to a line that counts in packs."""
PACK_SIZE = headers(
    *CONVERSION_FACTOR,
    "Case Size, Case Pack, Pack Qty, Units per Case, Units per Box, Units per Pack, Pieces per Box, "
    "Pieces per Case, Pieces per Unit",
    "VPE, Stück pro Karton",
    "Colisage",
    "Unidades por caja",
    "Stuks per doos",
)
PIECE_WORDS = (
    "pieces piece pc pcs pce ea each unit units nos st stk stuck stuks unites unidades uds "
    "u un stueck unite unidad pieza piezas"
)
"""These units mean a single piece. They are written without accents."""
SHELF_DAYS = headers(
    "Minimum Shelf Life, Min Shelf Life, Min Shelf Life Days, Minimum Remaining Shelf Life, "
    "Remaining Shelf Life, Sellable Days",
    "Mindestrestlaufzeit, Restlaufzeit",
    "Durée de vie minimale",
    "Vida útil mínima",
    "Minimale houdbaarheid",
)
_PRIORITY = headers("Prio", "Priorität", "Priorité", "Prioridad", "Prioriteit")
ORDER_PRIORITY = headers("Order Priority, Delivery Priority, Urgency, Lieferpriorität", *_PRIORITY)
BIN_PRIORITY = headers("Pick Priority, Picking Priority, Bin Priority, Removal Priority", *_PRIORITY)
PICK_SEQUENCE = headers(
    "Pick Sequence, Picking Sequence, Pick Seq, Pick Sequence Number, Pick Path, Pick Path Sequence, "
    "Walk Sequence, Walking Sequence, Walking Order, Travel Sequence, Route Sequence, "
    "Pick Order, Picking Order, Sort Sequence, Sort Code, Sort Order, Sequence Number, Sequence No., Seq",
    "Kommissionierreihenfolge, Pickreihenfolge, Laufreihenfolge, Laufweg, Wegfolge, Sortierreihenfolge, "
    "Reihenfolge",
    "Ordre de prélèvement, Séquence de prélèvement, Ordre de picking, Ordre de passage",
    "Secuencia de picking, Orden de picking, Orden de recorrido, Secuencia",
    "Looproute, Loopvolgorde, Pickvolgorde, Volgorde",
)
TOTES = headers("Tote Count, Number of Totes, Cart Places", "Anzahl Behälter", "Bacs", "Cubetas", "Bakken")
RELEASED = headers(
    "Release Date, Release Time, Released, Released At, Released On",
    "Freigabe, Freigabedatum",
    "Date de lancement",
    "Fecha de liberación",
    "Vrijgave, Vrijgavedatum",
)
PICK_ZONE = headers("Pick Zone, Picking Zone, Zone Code, Area", "Bereich, Lagerbereich, Lagerzone", "Zona")
KIT = headers(
    "Kit SKU, Kit Code, Bundle, Bundle SKU, Product Bundle, Parent Item, Parent SKU, Parent, Assembly, Set",
    "Stückliste",
    "Conjunto",
)
PART = headers("Component, Component SKU, Child Item, Child SKU, Part", "Komponente", "Composant", *SKU)
PART_QUANTITY = headers("Quantity Per, Qty Per, Qty per Kit, Component Quantity, Component Qty", *_QUANTITY)
SHIFT_START = headers("Start Time, Shift Start, From", "Beginn, Von", "Début", "Inicio", "Begin")
SHIFT_END = headers("End Time, Shift End, To, Until", "Ende, Bis", "Fin", "Einde")
PICKERS = headers("Staff, People, Workers, Headcount", "Kommissionierer, Mitarbeiter", "Préparateurs")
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
    "Abgangsort, Versandort, Abholort, Abgangsdepot, Versanddepot",
    "Origin City, Origin Terminal, Origin Depot, Shipper City, Pickup City, From City, From Depot",
    "Collection Depot, Collection Town, Collection Postcode",
    "De, Origine",
    "Origen, Desde",
    "Van, Herkomst",
)
DESTINATION = headers(
    "To, Destination, To Hub, Ship To, Deliver To, Delivery To, Delivery Location",
    "Nach, Ziel, Entladeort",
    "Zielort, Empfangsort, Lieferort, Zieldepot, Empfangsdepot",
    "Destination City, Dest City, Destination Terminal, Destination Depot, Consignee City, Delivery City",
    "To City, To Depot, Delivery Depot, Delivery Town, Delivery Postcode",
    "Vers",
    "Destino, Hasta",
    "Naar, Bestemming",
)
SHIPMENT = headers(
    "Shipment ID, Shipment Number, Shipment No., Consignment, Consignment No., Consignment Number, Load",
    "Sendung, Sendungsnummer",
    "PRO Number, PRO, BOL Number, Load Number, Load ID, Job Number, Docket",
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
    "Ladedatum, Versanddatum",
    "Ship Date, Ready Date, Collection Date, Despatch Date, Dispatch Date",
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
