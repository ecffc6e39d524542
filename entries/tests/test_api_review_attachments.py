"""The notes and documents of an entry."""

import hashlib
from io import BytesIO
from urllib.parse import quote

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils.http import parse_header_parameters

from accounting.tests.rest import column, data, errors, message, nothing_written, part
from entries.limits import MAX_DOCUMENT_BYTES
from entries.tests.review_rest import ENTRIES, PDF, pending, prove, upload, url

FORM = "multipart/form-data; boundary=B"


@pytest.fixture
def entry(api):
    return pending(api)


def download(api, document):
    return api.get(url({"id": document["entryId"]}, "documents", document["id"], "download"))


def send_as(api, entry, naming, content=PDF):
    """With the file's name exactly as a client may put it."""
    body = (
        b'--B\r\nContent-Disposition: form-data; name="documentType"\r\n\r\nBASIS\r\n'
        b'--B\r\nContent-Disposition: form-data; name="file"; %b\r\n\r\n%b\r\n--B--\r\n'
    ) % (naming.encode(), content)
    return api.generic("POST", url(entry, "documents"), body, FORM)


def test_a_note_keeps_its_author_and_time(books, api, entry):
    author = books.member("bookkeeper")
    first = data(books.api(author).post(url(entry, "notes"), {"text": "<b>طابق</b>\nthe statement"}), 201)
    expected = {
        "text": "<b>طابق</b>\nthe statement",
        "authorId": author.user_id,
        "authorEmail": author.user.email,
    }
    assert part(first, expected) == expected
    assert first["createdAt"] > entry["createdAt"]
    second = data(api.post(url(entry, "notes"), {"text": "Agreed"}), 201)
    assert data(api.get(url(entry, "notes"))) == data(api.get(url(entry)))["notes"] == [first, second]
    for text in (" ", None, "x" * 10_001):
        assert list(errors(api.post(url(entry, "notes"), {"text": text}))) == ["text"]


def test_a_document_comes_back_as_it_was_sent(books, api, entry):
    document = data(upload(api, entry), 201)
    expected = {
        "documentType": "BASIS",
        "fileName": "invoice.pdf",
        "mediaType": "application/pdf",
        "size": len(PDF),
        "sha256": hashlib.sha256(PDF).hexdigest(),
        "status": "PENDING",
        "uploadedBy": books.owner.user_id,
        "reviewedBy": None,
    }
    assert part(document, expected) == expected
    assert data(api.get(url(entry, "documents"))) == data(api.get(url(entry)))["documents"] == [document]
    assert data(api.get(url(entry, "documents", document["id"]))) == document
    response = download(books.api(books.member("viewer")), document)
    assert (response.getvalue(), response["Content-Type"]) == (PDF, "application/pdf")


def test_approved_documents_make_an_entry_complete(books, api, entry):
    def state():
        shown = data(api.get(url(entry)))
        return shown["isComplete"], shown["missingDocuments"]

    prove(api, entry, "BASIS", "SUPPORTING")
    proof = url(entry, "documents", data(upload(api, entry, "PAYMENT_PROOF"), 201)["id"])
    assert state() == (False, ["PAYMENT_PROOF"])
    approved = data(api.post(f"{proof}/approve"))
    assert (approved["status"], approved["reviewedBy"]) == ("APPROVED", books.owner.user_id)
    assert state() == (True, [])
    rejected = data(api.post(f"{proof}/reject", {"reason": "Blurred"}))
    assert (rejected["status"], rejected["statusReason"]) == ("REJECTED", "Blurred")
    assert state() == (False, ["PAYMENT_PROOF"])


def test_a_document_is_reached_only_through_its_own_entry(books, new_books, api, entry):
    document, stranger = data(upload(api, entry), 201), new_books().api()
    callers = [(api, pending(api)), (stranger, pending(stranger)), (api, {"id": "9" * 30})]
    with nothing_written(books):
        for caller, other in callers:
            path = url(other, "documents", document["id"])
            for response in (caller.get(path), caller.get(f"{path}/download")):
                message(response, 404)
            for step in ("approve", "reject"):
                message(caller.post(f"{path}/{step}"), 404)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("page.html", b"<!doctype html><script>alert(1)</script>"),
        ("logo.svg", b'<svg xmlns="http://www.w3.org/2000/svg" onload="alert(1)"/>'),
        ("invoice.pdf", b"<html><script>alert(1)</script>"),
    ],
)
def test_a_document_is_never_served_as_a_page(api, entry, name, content):
    response = download(api, data(upload(api, entry, content=content, name=name), 201))
    assert response.getvalue() == content
    assert response["Content-Type"] == "application/octet-stream"
    assert response["Content-Disposition"] == f'attachment; filename="{name}"'
    assert response["X-Content-Type-Options"] == "nosniff"
    assert response["Content-Security-Policy"].startswith("sandbox")


@pytest.mark.parametrize(
    ("sent", "kept"),
    [
        ('say "hi"; filename=x.html', 'say "hi"; filename=x.html'),
        ("a\r\nSet-Cookie: b=c\0.pdf", "aSet-Cookie: b=c.pdf"),
        ("فاتورة مارس.pdf", "فاتورة مارس.pdf"),
        ("../../up\\there.pdf", "there.pdf"),
        ("gpj.\u202eexe", "gpj.exe"),
        ("x" * 300 + ".pdf", "x" * 251 + ".pdf"),
    ],
    ids=["quotes", "newlines", "arabic", "path", "direction", "long"],
)
def test_a_file_name_stays_text(api, entry, sent, kept):
    document = data(send_as(api, entry, f"filename*=utf-8''{quote(sent, safe='')}"), 201)
    response = download(api, document)
    assert response.getvalue() == PDF
    assert document["fileName"] == kept
    assert response["Content-Disposition"].isascii()
    assert parse_header_parameters(response["Content-Disposition"]) == ("attachment", {"filename": kept})


def test_a_large_file_may_have_a_long_name_with_a_dot(api, entry):
    name = "No. " + "ف" * 200
    assert data(send_as(api, entry, f'filename="{name}"', bytes(3 * 2**20)), 201)["fileName"] == name


@pytest.mark.parametrize("naming", ['filename=""', 'filename=".."', "filename*=nonsense''a%20b.pdf"])
def test_a_file_without_a_usable_name_is_refused(api, entry, naming):
    assert list(errors(send_as(api, entry, naming))) == ["file"]


def test_a_bad_upload_names_its_field(books, api, entry):
    path = url(entry, "documents")
    two = {"documentType": "BASIS", "file": [SimpleUploadedFile(name, PDF) for name in "ab"]}
    with nothing_written(books):
        assert set(errors(api.post(path, {}, format="multipart"))) == {"file", "documentType"}
        assert list(errors(upload(api, entry, content=b""))) == ["file"]
        assert list(errors(upload(api, entry, "RECEIPT"))) == ["documentType"]
        assert list(errors(api.post(path, two, format="multipart"))) == ["file"]
        assert list(errors(api.post(path, {"documentType": "BASIS"}))) == ["body"]
        assert list(errors(api.generic("POST", path, b"x", "multipart/form-data"))) == ["body"]


def test_a_document_has_at_most_25_mb(books, api, entry):
    with nothing_written(books):
        assert "25 MB" in message(upload(api, entry, content=bytes(MAX_DOCUMENT_BYTES + 1)), 413)
    assert data(upload(api, entry, content=bytes(MAX_DOCUMENT_BYTES)), 201)["size"] == 25 * 2**20


def test_a_far_larger_one_is_refused_unread(api, entry):
    stream = BytesIO(bytes(26 * 2**20))
    sent = {"wsgi.input": stream, "CONTENT_LENGTH": str(26 * 2**20)}
    assert "25 MB" in message(api.generic("POST", url(entry, "documents"), content_type=FORM, **sent), 413)
    assert stream.tell() == 0


def test_an_upload_can_be_retried_with_a_key(books, api, entry):
    keyed = books.api(HTTP_IDEMPOTENCY_KEY="scan-1")
    document = data(upload(keyed, entry), 201)
    assert data(upload(keyed, entry), 201) == document
    assert column(api.get(ENTRIES), "documents") == [[document]]
    assert download(api, document).getvalue() == PDF
