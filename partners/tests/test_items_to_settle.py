"""The list of open items that the journal form offers for `settles`."""

import pytest

from accounting.tests.books import BANK, PAYABLE, RECEIVABLE, RENT, SALES, day
from accounting.tests.test_currencies import dollars
from partners import limits

URL = "/lines/open-items"


@pytest.fixture
def partner(books):
    return books.partner()


def sell(books, partner, date, amount, **details):
    owed = books.dr(RECEIVABLE, amount, partner_id=partner.pk, **details)
    in_its_currency = {name: details[name] for name in ("currency", "exchange_rate") if name in details}
    return books.post(date, owed, books.cr(SALES, amount, **in_its_currency))


def receive(books, partner, date, amount, **details):
    return books.post(
        date, books.dr(BANK, amount), books.cr(RECEIVABLE, amount, partner_id=partner.pk, **details)
    )


def offered(books, partner, *names, **query):
    answer = books.browser().get(URL, {"partner_id": partner.pk, "control": "receivable", **query}).json()
    return [tuple(item[name] for name in names) for item in answer["items"]]


def test_a_line_is_offered_what_is_open_on_its_side_in_the_other_direction(books, partner):
    sell(books, partner, "2026-03-01", 1500, reference="A", document_date=day("2026-02-10"), **dollars("0.3"))
    sell(books, partner, "2026-03-02", 100, reference="B")
    sell(books, partner, "2026-03-03", 7)
    sell(books, partner, "2026-03-04", 9, reference="Paid")
    receive(books, partner, "2026-03-05", 9, settles="Paid")
    receive(books, partner, "2026-03-05", 40, settles="B")
    receive(books, partner, "2026-01-06", 5, settles="Later", reference="Advance")
    sell(books, books.partner("Another"), "2026-03-01", 1, reference="Theirs")
    books.post("2026-03-01", books.dr(RENT, 3), books.cr(PAYABLE, 3, partner_id=partner.pk, reference="Bill"))

    assert offered(books, partner, "name", "date", "amount", "currency", column="credit") == [
        ("A", "2026-02-10", "1,500.00", "USD"),
        ("B", "2026-03-02", "60.000", "KWD"),
        ("JE-2026-0003", "2026-03-03", "7.000", "KWD"),
    ]
    assert offered(books, partner, "name", "is_debt", column="debit") == [("Advance", False)]
    assert offered(books, partner, "name", "column")[2:] == [("JE-2026-0003", "credit"), ("Advance", "debit")]
    assert offered(books, partner, "name", "column", control="payable") == [("Bill", "debit")]


def test_an_item_that_the_aging_shows_as_paid_comes_last(books, partner):
    for date, name in (("2026-03-01", "Old"), ("2026-03-02", "New")):
        sell(books, partner, date, 10, reference=name)
    receive(books, partner, "2026-03-03", 10)

    assert offered(books, partner, "name", column="credit") == [("New",), ("Old",)]


def test_a_shared_name_gives_way_to_the_entry_number(books, partner):
    for date in ("2026-03-01", "2026-03-02"):
        sell(books, partner, date, 10, reference="Rent")
    assert offered(books, partner, "name", "settles") == [("Rent", "JE-2026-0001"), ("Rent", "JE-2026-0002")]

    receive(books, partner, "2026-03-03", 4, settles="JE-2026-0002")
    assert offered(books, partner, "amount") == [("10.000",), ("6.000",)]


def test_the_list_is_bounded_and_a_search_reaches_the_rest(books, partner):
    count = limits.ITEMS_OFFERED + 1
    invoices = [books.dr(RECEIVABLE, 1, partner_id=partner.pk, reference=f"INV-{n:03}") for n in range(count)]
    books.post("2026-03-01", *invoices, books.cr(SALES, count))

    answer = books.browser().get(URL, {"partner_id": partner.pk, "control": "receivable"}).json()
    assert (len(answer["items"]), answer["has_more"]) == (limits.ITEMS_OFFERED, True)
    assert offered(books, partner, "settles", search="inv-١٠٠") == [("INV-100",)]


def test_only_a_member_gets_it_and_only_for_a_partner_of_the_company(books, partner, new_books, client):
    query = {"partner_id": partner.pk, "control": "receivable"}

    assert client.get(URL, query).status_code == 302
    assert new_books().browser().get(URL, query).status_code == 404
    refused = books.browser().get(URL, {"partner_id": "x", "control": "cash"})
    assert (refused.status_code, list(refused.json()["errors"])) == (400, ["partner_id", "control"])
