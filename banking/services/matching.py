"""Matches bank lines with posted journal lines, and undoes that."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from django.db import connection
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from accounting import warnings
from accounting.actor import Actor
from accounting.errors import Problem, refusal, refuse_any
from accounting.models import Change, Company, JournalLine, Role
from accounting.money import ZERO
from accounting.services import journal
from accounting.services.records import not_found
from accounting.transactions import acting
from accounting.warnings import WriteWarning
from banking.limits import MAX_LINES_PER_MATCH
from banking.models import BankAccount, BankLine, BankMatch, ClearedLine
from banking.services import ledger_lines
from banking.services.balances import cleared_lines_of
from banking.services.ledger_lines import LedgerLine
from banking.text import shown
from entries.models import FinancialEntry
from entries.review.lifecycle import mark_reconciled

_BATCH = 2_000
_MARK = """
    UPDATE bank_lines SET status = 'matched', match_id = given.match, draft_id = NULL
    FROM unnest(%(lines)s::bigint[], %(matches)s::bigint[]) AS given (line, match)
    WHERE company_id = %(company)s AND id = given.line
"""


class Link(NamedTuple):
    """A match that is about to be stored."""

    bank_lines: Sequence[BankLine]
    ledger_lines: Sequence[LedgerLine]
    booked_entry_id: int | None = None

    @property
    def at_bank(self) -> Decimal:
        return sum((line.value for line in self.bank_lines), ZERO)

    @property
    def in_books(self) -> Decimal:
        return sum((line.amount for line in self.ledger_lines), ZERO)

    @property
    def difference(self) -> Decimal:
        return self.at_bank - self.in_books


def bank_lines_of(company: Company) -> QuerySet[BankLine]:
    """The company's bank lines, with their bank accounts, drafts and matches."""
    return BankLine.objects.of(company).select_related(
        "bank_account__account", "bank_account__company", "draft", "match"
    )


def match(actor: Actor, pk: int, line_ids: Sequence[int], bank_line_ids: Sequence[int] = ()) -> BankLine:
    """Match this bank line, and any more of its account, with journal lines of the same sum."""
    with acting(actor, Role.BOOKKEEPER) as actor:
        link = proposed_link(actor.company, pk, line_ids, bank_line_ids)
        if link.difference:
            message = _("The bank shows {at_bank} and the books {in_books}: a difference of {difference}.")
            figures = {"at_bank": link.at_bank, "in_books": link.in_books, "difference": abs(link.difference)}
            raise refusal("line_ids", message, **shown(link.bank_lines[0].currency, **figures))
        store(actor, [link])
        return bank_lines_of(actor.company).get(pk=pk)


def proposed_link(company: Company, pk: int, line_ids: Sequence[int], bank_line_ids: Sequence[int]) -> Link:
    """These lines, if all of them are free to be matched. Their sums may differ."""
    line = open_line(company, pk)
    for field, ids in (("line_ids", line_ids), ("bank_line_ids", bank_line_ids)):
        if len(ids) > MAX_LINES_PER_MATCH:
            raise refusal(field, _("At most {most:,} lines are allowed."), most=MAX_LINES_PER_MATCH)
    others = bank_lines_of(company).in_bulk(set(bank_line_ids) - {pk})
    refuse_any(not_found("bank_line_ids", BankLine, each) for each in {*bank_line_ids} - {pk, *others})
    refuse_any(problem for other in others.values() for problem in _other_problems(other, line.bank_account))
    return Link([line, *others.values()], uncleared_lines(line.bank_account, "line_ids", line_ids))


def unmatch(actor: Actor, pk: int, *, reverse: bool = False) -> BankLine:
    """Open this line again, with the others of its match. `reverse` also reverses an entry that was made from it."""
    with acting(actor, Role.ACCOUNTANT if reverse else Role.BOOKKEEPER) as actor:
        line = bank_lines_of(actor.company).get(pk=pk)
        if (made := line.match) is None:
            raise refusal("status", _("This bank line is not matched."))
        undone, entry = [made], made.booked_entry
        if reverse:
            if entry is None:
                message = _("The entry was not made from this bank line. Reverse it on its own page.")
                raise refusal("reverse", message)
            # A transfer has a match in each of its two banks.
            lines = ClearedLine.objects.of(actor.company).filter(line__in=entry.lines.all())
            undone = list(BankMatch.objects.of(actor.company).filter(pk__in=lines.values("match")))
        for each in undone:
            _remove(actor, each)
        # This comes last, since reversing an entry that is still matched gives a warning.
        if reverse and entry and not entry.reversed_by:
            journal.reverse(actor, entry.pk, None if actor.company.is_locked_on(entry.date) else entry.date)
        return bank_lines_of(actor.company).get(pk=pk)


def open_line(company: Company, pk: int) -> BankLine:
    """The bank line, if it can still be matched or booked. Call it under the company's lock."""
    line = bank_lines_of(company).get(pk=pk)
    refuse_any(open_problems("status", line))
    return line


def open_problems(field: str, line: BankLine) -> Iterator[Problem]:
    if line.match_id:
        yield Problem(field, _("The bank line {line} is already matched."), line=line)
    elif draft := line.waiting_draft:
        message = _("The bank line {line} waits for its draft {number}. Post or cancel that.")
        yield Problem(field, message, line=line, number=draft)


def uncleared_lines(bank: BankAccount, field: str, ids: Collection[int]) -> list[LedgerLine]:
    """These journal lines, if all of them are posted to the bank account and none has cleared."""
    lines = ledger_lines.by_id(bank, ids)
    message = _("The line with the id {id} is not a posted line of {account}.")
    absent = sorted({*ids} - {line.id for line in lines})
    refuse_any(Problem(field, message, id=pk, account=bank) for pk in absent)
    cleared = set(cleared_lines_of(bank).filter(line__in=ids).values_list("line", flat=True))
    message = _("The line of {number} is already matched or ticked off.")
    refuse_any(Problem(field, message, number=line.entry_number) for line in lines if line.id in cleared)
    return lines


def store(actor: Actor, links: Sequence[Link]) -> None:
    """Store matches whose lines were found open, and to agree, under the company's lock."""
    company = actor.company
    made = BankMatch.objects.bulk_create(
        (
            BankMatch(
                company=company,
                bank_account_id=link.bank_lines[0].bank_account_id,
                date=max(line.date for lines in (link.bank_lines, link.ledger_lines) for line in lines),
                booked_entry_id=link.booked_entry_id,
                created_by_id=actor.user_id,
            )
            for link in links
        ),
        _BATCH,
    )
    pairs = list(zip(links, made, strict=True))
    ClearedLine.objects.bulk_create(
        (
            cleared_line(each.bank_account_id, company, line, cleared_on=each.date, match=each)
            for link, each in pairs
            for line in link.ledger_lines
        ),
        _BATCH,
    )
    matches = {line.pk: each.pk for link, each in pairs for line in link.bank_lines}
    with connection.cursor() as cursor:
        cursor.execute(_MARK, {"company": company.pk, "lines": [*matches], "matches": [*matches.values()]})
    _log(actor, matches, BankLine.Status.OPEN, BankLine.Status.MATCHED)
    mark_reviewed(actor, {line.journal_entry_id for link in links for line in link.ledger_lines}, True)


def cleared_line(bank_account_id: int, company: Company, line: LedgerLine, **how: object) -> ClearedLine:
    return ClearedLine(
        company=company,
        bank_account_id=bank_account_id,
        line_id=line.id,
        date=line.date,
        amount=line.amount,
        **how,
    )


def match_posted_drafts(actor: Actor, entry_ids: Sequence[int]) -> None:
    """Match the bank lines that these entries were made from. One whose entry no longer fits stays open."""
    if waiting := list(bank_lines_of(actor.company).filter(draft__in=entry_ids)):
        BankLine.objects.of(actor.company).filter(draft__in=entry_ids).update(draft=None)
        match_booked(actor, [(line, line.draft_id or 0) for line in waiting])


def match_booked(actor: Actor, booked: Sequence[tuple[BankLine, int]]) -> None:
    """Match each bank line with the posted entry, given by id, that was made from it."""
    links = []
    for bank in {line.bank_account for line, _entry_id in booked}:
        own = {entry_id: line for line, entry_id in booked if line.bank_account_id == bank.pk}
        ids = JournalLine.objects.of(actor.company).filter(journal_entry__in=own).values_list("pk", flat=True)
        found: dict[int, list[LedgerLine]] = {entry_id: [] for entry_id in own}
        for each in ledger_lines.by_id(bank, list(ids)):
            found[each.journal_entry_id].append(each)
        links += [Link([own[entry_id]], lines, entry_id) for entry_id, lines in found.items()]
    message = _("The entry no longer has the amount of the bank line {line}, which stays open.")
    stranded = (link.bank_lines[0] for link in links if link.difference)
    warnings.give(WriteWarning("bank_line_stays_open", message.format(line=line)) for line in stranded)
    store(actor, [link for link in links if not link.difference])


def mark_reviewed(actor: Actor, entry_ids: Iterable[int], is_reconciled: bool) -> None:
    """Mark the income and expenses that these journal entries book as reconciled, or as not."""
    for entry in FinancialEntry.objects.of(actor.company).filter(journal_entry__in=entry_ids):
        mark_reconciled(actor, entry, is_reconciled)


def _other_problems(line: BankLine, bank: BankAccount) -> Iterator[Problem]:
    if line.bank_account_id != bank.pk:
        yield Problem("bank_line_ids", _("The bank line {line} belongs to another bank account."), line=line)
    yield from open_problems("bank_line_ids", line)


def _remove(actor: Actor, made: BankMatch) -> None:
    if finished := made.reconciliation:
        message = _("This match is part of the finished reconciliation of {date}. Reopen that first.")
        raise refusal("status", message, date=finished.date)
    mark_reviewed(actor, list(made.cleared_lines.values_list("line__journal_entry", flat=True)), False)
    _log(actor, made.bank_lines.values_list("pk", flat=True), BankLine.Status.MATCHED, BankLine.Status.OPEN)
    made.bank_lines.update(status=BankLine.Status.OPEN, match=None)
    made.cleared_lines.all().delete()
    made.delete()


def _log(actor: Actor, line_ids: Iterable[int], before: str, after: str) -> None:
    facts = {"model": BankLine._meta.label_lower, "action": Change.Action.CHANGED, "user_id": actor.user_id}
    Change.objects.bulk_create(
        (
            Change(company=actor.company, object_id=pk, fields={"status": (before, after)}, **facts)
            for pk in line_ids
        ),
        _BATCH,
    )
