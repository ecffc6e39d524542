"""The rules for accounts and cost centres."""

import pytest

from accounting.models import Account
from accounting.services import audit, closing, journal
from accounting.services.chart import accounts, cost_centers
from accounting.tests.books import BANK, CASH, PREPAID, RENT, RETAINED, SALES
from accounting.tests.checks import period_of, refused


def add(books, **values):
    return accounts.save(books.owner, {"code": "9", "name": "New", "classification": "assets", **values})


def change(books, code, **values):
    return accounts.save(books.owner, values, books.id(code))


def test_the_standard_chart_is_a_bilingual_tree_that_obeys_the_rules(books):
    for account in Account.objects.of(books.company).select_related("parent"):
        assert account.name_ar
        assert (account.parent is None) == (len(account.code) == 1)
        assert account.parent is None or account.parent.classification == account.classification
        accounts.save(books.owner, {}, account.pk)


def test_the_nature_follows_the_classification_unless_given(books):
    assert add(books, classification="revenue").nature == "credit"
    assert change(books, "9", classification="expenses").nature == "debit"
    assert change(books, "9", classification="assets", nature="credit").nature == "credit"
    assert change(books, "9", name="Renamed").nature == "credit"


@pytest.mark.parametrize(
    ("field", "values"),
    [
        ("code", {"code": CASH}),
        ("code", {"code": ""}),
        ("name", {"name": "a\x00"}),
        ("classification", {"classification": "things"}),
        ("control", {"control": "receivable", "classification": "revenue"}),
        ("control", {"control": "receivable", "account_type": "header"}),
    ],
)
def test_a_bad_account_is_refused_by_field(books, field, values):
    with refused(field):
        add(books, **values)


def test_a_parent_is_a_header_of_this_company_and_not_a_descendant(books, new_books):
    for parent in (books.id(CASH), new_books().id("11"), books.id("1"), books.id("11")):
        with refused("parent_id"):
            change(books, "1", parent_id=parent)
    with refused("account_type"):
        change(books, "11", account_type="detail")


@pytest.mark.parametrize("post", [True, False])
def test_an_account_with_lines_is_neither_deleted_nor_made_a_header(books, post):
    books.move("2026-03-01", CASH, SALES, 1, post=post)

    with refused("id", saying="journal lines"):
        accounts.delete(books.owner, books.id(CASH))
    with refused("account_type"):
        change(books, CASH, account_type="header")


def test_only_what_nothing_uses_is_deleted(books):
    center = cost_centers.save(books.owner, {"code": "S", "name": "Shop"})
    books.post("2026-03-01", books.dr(RENT, 1, cost_center_id=center.pk), books.cr(CASH, 1))

    for service, pk in (
        (accounts, books.id("11")),
        (accounts, books.id(RETAINED)),
        (cost_centers, center.pk),
    ):
        with refused("id"):
            service.delete(books.owner, pk)
    accounts.delete(books.owner, books.id(BANK))
    assert not Account.objects.of(books.company).filter(code=BANK).exists()


def test_an_account_becomes_a_control_account_only_if_its_lines_have_partners(books):
    entry = books.move("2026-03-01", PREPAID, CASH, 1, post=False)
    with refused("control"):
        change(books, PREPAID, control="receivable")

    journal.cancel(books.owner, entry.pk)
    assert change(books, PREPAID, control="receivable").control == "receivable"


def test_reclassifying_cannot_alter_the_profit_of_a_closed_period(books):
    books.move("2026-03-01", RENT, CASH, 1)
    closing.close_period(books.owner, period_of(books, "2026-03-01").pk)

    with refused("classification"):
        change(books, RENT, classification="assets", parent_id=None)
    assert (
        change(books, PREPAID, classification="expenses", parent_id=books.id("52")).classification
        == "expenses"
    )


def test_a_change_is_on_record_with_who_and_what(books):
    account = change(books, CASH, name="Till")

    record = audit.history(books.company, account).get()
    assert (record.user, record.fields) == (books.owner.user, {"name": ["Cash on hand", "Till"]})
