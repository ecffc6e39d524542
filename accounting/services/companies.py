"""Creating a company and changing its settings."""

from collections.abc import Iterator
from contextlib import suppress
from copy import copy
from functools import cache
from zoneinfo import available_timezones

import holidays
from babel import Locale, UnknownLocaleError
from babel.core import get_global
from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from accounting import limits, money, warnings
from accounting.actor import Actor
from accounting.dates import month_label
from accounting.errors import Problem, filled, refuse_any
from accounting.models import (
    Account,
    Classification,
    Company,
    ExchangeRate,
    JournalEntry,
    LedgerHead,
    Membership,
    Role,
    User,
)
from accounting.models.chart import PROFIT_AND_LOSS
from accounting.services import audit, standard_chart, two_factor
from accounting.services.chart import PRESENTED_ANEW
from accounting.services.records import Values, assign, field_problems
from accounting.transactions import acting
from accounting.warnings import WriteWarning

_DEFAULT_WEEKEND = {5, 6}


@cache
def time_zones() -> list[str]:
    return sorted(available_timezones() - {"localtime", "Factory"})


@transaction.atomic
def create(owner: User, values: Values, *, with_standard_chart: bool = True) -> Company:
    """Create a company and make the user its owner.

    The weekend and public holidays default to those of the time zone's country.
    """
    company = Company()
    assign(company, values)
    country = get_global("zone_territories").get(company.timezone, "")
    if "holiday_country" not in values and _has_holidays(country):
        company.holiday_country = country
    if "weekend_days" not in values:
        company.weekend_days = _weekend_of(country)
    company.lock_date, company.logo_checksum = None, ""
    company.clear_accounts()
    _validate(company, None)
    refuse_any(two_factor.requirement_problems(owner, company, None))
    company.save()
    LedgerHead.objects.create(company=company)
    if with_standard_chart:
        standard_chart.install(company)
    actor = Actor.of(Membership.objects.create(company=company, user=owner, role=Role.OWNER))
    audit.log_difference(actor, company, None)
    return company


def update(actor: Actor, values: Values) -> Company:
    with acting(actor, Role.OWNER) as actor:
        before = Company.objects.get(pk=actor.company.pk)
        company = copy(before)
        assign(company, {**values, "lock_date": before.lock_date, "logo_checksum": before.logo_checksum})
        _validate(company, before)
        refuse_any(two_factor.requirement_problems(actor.user, company, before))
        warnings.give(_presentation_warnings(company, before))
        company.save()
        audit.log_difference(actor, company, audit.state_of(before))
    return company


def _presentation_warnings(company: Company, before: Company) -> Iterator[WriteWarning]:
    """The cash flow statement and the trial balance read these settings also for earlier dates."""
    names = ("retained_earnings_account_id", "exchange_gain_account_id", "exchange_loss_account_id")
    if before.lock_date and any(
        getattr(before, name) not in (None, getattr(company, name)) for name in names
    ):
        yield WriteWarning(
            "changes_closed_figures", filled(PRESENTED_ANEW, period=month_label(before.lock_date))
        )


def retained_earnings_choices(company: Company) -> QuerySet[Account]:
    return Account.objects.of(company).filter(
        classification=Classification.EQUITY, account_type=Account.Type.DETAIL, status=Account.Status.ACTIVE
    )


def retained_earnings_problems(company: Company, account_id: int) -> Iterator[Problem]:
    if not retained_earnings_choices(company).filter(pk=account_id).exists():
        yield Problem(
            "retained_earnings_account_id",
            _("Retained earnings need one of this company's active detail accounts in equity."),
        )


def exchange_account_choices(company: Company) -> QuerySet[Account]:
    return Account.objects.of(company).filter(
        classification__in=PROFIT_AND_LOSS, account_type=Account.Type.DETAIL, status=Account.Status.ACTIVE
    )


def _validate(company: Company, before: Company | None) -> None:
    company.currency = company.currency.upper()
    company.holiday_country = company.holiday_country.upper()
    company.weekend_days = sorted(set(company.weekend_days))
    company.required_documents = list(dict.fromkeys(company.required_documents))
    refuse_any(
        Problem(name, _("At most {most:,} are allowed."), most=limits.EXTRA_HOLIDAYS)
        for name in ("extra_holidays", "cancelled_holidays")
        if len(days := getattr(company, name)) > limits.EXTRA_HOLIDAYS and days != getattr(before, name, None)
    )
    refuse_any(field_problems(company, company))
    refuse_any(_problems(company, before))


def _problems(company: Company, before: Company | None) -> Iterator[Problem]:
    if problem := money.currency_problem("currency", company.currency):
        yield problem
    if company.timezone not in time_zones():
        yield Problem(
            "timezone", _("“{name}” is not a time zone, such as Asia/Kuwait."), name=company.timezone
        )
    if company.holiday_country and not _has_holidays(company.holiday_country):
        yield Problem(
            "holiday_country", _("No public holidays are known for “{code}”."), code=company.holiday_country
        )
    if len(company.weekend_days) == 7:
        yield Problem("weekend_days", _("At least one day of the week must be a working day."))
    if both := set(company.extra_holidays) & set(company.cancelled_holidays):
        yield Problem("cancelled_holidays", _("{date} is also listed as a holiday."), date=min(both))
    if before is None:
        return
    if company.retained_earnings_account_id not in (None, before.retained_earnings_account_id):
        yield from retained_earnings_problems(company, company.retained_earnings_account_id or 0)
    for name in ("input_tax_account_id", "output_tax_account_id"):
        if (
            Account.objects.of(company)
            .filter(pk=getattr(company, name), account_type=Account.Type.HEADER)
            .exists()
        ):
            yield Problem(name, _("Tax needs a detail account."))
    for name in ("exchange_gain_account_id", "exchange_loss_account_id"):
        pk = getattr(company, name)
        if pk not in (None, getattr(before, name)) and not exchange_account_choices(company).filter(pk=pk):
            yield Problem(
                name, _("Exchange differences need an active detail account in revenue or expenses.")
            )
    if company.currency != before.currency and (
        JournalEntry.objects.of(company).exists() or ExchangeRate.objects.of(company).exists()
    ):
        yield Problem(
            "currency", _("The base currency cannot change once there are entries or exchange rates.")
        )


@cache
def _has_holidays(country: str) -> bool:
    return len(country) == 2 and hasattr(holidays, country) and country.isupper()


def _weekend_of(country: str) -> list[int]:
    """Monday is 0. Where `holidays` has only its default weekend, Unicode's locale data may know better."""
    weekend = holidays.country_holidays(country).weekend if _has_holidays(country) else _DEFAULT_WEEKEND
    if weekend == _DEFAULT_WEEKEND:
        with suppress(ValueError, UnknownLocaleError):
            locale = Locale.parse(f"und_{country}")
            weekend = {locale.weekend_start, locale.weekend_end}
    return sorted(weekend)
