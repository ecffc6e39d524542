"""The integrity check: verifies the books from their lines, trusting neither triggers nor stored totals."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any

from django.db import connection
from django.db.models import QuerySet, Sum
from django.utils.translation import gettext_lazy as _

from accounting import limits
from accounting.models import Company, EntryStatus, JournalEntry, LedgerHead, LedgerTotal
from accounting.services.posting import chain
from accounting.services.totals import RECOMPUTED_TOTALS
from accounting.transactions import Head, snapshot

ENTRIES_PER_QUERY = 2_000

Finding = dict[str, Any]

# Each check has a query that finds faults, and a message template for each row found.
_CHECKS: dict[str, tuple[str, object]] = {
    "posted_lines_on_header_accounts": (
        """
        SELECT account.id AS account_id, account.code AS account_code, count(*) AS line_count
        FROM accounts account
        JOIN journal_entry_lines line ON line.company_id = account.company_id AND line.account_id = account.id
        JOIN journal_entries entry ON entry.id = line.journal_entry_id AND entry.status = 'posted'
        WHERE account.company_id = %(company)s AND account.account_type = 'header' GROUP BY 1, 2 ORDER BY 2
        """,
        _("The header account {account_code} has posted lines: {line_count}."),
    ),
    "unbalanced_entries": (
        """
        SELECT entry.id AS journal_entry_id, entry.entry_number,
               coalesce(sum(base_debit), 0) AS debit, coalesce(sum(base_credit), 0) AS credit
        FROM journal_entries entry LEFT JOIN journal_entry_lines line ON line.journal_entry_id = entry.id
        WHERE entry.company_id = %(company)s AND entry.status = 'posted' GROUP BY entry.id
        HAVING count(line.id) < 2 OR count(line.id) <> entry.line_count OR sum(base_debit) <> sum(base_credit)
            OR sum(base_debit) <> entry.total
        ORDER BY entry.id
        """,
        _(
            "{entry_number} does not balance or lacks the lines it was posted with: debits {debit}, credits {credit}."
        ),
    ),
    "number_gaps": (
        """
        SELECT year.id AS fiscal_year_id, year.name AS fiscal_year, year.code AS year_code,
               previous + 1 AS first, number - 1 AS last
        FROM (SELECT fiscal_year_id, number,
                     lag(number, 1, 0) OVER (PARTITION BY fiscal_year_id ORDER BY number) AS previous
              FROM journal_entries WHERE company_id = %(company)s) numbers
        JOIN fiscal_years year ON year.id = fiscal_year_id WHERE number <> previous + 1 ORDER BY 1, number
        """,
        _("The entries JE-{year_code}-{first:04} to JE-{year_code}-{last:04} are missing."),
    ),
    "balance_drift": (
        f"""
        SELECT account_id, account.code AS account_code, min(start) AS since, count(*) AS totals
        FROM ({RECOMPUTED_TOTALS}) actual
        FULL JOIN (SELECT * FROM ledger_totals WHERE company_id = %(company)s) stored
            USING (scope, span, start, account_id, scope_id, counts_as)
        LEFT JOIN accounts account ON account.id = account_id
        WHERE (actual.debit, actual.credit, actual.line_count)
            IS DISTINCT FROM (stored.debit, stored.credit, stored.line_count)
        GROUP BY 1, 2 ORDER BY 2
        """,
        _("The stored totals of account {account_code} differ from its lines, from {since} on."),
    ),
    "lines_off_their_entry": (
        """
        SELECT line.journal_entry_id, entry.entry_number, line.id AS line_id
        FROM journal_entry_lines line LEFT JOIN journal_entries entry ON entry.id = line.journal_entry_id
        WHERE line.company_id = %(company)s
          AND (line.company_id, line.date) IS DISTINCT FROM (entry.company_id, entry.date) ORDER BY line.id
        """,
        _("The line with the id {line_id} has lost its entry, or has another date."),
    ),
}


# The headings of the checks that other apps have added.
ADDED_LABELS: dict[str, object] = {}


def register(name: str, query: str, message: object, label: object) -> None:
    """Add a check. The query takes `%(company)s`, and each row that it finds fills the message."""
    _CHECKS[name] = query, message
    ADDED_LABELS[name] = label


@dataclass(frozen=True)
class Integrity:
    findings: dict[str, list[Finding]]
    head: Head

    @property
    def ok(self) -> bool:
        return not any(self.findings.values())

    @property
    def messages(self) -> list[str]:
        return [finding["message"] for findings in self.findings.values() for finding in findings]


def check(company: Company) -> Integrity:
    with snapshot():
        head = Head(*LedgerHead.objects.values_list("sequence", "hash").get(company=company))
        findings = {name: _run(company, *definition) for name, definition in _CHECKS.items()}
        findings["broken_chain"] = list(islice(_chain_findings(company, head), limits.FINDINGS_PER_CHECK))
    return Integrity(findings, head)


def is_quick(company: Company) -> bool:
    """Whether the books are small enough for a page to check them without being asked."""
    postings = LedgerHead.objects.get(company=company).sequence
    return (
        postings <= limits.POSTINGS_CHECKED_UNASKED and line_count(company) <= limits.LINES_CHECKED_IN_REQUEST
    )


def line_count(company: Company) -> int:
    """The number of posted lines, from the stored totals."""
    years = LedgerTotal.objects.of(company).filter(
        scope=LedgerTotal.Scope.ACCOUNT, span=LedgerTotal.Span.YEAR
    )
    return years.aggregate(lines=Sum("line_count", default=0))["lines"]


def chain_contains(company: Company, earlier_head: str) -> bool:
    """Whether a head that was saved earlier is still in the hash chain.

    If it is, and the chain is unbroken, no posting up to that head has changed.
    """
    return earlier_head == chain.START.hash or _posted(company).filter(hash=earlier_head).exists()


def _run(company: Company, query: str, sentence: object) -> list[Finding]:
    with connection.cursor() as cursor:
        cursor.execute(f"{query} LIMIT {limits.FINDINGS_PER_CHECK}", {"company": company.pk})
        names = [column.name for column in cursor.description]
        return [_finding(sentence, **dict(zip(names, row, strict=True))) for row in cursor.fetchall()]


def _finding(sentence: object, **facts: object) -> Finding:
    return {**facts, "message": str(sentence).format(**facts)}


def _chain_findings(company: Company, stored_head: Head) -> Iterator[Finding]:
    """Yield the breaks in the hash chain.

    Each posting is checked against the stored hash of the one before it, so one fault gives one finding.
    """
    head = chain.START
    for entry, lines in _postings(company):
        link = Head(entry.posting_sequence or 0, entry.hash)
        facts = {"journal_entry_id": entry.pk, "entry_number": entry.entry_number, "sequence": link.sequence}
        posted_at = chain.timestamp(entry.posted_at or entry.created_at)
        if link.sequence > head.sequence + 1:
            sentence = _("The postings {first} to {last}, just before {entry_number}, were removed.")
            yield _finding(sentence, **facts, first=head.sequence + 1, last=link.sequence - 1)
        elif link != chain.extend(head, entry.entry_number, entry, lines, posted_at, entry.posted_by_id):
            yield _finding(_("{entry_number} does not match its hash: it was changed or inserted."), **facts)
        if link.sequence > head.sequence:
            head = link
    if head != stored_head:
        sentence = _(
            "The chain ends at posting {sequence}, which is not its recorded end, posting {expected}."
        )
        yield _finding(sentence, sequence=head.sequence, expected=stored_head.sequence)


def _postings(company: Company) -> Iterator[tuple[JournalEntry, list[chain.Row]]]:
    """Yield the posted entries with their lines, in posting order.

    Every column is read exactly as stored, because deriving one from another could hide a change.
    """
    for entries in _in_sequence(company):
        lines = chain.stored_lines(company, [entry.pk for entry in entries])
        yield from ((entry, lines[entry.pk]) for entry in entries)


def _in_sequence(company: Company) -> Iterator[list[JournalEntry]]:
    """Yield the posted entries in batches, in posting order.

    Repeated and missing sequence numbers are handled, since someone may have bypassed the database's guards.
    """
    numbered = rest = _posted(company).exclude(posting_sequence=None).order_by("posting_sequence", "pk")
    while entries := list(rest[:ENTRIES_PER_QUERY]):
        yield entries
        sequence, pk = entries[-1].posting_sequence, entries[-1].pk
        rest = numbered.filter(posting_sequence__gte=sequence).exclude(posting_sequence=sequence, pk__lte=pk)
    yield list(_posted(company).filter(posting_sequence=None)[: limits.FINDINGS_PER_CHECK])


def _posted(company: Company) -> QuerySet[JournalEntry]:
    return JournalEntry.objects.of(company).filter(status=EntryStatus.POSTED)
