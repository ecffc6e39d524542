"""The service that receives and edits income and expenses, and the rules that they have to obey."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext_lazy as _

from accounting import money, warnings
from accounting.actor import Actor
from accounting.errors import Problem, Refusal, refusal
from accounting.models import Company
from accounting.services import audit
from accounting.services.posting.warning_checks import far_date
from accounting.services.records import RecordService, Values
from accounting.text import is_storable
from accounting.transactions import acting
from entries.models import FinancialEntry
from entries.review import amounts
from entries.review.attachments import reopen_documents
from entries.review.queries import followers, repayments, sum_of

Relation, Status = FinancialEntry.Relation, FinancialEntry.Status
CONFLICT = "CONFLICT"

# The fields that cannot change on a refund or reimbursement, or on an original that has one.
_SHARED = ("entry_type", "currency", "from_party_id", "to_party_id")
# What a document is approved as proof of.
_PROVEN = {"amount", *_SHARED}
_IDENTITY = ("external_source", "external_id")


class FinancialEntryService(RecordService[FinancialEntry]):
    """Saves income and expenses.

    Besides model fields, `values` may hold `amount_cents`, `items` (a list of `amounts.Item`) and `fx` (an
    `amounts.Fx`).
    """

    model = FinancialEntry

    def receive(self, actor: Actor, values: Values) -> tuple[FinancialEntry, bool]:
        """Saves a new record, or finds the one with the same external id. Returns it and whether it is new.

        A source system may therefore safely send a record again.
        """
        with acting(actor, self.role) as actor:
            if not (known := received_before(actor.company, values)):
                return self.save(actor, values), True
        currency = (values.get("currency") or actor.company.currency).upper()
        if (known.entry_type, known.amount_cents, known.currency) != (
            values.get("entry_type"),
            values.get("amount_cents"),
            currency,
        ):
            message = _(
                "This external id was already received as {entry}, with another type, amount or currency."
            )
            raise Refusal(Problem("external_id", message, entry=known).coded(CONFLICT))
        return known, False

    def prepare(
        self, actor: Actor, record: FinancialEntry, before: FinancialEntry | None, values: Values
    ) -> None:
        if before is None:
            record.created_by = actor.user
            record.date = record.date or actor.company.today()
        elif not before.is_editable:
            message = _("{entry} is “{status}”. Only a pending or rejected entry can be edited.")
            raise refusal("status", message, entry=before, status=Status(before.status).label)
        amounts.set_amounts(record, before, values, actor.company.currency)
        record.status, record.status_reason, record.journal_entry = Status.PENDING, "", None

    def check(
        self, actor: Actor, record: FinancialEntry, before: FinancialEntry | None, values: Values
    ) -> Iterator[Problem]:
        items = values["items"] if "items" in values else amounts.items_of(record)
        if items and record.depends_on_original:
            yield Problem(
                "items", _("A refund or reimbursement has no items: its tax follows from its original.")
            )
        yield from amounts.item_problems(record, items)
        if record.from_party_id and record.from_party_id == record.to_party_id:
            yield Problem("to_party_id", _("The payer and the payee cannot be the same partner."))
        identity = {name: getattr(record, name) for name in _IDENTITY}
        if (holder := received_before(actor.company, identity)) and holder != before:
            yield id_taken(holder)
        if before:
            yield from _edit_problems(record, before)
        if record.related_entry:
            yield from _follower_problems(record, before, record.related_entry)

    def store(
        self, actor: Actor, record: FinancialEntry, before: FinancialEntry | None, values: Values
    ) -> None:
        items = values["items"] if "items" in values else amounts.items_of(record)
        if before and (audit.state_of(record), items) != (audit.state_of(before), amounts.items_of(before)):
            record.reconciled_at = record.reconciled_by = None
        record.save()
        if before:
            record.items.all().delete()
        amounts.store_items(record, items)

    def after_change(
        self, actor: Actor, record: FinancialEntry, before: FinancialEntry | None, changed: set[str]
    ) -> None:
        if "date" in changed:
            warnings.give(far_date(actor.company, record.date))
        if before and changed & _PROVEN:
            reopen_documents(actor, record)

    def state(self, record: FinancialEntry) -> dict[str, Any]:
        items = [
            f"{item.item_type} {money.grouped(item.amount.amount, item.currency)} {item.description}".strip()
            for item in record.items.all()
        ]
        return {**super().state(record), "items": items or None}

    def check_delete(self, actor: Actor, record: FinancialEntry) -> Iterator[Problem]:
        yield Problem("id", _("An entry is never deleted. Void it."))


def received_before(company: Company, values: Values) -> FinancialEntry | None:
    identity = {name: values.get(name, "") for name in _IDENTITY}
    if not identity["external_id"] or not all(map(is_storable, identity.values())):
        return None
    return FinancialEntry.objects.of(company).filter(**identity).first()


def id_taken(holder: FinancialEntry) -> Problem:
    return Problem("external_id", _("This external id belongs to {entry}."), entry=holder).coded(CONFLICT)


def amount_left(original: FinancialEntry, relation: str, apart_from: FinancialEntry | None = None) -> Decimal:
    """Returns how much can still be refunded or reimbursed. A refund to the employee reduces both."""
    counted = followers(original, relation) if relation == Relation.REFUND else repayments(original)
    return max(original.total - sum_of(each for each in counted if each != apart_from), money.ZERO)


def _edit_problems(entry: FinancialEntry, before: FinancialEntry) -> Iterator[Problem]:
    dependants = followers(before, Relation.REFUND, Relation.REIMBURSEMENT)
    for name in _SHARED if dependants or entry.depends_on_original else ():
        if getattr(entry, name) != getattr(before, name):
            other = dependants[0] if dependants else entry.related_entry
            yield Problem(name, _("This cannot change, since it has to agree with {other}."), other=other)
    if early := next((each for each in dependants if each.date < entry.date), None):
        yield _out_of_order(early, entry)
    if entry.total < before.total and (claimed := sum_of(dependants)) > entry.total:
        message = _("Its refunds and reimbursements come to {amount} {currency}, so it cannot be less.")
        yield Problem(
            "amount_cents", message, amount=money.grouped(claimed, entry.currency), currency=entry.currency
        )
    for name in _IDENTITY if before.external_id else ():
        if getattr(entry, name) != getattr(before, name):
            yield Problem(name, _("An external reference does not change."))


def _out_of_order(dependant: FinancialEntry, original: FinancialEntry) -> Problem:
    message = _("A refund or reimbursement ({day}) cannot be dated before {entry} ({date}).")
    return Problem("date", message, day=dependant.date, entry=original, date=original.date)


def _follower_problems(
    entry: FinancialEntry, before: FinancialEntry | None, original: FinancialEntry
) -> Iterator[Problem]:
    """Checks a refund, reimbursement or correction against its original.

    This runs on every edit too, because a rejected record no longer reserves its part of the original.
    """
    claim = before.total if before and before.status == Status.PENDING else money.ZERO
    if original.status == Status.VOIDED:
        yield Problem("status", _("{entry} is voided, which is final."), entry=original)
    elif entry.relation_type == Relation.CORRECTION:
        if other := next((each for each in followers(original, Relation.CORRECTION) if each != entry), None):
            yield Problem(
                "status", _("{entry} is already being corrected by {other}."), entry=original, other=other
            )
    elif any(
        getattr(before or entry, name) != value
        for name, value in inherited(original, entry.relation_type).items()
    ):
        yield Problem(
            "status", _("This no longer agrees with {entry}. Void it and start again."), entry=original
        )
    elif entry.date < original.date:
        yield _out_of_order(entry, original)
    elif entry.total > max(claim, left := amount_left(original, entry.relation_type, entry)):
        message = _(
            "Only {amount} {currency} of {entry} is left, after its other refunds and reimbursements."
        )
        yield Problem(
            "amount_cents",
            message,
            amount=money.grouped(left, entry.currency),
            currency=entry.currency,
            entry=original,
        )


def inherited(original: FinancialEntry, relation: str) -> dict[str, Any]:
    """Returns the field values that a refund or reimbursement takes from its original."""
    is_refund = relation == Relation.REFUND
    return {
        "entry_type": FinancialEntry.Type.INCOME
        if is_refund and not original.is_income
        else FinancialEntry.Type.EXPENSE,
        "currency": original.currency,
        "from_party_id": original.to_party_id if is_refund else None,
        "to_party_id": original.from_party_id,
    }


financial_entries = FinancialEntryService()
