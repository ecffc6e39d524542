"""The journal entry that an income or expense entry makes."""

from decimal import Decimal
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from accounting import money
from accounting.errors import refusal
from accounting.models import Account, Company, EntrySource
from accounting.money import ONE, ZERO
from accounting.services.posting import EntryInput, LineInput
from accounting.services.posting.references import latest_rate
from entries.models import EntryItem, FinancialEntry
from entries.review.queries import followers

Relation, Status = FinancialEntry.Relation, FinancialEntry.Status


class Part(NamedTuple):
    """An amount in the entry's currency and in the company's."""

    own: Decimal
    base: Decimal

    def less(self, *others: "Part") -> "Part":
        return Part(
            self.own - sum(each.own for each in others), self.base - sum(each.base for each in others)
        )

    def share(self, own: Decimal, base_currency: str) -> "Part":
        """All of it takes all of the base amount, so rounding leaves nothing behind."""
        if not own:
            return NOTHING
        return Part(
            own,
            money.round_to(money.EXACT.divide(money.EXACT.multiply(self.base, own), self.own), base_currency),
        )


NOTHING = Part(ZERO, ZERO)


class Figures(NamedTuple):
    rate: Decimal
    whole: Part
    tax: Part
    tax_account_id: int | None

    @property
    def net(self) -> Part:
        return self.whole.less(self.tax)


def booking(company: Company, entry: FinancialEntry) -> tuple[EntryInput, Figures]:
    """Discounts lower the category's amount. A reimbursement's category is where its expense left the debt."""
    original = entry.related_entry if entry.depends_on_original else None
    figures = _following(company, entry, original) if original else _own(company, entry)
    controls = set(Account.objects.of(company).exclude(control="").values_list("pk", flat=True))

    def line(
        field: str, account_id: int | None, part: Part, is_debit: bool, partner_id: int | None
    ) -> LineInput:
        if account_id in controls and partner_id is None:
            raise refusal(field, _("This is a control account, so the entry has to name the other party."))
        return LineInput(
            account_id or 0,
            part.own if is_debit else ZERO,
            ZERO if is_debit else part.own,
            entry.currency,
            figures.rate,
            partner_id=partner_id if account_id in controls else None,
            settles=_reference(original or entry) if account_id in controls else "",
            cost_center_id=entry.cost_center_id if field == "category_account_id" else None,
            base_amount=part.base,
        )

    spends, other = not entry.is_income, entry.counterparty_id
    wanted = [
        ("category_account_id", entry.category_account_id, figures.net, spends, other),
        ("items", figures.tax_account_id, figures.tax, spends, other),
        ("payment_account_id", entry.payment_account_id, figures.whole, not spends, entry.agent_id or other),
    ]
    lines = sorted((line(*each) for each in wanted if each[2].own), key=lambda each: not each.debit)
    content = EntryInput(
        entry.date,
        lines,
        reference=_reference(entry),
        description=entry.description,
        source=EntrySource.REVIEW,
    )
    return content, figures


def _reference(entry: FinancialEntry) -> str:
    return entry.reference or str(entry)


def _own(company: Company, entry: FinancialEntry) -> Figures:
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
    return Figures(rate, whole, tax_part, account_id if tax else None)


def _rate(company: Company, entry: FinancialEntry) -> Decimal:
    if entry.currency == company.currency:
        return ONE
    if entry.fx_rate and entry.fx_currency == company.currency:
        return entry.fx_rate
    if rate := latest_rate(company, entry.currency, entry.date):
        return rate
    message = _("There is no {currency} rate on or before {date}. Add one to the exchange rates.")
    raise refusal("currency", message, currency=entry.currency, date=entry.date)


def _booked(entry: FinancialEntry) -> tuple[Part, Part]:
    """The whole and the tax."""
    assert entry.journal_entry
    return Part(entry.total, entry.journal_entry.total), Part(entry.booked_tax, entry.booked_base_tax)


def _following(company: Company, entry: FinancialEntry, original: FinancialEntry) -> Figures:
    """A share, at the original's rate, of what its completed refunds have left of it."""
    if original.journal_entry and original.status != Status.REJECTED:
        rate = original.journal_entry.lines.all()[0].exchange_rate
        start = Figures(rate, *_booked(original), original.tax_account_id)
    else:
        start = _own(company, original)
    done = [
        _booked(each)
        for each in followers(original, Relation.REFUND, entry.relation_type, statuses=[Status.COMPLETED])
    ]
    whole = start.whole.less(*(each[0] for each in done))
    if entry.relation_type == Relation.REIMBURSEMENT:
        owed = (
            whole if entry.total <= whole.own and whole.base >= 0 else start.whole
        )  # a refund may have come since
        return Figures(start.rate, owed.share(entry.total, company.currency), NOTHING, None)
    left = start._replace(whole=whole, tax=start.tax.less(*(each[1] for each in done)))
    weights = [money.to_minor(part.own, entry.currency) for part in (left.net, left.tax)]
    net, tax = (
        part.share(money.from_minor(units, entry.currency), company.currency)
        for part, units in zip((left.net, left.tax), money.allocate(entry.amount_cents, weights), strict=True)
    )
    return start._replace(whole=Part(entry.total, net.base + tax.base), tax=tax)
