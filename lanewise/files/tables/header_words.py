"""Tell from its words what a header means that is in no list, such as "Lot expiry" or "Aantal geleverd"."""

import re
import unicodedata

from lanewise.project.limits import LONGEST_SPELLING

_WORDS = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])|[%$€£¥]")
_PARTICIPLES = {
    "shipped": re.compile(
        r"shipped|delivered|picked|fulfilled|d[ie]spatched|sent"
        r"|((aus)?geliefert|versendet|versandt|kommissioniert|gepickt)e?|(livre|expedie|prepare|preleve)e?s?"
        r"|(servid|entregad|enviad|preparad)[oa]s?|(uit|af)?geleverde?|verzonden"
    ),
    "reserved": re.compile(
        r"reserved|allocated|committed|reserviert(e|er)?|(reservee|allouee?)s?|(reservad|asignad)[oa]s?"
        r"|gereserveerde?"
    ),
}
_OF_A_COUNT = re.compile(
    r"qty|quantity|units|pcs|pieces|stock|already|so|far|menge|anzahl|stuck|bestand|bereits|schon"
    r"|quantites?|qte|deja|cantidad|cant|unidades|uds|ya|aantal|hoeveelheid|stuks|voorraad|reeds|al"
)
_NOT_YET = re.compile(r"not|be|nicht|noch|non|pas|no|sin|niet|nog")
_DATES = {
    "expiry": re.compile(
        r"\b(exp( date| dt|$)"  # In "Exp. arrival" it is short for expected.
        r"|expir\w*|bbd|bbe|sled|best before|use by|sell by|shelf life|mhd|verfall\w*|\w*haltbar\w*"
        r"|ablauf\w*|dlc|dluo|ddm|peremption|cad|caduc\w*|vencimiento|consumo preferente|tht|houdbaar\w*"
        r"|verval\w*)\b"
    ),
    "due": re.compile(
        r"\b(due|deadline|promised?|(ship|dispatch|despatch|deliver|needed|need|required) (by|before)"
        r"|(planned|requested|expected|latest|scheduled) (ship|shipping|shipment|dispatch|delivery)"
        r"|\w*liefer(termin|datum)|versandtermin|wunschtermin|livraison (prevue|souhaitee)"
        r"|entrega prevista|prevista de entrega|\w*leverdatum)\b"
    ),
}
_OF_SOMETHING_ELSE = re.compile(
    r"\b(pay\w*|invoice|actual|alert|removal|days|start|tage|zahlung\w*|tatsachlich\w*|jours|dias|dagen)\b"
)


def mentions(header: str, name: str) -> bool:
    """Tell whether a header speaks of what is `shipped` or `reserved`, be it as a count or a value."""
    return any(map(_PARTICIPLES[name].fullmatch, _words(header)))


def names_count(header: str, name: str) -> bool:
    """Tell "Qty already sent" from "Sent by", "% sent" and "Qty not sent"."""
    others = [word for word in _words(header) if not _PARTICIPLES[name].fullmatch(word)]
    return mentions(header, name) and all(map(_OF_A_COUNT.fullmatch, others))


def names_share_or_value(header: str) -> bool:
    """Tell "% Delivered" and "Reserved (€)" from the counts, whose headers have the same letters."""
    return any(sign in header for sign in "%$€£¥")


def says_it_counts(header: str) -> bool:
    return any(map(_OF_A_COUNT.fullmatch, _words(header)))


def names_what_is_not_shipped(header: str) -> bool:
    return mentions(header, "shipped") and any(map(_NOT_YET.fullmatch, _words(header)))


def names_date(header: str, name: str) -> bool:
    """Tell whether a header speaks of the `expiry` of stock, or of when an order is `due`."""
    phrase = " ".join(_words(header))
    return bool(_DATES[name].search(phrase)) and not _OF_SOMETHING_ELSE.search(phrase)


def _words(header: str) -> list[str]:
    letters = unicodedata.normalize("NFKD", header[:LONGEST_SPELLING])
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return [word.lower() for word in _WORDS.findall(plain)]
