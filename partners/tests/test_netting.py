from contextlib import nullcontext
from decimal import Decimal
from functools import partial

import pytest
from django.core.exceptions import PermissionDenied

from accounting.errors import Refusal
from accounting.models import JournalEntry, Role
from accounting.services import chart, closing, journal
from accounting.tests.books import PAYABLE, RECEIVABLE, day
from accounting.tests.checks import kinds, lines_of, period_of, refused
from partners.services import netting
from partners.tests.dealing import Dealings, add_control_account

NOTES = "1398"


def net(dealings, amount, when="2026-02-01"):
    return netting.net(dealings.books.owner, dealings.pk, Decimal(amount), day(when))


def test_a_back_dated_netting_cannot_overdraw_a_later_day(books, safat):
    safat.both_ways(300, 500)
    safat.receipt("2026-03-01", 220)
    safat.invoice("2026-04-01", 1000)

    with refused("amount", saying="At most 80.000 KWD can be netted on 2026-02-01, since later entries"):
        net(safat, "80.001")
    net(safat, 80)
    assert books.balance(RECEIVABLE, "2026-03-01") == 0


def test_only_the_end_of_a_later_day_counts(safat):
    add_control_account(safat.books, NOTES, "receivable")
    safat.both_ways(300, 500)
    safat.receipt("2026-03-01", 300)
    safat.invoice("2026-03-01", 300, account=NOTES)

    assert lines_of(net(safat, 300)) == [(PAYABLE, 300), (RECEIVABLE, -300)]


def test_balances_that_arise_later_or_are_in_credit_cannot_be_netted(safat):
    safat.both_ways(300, 500, when="2026-03-01")
    safat.receipt("2026-04-01", 320)

    with refused("partner_id", saying="a receivable of 0.000 and a payable of 0.000"):
        net(safat, 1, "2026-02-28")
    with refused("partner_id", saying="a receivable of -20.000 and a payable of 500.000"):
        net(safat, 1, "2026-04-01")


def test_a_netting_is_spread_over_control_accounts_and_overdraws_none(books, safat):
    add_control_account(books, NOTES, "receivable")
    safat.both_ways(300, 500)
    safat.invoice("2026-01-10", 200, account=NOTES)
    safat.receipt("2026-03-01", 250)

    assert lines_of(net(safat, 240)) == [(PAYABLE, 240), (RECEIVABLE, -50), (NOTES, -190)]


def test_an_inactive_control_account_is_drawn_on_last(books, safat):
    add_control_account(books, NOTES, "receivable")
    safat.both_ways(300, 500)
    safat.invoice("2026-01-10", 200, account=NOTES)
    chart.accounts.save(books.owner, {"status": "inactive"}, books.id(RECEIVABLE))

    with refused("lines.2.account_id", saying="1301 · Accounts receivable is inactive"):
        net(safat, 201)
    assert lines_of(net(safat, 200)) == [(PAYABLE, 200), (NOTES, -200)]


def test_a_reversed_netting_can_be_made_again(books, safat):
    safat.both_ways(300, 500)
    journal.reverse(books.owner, net(safat, 300).pk, day("2026-02-05"))

    with refused("partner_id"):
        net(safat, 300, "2026-02-04")
    net(safat, 300, "2026-02-05")
    assert books.balance(PAYABLE) == 200


def test_a_netting_needs_an_accountant_and_an_open_period(books, safat):
    safat.both_ways()
    closing.close_period(books.owner, period_of(books, "2026-01-10").pk)

    with pytest.raises(PermissionDenied):
        netting.net(books.member(Role.BOOKKEEPER), safat.pk, Decimal(1))
    with refused("date", saying="January 2026"):
        net(safat, 1, "2026-01-31")


def test_simultaneous_nettings_stop_at_the_limit(committed, race):
    dealings = Dealings(committed).both_ways(300, 500)
    results = kinds(race(*(partial(net, dealings, 70, f"2026-02-0{at}") for at in range(1, 9))))

    assert (results.count(JournalEntry), results.count(Refusal)) == (4, 4)
    assert committed.balance(RECEIVABLE) == 20


@pytest.mark.parametrize(
    ("lock", "second", "left"), [(True, Refusal, 100), (False, JournalEntry, -100)], ids=["lock", "no lock"]
)
def test_it_is_the_lock_that_keeps_the_limit(committed, overlap, monkeypatch, lock, second, left):
    """Without it the second reads the balances before the first commits, and only then waits to post."""
    dealings = Dealings(committed).both_ways(300, 500)
    if not lock:
        monkeypatch.setattr(netting, "acting", lambda actor, role: nullcontext(actor))

    assert kinds(overlap(*[partial(net, dealings, 200)] * 2)) == [JournalEntry, second]
    assert committed.balance(RECEIVABLE) == left
