"""Queries about income and expenses: their documents, refunds, corrections and suggested accounts."""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal

from django.db.models import BooleanField, Exists, ExpressionWrapper, OuterRef, Q, QuerySet

from accounting.models import Company, FiscalPeriod, PeriodStatus
from accounting.money import ZERO
from entries.models import EntryDocument, FinancialEntry

Relation, Status = FinancialEntry.Relation, FinancialEntry.Status
STANDING = (Status.PENDING, Status.UNDER_REVIEW, Status.COMPLETED)
# The fields that the user chooses when submitting an income or expense.
CHOSEN = ("category_account_id", "payment_account_id", "cost_center_id")


def entries_of(company: Company) -> QuerySet[FinancialEntry]:
    """Returns the company's income and expenses, annotated with `is_complete`.

    It is computed in the query, so it always follows the documents that the company currently requires.
    """
    approved = EntryDocument.objects.of(company).filter(
        entry=OuterRef("pk"), status=EntryDocument.Status.APPROVED
    )
    proofs = Q(
        *(Exists(approved.filter(document_type=kind)) for kind in company.required_documents), company=company
    )
    return FinancialEntry.objects.of(company).annotate(is_complete=ExpressionWrapper(proofs, BooleanField()))


def missing_documents(company: Company, entry: FinancialEntry) -> list[str]:
    approved = {
        each.document_type for each in entry.documents.all() if each.status == EntryDocument.Status.APPROVED
    }
    return [kind for kind in company.required_documents if kind not in approved]


def with_party(entries: QuerySet[FinancialEntry], partner_id: int) -> QuerySet[FinancialEntry]:
    return entries.filter(Q(from_party=partner_id) | Q(to_party=partner_id))


def followers(
    entry: FinancialEntry, *relations: str, statuses: Iterable[str] = STANDING
) -> list[FinancialEntry]:
    """Returns the record's refunds, reimbursements or corrections, by default not rejected or voided ones."""
    found = FinancialEntry.objects.of(entry.company_id).filter(related_entry=entry, status__in=statuses)
    wanted = found.filter(relation_type__in=relations) if relations else found
    return list(wanted.select_related("journal_entry").order_by("pk"))


def repayments(expense: FinancialEntry, statuses: Iterable[str] = STANDING) -> list[FinancialEntry]:
    """Returns the records that reduce the debt to the employee who paid this expense.

    These are its reimbursements, and its refunds unless they were booked to another payment account.
    """
    return [
        each
        for each in followers(expense, Relation.REFUND, Relation.REIMBURSEMENT, statuses=statuses)
        if each.relation_type == Relation.REIMBURSEMENT
        or each.status == Status.PENDING
        or each.payment_account_id == expense.payment_account_id
    ]


def is_closed(company: Company, day: date) -> bool:
    periods = FiscalPeriod.objects.of(company).filter(start_date__lte=day, end_date__gte=day)
    return periods.filter(status=PeriodStatus.CLOSED).exists()


def lender_of_accounts(entry: FinancialEntry) -> FinancialEntry | None:
    """Returns the original, if this refund or correction can use the original's accounts as its defaults.

    A reimbursement cannot, nor can a correction that changes an income to an expense or the reverse.
    """
    original = entry.related_entry
    corrects_type = (
        original and entry.relation_type == Relation.CORRECTION and entry.is_income != original.is_income
    )
    return None if corrects_type or entry.relation_type == Relation.REIMBURSEMENT else original


def sum_of(entries: Iterable[FinancialEntry]) -> Decimal:
    return sum((entry.total for entry in entries), ZERO)


def suggested_accounts(company: Company, entry: FinancialEntry) -> dict[str, int | None]:
    """Returns the accounts and cost centre to suggest when an income or expense is submitted.

    They are its own from an earlier review, else its original's, else those of the latest submitted record
    with the same type and parties.
    """
    model = entry if entry.payment_account_id else lender_of_accounts(entry)
    if model is None or model.payment_account_id is None:
        model = (
            FinancialEntry.objects.of(company)
            .filter(entry_type=entry.entry_type, from_party=entry.from_party_id, to_party=entry.to_party_id)
            .filter(status__in=(Status.UNDER_REVIEW, Status.COMPLETED))
            .filter(
                relation_type__in=[entry.relation_type]
                if entry.depends_on_original
                else ["", Relation.CORRECTION]
            )
            .first()
        )
    return {name: getattr(model, name, None) for name in CHOSEN}
