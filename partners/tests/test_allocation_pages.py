from decimal import Decimal

import pytest
import time_machine

from accounting.links import url_of
from accounting.models import FiscalPeriod, Role
from accounting.services import closing, journal
from accounting.tests.books import PAYABLE, RECEIVABLE, SALES
from accounting.tests.pages import hidden_fields, table_rows, text
from accounting.tests.rest import API, nothing_written, query_count
from partners.services import allocations
from partners.tests.dealing import GAINS, Dealings, item_of


@pytest.fixture
def browser(books):
    with time_machine.travel("2026-06-30 09:00Z"):
        yield books.browser()


def rows(response):
    return [[" ".join(cell.split()) for cell in row] for row in table_rows(response)]


def allocating(entry):
    return f"/admin/partners/allocation/add/?line={item_of(entry)}"


def releasing(allocation):
    return f"/admin/partners/allocation/{allocation.pk}/do/release/"


def ticks(*entries, **typed):
    return {"items": [item_of(entry) for entry in entries], **typed}


def confirm(browser, url, form, page):
    return browser.post(url, {**form, **hidden_fields(page)}, follow=True)


def test_a_partners_page_lists_both_sides_with_a_mistyped_payment_first(browser, safat):
    invoice = safat.invoice("2026-01-10", 100, "INV-1", due="2026-02-09")
    safat.receipt("2026-02-01", 30, "R-1", settles="INV-1")
    safat.receipt("2026-02-02", 5, "R-2")
    typo = safat.receipt("2026-02-03", 20, "R-3", settles="INV-l")
    safat.bill("2026-01-11", 40, "B-1", at="0.3")

    page = browser.get(url_of(safat.partner))

    assert [row[:1] + row[2:] for row in rows(page) if "JE-" in row[0]] == [
        ["R-3 JE-2026-0004", "Matches no open item Settles: INV-l", *["20.000 KWD"] * 3, "Allocate"],
        ["R-2 JE-2026-0003", "", "5.000 KWD", "5.000 KWD", "0.000 KWD", "Allocate"],
        ["INV-1 JE-2026-0001", "2026-02-09", "", "100.000 KWD", "70.000 KWD", "65.000 KWD", ""],
        ["B-1 JE-2026-0005", "2026-01-11", "", "40.00 USD", "40.00 USD", ""],
    ]
    paid = ["2026-02-01", "R-1 JE-2026-0002", "INV-1 JE-2026-0001", "30.000 KWD", "", "Release"]
    assert rows(page)[-1] == rows(browser.get(url_of(invoice)))[-1] == paid
    assert "matches no open item: 1." in text(page)
    assert "Matches no open item Settles: INV-l 20.000 KWD Allocate" in text(browser.get(url_of(typo)))


def test_long_lists_are_paged_each_by_itself_with_no_more_queries(books, browser, safat):
    def add(first, last):
        lines = [books.dr(RECEIVABLE, 2, partner_id=safat.pk, reference=f"I{n}") for n in range(first, last)]
        lines += [books.cr(RECEIVABLE, 1, partner_id=safat.pk, settles=f"I{n}") for n in range(first, last)]
        return books.post("2026-01-10", *lines, books.cr(SALES, last - first))

    credit, url = safat.receipt("2026-02-01", 9, settles="typo"), url_of(safat.partner)

    def counts(entry):
        return [query_count(lambda to=to: browser.get(to)) for to in (url, allocating(credit), url_of(entry))]

    counts(entry := add(0, 2))
    few = counts(entry)
    assert counts(add(2, 120)) == few

    page = browser.get(f"{url}?ar-items=3&allocations=nonsense")
    assert [row[0].split()[0] for row in rows(page) if row[0].startswith("I")] == [
        f"I{n}" for n in range(100, 120)
    ]
    assert len([row for row in rows(page) if row[-1] == "Release"]) == 50
    assert "?ar-items=3&amp;allocations=2#allocations" in page.content.decode()
    assert len(rows(browser.get(allocating(credit)))) == 51
    assert [row[1] for row in rows(browser.get(f"{allocating(credit)}&q=i١١٩"))[1:]] == ["I119 JE-2026-0003"]


def test_a_credit_is_allocated_to_several_items_once_the_difference_was_shown(books, browser, safat):
    first, second = (safat.invoice("2026-01-10", 100, name, at="0.3") for name in ("A", "B"))
    url = allocating(safat.receipt("2026-02-01", 130, "R", settles="typo", at="0.31"))
    form = ticks(first, **{f"amount-{item_of(first)}": "", f"amount-{item_of(second)}": "٤٠"})

    with nothing_written(books):
        page = browser.post(url, form)
        assert rows(page)[1:3] == [
            ["A", "2026-02-01", "90.00 USD", "10.00 USD", "Gain 0.900 KWD"],
            ["B", "2026-02-01", "40.00 USD", "60.00 USD", "Gain 0.400 KWD"],
        ]
        assert "Left to allocate 0.00 USD Exchange difference Gain 1.300 KWD" in text(page)
        for change in ({"date": "2026-03-01"}, {"_preview": ""}):
            assert "Nothing is saved yet" in text(confirm(browser, url, form | change, page))

    assert "130.00 USD of R is allocated." in text(confirm(browser, url, form, page))
    assert (safat.open(), books.balance(GAINS)) == ([("A", 3), ("B", 18)], Decimal("1.3"))
    with nothing_written(books):
        assert "Nothing of R is open any more." in text(confirm(browser, url, form, page))


def test_a_payment_to_a_vendor_pays_the_bill_of_its_amount_which_is_listed_first(browser, safat):
    safat.bill("2026-01-01", 70, "OLD")
    bill = safat.bill("2026-01-10", 50, "EXACT")
    url = allocating(safat.payment("2026-02-01", 50, "P", settles="typo"))
    assert [row[1].split()[0] for row in rows(browser.get(url))[1:]] == ["EXACT", "OLD"]

    page = confirm(browser, url, ticks(bill), browser.post(url, ticks(bill)))

    assert rows(page)[-1][1:4] == ["P JE-2026-0003", "EXACT JE-2026-0002", "50.000 KWD"]


def test_one_bad_item_stops_them_all(books, new_books, browser, safat):
    first, second = (safat.invoice("2026-01-10", 100, name) for name in ("A", "B"))
    stranger = Dealings(books, "Stranger").invoice("2026-01-10", 5, "S")
    secret = Dealings(new_books()).invoice("2026-01-10", 5, "Secret")
    url, typed = allocating(safat.receipt("2026-02-01", 100, "R")), f"amount-{item_of(second)}"
    ten = {f"amount-{item_of(first)}": "10"}
    for form, problem in [
        ({}, "Tick at least one item"),
        (ticks(first, second), "Nothing of R is left for this item."),
        ({**ten, typed: "91"}, "At most 90.000 KWD can be allocated between B and R."),
        ({**ten, typed: "1,5"}, "Enter a number"),
        ({**ten, typed: "0"}, "zero"),
        (ticks(stranger, **ten), "belong to different partners"),
        (ticks(secret, **ten), str(item_of(secret))),
        (ticks(first, date="2026-01-31"), "cannot be dated earlier"),
    ]:
        with nothing_written(books):
            page = browser.post(url, form)
        assert problem in text(page)
        assert "Confirm the allocation" not in text(page)
        assert "Secret" not in text(page)
    assert [browser.get(to).status_code for to in (allocating(secret), f"{url}x")] == [404, 404]


def test_a_confirmation_is_asked_again_after_a_colleague_paid_part_of_the_item(books, browser, safat):
    invoice = safat.invoice("2026-01-10", 100, "A")
    url = allocating(safat.receipt("2026-02-01", 100, "R"))
    page = browser.post(url, ticks(invoice))
    safat.receipt("2026-02-02", 30, settles="A")

    with nothing_written(books):
        assert rows(confirm(browser, url, ticks(invoice), page))[1][2] == "70.000 KWD"


def test_a_warning_is_confirmed_together_with_the_preview(browser, safat):
    form = ticks(safat.invoice("2026-01-10", 100, "A"), date="2028-01-01")
    url = allocating(safat.receipt("2026-02-01", 100, "R"))

    page = browser.post(url, form)

    assert "more than a year ahead" in text(page)
    assert "100.000 KWD of R is allocated." in text(confirm(browser, url, form, page))


@pytest.mark.parametrize(("is_closed", "ends"), [(False, "2026-02-01"), (True, "2026-06-30")])
def test_a_release_says_from_when_it_counts_and_what_it_reverses(books, browser, safat, is_closed, ends):
    safat.invoice("2026-01-10", 100, "A", at="0.3")
    safat.receipt("2026-02-01", 100, "R", settles="A", at="0.31")
    (allocation,) = safat.allocations
    if is_closed:
        february = FiscalPeriod.objects.of(books.company).get(start_date="2026-02-01")
        closing.close_period(books.owner, february.pk, lock=True)

    asked = text(browser.get(releasing(allocation)))
    assert f"It stops counting from {ends}" in asked
    assert "Its exchange entry, JE-2026-0003 , is reversed." in asked.replace("3,", "3 ,")
    assert ("A closed period has counted it" in asked) == is_closed

    assert f"Ended on {ends}" in text(browser.post(releasing(allocation), follow=True))
    assert books.balance(GAINS) == 0
    with nothing_written(books):
        assert "already ended" in text(browser.post(releasing(allocation)))
    for entry in (allocation.exchange_entry, allocation.exchange_entry.reversed_by):
        assert f'href="{url_of(allocation)}"' in browser.get(url_of(entry)).content.decode()


def test_an_allocation_that_a_reversal_ended_says_so(books, browser, safat):
    invoice = safat.invoice("2026-01-10", 100, "A")
    journal.reverse(books.owner, safat.receipt("2026-02-01", 100, settles="A").pk)

    assert rows(browser.get(url_of(invoice)))[-1][-1].startswith("Ended by a reversal")


def test_the_change_log_names_the_partner_and_the_two_items(books, browser, safat):
    made = safat.allocate(safat.invoice("2026-01-10", 100, "A"), safat.receipt("2026-02-01", 60))
    allocations.release(books.owner, made.pk)

    released, created = rows(browser.get("/changes?kind=allocation"))[1:]

    assert released[2].startswith("60.000 KWD · Al Safat Trading")
    assert "Ended on: 2026-02-01" in released[4]
    assert "Released: No Yes" in released[4]
    assert "Debit line: A · JE-2026-0001 Credit line: JE-2026-0002 Amount: 60" in created[4]


@pytest.mark.parametrize("role", [Role.VIEWER, Role.BOOKKEEPER])
def test_lesser_roles_see_allocations_but_cannot_make_or_release_one(books, browser, safat, role):
    invoice, credit = safat.invoice("2026-01-10", 100, "A"), safat.receipt("2026-02-01", 60, settles="typo")
    made, lesser = safat.allocate(invoice, credit, 10), books.browser(books.member(role))
    form = ticks(invoice) | hidden_fields(browser.post(allocating(credit), ticks(invoice)))

    for record in (safat.partner, credit, made):
        page = lesser.get(url_of(record))
        assert "10.000 KWD" in text(page)
        assert "allocation/add" not in page.content.decode()
        assert "do/release" not in page.content.decode()
    with nothing_written(books):
        assert [lesser.post(url, form).status_code for url in (allocating(credit), releasing(made))] == [
            403
        ] * 2


class TestNettingInACurrency:
    @pytest.fixture
    def url(self, safat):
        """An advance in dinars hides the dollar invoice from the base balance."""
        safat.invoice("2026-01-10", 100, at="0.3")
        safat.bill("2026-01-11", 60, at="0.3")
        safat.receipt("2026-01-12", 50)
        return f"{url_of(safat.partner)}do/net/"

    def test_it_is_offered_and_posted_as_shown(self, books, browser, safat, url):
        for where in (url_of(safat.partner), "/admin/partners/partner/"):
            assert url in browser.get(where).content.decode()
        page = browser.get(url)
        assert "Owes you 100.00 You owe 60.00 The most that can be netted 60.00 USD" in text(page)
        form = {"day": "2026-06-30", "amount": "60", "currency": "USD"}
        with nothing_written(books):
            assert "needs both" in text(confirm(browser, url, form | {"currency": ""}, page))
            assert "valid choice" in text(confirm(browser, url, form | {"currency": "EUR"}, page))

        assert "The netting is posted" in text(confirm(browser, url, form, page))
        assert books.balance(PAYABLE) == 0

    def test_an_untouched_amount_follows_the_currency(self, books, browser, safat, url):
        safat.invoice("2026-01-13", 500)
        page, form = browser.get(url), {"day": "2026-06-30", "amount": "18.000", "currency": "USD"}
        assert "netted 18.000 KWD" in text(page)

        with nothing_written(books):
            assert "Owes you 40.00 You owe 0.00" in text(confirm(browser, url, form, page))
            typed = confirm(browser, url, form | {"amount": "25"}, page)
            assert "Owes you 75.00 You owe 35.00" in text(typed)

    def test_foreign_items_on_one_side_ask_for_no_currency(self, browser, safat):
        safat.both_ways().invoice("2026-01-10", 100, at="0.3")
        assert "<select" not in browser.get(f"{url_of(safat.partner)}do/net/").content.decode()

    def test_the_position_takes_a_currency(self, books, safat, url):
        api, route = books.api(), f"{API}/partners/{safat.pk}/position"
        found = api.get(f"{route}?currency=usd").json()["data"]

        assert [found[name] for name in ("currency", "receivable", "nettable")] == [
            "USD",
            "100.000",
            "60.000",
        ]
        assert api.get(route).json()["data"]["receivable"] == "-20.000"
        assert list(api.get(f"{route}?currency=dollars").json()["errors"]) == ["currency"]
        assert b"100.00,60.00,40.00,60.00" in api.get(f"{route}?currency=USD&format=csv").getvalue()
