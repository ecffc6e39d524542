"""Recognises what a cell of a bank's table holds: a date, a number, a side, a status or a label."""

import re
from functools import lru_cache

from accounting.money import PLACES
from entries.imports.cells.amounts import is_number, unit_of
from entries.imports.cells.currency_signs import is_sign_of
from entries.imports.cells.dates import readings_of
from entries.imports.cells.names import folded, keyword, keywords

OPENING, CLOSING = "opening", "closing"
BOOKED, PENDING, CANCELLED = "booked", "pending", "cancelled"

_SIDES = {
    -1: "d,dr,db,dbit,debit,debits,withdrawal,out,outgoing,money out,مدين,سحب,خصم,صادر,s,soll,af,débit",
    1: "c,cr,crdt,credit,credits,deposit,in,incoming,money in,دائن,إيداع,إضافة,وارد,h,haben,bij,crédit",
}
_STATUSES = {
    BOOKED: (
        "booked,book,posted,completed,complete,cleared,settled,processed,executed,success,successful,succeeded,"
        "done,paid,ok,approved,confirmed,reconciled,unreconciled,مكتمل,مكتملة,منفذ,منفذة,تم,تمت,ناجح,ناجحة,مرحل,"
        "مرحلة,مقيد,مقيدة,gebucht"
    ),
    PENDING: (
        "pending,pdng,authorised,authorized,authorisation,authorization,hold,on hold,held,processing,in progress,"
        "uncleared,unposted,not posted,scheduled,reserved,معلق,معلقة,قيد الانتظار,قيد التنفيذ,قيد المعالجة,محجوز,"
        "محجوزة,vorgemerkt"
    ),
    CANCELLED: (
        "cancelled,canceled,declined,denied,rejected,failed,reverted,void,voided,expired,ملغى,ملغاة,ملغية,مرفوض,"
        "مرفوضة,فاشلة,فشل"
    ),
}
_SIDE_OF = {key: side for side, listed in _SIDES.items() for key in keywords(listed)}
_STATUS_OF = {key: status for status, listed in _STATUSES.items() for key in keywords(listed)}

_BALANCE = r"bal(?:ance)?\.?(?![a-z])"
_LABELS = {
    OPENING: (
        rf"(?:opening|beginning|starting|start|previous|initial|old)(?: ledger| book| statement)? {_BALANCE}"
        rf"|(?:{_BALANCE} )?(?:brought forward|b/fwd|b/f|b/d)(?: {_BALANCE})?|balance forward"
        r"|balance at (?:the )?(?:start|beginning)(?: of (?:the )?period)?|anfangssaldo|alter kontostand"
        r"|(?:ال)?رصيد (?:(?:ال)?(?:[اإ]فتتاح[يى]?|سابق|مدور|منقول|[اإ]بتدائي)|(?:[أا]ول|بداية) (?:ال)?(?:مدة|فترة))"
    ),
    CLOSING: (
        rf"(?:closing|ending|end|final|new)(?: ledger| book| statement)? {_BALANCE}"
        rf"|(?:{_BALANCE} )?(?:carried forward|c/fwd|c/f|c/d)(?: {_BALANCE})?"
        r"|balance at (?:the )?end(?: of (?:the )?period)?|endsaldo|neuer kontostand"
        r"|(?:ال)?رصيد (?:(?:ال)?(?:ختام[يى]|نهائ[يى]|[اإ]غلاق|[اإ]قفال)|(?:[آاأ]خر|نهاية) (?:ال)?(?:مدة|فترة))"
    ),
}
_LABEL = re.compile("|".join(f"(?P<{kind}>{pattern})" for kind, pattern in _LABELS.items()))
_MAY_BE_LABEL = re.compile(r"bal|forward|[bc]/[fd]|رصيد|saldo|kontostand", re.IGNORECASE)
# A word beside a label. The name of a month, which has a number after it, does not count.
_WORD = re.compile(r"\b(?![a-z]{3,9}\W{1,2}\d)[^\W\d]{3,}")
_SUFFIX = re.compile(r"(?<=\d) ?([CD])$")
_NOT_A_CALENDAR_DATE = re.compile(r"\d{5}(?:[.,]\d+)?")
_HIJRI_YEAR = re.compile(r"(?<!\d)1[34]\d\d(?!\d)")


@lru_cache(4096)
def is_date(text: str) -> bool:
    return bool(text and readings_of(text))


def is_plain_date(text: str) -> bool:
    """Whether the text is a Gregorian date even without a heading. A serial number could be an amount."""
    return is_date(text) and not _NOT_A_CALENDAR_DATE.fullmatch(text) and not is_hijri(text)


def is_hijri(text: str) -> bool:
    if found := readings_of(text):
        return all(1300 <= day.year < 1500 for day in found.values())
    return bool(_HIJRI_YEAR.search(folded(text[:60]))) and not is_number(text)


def is_amount(text: str, currency: str) -> bool:
    """Whether the text is a number with nothing beside it but a sign, a side or a currency."""
    text = with_full_side(text)
    if not is_number(text) or not any(map(str.isdigit, text)):
        return False
    unit = unit_of(text)
    return not unit or unit in "$€£¥₹" or bool(currency_named(unit, currency))


def with_full_side(text: str) -> str:
    """Writes 12.50 D as 12.50 DR."""
    return _SUFFIX.sub(r" \1R", text) if text.endswith(("C", "D")) else text


@lru_cache(256)
def currency_named(text: str, currency: str) -> str:
    """Returns the currency that the text names: any by its code, or the account's `currency` by its sign."""
    if text in PLACES:
        return text
    return currency if text and is_sign_of(text, currency) else ""


@lru_cache(256)
def side_named(text: str) -> int:
    """Returns 1 for money in, -1 for money out, and 0 for any other text."""
    return {"+": 1, "-": -1}.get(text) or _SIDE_OF.get(keyword(text), 0)


@lru_cache(256)
def status_named(text: str) -> str:
    return _STATUS_OF.get(keyword(text), "")


def balance_label(text: str) -> str:
    """Returns OPENING or CLOSING for such a label, in one language or two, with any date or amount."""
    if len(text) > 100 or not _MAY_BE_LABEL.search(text):
        return ""
    plain = folded(text)
    found = _LABEL.search(plain)
    if not found or re.search(r"\w", plain[: found.start()]):
        return ""
    others = _WORD.findall(_LABEL.sub("", plain))
    is_bare = all(word.upper() in PLACES or word in ("كما", "بتاريخ") for word in others)
    return (found.lastgroup or "") if is_bare else ""
