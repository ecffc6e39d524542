"""The month-end checklist: the work that is still open in a period, or a year, that is about to be closed.

Each app registers its own checks, in its `registration` module.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from typing import TYPE_CHECKING, NamedTuple

from accounting.models import Company, FiscalPeriod, FiscalYear, JournalEntry, PeriodStatus
from accounting.services.closing import open_periods_up_to

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


@dataclass(frozen=True)
class Check:
    """One kind of open work. `count` and `url` take the first and the last day that are being closed."""

    name: str
    label: StrOrPromise
    advice: StrOrPromise
    count: Callable[[Company, date, date], int]
    url: Callable[[date, date], str]
    # Whether this work prevents closing. Work that does not is only harder to finish afterwards.
    blocks: bool = False


class Result(NamedTuple):
    check: Check
    found: int
    url: str


class Finding(NamedTuple):
    """The open work of one record, such as a bank account. It never prevents closing."""

    label: str
    advice: str
    found: int
    url: str


@dataclass(frozen=True)
class Checklist:
    span: FiscalPeriod | FiscalYear
    results: list[Result]
    findings: Sequence[Finding] = ()

    @property
    def rows(self) -> list[tuple[Check | Finding, int, str]]:
        """The results and then the findings, each as its label and advice, its count, and its URL."""
        return [*self.results, *((finding, finding.found, finding.url) for finding in self.findings)]

    @property
    def is_blocked(self) -> bool:
        is_open = self.span.status == PeriodStatus.OPEN
        return is_open and any(result.check.blocks and result.found for result in self.results)


_checks: dict[str, Check] = {}
# Each takes the company, and the first and the last day that are being closed.
finders: list[Callable[[Company, date, date], Iterable[Finding]]] = []


def register(check: Check) -> None:
    _checks[check.name] = check


def checklist(company: Company, span: FiscalPeriod | FiscalYear, *, lock: bool = False) -> Checklist:
    """Run every registered check on a period or a year. With `lock`, they also cover the open periods before it."""
    first = open_periods_up_to(company, span.end_date).first() if lock else None
    dates = min(span.start_date, (first or span).start_date), span.end_date
    return Checklist(
        span,
        [Result(check, check.count(company, *dates), check.url(*dates)) for check in _checks.values()],
        [finding for finder in finders for finding in finder(company, *dates)],
    )


def next_to_close(company: Company) -> FiscalPeriod | None:
    """The earliest open period since the first entry, or else the last period."""
    periods = FiscalPeriod.objects.of(company)
    first = JournalEntry.objects.of(company).order_by("date").values("date")[:1]
    return periods.filter(status=PeriodStatus.OPEN, end_date__gte=first).first() or periods.last()
