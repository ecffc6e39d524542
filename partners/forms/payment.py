"""The form of "Receive money" and "Pay money". It reads what was typed, and leaves the rules to the service.

An empty amount, currency or rate follows the rest of the form, so the page needs no script to be right.
"""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import cached_property
from typing import Any, NamedTuple

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting import limits, money
from accounting.errors import Refusal
from accounting.forms.directory import Directory
from accounting.forms.fields import AmountField, DateField
from accounting.forms.named import NamedField
from accounting.models import Account, Company
from accounting.models.chart import PROFIT_AND_LOSS
from accounting.money import ONE, ZERO
from accounting.reports.currencies import rated_currencies
from accounting.services.posting.references import latest_rate
from partners.forms import payment_defaults
from partners.forms.payment_items import ItemList, list_items
from partners.limits import DEDUCTIONS_PER_PAYMENT, ITEMS_PER_PAYMENT
from partners.models import Partner
from partners.services import payments
from partners.services.item_store import ItemStore
from partners.services.payment_input import postable_accounts
from partners.services.payments import Deduction, Direction, ItemPayment, PaymentInput
from partners.services.shares import Line

_ID = re.compile(r"[1-9][0-9]{0,17}")
_ROW_FIELD = re.compile(r"(allocations|deductions)\.(\d+)\.(\w+)")


class ItemRow(NamedTuple):
    line: Line
    is_ticked: bool
    amount: str  # as typed
    errors: Sequence[str]
    draft: str


def _choice(label: Any, *, required: bool = False) -> forms.TypedChoiceField:
    return forms.TypedChoiceField(label=label, coerce=int, empty_value=None, required=required)


class PaymentForm(forms.Form):
    """Once it is valid, `payment` is the service's input and `plan` is what that would do."""

    use_required_attribute = False

    date = DateField(label=_("Date"))
    reference = forms.CharField(label=_("Reference"), required=False, max_length=limits.NAME_LENGTH)
    description = forms.CharField(
        label=_("Description"), required=False, max_length=limits.DESCRIPTION_LENGTH
    )
    search = forms.CharField(label=_("Find an item"), required=False, max_length=limits.NAME_LENGTH)
    account = _choice(_("Account"), required=True)
    amount = AmountField(
        label=_("Amount"), required=False, help_text=_("It follows the ticked items until you type one.")
    )
    currency = forms.ChoiceField(label=_("Currency"), required=False)
    exchange_rate = AmountField(label=_("Rate"), required=False)
    control_account = _choice(_("Account of the advance"))

    def __init__(
        self, company: Company, direction: str, data: QueryDict | None = None, partner_id: int | None = None
    ) -> None:
        super().__init__(data)
        self.company, self.direction, self._sent = company, direction, data or QueryDict()
        self.payment: PaymentInput | None = None
        self.plan: payments.Plan | None = None
        self.is_estimated = False  # whether the proposed amount was converted from another currency
        self.usual_currency = company.currency
        self.usual_rate: Decimal | None = None
        self.usual_amount: Decimal | None = None
        self.accounts = {each.pk: each for each in postable_accounts(company)}
        self.partners = Directory(Partner.objects.of(company), is_active=True)
        self.deduction_accounts = Directory(
            Account.objects.of(company), account_type="detail", status="active", control=""
        )
        self.fields["partner"] = NamedField(self.partners, "partners", label=_("Partner"))
        self._set_choices()
        self._add_deduction_fields()
        # The partner whose items the page has listed. Its ticks mean nothing for another partner.
        self.listed_id = partner_id or next(self._ids("_listed"), None)
        self.ticked: dict[int, Line | None] = {}
        if not self.is_bound:
            self.initial.update(date=company.today(), partner=self.partners.labels.get(partner_id or 0, ""))
            self.initial["account"] = payment_defaults.usual_account_id(company, self._money_accounts)
            self._propose_currency(self.initial["account"], "", self.initial["date"])

    # The fields

    @cached_property
    def _money_accounts(self) -> list[Account]:
        accounts = self.accounts.values()
        return [each for each in accounts if not each.control and each.classification not in PROFIT_AND_LOSS]

    def _set_choices(self) -> None:
        fields: dict[str, Any] = self.fields
        groups = [
            (title, [(each.pk, str(each)) for each in self._money_accounts if each.is_cash == is_cash])
            for title, is_cash in ((_("Cash and banks"), True), (_("Other accounts"), False))
        ]
        fields["account"].choices = [("", "---------"), *(group for group in groups if group[1])]
        fields["account"].label = _("Paid into") if self.direction == Direction.RECEIVED else _("Paid from")
        controls = [(pk, str(each)) for pk, each in self.accounts.items() if each.control]
        fields["control_account"].choices = [("", _("Automatic")), *controls]
        codes = dict.fromkeys([*rated_currencies(self.company), *sorted(money.PLACES)])
        fields["currency"].choices = [("", ""), *((code, code) for code in codes)]

    def _add_deduction_fields(self) -> None:
        """The rows that were typed in, and an empty one after them."""
        typed = [
            number
            for number in range(DEDUCTIONS_PER_PAYMENT)
            if any(self._sent.get(name, "").strip() for name in _deduction_names(number))
        ]
        self._deduction_count = min(max(typed, default=-1) + 2, DEDUCTIONS_PER_PAYMENT)
        self._deductions_typed = typed
        for number in range(self._deduction_count):
            account, amount = _deduction_names(number)
            label = gettext("Deduction {number}").format(number=number + 1)
            options: dict[str, Any] = {"required": number in typed, "label": label}
            self.fields[account] = NamedField(self.deduction_accounts, "deduction-accounts", **options)
            self.fields[amount] = AmountField(**options)

    def _ids(self, name: str) -> Iterator[int]:
        return (int(text) for text in self._sent.getlist(name) if _ID.fullmatch(text))

    def _add_item_fields(self) -> None:
        ids = list(dict.fromkeys(self._ids("items")))
        if len(ids) > ITEMS_PER_PAYMENT:
            message = gettext("A payment takes at most {most:,} items.")
            self.add_error(None, message.format(most=ITEMS_PER_PAYMENT))
        lines = {line.id: line for line in ItemStore(self.company).by_id(ids)}
        self.ticked = {pk: lines.get(pk) for pk in ids}
        for pk, line in self.ticked.items():
            name = _item_name(pk)
            self.fields[name] = field = AmountField(label=line.label if line else _("Item"))
            try:
                self.cleaned_data[name] = field.clean(self._sent.get(name, line and line.rest))
            except forms.ValidationError as error:
                self.add_error(name, error)

    # From what was typed to the service's input

    def clean(self) -> None:
        values = self.cleaned_data
        if values.get("partner", self.listed_id) == self.listed_id:
            self._add_item_fields()
        self.listed_id = values.get("partner", self.listed_id)
        currency = self._propose_currency(values.get("account"), values.get("currency"), values.get("date"))
        if self.errors:
            return
        deductions = [
            Deduction(*(values[name] for name in _deduction_names(number)))
            for number in self._deductions_typed
        ]
        amount = values["amount"]
        if amount is None and (amount := self._propose_amount(currency, deductions)) is None:
            return
        self.payment = PaymentInput(
            self.direction,
            values["partner"],
            values["date"],
            values["account"],
            amount,
            currency,
            values["exchange_rate"],
            values["reference"],
            values["description"],
            values["control_account"],
            [ItemPayment(pk, values[_item_name(pk)]) for pk in self.ticked],
            deductions,
        )
        try:
            self.plan = payments.plan(self.company, self.payment)
        except Refusal as refused:
            self.refuse(refused)

    def _propose_currency(self, account_id: int | None, chosen: str | None, day: Any) -> str:
        """Work out the usual currency and rate, and return the payment's currency."""
        of_items = {line.currency for line in self.ticked.values() if line}
        account = self.accounts.get(account_id or 0)
        self.usual_currency = payment_defaults.usual_currency(self.company, account, of_items)
        self.payment_currency = currency = chosen or self.usual_currency
        if currency == self.company.currency:
            self.usual_rate = ONE
        elif day:
            self.usual_rate = latest_rate(self.company, currency, day)
        field: Any = self.fields["currency"]
        field.choices = [("", self.currency_label), *field.choices[1:]]
        return currency

    def _propose_amount(self, currency: str, deductions: Sequence[Deduction]) -> Decimal | None:
        """The ticked items less the deductions. If that is no amount, add an error and return None."""
        values = self.cleaned_data
        items = {line: values[_item_name(pk)] for pk, line in self.ticked.items() if line}
        if not items:
            self.add_error("amount", _("Tick the items that are paid, or type an amount."))
            return None
        # A wrong part is blamed on its own row, and not on the sum.
        parts = [(_item_name(line.id), part, line.currency) for line, part in items.items()]
        for number, each in zip(self._deductions_typed, deductions, strict=True):
            parts.append((_deduction_names(number)[1], each.amount, currency))
        rate = self.usual_rate if values["exchange_rate"] is None else values["exchange_rate"]
        problems = [money.positive_amount_problem(*part) for part in parts]
        problems.append(None if rate is None else money.rate_problem("exchange_rate", rate))
        self.refuse(Refusal(*filter(None, problems)))
        self.is_estimated = any(line.currency != currency for line in items)
        if self.is_estimated and rate is None:
            self.add_error(
                "amount", _("There is no rate to work out the amount. Type the amount and the rate.")
            )
        if self.errors:
            return None
        worth = payment_defaults.worth_of(self.company, items, values["date"], currency, rate or ONE)
        if (amount := worth - sum((each.amount for each in deductions), ZERO)) <= 0:
            self.add_error("amount", _("The deductions leave nothing to pay."))
            return None
        self.usual_amount = amount
        return amount

    def refuse(self, refused: Refusal) -> None:
        """Show each of the service's problems at its field or row, or above the form if it has none."""
        for problem in refused.problems:
            name = problem.field.removesuffix("_id")
            if row := _ROW_FIELD.fullmatch(name):
                at = int(row[2])
                name = (
                    _item_name(list(self.ticked)[at])
                    if row[1] == "allocations"
                    else _deduction_names(self._deductions_typed[at])[row[3] == "amount"]
                )
            self.add_error(name if name in self.fields else None, str(problem))

    # For the page

    @property
    def currency_label(self) -> str:
        return gettext("{currency} (automatic)").format(currency=self.usual_currency)

    @property
    def placeholders(self) -> dict[str, str]:
        """What the empty amount and rate stand for."""
        amount, rate = self.usual_amount, self.usual_rate
        return {
            "amount": money.grouped(amount, self.payment_currency) if amount else "",
            "exchange_rate": money.plain_rate(rate) if rate else "",
        }

    @property
    def needed(self) -> dict[str, bool]:
        """Whether to show each of the fields that only some payments need."""
        has_choice = sum(bool(each.control) for each in self.accounts.values()) > 1
        needs = {
            "exchange_rate": self.payment_currency != self.company.currency,
            "control_account": bool(self.plan and self.plan.advance and has_choice),
        }
        return {name: need or bool(self[name].data or self[name].errors) for name, need in needs.items()}

    @property
    def problems(self) -> list[tuple[object, str]]:
        """Every error, with the label of its field."""
        return [
            (self.fields[name].label if name in self.fields else "", str(message))
            for name, messages in self.errors.items()
            for message in messages
        ]

    def deduction_rows(self) -> list[list[forms.BoundField]]:
        return [[self[name] for name in _deduction_names(number)] for number in range(self._deduction_count)]

    @property
    def search_text(self) -> str:
        return str(getattr(self, "cleaned_data", {}).get("search", ""))

    @cached_property
    def listed_partner(self) -> str:
        return self.partners.labels.get(self.listed_id or 0, "")

    @cached_property
    def item_list(self) -> ItemList:
        return list_items(self.company, self.listed_id or 0, self.direction, self.ticked, self.search_text)

    def unpaid_rows(self) -> list[ItemRow]:
        return [self._row(line) for line in self.item_list.unpaid]

    def covered_rows(self) -> list[ItemRow]:
        return [self._row(line) for line in self.item_list.covered]

    @property
    def has_covered_ticks(self) -> bool:
        return any(line.id in self.ticked for line in self.item_list.covered)

    def _row(self, line: Line) -> ItemRow:
        name, rest, is_ticked = (
            _item_name(line.id),
            money.grouped(line.rest, line.currency),
            line.id in self.ticked,
        )
        return ItemRow(
            line,
            is_ticked,
            self._sent.get(name, rest) if is_ticked else rest,
            list(map(str, self.errors.get(name, ()))),
            self.item_list.drafts.get(line.id, ""),
        )


def _item_name(line_id: int) -> str:
    return f"item-{line_id}"


def _deduction_names(number: int) -> tuple[str, str]:
    return f"deduction-{number}-account", f"deduction-{number}-amount"
