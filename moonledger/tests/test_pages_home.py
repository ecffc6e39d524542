import pytest
import time_machine

from accounting.models import User
from accounting.services import closing
from accounting.tests.books import BANK, CASH, PAYABLE, RECEIVABLE, RENT, SALES, day
from accounting.tests.pages import table_rows, text
from entries.recurring.schedules import schedules
from entries.review.records import financial_entries
from moonledger.views import setup


@pytest.fixture
def busy(books):
    with time_machine.travel("2026-04-10 09:00+00:00"):
        customer = books.partner("Late Payer").pk
        books.post("2026-02-01", books.dr(RECEIVABLE, "300", partner_id=customer), books.cr(SALES, "300"))
        books.post("2026-03-01", books.dr(RENT, "80"), books.cr(PAYABLE, "80", partner_id=customer))
        books.move("2026-03-02", CASH, SALES, "5")
        books.move("2026-03-03", BANK, SALES, "1.005")
        books.move("2026-03-04", BANK, SALES, "9", post=False, description="Waiting")
        financial_entries.save(
            books.owner, {"entry_type": "INCOME", "date": day("2026-03-05"), "amount_cents": 1}
        )
        lines = [books.dr(RENT, "80"), books.cr(BANK, "80")]
        schedules.save(
            books.owner,
            {"name": "Rent", "lines": lines, "frequency": "monthly", "start_date": day("2026-03-31")},
        )
        yield books


def test_the_home_page_shows_the_days_work(busy):
    page = busy.browser().get("/admin/")

    assert (
        "Cash and banks 6.005 Receivables 300.000 Payables 80.000 Profit or loss of the year 226.005"
        in text(page)
    )
    assert "Revenue · Feb 2026 · 300.000" in text(page)
    for row in (
        ["JE-2026-0005", "2026-03-04", "Waiting", "9.000"],
        ["2026-03-31", "Rent", "80.000"],
        ["Late Payer", "300.000"],
    ):
        assert row in table_rows(page)


def test_a_new_company_is_told_what_to_do(books):
    browser = books.browser()

    assert "Getting started" in text(browser.get("/admin/"))
    assert "nothing to close yet" in text(browser.get("/closing"))


def test_the_checklist_names_what_stands_in_the_way(busy, new_books):
    february = busy.move("2026-02-02", CASH, SALES, "1").fiscal_year.periods.get(period_number=2)
    assert {row[0] for row in table_rows(busy.browser().get("/closing"))} == {"OK"}
    closing.close_period(busy.owner, february.pk)

    page = busy.browser().get("/closing")

    assert [row[0] for row in table_rows(page)] == [
        "Blocks closing",
        *["OK"] * 4,
        "Needs a look",
        "Needs a look",
        "OK",
    ]
    assert [
        row[1] for row in table_rows(busy.browser().get(page.context["checklist"].results[0].url))[1:]
    ] == ["JE-2026-0005"]
    assert "Close the period" not in text(page)
    assert new_books().browser().get(f"/closing?period={february.pk}").status_code == 404


def test_the_chart_is_a_tree_with_balances(busy):
    rows = table_rows(busy.browser().get("/admin/accounting/account/"))

    assert [(row[0], row[-1]) for row in rows[1:5]] == [
        ("1", "306.005"),
        ("11", "6.005"),
        (CASH, "5.000"),
        (BANK, "1.005"),
    ]


def test_the_first_login_needs_no_key_under_any_loopback_name(db, client, monkeypatch):
    monkeypatch.setattr(setup, "needs_setup", lambda: True)
    for host in ("[::1]", "[::1]:8000", "localhost", "127.0.0.1"):
        assert client.get("/setup", HTTP_HOST=host, REMOTE_ADDR="::1").status_code == 200, host
    assert client.get("/setup", HTTP_HOST="testserver", REMOTE_ADDR="::1").status_code == 403


def test_the_first_login_is_made_from_this_machine_or_with_the_printed_key(db, client, monkeypatch):
    monkeypatch.setattr(
        setup, "needs_setup", lambda: not User.objects.filter(email="first@example.com").exists()
    )
    form = {
        "email": "first@example.com",
        "password": "a long first password",
        "again": "a long first password",
    }
    local = {"HTTP_HOST": "127.0.0.1:8000"}

    assert client.get("/admin/login/", **local).url == "/setup"
    assert client.get("/setup", **local).status_code == 200
    assert client.post("/setup", form, **local, REMOTE_ADDR="192.0.2.1").status_code == 403
    assert client.post("/setup?key=wrong", form, **local, HTTP_X_FORWARDED_FOR="192.0.2.1").status_code == 403
    assert "too short" in text(client.post("/setup", {**form, "password": "x1", "again": "x1"}, **local))
    page = client.post(f"/setup?key={setup.setup_key()}", form, REMOTE_ADDR="192.0.2.1", follow=True)

    assert page.redirect_chain[-1][0] == "/admin/accounting/company/add/"
    client.post("/setup", {**form, "email": "second@example.com"}, **local)
    assert not User.objects.filter(email="second@example.com").exists()
