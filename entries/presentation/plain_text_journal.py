"""Exports journal entries as a plain-text journal that both ledger and hledger read.

Every posting is in the base currency, in which entries balance exactly. A foreign amount is a tag beside it.
"""

from collections.abc import Callable, Iterable, Iterator
from datetime import date
from decimal import Decimal
from itertools import groupby, islice
from operator import itemgetter

from django.http import StreamingHttpResponse
from django.utils.translation import get_language, gettext, override

from accounting import money
from accounting.dates import DAY
from accounting.exports.download import attachment
from accounting.language import localized
from accounting.models import Classification, Company, CountsAs, EntryStatus, EntryType
from accounting.replica import from_the_same_source
from accounting.reports.chart import Chart, ChartAccount
from accounting.reports.totals import Dates, movements
from entries.presentation.journal_export import Entries, Line, exported_entries, exported_lines, summary_of
from entries.presentation.plain_text import account_names, comments, description_lines, tag

FORMAT = "ledger"
MEDIA_TYPE = "text/plain"

_ENTRIES_PER_PIECE = 200
# hledger's account types, by which it makes its balance sheet, income statement and cash flow.
_TYPES: dict[str, str] = {
    Classification.ASSETS: "A",
    Classification.LIABILITIES: "L",
    Classification.EQUITY: "E",
    Classification.REVENUE: "R",
    Classification.EXPENSES: "X",
}
# Both programs call a transaction with a star "cleared", and one with an exclamation mark "pending".
_MARKS: dict[str, str] = {EntryStatus.POSTED: "* ", EntryStatus.DRAFT: "! ", EntryStatus.APPROVED: "! "}


def download_plain_text(company: Company, entries: Entries, status: str) -> StreamingHttpResponse:
    """`status` is the status that `entries` was filtered by. If it is blank, only posted entries are exported."""
    entries = exported_entries(entries, status)
    pieces = PlainTextJournal(company).stream(entries, is_posted=status in ("", EntryStatus.POSTED))
    response = StreamingHttpResponse(
        from_the_same_source(pieces), content_type=f"{MEDIA_TYPE}; charset=utf-8"
    )
    response["Content-Disposition"] = attachment(f"{summary_of(company, entries, status).file_name}.{FORMAT}")
    return response


class PlainTextJournal:
    def __init__(self, company: Company) -> None:
        self.company, self.language = company, get_language()
        self.places = money.PLACES[company.currency]
        self.chart = Chart(company)
        self.names = account_names(self.chart)

    def stream(
        self,
        entries: Entries,
        *,
        is_posted: bool = True,
        brought_forward_to: date | None = None,
        counted: Callable[[Iterator[Line]], Iterable[Line]] = iter,
    ) -> Iterator[bytes]:
        """The file in pieces. With `brought_forward_to`, it starts with the balances before that day."""
        texts = self._texts(entries, is_posted, brought_forward_to, counted)
        while True:
            # Restore the request's language, because the stream is read after the view has returned.
            with override(self.language):
                piece = "".join(islice(texts, _ENTRIES_PER_PIECE))
            if not piece:
                return
            yield piece.encode()

    def _texts(
        self,
        entries: Entries,
        is_posted: bool,
        brought_forward_to: date | None,
        counted: Callable[[Iterator[Line]], Iterable[Line]],
    ) -> Iterator[str]:
        yield _paragraph(self._heading(is_posted))
        yield _paragraph(self._accounts())
        if brought_forward_to:
            yield _paragraph(self._brought_forward(brought_forward_to - DAY))
        lines = counted(exported_lines(self.company, entries, with_allocations=False))
        for _number, group in groupby(lines, itemgetter("entry")):
            yield _paragraph(self._transaction(list(group)))

    def _heading(self, is_posted: bool) -> Iterator[str]:
        yield from (f"; {line}" for line in comments(self.company.local_name))
        if not is_posted:
            yield "; " + gettext("These entries are not posted, and are in no balance.")
        # Without these, a program would have to guess whether 1.500 is one and a half or fifteen hundred.
        yield "decimal-mark ."
        yield f"commodity {self.company.currency}"
        # Without decimals, hledger wants a point in the format and ledger refuses one.
        if self.places:
            yield f"    format {self._amount(Decimal(1000))}"

    def _accounts(self) -> Iterator[str]:
        for classification, letter in _TYPES.items():
            yield from _declaration(classification.title(), letter)
        for account, _depth in self.chart.walk():
            yield from _declaration(self.names[account.id], _type_of(account))

    def _brought_forward(self, day: date) -> Iterator[str]:
        found = movements(self.company, Dates(None, day))
        if balances := {pk: each.closing for (pk, _scope), each in found.items() if each.closing}:
            title = gettext("Balances brought forward")
            yield f"{day} * {title}"
            yield from (self._posting(pk, balances[pk]) for pk in self.chart.accounts if pk in balances)

    def _transaction(self, lines: list[Line]) -> Iterator[str]:
        entry = lines[0]
        title, *rest = description_lines(localized(entry["description"], entry["description_ar"]))
        # The number comes first, so that a description cannot be read as a status mark or a code.
        yield f"{entry['date']} {_MARKS.get(entry['status'], '')}({entry['entry']}) {title}".rstrip()
        tags = {
            "reference": entry["reference"],
            "entry_type": entry["type"] != EntryType.STANDARD and entry["type"],
            "counts_as": entry["counts_as"] != CountsAs.MOVEMENT and entry["counts_as"],
            "reverses": entry["reverses"],
            "entry_status": entry["status"] != EntryStatus.POSTED and entry["status"],
        }
        yield from (f"    ; {note}" for note in (*rest, *_tags(tags)))
        for line in lines:
            yield self._posting(line["account_id"], line["base_debit"] - line["base_credit"])
            yield from (f"        ; {note}" for note in self._notes(line))

    def _posting(self, account_id: int, amount: Decimal) -> str:
        if account_id not in self.names:  # The account was added after the download began.
            self.names = account_names(Chart(self.company)) | self.names
        return f"    {self.names[account_id]}  {self._amount(amount)}"

    def _amount(self, amount: Decimal) -> str:
        return f"{amount:z.{self.places}f} {self.company.currency}"

    def _notes(self, line: Line) -> Iterator[str]:
        if memo := localized(line["memo"], line["memo_ar"]):
            yield from comments(memo)
        yield from _tags(
            {
                "foreign": line["currency"] != self.company.currency and _foreign(line),
                "partner": localized(line["partner"], line["partner_name_ar"]),
                "cost_center": line["cost_center"],
                "line_reference": line["line_reference"],
                "issued": line["document_date"],
                "due": line["due_date"],
                "settles": line["settles"],
            }
        )


def _foreign(line: Line) -> str:
    """A line with a base amount only, such as an exchange difference, shows zero and no rate."""
    amount, currency = line["debit"] - line["credit"], line["currency"]
    rate = f" @ {money.plain_rate(line['exchange_rate'])}" if amount else ""
    return f"{amount:z.{money.PLACES[currency]}f} {currency}{rate}"


def _tags(values: dict[str, object]) -> Iterator[str]:
    return (tag(name, value) for name, value in values.items() if value)


def _type_of(account: ChartAccount) -> str:
    is_cash = account.is_cash and account.classification == Classification.ASSETS
    return "C" if is_cash else _TYPES[account.classification]


def _declaration(name: str, letter: str) -> tuple[str, str]:
    """The type has a line of its own, since ledger would read a comment as part of the name."""
    return f"account {name}", f"    ; type: {letter}"


def _paragraph(lines: Iterable[str]) -> str:
    return "\n".join(lines) + "\n\n"
