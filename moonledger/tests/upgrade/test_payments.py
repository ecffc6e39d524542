"""An upgrade turns `settles` into allocations. It posts nothing, and changes the aging only as listed."""

from types import SimpleNamespace

import pytest

from moonledger.tests.stack import Stack, temporary_stack
from moonledger.tests.test_stored_books import without_additions
from moonledger.tests.upgrade import payments
from moonledger.tests.upgrade.client import PAYABLE, RECEIVABLE, SALES, SUPPLIES, Client

pytestmark = pytest.mark.upgrade


def ledger_of(owner):
    return owner.get("integrity-check").data["head"], owner.get("ledger/trial-balance").data


def net_a_dollar_invoice(owner):
    theirs = {"partner_id": owner.post("partners", {"name": "Both ways"}).id}
    lines = owner.lines(RECEIVABLE, SALES, 1000, **theirs)
    dollars = [line | {"currency": "USD", "exchange_rate": "0.3"} for line in lines]
    owner.book("2025-01-01", lines=dollars, reference="A")
    owner.book("2025-01-02", SUPPLIES, PAYABLE, 120, control=theirs)
    owner.post("netting", theirs | {"amount": 120, "date": "2025-01-03"})
    return theirs["partner_id"]


@pytest.fixture(scope="module")
def upgraded(installed):
    with temporary_stack() as old:
        installed("0.1").take_over(old)
        old.start()
        seeded = Client.of_new_owner(old, "Seeded", "owner@example.com")
        payments.book_seeded(seeded, 1)
        wrong = seeded.new_company("Wrong")
        books = SimpleNamespace(
            partners={name: dealt.book(wrong) for name, dealt in payments.WRONG_IN_0_1.items()},
            netted=net_a_dollar_invoice(wrong),
            reports=payments.daily_reports(seeded),
        )
        books.ledgers = [ledger_of(seeded), ledger_of(wrong)]
        assert old.stop() == 0, old.log
        new = Stack(old.home)
        new.start()
        try:
            books.seeded, books.wrong = seeded.on(new), wrong.on(new)
            books.ledgers_now = [ledger_of(books.seeded), ledger_of(books.wrong)]
            books.open_now = {
                name: payments.left_open(books.wrong, pk) for name, pk in books.partners.items()
            }
            yield books
        finally:
            new.stop()


def test_the_head_and_the_balances_are_the_same(upgraded):
    assert upgraded.ledgers_now == upgraded.ledgers
    assert all(owner.get("integrity-check").data["ok"] for owner in (upgraded.seeded, upgraded.wrong))


def test_an_aging_that_was_right_is_the_same_on_every_date(upgraded):
    assert without_additions(payments.daily_reports(upgraded.seeded), upgraded.reports) == upgraded.reports
    assert upgraded.seeded.get("allocations").body["meta"]["total"] > 10


@pytest.mark.parametrize("name", payments.WRONG_IN_0_1)
def test_an_aging_that_was_wrong_is_corrected(upgraded, name):
    dealt = payments.WRONG_IN_0_1[name]
    assert upgraded.open_now[name] == (dealt.upgraded or dealt.right)


def test_a_netting_still_pays_a_foreign_invoice(upgraded):
    assert payments.left_open(upgraded.wrong, upgraded.netted) == [("A", "180.000")]


def test_an_old_exchange_difference_is_booked_once_the_accounts_are_chosen(upgraded):
    owner, name = upgraded.wrong, "an exchange difference pays nothing"
    owner.post("allocations/book-differences", {}, expect=422)
    owner.change_settings(exchange_gain_account_id=owner.account("4202"))
    owner.post("allocations/book-differences", {})

    assert payments.left_open(owner, upgraded.partners[name]) == payments.WRONG_IN_0_1[name].right
