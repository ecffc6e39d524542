"""The benchmark's adapter for django-hordak."""

from datetime import date
from decimal import Decimal
from uuid import uuid4

from django.core.management import call_command
from django.core.management.color import no_style
from django.db import connection

from benchmarks import book
from benchmarks.peers.database import by_account, copy_rows, dollars, loading, set_up
from benchmarks.protocol import Clock, serve

set_up("mptt", "hordak", DEFAULT_CURRENCY="USD")

from djmoney.money import Money  # noqa: E402
from hordak.models import Account, AccountType, Leg, Transaction  # noqa: E402

TYPES = {
    "assets": AccountType.asset,
    "liabilities": AccountType.liability,
    "equity": AccountType.equity,
    "revenue": AccountType.income,
    "expenses": AccountType.expense,
}


class Hordak:
    clock: Clock

    def load(self, lines: int) -> None:
        call_command("migrate", verbosity=0)
        if Account.objects.exists():
            return
        with loading():
            for index in range(book.ACCOUNTS):
                code = book.code(index)
                Account.objects.create(code=code, name=code, type=TYPES[book.classification(index)])
            accounts = [account.pk for account in _accounts()]
            copy_rows(
                Transaction,
                "id, uuid, timestamp, date, description",
                (
                    (number, uuid4(), entry.day, entry.day, entry.description)
                    for number, entry in enumerate(book.entries(lines), 1)
                ),
            )
            copy_rows(
                Leg,
                "uuid, transaction_id, account_id, debit, credit, currency, description",
                (
                    (uuid4(), number, accounts[line.account], *_sides(line.cents), "USD", "")
                    for number, entry in enumerate(book.entries(lines), 1)
                    for line in entry.lines
                ),
            )
            with connection.cursor() as cursor:
                for statement in connection.ops.sequence_reset_sql(no_style(), [Transaction]):
                    cursor.execute(statement)

    def trial_balance(self, first: date, last: date) -> dict[int, tuple[int, int]]:
        """Time `with_balances_orm()` over the legs before the date range, and over those within it.

        `with_balances(as_of=...)` takes about ten times as long. Bypassing the library, with one aggregate
        over its tables, would save about a third.
        """
        with self.clock:
            opening = _balances(legs__transaction__date__lt=first)
            movement = _balances(legs__transaction__date__range=(first, last))
        return by_account(opening, movement)

    def post(self, entries: list[book.Entry]) -> None:
        accounts = _accounts()
        for entry in entries:
            credit, debit = sorted(entry.lines, key=lambda line: line.cents)
            amount = Money(dollars(debit.cents), "USD")
            with self.clock:
                accounts[credit.account].transfer_to(
                    accounts[debit.account], amount, date=entry.day, description=entry.description
                )


def _accounts() -> list[Account]:
    return list(Account.objects.order_by("code"))


def _balances(**dates: object) -> dict[str, Decimal]:
    accounts = Account.objects.filter(**dates).with_balances_orm()
    return {account.code: -account.sign * account.balance for account in accounts}


def _sides(signed_cents: int) -> tuple[str | None, str | None]:
    amount = book.decimal_text(abs(signed_cents))
    return (amount, None) if signed_cents > 0 else (None, amount)


if __name__ == "__main__":
    serve(Hordak())
