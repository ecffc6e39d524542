"""Derives the lines of a demo statement from the posted entries, in a bank's words and a few days later."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from django.db.models import F

from accounting.models import JournalLine
from accounting.reports.totals import Dates
from banking.models import BankAccount
from banking.readers.statement import StatementLine
from banking.services import ledger_lines
from banking.services.ledger_lines import LedgerLine
from moonledger.demo import codes
from moonledger.demo.books import Books
from partners.models import Partner

FUEL_STATION = "مشتريات نقاط البيع محطة وقود درب الكثبان"
TELEPHONE_COMPANY = "DIRECT DEBIT SANDPIPER TELECOM"


class _Wording(NamedTuple):
    text: str  # It may name the {partner}, the {partner_ar}, the entry's {reference} and a cheque's {number}.
    days_late: int


_OUR_CHEQUE = _Wording("CHEQUE PAID {number} {partner}", 3)
_THEIR_CHEQUE = _Wording("CHEQUE DEPOSIT {reference} {partner}", 2)
_ABROAD = _Wording("SWIFT PAYMENT {partner}", 1)
_CARD = _Wording("CARD PURCHASE {reference}", 1)
# The key is the entry's other account, and whether money comes in.
_WORDINGS = {
    (codes.CASH, True): _Wording("إيداع نقدي فرع الشويخ", 0),
    (codes.RECEIVABLE, True): _Wording("حوالة واردة من {partner_ar} {reference}", 1),
    (codes.SALES, True): _Wording("WEB SHOP SETTLEMENT {reference}", 2),
    (codes.SALES, False): _Wording("WEB SHOP REFUND {reference}", 2),
    (codes.PAYABLE, False): _OUR_CHEQUE,
    (codes.DUE_TO_EMPLOYEES, False): _Wording("STAFF EXPENSES {reference}", 1),
    (codes.FREIGHT, False): _Wording("سداد رسوم جمركية", 1),
    (codes.SALARIES, False): _Wording("تحويل رواتب الموظفين", 0),
    # The landlord takes so long to pay the cheque in that its match is not certain, and waits for a person.
    (codes.RENT, False): _Wording("CHEQUE PAID {number} LIMESTONE YARD PROPERTIES", 9),
    (codes.UTILITIES, False): _Wording("سداد فاتورة الكهرباء والماء", 1),
    (codes.TELEPHONE, False): _Wording(f"{TELEPHONE_COMPANY} {{number}}", 2),
    (codes.ADVERTISING, False): _Wording("CARD PURCHASE BRIGHT KITE ADS", 2),
    (codes.TRANSPORT, False): _Wording(FUEL_STATION, 1),
    (codes.BANK_CHARGES, False): _Wording("MONTHLY SERVICE CHARGES", 0),
}
_FIRST_NUMBER = 4101


def of(books: Books, bank: BankAccount) -> Iterator[StatementLine]:
    """Yield what the bank has booked of the open months' entries. The latest cheque to a vendor is outstanding."""
    lines = ledger_lines.uncleared(bank, Dates(books.first_open_day, books.today))
    others, partners = _other_sides(bank, lines), Partner.objects.of(books.actor.company).in_bulk()
    worded = [(line, _wording(bank, line, others[line.journal_entry_id])) for line in lines]
    outstanding = [line for line, wording in worded if wording == _OUR_CHEQUE][-1:]
    for number, (line, wording) in enumerate(worded, _FIRST_NUMBER):
        day = books.working_day(line.date, wording.days_late)
        if day > books.today or line in outstanding:
            continue
        partner = partners.get(line.partner_id or 0, Partner())
        names = {"partner": partner.name.upper(), "partner_ar": partner.name_ar}
        text = wording.text.format(**names, reference=line.reference, number=f"{number:06}")
        yield StatementLine(day, line.amount, text.strip())


def _other_sides(bank: BankAccount, lines: Sequence[LedgerLine]) -> dict[int, JournalLine]:
    """Return the largest line that each entry has on another account, by the entry's id."""
    others = (
        JournalLine.objects.of(bank.company)
        .filter(journal_entry__in=[line.journal_entry_id for line in lines])
        .exclude(account=bank.account_id)
        .select_related("account")
        .order_by(F("base_debit") + F("base_credit"), "pk")
    )
    return {line.journal_entry_id: line for line in others}


def _wording(bank: BankAccount, line: LedgerLine, other: JournalLine) -> _Wording:
    if other.currency != bank.company.currency:
        return _ABROAD if other.account.control else _CARD
    if line.reference.startswith("CHQ"):
        return _THEIR_CHEQUE
    return _WORDINGS.get((other.account.code, line.amount > 0), _CARD)
