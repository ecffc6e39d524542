"""“Correct” on a posted entry, and what it does to invoices and payments."""

from decimal import Decimal

import pytest
from django.core.files.base import ContentFile

from accounting.errors import Refusal
from accounting.links import admin_url
from accounting.models import JournalEntry, Role
from accounting.services import attachments, chart, closing, companies, correcting, journal
from accounting.tests.books import BANK, RENT, day
from accounting.tests.checks import period_of
from accounting.tests.rest import ENTRIES, column, data, errors, nothing_written
from entries.tests.review_steps import ReviewSteps
from entries.tests.scheduling import on
from partners.models import Allocation, Item
from partners.services import netting
from partners.tests.dealing import Dealings, exchange_result, item_of


def allocated(books):
    live = Allocation.objects.of(books.company).filter(ended_on=None)
    return list(live.values_list("debit_line", "credit_line", "amount"))


def test_the_entry_is_reversed_and_its_draft_has_its_content(books, api):
    entry = books.move("2026-01-10", RENT, BANK, "412.5", reference="R-1", description="Repair")
    attachments.attach(books.owner, entry.pk, [ContentFile(b"%PDF-", "bill.pdf")])
    route = f"{ENTRIES}/{entry.pk}/correct"
    assert books.api(books.member(Role.BOOKKEEPER)).post(route, {}).status_code == 403

    draft = data(api.post(route, {}), 201)

    assert [draft[name] for name in ("status", "date", "reference", "description", "total")] == [
        *("draft", "2026-01-10", "R-1", "Repair", "412.500")
    ]
    assert (entry.reversed_by.date, books.balance(RENT)) == (entry.date, 0)
    for pk in (entry.pk, draft["id"]):
        assert column(api.get(f"{ENTRIES}/{pk}/attachments"), "file_name") == ["bill.pdf"]
    with nothing_written(books):
        for pk, reason in (
            (entry.pk, "already"),
            (entry.reversed_by.pk, "itself"),
            (draft["id"], "not posted"),
        ):
            assert reason in errors(api.post(f"{ENTRIES}/{pk}/correct", {}))["status"][0]


def test_nothing_is_reversed_if_the_draft_is_refused(books):
    center = chart.cost_centers.save(books.owner, {"code": "old", "name": "Old"})
    entry = books.post("2026-01-10", books.dr(RENT, 5, cost_center_id=center.pk), books.cr(BANK, 5))
    chart.cost_centers.save(books.owner, {"is_active": False}, center.pk)
    with nothing_written(books), pytest.raises(Refusal):
        correcting.correct(books.owner, entry.pk)


def test_a_locked_invoice_is_corrected_today_and_keeps_its_due_date_and_its_payment(books):
    dealing = Dealings(books, payment_terms_days=30)
    invoice = dealing.invoice("2026-01-10", 100, "INV-1")
    payment = dealing.pay("2026-01-20", 40, (invoice, 40))
    closing.close_period(books.owner, period_of(books, "2026-01-10").pk, lock=True)

    with on("2026-03-05"):
        draft = correcting.correct(books.owner, invoice.pk)
        journal.post(books.owner, draft.pk)

    assert (draft.date, invoice.reversed_by.date) == (day("2026-03-05"),) * 2
    assert Item.objects.of(books.company).get(journal_entry=draft).due_date == day("2026-02-09")
    assert allocated(books) == [(item_of(draft), item_of(payment), 40)]


def test_a_corrected_payment_pays_the_same_item_and_needs_approval(books):
    dealing = Dealings(books)
    _older, invoice = (dealing.invoice("2026-01-10", 100, "INV-1", at="0.3") for _ in range(2))
    payment = dealing.pay("2026-01-20", 31, (invoice, 100))
    companies.update(books.owner, {"require_approval": True})
    gain = exchange_result(books)

    draft = correcting.correct(books.owner, payment.pk)
    assert (draft.source, allocated(books), exchange_result(books)) == ("payment", [], (0, 0))
    with pytest.raises(Refusal, match="approved"):
        journal.post(books.owner, draft.pk)
    journal.approve(books.member(Role.ACCOUNTANT), draft.pk)
    journal.post(books.owner, draft.pk)

    assert allocated(books) == [(item_of(invoice), item_of(draft), 100)]
    assert (exchange_result(books), sum(map(abs, gain)), books.balance(BANK)) == (gain, 1, 31)


def test_an_entry_that_another_record_made_is_not_corrected_by_hand(books):
    review, dealing = ReviewSteps(books), Dealings(books)
    dealing.both_ways()
    netted = netting.net(books.owner, dealing.partner.pk, Decimal(5), day("2026-01-20"))
    for entry in (review.book(review.expense()).journal_entry, netted):
        page = books.browser().get(admin_url(JournalEntry, "detail", entry.pk))
        assert b"/do/reverse/" in page.content
        assert b"/do/correct/" not in page.content
        with nothing_written(books), pytest.raises(Refusal):
            correcting.correct(books.owner, entry.pk)
