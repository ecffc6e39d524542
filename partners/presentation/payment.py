"""What the payment form shows before saving: the entry's lines, and remarks on what the user has not typed."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from django.utils.translation import gettext

from accounting import money
from accounting.models import Account
from accounting.money import ZERO
from accounting.services.posting import LineInput
from accounting.warnings import WriteWarning
from partners.forms.payment import PaymentForm
from partners.services.exchange import ExchangeAccounts
from partners.services.payments import Plan


class PreviewLine(NamedTuple):
    account: Account
    item: str
    currency: str
    amount: Decimal  # in that currency
    debit: Decimal  # in the base currency, as is the credit
    credit: Decimal


class Preview(NamedTuple):
    lines: list[PreviewLine]
    has_foreign: bool
    # These are warnings, so that a payment is saved only after its page has shown them.
    remarks: list[WriteWarning]


def preview_of(form: PaymentForm) -> Preview | None:
    if form.plan is None:
        return None
    base = form.company.currency
    lines = [_shown(form.accounts[line.account_id], line, base) for line in form.plan.entry.lines]
    remarks = [WriteWarning(*each) for each in _remarks(form, form.plan, lines)]
    return Preview(lines, any(line.currency != base for line in lines), remarks)


def _shown(account: Account, line: LineInput, base_currency: str) -> PreviewLine:
    own = line.debit + line.credit
    in_base = own if line.base_amount is None else line.base_amount
    sides = (in_base, ZERO) if line.debit else (ZERO, in_base)
    return PreviewLine(account, line.settles, line.currency or base_currency, own, *sides)


def _remarks(form: PaymentForm, plan: Plan, lines: list[PreviewLine]) -> Iterator[tuple[str, str]]:
    base = form.company.currency
    if form.is_estimated and form.usual_amount:
        message = gettext(
            "The amount, {amount}, is worked out from the exchange rates. If the bank shows another, type that."
        )
        yield "estimated_amount", message.format(amount=money.with_code(form.usual_amount, plan.currency))
    if plan.advance:
        message = gettext("No item takes the remainder of {amount}. It stays on {account} as an advance.")
        account = next(line.account for line in reversed(lines) if line.account.control)
        yield "advance", message.format(amount=money.with_code(plan.advance, plan.currency), account=account)
    if plan.gain:
        message = (
            gettext("There is an exchange gain of {amount}.")
            if plan.gain > 0
            else gettext("There is an exchange loss of {amount}.")
        )
        sentences = [message.format(amount=money.with_code(abs(plan.gain), base))]
        if not ExchangeAccounts(form.company).account_for(plan.gain):
            sentences.append(
                gettext("It stays unbooked until the company's settings name an account for it.")
            )
        elif any(line.item and line.currency != base for line in lines):
            sentences.append(gettext("The difference on a foreign item is booked by an entry of its own."))
        yield "exchange_difference", " ".join(sentences)
