import re
from decimal import Decimal
from html import unescape

import pytest
import time_machine

from accounting.models import Role
from accounting.services import journal
from accounting.tests.books import RECEIVABLE, day
from accounting.tests.pages import table_rows, text
from accounting.tests.rest import API, nothing_written, query_count
from partners.services import netting
from partners.tests.dealing import Dealings

PARTNERS = "/admin/partners/partner/"
REPORTS = ["/reports/receivables", "/reports/payables", "/reports/aging", "/reports/open-items"]
YEAR = "start_date=2026-01-01&end_date=2026-06-30"


@pytest.fixture
def browser(books):
    with time_machine.travel("2026-06-30 09:00Z"):
        yield books.browser()


def statement_of(dealings, kind="customer"):
    return f"/reports/{kind}-statement?partner_id={dealings.pk}&{YEAR}"


def pages_of(dealings):
    own = f"{PARTNERS}{dealings.pk}/"
    return [statement_of(dealings), statement_of(dealings, "supplier"), own, f"{own}do/net/"]


def follow(browser, response, label):
    """The first link with this text."""
    links = re.findall(r'<a href="([^"]+)"><(?:bdi|span[^>]*)>([^<]+)<', response.content.decode())
    return browser.get(unescape(next(url for url, shown in links if shown == label)))


def confirm(browser, dealings, page, **values):
    shown = re.search(r'name="shown" value="([^"]+)"', page.content.decode())
    form = {"day": "2026-06-30", "shown": shown[1] if shown else "", **values}
    return browser.post(f"{PARTNERS}{dealings.pk}/do/net/", form, follow=True)


def test_the_balance_by_age_follows_a_statements_last_part_only(books, browser, monkeypatch):
    monkeypatch.setattr("accounting.views.report.ROWS_PER_PAGE", 2)
    dealings = Dealings(books, payment_terms_days=0)
    for month in (1, 2, 6):
        dealings.invoice(f"2026-0{month}-10", month)
    first, last = (browser.get(f"{statement_of(dealings)}&page={page}") for page in (1, 2))

    assert "by age" not in text(first)
    assert table_rows(last)[-1] == ["", "6.000", "", "", "3.000", "", "9.000"]


def test_a_statement_shows_due_dates_and_whom_the_balance_favours(books, browser):
    dealings = Dealings(books, payment_terms_days=10, tax_number="T-77")
    dealings.invoice("2025-12-01", 40)
    dealings.invoice("2026-02-01", 100, "A", due="2026-07-15")
    dealings.invoice("2026-06-01", "1.005", "B")
    journal.reverse(books.owner, dealings.receipt("2026-06-02", 30, "R").pk, day("2026-06-03"))
    page = browser.get(statement_of(dealings))
    rows = table_rows(page)

    assert [[row[2], *row[4:]] for row in rows[1:7]] == [
        ["", "", "", "", "40.000"],
        ["A", "2026-07-15", "100.000", "", "140.000"],
        ["B", "2026-06-11", "1.005", "", "141.005"],
        ["R", "", "", "30.000", "111.005"],
        ["R", "", "30.000", "", "141.005"],
        ["", "", "131.005", "30.000", "141.005"],
    ]
    assert rows[-1] == ["100.000", "1.005", "", "", "40.000", "", "141.005"]
    assert "Tax number: T-77 Closing balance 141.005 KWD In favour of Test Company" in text(page)


@pytest.mark.parametrize(
    ("post", "kind", "creditor"),
    [
        (Dealings.receipt, "customer", "Al Safat Trading"),
        (Dealings.bill, "supplier", "Al Safat Trading"),
        (Dealings.payment, "supplier", "Test Company"),
    ],
)
def test_the_creditor_follows_side_and_sign(browser, safat, post, kind, creditor):
    assert "In favour of" not in text(browser.get(statement_of(safat, kind)))
    post(safat, "2026-01-10", 5)
    assert f"In favour of {creditor}" in text(browser.get(statement_of(safat, kind)))


def test_a_later_page_of_a_statement_keeps_each_due_date_on_its_line(browser, safat, monkeypatch):
    monkeypatch.setattr("accounting.views.report.ROWS_PER_PAGE", 2)
    for month in "123":
        safat.invoice(f"2026-0{month}-01", 1, due=f"2026-0{month}-20")
    rows = table_rows(browser.get(f"{statement_of(safat)}&page=2"))

    assert [(row[4], row[-1]) for row in rows[1:3]] == [("", "2.000"), ("2026-03-20", "3.000")]


@pytest.mark.parametrize("query", ["", "?as_of_date="])
def test_a_balances_figures_lead_to_what_makes_them_up(browser, safat, query):
    safat.invoice("2024-05-01", 100, "OLD")
    safat.invoice("2026-05-01", 11, "NEW")
    safat.receipt("2025-05-01", 30)
    page = browser.get(f"/reports/receivables{query}")

    for gross in ("111.000", "30.000"):
        assert table_rows(follow(browser, page, gross))[5][-3:] == ["111.000", "30.000", "81.000"]
    assert [row[-1] for row in table_rows(follow(browser, page, "81.000"))[1:]] == [
        "70.000",
        "11.000",
        "81.000",
    ]


def test_an_aging_figure_leads_to_its_items(books, browser, safat):
    safat.invoice("2026-05-01", 100, "A")
    safat.invoice("2026-06-20", 20, "B")
    safat.receipt("2026-06-21", 30)
    Dealings(books, "Other").invoice("2026-05-01", 5)

    assert table_rows(follow(browser, browser.get("/reports/aging"), "70.000"))[1:] == [
        ["Al Safat Trading", "2026-05-01", "JE-2026-0001", "A", "2026-05-01", "60", "100.000", "70.000"],
        ["Total", *[""] * 6, "70.000"],
    ]


def test_the_list_and_a_partners_page_show_todays_balances(books, browser, safat):
    safat.both_ways(300, 500).invoice("2026-07-01", 9)
    Dealings(books, "Customer").invoice("2026-01-10", 40)

    assert [[*row[-4:-2], row[-1]] for row in table_rows(browser.get(PARTNERS))[1:]] == [
        ["300.000", "500.000", "Net"],
        ["40.000", "", ""],
    ]
    assert table_rows(browser.get(f"{PARTNERS}{safat.pk}/"))[3] == [
        "Net position",
        "",
        "-200.000",
        "You owe",
    ]


def test_a_netting_is_posted_only_as_it_was_shown(books, browser, safat):
    safat.both_ways(300, 500)
    with nothing_written(books):
        page = browser.get(f"{PARTNERS}{safat.pk}/do/net/")
        assert "Owes you 300.000 You owe 500.000 The most that can be netted 300.000 KWD" in text(page)
        assert "At most 300.000 KWD" in text(confirm(browser, safat, page, amount="301"))
        assert "Enter a date" in text(confirm(browser, safat, page, amount="300", day="soon"))
        assert "Nothing is posted yet" in text(confirm(browser, safat, page, amount="300", day="2026-06-29"))
        page = confirm(browser, safat, page, amount="١٢٠")
        assert [row[1:] for row in table_rows(page)[1:]] == [["120.000", ""], ["", "120.000"]]
        assert "The balances after it Owes you 180.000 You owe 380.000" in text(page)

    assert "The netting is posted as JE-2026-0003." in text(confirm(browser, safat, page, amount="120"))
    assert books.balance(RECEIVABLE) == 180


def test_a_confirmation_that_has_gone_stale_is_refused(books, browser, safat):
    page = browser.get(f"{PARTNERS}{safat.both_ways(300, 500).pk}/do/net/")
    netting.net(books.owner, safat.pk, Decimal(1))

    with nothing_written(books):
        assert "At most 299.000 KWD" in text(confirm(browser, safat, page, amount="300"))


@pytest.mark.parametrize("role", [Role.VIEWER, Role.BOOKKEEPER])
def test_lesser_roles_read_everything_and_cannot_net(books, browser, safat, role):
    *readable, net = pages_of(safat.both_ways())
    page, lesser = browser.get(net), books.browser(books.member(role))
    for url in (PARTNERS, *REPORTS, *readable):
        assert "Al Safat Trading" in text(response := lesser.get(url))
        assert net not in response.content.decode()

    assert confirm(lesser, safat, page, amount="300").status_code == 403


def test_another_companys_partner_is_on_no_page(new_books, browser):
    other = Dealings(new_books(), "Secret").both_ways()
    responses = [browser.get(url) for url in (PARTNERS, *REPORTS, *pages_of(other))]

    assert [response.status_code for response in responses] == [200] * 7 + [404] * 2
    assert not any("Secret" in text(response) or "300.000" in text(response) for response in responses)


@pytest.mark.parametrize("language", ["en", "ar"])
def test_a_name_stays_text_on_every_page(books, browser, language):
    dealings = Dealings(books, "<i>{0}%s</i>").both_ways()
    dealings.receipt("2026-02-01", 1, "<i>")
    for url in (PARTNERS, *REPORTS, *pages_of(dealings)):
        page = browser.get(url, headers={"Accept-Language": language}).content.decode()
        assert "&lt;i&gt;{0}%s&lt;/i&gt;" in page
        assert "<i>" not in page


def test_queries_do_not_grow_with_rows(books, browser, safat):
    api = books.api()
    routes = ["partners", "ar/balances", "reports/aging?side=ar", "reports/open-items?side=ap"]
    routes += [f"ar/statement/{safat.pk}?{YEAR}", f"partners/{safat.pk}/position"]
    visits = [(browser, url) for url in (PARTNERS, *REPORTS, *pages_of(safat))]
    visits += [(api, f"{API}/{route}") for route in routes]

    def counts():
        return {url: query_count(lambda client=client, url=url: client.get(url)) for client, url in visits}

    safat.both_ways()
    counts()  # the first visit also notes the session's company and the token's use
    few = counts()
    for month in "2345":
        safat.both_ways(when=f"2026-0{month}-01")
        Dealings(books, f"Partner {month}").both_ways()
    assert counts() == few


def test_an_english_description_does_not_turn_the_arabic_words_after_it_around(books, browser):
    dealings = Dealings(books)
    dealings.receipt("2026-02-02", 100, settles="INV-7", description="Part payment")
    browser.cookies["django_language"] = "ar"

    page = browser.get(statement_of(dealings)).content.decode()

    assert "<bdi>Part payment</bdi> · <bdi>سداد عن INV-7</bdi>" in page


def test_a_paid_invoice_is_named_on_the_statement_and_leaves_nothing_outstanding(books, browser):
    dealings = Dealings(books)
    dealings.invoice("2026-02-01", 100, "INV-7")
    dealings.receipt("2026-02-02", 100, settles="INV-7")

    assert table_rows(browser.get(statement_of(dealings)))[3][3] == "Settles INV-7"
    for report in ("aging", "open-items"):
        assert "Nothing is outstanding" in text(browser.get(f"/reports/{report}"))
