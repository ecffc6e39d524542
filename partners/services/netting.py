"""Netting: posts an entry that offsets what a partner owes against what they are owed."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import groupby

from django.db.models import F
from django.utils.translation import gettext_lazy as _

from accounting import money
from accounting.actor import Actor
from accounting.errors import Problem, Refusal, refuse_any
from accounting.language import in_both_languages
from accounting.models import Company, EntrySource, EntryType, JournalEntry, LedgerTotal, Role
from accounting.money import ZERO
from accounting.reports.totals import Dates, Scope, Selection, movements
from accounting.services import journal
from accounting.services.posting import EntryInput, LineInput
from accounting.services.records import not_found
from accounting.transactions import acting, snapshot
from partners.models import Partner
from partners.services.foreign_balances import daily_changes
from partners.services.open_lines import open_lines
from partners.services.records import titled
from partners.sides import Side


class Standing:
    """A partner's receivable or payable balance on a date, and the lowest that it gets from then on."""

    def __init__(self, company: Company, side: Side, partner_id: int, day: date, currency: str = "") -> None:
        """With a foreign `currency`, only that currency counts, in its own amounts."""
        accounts = side.account_ids(company)
        closing, changes = (
            _foreign_figures(company, accounts, partner_id, day, currency)
            if currency
            else _base_figures(company, accounts, partner_id, day)
        )
        self.by_account = {account: side.sign * closing[account] for account in accounts}
        self.balance = self.lowest = sum(self.by_account.values(), ZERO)
        self._lowest_by_account = dict(self.by_account)
        running = dict(self.by_account)
        for _day, of_day in groupby(changes, key=lambda change: change[0]):
            for _start, account, net_debit in of_day:
                running[account] += side.sign * net_debit
            self.lowest = min(self.lowest, sum(running.values(), ZERO))
            self._lowest_by_account = {
                pk: min(low, running[pk]) for pk, low in self._lowest_by_account.items()
            }

    def shares(self, amount: Decimal) -> dict[int, Decimal]:
        """Split the amount among the control accounts, and return the shares by account id.

        Each account first gives up to its lowest future balance, to avoid overdrawing it on a later date. Any
        remainder comes from the balances on the netting's date.
        """
        taken: dict[int, Decimal] = defaultdict(Decimal)
        for available in (self._lowest_by_account, self.by_account):
            for account, balance in available.items():
                if (share := min(amount, balance - taken.get(account, ZERO))) > 0:
                    taken[account] += share
                    amount -= share
        return taken


# Each account's net debit on the day, and then (date, account id, net debit) for each later change.
_Figures = tuple[dict[int, Decimal], Iterable[tuple[date, int, Decimal]]]


def _base_figures(company: Company, accounts: list[int], partner_id: int, day: date) -> _Figures:
    moved = movements(company, Dates(None, day), Selection(accounts, Scope.PARTNER, partner_id))
    later = LedgerTotal.objects.of(company).filter(
        scope=Scope.PARTNER,
        scope_id=partner_id,
        account__in=accounts,
        span=LedgerTotal.Span.DAY,
        start__gt=day,
    )
    return (
        {account: moved[account, partner_id].closing for account in accounts},
        later.order_by("start").values_list("start", "account", F("debit") - F("credit")),
    )


def _foreign_figures(
    company: Company, accounts: list[int], partner_id: int, day: date, currency: str
) -> _Figures:
    changes, closing = daily_changes(company, accounts, partner_id, currency), dict.fromkeys(accounts, ZERO)
    for changed_on, account, net_debit in changes:
        closing[account] += net_debit if changed_on <= day else ZERO
    return closing, [change for change in changes if change[0] > day]


@dataclass(frozen=True)
class Position:
    """A partner's receivable and payable balances on a date, and how much of them can be netted."""

    partner: Partner
    date: date
    owes: Standing
    is_owed: Standing
    currency: str = ""  # Empty where all currencies count, in the base currency.

    @property
    def receivable(self) -> Decimal:
        return self.owes.balance

    @property
    def payable(self) -> Decimal:
        return self.is_owed.balance

    @property
    def net(self) -> Decimal:
        return self.receivable - self.payable

    @property
    def nettable(self) -> Decimal:
        """The most that can be netted without making either balance negative, on this date or later."""
        return max(min(self.owes.lowest, self.is_owed.lowest), ZERO)


def position(company: Company, partner_id: int, day: date | None = None, currency: str = "") -> Position:
    day, currency = day or company.today(), "" if currency.upper() == company.currency else currency.upper()
    if currency and (problem := money.currency_problem("currency", currency)):
        raise Refusal(problem)
    with snapshot():
        partner = Partner.objects.of(company).get(pk=partner_id)
        owes, is_owed = (Standing(company, side, partner_id, day, currency) for side in Side)
        return Position(partner, day, owes, is_owed, currency)


def net(
    actor: Actor, partner_id: int, amount: Decimal, day: date | None = None, currency: str = ""
) -> JournalEntry:
    with acting(actor, Role.ACCOUNTANT) as actor:
        try:
            standing = position(actor.company, partner_id, day, currency)
        except Partner.DoesNotExist:
            raise Refusal(not_found("partner_id", Partner, partner_id)) from None
        return journal.create(actor, netting_entry(actor.company, standing, amount))


def netting_entry(company: Company, standing: Position, amount: Decimal) -> EntryInput:
    """Return the entry that would net this amount, unsaved. Raises Refusal if it cannot be netted."""
    refuse_any(_problems(standing, amount, standing.currency or company.currency))
    partner = standing.partner
    debits = _lines(partner, "debit", standing.is_owed.shares(amount), _("Netting: reduce AP"))
    credits = _lines(partner, "credit", standing.owes.shares(amount), _("Netting: reduce AR"))
    lines = debits + credits
    if standing.currency:
        rate = _rate(company, standing)
        lines = [line._replace(currency=standing.currency, exchange_rate=rate) for line in lines]
    english, arabic = titled(_("Netting - {partner}"), partner)
    return EntryInput(
        standing.date,
        lines,
        EntryType.NETTING,
        description=english,
        description_ar=arabic,
        source=EntrySource.NETTING,
        post=True,
    )


def _rate(company: Company, standing: Position) -> Decimal | None:
    """The rate of the oldest open receivable. Then only the two sides' difference is booked as exchange."""
    items = open_lines(company, standing.partner.pk, Side.RECEIVABLE)
    debts = [each for each in items if each.line.is_debt and each.line.currency == standing.currency]
    return min(debts, key=lambda each: not each.shown).line.rate if debts else None


def _lines(partner: Partner, side: str, shares: dict[int, Decimal], text: object) -> list[LineInput]:
    english, arabic = in_both_languages(text)
    blank = LineInput(0, description=english, description_ar=arabic, partner_id=partner.pk)
    return [blank._replace(account_id=account, **{side: share}) for account, share in shares.items()]  # type: ignore[arg-type]


def _problems(standing: Position, amount: Decimal, currency: str) -> Iterator[Problem]:
    facts = {
        "partner": standing.partner.local_name,
        "date": standing.date,
        "currency": currency,
        **{
            name: money.grouped(getattr(standing, name), currency)
            for name in ("receivable", "payable", "nettable")
        },
    }
    if problem := money.positive_amount_problem("amount", amount, currency):
        yield problem
    elif min(standing.receivable, standing.payable) <= 0:
        message = _(
            "Netting needs both a receivable and a payable balance. "
            "On {date}, {partner} has a receivable of {receivable} and a payable of {payable} {currency}."
        )
        yield Problem("partner_id", message, **facts)
    elif amount > standing.nettable:
        if standing.nettable == min(standing.receivable, standing.payable):
            message = _(
                "At most {nettable} {currency} can be netted: the smaller of the receivable, {receivable}, "
                "and the payable, {payable}."
            )
        else:
            message = _(
                "At most {nettable} {currency} can be netted on {date}, since later entries lower a balance to that."
            )
        yield Problem("amount", message, **facts)
