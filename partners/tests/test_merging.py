from decimal import Decimal
from random import Random

import pytest
import time_machine
from django.core.exceptions import PermissionDenied

from accounting import warnings
from accounting.links import admin_url
from accounting.models import JournalEntry, Role
from accounting.reports.integrity import check
from accounting.services import audit, chart, closing, companies, journal
from accounting.tests.books import BANK, PAYABLE, RECEIVABLE, RENT, SALES, day
from accounting.tests.checks import journal_of, period_of, refused
from accounting.tests.pages import grid, hidden_fields, text
from accounting.tests.rest import API, column, data, errors, nothing_written
from partners.models import Partner
from partners.reports.aging import aging, open_items
from partners.services import allocations, exchange, merging, partners, revaluation
from partners.services.open_lines import open_lines
from partners.sides import Side
from partners.tests.dealing import ADVANCES, Dealings, exchange_result, set_rate

TODAY = "2026-06-15"


@pytest.fixture(autouse=True)
def _today():
    with time_machine.travel(f"{TODAY} 09:00+00:00"):
        yield


@pytest.fixture
def twin(books):
    return Dealings(books, "Alsafat Trading", payment_terms_days=30)


def merge(twin, safat, by=None):
    return merging.merge(by or twin.books.owner, twin.pk, safat.pk)


def facts(dealings, on=TODAY):
    return [
        (
            side,
            *(getattr(item, name) for name in ("reference", "date", "due_date", "currency", "bucket")),
            item.open_amount,
            item.open_foreign_amount,
        )
        for side in Side
        for item in open_items(dealings.books.company, side, day(on), dealings.pk)
    ]


def totals(books, on):
    return [aging(books.company, side, day(on)).amounts for side in Side]


def balances(books):
    return {row.account.code: tuple(row.columns)[4:] for row in books.trial_balance().rows}


def is_cleared(dealings):
    return not any(open_lines(dealings.books.company, dealings.pk, side) for side in Side)


def given(call):
    with warnings.collected() as found:
        call()
    return [warning.type for warning in found]


def test_open_items_move_as_they_are(books, safat, twin):
    safat.invoice("2026-01-05", 500, "OLD")
    twin.pay("2026-02-20", 30, (twin.invoice("2026-02-01", 100, "INV-1"), 30))
    dollars = twin.invoice("2026-03-01", "1000.01", "INV-2", at="0.3071", due="2026-07-01")
    twin.pay("2026-03-10", "333.33", (dollars, "333.33"), at="0.31")
    twin.pay("2026-04-01", 25, reference="OLD")
    twin.bill("2026-04-02", 70, "B-1")
    twin.pay("2026-01-20", 5, twin.invoice("2026-01-10", 5, "PAID"))
    closing.close_period(books.owner, period_of(books, "2026-01-31").pk)

    def unchanging():
        earlier = [facts(each, on) for each in (safat, twin) for on in ("2026-01-31", "2026-06-14")]
        return (
            earlier,
            balances(books),
            exchange_result(books),
            totals(books, TODAY),
            totals(books, "2026-12-31"),
        )

    before, items = unchanging(), facts(safat) + facts(twin)
    done = merge(twin, safat)

    assert sorted(facts(safat), key=str) == sorted(items, key=str)
    assert unchanging() == before
    assert is_cleared(twin)
    assert facts(twin) == []
    entry = JournalEntry.objects.get(pk__in=done.journal_entry_ids)
    assert (entry.source, entry.date, entry.line_count) == ("merge", day(TODAY), 8)
    assert audit.history(books.company, twin.partner)[0].fields == {
        "is_active": [True, False],
        "merged_into_id": [None, safat.pk],
    }
    assert check(books.company).ok

    # The moved invoice is still compared with its own rate.
    gains = exchange_result(books)[0]
    safat.receipt("2026-06-20", "666.68", settles="INV-2", at="0.32")
    assert exchange_result(books)[0] - gains == Decimal("8.601")


def test_unnamed_payments_stay_with_the_items_that_they_cover(books, safat, twin):
    safat.invoice("2026-01-05", 500, "OLD")
    safat.invoice("2026-01-05", 500, "OLD-USD", at="0.3")
    for when, name in (("2026-02-01", "A"), ("2026-03-01", "B")):
        twin.invoice(when, 100, name)
        twin.invoice(when, 100, f"{name}-USD", at="0.3")
    twin.receipt("2026-04-01", 130)
    twin.receipt("2026-04-01", 130, at="0.31")
    twin.payment("2026-04-02", 9, "SPARE")
    safat.bill("2026-01-05", 40, "BILL")
    assert twin.open(TODAY) == [("B", 70), ("B-USD", 21), ("Exchange difference", Decimal("-1.3"))]

    merge(twin, safat)

    assert safat.open(TODAY)[:4] == [("OLD", 500), ("OLD-USD", 150), ("B", 70), ("B-USD", 21)]
    assert sum(amount for _name, amount in safat.open(TODAY)[4:]) == Decimal("-1.3")
    assert dict(safat.open(TODAY, Side.PAYABLE)) == {"BILL": 40, "SPARE": -9}
    assert is_cleared(twin)
    assert facts(twin) == []
    assert exchange_result(books) == (0, 0)
    assert "names no open item" not in text(books.browser().get(admin_url(Partner, "detail", safat.pk)))


def test_a_payment_goes_on_waiting_for_its_invoice(safat, twin):
    twin.receipt("2026-04-01", 60, "R-1", settles="INV-9")
    merge(twin, safat)
    assert safat.open() == [("R-1", -60)]
    safat.invoice("2026-06-20", 100, "INV-9")
    assert safat.open() == [("INV-9", 40)]


def test_later_items_move_on_their_own_dates(books, safat, twin):
    twin.pay("2026-07-10", 60, (twin.invoice("2026-05-01", 100, "NOW"), 60))
    twin.invoice("2026-08-01", 7, "LATER")
    twin.bill("2026-06-01", 3, "ACCRUAL", reverse_on=day("2026-07-01"))
    days = (TODAY, "2026-07-10", "2026-08-01")
    before = [totals(books, on) for on in days]

    assert given(lambda: merge(twin, safat)) == ["settled_later"]

    assert [totals(books, on) for on in days] == before
    assert safat.open(TODAY) == [("NOW", 40)]
    assert safat.open("2026-08-01") == [("NOW", 40), ("LATER", 7)]
    assert facts(twin, "2026-07-10") == facts(twin, "2026-08-01") == []


def test_it_is_dated_after_the_lock_date(books, safat, twin):
    twin.invoice("2026-06-01", 100, "INV-1")
    for month in range(1, 7):
        closing.close_period(books.owner, period_of(books, f"2026-0{month}-01").pk)
    merge(twin, safat)
    assert (twin.open("2026-06-30"), twin.open("2026-07-01")) == ([("INV-1", 100)], [])
    assert safat.open("2026-07-01") == [("INV-1", 100)]


def test_a_revaluation_follows_the_items(books, safat, twin):
    twin.invoice("2026-05-01", 1000, "INV-1", at="0.3")
    set_rate(books, "2026-05-31", "0.31")
    for on in ("2026-05-31", TODAY):
        revaluation.revalue(books.owner, day(on))
    before = totals(books, TODAY)
    merge(twin, safat)
    assert totals(books, TODAY) == before
    assert aging(books.company, Side.RECEIVABLE, day("2026-06-16"), twin.pk).rows == []
    rows = revaluation.preview(books.company, day("2026-06-30"))
    assert [(row.partner_id, row.foreign_balance, row.difference) for row in rows] == [(safat.pk, 1000, 10)]


@pytest.mark.parametrize("seed", range(4))
def test_any_history_keeps_its_balances(books, safat, twin, seed):
    random, made = Random(seed), []
    for number in range(40):
        post = random.choice([twin.invoice, twin.receipt, twin.bill, twin.payment])
        when = f"2026-0{random.randint(1, 8)}-{random.randint(10, 28)}"
        details = {"at": random.choice([None, None, "0.3071", "0.3113"])}
        if post in (twin.receipt, twin.payment):
            details["settles"] = random.choice(["", f"N{random.randrange(12)}"])
        if post in (twin.invoice, twin.receipt):
            details["account"] = random.choice([RECEIVABLE, RECEIVABLE, ADVANCES])
        made.append(post(when, Decimal(random.randint(1, 9999)) / 100, f"N{number % 12}", **details))
    for entry in random.sample(made, 4):
        journal.reverse(books.owner, entry.pk, max(entry.date, day(f"2026-0{random.randint(5, 8)}-20")))
    for allocation in twin.allocations[:1]:
        allocations.release(books.owner, allocation.pk)

    def figures():
        days = ("2026-03-31", TODAY, "2026-07-15", "2026-12-31")
        sums = [sum(amounts.values()) for on in days for amounts in totals(books, on)]
        return sums, balances(books), facts(twin, "2026-06-14")

    before, open_before = figures(), [each for each in facts(twin, "2026-12-31") if each[-1]]
    done = merge(twin, safat)
    assert figures() == before
    assert is_cleared(twin)
    assert facts(twin, "2026-12-31") == []
    # The base amount of a part that a payment covers may be rounded the other way.
    open_after = [each for each in facts(safat, "2026-12-31") if each[-1]]
    assert sorted((str(each[:-2]), each[-1]) for each in open_after) == sorted(
        (str(each[:-2]), each[-1]) for each in open_before
    )
    assert check(books.company).ok
    for pk in done.journal_entry_ids:
        journal.reverse(books.owner, pk)
    assert figures() == before
    assert facts(safat, "2026-12-31") == []
    assert check(books.company).ok


def test_many_items_take_several_entries(books, safat, twin, monkeypatch):
    for number in range(5):
        twin.invoice("2026-02-01", 1, f"N{number}")
    monkeypatch.setattr("partners.services.merging.ITEMS_PER_MERGE", 4)
    with refused("id", saying="at most 4"):
        merge(twin, safat)
    monkeypatch.undo()
    monkeypatch.setattr("accounting.limits.LINES_PER_ENTRY", 4)
    assert len(merge(twin, safat).journal_entry_ids) == 3
    assert len(safat.open()) == 5


def test_reversing_the_transfer_gives_the_items_back(books, safat, twin):
    twin.invoice("2026-02-01", 100, "INV-1")
    before = facts(twin)
    (pk,) = merge(twin, safat).journal_entry_ids
    safat.receipt(TODAY, 10, "R-1", settles="INV-1")

    assert given(lambda: journal.reverse(books.owner, pk)) == ["merged_item_settled"]

    assert (facts(twin), safat.open()) == (before, [("R-1", -10)])
    twin.partner.refresh_from_db()
    assert (twin.partner.is_active, twin.partner.merged_into) == (True, None)


def test_what_a_later_reversal_leaves_is_moved_by_merging_again(books, safat, twin):
    invoice = twin.invoice("2026-02-01", 100, "INV-1")
    merge(twin, safat)
    assert given(lambda: journal.reverse(books.owner, invoice.pk)) == ["merged_partner"]
    merge(twin, safat)
    assert is_cleared(twin)
    assert safat.open() == [("INV-1", 100), ("INV-1", -100)]


def test_what_stands_in_the_way_is_named(books, safat, twin, new_books):
    retired = books.partner("Gone", is_active=False)
    for into_id in (twin.pk, retired.pk, new_books().partner().pk):
        with refused("into_id"):
            merging.merge(books.owner, twin.pk, into_id)
    draft = twin.invoice("2026-02-01", 5, post=False)
    with nothing_written(books), refused("id", saying=draft.entry_number):
        merge(twin, safat)
    journal.cancel(books.owner, draft.pk)

    gains = books.company.exchange_gain_account_id
    companies.update(books.owner, {"exchange_gain_account_id": None})
    twin.invoice("2026-02-01", 100, "INV-1", at="0.3")
    twin.receipt("2026-02-02", 50, settles="INV-1", at="0.31")
    with refused("id", saying="unbooked exchange differences"):
        merge(twin, safat)
    companies.update(books.owner, {"exchange_gain_account_id": gains})
    exchange.book_differences(books.owner)

    chart.accounts.save(books.owner, {"status": "inactive"}, books.id(RECEIVABLE))
    with nothing_written(books), refused("id", saying="is inactive"):
        merge(twin, safat)


def test_moving_debts_needs_an_accountant_and_with_approval_two(books, safat, twin):
    twin.invoice("2026-02-01", 100, "INV-1")
    with pytest.raises(PermissionDenied):
        merge(twin, safat, books.member(Role.BOOKKEEPER))
    companies.update(books.owner, {"require_approval": True})
    first, second = books.api(), books.api(books.member(Role.ACCOUNTANT))
    url, other = f"{API}/partners/{twin.pk}/merge", books.partner("Other")

    # Asking twice, or for another partner than was proposed, confirms nothing.
    for client, pk in ((first, other.pk), (second, safat.pk), (second, safat.pk)):
        answer = data(client.post(url, {"into_id": pk}), 202)
        assert (answer["merge_proposed_into_id"], answer["is_active"]) == (pk, True)
    assert journal_of(books, "source") == ["manual"]

    answer = data(first.post(url, {"into_id": safat.pk}))
    assert (answer["merged_into_id"], answer["merge_proposed_into_id"]) == (safat.pk, None)
    assert len(answer["journal_entry_ids"]) == 1
    assert column(first.get(f"{API}/partners?is_active=false")) == [twin.pk]
    assert list(errors(first.post(url, {}))) == ["into_id"]
    assert merging.merge(books.owner, other.pk, safat.pk).is_done  # Nothing of it is open.


def test_the_page_merges_only_what_it_has_shown(books, safat, twin):
    twin.invoice("2026-02-01", 100, "INV-1")
    safat.invoice("2026-02-01", 100, "INV-1")
    safat.receipt("2026-02-02", 1)
    browser, url = books.browser(), admin_url(Partner, "action", twin.pk, "merge")
    typed = {"into_id": "Al Safat Trading"}
    shown = browser.post(url, typed)
    assert all(words in text(shown) for words in ("Is this a duplicate?", "payments that name no item"))

    twin.invoice("2026-02-03", 5, "INV-2")
    shown = browser.post(url, typed | hidden_fields(shown))
    assert "INV-2" in text(shown)
    assert not is_cleared(twin)

    assert "was merged into" in text(browser.post(url, typed | hidden_fields(shown), follow=True))
    assert is_cleared(twin)


def test_a_retired_partner_takes_only_settlements_in_the_browser(books, safat, api):
    invoice = safat.invoice("2026-02-01", 100, "INV-1")
    partners.save(books.owner, {"is_active": False}, safat.pk)
    browser, url = books.browser(), admin_url(JournalEntry, "add")
    assert "Al Safat" not in browser.get(url).content.decode()
    assert "Al Safat" not in browser.get("/payments/receive").content.decode()

    def sent(*lines):
        return browser.post(url, {"date": TODAY, "entry_type": "standard", **grid(*lines)})

    theirs = {"partner_id": "Al Safat Trading"}
    for lines in (
        [(RECEIVABLE, 5, "", theirs), (SALES, "", 5)],
        [(RENT, 5, "", theirs), (BANK, "", 5)],
        [(PAYABLE, 5, "", theirs), (BANK, "", 5)],
    ):
        assert "is retired" in text(sent(*lines))
    assert sent((BANK, 5, ""), (RECEIVABLE, "", 5, theirs)).status_code == 302
    with warnings.collected([]):
        safat.pay(TODAY, 10, (invoice, 10))
        with refused("partner_id", saying="is retired"):
            safat.pay(TODAY, 10)
        journal.reverse(books.owner, invoice.pk)
    assert given(lambda: safat.invoice(TODAY, 5)) == ["retired_partner"]
    assert "INV-1" in text(
        browser.get(
            f"/reports/customer-statement?partner_id={safat.pk}&start_date=2026-01-01&end_date={TODAY}"
        )
    )


def test_a_made_up_settles_gets_no_new_business_past_a_retired_partner(books, safat):
    safat.invoice("2026-02-01", 100, "INV-1")
    safat.receipt("2026-02-02", 40, "ADVANCE", settles="LATER")
    partners.save(books.owner, {"is_active": False}, safat.pk)
    for write, settles, is_new in (
        (safat.invoice, "nothing", True),
        (safat.receipt, "nothing", True),
        (safat.invoice, "INV-1", True),
        (safat.invoice, "ADVANCE", False),
        (safat.receipt, "INV-1", False),
    ):
        with warnings.collected() as found:
            write("2026-03-01", 40, settles=settles)
        assert ("retired_partner" in [each.type for each in found]) == is_new, (write, settles)


def test_only_reversing_every_transfer_undoes_a_merge(books, safat, twin, api):
    twin.invoice("2026-02-01", 100, "NOW")
    twin.invoice("2026-08-01", 70, "LATER")
    first, second = merge(twin, safat).journal_entry_ids
    url = f"{API}/partners/{twin.pk}"
    with nothing_written(books):
        assert "reverse JE-" in errors(api.put(url, {"is_active": True}))["is_active"][0]
        assert "reverse JE-" in errors(api.delete(f"{API}/allocations/{twin.allocations[0].pk}"))["id"][0]

    assert given(lambda: journal.reverse(books.owner, second)) == ["merge_partly_reversed"]
    assert data(api.get(url))["merged_into_id"] == safat.pk
    journal.reverse(books.owner, first)
    assert (data(api.get(url))["merged_into_id"], data(api.get(url))["is_active"]) == (None, True)


def test_a_retired_partners_invoice_can_be_corrected_on_the_page(books, safat, api):
    invoice, browser = safat.invoice("2026-02-01", 100, "INV-1"), books.browser()
    partners.save(books.owner, {"is_active": False}, safat.pk)
    url, typed = admin_url(JournalEntry, "action", invoice.pk, "correct"), {"date": "2026-02-01"}
    assert browser.post(url, typed | hidden_fields(browser.post(url, typed))).status_code == 302

    draft = JournalEntry.objects.of(books.company).get(status="draft")
    assert f"Replaces {invoice}" in text(browser.get(admin_url(JournalEntry, "detail", draft.pk)))
    cancelled = api.delete(f"{API}/journal-entries/{draft.pk}").json()
    assert [each["type"] for each in cancelled["warnings"]] == ["correction_cancelled"]
