"""Words the README of an auditor's pack, in the current language."""

from collections.abc import Iterator

from django.utils.translation import get_language_bidi, gettext

from accounting.exports.audit_pack.archive import SUMS, Archive
from accounting.exports.pdf_file import one_line
from accounting.exports.text import unmarked
from accounting.presentation.report import currency_note, worded
from accounting.transactions import Head


def readme(archive: Archive, head: Head) -> str:
    """Paths, commands and hashes have lines of their own, so that Arabic around them cannot reorder them."""
    sections = (_heading(archive), _notes(archive), _contents(archive), _left_out(archive), _checking(head))
    return "\n\n".join(filter(None, map("\n".join, sections))) + "\n"


def _title(text: str) -> str:
    return f"{text}\n{'=' * len(text)}"


def _heading(archive: Archive) -> Iterator[str]:
    year = archive.year
    yield _title(gettext("Auditor's pack for {year}").format(year=one_line(year.name)))
    yield one_line(archive.company.local_name)
    yield worded(archive.dates) if get_language_bidi() else unmarked(worded(archive.dates))
    yield currency_note(archive.company)
    yield gettext("Every file shows the posted books as they were at this moment:")
    yield f"    {archive.made_at:%Y-%m-%d %H:%M:%S} {archive.company.timezone}"


def _notes(archive: Archive) -> Iterator[str]:
    if archive.notes:
        yield _title(gettext("Please note"))
        yield from (f"- {' '.join(note.split())}" for note in archive.notes)


def _contents(archive: Archive) -> Iterator[str]:
    yield _title(gettext("Contents"))
    for paths, title in archive.contents:
        yield one_line(title)
        yield from (f"    {path}" for path in paths)


def _left_out(archive: Archive) -> Iterator[str]:
    yield _title(gettext("What is left out"))
    yield gettext("Drafts, cancelled entries and the change log are not in the pack.")
    if archive.without_pdf:
        yield gettext("These are too long for a PDF, and are here in full as CSV only:")
        yield from (f"    {path}" for path in archive.without_pdf)


def _checking(head: Head) -> Iterator[str]:
    yield _title(gettext("Checking the pack"))
    yield gettext("Unzip it, and run these in its folder. The first checks that no file has changed:")
    yield f"    sha256sum -c {SUMS}"
    yield gettext(
        "The second needs only Python 3. It checks the files too, recomputes the hash chain from its first posting, "
        "and checks that the journal's CSV and both trial balances agree with the chain:"
    )
    yield "    python3 verify.py"
    yield gettext("Postings: {count}").format(count=head.sequence)
    yield gettext("Checksum (head of the hash chain)")
    yield f"    {head.hash}"
    yield gettext(
        "The hashes have no secret, so whoever can rewrite the whole pack can also recompute them. Compare with a "
        "checksum that you were given separately. One that was noted earlier, such as at a month's end, proves that "
        "no posting up to that moment has changed:"
    )
    yield "    python3 verify.py --head CHECKSUM"
    yield gettext(
        "The chain does not cover the names and codes of accounts and partners, allocations, bank matches or documents."
    )
    yield gettext(
        "The other statements are not recomputed. To know that they are as they were made, compare the ZIP's own "
        "SHA-256 with the one on the pack's page in moonledger."
    )
