"""Exports journal entries in date order: in the import layout with a row per line, or as a day book."""

from collections.abc import Iterator
from datetime import timedelta
from decimal import Decimal
from itertools import groupby
from typing import Any, NamedTuple

from django.db.models import Count, Max, Min, QuerySet, Sum
from django.utils.translation import gettext

from accounting import limits, money
from accounting.exports.document import Document, file_name
from accounting.language import localized
from accounting.models import Company, CountsAs, EntryStatus, EntryType, JournalEntry, JournalLine
from accounting.presentation.ledger import foreign_text
from accounting.presentation.report import currency_note, worded
from accounting.presentation.table import Column, Kind, Row, Style, Table
from accounting.reports.entry_batches import id_batches
from accounting.reports.totals import Dates
from entries.imports.cells.names import NAMING, Directory
from entries.imports.journal.layout import CARRIED_SOURCES, COST_CENTER_DETAILS, PARTNER_DETAILS
from entries.presentation.allocation_export import allocation_texts
from partners.models import Partner
from partners.reports.terms import TermsHistory

Entries = QuerySet[JournalEntry]
Line = dict[str, Any]

# Rates get at least four decimals, because an import could read 1.500 as one thousand five hundred.
_RATE_PLACES = 4

# Each column of the file, and the lookup on `JournalLine` that fills it.
_SOURCES = {
    "entry": "journal_entry__entry_number",
    "date": "date",
    "type": "journal_entry__entry_type",
    "reference": "journal_entry__reference",
    "description": "journal_entry__description",
    "account": "account__code",
    "account_name": "account__name",
    **{name: name for name in ("debit", "credit", "currency", "exchange_rate", "base_debit", "base_credit")},
    "memo": "description",
    "partner": "partner__name",
    "cost_center": "cost_center__code",
    "due_date": "due_date",
    "settles": "settles",
    "reverses": "journal_entry__reversal_of__entry_number",
    "status": "journal_entry__status",
    "description_ar": "journal_entry__description_ar",
    "memo_ar": "description_ar",
    "account_name_ar": "account__name_ar",
    "account_status": "account__status",
    **{f"partner_{name}": f"partner__{name}" for name in PARTNER_DETAILS},
    **{f"cost_center_{name}": f"cost_center__{name}" for name in COST_CENTER_DETAILS},
    "line_reference": "reference",
    "document_date": "document_date",
    "entry_source": "journal_entry__source",
    "entry_line": "line_number",
}
_UNWRITTEN = {
    "id": "pk",
    "account_id": "account_id",
    "counts_as": "journal_entry__counts_as",
    "partner_id": "partner_id",
    "control": "account__control",
    "sequence": "journal_entry__posting_sequence",
}
_KINDS = {
    **dict.fromkeys(("date", "due_date", "document_date"), Kind.DATE),
    **dict.fromkeys(("base_debit", "base_credit"), Kind.AMOUNT),
    **dict.fromkeys(("debit", "credit", "exchange_rate", "partner_payment_terms_days"), Kind.NUMBER),
}


class Summary(NamedTuple):
    file_name: str
    dates: Dates
    entries: int
    lines: int


def exported_entries(entries: Entries, status: str) -> Entries:
    return entries.order_by() if status else entries.order_by().filter(status=EntryStatus.POSTED)


def summary_of(company: Company, entries: Entries, status: str) -> Summary:
    found = entries.aggregate(
        start=Min("date"), end=Max("date"), entries=Count("pk"), lines=Sum("line_count", default=0)
    )
    dates = Dates(found["start"], found["end"])
    name = file_name("journal", company.name, status, *filter(None, dates))
    return Summary(name, dates, found["entries"], found["lines"])


def journal_document(company: Company, entries: Entries, status: str, *, to_read: bool) -> Document:
    """Builds the export: a day book if `to_read` is true, otherwise a file that can be imported.

    `status` is the status that `entries` was filtered by. If it is blank, only posted entries are exported.
    """
    entries = exported_entries(entries, status)
    summary = summary_of(company, entries, status)
    # Drafts have no allocations, and an empty column would keep their import from matching them.
    with_allocations = not to_read and status in ("", EntryStatus.POSTED)
    lines = exported_lines(company, entries, with_allocations=with_allocations)
    return Document(
        company,
        summary.file_name,
        gettext("Journal"),
        [_day_book(company, lines) if to_read else _plain(company, lines, with_allocations=with_allocations)],
        summary.lines,
        [worded(summary.dates), currency_note(company)],
        _caveats(company, status, summary.dates, summary.entries) if to_read else [],
        is_bare=True,
    )


def _caveats(company: Company, status: str, dates: Dates, count: int) -> list[str]:
    """Returns a warning if the day book shows unposted entries, or only some of those posted on its dates."""
    if status not in ("", EntryStatus.POSTED):
        return [gettext("These entries are not posted, and are in no balance.")]
    posted = JournalEntry.objects.of(company).filter(
        status=EntryStatus.POSTED, date__range=(dates.first, dates.last)
    )
    whole = posted.count()
    note = gettext("This is a selection: {count} of the {whole} entries posted on these dates.")
    return [note.format(count=count, whole=whole)] if count < whole else []


def exported_lines(company: Company, entries: Entries, *, with_allocations: bool) -> Iterator[Line]:
    """Yields the entries' lines in date order, keyed by the names of the file's columns."""
    sources = _SOURCES | _UNWRITTEN
    id_at, control_at = map(list(sources).index, ("id", "control"))
    lines = JournalLine.objects.of(company).order_by("date", "journal_entry_id", "line_number")
    for ids in id_batches(company, entries, "date"):
        rows = list(lines.filter(journal_entry__in=ids).values_list(*sources.values()))
        items = [row[id_at] for row in rows if row[control_at]] if with_allocations else []
        texts = allocation_texts(company, items)
        for row in rows:
            yield dict(zip(sources, row, strict=True), allocations=texts.get(row[id_at], ""))


def _plain(company: Company, lines: Iterator[Line], *, with_allocations: bool) -> Table:
    codes, history = _codes_for_namesakes(company), TermsHistory(company)
    names = [*_SOURCES, "allocations"] if with_allocations else list(_SOURCES)

    def row(line: Line) -> Row:
        currency, terms = line["currency"], line["partner_payment_terms_days"]
        side, other = ("debit", "credit") if line["debit"] or line["base_debit"] else ("credit", "debit")
        # The file has only the partner's present terms, so an item under earlier ones needs its own due date.
        days = history.days(line["partner_id"], line["sequence"])
        if days is not None and line["control"] and not line["due_date"]:
            line["due_date"] = min(
                (line["document_date"] or line["date"]) + timedelta(days), limits.LAST_DATE
            )
        line |= {
            "type": _type(line),
            "entry_source": line["entry_source"] if line["entry_source"] in CARRIED_SOURCES else "",
            "entry_line": str(line["entry_line"]),
            side: money.round_to(line[side], currency),
            other: None,
            f"base_{other}": None,
            "exchange_rate": None if currency == company.currency else _rate(line["exchange_rate"]),
            "partner_code": line["partner_code"] or codes.get(line["partner_id"]),
            "partner_payment_terms_days": None if terms is None else Decimal(terms),
        }
        return Row([line[name] for name in names])

    return Table([Column(name, _KINDS.get(name, Kind.TEXT)) for name in names], map(row, lines))


def _type(line: Line) -> str:
    """Returns the entry type to export.

    A reversal gets the type that it counts as, so it counts the same when imported without its original.
    """
    if line["counts_as"] != CountsAs.MOVEMENT:
        return line["counts_as"]
    return EntryType.STANDARD.value if line["type"] == EntryType.REVERSAL else line["type"]


def _rate(rate: Decimal) -> Decimal:
    whole, _point, decimals = money.plain_rate(rate).partition(".")
    return Decimal(f"{whole}.{decimals:0<{_RATE_PLACES}}")


def _codes_for_namesakes(company: Company) -> dict[int, str]:
    """Makes up a code for each partner who has none, and whom an import could not identify by name."""
    partners = list(Partner.objects.of(company).values_list(*NAMING))
    directory = Directory(Partner, partners)
    codes = {}
    for pk, code, name, _name_ar in partners:
        if not code and directory.matches(name) != {pk}:
            codes[pk] = f"#{pk}"
            while directory.matches(codes[pk]):
                codes[pk] += "#"
    return codes


def _day_book(company: Company, lines: Iterator[Line]) -> Table:
    columns = [
        Column(gettext("Date"), Kind.DATE),
        Column(gettext("Entry number"), Kind.CODE),
        Column(gettext("Account")),
        Column(gettext("Details")),
        Column(gettext("Debit"), Kind.AMOUNT),
        Column(gettext("Credit"), Kind.AMOUNT),
    ]
    return Table(columns, _day_book_rows(company, lines))


def _day_book_rows(company: Company, lines: Iterator[Line]) -> Iterator[Row]:
    debit = credit = money.ZERO
    for _number, group in groupby(lines, lambda line: line["entry"]):
        entry = list(group)
        first = entry[0]
        kind = "" if first["type"] == EntryType.STANDARD else str(EntryType(first["type"]).label)
        title = _listed(localized(first["description"], first["description_ar"]), first["reference"], kind)
        yield Row([first["date"], first["entry"], title, "", None, None], Style.HEADING)
        for line in entry:
            account = _listed(line["account"], localized(line["account_name"], line["account_name_ar"]))
            amounts = line["base_debit"] or None, line["base_credit"] or None
            yield Row([None, "", account, _details(line, company.currency), *amounts])
            debit, credit = debit + line["base_debit"], credit + line["base_credit"]
    yield Row([None, "", gettext("Total"), "", debit, credit], Style.TOTAL)


def _details(line: Line, base_currency: str) -> str:
    currency = line["currency"]
    foreign = foreign_text(line["debit"] + line["credit"], currency, line["exchange_rate"])
    return _listed(
        localized(line["partner"], line["partner_name_ar"]),
        localized(line["cost_center_name"], line["cost_center_name_ar"]),
        localized(line["memo"], line["memo_ar"]),
        "" if currency == base_currency else foreign,
    )


def _listed(*texts: str) -> str:
    return " · ".join(filter(None, texts))
