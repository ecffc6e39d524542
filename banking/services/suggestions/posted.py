"""Suggests entries that are already posted: uncleared journal lines of exactly a bank line's amount.

All of an account's open lines of that amount compete for them, so a line gets the same suggestion on every page.
"""

import datetime
from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from django.utils.translation import gettext

from accounting.language import isolated
from accounting.money import ZERO
from accounting.reports.totals import Dates
from banking.limits import (
    MAX_DAYS_AFTER,
    MAX_DAYS_AFTER_IN_MONTH,
    MAX_DAYS_BEFORE,
    MAX_DAYS_BEFORE_FIRST_STATEMENT,
)
from banking.models import BankAccount, BankLine
from banking.services import balances, ledger_lines
from banking.services.ledger_lines import LedgerLine
from banking.services.suggestions.clues import ClueFinder, reference_key
from banking.services.suggestions.pairing import count_near, nearest_pairs
from banking.services.suggestions.suggestion import Kind, Suggestion, worded

# Without a reference, a match is certain only this near, and with no alternative within twice as many days.
_CERTAIN_DAYS = 7


class _Candidate(NamedTuple):
    """One journal line, or all the lines that one entry has on the bank account."""

    lines: tuple[LedgerLine, ...]

    @property
    def first(self) -> LedgerLine:
        return self.lines[0]

    @property
    def date(self) -> datetime.date:
        return self.first.date

    @property
    def amount(self) -> Decimal:
        return sum((line.amount for line in self.lines), ZERO)


def matches(bank: BankAccount, lines: Sequence[BankLine], clues: ClueFinder) -> dict[int, Suggestion]:
    """Suggestions by bank line id. They may include other open lines of the account than those given."""
    same_amounts = balances.lines_of(bank).filter(
        status=BankLine.Status.OPEN, amount__in={line.value for line in lines}
    )
    rivals: dict[Decimal, list[BankLine]] = defaultdict(list)
    for line in same_amounts.select_related("draft"):
        if not line.waiting_draft:
            rivals[line.value].append(line)
    days = [line.date for group in (lines, *rivals.values()) for line in group]
    dates = Dates(
        min(days) - datetime.timedelta(MAX_DAYS_BEFORE),
        max(days) + datetime.timedelta(MAX_DAYS_AFTER_IN_MONTH),
    )
    start = balances.brought_forward(bank)
    settled = start.settled_ids if start else set()
    found = ledger_lines.uncleared_of_amounts(bank, dates, rivals)
    candidates: dict[Decimal, list[_Candidate]] = defaultdict(list)
    for candidate in _candidates([line for line in found if line.twin_id is None and line.id not in settled]):
        candidates[candidate.amount].append(candidate)
    is_start_known = start is None or (start.opening_balance is not None and not start.difference)
    search = _Search(clues, datetime.date.min if is_start_known or not start else start.first_date)
    for amount in sorted(rivals.keys() & candidates.keys()):
        search.pair(rivals[amount], candidates[amount])
    return search.suggestions


def _candidates(lines: list[LedgerLine]) -> Iterator[_Candidate]:
    by_entry = attrgetter("journal_entry_id")
    for _entry_id, group in groupby(sorted(lines, key=by_entry), by_entry):
        together = tuple(group)
        yield from (_Candidate((line,)) for line in together)
        if len(together) > 1:
            yield _Candidate(together)


class _Search:
    def __init__(self, clues: ClueFinder, doubtful_before: datetime.date) -> None:
        """Journal lines from before `doubtful_before` may have cleared before the first statement."""
        self.suggestions: dict[int, Suggestion] = {}
        self._clues, self._doubtful_before = clues, doubtful_before
        self._taken: set[int] = set()

    def pair(self, lines: list[BankLine], candidates: list[_Candidate]) -> None:
        """Pair lines and candidates of one amount: by reference, then by partner, then by date alone."""
        for key, (own, theirs) in self._grouped(lines, candidates, by_reference=True):
            is_certain = len(own) == len(theirs) == 1
            for line, candidate in self._free_pairs(own, theirs):
                is_number = key == reference_key(candidate.first.entry_number)
                name = candidate.first.entry_number if is_number else candidate.first.reference
                reason = worded(
                    gettext("The amount is the same, and the bank's text names {name}."), name=name
                )
                self._suggest(line, candidate, 0.99 if is_certain else 0.85, reason, is_certain)
        lines, candidates = self._free(lines, candidates)
        for _key, (own, theirs) in self._grouped(lines, candidates, by_reference=False):
            self._pair_by_date(own, theirs, by_partner=True)
        self._pair_by_date(*self._free(lines, candidates), by_partner=False)

    def _grouped(
        self, lines: list[BankLine], candidates: list[_Candidate], *, by_reference: bool
    ) -> list[tuple[str, tuple[list[BankLine], list[_Candidate]]]]:
        groups: dict[str, tuple[list[BankLine], list[_Candidate]]] = defaultdict(lambda: ([], []))
        for candidate in candidates:
            entry = candidate.first
            names = {*map(reference_key, (entry.reference, entry.entry_number))}
            for key in filter(None, names if by_reference else [str(entry.partner_id or "")]):
                groups[key][1].append(candidate)
        for line in lines if groups else ():
            clues = self._clues.of(line)
            for key in clues.phrases if by_reference else map(str, clues.partner_ids):
                if key in groups:
                    groups[key][0].append(line)
        return sorted(((key, group) for key, group in groups.items() if group[0]), key=lambda each: each[0])

    def _pair_by_date(self, lines: list[BankLine], candidates: list[_Candidate], *, by_partner: bool) -> None:
        own_days, their_days = (sorted(each.date for each in side) for side in (lines, candidates))
        for line, candidate in self._free_pairs(lines, candidates):
            days, partner_id = abs((line.date - candidate.date).days), candidate.first.partner_id
            if candidate.date < self._doubtful_before and days > MAX_DAYS_BEFORE_FIRST_STATEMENT:
                continue
            reasons = [
                gettext("The amount and the date are the same.")
                if not days
                else gettext("The amount is the same. Days between the two: {days}.").format(days=days)
            ]
            confidence = 0.95 if days <= _CERTAIN_DAYS else 0.85 if by_partner else 0.7
            if by_partner and partner_id:
                name = self._clues.partner_name(partner_id)
                reasons.append(worded(gettext("The bank's text names {name}."), name=name))
            elif partner_id and (named := self._clues.of(line).partner_ids) and partner_id not in named:
                name = self._clues.partner_name(min(named))
                reasons.append(
                    worded(gettext("But the bank's text names another partner, {name}."), name=name)
                )
                confidence = 0.4
            if _has_rivals(own_days, their_days, line.date, candidate.date):
                reasons.append(gettext("Other lines of this amount are near it."))
                confidence = min(confidence, 0.6)
            self._suggest(line, candidate, confidence, " ".join(reasons), confidence >= 0.95)

    def _free(
        self, lines: list[BankLine], candidates: list[_Candidate]
    ) -> tuple[list[BankLine], list[_Candidate]]:
        return [line for line in lines if line.pk not in self.suggestions], list(
            filter(self._is_free, candidates)
        )

    def _is_free(self, candidate: _Candidate) -> bool:
        return self._taken.isdisjoint(line.id for line in candidate.lines)

    def _free_pairs(
        self, lines: list[BankLine], candidates: list[_Candidate]
    ) -> Iterator[tuple[BankLine, _Candidate]]:
        pairs = nearest_pairs(*self._free(lines, candidates), MAX_DAYS_BEFORE, MAX_DAYS_AFTER_IN_MONTH)
        return (
            (line, candidate)
            for line, candidate in pairs
            if self._is_free(candidate) and _is_in_time(line.date, candidate.date)
        )

    def _suggest(
        self, line: BankLine, candidate: _Candidate, confidence: float, reason: str, is_certain: bool
    ) -> None:
        entry, ids = candidate.first, [each.id for each in candidate.lines]
        self._taken.update(ids)
        self.suggestions[line.pk] = Suggestion(
            Kind.MATCH,
            confidence,
            reason,
            " · ".join(
                isolated(text) for text in (entry.entry_number, entry.date, entry.local_description) if text
            ),
            ids,
            partner_id=entry.partner_id,
            journal_entry_id=entry.journal_entry_id,
            is_certain=is_certain,
        )


def _is_in_time(day: datetime.date, entry_day: datetime.date) -> bool:
    return (entry_day - day).days <= MAX_DAYS_AFTER or entry_day.month == day.month


def _has_rivals(
    own_days: list[datetime.date],
    their_days: list[datetime.date],
    day: datetime.date,
    other_day: datetime.date,
) -> bool:
    """Whether the bank line of `day`, or the candidate of `other_day`, could as well go with another."""
    own, theirs = (
        count_near(own_days, other_day, 2 * _CERTAIN_DAYS),
        count_near(their_days, day, 2 * _CERTAIN_DAYS),
    )
    # An amount that recurs, and has one line on each side on the very same day, leaves no doubt.
    is_alone_that_day = (
        day == other_day and count_near(own_days, day, 0) == count_near(their_days, day, 0) == 1
    )
    return max(own, theirs) > 1 and not (is_alone_that_day and own == theirs)
