"""The Report base class, which the pages, the API and the exports all use, and helpers for reports."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from typing import TYPE_CHECKING, Any, ClassVar

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting.models import Company
from accounting.presentation.filters import ReportForm
from accounting.presentation.letterhead import Letter
from accounting.presentation.table import Column, Kind, Table
from accounting.replica import for_reports
from accounting.reports.totals import Dates

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

WHOLE = slice(None)


class Report[F: ReportForm]:
    """A report, computed from a valid form. `rows` holds the part of it that can be paginated."""

    name: ClassVar[str]  # used in the page's URL and in file names
    title: ClassVar[StrOrPromise]
    form_class: type[F]
    rows: Any
    is_paged = True  # whether the HTML page is paginated
    reads_replica: ClassVar[bool] = True  # false for a report that depends on more than the postings
    # What the page assumes for parameters that it is not given, where that differs from the route.
    page_options: ClassVar[Mapping[str, str]] = {}
    warnings: Sequence[str] = ()
    empty_hint: StrOrPromise = _("Nothing is posted for this choice. Try other dates, or post your drafts.")

    def __init__(self, form: F) -> None:
        self.form = form
        self.company = form.company
        # A form's `currency` is a CurrencyField. It limits the report to that currency's lines and amounts.
        self.only_currency: str = form.cleaned_data.get("currency", "")

    @classmethod
    def defaults(cls, company: Company) -> Mapping[str, object]:
        """The parameters to use when the page is opened without any."""
        return {}

    @classmethod
    def source(cls, company: Company) -> AbstractContextManager[None]:
        """The context in which the report is read."""
        return for_reports(company) if cls.reads_replica else nullcontext()

    @property
    def subtitles(self) -> list[str]:
        raise NotImplementedError

    @property
    def currency(self) -> str:
        """The currency of the amounts, which decides their decimals in every format."""
        return self.only_currency or self.company.currency

    @property
    def currency_note(self) -> str:
        return currency_note(self.company, self.only_currency)

    @property
    def is_empty(self) -> bool:
        return not len(self.rows)

    @property
    def creditor(self) -> str:
        """The name of whoever is owed the closing balance, on a report that is sent to a partner."""
        return ""

    @property
    def letter(self) -> Letter | None:
        """The addresses and sums of a report that is sent to a partner."""
        return None

    def tables(self, part: slice = WHOLE) -> list[Table]:
        raise NotImplementedError


def account_columns() -> list[Column]:
    return [Column(gettext("Code"), Kind.CODE), Column(gettext("Account"))]


def amount_columns() -> list[Column]:
    return [Column(name, Kind.AMOUNT) for name in (gettext("Debit"), gettext("Credit"), gettext("Balance"))]


def worded(dates: Dates) -> str:
    # Wrap each date in a Unicode isolate, or Arabic text before it would reverse the order of its parts.
    start, end = (day and f"\u2066{day}\u2069" for day in dates)
    if start and end:
        return gettext("From {start} to {end}").format(start=start, end=end)
    if start:
        return gettext("From {start}").format(start=start)
    return gettext("As at {date}").format(date=end) if end else gettext("All dates")


def currency_note(company: Company, only_currency: str = "") -> str:
    if only_currency:
        return gettext("Amounts in {currency}, without other currencies").format(currency=only_currency)
    return gettext("Amounts in {currency}").format(currency=company.currency)
