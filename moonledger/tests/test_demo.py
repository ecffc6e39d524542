from collections import Counter
from datetime import date

import pytest
import time_machine
from django.contrib.auth import authenticate
from django.db.models import Sum

from accounting.dates import DAY
from accounting.models import Account, FiscalPeriod, JournalEntry, JournalLine, Membership, Role, User
from accounting.reports import integrity
from accounting.reports.ledger import account_ledger
from accounting.reports.totals import Dates
from accounting.reports.trial_balance import trial_balance
from accounting.services import access, companies, invitations
from accounting.tests.books import PASSWORD
from budgets.reports.comparison import compare
from budgets.services.budgets import budgets_of
from entries.models import RecurringEntry
from entries.recurring import runner
from moonledger.demo import build, codes, ensure_demo, parties
from partners.models import Allocation, Partner
from partners.reports.aging import aging, open_items
from partners.services import netting, revaluation
from partners.sides import Side

pytestmark = pytest.mark.django_db


def actor_of(demo):
    return access.authenticate_token(demo.token)[0]


def assert_believable(company, today):
    entries, lines = JournalEntry.objects.of(company), JournalLine.objects.of(company)
    assert integrity.check(company).messages == []
    assert 365 <= (today - entries.filter(entry_type="opening").latest("date").date).days <= 397
    assert not entries.filter(date__gt=today, reversal_of=None).exists()
    assert not entries.filter(description_ar="").exists()
    assert entries.filter(status="draft", date=today).count() == 3
    assert entries.filter(entry_type="reversal", source="manual").count() == 1

    report = trial_balance(company, Dates())
    assert report.warnings == []
    ids = {row.account.code: row.account.id for row in report.rows}
    for code in (
        codes.CASH,
        codes.BANK,
        codes.DOLLAR_BANK,
        codes.STOCK,
        codes.PREPAID,
        codes.RECEIVABLE,
        codes.PAYABLE,
    ):
        assert min(line.running_balance for line in account_ledger(company, ids[code], Dates()).ledger) >= 0
    trading = lines.filter(journal_entry__status="posted", journal_entry__counts_as="movement")
    revenue, expenses = (
        sum(line.base_credit - line.base_debit for line in trading.filter(account__classification=kind))
        for kind in ("revenue", "expenses")
    )
    assert revenue * 5 / 100 < revenue + expenses < revenue * 20 / 100
    plans = [compare(company, each, Dates(None, today)).totals["revenue"] for each in budgets_of(company)]
    assert len(plans) == 2
    assert revenue * 85 / 100 < sum(plan.budget for plan in plans) < revenue * 115 / 100

    statuses = sorted(schedule.status for schedule in RecurringEntry.objects.of(company))
    assert statuses == ["active"] * 8 + ["finished", "paused"]
    assert not runner.due_schedules(company, today).exists()
    periods = FiscalPeriod.objects.of(company).filter(start_date__lte=today).order_by("-start_date")
    assert [period.status for period in periods[:13]] == ["open"] * 2 + ["closed"] * 11


def assert_schedules_made_the_last_closed_month(company):
    closed = FiscalPeriod.objects.of(company).filter(status="closed").latest("start_date")
    made = JournalEntry.objects.of(company).filter(
        date__range=(closed.start_date, closed.end_date), status="posted", entry_type="standard"
    )
    names = set(made.values_list("recurring_entry__name", flat=True))
    assert {"Rent", "Payroll", "Bank loan", "Depreciation", "Rent by floor area"} <= names
    rent = JournalLine.objects.of(company).filter(journal_entry__in=made, account__code=codes.RENT)
    by_center = rent.order_by().values_list("cost_center__code").annotate(net=Sum("debit") - Sum("credit"))
    assert dict(by_center) == {None: 0, codes.SHOWROOM: 750, codes.WHOLESALE: 500}


def assert_partners_show_every_case(company, today):
    receivable, payable = (aging(company, side, today) for side in Side)
    empty = [
        [bucket for bucket, amount in each.amounts.items() if not amount] for each in (receivable, payable)
    ]
    assert empty == [["revaluation"], ["unapplied", "revaluation"]]
    assert (parties.NEW_CUSTOMER.code, -750) in [(row.partner.code, row.balance) for row in receivable.rows]
    partners = Partner.objects.of(company)
    assert all(each.tax_number and each.email.endswith("@example.com") for each in partners)
    assert netting.position(company, partners.get(kind="business").pk).nettable == 860
    assert JournalEntry.objects.of(company).filter(entry_type="netting", date__lt=today).count() == 1


def assert_payments_show_every_case(company, today):
    lines = JournalLine.objects.of(company).filter(journal_entry__status="posted")
    paying, made = lines.filter(journal_entry__source="payment"), Allocation.objects.of(company)
    cheques = made.filter(credit_line__in=paying).values_list("credit_line__journal_entry", flat=True)
    assert max(Counter(cheques).values()) >= 3
    fees = paying.filter(account__code=codes.BANK_CHARGES)
    assert list(fees.values_list("debit", "currency")) == [(25, "USD")] * 3
    (by_hand,) = made.filter(named_by=None)
    assert (by_hand.amount, by_hand.credit_line.journal_entry.reference) == (2000, "SO-214")

    items = open_items(company, Side.RECEIVABLE, today)
    assert sum(0 < item.open_amount < item.amount for item in items) >= 3
    typo = lines.get(settles__startswith="IVN")
    unapplied = [item.open_amount for item in items if item.bucket == "unapplied"]
    assert sorted(unapplied) == [-typo.credit, -750]
    assert (typo.settles.replace("IVN", "INV"), typo.credit) in [
        (each.reference, each.amount) for each in items
    ]

    brought_forward = lines.filter(journal_entry__entry_type="opening").exclude(partner=None)
    assert len({line.reference for line in brought_forward if line.document_date < line.date}) == 7
    assert not {line.pk for line in brought_forward} & {item.line_id for item in items}


def assert_dollars_show_every_case(company, today):
    lines, month = JournalLine.objects.of(company), today.replace(day=1)
    assert Account.objects.of(company).get(code=codes.DOLLAR_BANK).currency == "USD"
    for side, name in zip(Side, ("EXP-104", "LO-7487"), strict=True):
        assert [item.reference for item in open_items(company, side, today) if item.currency == "USD"] == [
            name
        ]
    paid = Allocation.objects.of(company).filter(currency="USD")
    assert [bool(each.exchange_entry_id) for each in paid] == [
        bool(each.debit_base - each.credit_base) for each in paid
    ]
    assert len(paid) == 6
    differences = lines.filter(
        account__in=[company.exchange_gain_account_id, company.exchange_loss_account_id]
    )
    sources = differences.filter(journal_entry__entry_type="standard").values_list("journal_entry__source")
    assert set(sources) == {("exchange",), ("revaluation",)}

    last_end, end_before = month - DAY, (month - DAY).replace(day=1) - DAY
    assert not any(row.difference for row in revaluation.preview(company, end_before))
    waiting = [row.account_id for row in revaluation.preview(company, last_end) if row.difference]
    assert Account.objects.of(company).get(code=codes.DOLLAR_BANK).pk in waiting
    assert not lines.filter(journal_entry__source="revaluation", date=last_end).exists()


@pytest.mark.parametrize(
    ("moment", "today"),
    [
        ("2026-12-31 21:30Z", date(2027, 1, 1)),  # a Friday and a holiday, and still last year in UTC
        ("2028-02-29 09:00Z", date(2028, 2, 29)),
        ("2027-12-31 09:00Z", date(2027, 12, 31)),
    ],
)
def test_the_books_are_believable_on_any_day(moment, today):
    with time_machine.travel(moment):
        company = actor_of(ensure_demo()).company
        assert_believable(company, today)
        assert_schedules_made_the_last_closed_month(company)
        assert_partners_show_every_case(company, today)
        assert_payments_show_every_case(company, today)
        assert_dollars_show_every_case(company, today)


def test_a_failure_leaves_no_half_made_demo(monkeypatch):
    def fail(books):
        raise OSError("disk full")

    monkeypatch.setattr(build.rates, "create", fail)
    with pytest.raises(OSError, match="disk full"):
        ensure_demo()

    assert not User.objects.filter(email="demo@example.com").exists()


class TestTheLogin:
    @pytest.fixture(autouse=True)
    def _empty_books(self, monkeypatch):
        """These tests are about who gets in, and need no year of entries."""
        monkeypatch.setattr(
            "moonledger.demo.login.write_books",
            lambda owner: companies.create(owner, {"name": "Demo"}, with_standard_chart=False),
        )

    def test_a_second_start_finds_the_company_and_every_secret_works(self):
        first, second = ensure_demo(), ensure_demo()

        assert (second.email, second.password, second.company_id) == first[:3]
        assert actor_of(first) == actor_of(second)
        assert authenticate(username=second.email, password=second.password) == actor_of(second).user

    def test_the_password_depends_on_the_secret_key(self, settings):
        here = ensure_demo()
        settings.SECRET_KEY = "the key of another installation"

        assert ensure_demo().password is None
        assert authenticate(username=here.email, password=here.password)

    def test_a_changed_password_and_a_revoked_token_stay_so(self):
        first = ensure_demo()
        actor, token = access.authenticate_token(first.token)
        actor.user.set_password(PASSWORD)
        actor.user.save()
        access.revoke_token(actor, token.pk)
        second = ensure_demo()

        assert second.password is None
        assert authenticate(username=second.email, password=PASSWORD) == actor_of(second).user
        assert access.authenticate_token(first.token) is None

    def test_a_real_company_with_the_same_name_and_address_is_left_alone(self):
        owner = User.objects.create_user("demo@example.com", PASSWORD)
        real = companies.create(owner, {"name": "Demo"}, with_standard_chart=False)
        demo = ensure_demo()

        assert demo.email == "demo2@example.com"
        assert demo.company_id != real.pk
        assert [each.company for each in access.memberships_of(owner)] == [real]
        assert authenticate(username=owner.email, password=PASSWORD) == owner

    def test_the_token_is_not_for_a_real_company_that_the_login_has_joined(self):
        first = ensure_demo()
        companies.create(actor_of(first).user, {"name": "Real"}, with_standard_chart=False)

        assert actor_of(ensure_demo()).company.pk == first.company_id

    def test_a_company_that_has_put_the_login_out_is_not_entered_again(self):
        first = ensure_demo()
        actor = actor_of(first)
        _, code = invitations.invite(actor, "Heir", Role.OWNER)
        heir = invitations.accept_with_new_login(code, "heir@example.com", PASSWORD)
        access.members.delete(actor, access.memberships_of(actor.user).get().pk)
        second = ensure_demo()

        assert actor_of(second).company != actor.company
        assert list(Membership.objects.of(actor.company)) == [heir]
