"""Carries out suggestions: one, several that a page showed, or all those of an account that leave no doubt."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from django.db import transaction
from django.utils.translation import gettext_lazy as _

from accounting.actor import Actor
from accounting.errors import STALE, Problem, Refusal, refusal
from accounting.models import JournalEntry, Role
from accounting.services import posting
from accounting.services.posting import EntryInput
from accounting.transactions import acting
from banking.limits import MAX_LINES_ACCEPTED_AT_ONCE, MAX_LINES_IN_ONE_PASS
from banking.models import BankAccount, BankLine
from banking.services import booking, ledger_lines, matching
from banking.services.bank_accounts import bank_accounts_of
from banking.services.booking import Split
from banking.services.suggestions.finder import suggestions_for
from banking.services.suggestions.suggestion import Kind, Suggestion


class Accepted(NamedTuple):
    matched: int
    drafted: int
    refused: list[tuple[BankLine, Refusal]]


class AutoMatched(NamedTuple):
    matched: int  # This includes the lines that were posted.
    posted: int
    refused: list[tuple[BankLine, Refusal]]  # The lines that a rule could not post.


def accept(actor: Actor, pk: int, key: str = "") -> JournalEntry | None:
    """Do what the line's suggestion says, and return the entry if that made one.

    `key` is that of the suggestion which the user saw. If the line now has another, it is refused.
    """
    with acting(actor, Role.BOOKKEEPER) as actor:
        line = matching.open_line(actor.company, pk)
        return _carry_out(actor, line, suggestions_for(actor.company, [line]).get(pk), key)


def accept_many(actor: Actor, keys: Mapping[int, str]) -> Accepted:
    """Accept the suggestions that have these keys, by line id. A line that is refused holds up no other."""
    if not 0 < len(keys) <= MAX_LINES_ACCEPTED_AT_ONCE:
        raise refusal("ids", _("Choose 1 to {most} bank lines."), most=MAX_LINES_ACCEPTED_AT_ONCE)
    with acting(actor, Role.BOOKKEEPER) as actor:
        lines = list(matching.bank_lines_of(actor.company).filter(pk__in=keys))
        suggestions = suggestions_for(actor.company, lines)
        matched, drafted, refused, done = 0, 0, [], set[int | None]()
        for line in lines:
            if line.pk in done:  # It is the other side of a transfer that has just been booked.
                continue
            try:
                with transaction.atomic():
                    matching.open_line(actor.company, line.pk)
                    entry = _carry_out(actor, line, suggestions.get(line.pk), keys[line.pk])
            except Refusal as reason:
                refused.append((line, reason))
                continue
            done.add(suggestions[line.pk].bank_line_id)
            if entry and entry.is_unposted:
                drafted += 1
            else:
                matched += 1
        return Accepted(matched, drafted, refused)


def auto_match(actor: Actor, bank_account_id: int) -> AutoMatched:
    """Link the lines whose match is certain. Where the member may post at once, post those of `auto_post` rules."""
    with acting(actor, Role.BOOKKEEPER) as actor:
        bank = bank_accounts_of(actor.company).get(pk=bank_account_id)
        lines = matching.bank_lines_of(actor.company).filter(bank_account=bank, status=BankLine.Status.OPEN)
        ids = list(lines.values_list("pk", flat=True))
        parts = [
            _auto_match(actor, bank, list(lines.filter(pk__in=ids[at : at + MAX_LINES_IN_ONE_PASS])))
            for at in range(0, len(ids), MAX_LINES_IN_ONE_PASS)
        ]
    refused = [each for part in parts for each in part.refused]
    return AutoMatched(sum(part.matched for part in parts), sum(part.posted for part in parts), refused)


def _auto_match(actor: Actor, bank: BankAccount, lines: Sequence[BankLine]) -> AutoMatched:
    suggestions = suggestions_for(actor.company, lines)
    suggested = [(line, suggestions[line.pk]) for line in lines if line.pk in suggestions]
    certain = [(line, found) for line, found in suggested if found.is_certain]
    _link(actor, bank, certain)
    ruled = [(line, found) for line, found in suggested if found.rule and found.rule.auto_post]
    ruled = ruled if booking.may_post(actor) else []
    refused = _post_by_rules(actor, ruled)
    posted = len(ruled) - len(refused)
    return AutoMatched(len(certain) + posted, posted, refused)


def _carry_out(actor: Actor, line: BankLine, suggestion: Suggestion | None, key: str) -> JournalEntry | None:
    if key and (suggestion is None or suggestion.key != key):
        message = _("The suggestion for the bank line {line} has changed. Look at it again first.")
        raise Refusal(Problem("key", message, line=line).coded(STALE))
    if suggestion is None:
        raise refusal("suggestion", _("This bank line has no suggestion. Match it or book it yourself."))
    if suggestion.needs_choice:
        raise Refusal(Problem("suggestion", suggestion.reason))
    if suggestion.kind == Kind.MATCH:
        matching.match(actor, line.pk, suggestion.line_ids)
        return None
    if suggestion.kind == Kind.PAYMENT:
        parts = suggestion.allocations, suggestion.deductions, suggestion.fees
        return booking.pay(actor, line.pk, suggestion.partner_id or 0, *parts)
    if suggestion.bank_line_id:
        return booking.transfer(actor, line.pk, suggestion.bank_line_id)
    return booking.book(
        actor, line.pk, suggestion.account_id or 0, suggestion.partner_id, suggestion.cost_center_id
    )


def _link(actor: Actor, bank: BankAccount, certain: Sequence[tuple[BankLine, Suggestion]]) -> None:
    ids = [pk for _line, suggestion in certain for pk in suggestion.line_ids]
    found = {line.id: line for line in ledger_lines.by_id(bank, ids)}
    links = [matching.Link([line], [found[pk] for pk in suggestion.line_ids]) for line, suggestion in certain]
    matching.store(actor, links)


def _post_by_rules(
    actor: Actor, ruled: Sequence[tuple[BankLine, Suggestion]]
) -> list[tuple[BankLine, Refusal]]:
    """Post all the entries in one batch, leaving out and returning the lines that are refused."""
    builder, refused = booking.Entries(actor.company), []
    planned: list[tuple[BankLine, EntryInput]] = []
    for line, found in ruled:
        whole = Split(found.account_id or 0, abs(line.value), found.partner_id, found.cost_center_id)
        try:
            planned.append((line, builder.of(line, [whole])._replace(post=True)))
        except Refusal as reason:
            refused.append((line, reason))
    while planned:
        try:
            ids = posting.record(actor, [entry for _line, entry in planned])
        except Refusal as reason:
            problems = {problem.entry: problem for problem in reason.problems}
            if None in problems:
                raise
            refused += [
                (line, Refusal(problems[at])) for at, (line, _entry) in enumerate(planned) if at in problems
            ]
            planned = [each for at, each in enumerate(planned) if at not in problems]
        else:
            matching.match_booked(
                actor, [(line, pk) for (line, _entry), pk in zip(planned, ids, strict=True)]
            )
            break
    return refused
