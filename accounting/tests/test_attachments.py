"""Attachments of journal entries: over REST, in the form, on the entry's page and in an auditor's pack."""

import re
from hashlib import sha256

import pytest
import time_machine
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from accounting import limits
from accounting.errors import Refusal
from accounting.links import admin_url, url_of
from accounting.models import JournalAttachment, JournalEntry, Role
from accounting.services import attachments, closing, journal
from accounting.tests.books import BANK, RENT
from accounting.tests.checks import period_of
from accounting.tests.packs import Unzipped, made
from accounting.tests.pages import grid, hidden_fields, table_rows, text
from accounting.tests.rest import ENTRIES, column, data, errors, message, nothing_written

PDF, PNG = b"%PDF-1.4 receipt", b"\x89PNG\r\n picture"
ADD = "/admin/accounting/journalentry/add/"


def file(name="receipt.pdf", content=PDF):
    return SimpleUploadedFile(name, content, "text/html")


def upload(api, entry, sent=None):
    return api.post(f"{ENTRIES}/{entry.pk}/attachments", {"file": sent or file()}, format="multipart")


def form(credit="7", date="2026-03-01", **more):
    return {"date": date, "entry_type": "standard", **grid((RENT, "7", ""), (BANK, "", credit)), **more}


def tickets(response):
    return re.findall(r'name="_held-file" value="([^"]+)"', response.content.decode())


def held_files(books):
    return default_storage.listdir(f"held-files/{books.company.pk}")[1]


@pytest.fixture(autouse=True)
def _own_storage(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path / "media"


@pytest.fixture
def posted(books):
    return books.move("2026-01-10", RENT, BANK, "7")


def test_a_locked_entry_takes_an_attachment_and_does_not_change(books, api, posted):
    closing.close_period(books.owner, period_of(books, "2026-01-10").pk, lock=True)
    before = JournalEntry.objects.of(books.company).values().get()
    route = f"{ENTRIES}/{posted.pk}/attachments"

    stored = data(upload(books.api(books.member(Role.BOOKKEEPER)), posted, file("../إيصال\u202e.pdf")), 201)

    assert (stored["file_name"], stored["media_type"]) == ("إيصال.pdf", "application/pdf")
    assert (stored["size"], stored["sha256"]) == (len(PDF), sha256(PDF).hexdigest())
    assert data(api.get(route)) == [stored] == [data(api.get(f"{route}/{stored['id']}"))]
    download = api.get(f"{route}/{stored['id']}/download")
    assert (download.getvalue(), download["Content-Disposition"][:10]) == (PDF, "attachment")
    assert JournalEntry.objects.of(books.company).values().get() == before
    other = books.move("2026-03-01", RENT, BANK, "1")
    assert api.get(f"{ENTRIES}/{other.pk}/attachments/{stored['id']}").status_code == 404
    assert api.delete(f"{ENTRIES}/{other.pk}/attachments/{stored['id']}").status_code == 404


def test_files_past_the_limits_are_refused(books, api, posted, monkeypatch):
    monkeypatch.setattr(limits, "ATTACHMENTS_PER_ENTRY", 2)
    with nothing_written(books):
        assert "empty" in errors(upload(api, posted, file(content=b"")))["file"][0]
        assert "one file" in errors(upload(api, posted, [file(), file()]))["file"][0]
        assert "25 MB" in message(upload(api, posted, file(content=bytes(limits.DOCUMENT_BYTES + 1))), 413)
        for files in ([file(), file(content=b"")], [file(), file(), file()]):
            with pytest.raises(Refusal):
                attachments.attach(books.owner, posted.pk, files)


def test_only_an_accountant_removes_evidence_and_it_leaves_a_trace(books, api, posted, tmp_path):
    clerk, draft = (
        books.api(books.member(Role.BOOKKEEPER)),
        books.move("2026-01-11", RENT, BANK, "1", post=False),
    )
    kept, gone, mistake = (
        data(upload(clerk, entry, file(name)), 201)["id"]
        for entry, name in ((posted, "kept.exe"), (posted, "gone.pdf"), (draft, "mistake.pdf"))
    )
    route = f"{ENTRIES}/{posted.pk}/attachments"

    assert clerk.delete(f"{ENTRIES}/{draft.pk}/attachments/{mistake}").status_code == 200
    assert clerk.delete(f"{route}/{gone}").status_code == 403
    assert api.delete(f"{route}/{gone}").status_code == 200

    assert column(api.get(route)) == [kept]
    assert api.get(f"{route}/{gone}/download").status_code == 404
    logged = data(api.get(f"/api/accounting/changes?kind=journal_entry&record_id={posted.pk}"))[0]
    assert logged["changes"] == {
        "attachments": ["gone.pdf", None],
        "attachment_sha256": [sha256(PDF).hexdigest(), None],
    }
    browser = books.browser()
    assert "gone.pdf Removed by" in text(browser.get(url_of(posted)))
    assert "Attachment: gone.pdf" in text(browser.get(admin_url(JournalEntry, "history", posted.pk)))

    journal.post(books.owner, draft.pk)
    pack = Unzipped(made(books), tmp_path / "pack")
    path = f"attachments/JE-2026-0001/{kept}-kept.pdf"
    rows = [(row[0], row[6], row[10]) for row in pack.rows("attachments/index.csv")[1:]]
    assert rows == [(path, "kept.exe", ""), ("", "gone.pdf", str(books.owner.user))]
    assert pack.read(path) == PDF
    assert "removed from posted entries: 1" in pack.text("README.txt")


def test_only_a_pdf_is_shown_in_place_whatever_the_others_claim_to_be(books, posted):
    script = b"<svg xmlns='http://www.w3.org/2000/svg' onload='alert(1)'/>"
    files = [file("a.html", PDF), file("b.pdf", script), file("c.svg", script), file("d.png", PNG)]
    browser = books.browser(books.member(Role.VIEWER))
    served = [
        browser.get(admin_url(JournalAttachment, "preview", each.pk))
        for each in attachments.attach(books.owner, posted.pk, files)
    ]
    assert [(each["Content-Type"], each["Content-Disposition"].partition(";")[0]) for each in served] == [
        ("application/pdf", "inline"),
        *[("application/octet-stream", "attachment")] * 2,
        ("image/png", "attachment"),
    ]
    for each in served:
        assert "default-src 'none'" in each["Content-Security-Policy"]
        assert each["X-Content-Type-Options"] == "nosniff"
        assert each.getvalue()


def test_files_outlast_a_refusal_and_a_warning(books, django_capture_on_commit_callbacks):
    browser, large = books.browser(), PDF + bytes(3 * 2**20)
    with nothing_written(books):
        refused = browser.post(ADD, form("8", file=[file("large.pdf", large), file("dropped.pdf")]))
        again = form(date="2126-03-01", file=file("later.png", PNG), **{"_held-file": tickets(refused)[0]})
        warned = browser.post(ADD, again)
    assert "large.pdf" in text(refused)
    assert "Nothing is saved yet" in text(warned)

    confirmed = {"_confirmed": hidden_fields(warned)["_confirmed"], "_held-file": tickets(warned)}
    with django_capture_on_commit_callbacks(execute=True):
        assert browser.post(ADD, form(date="2126-03-01", **confirmed)).status_code == 302

    stored = JournalAttachment.objects.of(books.company)
    assert [(each.file_name, each.file.read()) for each in stored] == [
        ("large.pdf", large),
        ("later.png", PNG),
    ]
    assert len(held_files(books)) == 1


def test_a_held_file_is_its_users_alone_and_expires(books):
    browser = books.browser()
    held = {"_held-file": tickets(browser.post(ADD, form("8", file=file())))}

    assert books.browser(books.member(Role.BOOKKEEPER)).post(ADD, form(**held)).status_code == 302
    assert not JournalAttachment.objects.of(books.company).exists()

    with time_machine.travel(timezone.now() + 2 * limits.HELD_FILE_LIFETIME):
        browser.post(ADD, form("8", **held))
    assert held_files(books) == []
    with nothing_written(books):
        assert "“receipt.pdf” is no longer kept" in text(browser.post(ADD, form(**held)))


def test_a_bad_file_is_named_and_the_entry_is_not_saved_without_it(books):
    with nothing_written(books):
        response = books.browser().post(ADD, form(file=[file("good.pdf"), file("empty.pdf", b"")]))
    assert "empty.pdf\u2069: A document cannot be empty" in text(response)
    assert "when you save: good.pdf" in text(response)


def test_the_list_marks_reversals_and_attachments(books, posted):
    journal.reverse(books.owner, posted.pk, posted.date)
    third = books.move("2026-01-12", RENT, BANK, "1")
    (removed, *_kept) = attachments.attach(books.owner, third.pk, [file(), file(), file()])
    attachments.remove(books.owner, removed.pk)

    page = books.browser().get(admin_url(JournalEntry, "changelist"))

    assert [row[-1] for row in table_rows(page)[1:]] == ["Posted", "Reversal", "Reversed"]
    assert (
        page.content.count(b'aria-label="Attachments: ') == page.content.count(b'title="Attachments: 2"') == 1
    )
