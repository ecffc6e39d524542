"""EntryInput and LineInput, which describe journal entries to the posting service."""

import datetime
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import NamedTuple

from django.db.models import F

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
    # was converted before.
    base_amount: Decimal | None = None

    @property
    def base_debit(self) -> Decimal:
        return (self.base_amount or ZERO) if self.debit else ZERO

    @property
    def base_credit(self) -> Decimal:
        return (self.base_amount or ZERO) if self.credit else ZERO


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
    def total(self) -> Decimal:
        return sum((line.base_debit for line in self.lines), ZERO)


_STORED_FIELDS = [name for name in EntryInput._fields if name not in ("lines", "post")]


def stored_inputs(company: Company, entries: Sequence[JournalEntry]) -> list[EntryInput]:
    """Convert stored journal entries to EntryInput, reading all of their lines in one query."""
    lines = defaultdict(list)
    rows = (
        JournalLine.objects.of(company)
        .filter(journal_entry__in=[entry.pk for entry in entries])
        .annotate(base_amount=F("base_debit") + F("base_credit"))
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
