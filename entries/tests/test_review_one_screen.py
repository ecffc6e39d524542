import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from accounting.links import admin_url
from accounting.models import Role
from accounting.services import companies
from accounting.tests.books import BANK, PAYABLE, RENT
from accounting.tests.pages import hidden_fields, text
from accounting.tests.rest import data, nothing_written
from entries.models import FinancialEntry
from partners.tests.dealing import set_rate

ADD = "/admin/entries/financialentry/add/"
EXPENSE = {"entry_type": "EXPENSE", "date": "2026-03-01", "amount_cents": "12.5", "currency_code": "KWD"}


@pytest.fixture(autouse=True)
def stored_files(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path
    return lambda: [path for path in tmp_path.rglob("*") if path.is_file() and "held-files" not in path.parts]


def held(response):
    return {"_held-file": re.findall(r'name="_held-file" value="([^"]+)"', response.content.decode())}


@pytest.fixture
def whole(books):
    accounts = {"category_account_id": books.id(RENT), "payment_account_id": books.id(BANK)}
    return {**EXPENSE, **accounts, "has_no_party": "on"}


def receipt():
    return {"file": SimpleUploadedFile("till <1>.pdf", b"%PDF-1.4")}


def saved(books):
    return FinancialEntry.objects.of(books.company).first()


def test_it_needs_a_party_or_the_tick(books, api):
    browser, partner, retired = books.browser(), books.partner(), books.partner("Gone", is_active=False)
    for wrong, words in (
        ({}, "tick that it has none"),
        ({"from_party": partner.pk}, "tick that it has none"),
        ({"entry_type": "INCOME", "to_party": partner.pk}, "tick that it has none"),
        ({"to_party": partner.pk, "has_no_party": "on"}, "Take off this tick"),
        ({"to_party": retired.pk}, "Select a valid choice"),
    ):
        assert words in text(browser.post(ADD, EXPENSE | wrong))
    assert saved(books) is None
    browser.post(ADD, {**EXPENSE, "to_party": partner.pk})
    assert saved(books).status == "PENDING"

    pk = data(api.post("/api/entries", {"entryType": "EXPENSE", "amountCents": 1}), 201)["id"]
    assert (
        browser.get(admin_url(FinancialEntry, "change", pk)).context["adminform"].form["has_no_party"].value()
    )


def test_it_is_entered_with_its_receipt_and_posted(books, whole, stored_files):
    companies.update(books.owner, {"require_complete_entries": True, "required_documents": ["BASIS"]})
    answer = books.browser().post(ADD, {**whole, **receipt(), "approve": "on"}, follow=True)
    assert "is approved and posted" in text(answer)
    assert (saved(books).documents.get().status, len(stored_files())) == ("APPROVED", 1)
    assert books.balance(RENT) == 12.5


@pytest.mark.parametrize(("role", "require_approval"), [(Role.BOOKKEEPER, False), (Role.OWNER, True)])
def test_approval_cannot_be_skipped(books, whole, role, require_approval):
    companies.update(books.owner, {"require_approval": require_approval})
    browser = books.browser(books.member(role))
    assert b'name="approve"' not in browser.get(ADD).content
    browser.post(ADD, {**whole, "approve": "on"})
    assert saved(books) is None
    browser.post(ADD, whole | receipt())
    assert (saved(books).status, saved(books).documents.get().status) == ("UNDER_REVIEW", "PENDING")


def test_a_refused_form_stores_nothing_and_holds_its_file(books, whole, stored_files):
    browser = books.browser()
    companies.update(books.owner, {"require_complete_entries": True, "required_documents": ["PAYMENT_PROOF"]})
    for wrong in ({"payment_account_id": ""}, {"amount_cents": "x"}, {"approve": "on"}):
        with nothing_written(books):
            refused = browser.post(ADD, whole | receipt() | wrong)
        assert "when you save: till <1>.pdf" in text(refused)
    assert stored_files() == []

    browser.post(ADD, whole | held(refused) | {"file": SimpleUploadedFile("other.pdf", b"%PDF-1.5")})
    assert saved(books).documents.get().file_name == "other.pdf"


def test_its_warnings_can_be_confirmed(books, whole, stored_files):
    set_rate(books, "2026-01-01", "0.3")
    typed = {**whole, "currency_code": "USD", "category_account_id": books.id(PAYABLE), "has_no_party": ""}
    browser, typed["to_party"] = books.browser(), books.partner().pk
    asked = browser.post(ADD, typed | receipt())
    assert all(words in text(asked) for words in ("stored exchange rate", "has no open item"))
    assert (saved(books), stored_files()) == (None, [])
    browser.post(ADD, typed | hidden_fields(asked) | held(asked))
    assert saved(books).documents.get().file.read() == b"%PDF-1.4"
