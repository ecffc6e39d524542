"""Works through bank lines as a bookkeeper would: a statement each month, whose lines are then booked."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import groupby

from accounting.services import chart
from banking.services import booking
from benchmarks.ours.bank import Bank
from benchmarks.ours.books import new_books
from benchmarks.statement import BankLine, as_csv

_BANK_CODE = 1000
_CLASSIFICATIONS = {"1": "assets", "2": "liabilities", "4": "revenue", "5": "expenses"}


def replay(lines: Sequence[BankLine]) -> Iterator[tuple[int | None, float]]:
    """Yield the code of each line's suggested account and the confidence, which is zero without a suggestion.

    All suggestions of a month are read before any of its lines is booked.
    """
    actor, ids = new_books("Replayed", accounts=0, partners=0).actor, dict[int | None, int]()
    for code in sorted({_BANK_CODE, *(line.expected.account or 0 for line in lines)}):
        values = {
            "code": str(code),
            "name": f"Account {code}",
            "classification": _CLASSIFICATIONS[str(code)[0]],
        }
        ids[code] = chart.accounts.save(actor, values).pk
    codes: dict[int | None, int | None] = {pk: code for code, pk in ids.items()}
    bank, balance = Bank(actor, ids[_BANK_CODE]), 0
    for _month, group in groupby(lines, key=lambda line: line.day.replace(day=1)):
        month = list(group)
        bank.bring(as_csv(month, balance))
        balance += sum(line.cents for line in month)
        for line, (stored, found) in zip(month, bank.suggestions(), strict=True):
            assert (stored.date, stored.value) == (line.day, Decimal(line.cents).scaleb(-2))
            yield (codes.get(found.account_id), found.confidence) if found else (None, 0)
            booking.book(actor, stored.pk, ids[line.expected.account])
