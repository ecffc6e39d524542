"""Builds the journal entry that an income or expense makes."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, timedelta

from django.utils.translation import gettext_lazy as _

from accounting import limits
from accounting.errors import Problem, Refusal, refusal, refuse_any
from accounting.language import in_both_languages
from accounting.models import Account, Company, EntrySource
from accounting.models.chart import PROFIT_AND_LOSS
from accounting.money import ONE, ZERO
from accounting.services.posting import EntryInput, LineInput
from accounting.services.posting.references import References
from entries.models import FinancialEntry
from entries.review.booked_amounts import BookedAmounts, Part, amounts_to_book
from entries.review.queries import lender_of_accounts
from partners.models import Partner

Relation = FinancialEntry.Relation
_CATEGORY, _PAYMENT = "category_account_id", "payment_account_id"
_TITLES = {
    FinancialEntry.Type.INCOME.value: _("Income {entry}"),
    FinancialEntry.Type.EXPENSE.value: _("Expense {entry}"),
    Relation.REFUND.value: _("Refund of {entry}"),
    Relation.REIMBURSEMENT.value: _("Reimbursement of {entry}"),
    Relation.CORRECTION.value: _("Correction of {entry}"),
}


def choose_accounts(
    entry: FinancialEntry, category_id: int | None, payment_id: int | None, cost_center_id: int | None
) -> None:
    """Sets the accounts and cost centre. A refund or correction takes those left out from its original.

    A reimbursement's category is always its expense's payment account, which holds the debt to the employee.
    That way the expense is counted only once.
    """
    if (original := entry.related_entry) and entry.relation_type == Relation.REIMBURSEMENT:
        if original.payment_account_id is None:
            raise refusal(
                "status", _("Submit {entry} first, so that the debt has an account."), entry=original
            )
        category_id, cost_center_id = original.payment_account_id, None
    elif lender := lender_of_accounts(entry):
        category_id = category_id or lender.category_account_id
        payment_id = payment_id or lender.payment_account_id
        if entry.relation_type == Relation.REFUND or category_id == lender.category_account_id:
            cost_center_id = cost_center_id or lender.cost_center_id
    entry.category_account_id, entry.payment_account_id = category_id, payment_id
    entry.cost_center_id = cost_center_id


def book(company: Company, entry: FinancialEntry) -> EntryInput:
    """Returns the journal entry to record. Also sets, without saving, the tax figures that refunds need."""
    controls = set(Account.objects.of(company).exclude(control="").values_list("pk", flat=True))
    refuse_any(_account_problems(company, entry, controls))
    booked = amounts_to_book(company, entry)
    entry.tax_account_id, (entry.booked_tax, entry.booked_base_tax) = booked.tax_account_id, booked.tax
    english, arabic = (
        (f"{title}: {entry.description}" if entry.description else title)[: limits.DESCRIPTION_LENGTH]
        for title in in_both_languages(
            _TITLES[entry.relation_type or entry.entry_type], entry=entry.related_entry or entry
        )
    )
    return EntryInput(
        entry.date,
        _lines(company, entry, booked, controls),
        reference=_reference(entry),
        description=english,
        description_ar=arabic,
        source=EntrySource.REVIEW,
    )


@contextmanager
def naming_fields(entry: FinancialEntry, content: EntryInput) -> Iterator[None]:
    """Reports problems with journal lines under the fields that the user filled in, such as the accounts."""
    try:
        yield
    except Refusal as refused:
        fields = {entry.category_account_id: _CATEGORY, entry.payment_account_id: _PAYMENT}
        for problem in refused.problems:
            if problem.field in ("debit", "credit"):
                problem.field = "amount_cents"
            elif problem.line is not None and problem.field != "cost_center_id":
                problem.field = fields.get(content.lines[problem.line].account_id, "items")
            problem.line = problem.entry = None
        raise


def _account_problems(company: Company, entry: FinancialEntry, controls: set[int]) -> Iterator[Problem]:
    """Checks the chosen accounts and cost centre.

    Posting checks only the lines, and an income or expense that is all tax has no line for its category.
    """
    category, payment = entry.category_account_id, entry.payment_account_id
    chosen = {
        _CATEGORY: LineInput(category or 0, cost_center_id=entry.cost_center_id),
        _PAYMENT: LineInput(payment or 0),
    }
    references = References(company, chosen.values())
    for name, line in chosen.items():
        if not line.account_id:
            yield Problem(name, _("This field is required."))
            continue
        for problem in references.problems(line):
            if problem.field != "partner_id":
                problem.field = name if problem.field == "account_id" else problem.field
                yield problem
    # An expense paid straight from the bank left no debt, so its reimbursement may use one account twice.
    moves_nothing = entry.relation_type == Relation.REIMBURSEMENT and payment not in controls
    if payment and payment == category and not moves_nothing:
        yield Problem(_PAYMENT, _("The category and the payment need different accounts."))
    elif Account.objects.of(company).filter(pk=payment or 0, classification__in=PROFIT_AND_LOSS).exists():
        yield Problem(_PAYMENT, _("A revenue or expense account is a category, not a payment account."))


def _lines(
    company: Company, entry: FinancialEntry, booked: BookedAmounts, controls: set[int]
) -> list[LineInput]:
    """Returns the category, tax and payment lines, debits first. Discounts reduce the category's amount."""
    original = entry.related_entry if entry.depends_on_original else None
    other, base = entry.counterparty_id, company.currency
    kept_in_base = set(Account.objects.of(company).filter(currency=base).values_list("pk", flat=True))

    def line(field: str, account_id: int | None, part: Part, party_id: int | None) -> LineInput:
        is_debit = entry.is_income == (field == _PAYMENT)
        # A bank that is kept in the base currency pays a foreign expense in the base currency.
        amount, currency, rate = (
            (part.base, base, ONE) if account_id in kept_in_base else (part.own, entry.currency, booked.rate)
        )
        plain = LineInput(
            account_id or 0,
            amount if is_debit else ZERO,
            ZERO if is_debit else amount,
            currency,
            rate,
            cost_center_id=entry.cost_center_id if field == _CATEGORY else None,
            base_amount=part.base,
        )
        if account_id not in controls:
            return plain
        if party_id is None:
            raise refusal(field, _("This is a control account, so the entry has to name a partner."))
        if field == _PAYMENT and not original:
            return plain._replace(partner_id=party_id, due_date=_due_date(entry, party_id))
        return plain._replace(partner_id=party_id, settles=_reference(original or entry))

    wanted = [
        (_CATEGORY, entry.category_account_id, booked.net, other),
        ("items", booked.tax_account_id, booked.tax, other),
        (_PAYMENT, entry.payment_account_id, booked.whole, entry.agent_id or other),
    ]
    return sorted((line(*each) for each in wanted if each[2].own), key=lambda each: not each.debit)


def _due_date(entry: FinancialEntry, party_id: int) -> date:
    party = Partner.objects.of(entry.company_id).get(pk=party_id)
    return min(entry.date + timedelta(party.payment_terms_days), limits.LAST_DATE)


def _reference(entry: FinancialEntry) -> str:
    return entry.reference or str(entry)
