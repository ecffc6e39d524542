"""Admin screens for fiscal years and periods, with the actions that close and reopen them."""

from datetime import date
from decimal import Decimal
from functools import cached_property, partial
from typing import Any

from django import forms
from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from accounting.actor import Actor
from accounting.admin.actions import Action, ActionForm
from accounting.admin.audit_packs import MAKE_PACK
from accounting.admin.base import ReadOnlyAdmin, ServiceAdmin
from accounting.dates import DAY
from accounting.models import Account, FiscalPeriod, FiscalYear, PeriodStatus, Role
from accounting.services import checklist, closing
from accounting.services.companies import retained_earnings_choices
from accounting.services.years import fiscal_years
from accounting.templatetags.ledger import badge

_CLOSED, _REOPENED = _("{record} is closed."), _("{record} is open again.")


def _is_open(span: FiscalPeriod | FiscalYear) -> bool:
    return span.status == PeriodStatus.OPEN


def _can_be_locked(span: FiscalPeriod | FiscalYear) -> bool:
    """A span that a program closed without a lock."""
    return not _is_open(span) and not span.company.is_locked_on(span.end_date)


class CloseForm(ActionForm):
    """Tells the confirmation page what the closing will lock."""

    @cached_property
    def earlier_periods(self) -> list[FiscalPeriod]:
        return list(closing.open_periods_up_to(self.actor.company, self.record.start_date - DAY))

    @property
    def lock_date(self) -> date:
        return max(self.record.end_date, self.actor.company.lock_date or date.min)

    @property
    def has_not_ended(self) -> bool:
        return self.record.end_date >= self.actor.company.today()

    @cached_property
    def stranded(self) -> list[tuple[checklist.Check | checklist.Finding, int, str]]:
        return [row for row in checklist.checklist(self.actor.company, self.record, lock=True).rows if row[1]]


class CloseYearForm(CloseForm):
    retained_earnings_account = forms.ModelChoiceField(
        Account.objects.none(), label=_("Retained earnings account")
    )

    def prepare(self) -> None:
        field: Any = self.fields["retained_earnings_account"]
        field.queryset = retained_earnings_choices(self.actor.company)
        field.initial = self.actor.company.retained_earnings_account_id

    @cached_property
    def profit(self) -> Decimal:
        return closing.profit_to_move(self.actor.company, self.record)

    @property
    def loss(self) -> Decimal:
        return max(-self.profit, Decimal(0))


class ReopenForm(ActionForm):
    @property
    def lock_date(self) -> date | None:
        """Where reopening moves the lock date, if it moves."""
        start = self.record.start_date
        return start - DAY if self.actor.company.is_locked_on(start) else None


_reopening = partial(Action, form=ReopenForm, template="accounting/reopen.html")
_close_and_lock = partial(closing.close_period, lock=True)
_closing = partial(Action, form=CloseForm, template="accounting/close.html")
_LOCK, _LOCKED = _("Lock the books"), _("The books are locked up to the end of {record}.")
_ONLY_LOCKS = _("{record} is closed, but entries can still be posted before it.")


@admin.register(FiscalPeriod)
class FiscalPeriodAdmin(ReadOnlyAdmin):
    list_display = ["__str__", "fiscal_year", "start_date", "end_date", "state"]
    fields = ["fiscal_year", "start_date", "end_date", "status"]
    list_filter = ["status"]
    record_actions = [
        _closing(
            "close",
            _("Close the period"),
            _close_and_lock,
            _CLOSED,
            offered=_is_open,
            question=_("{record} will be closed."),
        ),
        _closing("lock", _LOCK, _close_and_lock, _LOCKED, offered=_can_be_locked, question=_ONLY_LOCKS),
        _reopening(
            "reopen",
            _("Reopen"),
            closing.reopen_period,
            _REOPENED,
            Role.OWNER,
            lambda period: not _is_open(period) and _is_open(period.fiscal_year),
            _("Entries can be posted into {record} again, which also changes the balances of later periods."),
        ),
    ]
    row_actions = ["close", "lock", "reopen"]

    def records(self, actor: Actor) -> QuerySet[FiscalPeriod]:
        return super().records(actor).select_related("fiscal_year", "company")

    @admin.display(description=_("status"), ordering="status")
    def state(self, period: FiscalPeriod) -> str:
        return badge(period)


@admin.register(FiscalYear)
class FiscalYearAdmin(ServiceAdmin):
    service = fiscal_years
    fields = ["name", "start_date", "end_date"]
    list_display = ["name", "start_date", "end_date", "state"]
    ordering = ["-start_date"]
    detail_template = "accounting/fiscal_year.html"
    empty_hint = _(
        "A year and its months are made with the first entry. Add one yourself only if it has other dates."
    )
    record_actions = [
        Action(
            "close",
            _("Close the year"),
            lambda actor, pk, retained_earnings_account: closing.close_year(
                actor, pk, retained_earnings_account.pk, lock=True
            ),
            _CLOSED,
            offered=_is_open,
            question=_(
                "The profit or loss of {record} is posted to retained earnings, and its periods are closed."
            ),
            form=CloseYearForm,
            template="accounting/close.html",
        ),
        _closing(
            "lock",
            _LOCK,
            partial(closing.close_year, lock=True),
            _LOCKED,
            offered=_can_be_locked,
            question=_ONLY_LOCKS,
        ),
        _reopening(
            "reopen",
            _("Reopen the year"),
            closing.reopen_year,
            _REOPENED,
            Role.OWNER,
            lambda year: not _is_open(year),
            _("The closing entry of {record} is reversed, and its periods are opened."),
        ),
        MAKE_PACK,
    ]

    @admin.display(description=_("status"), ordering="status")
    def state(self, year: FiscalYear) -> str:
        return badge(year)

    def details(self, request: HttpRequest, record: FiscalYear) -> dict[str, Any]:
        return {
            "periods": record.periods.select_related("company"),
            "period_actions": FiscalPeriodAdmin.record_actions,
        }
