"""What a user says about a payment, and the rules that it has to obey."""

import datetime
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from django.db import models
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from accounting import dates, money
from accounting.errors import Problem, Refusal, refusal, refuse_any
from accounting.models import Account, Company, Control
from accounting.models.chart import PROFIT_AND_LOSS
from accounting.money import ZERO
from accounting.services.posting import LineInput
from accounting.services.posting.references import References
from accounting.services.records import not_found
from partners import limits
from partners.models import Partner
from partners.services.allocations import open_item
from partners.services.item_store import ItemStore
from partners.services.shares import Line


class Direction(models.TextChoices):
    RECEIVED = "received", _("Received")
    PAID = "paid", _("Paid")


class ItemPayment(NamedTuple):
    line_id: int
    amount: Decimal | None = None  # In the item's currency. By default all that is open.


class Deduction(NamedTuple):
    """A bank fee, discount, write-off or withheld tax: it settles items, but does not reach the bank."""

    account_id: int
    amount: Decimal


class PaymentInput(NamedTuple):
    direction: str
    partner_id: int
    date: datetime.date
    account_id: int
    amount: Decimal
    currency: str = ""  # By default that of the account, or else the base currency.
    exchange_rate: Decimal | None = None
    reference: str = ""
    description: str = ""
    control_account_id: int | None = None  # Where an advance goes.
    allocations: Sequence[ItemPayment] = ()
    deductions: Sequence[Deduction] = ()
    post: bool = False
    # For money paid: what the bank charged on top. It is part of `amount`, and settles nothing.
    fees: Sequence[Deduction] = ()


def postable_accounts(company: Company) -> QuerySet[Account]:
    return Account.objects.of(company).filter(account_type=Account.Type.DETAIL, status=Account.Status.ACTIVE)


class CheckedPayment:
    """A payment with its partner, rate and items looked up. Making one raises Refusal with the problems found.

    A problem with an allocation or a deduction has a field such as `allocations.0.amount`.
    """

    def __init__(self, company: Company, payment: PaymentInput) -> None:
        self.company, self.payment = company, payment
        if (partner := Partner.objects.of(company).filter(pk=payment.partner_id).first()) is None:
            raise Refusal(not_found("partner_id", Partner, payment.partner_id))
        self.partner = partner
        refuse_any(self._heading_problems())
        ids = [
            payment.account_id,
            payment.control_account_id or 0,
            *(each[0] for each in (*payment.deductions, *payment.fees)),
        ]
        self._references = References(company, map(LineInput, ids))
        refuse_any(self._account_problems("account_id", payment.account_id))
        account = self._references.account(payment.account_id)
        self.currency = payment.currency.upper() or account.currency or company.currency
        refuse_any(filter(None, [money.currency_problem("currency", self.currency)]))
        inactive = Account.objects.of(company).exclude(control="").exclude(status=Account.Status.ACTIVE)
        self._inactive = set(inactive.values_list("pk", flat=True))
        self.items: list[tuple[Line, Decimal]] = []
        refuse_any([*filter(None, self._money_problems()), *self._load_items()])
        self.rate = self._rate()
        self.total = payment.amount + _sum(payment.deductions) - _sum(payment.fees)
        self.has_other_currency = any(item.currency != self.currency for item, _amount in self.items)
        self._allocated = sum((amount for item, amount in self.items if item.currency == self.currency), ZERO)
        if self._allocated > self.total or (self.has_other_currency and self._allocated == self.total):
            raise self.too_little()
        self.advance = ZERO if self.has_other_currency else self.total - self._allocated
        self.advance_account_id = self._advance_account_id() if self.advance else 0

    def too_little(self) -> Refusal:
        if self._allocated > self.total:
            message = _(
                "The items take {allocated} {currency}, but the payment and its deductions are {total}."
            )
        else:
            message = _(
                "The payment and its deductions, {total} {currency}, leave nothing for some of the items."
            )
        figures = {"allocated": self._allocated, "total": self.total}
        shown = {name: money.grouped(amount, self.currency) for name, amount in figures.items()}
        return refusal("amount", message, currency=self.currency, **shown)

    def _heading_problems(self) -> Iterator[Problem]:
        if self.payment.direction not in Direction.values:
            yield Problem("direction", _("A payment is received or paid."))
        if not dates.in_range(self.payment.date):
            yield Problem("date", dates.OUT_OF_RANGE)
        for name, most in (
            ("allocations", limits.ITEMS_PER_PAYMENT),
            ("deductions", limits.DEDUCTIONS_PER_PAYMENT),
            ("fees", limits.DEDUCTIONS_PER_PAYMENT),
        ):
            if len(getattr(self.payment, name)) > most:
                yield Problem(name, _("At most {most:,} lines are allowed."), most=most)

    def _account_problems(
        self, field: str, account_id: int, *, is_control: bool = False
    ) -> Iterator[Problem]:
        found = [
            each for each in self._references.problems(LineInput(account_id)) if each.field == "account_id"
        ]
        for problem in found:
            problem.field = field
            yield problem
        if found:
            return
        account = self._references.account(account_id)
        if account.is_control and not is_control:
            yield Problem(
                field,
                _("{account} is a control account. Choose the partner's items instead."),
                account=account,
            )
        elif is_control and not account.is_control:
            yield Problem(field, _("{account} is not a control account."), account=account)
        elif field == "account_id" and account.classification in PROFIT_AND_LOSS:
            yield Problem(
                field, _("Money does not move on a revenue or expense account. Use a deduction for that.")
            )

    def _money_problems(self) -> Iterator[Problem | None]:
        payment = self.payment
        yield money.positive_amount_problem("amount", payment.amount, self.currency)
        yield self._currency_problem("currency", payment.account_id)
        if payment.control_account_id is not None:
            yield from self._account_problems(
                "control_account_id", payment.control_account_id, is_control=True
            )
        yield from self._deduction_problems("deductions", payment.deductions)
        yield from (fee_problems := [*filter(None, self._deduction_problems("fees", payment.fees))])
        if payment.fees and payment.direction == Direction.RECEIVED:
            yield Problem("fees", _("A fee that was kept from money received is a deduction."))
        elif payment.fees and not fee_problems and _sum(payment.fees) >= payment.amount:
            yield Problem("fees", _("The fees are part of the amount, so they have to be less than it."))

    def _deduction_problems(self, name: str, deductions: Sequence[Deduction]) -> Iterator[Problem | None]:
        payment = self.payment
        for at, (account_id, amount) in enumerate(deductions):
            field = f"{name}.{at}.account_id"
            yield from self._account_problems(field, account_id)
            yield self._currency_problem(field, account_id)
            if account_id == payment.account_id:
                yield Problem(
                    field, _("A deduction needs another account than the one on which the money moved.")
                )
            yield money.positive_amount_problem(f"{name}.{at}.amount", amount, self.currency)

    def _currency_problem(self, field: str, account_id: int) -> Problem | None:
        if problem := self._references.currency_problem(LineInput(account_id, currency=self.currency)):
            problem.field = field
        return problem

    def _rate(self) -> Decimal:
        missing = _("There is no {currency} rate on or before {date}. Add one, or give it with the payment.")
        return self._references.required_rate(
            self.currency, self.payment.date, self.payment.exchange_rate, missing
        )

    def _load_items(self) -> Iterator[Problem]:
        store, seen = ItemStore(self.company), set()
        store.by_id(each.line_id for each in self.payment.allocations)
        for at, (line_id, given) in enumerate(self.payment.allocations):
            field = f"allocations.{at}.line_id"
            try:
                item = open_item(store, field, line_id)
            except Refusal as refused:
                yield from refused.problems
                continue
            amount = item.rest if given is None else given
            if line_id in seen:
                yield Problem(field, _("{item} is listed twice."), item=item.label)
            elif problem := self._item_problem(field, item) or _amount_problem(
                f"allocations.{at}.amount", item, amount
            ):
                yield problem
            else:
                self.items.append((item, amount))
            seen.add(line_id)

    def _item_problem(self, field: str, item: Line) -> Problem | None:
        if item.partner_id != self.partner.pk:
            message = _("{item} belongs to another partner than {partner}.")
        elif item.is_debit and self.payment.direction == Direction.PAID:
            message = _("{item} is owed by {partner}, so it is settled by money received.")
        elif not item.is_debit and self.payment.direction == Direction.RECEIVED:
            message = _("{item} is owed to {partner}, so it is settled by money paid.")
        elif item.account_id in self._inactive:
            message = _("{item} is on an inactive account. Make that account active again to pay it.")
        else:
            return None
        return Problem(field, message, item=item.label, partner=self.partner.local_name)

    def _advance_account_id(self) -> int:
        """The account given, or that of the first item, or the first control account that takes the currency."""
        if given := self.payment.control_account_id:
            refuse_any(filter(None, [self._currency_problem("control_account_id", given)]))
            return given
        if self.items:
            return self.items[0][0].account_id
        control = Control.RECEIVABLE if self.payment.direction == Direction.RECEIVED else Control.PAYABLE
        accounts = postable_accounts(self.company).filter(control=control, currency__in=("", self.currency))
        if account := accounts.order_by("-currency", "code").first():
            return account.pk
        raise refusal(
            "control_account_id", _("There is no control account for this advance. Choose or add one.")
        )


def _sum(deductions: Sequence[Deduction]) -> Decimal:
    return sum((each.amount for each in deductions), ZERO)


def _amount_problem(field: str, item: Line, amount: Decimal) -> Problem | None:
    if (problem := money.positive_amount_problem(field, amount, item.currency)) or amount <= item.rest:
        return problem
    message = _("Only {rest} {currency} of {item} is open.")
    return Problem(
        field, message, rest=money.grouped(item.rest, item.currency), currency=item.currency, item=item.label
    )
