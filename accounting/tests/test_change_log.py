"""Reading who changed what. That every surface writes it is in moonledger/tests/test_walls.py."""

from accounting.models import FiscalPeriod, Role
from accounting.services import access, chart, closing
from accounting.tests.books import BANK, RENT
from accounting.tests.pages import table_rows
from accounting.tests.rest import API, column, data
from entries.recurring.schedules import schedules
from entries.recurring.templates import templates
from entries.tests.importing import import_accounts
from entries.tests.scheduling import on, schedule


def test_an_owner_reads_who_changed_what_even_when_both_are_gone(books, api):
    clerk = books.member(Role.ACCOUNTANT)
    books.move("2026-03-01", RENT, BANK, "1")
    rent = schedule(books, "2026-05-01")
    with on("2026-04-02"):
        account = chart.accounts.save(clerk, {"code": "77", "name": "Gifts", "classification": "expenses"})
        chart.accounts.delete(clerk, account.pk)
        schedules.delete(clerk, rent.pk)
        templates.delete(clerk, rent.entry_template_id)
        closing.close_period(clerk, FiscalPeriod.objects.of(books.company).get(period_number=3).pk)
        access.members.delete(books.owner, clerk.user.memberships.get().pk)

    who, owner = clerk.user.email, books.owner.user.email
    log = data(api.get(f"{API}/changes?per_page=6"))
    assert [(each["email"], each["action"], each["kind"], each["at"][:10]) for each in log] == [
        (owner, "deleted", "member", "2026-04-02"),
        (who, "changed", "fiscal_period", "2026-04-02"),
        (who, "deleted", "entry_template", "2026-04-02"),
        (who, "deleted", "recurring_entry", "2026-04-02"),
        (who, "deleted", "account", "2026-04-02"),
        (who, "created", "account", "2026-04-02"),
    ]
    assert log[1]["changes"] == {"status": ["open", "closed"]}
    assert column(api.get(f"{API}/changes?kind=account&record_id={account.pk}"), "action") == [
        "deleted",
        "created",
    ]

    rows = table_rows(books.browser().get("/changes"))[1:7]
    assert [(user, action) for _time, user, _record, action, _details in rows] == [
        (each["email"], each["action"].title()) for each in log
    ]
    assert who in rows[0][4]
    assert "Gifts" in rows[4][4]


def test_an_import_is_on_record_as_its_senders(books, api):
    clerk = books.member(Role.ACCOUNTANT)
    import_accounts(books, "code,name,classification\n77,Gifts,expenses", by=clerk)
    assert column(api.get(f"{API}/changes?kind=account"), "email") == [clerk.user.email]


def test_only_an_owner_reads_about_the_tokens_of_others(books, api):
    viewer = books.member(Role.VIEWER)
    own = books.api(viewer)
    assert column(own.get(f"{API}/changes?kind=token"), "email") == [viewer.user.email]
    assert column(api.get(f"{API}/changes?kind=token"), "email") == [
        viewer.user.email,
        books.owner.user.email,
    ]
