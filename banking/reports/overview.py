"""How far each bank account is reconciled, for the home page, the list of bank accounts and month end."""

import datetime
from typing import Any, NamedTuple

from django.db.models import Count, Max, OuterRef, QuerySet, Subquery
from django.db.models.functions import Coalesce

from accounting import limits
from accounting.models import Company, LedgerTotal
from banking.models import BankAccount, BankLine, BankStatement, Reconciliation
from banking.services.bank_accounts import bank_accounts_of


class Progress(NamedTuple):
    bank_account: BankAccount
    open_lines: int
    last_statement_date: datetime.date | None
    reconciled_to: datetime.date | None
    last_posting_date: datetime.date | None

    @property
    def is_reconciled(self) -> bool:
        """Whether no bank line is open, and nothing was posted after the latest reconciliation."""
        posted = self.last_posting_date
        return not self.open_lines and (posted is None or posted <= (self.reconciled_to or datetime.date.min))


def with_progress(
    banks: QuerySet[BankAccount], day: datetime.date = limits.LAST_DATE
) -> QuerySet[BankAccount]:
    """Annotate bank accounts with the fields of Progress. Bank lines and postings count up to this day."""
    company = OuterRef("company")

    def of_bank(rows: QuerySet[Any], figure: Any) -> Subquery:
        grouped = rows.filter(bank_account=OuterRef("pk")).order_by().values("bank_account")
        return Subquery(grouped.annotate(figure=figure).values("figure"))

    open_lines = BankLine.objects.of(company).filter(status=BankLine.Status.OPEN, date__lte=day)
    days_posted = LedgerTotal.objects.of(company).filter(
        scope=LedgerTotal.Scope.ACCOUNT,
        span=LedgerTotal.Span.DAY,
        account=OuterRef("account"),
        start__lte=day,
    )
    return banks.annotate(
        open_lines=Coalesce(of_bank(open_lines, Count("pk")), 0),
        last_statement_date=of_bank(BankStatement.objects.of(company), Max("closing_date")),
        reconciled_to=of_bank(Reconciliation.objects.of(company), Max("date")),
        last_posting_date=Subquery(days_posted.order_by("-start").values("start")[:1]),
    )


def progress(company: Company, day: datetime.date = limits.LAST_DATE) -> list[Progress]:
    """Each bank account's progress, in one query."""
    return [
        Progress(bank, *(getattr(bank, name) for name in Progress._fields[1:]))
        for bank in with_progress(bank_accounts_of(company), day)
    ]
