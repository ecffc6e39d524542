"""From entries to more of them: copies, templates, and schedules for what looks recurring."""

from datetime import timedelta
from decimal import Decimal

import pytest

from accounting import warnings
from accounting.models import JournalEntry, Role
from accounting.services import closing, copying, journal
from accounting.tests.books import BANK, PAYABLE, RECEIVABLE, RENT, SALARIES, SALES, day
from accounting.tests.checks import lines_of, year_of
from accounting.tests.foreign import exchange_gain
from accounting.tests.pages import form_values, text
from accounting.tests.rest import API, ENTRIES, data, errors, part
from entries.models import RecurringEntry
from entries.reports.suggestions import suggestions
from entries.tests.scheduling import change_company, entries_of, on, run_on, set_rate
from entries.tests.test_import_public_books import load

PAGES = "/admin/entries/recurringentry"
USD = {"currency": "USD", "exchange_rate": Decimal("0.3")}


def bill(books, **heading):
    own = {
        "partner_id": books.partner().pk,
        "due_date": day("2026-02-14"),
        "settles": "OLD",
        "reference": "L-1",
    }
    return books.post(
        "2026-01-31", books.dr(RENT, 100, **USD), books.cr(PAYABLE, 100, **USD, **own), **heading
    )


class TestCopy:
    def test_its_dates_and_rate_move_along_and_it_settles_nothing(self, books, api):
        set_rate(books, "2026-02-01", "0.31")
        original = bill(books, reference="B-1", description="Rent", reverse_on=day("2026-02-01"))

        made = data(api.post(f"{ENTRIES}/{original.pk}/copy", {"date": "2026-02-20"}), 201)

        lines = [{"debit": "100.000"}, {"due_date": "2026-03-06", "settles": None, "reference": "L-1"}]
        expected = {
            "status": "draft",
            "reference": "B-1",
            "reverse_on": "2026-03-01",
            "total": "31.000",
            "lines": lines,
        }
        assert part(made, expected) == expected
        renamed = copying.copy(books.owner, original.pk, day("2026-01-10"), "B-2")
        assert (renamed.reference, renamed.lines.last().reference, renamed.total) == ("B-2", "", 30)

    def test_currencies_that_balance_each_other_keep_their_rates(self, books):
        set_rate(books, "2026-02-01", "0.31")
        original = books.post("2026-01-31", books.dr(RENT, 100, **USD), books.cr(BANK, 30))
        with warnings.collected() as found:
            assert lines_of(copying.copy(books.owner, original.pk, day("2026-02-20"))) == lines_of(original)
        assert [each.type for each in found] == ["rate_kept"]

    def test_a_copy_is_its_makers_ordinary_entry(self, books):
        books.move("2025-03-01", BANK, SALES, 9)
        closing.close_year(books.owner, year_of(books, "2025-03-01").pk, lock=True)
        change_company(books, require_approval=True)
        original = JournalEntry.objects.of(books.company).get(entry_type="closing")
        api = books.api(books.member(Role.ACCOUNTANT))

        made = data(api.post(f"{ENTRIES}/{original.pk}/copy"), 201)

        assert (made["entry_type"], made["source"], made["date"]) == (
            "standard",
            "manual",
            str(books.company.today()),
        )
        assert list(errors(api.post(f"{ENTRIES}/{made['id']}/approve"))) == ["status"]
        assert list(errors(api.post(f"{ENTRIES}/{original.pk}/copy", {"date": "2025-12-31"}))) == ["date"]


class TestTemplate:
    def lines(self, api, pk):
        made = data(api.post(f"{ENTRIES}/{pk}/make-template", {"name": "Again"}), 201)
        return [
            (each["debit"], each["credit"], each["currency"], each["formula"], each["due_days"])
            for each in made["lines"]
        ]

    def test_it_keeps_currencies_and_terms(self, books, api):
        assert self.lines(api, bill(books).pk) == [
            ("100.000", "0.000", "USD", None, None),
            ("0.000", "100.000", "USD", None, 14),
        ]

    def test_the_base_currency_takes_the_rest_of_a_foreign_line(self, books, api):
        entry = books.post("2026-01-31", books.dr(RENT, 100, **USD), books.cr(BANK, 30))
        assert self.lines(api, entry.pk)[1] == ("0.000", "0.000", None, "rest", None)

    def test_an_exchange_difference_becomes_a_line_in_the_base_currency(self, books, api):
        assert self.lines(api, exchange_gain(books, "2026-01-31", BANK, 2))[0] == (
            "2.000",
            "0.000",
            None,
            None,
            None,
        )


def test_repeat_this_opens_a_form_that_can_be_saved_as_it_is(books):
    set_rate(books, "2026-01-01", "0.31")
    entry = bill(books, description="Rent")
    with on("2026-03-10"):
        browser = books.browser()
        assert "Repeat this" in text(browser.get(f"/admin/accounting/journalentry/{entry.pk}/"))
        typed = form_values(browser.get(f"{PAGES}/add/?entry={entry.pk}"))
        assert browser.post(f"{PAGES}/add/?entry={entry.pk}", {**typed, "is_active": "on"}).status_code == 302
        assert browser.get(f"{PAGES}/add/?entry={entry.pk}.0").status_code == 200
        assert browser.get(f"{PAGES}/add/?entry=x").status_code == 404

    assert run_on(books, "2026-04-30") == ["2026-03-31", "2026-04-30"]
    made = entries_of(RecurringEntry.objects.of(books.company).get())[0]
    assert (made.description, made.total, str(made.lines.last().due_date)) == ("Rent", 31, "2026-04-14")
    with on("2026-03-10"):
        pages = [text(browser.get(f"{PAGES}/add/?entry={each.pk}")) for each in (entry, made)]
    assert ["already makes this entry" in page for page in pages] == [False, True]


def test_a_hackerspace_pays_rent_internet_and_telephone(new_books, public_books):
    books = new_books(currency="USD", year_start_month=8, chart=False)
    load(books, public_books / "hackerspace")

    found = data(books.api().get(f"{API}/recurring-entries/suggestions?as_of_date=2026-01-31"))

    assert [(each["name"], each["frequency"], each["amount"], each["next_date"]) for each in found] == [
        ("Rent", "monthly", "1494.000", "2026-02-02"),
        ("Internet Service", "monthly", "130.000", "2026-02-26"),
        ("Administrative", "yearly", "95.000", "2026-07-15"),
        ("Administrative", "yearly", "10.000", "2026-06-16"),
        ("VOIP", "monthly", "9.990", "2026-02-28"),
    ]
    assert data(books.api().post(f"{API}/entry-templates", {"name": "Rent", "lines": found[0]["lines"]}), 201)
    assert {each.frequency for each in suggestions(books.company, day("2026-04-30"))} == {"yearly"}


@pytest.mark.parametrize(
    ("days", "amounts", "expected"),
    [
        ("01-31 02-28 03-31", [5, 5, 5], ("monthly", "2026-04-30", 5)),
        ("01-02 01-30 03-01 03-31", [5, 5, 5, 9], ("monthly", "2026-04-30", 9)),
        ("03-03 03-10 03-17 03-25 03-31", [9, 10, 11, 9, 10], ("weekly", "2026-04-07", 10)),
        ("01-05 01-09 02-05 02-21 03-05", [5, 1, 5, 2, 5], ("monthly", "2026-04-05", 5)),
        ("01-05 02-05 03-05", [5, 90, 20], None),
        ("02-05 03-05", [5, 5], None),
        ("01-05 01-25 03-20", [5, 5, 5], None),
    ],
)
def test_what_counts_as_a_series(books, days, amounts, expected):
    for when, amount in zip(days.split(), amounts, strict=True):
        books.move(f"2026-{when}", RENT, BANK, amount)

    found = suggestions(books.company, day("2026-04-02"))

    assert [(each.frequency, str(each.next_date), each.amount) for each in found] == (
        [expected] if expected else []
    )
    assert suggestions(books.company, day("2026-04-02") + timedelta(60)) == []


def test_drafts_reversed_entries_and_payments_of_invoices_are_no_series(books):
    partner = books.partner().pk
    for month in (1, 2, 3):
        when = f"2026-0{month}-05"
        books.move(when, RENT, BANK, 5, post=False)
        journal.reverse(books.owner, books.move(when, SALARIES, BANK, 5).pk, day(when))
        books.post(when, books.dr(BANK, 5), books.cr(RECEIVABLE, 5, partner_id=partner, settles=f"I{month}"))

    assert suggestions(books.company, day("2026-03-31")) == []


def test_one_click_makes_the_schedule_and_a_second_makes_none(books):
    *_earlier, last = (
        books.move(f"2026-0{month}-05", RENT, BANK, 5, description=f"Storage, 0{month}")
        for month in (1, 2, 3)
    )
    with on("2026-03-20"):
        browser, url = books.browser(), f"{PAGES}/suggestions/"
        assert "Storage 5202" in text(browser.get(url))
        assert books.browser(books.member(Role.VIEWER)).post(url, {"entry": last.pk}).status_code == 403
        browser.post(url, {"entry": last.pk})
        again = text(browser.post(url, {"entry": last.pk}, follow=True))

    assert "no longer suggested" in again
    assert "No entry looks recurring" in again
    assert run_on(books, "2026-04-30") == ["2026-04-05"]
