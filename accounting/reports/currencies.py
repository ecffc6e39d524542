"""Finds the currencies that a company uses, and sums the posted lines of one of them.

The stored totals are in the base currency, so these sums read the lines themselves.
"""

from datetime import date
from decimal import Decimal

from django.db.models import Count, F, Q, QuerySet, Sum

from accounting.dates import DAY
from accounting.models import Company, CountsAs, EntryStatus, ExchangeRate, JournalLine
from accounting.money import ZERO
from accounting.replica import reader
from accounting.reports.totals import Dates, Movement, Scope, Selection

_OPENING = Q(journal_entry__counts_as=CountsAs.OPENING)

# The recursion steps through the index from one currency to the next. DISTINCT would read every line.
_QUERY = """
    WITH RECURSIVE used (currency) AS (
        SELECT min(currency) FROM journal_entry_lines WHERE company_id = %(company)s
        UNION ALL
        SELECT (SELECT min(currency) FROM journal_entry_lines
                WHERE company_id = %(company)s AND currency > used.currency)
        FROM used WHERE used.currency IS NOT NULL
    )
    SELECT currency FROM used WHERE currency IS NOT NULL
    UNION
    SELECT currency FROM accounts WHERE company_id = %(company)s AND currency <> ''
"""


def used_currencies(company: Company) -> list[str]:
    """The base currency, followed by the other currencies of the company's lines and accounts."""
    with reader().cursor() as cursor:
        cursor.execute(_QUERY, {"company": company.pk})
        return [company.currency, *sorted({code for (code,) in cursor.fetchall()} - {company.currency})]


def rated_currencies(company: Company) -> list[str]:
    """The base currency, followed by those that have a rate."""
    rates = ExchangeRate.objects.of(company).order_by("currency")
    return [company.currency, *rates.values_list("currency", flat=True).distinct()]


def selected_lines(company: Company, selection: Selection, currency: str = "") -> QuerySet[JournalLine]:
    """The selection's lines, whether posted or not.

    With a currency, only its lines count. An exchange difference has no amount in it, and is left out.
    """
    lines = JournalLine.objects.of(company)
    if selection.account_ids is not None:
        lines = lines.filter(account__in=selection.account_ids)
    if column := _scope_column(selection):
        wanted = selection.scope_id
        lines = lines.exclude(**{column: None}) if wanted is None else lines.filter(**{column: wanted})
    return lines.filter(Q(debit__gt=0) | Q(credit__gt=0), currency=currency) if currency else lines


def movements_in(
    company: Company, currency: str, dates: Dates, selection: Selection
) -> dict[tuple[int, int], Movement]:
    """As `totals.movements`, for the lines of one currency in their own amounts."""
    earlier = Q(date__lt=dates.first) | _OPENING if dates.start else Q(date__lt=dates.first)
    column = _scope_column(selection)
    rows = (
        _posted(company, selection, currency)
        .filter(date__lte=max(dates.last, dates.first - DAY))
        .values_list("account_id", *filter(None, [column]))
        .annotate(
            earlier_debit=Sum("debit", filter=earlier, default=ZERO),
            earlier_credit=Sum("credit", filter=earlier, default=ZERO),
            later_debit=Sum("debit", filter=~earlier, default=ZERO),
            later_credit=Sum("credit", filter=~earlier, default=ZERO),
        )
        .order_by()
    )
    return {(row[0], row[1] if column else 0): Movement(*row[-4:]) for row in rows}


def daily_totals_in(
    company: Company, currency: str, dates: Dates, selection: Selection
) -> list[tuple[date, int, Decimal]]:
    """Each day's number of lines and net debit, without what counts as opening balance."""
    lines = _posted(company, selection, currency).filter(date__range=(dates.first, dates.last))
    if dates.start:
        lines = lines.exclude(_OPENING)
    sums = lines.values_list("date").annotate(lines=Count("*"), net=Sum(F("debit") - F("credit")))
    return list(sums.order_by("date"))


def _posted(company: Company, selection: Selection, currency: str) -> QuerySet[JournalLine]:
    return selected_lines(company, selection, currency).filter(journal_entry__status=EntryStatus.POSTED)


def _scope_column(selection: Selection) -> str:
    return "" if selection.scope == Scope.ACCOUNT else f"{selection.scope.name.lower()}_id"
