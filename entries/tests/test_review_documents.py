"""Documents, completeness and notes."""

from hashlib import sha256

import pytest
from django.core.exceptions import PermissionDenied
from django.core.files.base import ContentFile

from accounting.models import Role
from accounting.services import journal
from accounting.tests.checks import refused
from entries.limits import MAX_DOCUMENT_BYTES
from entries.models import EntryDocument
from entries.review import attachments
from entries.review.queries import entries_of, missing_documents
from entries.tests.review_steps import ReviewSteps, fresh


@pytest.fixture
def review(books):
    return ReviewSteps(books)


def attach(review, entry, kind="BASIS", content=b"%PDF-1.4", name="invoice.pdf"):
    return attachments.add_document(review.actor, entry.pk, ContentFile(content, name), kind)


def test_an_entry_is_complete_while_each_required_type_has_an_approved_document(books, review):
    entry = review.expense()

    def missing():
        kinds = missing_documents(books.company, fresh(entry))
        assert entries_of(books.company).get(pk=entry.pk).is_complete == (not kinds)
        return kinds

    basis, proof, other = (attach(review, entry, kind) for kind in ("BASIS", "PAYMENT_PROOF", "SUPPORTING"))
    attachments.approve_document(review.actor, attach(review, review.expense(), "PAYMENT_PROOF").pk)
    assert missing() == ["BASIS", "PAYMENT_PROOF"]
    for document in (basis, other):
        attachments.approve_document(review.actor, document.pk)
    assert missing() == ["PAYMENT_PROOF"]
    attachments.approve_document(review.actor, proof.pk)
    assert missing() == []
    attachments.reject_document(review.actor, basis.pk, "Unreadable")
    assert missing() == ["BASIS"]
    for required in (["SUPPORTING"], []):
        review.configure(required_documents=required)
        assert missing() == []


def test_a_company_may_approve_only_complete_entries_by_either_route(review):
    review.configure(require_complete_entries=True, required_documents=["BASIS"])
    entry = review.submit(review.expense())
    document = attach(review, entry)
    with refused("is_complete", saying="Invoice or other basis"):
        review.approve(entry)
    with refused("is_complete"):
        journal.post(review.actor, entry.journal_entry_id)
    attachments.approve_document(review.actor, document.pk)

    assert review.approve(entry).status == "COMPLETED"


@pytest.mark.parametrize(
    ("content", "media_type"), [(b"%PDF-1.4", "application/pdf"), (b"<html>", "application/octet-stream")]
)
def test_a_document_comes_back_as_a_download_whatever_its_name(review, content, media_type):
    document = attach(review, review.expense(), content=content, name="../scans\\bill\r\n.html")
    response = attachments.download(document)

    assert (b"".join(response), document.sha256) == (content, sha256(content).hexdigest())
    assert response["Content-Type"] == media_type
    assert response["Content-Disposition"] == 'attachment; filename="bill.html"'
    document.file.close()


def test_an_empty_oversized_or_untyped_document_is_refused(review):
    entry = review.expense()
    for content in (b"", bytes(MAX_DOCUMENT_BYTES + 1)):
        with refused("file"):
            attach(review, entry, content=content)
    with refused("document_type"):
        attach(review, entry, "PHOTO")


def test_bookkeepers_add_and_accountants_review(books, new_books, review):
    entry = review.expense()
    review.actor = books.member(Role.BOOKKEEPER)
    document, note = attach(review, entry), attachments.add_note(review.actor, entry.pk, "Asked the vendor")
    assert note.author == document.uploaded_by == review.actor.user
    for decide in (attachments.approve_document, attachments.reject_document):
        with pytest.raises(PermissionDenied):
            decide(review.actor, document.pk)
        with pytest.raises(EntryDocument.DoesNotExist):
            decide(new_books().owner, document.pk)
    review.actor = books.member(Role.VIEWER)
    with pytest.raises(PermissionDenied):
        attach(review, entry)
    with pytest.raises(PermissionDenied):
        attachments.add_note(review.actor, entry.pk, "Seen")
