"""What other apps' records do when partners are merged, and what warns before a reconciled entry is undone."""

import pytest

from accounting import warnings
from accounting.links import admin_url
from accounting.models import Role
from accounting.services import companies, journal
from accounting.tests.books import BANK, PAYABLE, RENT, day
from accounting.tests.checks import refused
from accounting.tests.pages import hidden_fields, text
from accounting.tests.rest import API
from banking.services import accepting, booking, matching
from entries.models import FinancialEntry
from entries.recurring import approval
from entries.recurring.schedules import schedules
from entries.review import lifecycle
from entries.tests.importing import import_journal
from entries.tests.review_steps import ReviewSteps
from partners.reports.aging import open_items
from partners.services import merging, partners
from partners.sides import Side
from partners.tests.dealing import Dealings


@pytest.fixture
def pair(books):
    return books.partner("Twin").pk, books.partner("Kept").pk


def test_templates_rules_and_unposted_expenses_follow(books, bank, pair):
    twin, kept = pair
    review, colleague = ReviewSteps(books), books.member(Role.ACCOUNTANT)
    done, pending = review.book(review.expense(to_party_id=twin)), review.expense(to_party_id=twin)
    rejected = review.submit(review.expense(to_party_id=twin))
    lifecycle.reject(books.owner, rejected.pk, "No receipt")
    rule = bank.rule("twin", PAYABLE, partner_id=twin)
    companies.update(books.owner, {"require_schedule_approval": True})
    lines = [books.dr(RENT, 8), books.cr(PAYABLE, 8, partner_id=twin)]
    values = {"name": "Rent", "lines": lines, "frequency": "monthly", "start_date": day("2040-01-01")}
    schedule = schedules.save(books.owner, values)
    approval.approve(colleague, schedule.pk)

    assert len(merging.preview(books.company, *pair).records) == 4
    merging.merge(colleague, *pair)

    for record in (done, pending, rejected, rule, schedule):
        record.refresh_from_db()
    assert [each.to_party_id for each in (done, pending, rejected)] == [twin, kept, kept]
    assert (rejected.status, rule.partner_id, schedule.approved_at) == ("REJECTED", kept, None)
    assert schedule.entry_template.lines.last().partner_id == kept
    with refused("status", saying="someone else"):
        approval.approve(colleague, schedule.pk)


def test_an_unfinished_review_stops_a_merge(books, pair):
    twin, kept = pair
    review = ReviewSteps(books)
    original = review.book(review.expense(to_party_id=twin), RENT, PAYABLE)
    for make in (
        lambda: review.submit(review.expense(to_party_id=twin)),
        lambda: review.expense(to_party_id=twin, from_party_id=kept),
        lambda: review.refund(original, 1_000),
    ):
        entry = make()
        with refused("id", saying=str(entry)):
            merging.merge(books.owner, *pair)
        lifecycle.void(books.owner, entry.pk, "In the way")
    assert merging.merge(books.owner, *pair).is_done
    with warnings.collected() as found:
        lifecycle.submit(books.owner, review.refund(original, 1_000).pk)
    assert "merged_partner" in [warning.type for warning in found]


def test_voiding_a_matched_expense_warns_once(books, bank):
    review = ReviewSteps(books)
    expense = review.book(review.expense(amount_cents=5_000), RENT, BANK)
    line = bank.one(str(expense.date), -5, "Shop")
    matching.match(books.owner, line.pk, [expense.journal_entry.lines.get(account=books.id(BANK)).pk])
    browser, url = books.browser(), admin_url(FinancialEntry, "action", expense.pk, "void")

    asked = browser.post(url, {"reason": "Mistake"})
    assert all(words in text(asked) for words in ("marked as reconciled", "is matched or ticked off"))
    assert FinancialEntry.objects.get(pk=expense.pk).status == "COMPLETED"
    browser.post(url, {"reason": "Mistake", **hidden_fields(asked)})
    assert FinancialEntry.objects.get(pk=expense.pk).status == "VOIDED"


def test_reversing_warns_only_while_the_entry_stays_matched(books, bank):
    first, second = (bank.one(f"2026-03-0{amount}", -amount, "Fee") for amount in (1, 2))
    entries = [booking.book(books.owner, line.pk, books.id(RENT)) for line in (first, second)]
    with warnings.collected() as found:
        matching.unmatch(books.owner, first.pk, reverse=True)
        assert found == []
        journal.reverse(books.owner, entries[1].pk)
    assert [warning.type for warning in found] == ["matched_to_bank_line"]


def test_a_retired_partners_rule_holds_up_no_other_line(books, bank, pair):
    for words, partner_id in zip(("gone", "kept"), pair, strict=True):
        bank.rule(words, RENT, partner_id=partner_id, auto_post=True)
    bank.bring(("2026-03-02", -1, "gone"), ("2026-03-03", -2, "kept"))
    partners.save(books.owner, {"is_active": False}, pair[0])
    with warnings.collected([]):
        done = accepting.auto_match(books.owner, bank.pk)
    assert (done.posted, [line.text for line, _reason in done.refused]) == (1, ["gone"])


def test_merged_books_can_be_exported_and_imported(books, api, safat, new_books):
    twin = Dealings(books, "Twin")
    twin.pay("2026-02-05", 30, (twin.invoice("2026-02-01", 100, "INV-1", at="0.3"), 30), at="0.31")
    twin.pay("2026-02-06", 9, reference="ADVANCE")
    merging.merge(books.owner, twin.pk, safat.pk)
    exported = b"".join(api.get(f"{API}/exports/journal?format=csv").streaming_content).decode()
    assert not import_journal(copy := new_books(), exported).errors

    def still_open(company):
        items = open_items(company, Side.RECEIVABLE, company.today())
        return [(each.partner.name, each.reference, each.due_date, each.open_amount) for each in items]

    assert still_open(copy.company) == still_open(books.company)
    assert len(still_open(copy.company)) == 2
