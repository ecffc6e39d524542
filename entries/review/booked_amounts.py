"""Works out the rate, total and tax that an income or expense books, in its own and the base currency."""

from datetime import date
from decimal import Decimal
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from accounting import money
from accounting.errors import refusal
from accounting.models import Company, JournalEntry
from accounting.money import ONE, ZERO
from accounting.services.posting.references import latest_rate
from entries.models import EntryItem, FinancialEntry
from entries.review.queries import followers, is_closed, repayments

Relation, Status = FinancialEntry.Relation, FinancialEntry.Status


class Part(NamedTuple):
    """An amount in the currency of the income or expense (`own`) and in the base currency (`base`)."""

    own: Decimal
    base: Decimal

    def less(self, *others: Part) -> Part:
        return Part(
            self.own - sum(each.own for each in others), self.base - sum(each.base for each in others)
        )

    def share(self, own: Decimal, base_currency: str) -> Part:
        """Returns the part worth `own`, with a proportional base amount.

        Taking the whole gives the whole base amount, so rounding leaves no remainder.
        """
        if not own:
            return NOTHING
        return Part(
            own,
            money.round_to(money.EXACT.divide(money.EXACT.multiply(self.base, own), self.own), base_currency),
        )


NOTHING = Part(ZERO, ZERO)


class BookedAmounts(NamedTuple):
    rate: Decimal
    whole: Part
    tax: Part
    tax_account_id: int | None

    @property
    def net(self) -> Part:
        return self.whole.less(self.tax)


def amounts_to_book(company: Company, entry: FinancialEntry) -> BookedAmounts:
    original = entry.related_entry
    if not (original and entry.depends_on_original):
        return _own(company, entry)
    if original.journal_entry and original.status != Status.REJECTED:
        start = _booked(original, rate_of_lines(original.journal_entry))
    else:
        start = _own(company, original)
    repaid = repayments(original, [Status.COMPLETED])
    owed = start.whole.less(*(_booked(each, start.rate).whole for each in repaid))
    if entry.relation_type == Relation.REFUND:
        return _refund(company, entry, original, start, owed)
    # A refund made after this reimbursement was entered may have left less owed than it pays.
    debt = owed if entry.total <= owed.own and owed.base >= 0 else start.whole
    return BookedAmounts(start.rate, debt.share(entry.total, company.currency), NOTHING, None)


def rate_of_lines(journal_entry: JournalEntry) -> Decimal:
    """Returns the rate of its foreign lines. A line on an account that is kept in the base currency has none."""
    return next((line.exchange_rate for line in journal_entry.lines.all() if line.exchange_rate != ONE), ONE)


def _own(company: Company, entry: FinancialEntry) -> BookedAmounts:
    rate = _rate(company, entry)
    tax = sum(
        (item.amount.amount for item in entry.items.all() if item.item_type == EntryItem.Type.TAX), ZERO
    )
    account_id = company.output_tax_account_id if entry.is_income else company.input_tax_account_id
    if tax and account_id is None:
        raise refusal(
            "items",
            _("This entry has tax, but the company has no account for it. Choose one in its settings."),
        )
    whole, tax_part = (Part(own, money.convert(own, rate, company.currency)) for own in (entry.total, tax))
    return BookedAmounts(rate, whole, tax_part, account_id if tax else None)


def _rate(company: Company, entry: FinancialEntry) -> Decimal:
    if entry.currency == company.currency:
        return ONE
    if entry.fx_rate and entry.fx_currency == company.currency:
        return entry.fx_rate
    day = _day_paid(company, entry)
    if rate := latest_rate(company, entry.currency, day):
        return rate
    message = _("There is no {currency} rate on or before {date}. Add one to the exchange rates.")
    raise refusal("currency", message, currency=entry.currency, date=day)


def _day_paid(company: Company, entry: FinancialEntry) -> date:
    """Returns the date whose exchange rate applies.

    A correction that was dated later because its original's period is closed uses the original's date, since
    it is about the same payment.
    """
    while (original := entry.related_entry) and (
        original.date == entry.date or is_closed(company, original.date)
    ):
        entry = original
    return entry.date


def _booked(entry: FinancialEntry, rate: Decimal) -> BookedAmounts:
    assert entry.journal_entry
    whole, tax = Part(entry.total, entry.journal_entry.total), Part(entry.booked_tax, entry.booked_base_tax)
    return BookedAmounts(rate, whole, tax, entry.tax_account_id)


def _refund(
    company: Company, entry: FinancialEntry, original: FinancialEntry, start: BookedAmounts, owed: Part
) -> BookedAmounts:
    """Returns a refund's amounts: its share of the net and tax that completed refunds have not yet undone."""
    done = [
        _booked(each, start.rate)
        for each in followers(original, Relation.REFUND, statuses=[Status.COMPLETED])
    ]
    left = [start.net.less(*(each.net for each in done)), start.tax.less(*(each.tax for each in done))]
    shares = money.allocate(entry.amount_cents, [money.to_minor(part.own, entry.currency) for part in left])
    net, tax = (
        part.share(money.from_minor(units, entry.currency), company.currency)
        for part, units in zip(left, shares, strict=True)
    )
    # If the rest was reimbursed, rounding must not leave a minor unit on the employee's statement.
    clears_debt = entry.total == owed.own and entry.payment_account_id == original.payment_account_id
    if clears_debt and 0 < net.own < left[0].own and 0 <= owed.base - tax.base <= left[0].base:
        net = owed.less(tax)
    return start._replace(whole=Part(entry.total, net.base + tax.base), tax=tax)
