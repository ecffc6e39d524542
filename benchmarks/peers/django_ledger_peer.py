"""The benchmark's adapter for django-ledger."""

from collections import Counter
from datetime import date, timedelta
from itertools import count
from uuid import UUID

from django.core.management import call_command

from benchmarks import book
from benchmarks.peers.database import by_account, copy_rows, dollars, loading, set_up
from benchmarks.protocol import Clock, serve

set_up(
    "django_ledger", DJANGO_LEDGER_USE_DEPRECATED_BEHAVIOR=False, DJANGO_LEDGER_ACCOUNT_CODE_USE_PREFIX=False
)

from django.contrib.auth.models import User  # noqa: E402
from django_ledger.io import roles  # noqa: E402
from django_ledger.models import (  # noqa: E402
    AccountModel,
    EntityModel,
    JournalEntryModel,
    LedgerModel,
    TransactionModel,
)

ROLES_AND_SIDES = {
    "assets": (roles.ASSET_CA_PREPAID, "debit"),
    "liabilities": (roles.LIABILITY_CL_ACC_PAYABLE, "credit"),
    "equity": (roles.EQUITY_CAPITAL, "credit"),
    "revenue": (roles.INCOME_OPERATIONAL, "credit"),
    "expenses": (roles.EXPENSE_OPERATIONAL, "debit"),
}
LEDGER = "journal"


class DjangoLedger:
    clock: Clock

    def load(self, lines: int) -> None:
        call_command("migrate", verbosity=0)
        if EntityModel.objects.exists():
            return
        with loading():
            ledger = _create_entity().create_ledger(LEDGER, ledger_xid=LEDGER, posted=True).pk
            accounts = [account.pk for account in _accounts()]
            # Sequential ids load faster than random ones, and are no slower to read.
            copy_rows(
                JournalEntryModel,
                "uuid, je_number, created, timestamp, description, ledger_id, posted, locked, is_closing_entry",
                (
                    (
                        UUID(int=number),
                        f"JE-{number}",
                        entry.day,
                        entry.day,
                        entry.description,
                        ledger,
                        True,
                        True,
                        False,
                    )
                    for number, entry in enumerate(book.entries(lines))
                ),
            )
            ids = (UUID(int=number) for number in count())
            copy_rows(
                TransactionModel,
                "uuid, journal_entry_id, created, account_id, tx_type, amount, cleared, reconciled",
                (
                    (
                        next(ids),
                        UUID(int=number),
                        entry.day,
                        accounts[line.account],
                        _side(line),
                        dollars(abs(line.cents)),
                        False,
                        False,
                    )
                    for number, entry in enumerate(book.entries(lines))
                    for line in entry.lines
                ),
            )

    def close_months(self, until: date) -> None:
        """Close each month that ends before `until`, which stores its balances and bars postings to it."""
        entity = EntityModel.objects.get()
        for day in (until - timedelta(days) for days in range((until - book.FIRST_DAY).days, 0, -1)):
            if (day + timedelta(1)).day == 1:
                entity.close_entity_books(closing_date=day)

    def trial_balance(self, first: date, last: date) -> dict[int, tuple[int, int]]:
        """Time two calls of `digest()`. `database_digest()` is no faster.

        After `close_months` it is about four times as fast, provided that neither call has a `from_date`:
        only then do mid-month dates use the stored balances.
        """
        entity = EntityModel.objects.get()
        with self.clock:
            opening = _balances(entity, to_date=first - timedelta(1))
            if entity.last_closing_date:
                movement = _balances(entity, to_date=last)
                movement.subtract(opening)
            else:
                movement = _balances(entity, from_date=first, to_date=last)
        return by_account(opening, movement)

    def post(self, entries: list[book.Entry]) -> None:
        ledger, accounts = LedgerModel.objects.get(ledger_xid=LEDGER), _accounts()
        for entry in entries:
            lines = [
                {
                    "account": accounts[line.account],
                    "amount": dollars(abs(line.cents)),
                    "tx_type": _side(line),
                    "description": "",
                }
                for line in entry.lines
            ]
            with self.clock:
                ledger.commit_txs(entry.day, lines, je_posted=True, je_desc=entry.description)


def _create_entity() -> EntityModel:
    admin = User.objects.create(username="admin")
    entity = EntityModel.create_entity("Benchmark", use_accrual_method=True, admin=admin, fy_start_month=1)
    entity.create_chart_of_accounts(assign_as_default=True, commit=True)
    for index in range(book.ACCOUNTS):
        code, (role, side) = book.code(index), ROLES_AND_SIDES[book.classification(index)]
        entity.create_account(code=code, role=role, name=code, balance_type=side, active=True)
    return entity


def _accounts() -> list[AccountModel]:
    return list(AccountModel.objects.filter(code__in=map(book.code, range(book.ACCOUNTS))).order_by("code"))


def _balances(entity: EntityModel, **dates: date) -> Counter[str]:
    rows = entity.digest(signs=False, **dates).get_io_data()["accounts"]
    return Counter(
        {row["code"]: row["balance"] * (1 if row["balance_type"] == "debit" else -1) for row in rows}
    )


def _side(line: book.Line) -> str:
    return "debit" if line.cents > 0 else "credit"


if __name__ == "__main__":
    serve(DjangoLedger())
