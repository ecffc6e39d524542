"""What the type of an open item says: its sign and its side. The short types are Sage's."""

from entries.imports.cells.names import keyword, keywords
from partners.sides import Side

_INVOICES = keywords(
    "invoice, inv, tax invoice, sales, sale, purchase, journal, journal entry, opening, opening balance, charge, "
    "statement charge, customer, vendor, supplier, فاتورة, فاتورة ضريبية, قيد, رصيد افتتاحي, عميل, مورد"
)
_CREDITS = keywords(
    "credit note, credit memo, credit, cn, crn, sales credit note, purchase credit note, bill credit note, "
    "vendor credit, supplier credit, bill credit, out_refund, in_refund, customer credit note, vendor credit note, "
    "payment, payment entry, receipt, advance, prepayment, overpayment, bill payment, return, sales return, "
    "purchase return, sc, sr, sa, pc, pp, pa, إشعار دائن, دفعة, دفعة مقدمة, مرتجع, مرتجعات, مردودات, "
    "مرتجع مبيعات, مرتجع مشتريات, مردودات مبيعات, مردودات مشتريات"
)
_SIGNS = {
    # A debit note charges a customer more, and takes something back from a vendor.
    Side.RECEIVABLE: {**dict.fromkeys(keywords("debit note, إشعار مدين"), 1), keyword("سند قبض"): -1},
    Side.PAYABLE: dict.fromkeys(keywords("debit note, إشعار مدين, سند صرف"), -1),
}
_OF_ONE_SIDE = {
    Side.RECEIVABLE: keywords("sales invoice, customer invoice, out_invoice, accrec, si, فاتورة مبيعات"),
    Side.PAYABLE: keywords("bill, vendor bill, purchase invoice, in_invoice, accpay, pi, فاتورة مشتريات"),
}
_OFFERS = keywords(
    "quote, quotation, estimate, proforma, proforma invoice, order, sales order, purchase order, عرض سعر, "
    "فاتورة مبدئية, أمر بيع, أمر شراء"
)


def sign_of(text: str, side: Side) -> int | None:
    """Returns 1 for what is owed, -1 for a credit, and None for a type that is not known."""
    key = keyword(text)
    if key in _INVOICES or any(key in listed for listed in _OF_ONE_SIDE.values()):
        return 1
    return -1 if key in _CREDITS else _SIGNS[side].get(key)


def is_of_other_side(text: str, side: Side) -> bool:
    return any(keyword(text) in listed for each, listed in _OF_ONE_SIDE.items() if each != side)


def is_offer(text: str) -> bool:
    return keyword(text) in _OFFERS
