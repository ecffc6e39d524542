"""Closing and reopening periods and years."""

from collections import defaultdict
from datetime import date
from decimal import Decimal

from django.db.models import F, QuerySet, Sum
from django.utils.translation import gettext_lazy as _

from accounting import limits
from accounting.actor import Actor
from accounting.dates import DAY
from accounting.errors import refusal, refuse_any
from accounting.language import in_both_languages
from accounting.models import (
    Account,
    Company,
    EntrySource,
    EntryType,
    FiscalPeriod,
    FiscalYear,
    JournalEntry,
    LedgerTotal,
    PeriodStatus,
    Role,
)
from accounting.models.chart import PROFIT_AND_LOSS
from accounting.models.journal import UNPOSTED
from accounting.money import ZERO
from accounting.services import audit, events, journal
from accounting.services.companies import retained_earnings_problems
from accounting.services.posting import EntryInput, LineInput
from accounting.transactions import acting


def close_period(actor: Actor, pk: int, *, lock: bool = False) -> FiscalPeriod:
    """With `lock`, also close every earlier period and lock the books up to its last day."""
    with acting(actor, Role.ACCOUNTANT) as actor:
        period = FiscalPeriod.objects.of(actor.company).get(pk=pk)
        _check_closable(actor.company, period, lock)
        if period.status == PeriodStatus.OPEN:
            _set_status(actor, period, PeriodStatus.CLOSED)
        if lock:
            _lock(actor, period.end_date)
    return period


def reopen_period(actor: Actor, pk: int) -> FiscalPeriod:
    with acting(actor, Role.OWNER) as actor:
        period = FiscalPeriod.objects.of(actor.company).get(pk=pk)
        _check_closed(period)
        if period.fiscal_year.status == PeriodStatus.CLOSED:
            raise refusal("status", _("The year {year} is closed. Reopen the year."), year=period.fiscal_year)
        _unlock_from(actor, period.start_date)
        _set_status(actor, period, PeriodStatus.OPEN)
    return period


def close_year(
    actor: Actor, pk: int, retained_earnings_account_id: int | None = None, *, lock: bool = False
) -> FiscalYear:
    """Move the year's own profit into retained earnings, and close its periods. `lock` is as for a period."""
    with acting(actor, Role.ACCOUNTANT) as actor:
        year = FiscalYear.objects.of(actor.company).get(pk=pk)
        _check_closable(actor.company, year, lock)
        if year.status == PeriodStatus.OPEN:
            entry = _move_profit(actor, year, retained_earnings_account_id)
            _set_periods(actor, year, PeriodStatus.CLOSED)
            audit.change(actor, year, status=PeriodStatus.CLOSED, closing_entry_id=entry and entry.pk)
        if lock:
            _lock(actor, year.end_date)
    return year


def reopen_year(actor: Actor, pk: int) -> FiscalYear:
    with acting(actor, Role.OWNER) as actor:
        year = FiscalYear.objects.of(actor.company).get(pk=pk)
        _check_closed(year)
        _unlock_from(actor, year.start_date)
        _set_periods(actor, year, PeriodStatus.OPEN)
        if year.closing_entry:
            journal.post_reversal(actor, year.closing_entry, year.end_date)
        audit.change(actor, year, status=PeriodStatus.OPEN, closing_entry_id=None)
    return year


def unposted_between(company: Company, start: date, end: date) -> QuerySet[JournalEntry]:
    return JournalEntry.objects.of(company).filter(status__in=UNPOSTED, date__range=(start, end))


def open_periods_up_to(company: Company, day: date) -> QuerySet[FiscalPeriod]:
    """The periods that locking the books up to this day closes."""
    return FiscalPeriod.objects.of(company).filter(status=PeriodStatus.OPEN, end_date__lte=day)


def profit_to_move(company: Company, year: FiscalYear) -> Decimal:
    """What closing the year would add to retained earnings. A loss is negative."""
    return _profit_of(_closing_lines(company, year))


def _check_closable(company: Company, span: FiscalPeriod | FiscalYear, lock: bool) -> None:
    """A span that was closed without a lock can still be locked."""
    if span.status == PeriodStatus.CLOSED and (not lock or company.is_locked_on(span.end_date)):
        raise refusal("status", _("{period} is already closed."), period=span)
    drafts = unposted_between(company, limits.FIRST_DATE if lock else span.start_date, span.end_date)
    if first := drafts.order_by("date", "id").first():
        if first.date < span.start_date:
            message = _(
                "Locking {period} also closes the periods before it. There are drafts up to its end ({count}), "
                "starting with {number}. Post or cancel them first."
            )
        else:
            message = _(
                "{period} still has drafts ({count}), starting with {number}. Post or cancel them first."
            )
        raise refusal("status", message, period=span, count=drafts.count(), number=first)


def _lock(actor: Actor, day: date) -> None:
    for period in open_periods_up_to(actor.company, day):
        _set_status(actor, period, PeriodStatus.CLOSED)
    if not actor.company.is_locked_on(day):
        audit.change(actor, actor.company, lock_date=day)


def _unlock_from(actor: Actor, day: date) -> None:
    if actor.company.is_locked_on(day):
        audit.change(actor, actor.company, lock_date=day - DAY)


def _move_profit(actor: Actor, year: FiscalYear, chosen_account_id: int | None) -> JournalEntry | None:
    company = actor.company
    lines = _closing_lines(company, year)
    account_id = chosen_account_id or company.retained_earnings_account_id or 0
    if lines or chosen_account_id:
        refuse_any(retained_earnings_problems(company, account_id))
    if profit := _profit_of(lines):
        lines.append(_line(account_id, -profit))
    return _post_closing(actor, year, lines) if lines else None


def _profit_of(closing_lines: list[LineInput]) -> Decimal:
    return sum((line.debit - line.credit for line in closing_lines), ZERO)


def _check_closed(span: FiscalPeriod | FiscalYear) -> None:
    if span.status == PeriodStatus.OPEN:
        raise refusal("status", _("{period} is already open."), period=span)


def _closing_lines(company: Company, year: FiscalYear) -> list[LineInput]:
    """The lines that bring each revenue and expense account's movement for the year to zero.

    There is one for each account and cost centre, so that each cost centre's ledger also restarts from zero.
    """
    accounts = Account.objects.of(company).filter(classification__in=PROFIT_AND_LOSS)
    net = {pk: defaultdict[int, Decimal](Decimal) for pk in accounts.values_list("pk", flat=True)}
    days = LedgerTotal.objects.of(company).filter(
        scope__in=(LedgerTotal.Scope.ACCOUNT, LedgerTotal.Scope.COST_CENTER),
        span=LedgerTotal.Span.DAY,
        start__range=(year.start_date, year.end_date),
        account__in=list(net),
    )
    for pk, center, amount in days.values_list("account", "scope_id").annotate(
        net=Sum(F("debit") - F("credit"))
    ):
        net[pk][center] += amount
        # Key 0 gets the whole account's total. Subtracting each cost centre leaves the part without one.
        if center:
            net[pk][0] -= amount
    return [
        _line(pk, -amount)._replace(cost_center_id=center or None)
        for pk, centers in net.items()
        for center, amount in sorted(centers.items())
        if amount
    ]


def _line(account_id: int, net_debit: Decimal) -> LineInput:
    return LineInput(account_id, debit=max(net_debit, ZERO), credit=max(-net_debit, ZERO))


def _post_closing(actor: Actor, year: FiscalYear, lines: list[LineInput]) -> JournalEntry:
    # Reopen the last period within this transaction only, so that the trigger that guards closed periods
    # needs no exception for closing entries.
    last = year.periods.filter(end_date=year.end_date)
    status = last.get().status
    last.update(status=PeriodStatus.OPEN)
    english, arabic = in_both_languages(_("Closing of the year {year}"), year=year.name)
    entry = EntryInput(
        year.end_date,
        lines,
        EntryType.CLOSING,
        description=english,
        description_ar=arabic,
        source=EntrySource.YEAR_END,
        post=True,
    )
    posted = journal.create(actor, entry)
    last.update(status=status)
    return posted


def _set_periods(actor: Actor, year: FiscalYear, status: str) -> None:
    for period in year.periods.exclude(status=status):
        _set_status(actor, period, status)


def _set_status(actor: Actor, period: FiscalPeriod, status: str) -> None:
    audit.change(actor, period, status=status)
    if status == PeriodStatus.CLOSED:
        events.announce(actor.company, events.PERIOD_CLOSED, [period.pk])
