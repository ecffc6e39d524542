"""Finds the entries that are posted by hand again and again, and that a schedule could make instead.

Entries are alike if they have the same accounts, sides, currencies, partners and cost centres. A series is the
latest stretch of such entries at an even pace: of all of them, or else of those with one amount.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, timedelta
from decimal import Decimal
from itertools import pairwise
from typing import Any, NamedTuple

from dateutil.relativedelta import relativedelta

from accounting.dates import DAY, month_end
from accounting.language import localized
from accounting.models import Company, EntrySource, JournalEntry
from accounting.replica import reader
from accounting.services.posting.inputs import stored_inputs
from accounting.transactions import snapshot
from entries.limits import MAX_ENTRIES_SEARCHED, MAX_SUGGESTED_LINES, MAX_SUGGESTIONS
from entries.models import Frequency, RecurringEntry
from entries.recurring.cadence import Rule
from entries.recurring.from_entries import lines_like, names_like
from entries.recurring.lines import TemplateLine, lines_of, with_lines

# Three yearly entries, and the wait for the fourth, fit into this.
_LOOK_BACK = relativedelta(months=38)
_BY_HAND = [EntrySource.MANUAL.value, EntrySource.IMPORT.value, EntrySource.REVIEW.value]
# With changing amounts, a series has to be longer by this many entries, unless they stay this close.
_MORE_IF_VARYING, _CLOSE = 2, Decimal("0.2")
_DAYS_COMPARED = 6
_WORDING = ("description", "description_ar")

_ENTRIES = """
    SELECT id, date, found.amount, found.shape
    FROM (SELECT id, date FROM journal_entries entry
          WHERE company_id = %(company)s AND date BETWEEN %(first)s AND %(last)s AND status = 'posted'
            AND entry_type = 'standard' AND source = ANY(%(sources)s) AND line_count <= %(lines)s
            AND (reverse_on IS NOT NULL
                 OR NOT EXISTS (SELECT FROM journal_entries WHERE reversal_of_id = entry.id))
          ORDER BY date DESC, id DESC LIMIT %(entries)s) entry,
         LATERAL (SELECT sum(debit) AS amount, md5(string_agg(DISTINCT
                             concat_ws(' ', account_id, debit > 0, currency, 'p', partner_id, 'c', cost_center_id), ','
                         )) AS shape, bool_or(settles <> '') AS settles
                  FROM journal_entry_lines WHERE company_id = %(company)s AND journal_entry_id = entry.id) found
    WHERE NOT found.settles ORDER BY date, id
"""


class _Pace(NamedTuple):
    frequency: Frequency
    days: int
    slack: int  # by how many days a gap may differ
    grace: int  # for how many days the next entry may be overdue
    least: int  # entries


_PACES = (
    _Pace(Frequency.WEEKLY, 7, 2, 7, 5),
    _Pace(Frequency.MONTHLY, 30, 8, 15, 3),
    _Pace(Frequency.QUARTERLY, 91, 14, 21, 3),
    _Pace(Frequency.YEARLY, 365, 21, 31, 3),
)


class _Entry(NamedTuple):
    id: int
    day: date
    amount: Decimal  # in the lines' own currencies, so that a new rate is no new amount


class _Series(NamedTuple):
    pace: _Pace
    entries: Sequence[_Entry]
    is_one_of_several: bool = False  # whether like entries of other amounts were set aside


class Suggestion(NamedTuple):
    name: str
    name_ar: str
    frequency: Frequency
    day_of_month: int | None
    day_of_week: int | None
    next_date: date
    last_date: date
    amount: Decimal  # of the latest entry, in the base currency
    is_fixed: bool  # whether the latest three entries have one amount
    auto_reverse: bool
    lines: list[TemplateLine]
    journal_entry_ids: list[int]  # oldest first

    @property
    def local_name(self) -> str:
        return localized(self.name, self.name_ar)

    @property
    def settings(self) -> dict[str, object]:
        """The values of the schedule that goes on with it, without its lines."""
        names = ("name", "name_ar", "frequency", "day_of_month", "day_of_week", "auto_reverse")
        return {**{name: getattr(self, name) for name in names}, "start_date": self.next_date}


def suggestions(company: Company, day: date) -> list[Suggestion]:
    """The series that are still going on at this date and that no schedule covers: fixed ones, then by amount."""
    with snapshot():
        found = [series for entries in _like_entries(company, day) for series in _series_in(entries, day)]
        found = sorted(found, key=lambda series: -series.entries[-1].amount)[: 10 * MAX_SUGGESTIONS]
        ids = [entry.id for series in found for entry in series.entries[-2:]]
        latest = JournalEntry.objects.of(company).in_bulk(ids)
        contents = stored_inputs(company, [latest[series.entries[-1].id] for series in found])
        covered = _scheduled(company)
    made = []
    for series, entry in zip(found, contents, strict=True):
        lines = lines_like(company, entry)
        totals = covered.get(_shape_of(lines, company.currency))
        if totals and (not series.is_one_of_several or series.entries[-1].amount in totals):
            continue
        before, last = (latest[each.id] for each in series.entries[-2:])
        wording: dict[str, Any] = {
            name: _common_words(getattr(before, name), getattr(last, name)) for name in _WORDING
        }
        rule, names = _rule_of(series), names_like(entry._replace(**wording))
        made.append(
            Suggestion(
                names["name"] or last.entry_number,
                names["name_ar"],
                series.pace.frequency,
                rule.day_of_month,
                rule.day_of_week,
                rule.start_date,
                entry.date,
                entry.total,
                len({each.amount for each in series.entries[-3:]}) == 1,
                entry.reverse_on is not None,
                lines,
                [each.id for each in series.entries],
            )
        )
    return sorted(made, key=lambda each: (not each.is_fixed, -each.amount))[:MAX_SUGGESTIONS]


def _common_words(earlier: str, latest: str) -> str:
    """The latest text without the words that change, such as a month. If all of them do, it is kept whole."""
    known = set(earlier.split())
    return " ".join(word for word in latest.split() if word in known).rstrip(",،:- ") or latest


def _like_entries(company: Company, day: date) -> Iterable[list[_Entry]]:
    values: dict[str, Any] = {
        "company": company.pk,
        "first": day - _LOOK_BACK,
        "last": day,
        "sources": _BY_HAND,
    }
    by_shape = defaultdict(list)
    with reader().cursor() as cursor:
        cursor.execute(_ENTRIES, {**values, "lines": MAX_SUGGESTED_LINES, "entries": MAX_ENTRIES_SEARCHED})
        for pk, dated, amount, shape in cursor.fetchall():
            by_shape[shape].append(_Entry(pk, dated, amount))
    return by_shape.values()


def _series_in(entries: Sequence[_Entry], day: date) -> Iterator[_Series]:
    if whole := _latest_series(entries, day):
        yield whole
        return
    by_amount = defaultdict(list)
    for entry in entries:
        by_amount[entry.amount].append(entry)
    for same in by_amount.values():
        if series := _latest_series(same, day):
            yield series._replace(is_one_of_several=True)


def _latest_series(entries: Sequence[_Entry], day: date) -> _Series | None:
    for pace in _PACES:
        if len(entries) < pace.least or (day - entries[-1].day).days > pace.days + pace.grace:
            continue
        gaps = ((later.day - earlier.day).days for later, earlier in pairwise(reversed(entries)))
        count = next(
            (at for at, gap in enumerate(gaps, 1) if abs(gap - pace.days) > pace.slack), len(entries)
        )
        amounts = [entry.amount for entry in entries[-count:]]
        is_steady = max(Counter(amounts).values()) >= pace.least or all(
            abs(amount - amounts[-1]) <= _CLOSE * amounts[-1] for amount in amounts
        )
        if count >= pace.least + (0 if is_steady else _MORE_IF_VARYING):
            return _Series(pace, entries[-count:])
    return None


def _rule_of(series: _Series) -> Rule:
    """The cadence on the series' usual day, starting with the date that is next due."""
    days, frequency = [entry.day for entry in series.entries[-_DAYS_COMPARED:]], series.pace.frequency
    if frequency == Frequency.WEEKLY:
        rule = Rule(frequency, days[-1], day_of_week=_usual([day.weekday() for day in days], 7))
        return rule._replace(start_date=next(rule.dates(days[-1] + 4 * DAY)))
    # A yearly entry wanders by weeks, so the days of earlier years say nothing.
    days = days[-1:] if frequency == Frequency.YEARLY else days
    is_month_end = sum(day == month_end(day) for day in days) * 2 > len(days)
    rule = Rule(
        frequency, days[-1], day_of_month=31 if is_month_end else _usual([day.day for day in days], 31)
    )
    # The latest entry may have been early or late, so the usual day is sought from half a month before a step ends.
    return rule._replace(start_date=next(rule.dates(days[-1] + rule.step - timedelta(15))))


def _usual(days: list[int], cycle: int) -> int:
    """The day that is nearest to the others, going round the week or month. Of equals, the latest is taken."""
    return min(
        reversed(days),
        key=lambda day: sum(min((day - other) % cycle, (other - day) % cycle) for other in days),
    )


def _shape_of(lines: Iterable[TemplateLine], base: str) -> frozenset[tuple[object, ...]]:
    return frozenset(
        (line.account_id, line.first_side, line.currency or base, line.partner_id, line.cost_center_id)
        for line in lines
    )


def _scheduled(company: Company) -> dict[frozenset[tuple[object, ...]], set[Decimal]]:
    """The totals of the schedules that have not finished, by the shape of their lines."""
    unfinished = RecurringEntry.objects.of(company).exclude(
        RecurringEntry.having(RecurringEntry.Status.FINISHED)
    )
    totals = defaultdict(set)
    for schedule in with_lines(company, unfinished):
        lines = lines_of(schedule.entry_template)
        totals[_shape_of(lines, company.currency)].add(
            schedule.amount or sum((line.debit for line in lines), Decimal())
        )
    return totals
