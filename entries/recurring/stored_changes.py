"""Reads what the stored books hold on some accounts, day by day, for formulas."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from django.db.models import F, Q, QuerySet, Sum
from django.db.models.functions import Greatest

from accounting.dates import DAY
from accounting.models import (
    Company,
    CountsAs,
    EntryStatus,
    JournalEntry,
    JournalLine,
    LedgerTotal,
)
from accounting.models.journal import UNPOSTED
from accounting.money import ZERO
from accounting.reports.totals import up_to

NO_COST_CENTER = 0
_OWN, _BASE = F("debit") - F("credit"), F("base_debit") - F("base_credit")


class Change(NamedTuple):
    """A change of an account, debit positive, as a line in one currency sees it."""

    day: date
    is_movement: bool  # opening and closing entries change a balance, but are no movement
    own: Decimal  # the part in that currency
    base: Decimal  # the part in other currencies, in the base currency


class Source(NamedTuple):
    """Whose lines are counted: everyone's posted ones, or a schedule's drafts, or all of its runs."""

    schedule_id: int | None = None
    only_drafts: bool = False


POSTED = Source()


class StoredChanges(NamedTuple):
    """Reads the stored changes of some accounts. All before `since` are summed, as of the day before it."""

    company: Company
    account_ids: list[int]
    cost_center_id: int | None
    currency: str
    since: date

    def posted(self) -> Iterator[Change]:
        if self.cost_center_id:
            yield from self._totals(1, scope=LedgerTotal.Scope.COST_CENTER, scope_id=self.cost_center_id)
        else:
            yield from self._totals(1, scope=LedgerTotal.Scope.ACCOUNT)
        if self.cost_center_id == NO_COST_CENTER:
            yield from self._totals(-1, scope=LedgerTotal.Scope.COST_CENTER)
        if self.currency != self.company.currency:
            # The stored totals are in the base currency, so the lines in this one are exchanged for their own amounts.
            lines = self._lines().filter(currency=self.currency, journal_entry__status=EntryStatus.POSTED)
            for day, counts_as, _currency, own, base in self._sums(lines, "date"):
                yield Change(day, counts_as == CountsAs.MOVEMENT, own, -base)

    def of_schedule(self, source: Source) -> Iterator[Change]:
        made = JournalEntry.objects.of(self.company).filter(recurring_entry=source.schedule_id)
        if source.only_drafts:
            drafts = self._lines().filter(journal_entry__in=made.filter(status__in=UNPOSTED))
            yield from self._changes(drafts, "date", 1)
            accruals = drafts.filter(journal_entry__reverse_on__isnull=False)
            yield from self._changes(accruals, "journal_entry__reverse_on", -1)
        else:
            # As in a spread, a run counts even if it is reversed or cancelled, since its replacement is booked by
            # hand. A cancelled draft that was edited holds amounts that nobody has approved.
            runs = made.exclude(status=EntryStatus.CANCELLED, author__isnull=False)
            yield from self._changes(self._lines().filter(journal_entry__in=runs), "date", 1)

    def _totals(self, sign: int, **scope: int) -> Iterator[Change]:
        rows = LedgerTotal.objects.of(self.company).filter(
            up_to(self.since - DAY) | Q(span=LedgerTotal.Span.DAY, start__gte=self.since),
            account__in=self.account_ids,
            **scope,
        )
        sums = rows.values_list(Greatest("start", self.since - DAY), "counts_as").annotate(net=Sum(_OWN))
        for day, counts_as, net in sums:
            yield Change(day, counts_as == CountsAs.MOVEMENT, ZERO, sign * net)

    def _lines(self) -> QuerySet[JournalLine]:
        lines = JournalLine.objects.of(self.company).filter(account__in=self.account_ids).order_by()
        return lines if self.cost_center_id is None else lines.filter(cost_center=self.cost_center_id or None)

    def _sums(self, lines: QuerySet[JournalLine], dated_by: str) -> QuerySet[Any]:
        days = lines.values_list(Greatest(dated_by, self.since - DAY), "journal_entry__counts_as", "currency")
        return days.annotate(own=Sum(_OWN), base=Sum(_BASE))

    def _changes(self, lines: QuerySet[JournalLine], dated_by: str, sign: int) -> Iterator[Change]:
        for day, counts_as, currency, own, base in self._sums(lines, dated_by):
            parts = (sign * own, ZERO) if currency == self.currency else (ZERO, sign * base)
            yield Change(day, counts_as == CountsAs.MOVEMENT, *parts)
