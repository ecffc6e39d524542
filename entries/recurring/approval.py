"""Approval of schedules. With `require_schedule_approval`, one runs only while a second person has approved it."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from django.db.models import BooleanField, ExpressionWrapper, F, Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounting import money
from accounting.actor import Actor
from accounting.errors import Problem, refusal
from accounting.models import Account, Company, ExchangeRate, JournalEntry, Role
from accounting.models.journal import UNPOSTED
from accounting.reports.chart import Chart
from accounting.services import audit
from accounting.services.posting import approval as entry_approval
from accounting.services.posting.references import latest_rate
from accounting.services.records import require_version
from accounting.transactions import acting
from entries.models import FormulaReference, RecurringEntry
from entries.recurring.lines import currencies_of, lines_of
from entries.recurring.slots import next_entry_date

RATE_MOVED = "RATE_MOVED"
_RATE_MARGIN = Decimal("0.1")
NEEDED = _("“{name}” does not run until someone other than its last editor has approved it.")


def approve(actor: Actor, pk: int, version: int | None = None) -> RecurringEntry:
    """`version` is the one that the approver saw. A schedule that has been edited since is refused."""
    with acting(actor, Role.ACCOUNTANT) as actor:
        schedule = RecurringEntry.objects.of(actor.company).select_related("entry_template").get(pk=pk)
        require_version(schedule, version)
        if schedule.approved_at:
            raise refusal("status", _("“{name}” is already approved."), name=schedule)
        if is_editor(actor, schedule):
            message = _("You last edited “{name}” or its template, so someone else has to approve it.")
            raise refusal("status", message, name=schedule)
        rates = _rates_in_view(actor.company, schedule)
        audit.change(
            actor,
            schedule,
            approved_by_id=actor.user_id,
            approved_at=timezone.now(),
            approved_rates=rates,
            last_error="",
            last_error_ar="",
        )
    return schedule


def _foreign_currencies(company: Company, schedule: RecurringEntry) -> set[str]:
    return currencies_of(lines_of(schedule.entry_template), company.currency) - {company.currency}


def _rates_in_view(company: Company, schedule: RecurringEntry) -> dict[str, list[str]] | None:
    """The lowest and the highest rate of each currency, for the next run and for those that are overdue."""
    day, found = next_entry_date(company, schedule) or company.today(), {}
    for currency in _foreign_currencies(company, schedule):
        later = ExchangeRate.objects.of(company).filter(currency=currency, date__range=(day, company.today()))
        first = latest_rate(company, currency, day)
        if rates := [*([first] if first else []), *later.values_list("rate", flat=True)]:
            found[currency] = [str(min(rates)), str(max(rates))]
    return found or None


def rate_problems(company: Company, schedule: RecurringEntry, day: date) -> Iterator[Problem]:
    """One person may change the rates. So an approval holds only while they stay near those that it was given at."""
    if not company.require_schedule_approval:
        return
    for currency in sorted(_foreign_currencies(company, schedule)):
        rate = latest_rate(company, currency, day)
        lowest, highest = map(Decimal, (schedule.approved_rates or {}).get(currency, (0, 0)))
        if rate and not lowest * (1 - _RATE_MARGIN) <= rate <= highest * (1 + _RATE_MARGIN):
            message = _(
                "The {currency} rate for {date} is {rate}, which is not near the rate at its approval."
            )
            yield Problem("status", message, currency=currency, date=day, rate=money.plain_rate(rate)).coded(
                RATE_MOVED
            )


def needs_approval(company: Company, schedule: RecurringEntry) -> bool:
    return company.require_schedule_approval and schedule.approved_at is None


def is_needed() -> ExpressionWrapper:
    """`needs_approval` as an expression, for annotating schedules."""
    return ExpressionWrapper(Q(company__require_schedule_approval=True, approved_at=None), BooleanField())


def awaiting_approval(company: Company) -> QuerySet[RecurringEntry]:
    """The active schedules that only the lack of an approval keeps from running."""
    schedules = RecurringEntry.objects.of(company)
    return (
        schedules.filter(is_active=True, approved_at=None)
        if company.require_schedule_approval
        else schedules.none()
    )


def is_editor(actor: Actor, schedule: RecurringEntry) -> bool:
    """Whether this user last edited the schedule or its template, or last changed the figures of either."""
    records = (schedule, schedule.entry_template)
    return actor.user is not None and any(
        actor.user_id in (each.edited_by_id, each.figures_edited_by_id) for each in records
    )


def edited_draft_problems(company: Company, schedule: RecurringEntry) -> Iterator[Problem]:
    """Formulas count the schedule's drafts, so editing one would choose the amount of a run that nobody approves."""
    edited = JournalEntry.objects.of(company).filter(recurring_entry=schedule, status__in=UNPOSTED)
    for draft in edited.exclude(author=None).order_by("date"):
        if entry_approval.needs_approval(company, draft):
            message = _(
                "The formulas would count {number}, which was edited. Have it approved, or cancel it."
            )
            yield Problem("status", message, number=draft)
            return


def withdraw(actor: Actor, schedules: QuerySet[RecurringEntry]) -> None:
    """After an edit, withdraw the approvals and make the versions that approvers have on screen stale."""
    for schedule in schedules.exclude(approved_at=None):
        audit.change(actor, schedule, approved_by_id=None, approved_at=None)
    schedules.update(version=F("version") + 1)


def follow_account(actor: Actor, account: Account, before: Account) -> None:
    """Moving an account, or turning its nature, changes what formulas read. It counts as an edit of their figures."""
    read = {account.pk} if account.nature != before.nature else set()
    if account.parent_id != before.parent_id:
        chart = Chart(actor.company)
        read |= set(chart.lineage(account.parent_id)) ^ set(chart.lineage(before.parent_id))
    if read:
        references = FormulaReference.objects.of(actor.company).filter(account__in=read)
        reading = RecurringEntry.objects.of(actor.company).filter(
            entry_template__in=references.values("entry_template")
        )
        withdraw(actor, reading)
        reading.update(figures_edited_by=actor.user_id)
