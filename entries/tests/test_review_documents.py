"""Documents, completeness and notes."""

from hashlib import sha256

import pytest
from django.core.exceptions import PermissionDenied
from django.core.files.base import ContentFile

from accounting.models import Role
from accounting.services import journal
from accounting.tests.checks import refused
from entries.models import EntryDocument
from entries.review import attachments
from entries.review.queries import entries_of, missing_documents
from entries.tests.review_desk import Desk, fresh


@pytest.fixture
def desk(books):
    return Desk(books)


def attach(desk, entry, kind="BASIS", content=b"%PDF-1.4", name="invoice.pdf"):
    return attachments.add_document(desk.actor, entry.pk, ContentFile(content, name), kind)


def test_an_entry_is_complete_while_each_required_type_has_an_approved_document(books, desk):
    entry = desk.expense()

    def missing():
        kinds = missing_documents(books.company, fresh(entry))
        assert entries_of(books.company).get(pk=entry.pk).is_complete == (not kinds)
        return kinds

    basis, proof, other = (attach(desk, entry, kind) for kind in ("BASIS", "PAYMENT_PROOF", "SUPPORTING"))
    attachments.approve_document(desk.actor, attach(desk, desk.expense(), "PAYMENT_PROOF").pk)
    assert missing() == ["BASIS", "PAYMENT_PROOF"]
    for document in (basis, other):
        attachments.approve_document(desk.actor, document.pk)
    assert missing() == ["PAYMENT_PROOF"]
    attachments.approve_document(desk.actor, proof.pk)
    assert missing() == []
    attachments.reject_document(desk.actor, basis.pk, "Unreadable")
    assert missing() == ["BASIS"]
    for required in (["SUPPORTING"], []):
        desk.configure(required_documents=required)
        assert missing() == []


def test_a_company_may_approve_only_complete_entries_by_either_route(desk):
    desk.configure(require_complete_entries=True, required_documents=["BASIS"])
    entry = desk.submit(desk.expense())
    document = attach(desk, entry)
    with refused("is_complete", saying="Invoice or other basis"):
        desk.approve(entry)
    with refused("is_complete"):
        journal.post(desk.actor, entry.journal_entry_id)
    attachments.approve_document(desk.actor, document.pk)

    assert desk.approve(entry).status == "COMPLETED"


@pytest.mark.parametrize(
    ("content", "media_type"), [(b"%PDF-1.4", "application/pdf"), (b"<html>", "application/octet-stream")]
)
def test_a_document_comes_back_as_a_download_whatever_its_name(desk, content, media_type):
    document = attach(desk, desk.expense(), content=content, name="../scans\\bill\r\n.html")
    response = attachments.download(document)

    assert (b"".join(response), document.sha256) == (content, sha256(content).hexdigest())
    assert response["Content-Type"] == media_type
    assert response["Content-Disposition"] == 'attachment; filename="bill.html"'
    document.file.close()


def test_an_empty_oversized_or_untyped_document_is_refused(desk):
    entry = desk.expense()
    for content in (b"", bytes(attachments.DOCUMENT_BYTES + 1)):
        with refused("file"):
            attach(desk, entry, content=content)
    with refused("document_type"):
        attach(desk, entry, "PHOTO")


def test_bookkeepers_add_and_accountants_review(books, new_books, desk):
    entry = desk.expense()
    desk.actor = books.member(Role.BOOKKEEPER)
    document, note = attach(desk, entry), attachments.add_note(desk.actor, entry.pk, "Asked the vendor")
    assert note.author == document.uploaded_by == desk.actor.user
    for review in (attachments.approve_document, attachments.reject_document):
        with pytest.raises(PermissionDenied):
            review(desk.actor, document.pk)
        with pytest.raises(EntryDocument.DoesNotExist):
            review(new_books().owner, document.pk)
    desk.actor = books.member(Role.VIEWER)
    with pytest.raises(PermissionDenied):
        attach(desk, entry)
    with pytest.raises(PermissionDenied):
        attachments.add_note(desk.actor, entry.pk, "Seen")
