"""Revaluation: brings foreign balances to the rate of a date, by an entry that is reversed on the next day."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from django.db.models import Q
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting import dates, money, warnings
from accounting.actor import Actor
from accounting.errors import Problem, Refusal, refusal, refuse_any
from accounting.language import in_both_languages
from accounting.models import Account, Company, EntrySource, Role
from accounting.money import ONE, ZERO
from accounting.services import posting
from accounting.services.posting import EntryInput, LineInput
from accounting.services.posting.references import latest_rate
from accounting.transactions import acting, snapshot
from accounting.warnings import WriteWarning
from partners.limits import USUAL_EXCHANGE_DIFFERENCE
from partners.services.exchange import ExchangeAccounts, is_large
from partners.services.foreign_balances import foreign_balances


class Row(NamedTuple):
    """One foreign balance. Debits are positive, so a positive difference is a gain."""

    account_id: int
    partner_id: int | None
    currency: str
    foreign_balance: Decimal
    rate: Decimal | None  # None only where there is no rate and no foreign balance that needs one.
    carried: Decimal
    revalued: Decimal

    @property
    def difference(self) -> Decimal:
        return self.revalued - self.carried


class Revaluation(NamedTuple):
    rows: list[Row]
    journal_entry_id: int | None = None


def preview(company: Company, day: date) -> list[Row]:
    """What a revaluation on this day would do. Raises Refusal if a rate is missing."""
    if not dates.in_range(day):
        raise refusal("date", dates.OUT_OF_RANGE)
    with snapshot():
        accounts = Account.objects.of(company).filter(Q(is_cash=True) | Q(revalue=True) | ~Q(control=""))
        accounts = accounts.filter(classification__in=("assets", "liabilities"))
        accounts = accounts.exclude(currency=company.currency)
        balances = foreign_balances(company, list(accounts.values_list("pk", flat=True)), day)
        rates = {code: latest_rate(company, code, day) for code in {each.currency for each in balances}}
    message = _("There is no {currency} rate on or before {date}. Add one to the exchange rates.")
    missing = sorted({each.currency for each in balances if each.own and not rates[each.currency]})
    refuse_any(Problem("date", message, currency=code, date=day) for code in missing)
    return [
        Row(
            account_id,
            partner_id,
            code,
            own,
            rates[code],
            base,
            money.convert(own, rates[code] or ONE, company.currency),
        )
        for account_id, partner_id, code, own, base in balances
    ]


def large_differences(rows: list[Row]) -> Iterator[WriteWarning]:
    """A mistyped rate would otherwise pass as a gain or a loss."""
    message = gettext(
        "The rate {rate} changes a balance in {currency} by more than {percent}%. Check the rate."
    )
    for row in rows:
        if row.rate and row.foreign_balance and is_large(row.difference, row.carried):
            values = {
                "rate": money.plain_rate(row.rate),
                "percent": f"{USUAL_EXCHANGE_DIFFERENCE * 100:.0f}",
            }
            yield WriteWarning("large_exchange_difference", message.format(currency=row.currency, **values))


def revalue(actor: Actor, day: date) -> Revaluation:
    """Post what has changed since any earlier revaluation of this day. If nothing has, there is no entry."""
    with acting(actor, Role.ACCOUNTANT) as actor:
        rows = preview(actor.company, day)
        if not (changed := [row for row in rows if row.difference]):
            return Revaluation(rows)
        warnings.give(large_differences(changed))
        english, arabic = in_both_languages(_("Revaluation of foreign balances"))
        entry = EntryInput(
            day,
            list(_lines(changed, ExchangeAccounts(actor.company))),
            description=english,
            description_ar=arabic,
            reverse_on=day + dates.DAY,
            source=EntrySource.REVALUATION,
            post=True,
        )
        try:
            return Revaluation(rows, posting.record(actor, [entry])[0])
        except Refusal as refused:
            for problem in refused.problems:
                problem.field, problem.line = "date", None
            raise


def _lines(rows: list[Row], accounts: ExchangeAccounts) -> Iterator[LineInput]:
    for row in rows:
        yield LineInput(
            row.account_id,
            currency=row.currency,
            exchange_rate=row.rate or ONE,
            partner_id=row.partner_id,
            base_amount=row.difference,
        )
    gains = sum((row.difference for row in rows if row.difference > 0), ZERO)
    losses = sum((row.difference for row in rows if row.difference < 0), ZERO)
    yield from (accounts.line(total) for total in (gains, losses) if total)
