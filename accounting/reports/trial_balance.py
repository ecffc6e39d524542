"""Computes the trial balance, and the balances of chosen accounts."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from django.db import models
from django.utils.translation import gettext, pgettext_lazy

from accounting.errors import refuse_any
from accounting.models import Account, Company
from accounting.money import ZERO
from accounting.replica import reader
from accounting.reports.before_closing import Folded, fold, leave_out_closing
from accounting.reports.chart import Chart, ChartAccount
from accounting.reports.totals import Dates, Movement, Scope, Span, movements
from accounting.services.records import not_found
from accounting.transactions import snapshot

# Finds unreversed opening entries that are dated after other postings. It is raw SQL, because the ORM would
# take longer to build this query than the rest of the report takes to read.
_LATE_OPENINGS = f"""
    SELECT id, entry_number, date FROM journal_entries entry
    WHERE company_id = %(company)s AND counts_as = 'opening' AND status = 'posted' AND reversal_of_id IS NULL
      AND date <= %(last)s AND date > (SELECT min(start) FROM ledger_totals
                                       WHERE company_id = %(company)s AND scope = {Scope.ACCOUNT} AND span = {Span.DAY})
      AND NOT EXISTS (SELECT FROM journal_entries WHERE reversal_of_id = entry.id)
    ORDER BY date, id
"""


class Level(models.TextChoices):
    DETAIL = "detail", pgettext_lazy("level", "Detail accounts")
    HEADER = "header", pgettext_lazy("level", "Header accounts")
    ALL = "all", pgettext_lazy("level", "All accounts")


class Columns(NamedTuple):
    opening_debit: Decimal
    opening_credit: Decimal
    period_debit: Decimal
    period_credit: Decimal
    closing_debit: Decimal
    closing_credit: Decimal

    @classmethod
    def of(cls, movement: Movement) -> Columns:
        return cls(*_sides(movement.opening), movement.debit, movement.credit, *_sides(movement.closing))


class AccountRow(NamedTuple):
    account: ChartAccount
    movement: Movement
    depth: int = 0

    @property
    def columns(self) -> Columns:
        return Columns.of(self.movement)

    @property
    def balance(self) -> Decimal:
        return self.account.natural(self.movement.closing)


@dataclass(frozen=True)
class Anomaly:
    type: str
    message: str
    details: dict[str, object] = field(default_factory=dict)


@dataclass(frozen=True)
class TrialBalance:
    dates: Dates
    rows: list[AccountRow]
    totals: Columns
    warnings: list[Anomaly]
    folded_profit: Decimal = ZERO


def trial_balance(
    company: Company,
    dates: Dates,
    *,
    level: str = Level.DETAIL,
    include_zero_balances: bool = False,
    include_closing: bool = True,
    fold_earlier_years: bool = False,
) -> TrialBalance:
    """Without `include_closing`, the closing entries within the dates are left out, and so are their reversals.

    With `fold_earlier_years`, what earlier years left on revenue and expense accounts is shown as retained earnings.
    """
    with snapshot():
        chart = Chart(company)
        own = defaultdict(Movement, {key[0]: movement for key, movement in movements(company, dates).items()})
        folded = fold(company, chart, own, dates) if fold_earlier_years else Folded(dates)
        if not include_closing:
            leave_out_closing(company, own, folded.remaining)
        late_openings = list(_late_opening_warnings(company, dates))
    shown = own if level == Level.DETAIL else rolled_up(chart, own)
    ordered = ((account, 0) for account in chart.accounts.values()) if level == Level.DETAIL else chart.walk()
    rows = []
    for account, depth in ordered:
        movement = shown.get(account.id) or Movement()
        is_empty = not (movement.opening or movement.debit or movement.credit)
        if level == Level.DETAIL and account.is_header:
            # Show a header that has postings of its own, or the rows would not add up to the totals.
            wanted = not is_empty
        else:
            wanted = (account.is_header or level != Level.HEADER) and (include_zero_balances or not is_empty)
        if wanted:
            rows.append(AccountRow(account, movement, depth))
    sums = [sum(column, ZERO) for column in zip(*map(Columns.of, [Movement(), *own.values()]), strict=True)]
    return TrialBalance(
        dates, rows, Columns(*sums), [*_header_warnings(chart, own), *late_openings], folded.profit
    )


def balances(company: Company, account_ids: Sequence[int] | None, as_of: date | None) -> list[AccountRow]:
    """The balances of the given accounts, or of every detail account if `account_ids` is None.

    A header's balance is the sum of the accounts under it.
    """
    with snapshot():
        chart = Chart(company)
        own = {key[0]: movement for key, movement in movements(company, Dates(None, as_of)).items()}
    if account_ids is None:
        account_ids = [pk for pk, account in chart.accounts.items() if not account.is_header]
    refuse_any(not_found("account_ids", Account, pk) for pk in account_ids if pk not in chart.accounts)
    summed = rolled_up(chart, own)
    return [AccountRow(chart[pk], summed[pk]) for pk in dict.fromkeys(account_ids)]


def rolled_up(chart: Chart, own: Mapping[int, Movement]) -> dict[int, Movement]:
    summed: dict[int, Movement] = defaultdict(Movement)
    for account_id, movement in own.items():
        for pk in chart.lineage(account_id):
            summed[pk] += movement
    return summed


def _sides(net_debit: Decimal) -> tuple[Decimal, Decimal]:
    return (net_debit, ZERO) if net_debit > 0 else (ZERO, -net_debit)


def _header_warnings(chart: Chart, own: Mapping[int, Movement]) -> Iterator[Anomaly]:
    for account in chart.accounts.values():
        if account.id in own and account.is_header:
            debit, credit = _sides(own[account.id].closing)
            message = gettext(
                "Journal entry lines cannot be posted to header (control) account(s): {code}. "
                "Move the amount to a detail account."
            )
            details = {
                "account_id": account.id,
                "account_code": account.code,
                "account_name": account.local_name,
            }
            yield Anomaly(
                "posting_on_header_account",
                message.format(code=account.code),
                {**details, "closing_debit": debit, "closing_credit": credit},
            )


def _late_opening_warnings(company: Company, dates: Dates) -> Iterator[Anomaly]:
    with reader().cursor() as cursor:
        cursor.execute(_LATE_OPENINGS, {"company": company.pk, "last": dates.last})
        openings = cursor.fetchall()
    for pk, number, day in openings:
        message = gettext(
            "The opening entry {number} of {date} is dated after other postings, so it may count a balance twice."
        )
        yield Anomaly(
            "opening_entry_after_postings",
            message.format(number=number, date=day),
            {"journal_entry_id": pk, "entry_number": number, "date": day},
        )
