"""EntryInput and LineInput, which describe journal entries to the posting service."""

import datetime
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import NamedTuple

from django.db.models import Case, F, When

from accounting.models import Company, CountsAs, EntrySource, EntryType, JournalEntry, JournalLine
from accounting.money import ZERO

_TREATMENTS = {value: value for value in CountsAs.values}
_MOVEMENT = CountsAs.MOVEMENT.value


class LineInput(NamedTuple):
    account_id: int
    debit: Decimal = ZERO
    credit: Decimal = ZERO
    currency: str = ""  # the base currency, if empty
    exchange_rate: Decimal | None = None
    description: str = ""
    description_ar: str = ""
    cost_center_id: int | None = None
    partner_id: int | None = None
    due_date: datetime.date | None = None
    settles: str = ""
    # The amount in the base currency. The service computes it, unless the line repeats or reverses one that
    # was converted before. A foreign line with neither debit nor credit is an exchange difference. It has only
    # this amount, which is then negative for a credit.
    base_amount: Decimal | None = None
    reference: str = ""
    document_date: datetime.date | None = None
    settles_line_id: int | None = None

    @property
    def base_debit(self) -> Decimal:
        if self.debit:
            return self.base_amount or ZERO
        return ZERO if self.credit else max(self.base_amount or ZERO, ZERO)

    @property
    def base_credit(self) -> Decimal:
        if self.credit:
            return self.base_amount or ZERO
        return ZERO if self.debit else max(-(self.base_amount or ZERO), ZERO)

    def reversed(self) -> LineInput:
        """The same line on the other side."""
        if self.debit or self.credit:
            return self._replace(debit=self.credit, credit=self.debit)
        return self._replace(base_amount=self.base_credit - self.base_debit)


class EntryInput(NamedTuple):
    date: datetime.date
    lines: Sequence[LineInput]
    entry_type: str = EntryType.STANDARD
    reference: str = ""
    description: str = ""
    description_ar: str = ""
    reverse_on: datetime.date | None = None
    post: bool = False
    source: str = EntrySource.MANUAL
    recurring_entry_id: int | None = None
    reversal_of_id: int | None = None
    counts_as: str = ""  # follows from the type, if empty

    @property
    def treatment(self) -> str:
        return self.counts_as or _TREATMENTS.get(self.entry_type, _MOVEMENT)

    @property
    def posts_to_partners(self) -> bool:
        return self.post and any(line.partner_id for line in self.lines)

    @property
    def total(self) -> Decimal:
        return sum((line.base_debit for line in self.lines), ZERO)


_STORED_FIELDS = [name for name in EntryInput._fields if name not in ("lines", "post")]


def stored_inputs(company: Company, entries: Sequence[JournalEntry]) -> list[EntryInput]:
    """Convert stored journal entries to EntryInput, reading all of their lines in one query."""
    lines = defaultdict(list)
    rows = (
        JournalLine.objects.of(company)
        .filter(journal_entry__in=[entry.pk for entry in entries])
        .annotate(
            base_amount=Case(
                When(credit__gt=0, then="base_credit"), default=F("base_debit") - F("base_credit")
            )
        )
        .values_list("journal_entry_id", *LineInput._fields)
    )
    for entry_id, *values in rows:
        lines[entry_id].append(LineInput(*values))
    return [
        EntryInput(lines=lines[entry.pk], **{name: getattr(entry, name) for name in _STORED_FIELDS})
        for entry in entries
    ]


def figures_of(lines: Iterable[LineInput]) -> Counter[LineInput]:
    """The lines without their wording or order. Changing only those does not make anyone their author."""
    return Counter(line._replace(description="", description_ar="") for line in lines)
