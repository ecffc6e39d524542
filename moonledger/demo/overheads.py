"""The demo's running costs that are booked by hand each month, its insurance premium, and new shelving."""

from collections.abc import Iterator
from random import Random
from typing import NamedTuple

from accounting.services.posting import EntryInput
from moonledger.demo import codes, schedules
from moonledger.demo.books import Books, Text, dinars, entry


class Bill(NamedTuple):
    text: Text
    account: str
    center: str
    paid_from: str
    days_into_month: int
    least: int
    most: int


# This gives the cash flow statement an investing activity.
_SHELVING_MONTH = 8
_BILLS = [
    Bill(
        Text("Telephone and internet", "الهاتف والإنترنت"),
        codes.TELEPHONE,
        codes.OFFICE,
        codes.BANK,
        6,
        58,
        84,
    ),
    # Its amount never changes, so it comes first among the entries that look recurring.
    Bill(Text("Cleaning contract", "عقد النظافة"), codes.REPAIRS, codes.OFFICE, codes.BANK, 3, 45, 45),
    Bill(Text("Stationery", "قرطاسية"), codes.SUPPLIES, codes.OFFICE, codes.CASH, 14, 18, 60),
    Bill(
        Text("Fuel and deliveries", "وقود وتوصيل"), codes.TRANSPORT, codes.WHOLESALE, codes.BANK, 20, 140, 260
    ),
    Bill(Text("Bank charges", "عمولات بنكية"), codes.BANK_CHARGES, codes.OFFICE, codes.BANK, 26, 9, 24),
]
# This bill is paid in the following month, just after the accrual for it has been reversed.
_ELECTRICITY = Bill(
    Text("Last month's electricity and water", "كهرباء وماء الشهر الماضي"),
    codes.UTILITIES,
    codes.SHOWROOM,
    codes.BANK,
    9,
    205,
    290,
)


def entries(books: Books) -> Iterator[EntryInput]:
    random = Random("overheads")
    for month in books.months:
        for bill in _BILLS if month == books.months[0] else [*_BILLS, _ELECTRICITY]:
            amount = dinars(random, bill.least, bill.most)
            yield entry(
                books.working_day(month, bill.days_into_month),
                bill.text,
                books.dr(bill.account, amount, center=bill.center),
                books.cr(bill.paid_from, amount),
            )
    yield entry(
        books.working_day(books.months[schedules.INSURANCE_RENEWAL_MONTH]),
        Text("Insurance premium for a year", "قسط التأمين عن سنة"),
        books.dr(codes.PREPAID, schedules.INSURANCE_PREMIUM),
        books.cr(codes.BANK, schedules.INSURANCE_PREMIUM),
    )
    yield entry(
        books.working_day(books.months[_SHELVING_MONTH], 12),
        Text("Shelving for the showroom", "رفوف للمعرض"),
        books.dr(codes.EQUIPMENT, 1800),
        books.cr(codes.BANK, 1800),
    )
