"""Simultaneous work on one company, each call on a connection of its own."""

import time
from functools import partial
from threading import Event

import pytest
from django.db import IntegrityError, transaction

from accounting.errors import Refusal
from accounting.models import FiscalYear, JournalEntry
from accounting.reports import integrity
from accounting.services import chart, closing, journal
from accounting.tests.books import CASH, RETAINED, SALES, Books
from accounting.tests.checks import journal_of, kinds, period_of, sql, switch_the_lock_off, year_of
from accounting.tests.test_guards import ADD_LINE, POST


def sale(books, when="2026-03-01", post=True):
    return books.move(when, CASH, SALES, 1, post=post)


def test_simultaneous_postings_keep_numbers_and_chain_gapless(committed, race):
    def work():
        for _ in range(3):
            sale(committed)
            journal.post(committed.owner, sale(committed, post=False).pk)
            with pytest.raises(Refusal):
                committed.move("2026-03-01", "11", SALES, 1)

    assert race(*[work] * 6) == [None] * 6
    assert journal_of(committed, "number") == list(range(1, 37))
    assert sorted(journal_of(committed, "posting_sequence")) == list(range(1, 37))
    assert FiscalYear.objects.of(committed.company).count() == 1
    assert committed.balance(CASH) == 36
    assert integrity.check(committed.company).messages == []


@pytest.mark.parametrize(
    ("lock", "second"), [(True, JournalEntry), (False, IntegrityError)], ids=["lock", "no lock"]
)
def test_it_is_the_lock_that_orders_two_postings(committed, overlap, monkeypatch, lock, second):
    sale(committed)
    if not lock:
        switch_the_lock_off(monkeypatch)

    assert kinds(overlap(partial(sale, committed), partial(sale, committed))) == [JournalEntry, second]
    assert integrity.check(committed.company).messages == []


@pytest.mark.parametrize("action", [journal.post, journal.reverse])
def test_an_entry_is_posted_or_reversed_once(committed, overlap, action):
    call = partial(action, committed.owner, sale(committed, post=action is journal.reverse).pk)

    assert kinds(overlap(call, call)) == [JournalEntry, Refusal]
    assert committed.balance(CASH) == (1 if action is journal.post else 0)


def test_a_posting_that_waits_for_a_closing_is_refused(committed, overlap):
    sale(committed)
    close = partial(closing.close_period, committed.owner, period_of(committed, "2026-03-01").pk)
    closed, posted = overlap(close, partial(sale, committed))

    assert (closed.status, posted.problems[0].code) == ("closed", "PERIOD_CLOSED")
    assert committed.balance(CASH) == 1


def test_a_closing_that_waits_for_a_draft_is_refused(committed, overlap):
    sale(committed)
    close = partial(closing.close_period, committed.owner, period_of(committed, "2026-03-01").pk)

    assert kinds(overlap(partial(sale, committed, post=False), close)) == [JournalEntry, Refusal]


def test_a_year_end_that_waits_for_a_posting_includes_it(committed, overlap):
    sale(committed)
    overlap(
        partial(sale, committed),
        partial(closing.close_year, committed.owner, year_of(committed, "2026-03-01").pk),
    )

    assert (committed.balance(SALES), committed.balance(RETAINED)) == (0, 2)


def test_an_account_does_not_become_a_header_under_a_posting(committed, overlap):
    make_header = partial(
        chart.accounts.save, committed.owner, {"account_type": "header"}, committed.id(CASH)
    )

    assert kinds(overlap(partial(sale, committed), make_header)) == [JournalEntry, Refusal]


def test_companies_do_not_wait_for_each_other(committed, overlap):
    other = Books()

    def impatient_sale():
        sql("SET lock_timeout = 1")
        return sale(other)

    assert kinds(overlap(partial(sale, committed), impatient_sale)) == [JournalEntry, JournalEntry]


def test_a_check_does_not_see_half_of_a_later_posting(committed, race, monkeypatch):
    run_check = integrity._run

    def post_and_run_check(*arguments):
        assert kinds(race(partial(sale, committed))) == [JournalEntry]
        return run_check(*arguments)

    monkeypatch.setattr(integrity, "_run", post_and_run_check)
    result = integrity.check(committed.company)

    assert (result.messages, result.head.sequence) == ([], 0)
    assert committed.balance(CASH) > 0


@pytest.mark.parametrize(
    "damage",
    [
        ADD_LINE,
        "UPDATE journal_entry_lines SET debit = 8, base_debit = 8 WHERE journal_entry_id = {draft} AND debit > 0",
        "DELETE FROM journal_entry_lines WHERE journal_entry_id = {draft} AND debit > 0",
    ],
    ids=["add", "change", "delete"],
)
@pytest.mark.parametrize("order", [1, -1], ids=["posting first", "damage first"])
def test_raw_sql_cannot_slip_past_a_posting_under_way(committed, overlap, damage, order):
    pk = sale(committed, post=False).pk
    calls = [partial(sql, each.format(draft=pk, entry=pk, number=3, sequence=1)) for each in (POST, damage)]

    assert kinds(overlap(*calls[::order])) == [type(None), IntegrityError]


def test_raw_sql_cannot_post_past_a_closing_under_way(committed, overlap):
    pk, march = sale(committed, post=False).pk, period_of(committed, "2026-03-01").pk
    close = partial(sql, "UPDATE fiscal_periods SET status = 'closed' WHERE id = %s", march)
    _, posted = overlap(close, partial(sql, POST.format(draft=pk, sequence=1)))

    assert "not in an open period" in str(posted)


def test_a_posting_that_waits_for_the_lock_holds_up_nobody_in_its_process(committed, race):
    def wait_and_post_again():
        sale(committed)
        started.set()
        deadline = time.monotonic() + 10
        while not sql("SELECT 1 FROM pg_locks WHERE NOT granted"):
            assert time.monotonic() < deadline
        return sale(committed)

    def post_meanwhile():
        sql("SET lock_timeout = '10s'")
        started.wait(10)
        return sale(committed)

    started = Event()
    sale(committed)

    assert kinds(race(transaction.atomic(wait_and_post_again), post_meanwhile)) == [
        JournalEntry,
        JournalEntry,
    ]
