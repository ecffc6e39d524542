"""Shorthand for tests of the routes under /api/entries."""

from django.core.files.uploadedfile import SimpleUploadedFile

from accounting.tests.books import BANK, RENT
from accounting.tests.rest import data

ENTRIES = "/api/entries"
PDF = b"%PDF-1.7\n\x00\xff an invoice"


def expense(**fields):
    return {"entryType": "EXPENSE", "amountCents": 100_000, "entryDate": "2026-03-01", **fields}


def accounts(books, category=RENT, payment=BANK):
    return {"categoryAccountId": books.id(category), "paymentAccountId": books.id(payment)}


def url(entry, *more):
    return "/".join(map(str, (ENTRIES, entry["id"], *more)))


def pending(api, **fields):
    return data(api.post(ENTRIES, expense(**fields)), 201)


def complete(api, entry, chosen=None):
    data(api.post(url(entry, "submit"), chosen))
    return data(api.post(url(entry, "approve")))


def upload(api, entry, kind="BASIS", content=PDF, name="invoice.pdf"):
    form = {"file": SimpleUploadedFile(name, content, "text/html"), "documentType": kind}
    return api.post(url(entry, "documents"), form, format="multipart")


def prove(api, entry, *kinds):
    for kind in kinds:
        document = data(upload(api, entry, kind), 201)
        data(api.post(url(entry, "documents", document["id"], "approve")))
