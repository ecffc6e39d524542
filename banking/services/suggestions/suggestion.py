"""The Suggestion: what accepting it would do to a bank line, and the reason for it."""

from collections.abc import Sequence
from dataclasses import dataclass
from hashlib import sha256
from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from accounting.language import isolated
from banking.models import ReconciliationRule
from partners.services.payments import Deduction, ItemPayment

# From this confidence on, a suggestion is rarely wrong, and pages offer to accept it together with others.
CONFIDENT = 0.9


class Kind(models.TextChoices):
    MATCH = "match", pgettext_lazy("suggestion", "Already posted")
    PAYMENT = "payment", _("Payment")
    TRANSFER = "transfer", _("Transfer")
    ENTRY = "entry", _("New entry")


@dataclass(frozen=True)
class Suggestion:
    kind: Kind
    confidence: float
    reason: str
    title: str  # What it leads to, such as an entry's number or an account's name.
    line_ids: Sequence[int] = ()  # The journal lines to match, or the items to pay.
    account_id: int | None = None
    partner_id: int | None = None
    cost_center_id: int | None = None
    bank_line_id: int | None = None  # The other side of a transfer.
    journal_entry_id: int | None = None  # The entry that is already posted.
    allocations: Sequence[ItemPayment] = ()
    deductions: Sequence[Deduction] = ()
    fees: Sequence[Deduction] = ()
    rule: ReconciliationRule | None = None
    # The partner is known, but a person has to choose the items. Such a suggestion cannot be accepted.
    needs_choice: bool = False
    # A match to which there is no alternative. Only these are linked without a person.
    is_certain: bool = False

    @property
    def key(self) -> str:
        """A digest of what accepting would do. A page sends it back, so that nothing else is done."""
        amounts = [
            (pk, amount and amount.normalize())
            for pk, amount in (*self.allocations, *self.deductions, *self.fees)
        ]
        targets = self.account_id, self.partner_id, self.cost_center_id, self.bank_line_id
        return sha256(repr((self.kind.value, [*self.line_ids], targets, amounts)).encode()).hexdigest()[:16]

    @property
    def is_confident(self) -> bool:
        return self.confidence >= CONFIDENT


def worded(template: str, **values: Any) -> str:
    """Format a reason, keeping each value apart from the words around it."""
    return template.format(**{name: isolated(value) for name, value in values.items()})
