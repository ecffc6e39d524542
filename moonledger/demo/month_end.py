"""The demo's month-end work: a corrected mistake, revaluations, drafts, and closed periods and years."""

from datetime import date
from decimal import Decimal

from accounting.dates import month_end
from accounting.models import FiscalPeriod, FiscalYear
from accounting.services import closing, journal
from accounting.services.posting import LineInput
from moonledger.demo import codes, parties, receipts, settlements
from moonledger.demo.books import Books, Text, entry
from partners.services import revaluation


def correct_a_mistake(books: Books, month: date) -> None:
    """Post a repair with two digits swapped, reverse it, and post the right amount."""
    text = Text("Repair of the delivery van", "إصلاح سيارة التوصيل")
    day = books.working_day(month, 11)
    noticed = books.working_day(day, 3)

    def lines(amount: str) -> list[LineInput]:
        return [books.dr(codes.REPAIRS, amount, center=codes.WHOLESALE), books.cr(codes.BANK, amount)]

    wrong = journal.create(books.actor, entry(day, text, *lines("412.500")))
    journal.reverse(books.actor, wrong.pk, noticed)
    receipts.attach(books.actor, journal.create(books.actor, entry(noticed, text, *lines("142.500"))))


def revalue(books: Books, month: date) -> None:
    """Revalue at the end of a month that will be closed. Last month's revaluation is left for the user."""
    if month < books.first_open_day:
        revaluation.revalue(books.actor, month_end(month))


def leave_drafts(books: Books) -> None:
    cheque = settlements.advance(books.today, parties.CUSTOMERS[1], Decimal(1500), "SO-273")
    settlements.record(books, [cheque], post=False)
    drafts = {
        Text("Renewal of the trading licence", "تجديد الرخصة التجارية"): [
            books.dr(codes.FEES, 165, center=codes.OFFICE),
            books.cr(codes.BANK, 165),
        ],
        Text("Servicing of the air conditioning", "صيانة أجهزة التكييف"): [
            books.dr(codes.REPAIRS, "48.750", center=codes.SHOWROOM),
            books.cr(codes.CASH, "48.750"),
        ],
    }
    for text, lines in drafts.items():
        receipts.attach(
            books.actor, journal.create(books.actor, entry(books.today, text, *lines, post=False))
        )


def close_earlier_months(books: Books) -> None:
    """Close the periods and years before last month. That stays open, as if its closing were under way."""
    company, last_month = books.actor.company, books.first_open_day
    for period in FiscalPeriod.objects.of(company).filter(end_date__lt=last_month):
        closing.close_period(books.actor, period.pk, lock=True)
    for year in FiscalYear.objects.of(company).filter(end_date__lt=last_month):
        closing.close_year(books.actor, year.pk, lock=True)
