"""Creates refunds, reimbursements and corrections.

Each is a pending income or expense of its own, and is reviewed like any other.
"""

from django.utils.translation import gettext_lazy as _

from accounting import money
from accounting.actor import Actor
from accounting.errors import Refusal, refusal, refuse_any
from accounting.models import Role
from accounting.services.records import Values
from accounting.transactions import acting
from entries.models import FinancialEntry
from entries.review import amounts
from entries.review.lifecycle import completed_dependant_problems
from entries.review.queries import is_closed
from entries.review.records import amount_left, financial_entries, id_taken, inherited, received_before
from partners.models import Partner

Relation = FinancialEntry.Relation
_CORRECTABLE = (
    "entry_type",
    "date",
    "currency",
    "amount_cents",
    "from_party_id",
    "to_party_id",
    "reference",
    "description",
)


def refund(actor: Actor, pk: int, values: Values) -> tuple[FinancialEntry, bool]:
    """Creates a pending refund. Returns it and whether it is new.

    `values` may give `amount_cents` (by default all that is left), a date, texts and an external id.
    """
    with acting(actor) as actor:
        return _follow(actor, _original(actor, pk), Relation.REFUND, values)


def reimburse(actor: Actor, pk: int, values: Values) -> tuple[FinancialEntry, bool]:
    """Creates a pending reimbursement of the employee who paid an expense. `values` are as for `refund`."""
    with acting(actor) as actor:
        expense = _original(actor, pk)
        if not is_reimbursable(expense):
            raise refusal("from_party_id", _("Only an expense that an employee paid can be reimbursed."))
        return _follow(actor, expense, Relation.REIMBURSEMENT, values)


def correct(actor: Actor, pk: int, changes: Values) -> FinancialEntry:
    """Creates a pending copy of a completed record with `changes` applied, to replace it once approved.

    If the original's period is closed, the copy is dated today by default.
    """
    with acting(actor) as actor:
        original = _original(actor, pk)
        if original.status != FinancialEntry.Status.COMPLETED:
            message = _(
                "{entry} is “{status}”. Only a completed entry is corrected; a pending one is simply edited."
            )
            raise refusal("status", message, entry=original, status=original.get_status_display())
        refuse_any(completed_dependant_problems(original))
        values = {name: getattr(original, name) for name in _CORRECTABLE}
        if is_closed(actor.company, original.date):
            values["date"] = actor.company.today()
        if (changes.get("currency") or original.currency).upper() == original.currency:
            values |= {"items": amounts.items_of(original), "fx": amounts.fx_of(original)}
        else:
            del values["amount_cents"]
        link = {"related_entry_id": original.pk, "relation_type": Relation.CORRECTION}
        return financial_entries.save(actor, {**values, **changes, **link})


def is_reimbursable(entry: FinancialEntry) -> bool:
    payer = entry.from_party
    return not entry.is_income and payer is not None and payer.kind == Partner.Kind.EMPLOYEE


def _original(actor: Actor, pk: int) -> FinancialEntry:
    actor.require(Role.BOOKKEEPER)
    entry = FinancialEntry.objects.of(actor.company).get(pk=pk)
    if entry.depends_on_original:
        raise refusal(
            "status", _("{entry} is itself a refund or reimbursement. To undo it, void it."), entry=entry
        )
    return entry


def _follow(
    actor: Actor, original: FinancialEntry, relation: str, values: Values
) -> tuple[FinancialEntry, bool]:
    """Creates a refund or reimbursement, or finds it by its external id. Returns it and whether it is new."""
    known = received_before(actor.company, values)
    if known and (known.related_entry_id, known.relation_type) != (original.pk, relation):
        raise Refusal(id_taken(known))
    # If nothing is left, default to the full amount, so that the refusal says how much is left.
    amount = known.total if known else amount_left(original, relation) or original.total
    defaults = {
        "amount_cents": money.to_minor(amount, original.currency),
        "date": max(actor.company.today(), original.date),
        "reference": original.reference,
        "description": original.description,
    }
    link = {"related_entry_id": original.pk, "relation_type": relation, **inherited(original, relation)}
    return financial_entries.receive(actor, {**defaults, **values, **link})
