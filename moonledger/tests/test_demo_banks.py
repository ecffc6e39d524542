import csv
from decimal import Decimal
from io import StringIO
from itertools import accumulate

import pytest
import time_machine

from accounting.actor import Actor
from accounting.dates import DAY
from accounting.models import Account, JournalEntry, Role, User
from accounting.reports import integrity
from accounting.tests.books import PASSWORD
from banking.models import BankStatement, Reconciliation
from banking.reports.reconciliation import position
from banking.services import accepting, booking, matching, reconciliations
from banking.services.bank_accounts import bank_accounts_of
from banking.services.suggestions.finder import suggestions_for
from entries.imports import files
from entries.models import Import
from moonledger.demo import bank_files, codes
from moonledger.demo.build import write_books
from partners.reports.aging import open_items
from partners.sides import Side

pytestmark = pytest.mark.django_db

MOMENTS = [
    "2026-12-31 21:30Z",  # This is already 1 January in Kuwait.
    "2027-02-28 09:00Z",
    "2027-03-01 09:00Z",  # This day has the fewest open days behind it.
    "2028-02-29 09:00Z",
    "2027-07-31 09:00Z",  # This is a Saturday with two whole open months behind it.
]


def new_demo(email="owner@example.com"):
    user = User.objects.create_user(email, PASSWORD)
    return Actor(write_books(user), Role.OWNER, user)


def open_lines(company):
    return list(matching.bank_lines_of(company).filter(status="open"))


def stored_file(job):
    with job.file.open("rb") as file:
        return file.read().decode()


def assert_history_is_reconciled(company, today):
    closed = (today.replace(day=1) - DAY).replace(day=1) - DAY
    banks = list(bank_accounts_of(company))
    assert [(bank.account.code, bank.currency) for bank in banks] == [
        (codes.BANK, "KWD"),
        (codes.DOLLAR_BANK, "USD"),
    ]
    for bank in banks:
        finished = Reconciliation.objects.of(company).get(bank_account=bank)
        statement = BankStatement.objects.of(company).get(bank_account=bank)
        then, now = position(bank, closed), position(bank, today)
        assert (finished.date, then.uncleared, then.unbooked, then.difference) == (closed, 0, 0, 0)
        assert statement.opening_balance == finished.statement_balance == then.ledger_balance
        assert statement.adds_up
        assert closed < statement.first_date <= statement.last_date <= today
        assert (now.statement_balance, now.difference) == (statement.closing_balance, 0)
        assert now.unbooked_lines

        assert files.is_whole(statement.source)
        assert (statement.source.status, statement.source.warnings) == ("done", [])
        rows = list(csv.DictReader(StringIO(stored_file(statement.source))))
        amounts = [line.value for line in matching.bank_lines_of(company).filter(bank_account=bank)]
        running = list(accumulate(amounts, initial=statement.opening_balance))
        assert [Decimal(row["Balance"]) for row in rows] == running[1:]
        assert min(running) > 0


def assert_open_lines_show_every_suggestion(company):
    lines, accounts = open_lines(company), dict(Account.objects.of(company).values_list("pk", "code"))
    matched = matching.bank_lines_of(company).filter(status="matched")
    assert 10 <= len(lines) <= 20
    assert matched.count() > len(lines)
    assert any(not line.text.isascii() for line in matched)
    suggestions = suggestions_for(company, lines)
    assert not any(each.needs_choice or each.is_certain for each in suggestions.values())

    def of_kind(kind):
        return [(line, found) for line in lines if (found := suggestions.get(line.pk)) and found.kind == kind]

    assert "Rent" in of_kind("match")[0][1].title

    (paid, to_dollars), (received, from_dinars) = of_kind("transfer")
    assert (to_dollars.bank_line_id, from_dinars.bank_line_id) == (received.pk, paid.pk)
    assert (paid.currency, received.currency, received.value) == ("KWD", "USD", 5000)

    payments = [
        (line.currency, len(found.allocations), [each.amount for each in found.deductions], found.confidence)
        for line, found in of_kind("payment")
    ]
    assert sorted(payments) == [
        ("KWD", 1, [], 0.98),  # The text has the invoice's reference.
        ("KWD", 1, [Decimal("3.500")], 0.85),
        ("KWD", 2, [], 0.92),  # The text has only the customer's name.
        ("USD", 1, [25], 0.85),
    ]
    issued = {item.line_id: item.date for item in open_items(company, Side.RECEIVABLE, company.today())}
    assert all(issued[pk] < line.date for line, found in of_kind("payment") for pk in found.line_ids)

    entries = [found for _line, found in of_kind("entry")]
    assert sorted((accounts[each.account_id], each.rule.auto_post) for each in entries if each.rule) == [
        (codes.OTHER_INCOME, False),
        (codes.FREIGHT, False),
        (codes.BANK_CHARGES, True),
        (codes.BANK_CHARGES, True),
    ]
    learned = sorted(accounts[each.account_id] for each in entries if not each.rule)
    assert learned == [codes.TELEPHONE, codes.TRANSPORT]
    unknown = [line.text for line in lines if line.pk not in suggestions]
    assert unknown == ["CARD PURCHASE AMBER KEY LOCKSMITHS"]


def assert_the_reconciliation_can_be_finished(owner, today):
    company = owner.company
    lines = open_lines(company)
    keys = {pk: found.key for pk, found in suggestions_for(company, lines).items()}
    accepted = accepting.accept_many(owner, keys)
    assert (accepted.drafted, accepted.refused) == (0, [])
    (unknown,) = open_lines(company)
    booking.book(owner, unknown.pk, Account.objects.of(company).get(code=codes.REPAIRS).pk)

    for statement in BankStatement.objects.of(company):
        reconciliations.finish(owner, statement.bank_account_id, today, statement.closing_balance)
    dinars, dollars = (position(bank, today) for bank in bank_accounts_of(company))
    for found in (dinars, dollars):
        assert (found.unbooked_lines, found.difference, found.last_reconciliation.date) == ([], 0, today)
    assert any(line.amount < 0 and line.partner_id for line in dinars.uncleared_lines)
    assert integrity.check(company).messages == []


@pytest.mark.parametrize("moment", MOMENTS)
def test_the_banks_are_partly_reconciled_and_can_be_finished_on_any_day(moment):
    with time_machine.travel(moment):
        owner = new_demo()
        today = owner.company.today()
        assert_history_is_reconciled(owner.company, today)
        assert_open_lines_show_every_suggestion(owner.company)
        assert_the_reconciliation_can_be_finished(owner, today)


@time_machine.travel("2027-06-15 09:00Z")
def test_two_demos_have_the_same_statements_and_a_rule_still_has_lines_to_post():
    first, second = new_demo(), new_demo("second@example.com")

    def statements(company):
        stored = [(job.file_name, stored_file(job)) for job in Import.objects.of(company).order_by("pk")]
        return stored, [(line.date, line.text) for line in open_lines(company)]

    assert statements(first.company) == statements(second.company)

    done = accepting.auto_match(first, bank_accounts_of(first.company).get(account__code=codes.BANK).pk)
    assert done == (2, 2, [])
    posted = JournalEntry.objects.of(first.company).filter(description__startswith="POS TERMINAL")
    assert [entry.status for entry in posted] == ["posted", "posted"]


def test_a_refused_statement_stops_the_build(monkeypatch):
    monkeypatch.setattr(bank_files, "_as_csv", lambda *_arguments: "This is no statement.")

    with pytest.raises(RuntimeError, match=r"pearl-lagoon-bank.* was refused"):
        new_demo()
