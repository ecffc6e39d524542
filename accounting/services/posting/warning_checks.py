"""Finds what deserves a warning in entries that have passed validation and are being stored."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import date

from dateutil.relativedelta import relativedelta
from django.utils.translation import gettext

from accounting.errors import filled
from accounting.models import Company, EntrySource
from accounting.services.posting.inputs import EntryInput
from accounting.services.years import Period
from accounting.warnings import WriteWarning

# The content of each entry by its id, in the order given.
Stored = Mapping[int, EntryInput]
# An app adds its own checks in its `registration` module.
checks: list[Callable[[Company, Stored], Iterator[WriteWarning]]] = []


def warnings_for(
    company: Company,
    ids: Callable[[], Sequence[int]],
    entries: Sequence[EntryInput],
    periods: Mapping[date, Period],
) -> Iterator[WriteWarning]:
    """`ids` is a function, so that nothing waits for them unless the warnings are wanted."""
    days = {
        day for each in entries if each.source != EntrySource.YEAR_END for day in (each.date, each.reverse_on)
    }
    for day in sorted(filter(None, days)):
        if periods[day].is_before_closed:
            yield changes_closed_figures(day)
        yield from far_date(company, day)
    stored = {pk: entry for pk, entry in zip(ids(), entries, strict=True) if entry.reversal_of_id is None}
    for check in checks:
        yield from check(company, stored)


def changes_closed_figures(day: date) -> WriteWarning:
    message = gettext("{date} lies before a closed period. Posting on it changes that period's balances.")
    return WriteWarning("changes_closed_figures", filled(message, date=day))


def far_date(company: Company, day: date) -> Iterator[WriteWarning]:
    if day > company.today() + relativedelta(years=1):
        message = gettext("{date} is more than a year ahead. Check the year.")
        yield WriteWarning("far_date", filled(message, date=day))
