"""Files in the shapes that other systems write, with invented contents, and what each must give."""

from datetime import datetime
from typing import NamedTuple

from lanewise.project.tables.network import Lane, ScenarioVolume, Shipment
from lanewise.project.tables.settings import Setting
from lanewise.project.tables.warehouse import Location, OrderLine, Sku, Stock

MARCH_1, JANUARY_31 = datetime(2027, 3, 1), datetime(2028, 1, 31)


class Shape(NamedTuple):
    table: str
    text: str
    rows: list
    says: str = ""
    """A pattern that the warnings must match. Without one, there must be no warning."""


def line(order, sku, quantity, location="", due=None):
    return OrderLine(order, sku, location, quantity, due)


SHAPES = {
    "Shopify orders": Shape(
        "orders",
        "Name,Financial Status,Fulfillment Status,Created at,Lineitem quantity,Lineitem name,Lineitem sku,"
        "Lineitem fulfillment status,Cancelled at,Id,Location\n"
        "#1,paid,partial,2027-02-27 09:10:00 +0100,3,Green tea,TEA,pending,,7001,Main store\n"
        "#1,,,2027-02-27 09:10:00 +0100,2,Mug,MUG,fulfilled,,,\n"
        "#1,,,2027-02-27 09:10:00 +0100,1,Gift note,,pending,,,\n"
        "#2,paid,unfulfilled,2027-02-27 10:10:00 +0100,4,Jam,JAM,pending,2027-02-28 08:00:00 +0100,7002,\n"
        "#2,,,2027-02-27 10:10:00 +0100,1,Mug,MUG,pending,,,\n",
        [line("#1", "TEA", 3)],
        r'"Cancelled at".*rows 5 and 6.*"fulfilled" \(row 3\).*neither a SKU.*row 4',
    ),
    "Shopify inventory": Shape(
        "stock",
        "Handle,Title,SKU,Location,Bin name,Incoming (not editable),Unavailable (not editable),"
        "Committed (not editable),Available (not editable),On hand (current),On hand (new)\n"
        "tea,Tea,TEA,North,A,50,1,2,7,10,\ntea,Tea,TEA,Shop,Till,0,0,0,3,3,\n"
        "mug,Mug,MUG,North,,not stocked,not stocked,not stocked,not stocked,not stocked,\n",
        [Stock("TEA", "A", 10, 1)],
        r'not stocked.*"Location" is not "North" \(row 3\)',
    ),
    "Shopify products": Shape(
        "skus",
        "Handle,Title,Variant SKU,Variant Grams,Variant Inventory Qty,Image Src\ntea,Tea,TEA,250,7,a\n"
        "tea,,,,,b\n",
        [Sku("TEA", "Tea", 0.25)],
        "from g to kg",
    ),
    "Amazon unshipped orders": Shape(
        "orders",
        "order-id\torder-item-id\tpromise-date\tsku\tproduct-name\tquantity-purchased\tquantity-shipped\t"
        'quantity-to-ship\n111-1\t901\t2027-03-01T22:59:59+00:00\tTEA\tMug 4" high\t6\t1\t5\n',
        [line("111-1", "TEA", 5, due=datetime(2027, 3, 1, 22, 59, 59))],
        "time zone",
    ),
    "Amazon all orders": Shape(
        "orders",
        "amazon-order-id\tmerchant-order-id\torder-status\tfulfillment-channel\tsku\titem-status\tquantity\n"
        "1-1\t\tUnshipped\tMerchant\tTEA\tUnshipped\t2\n1-2\t\tShipped\tMerchant\tMUG\tShipped\t1\n"
        "1-3\t\tShipping\tAmazon\tJAM\tUnshipped\t1\n",
        [line("1-1", "TEA", 2)],
        "Shipped.*Amazon",
    ),
    "WooCommerce orders": Shape(
        "orders",
        "Order Number,Order Status,Item #,SKU,Item Name,Quantity,Quantity (- Refund),Item Cost\n"
        "71,Processing,1,TEA,Tea,3,2,4.5\n72,Completed,1,MUG,Mug,1,1,9\n",
        [line("71", "TEA", 2)],
        "Completed",
    ),
    "WooCommerce items": Shape(
        "orders",
        "order_id,order_number,status,item_id,item_sku,item_quantity,item_refunded_qty\n"
        "9,W9,processing,501,TEA,3,-1\n10,W10,cancelled,502,MUG,1,0\n",
        [line("W9", "TEA", 2)],
        "cancelled.*taken off",
    ),
    "WooCommerce products": Shape(
        "skus",
        "ID,Type,SKU,Name,Published,Description,Stock,Weight (lbs)\n4,simple,TEA,Tea,1,<p>Fine</p>,7,2\n",
        [Sku("TEA", "Tea", 0.90718474)],
        "from lb to kg",
    ),
    "Odoo sales orders": Shape(
        "orders",
        "Order Reference,Status,Delivery Date,Order Lines/Product,Order Lines/Quantity,"
        "Order Lines/Unit of Measure\n"
        "S1,Sales Order,2027-03-01,[TEA] Green tea,2,Units\n,,,[MUG] Mug (red),3,Dozens\n"
        "S2,Cancelled,2027-03-02,[JAM] Jam,4,Units\n,,,[MUG] Mug (red),1,Units\n",
        [line("S1", "TEA", 2, due=MARCH_1), line("S1", "MUG", 36, due=MARCH_1)],
        "order above.*cut to its code.*rows 4 and 5.*packs",
    ),
    "Odoo transfers": Shape(
        "orders",
        "Reference,Source Document,Source Location,Scheduled Date,Status,Operations/Product,"
        "Operations/Demand,Operations/Quantity\nWH/OUT/1,S1,WH/Stock,2027-03-01,Ready,[TEA] Tea,5,0\n",
        [line("WH/OUT/1", "TEA", 5, due=MARCH_1)],
        "cut to its code",
    ),
    "Odoo move lines": Shape(
        "orders",
        "Reference,Product,From,To,Quantity,Status\nWH/PICK/1,[TEA] Tea,WH/Stock/B,WH/Packing,5,Available\n",
        [line("WH/PICK/1", "TEA", 5, "B")],
        '"WH/Stock/B" is "B"',
    ),
    "Odoo stock in groups": Shape(
        "stock",
        "Location,Product,Lot/Serial Number,Inventoried Quantity,Reserved Quantity,Available Quantity\n"
        "WH/Stock/A (2),,,15,2,13\nWH/Stock/A,[TEA] Tea,,10,2,8\nWH/Stock/A,[MUG] Mug,,5,0,5\n"
        "Partners/Vendors,[MUG] Mug,,-5,0,-5\n",
        [Stock("TEA", "A", 10, 2), Stock("MUG", "A", 5, 0)],
        r"Partners/Vendors.*totals are left out \(row 2\)",
    ),
    "ERPNext lines in boxes": Shape(
        "orders",
        "Sales Order,Item Code,Qty,UOM,UOM Conversion Factor,Qty (in Stock UOM),Stock UOM\n"
        "SO-1,TEA,3,Box,24,72,Pcs\n",
        [line("SO-1", "TEA", 72)],
        "single pieces",
    ),
    "ERPNext sales orders": Shape(
        "orders",
        "ID,Status,Item Code (Items),Quantity (Items),UOM (Items),UOM Conversion Factor (Items),"
        "Delivered Qty (Items)\nSO-1,To Deliver,TEA,3,Box,24,1\n,,MUG,2,Nos,1,0\n",
        [line("SO-1", "TEA", 48), line("SO-1", "MUG", 2)],
        "packs.*taken off",
    ),
    "ERPNext sales order analysis": Shape(
        "orders",
        "Date,Sales Order,Status,Item Code,Qty,Delivered Qty,Qty to Deliver,Warehouse\n"
        "2027-02-01,SO-1,To Deliver and Bill,TEA,9,4,5,Stores - N\nTotal,,,,9,4,5,\n",
        [line("SO-1", "TEA", 5)],
        "totals",
    ),
    "ERPNext stock balance": Shape(
        "stock",
        "Item,Item Name,Warehouse,Stock UOM,Balance Qty,Opening Qty,In Qty,Out Qty\nTEA,Tea,A,Nos,7,2,9,4\n",
        [Stock("TEA", "A", 7)],
    ),
    "Business Central pick lines": Shape(
        "orders",
        "Action Type,Item No.,Bin Code,Quantity,Qty. to Handle,Qty. Handled,Qty. Outstanding,"
        "Unit of Measure Code,Qty. per Unit of Measure,Source Document,Source No.\n"
        "Take,TEA,A,10,4,6,4,BOX,6,Sales Order,S-101\nPlace,TEA,SHIP,10,4,6,4,BOX,6,Sales Order,S-101\n"
        "Take,MUG,B,3,0,3,0,PCS,1,Sales Order,S-102\n",
        [line("S-101", "TEA", 24, "A")],
        "Place.*nothing is left",
    ),
    "Business Central pick lines not yet filled in": Shape(
        "orders",
        "Action Type,Item No.,Bin Code,Quantity,Qty. to Handle,Qty. Outstanding,Source No.\n"
        "Take,TEA,A,10,0,4,S-1\n",
        [line("S-1", "TEA", 4, "A")],
    ),
    "Business Central sales lines": Shape(
        "orders",
        "Document Type,Document No.,Type,No.,Location Code,Quantity,Outstanding Quantity,Shipment Date\n"
        "Order,101,Item,TEA,WHITE,5,3,2027-03-01\nOrder,101,G/L Account,6110,WHITE,1,1,2027-03-01\n"
        "Quote,102,Item,MUG,WHITE,1,1,2027-03-01\n",
        [line("101", "TEA", 3, due=MARCH_1)],
        "G/L Account.*Quote",
    ),
    "Business Central bin contents": Shape(
        "stock",
        "Location Code,Bin Code,Item No.,Block Movement,Quantity,Quantity (Base),Unit of Measure Code\n"
        "WHITE,A,TEA, ,2,24,BOX\nWHITE,B,TEA,Outbound,5,5,PCS\n",
        [Stock("TEA", "A", 24)],
        "single pieces.*Outbound",
    ),
    "SAP list with rules, a second page and a total": Shape(
        "stock",
        "Stock list\n------------------------\n"
        "|Material|Plant|Storage Bin|Stock Category|Available stock|SLED/BBD|\n"
        "|-----------------------|\n|TEA|1000|A||1.200,500|31.01.2028|\n|TEA|1000|B|Q|5,000|00.00.0000|\n"
        "|Material|Plant|Storage Bin|Stock Category|Available stock|SLED/BBD|\n"
        "|MUG|1000|B||3,000-|00.00.0000|\n|*||||1.202,500||\n",
        [Stock("TEA", "A", 1200.5, expiry=JANUARY_31), Stock("MUG", "B", 0)],
        '"Q".*zeros.*negative.*totals',
    ),
    "SAP quants": Shape(
        "stock",
        "LGNUM;MATNR;LGPLA;BESTQ;GESME;VERME;VFDAT\n001;TEA;A;;10;8;20280131\n001;MUG;B;;1;1;00000000\n",
        [Stock("TEA", "A", 8, expiry=JANUARY_31), Stock("MUG", "B", 1)],
        "zeros",
    ),
    "SAP transfer order items": Shape(
        "orders",
        "TANUM;TAPOS;MATNR;VLPLA;NLPLA;VSOLM;PQUIT\n0077;1;TEA;A;C;4;\n0077;2;MUG;B;C;1;X\n",
        [line("0077", "TEA", 4, "A")],
        "PQUIT",
    ),
    "OpenBoxes inventory": Shape(
        "stock",
        "Product code,Product name,Lot number,Expiration date,Bin location,OB QOH,Physical QOH\n"
        "TEA,Tea,77,31/01/2028,A,12,\n",
        [Stock("TEA", "A", 12, expiry=JANUARY_31, lot="77")],
    ),
    "OpenBoxes bins": Shape(
        "locations",
        "id,name,active,locationType,parentLocation\n,R1-2,FALSE,Bin Location,North\n",
        [Location("R1-2", pickable=False)],
    ),
    "German": Shape(
        "stock",
        "Artikelnummer;Lagerplatz;Menge;MHD\nTEA;A;2;31.01.2028\n",
        [Stock("TEA", "A", 2, None, JANUARY_31)],
    ),
    "French": Shape(
        "orders",
        "N° de commande;Code article;Quantite;Date de livraison\nC1;TEA;2,5;1 mars 2027\n",
        [line("C1", "TEA", 2.5, due=MARCH_1)],
    ),
    "Spanish": Shape(
        "stock",
        "Artículo;Ubicación;Existencias;Caducidad\nTEA;A;2;31 ene 2028\n",
        [Stock("TEA", "A", 2, None, JANUARY_31)],
    ),
    "Dutch": Shape("orders", "Ordernummer;Artikelcode;Aantal\n7;TEA;2\n", [line("7", "TEA", 2)]),
    "stray quotation marks between tabs": Shape(
        "orders",
        'order-id\tsku\tname\tquantity\n1\tTEA\t"Morning blend\t5\n2\tJAM\tJam\t2\n3\tMUG\tMug 4"\t3\n',
        [line("1", "TEA", 5), line("2", "JAM", 2), line("3", "MUG", 3)],
    ),
    "a quotation mark that is never closed": Shape(
        "orders", 'order\tname\tsku\n"1"\t"Big" mug\tMUG\n', [line("1", "MUG", 1)]
    ),
    "a properly quoted tab and line end": Shape(
        "orders", 'order\tname\tsku\n1\t"a\tb\nc"\tMUG\n', [line("1", "MUG", 1)]
    ),
    "subtotals": Shape(
        "orders",
        "Order,SKU,Qty\nO1,TEA,2\nO1,Colgate Total,2\nO1 Total,,4\nO2,JAM,1\nO2 Ergebnis,,1\n"
        "Grand Total,,5\n",
        [line("O1", "TEA", 2), line("O1", "Colgate Total", 2), line("O2", "JAM", 1)],
        r"totals are left out \(rows 4, 6 and 7\)",
    ),
    "products that only sound like totals": Shape(
        "stock",
        "Item,Bin,Qty,Expiry\nTEA,A,2,2028-01-31\nColgate Total,B,7,\nCups (50),C,3,\n",
        [Stock("TEA", "A", 2, None, JANUARY_31), Stock("Colgate Total", "B", 7), Stock("Cups (50)", "C", 3)],
    ),
    "subtotals labelled under the SKU": Shape(
        "orders",
        "Order,SKU,Qty\nO1,TEA,2\nO1,MUG,3\nO1,Subtotal,5\nO2,JAM,1\nO2,Subtotal,1\n",
        [line("O1", "TEA", 2), line("O1", "MUG", 3), line("O2", "JAM", 1)],
        "totals",
    ),
    "a SKU's total beside the bin's stock": Shape(
        "stock",
        "articleNumber;binLocation;physicalStock;availableStock\nTEA;A;2;12\nTEA;C;10;12\n",
        [Stock("TEA", "A", 2), Stock("TEA", "C", 10)],
        "physicalStock.*availableStock",
    ),
    "a lone figure that repeats for each SKU": Shape(
        "stock",
        "Item,Bin,Stock\nTEA,A,12\nTEA,C,12\nMUG,A,5\nMUG,B,5\n",
        [Stock("TEA", "A", 12), Stock("TEA", "C", 12), Stock("MUG", "A", 5), Stock("MUG", "B", 5)],
        "may be the SKU's total",
    ),
    "negative stock": Shape(
        "stock",
        "sku,location,quantity\nTEA,A,-3\nTEA,B,20\nMUG,C,6\nMUG,C,-4\n",
        [Stock("TEA", "A", 0), Stock("TEA", "B", 20), Stock("MUG", "C", 2), Stock("MUG", "C", 0)],
        "negative",
    ),
    "months and zeros": Shape(
        "stock",
        "sku,location,expiry,received\nX,A,01/2028,2027-03\nX,B,Jan-28,0000-00-00 00:00:00\n"
        "X,C,00.00.0000,\n",
        [
            Stock("X", "A", None, None, JANUARY_31, MARCH_1),
            Stock("X", "B", expiry=JANUARY_31),
            Stock("X", "C"),
        ],
        "last day.*zeros.*first day",
    ),
    "a date and its time in two columns": Shape(
        "orders",
        "Order,SKU,Due Date,Due Time\n1,TEA,2027-03-01,14:30\n",
        [line("1", "TEA", 1, due=datetime(2027, 3, 1, 14, 30))],
    ),
    "a price is no quantity": Shape(
        "orders",
        "Order,Line No.,SKU,Unit Price\n1,10,TEA,4\n",
        [line("1", "TEA", 1)],
        "not taken for a quantity",
    ),
    "Lanewise's own headers": Shape(
        "orders",
        "order,sku,location,quantity,due\n1,[TEA] Tea,,2,\n,MUG,,3,\n",
        [line("1", "TEA", 2), line("1", "MUG", 3)],
        "order above",
    ),
    "totals with and without a label": Shape(
        "stock",
        "SKU,Bin,Qty\nTEA,A,2\nTEA,B,(3)\nTotal TEA,,-1\nMUG,B,7\n,,6\n",
        [Stock("TEA", "A", 2), Stock("TEA", "B", 0), Stock("MUG", "B", 7)],
        "rows 4 and 6",
    ),
    "blocked stock in a column": Shape(
        "stock", "SKU,Bin,Qty,Blocked qty\nTEA,A,5,3\n", [Stock("TEA", "A", 5)], "not taken off"
    ),
    "weights with their units": Shape(
        "skus",
        "SKU,Weight,Weight unit\nX,250,g\nY,1,KG\n",
        [Sku("X", weight=0.25), Sku("Y", weight=1)],
        "to kg",
    ),
    "units in the names of settings": Shape(
        "settings",
        "setting,value\nPick seconds (min),0.5\nspread_percent (%),20\n",
        [Setting("pick_seconds", "30"), Setting("spread_percent", "20")],
        "minutes to seconds",
    ),
    "rolls that the stock counts too": Shape(
        "orders", "Order,SKU,Qty,UOM,Stock UOM\n1,TEA,2,Roll,Roll\n", [line("1", "TEA", 2)]
    ),
    "cases with their size": Shape(
        "orders", "Order,SKU,Qty (cases),Units per Case\n1,TEA,2,6\n", [line("1", "TEA", 12)], "packs"
    ),
    "a pack size beside pieces": Shape(
        "orders", "Order,SKU,Qty,Unit,Pack Size\n1,TEA,2,EA,6\n", [line("1", "TEA", 2)]
    ),
    "a status that no rule covers": Shape(
        "orders", "Order,SKU,Status\n1,TEA,Shipped\n", [line("1", "TEA", 1)], 'although "Status" is "Shipped"'
    ),
    "a blank among quantities": Shape(
        "stock", "Item,Bin,On hand\nTEA,A,\nMUG,A,2\n", [Stock("TEA", "A"), Stock("MUG", "A", 2)], "enough"
    ),
    "bins under an unknown header": Shape(
        "orders", "order,Miejsce\n1,A\n1,B\n", [line("1", "", 1, "A"), line("1", "", 1, "B")], "known codes"
    ),
    **{
        f"shipped as {header}": Shape(
            "orders", f"Order;SKU;Qty;{header}\n1;TEA;10;6\n", [line("1", "TEA", 4)], "is taken off"
        )
        for header in ("Cantidad servida", "Aantal geleverd", "Qté déjà expédiée", "Shipped", "QtySent")
    },
    **{
        f"no count under {header}": Shape(
            "orders", f"Order;SKU;Qty;{header}\n1;TEA;10;{cell}\n", [line("1", "TEA", 10)], "not taken off"
        )
        for header, cell in (("% shipped", 60), ("Delivered (€)", 3), ("Sent", 1), ("Cartons shipped", 2))
    },
    "what is left beside what is sent": Shape(
        "orders", "Order,SKU,Open Qty,Qty sent\n1,TEA,4,6\n", [line("1", "TEA", 4)]
    ),
    "reserved under an unlisted header": Shape(
        "stock", "SKU;Bin;Stock;Qté réservée;Reserved value\nTEA;A;9;2;40\n", [Stock("TEA", "A", 9, 2)]
    ),
    **{
        f"expiry as {header}": Shape(
            "stock",
            f"SKU;Bin;Qty;Expiry alert;{header}\nTEA;A;5;2027-12-01;{cell}\n",
            [Stock("TEA", "A", 5, expiry=JANUARY_31)],
            "expiry is read from",
        )
        for header, cell in (
            ("Lot expiry", "2028-01-31"),
            ("F. caducidad", "31/01/2028"),
            ("MHD/Verfalldatum", "31.01.2028"),
            ("EXP_DT", "Jan-28"),
        )
    },
    "an expected date is no expiry": Shape(
        "stock", "SKU,Bin,Qty,Exp. arrival\nTEA,A,5,2027-03-01\n", [Stock("TEA", "A", 5)]
    ),
    "due under an unlisted header": Shape(
        "orders",
        "Order,SKU,Qty,Payment due,Promised date\n1,TEA,2,2027-04-01,2027-03-01\n",
        [line("1", "TEA", 2, due=MARCH_1)],
        'due is read from "Promised date"',
    ),
    "ditto marks": Shape(
        "orders",
        'Order,SKU,Qty\n1,TEA,2\n"""",MUG,1\n2,idem,4\n-,JAM,3\n',
        [line("1", "TEA", 2), line("1", "MUG", 1), line("2", "MUG", 4), line("2", "JAM", 3)],
        r"ditto mark.*rows 3 and 4.*order above \(row 5",
    ),
    "a total of numbers with three decimals after a comma": Shape(
        "stock",
        "Material;Lagerplatz;Bestand;BME\nTEA;A;1.200,000;ST\nTEA;B;9,000;ST\n*;;1.209,000;ST\n",
        [Stock("TEA", "A", 1200), Stock("TEA", "B", 9)],
        "totals are left out",
    ),
    "a net weight in French": Shape(
        "skus", "SKU;Poids net (g)\nTEA;250\n", [Sku("TEA", weight=0.25)], "g to kg"
    ),
    "millimetres": Shape(
        "locations", "Bin,x_mm,Y (cm)\nN,1500,20\n", [Location("N", x=1.5, y=0.2)], "mm to m.*cm to m"
    ),
    "hours and minutes on lanes": Shape(
        "lanes",
        "from,to,truck_cost,Truck time (hours),Express time in min\nK,U,500,3,90\n",
        [Lane("K", "U", 500, truck_hours=3, express_hours=1.5)],
        "minutes to hours",
    ),
    "a driving time on the clock": Shape(
        "lanes",
        "Von;Nach;Kosten (EUR);Fahrzeit\nK;U;1.250,50;3:30\n",
        [Lane("K", "U", 1250.5, truck_hours=3.5)],
    ),
    "German shipments": Shape(
        "shipments",
        "Sendung;Von;Nach;Paletten;Gewicht (t);Abholung;Zustellung\nS;K;U;3;1,5;Mo 18:30;Dienstag\n",
        [Shipment("S", "K", "U", 3, "Mon 18:30", "Tue", weight=1500)],
        "from t to kg",
    ),
    "percentages": Shape(
        "scenarios",
        "scenario,shipment,volume,Probability (%)\nlow,S,1,20\nhigh,S,2,80 %\n",
        [ScenarioVolume("low", "S", 1, 0.2), ScenarioVolume("high", "S", 2, 0.8)],
        "converted",
    ),
}
