"""Builds a Document from the result of the integrity check, to be filed with the month-end papers."""

from collections.abc import Iterator

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting.exports.document import Document, file_name
from accounting.models import Company
from accounting.presentation.table import Column, Row, Table
from accounting.reports.integrity import ADDED_LABELS, Integrity

_LABELS = {
    "posted_lines_on_header_accounts": _("Lines on header accounts"),
    "unbalanced_entries": _("Unbalanced entries"),
    "number_gaps": _("Gaps in the entry numbers"),
    "balance_drift": _("Totals that differ from the lines"),
    "lines_off_their_entry": _("Lines that do not match their entry"),
    "broken_chain": _("Breaks in the hash chain"),
}


def integrity_document(company: Company, result: Integrity) -> Document:
    rows, today = list(_rows(result)), company.today()
    return Document(
        company,
        file_name("integrity-check", company.name, today),
        gettext("Integrity of the books"),
        [Table([Column(gettext("Checked for")), Column(gettext("Found"))], rows)],
        len(rows),
        [today.isoformat(), gettext("Postings: {count}").format(count=result.head.sequence)],
    )


def _rows(result: Integrity) -> Iterator[Row]:
    labels = {**_LABELS, **ADDED_LABELS}
    for name, findings in result.findings.items():
        for text in [finding["message"] for finding in findings] or [gettext("Nothing")]:
            yield Row([str(labels[name]), text])
    yield Row([gettext("Checksum (head of the hash chain)"), result.head.hash])
