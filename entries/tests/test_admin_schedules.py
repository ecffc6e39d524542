import re
from html import unescape

import pytest
import time_machine

from accounting.links import admin_url, url_of
from accounting.models import Account
from accounting.tests.books import BANK, RENT, day
from accounting.tests.pages import grid, table_rows, text
from entries.models import EntryTemplate, RecurringEntry
from entries.recurring import controls, runner
from entries.recurring.schedules import schedules
from entries.recurring.templates import templates

LIST = "/admin/entries/recurringentry/"
FORM = {
    "name": "Rent",
    "is_active": "on",
    "frequency": "monthly",
    "interval": "1",
    "weekend_rule": "none",
    "start_date": "2026-01-31",
    "day_of_week": "3",  # left over from choosing weekly first
}


@pytest.fixture(autouse=True)
def _in_april():
    with time_machine.travel("2026-04-10 09:00+00:00"):
        yield


def schedule(books, name="Rent", **values):
    lines = [books.dr(RENT, "100"), books.cr(BANK, "100")]
    cadence = {"frequency": "monthly", "start_date": day("2026-01-31")}
    return schedules.save(books.owner, {"name": name, "lines": lines, **cadence, **values})


def test_the_form_says_what_saving_will_make_and_then_makes_it(books):
    browser = books.browser()

    assert browser.post(f"{LIST}outlook/", FORM).json() == {
        "dates": ["2026-01-31", "2026-02-28", "2026-03-31", "2026-04-30", "2026-05-31", "2026-06-30"],
        "warning": "Occurrences already due: 3. Their entries are made within a minute of saving.",
    }
    browser.post(f"{LIST}add/", {**FORM, "auto_post": "on", **grid((RENT, "100", ""), (BANK, "", "100"))})
    assert "Entries made: 3." in text(browser.post(f"{LIST}run-due/", follow=True))

    assert books.balance(RENT) == 300
    saved = RecurringEntry.objects.of(books.company).get()
    assert browser.post(f"{LIST}outlook/?id={saved.pk}", FORM).json()["warning"] == ""


@pytest.mark.parametrize(
    ("change", "warning"),
    [
        ({"start_date": "2026-02-3"}, "Occurrences already due: 3."),
        ({"start_date": "2026-02-"}, ""),
        ({"interval": "0"}, "Ensure this value"),
        ({"end_date": "2025-01-01"}, "The end date is before"),
        (
            {"frequency": "daily", "start_date": "2000-01-01"},
            "This recurring journal would make more than 1,000",
        ),
    ],
)
def test_a_half_typed_cadence_is_no_error(books, change, warning):
    assert books.browser().post(f"{LIST}outlook/", {**FORM, **change}).json()["warning"].startswith(warning)


def test_unbalanced_lines_leave_neither_schedule_nor_template(books):
    response = books.browser().post(f"{LIST}add/", {**FORM, **grid((RENT, "100", ""), (BANK, "", "90"))})

    assert "not balanced" in text(response)
    assert not EntryTemplate.objects.of(books.company).exists()


def test_a_shared_template_is_kept_until_its_lines_are_changed(books):
    template = templates.save(
        books.owner, {"name": "Shared", "lines": [books.dr(RENT, "100"), books.cr(BANK, "100")]}
    )
    browser, form = books.browser(), {**FORM, "entry_template": template.pk}
    rows = browser.get(admin_url(EntryTemplate, "rows", id=template.pk)).json()["rows"]

    browser.post(
        f"{LIST}add/", {**form, **grid(*((row["account_id"], row["debit"], row["credit"]) for row in rows))}
    )
    saved = RecurringEntry.objects.of(books.company).get(entry_template=template)
    browser.post(
        admin_url(RecurringEntry, "change", saved.pk), {**form, **grid((RENT, "7", ""), (BANK, "", "7"))}
    )

    saved.refresh_from_db()
    assert (saved.entry_template.lines.first().debit, template.lines.first().debit) == (7, 100)


def test_the_list_shows_and_filters_by_status(books):
    runner.execute(books.owner, schedule(books, "Finished", max_executions=1).pk)
    controls.pause(books.owner, schedule(books, "Paused").pk)
    schedule(books, "Active", start_date=day("2026-05-01"), weekend_rule="previous")
    failing = schedule(books, "Failing")
    Account.objects.filter(pk=books.id(RENT)).update(status="inactive")
    runner.run_due(books.owner)
    browser = books.browser()

    for status in RecurringEntry.Status:
        (row,) = table_rows(browser.get(LIST, {"status": status}))[1:]
        assert (row[0].startswith(str(status.label)), row[1]) == (True, status.label)
    assert table_rows(browser.get(LIST, {"status": "active"}))[1][:6] == [
        "ActiveMonthly · day 1",
        "Active",
        "2026-04-30",
        "",
        "2",
        "100.000",
    ]
    for url in (LIST, url_of(failing)):
        assert "5202 · Rent is inactive. Activate it or choose another." in text(browser.get(url))


def test_a_paused_schedule_resumes_without_what_it_missed(books):
    paused, browser = schedule(books), books.browser()
    browser.post(admin_url(RecurringEntry, "action", paused.pk, "pause"))
    resume = admin_url(RecurringEntry, "action", paused.pk, "resume")

    assert "Occurrences due by now: 3." in text(browser.get(resume))
    page = browser.post(resume, {"skip_missed": "on"}, follow=True)

    assert [row[0] for row in table_rows(page) if "Skipped" in row] == [
        "2026-03-31",
        "2026-02-28",
        "2026-01-31",
    ]


@pytest.mark.parametrize("step", ["run", "skip"])
def test_a_button_on_a_stale_page_does_not_reach_a_later_occurrence(books, step):
    rent, browser = schedule(books, auto_post=True), books.browser()
    page = browser.get(url_of(rent))
    button = unescape(re.search(rf'formaction="([^"]+/{step}/[^"]+)"', page.content.decode())[1])
    assert "Occurrences already due: 3." in text(page)

    browser.post(button)
    again = browser.post(button, follow=True)

    assert "The occurrence of 2026-01-31 is no longer the next one" in text(again)
    assert rent.occurrences.count() == 1


def test_a_bookkeeper_cannot_steer_a_schedule_that_posts(books):
    posting, browser = schedule(books, auto_post=True), books.browser(books.member("bookkeeper"))

    assert "Run now" not in text(browser.get(LIST))
    assert browser.post(admin_url(RecurringEntry, "action", posting.pk, "run")).status_code == 403
