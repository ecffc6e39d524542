"""Bank lines as lists show them: each with its suggestion, or with what it is matched with."""

from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.db.models import Exists, OuterRef, Q, QuerySet

from accounting.forms.fields import AmountField
from accounting.models import Company, JournalEntry
from accounting.models.keys import containing
from accounting.transactions import snapshot
from banking.models import BankLine, ClearedLine
from banking.services.suggestions.finder import suggestions_for
from banking.services.suggestions.suggestion import Suggestion


class Described(NamedTuple):
    line: BankLine
    suggestion: Suggestion | None
    journal_line_ids: list[int]
    entries: list[JournalEntry]  # Those that it is matched with.
    is_reversed: bool  # Whether one of them has been reversed since.

    @property
    def journal_entry_id(self) -> int | None:
        entry = self.entries[0] if self.entries else self.line.waiting_draft
        return entry.pk if entry else None

    @property
    def reconciliation_id(self) -> int | None:
        return self.line.match.reconciliation_id if self.line.match else None


def described(company: Company, lines: Sequence[BankLine]) -> list[Described]:
    """Read the lines with `matching.bank_lines_of`."""
    cleared: dict[int | None, dict[int, JournalEntry]] = defaultdict(dict)
    reversed_matches: set[int | None] = set()
    with snapshot():
        suggestions = suggestions_for(company, lines)
        # The 0 keeps the query, and so the number of queries, the same for a page without matches.
        rows = ClearedLine.objects.of(company).filter(match__in=[0, *(line.match_id or 0 for line in lines)])
        reversals = JournalEntry.objects.of(company).filter(reversal_of=OuterRef("line__journal_entry"))
        for row in rows.select_related("line__journal_entry").annotate(is_reversed=Exists(reversals)):
            reversed_matches |= {row.match_id} if row.is_reversed else set()
            cleared[row.match_id][row.line_id] = row.line.journal_entry
    return [
        Described(
            line,
            suggestions.get(line.pk),
            [*found],
            [*dict.fromkeys(found.values())],
            line.match_id in reversed_matches,
        )
        for line in lines
        for found in [cleared[line.match_id]]
    ]


def search(lines: QuerySet[BankLine], text: str) -> QuerySet[BankLine]:
    """The lines that have this text or reference, or this amount with either sign."""
    found = containing(text, ("text", "reference"))
    if amount := amount_in(text):
        found |= Q(amount__in=(amount, -amount))
    return lines.filter(found)


def amount_in(text: str) -> Decimal | None:
    """The amount that a search asks for, if its text is one."""
    try:
        return AmountField().to_python(text)
    except ValidationError:
        return None
