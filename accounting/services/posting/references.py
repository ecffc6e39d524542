"""Loads and checks the accounts, cost centres, partners and exchange rates that journal lines refer to."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING, NamedTuple

from django.utils.translation import gettext_lazy as _

from accounting import limits, money
from accounting.errors import Problem, Refusal, refusal
from accounting.language import localized
from accounting.models import Account, Company, CostCenter, ExchangeRate, JournalLine
from accounting.services.posting.inputs import LineInput
from accounting.services.records import not_found
from accounting.sql_pipeline import Answer, send

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

_QUERY = """
    SELECT 'account', id, code, name, name_ar, status = 'active', account_type = 'header', control <> '',
           classification, currency
    FROM accounts WHERE company_id = %(company)s AND id = ANY(%(account)s::bigint[])
    UNION ALL
    SELECT 'cost_center', id, code, name, name_ar, is_active, false, false, '', ''
    FROM cost_centers WHERE company_id = %(company)s AND id = ANY(%(cost_center)s::bigint[])
    UNION ALL
    SELECT 'partner', id, '', '', '', true, false, false, '', ''
    FROM partners WHERE company_id = %(company)s AND id = ANY(%(partner)s::bigint[])
"""


class _Target(NamedTuple):
    code: str
    name: str
    name_ar: str
    is_active: bool
    is_header: bool
    is_control: bool
    classification: str
    currency: str

    def __str__(self) -> str:
        return f"{self.code} · {localized(self.name, self.name_ar)}"


class References:
    """A cache of the records that lines refer to.

    `include` sends one query for any number of lines. Its result is read when a line is first checked.
    """

    def __init__(self, company: Company, lines: Iterable[LineInput] = ()) -> None:
        self.company = company
        self._rates: dict[tuple[str, date], Decimal | None] = {}
        self._found: dict[str, dict[int, _Target]] = {"account": {}, "cost_center": {}, "partner": {}}
        self._sound: set[tuple[int, int | None, int | None]] = set()
        self._unread: list[Answer] = []
        self.include(lines)

    def include(self, lines: Iterable[LineInput]) -> None:
        keys = {(line.account_id, line.cost_center_id, line.partner_id) for line in lines} - self._sound
        wanted = {
            kind: [pk for pk in {key[at] for key in keys} if pk and pk not in found and 0 < pk <= limits.ID]
            for at, (kind, found) in enumerate(self._found.items())
        }
        if any(wanted.values()):
            self._unread.append(send(_QUERY, {"company": self.company.pk, **wanted}))

    def problems(self, line: LineInput) -> list[Problem]:
        key = line.account_id, line.cost_center_id, line.partner_id
        if key in self._sound:
            return []
        while self._unread:
            for kind, pk, *facts in self._unread.pop().rows:
                self._found[kind][pk] = _Target(*facts)
        if not (problems := list(self._problems(*key))):
            self._sound.add(key)
        return problems

    def _problems(
        self, account_id: int, cost_center_id: int | None, partner_id: int | None
    ) -> Iterator[Problem]:
        account = self._found["account"].get(account_id)
        if account is None:
            yield not_found("account_id", Account, account_id)
        elif account.is_header:
            message = _("{account} is a header account. Choose a detail account under it.")
            yield Problem("account_id", message, account=account)
        elif not account.is_active:
            message = _("The account {account} is inactive. Activate it or choose another.")
            yield Problem("account_id", message, account=account)
        elif account.is_control and partner_id is None:
            message = _("{account} is a control account, so the line needs a partner.")
            yield Problem("partner_id", message, account=account)
        if cost_center_id is not None:
            center = self._found["cost_center"].get(cost_center_id)
            if center is None:
                yield not_found("cost_center_id", CostCenter, cost_center_id)
            elif not center.is_active:
                message = _("The cost centre {name} is inactive. Activate it or choose another.")
                yield Problem("cost_center_id", message, name=center)
        if partner_id is not None and partner_id not in self._found["partner"]:
            yield not_found("partner_id", JournalLine.partner.field.related_model, partner_id)

    def currency_problem(self, line: LineInput) -> Problem | None:
        """Whether the line is in another currency than its account. Call `problems` first."""
        account = self._found["account"].get(line.account_id)
        if not (account and account.currency) or account.currency == (
            line.currency.upper() or self.company.currency
        ):
            return None
        message = _("The account {account} is kept in {currency}, so the line has to be in {currency}.")
        return Problem("currency", message, account=account, currency=account.currency)

    def account(self, pk: int) -> _Target:
        """The account of a line in which `problems` has found nothing wrong."""
        return self._found["account"][pk]

    def rate(self, currency: str, day: date) -> Decimal | None:
        if (currency, day) not in self._rates:
            self._rates[currency, day] = latest_rate(self.company, currency, day)
        return self._rates[currency, day]

    def required_rate(
        self, currency: str, day: date, given: Decimal | None, missing: StrOrPromise
    ) -> Decimal:
        """The given rate if it is valid, or else the stored one. `missing` is the message if there is neither."""
        if given is not None and (problem := money.rate_problem("exchange_rate", given)):
            raise Refusal(problem)
        if currency == self.company.currency:
            if given not in (None, money.ONE):
                raise refusal("exchange_rate", _("The rate of the base currency is 1."))
            return money.ONE
        if found := given or self.rate(currency, day):
            return found
        raise refusal("exchange_rate", missing, currency=currency, date=day)


def latest_rate(company: Company, currency: str, day: date) -> Decimal | None:
    rates = ExchangeRate.objects.of(company).filter(currency=currency, date__lte=day)
    return rates.order_by("-date").values_list("rate", flat=True).first()
