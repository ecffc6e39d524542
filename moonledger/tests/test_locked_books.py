"""Locks a date, then tries every write as every role. No report up to that date may change.

The writes and the reports are found, not listed. Accepted writes stay, so later ones build on them.
`LOCK_SEED=2` makes another run.
"""

import os
import re
from collections import Counter
from datetime import date
from decimal import Decimal
from itertools import cycle, product
from random import Random
from types import SimpleNamespace
from typing import NamedTuple
from unittest.mock import patch

import pytest
import time_machine
from django import forms
from django.contrib.messages import ERROR
from django.db import transaction

from accounting.actor import Actor
from accounting.models import Account, Company, FiscalPeriod, FiscalYear, Role
from accounting.presentation.filters import FlagField, IdsField, RangeForm, RecordField
from accounting.reports import statements
from accounting.services import chart, closing, companies, journal
from accounting.services.records import RecordService
from accounting.tests.books import (
    ACCRUED,
    BANK,
    CAPITAL,
    PAYABLE,
    PREPAID,
    RECEIVABLE,
    RENT,
    RETAINED,
    SALES,
    Books,
    day,
)
from accounting.tests.checks import period_of, sql
from accounting.tests.pages import hidden_fields
from entries.recurring import runner
from entries.tests.importing import HEADINGS, import_journal
from entries.tests.review_steps import EMPLOYEES, ReviewSteps
from entries.tests.scheduling import on, schedule
from moonledger.tests.calls import GRAPHQL, PAGE, REST, Call, all_calls
from moonledger.tests.every_record import TODAY
from moonledger.tests.samples import Samples
from moonledger.tests.test_every_report import REPORTS, ROUTES
from moonledger.tests.variations import Variations, state_of
from moonledger.tests.visits import _WRITES_BY_TABLE, Visitor, _skip, _status_of
from moonledger.tests.walls import RANKS, least_role, writes_nothing
from partners.services import item_cache, netting, partners
from partners.services.records import PartnerService

SEED = int(os.environ.get("LOCK_SEED", "1"))
LOCK_DATE = day("2026-02-28")
RANGES = [("2024-01-01", str(LOCK_DATE)), ("2025-07-01", "2026-01-31"), ("2025-01-01", "2025-12-31")]
# Reading every report takes as long as dozens of writes. A change is then traced back to its write.
WRITES_PER_READING = 80
LABELS = re.compile(r"(\w+_)?(name|code|description|heading)(_ar)?|warnings")
# These show a year's closing entry. Of the balance sheet, its totals still have to hold.
SHOW_CLOSING = ("trial-balance", "account-balances", "account-ledger", "general-ledger", "balance-sheet")


def fill(books):
    """Postings of every kind on both sides of the lock date, and work that is still waiting behind it."""
    owner, review = books.owner, ReviewSteps(books)
    both = books.partner("Trader", code="T", payment_terms_days=30).pk
    employee = books.partner("Clerk", code="C", kind="employee", payment_terms_days=10).pk
    center = {"cost_center_id": chart.cost_centers.save(owner, {"code": "shop", "name": "Shop"}).pk}
    trader, usd = {"partner_id": both}, {"currency": "USD", "exchange_rate": Decimal("0.305")}
    books.move("2024-01-01", BANK, CAPITAL, "9000", entry_type="opening")
    books.move("2024-06-30", PREPAID, SALES, "70")
    rows = f"1,2024-12-31,{SALES},20,,closing\n1,2024-12-31,{RETAINED},,20,closing"
    assert not import_journal(books, f"{HEADINGS},type\n{rows}").errors
    for number, when in enumerate(("2025-11-20", "2026-01-20", "2026-03-05"), 1):
        sale = books.dr(RECEIVABLE, 900, **trader), books.cr(SALES, 900, **center)
        books.post(when, *sale, reference=f"INV-{number}")
        bill = books.dr(RENT, 800, **usd, **center), books.cr(PAYABLE, 800, **usd, **trader)
        books.post(when, *bill, reference=f"BILL-{number}")
        books.post(when, books.dr(BANK, 50), books.cr(RECEIVABLE, 50, **trader, settles=f"INV-{number}"))
        dearer = {**usd, "exchange_rate": Decimal("0.31")}
        paying = books.dr(PAYABLE, 100, **dearer, **trader, settles=f"BILL-{number}")
        books.post(when, paying, books.cr(BANK, 100, **dearer))
        netting.net(owner, both, Decimal(5), day(when))
        books.move(when, RENT, ACCRUED, "15", reverse_on=day("2026-03-06" if number > 1 else "2026-01-01"))
        review.book(review.income(when=when, from_party_id=both), SALES, RECEIVABLE)
        review.book(review.expense(when=when, from_party_id=employee), RENT, EMPLOYEES)
        review.refund(review.book(review.expense(when=when)), 1_000, date=day(when))
        review.reject(review.submit(review.expense(when=when)))
        review.income(when=when)
        import_journal(books, f"{HEADINGS}\n1,{when},{RENT},4,\n1,{when},{BANK},,4")
        import_journal(books, f"{HEADINGS}\n1,{when},{RENT},6,\n1,{when},{BANK},,6", dry_run=True)
        journal.reverse(owner, books.post(when, *sale).pk, day(when))
    partners.save(owner, {"payment_terms_days": 14}, both)
    schedule(books, "2025-12-15", auto_post=True)
    with on("2026-01-20"):
        runner.run_due(owner)
    schedule(books, "2026-02-10", "weekly", auto_post=True, auto_reverse=True)
    schedule(books, "2025-10-31", auto_post=False)
    for when in ("2026-03-02", "2026-03-03", "2026-03-04") * 2:
        books.move(when, RENT, BANK, "2", post=False)
        review.submit(review.expense(when=when))


@pytest.fixture(scope="module")
def samples(django_db_setup, django_db_blocker):
    with (
        django_db_blocker.unblock(),
        transaction.atomic(),
        time_machine.travel(f"{TODAY} 09:00Z", tick=False),
        patch("django.test.client.store_rendered_templates", _skip),
    ):
        samples = Samples(books := Books(), "Ours")
        companies.update(books.owner, {"require_approval": False, "require_schedule_approval": False})
        # A later closed period would protect the earlier ones in ways that the lock has to by itself.
        for period in FiscalPeriod.objects.of(books.company).filter(status="closed", end_date__gt=LOCK_DATE):
            closing.reopen_period(books.owner, period.pk)
        fill(books)
        closing.close_period(books.owner, period_of(books, LOCK_DATE).pk, lock=True)
        yield samples
        transaction.set_rollback(True)


@pytest.fixture
def trial(samples):
    with transaction.atomic():
        yield Trial(samples)
        transaction.set_rollback(True)


def looks_back(report):
    """A locked month can still be reconciled with the bank, which posts nothing into it. A budget is no book."""
    if report.name in ("bank-reconciliation", "budget"):
        return False
    return issubclass(report.form_class, RangeForm) or "as_of_date" in report.form_class.base_fields


def questions(variations):
    """For each report, every choice of its required parameters, and then each optional one on its own."""
    ranges = cycle(RANGES)
    for report in filter(looks_back, REPORTS):
        route, in_path = ROUTES[report]
        fields = report.form_class.base_fields
        choices = {name: _choices(field, variations) for name, field in fields.items()}
        if "side" in fields:
            choices["account_id"] = [variations.samples.books.id(RECEIVABLE)]
        if "currency" in fields:
            choices["currency"] = ["USD"]
        needed = [name for name, field in fields.items() if choices[name] and field.required]
        plain = [dict(zip(needed, each, strict=True)) for each in product(*map(choices.get, needed))]
        asked = [(query, RANGES[0]) for query in plain] + [(plain[0], RANGES[2])]
        for name in fields:
            if name not in needed:
                asked += [({**plain[0], name: value}, next(ranges)) for value in choices[name][-3:]]
        for query, (start, end) in asked:
            dates = {"as_of_date": end} if "as_of_date" in fields else {"date_from": start, "date_to": end}
            parameters = "&".join(f"{name}={value}" for name, value in (query | dates).items())
            yield report.name, f"{route.replace('<int:pk>', str(query.get(in_path)))}?{parameters}"


def _choices(field, variations):
    if isinstance(field, RecordField):
        if field.model is chart.accounts.model:
            return sorted(variations.detail_accounts)
        found = sorted(variations.used.get(field.model, ()))
        return found if field.required else found[-1:]
    if isinstance(field, IdsField):
        return [",".join(map(str, sorted(variations.used[chart.accounts.model])))]
    if isinstance(field, forms.ChoiceField):
        return [key for key, _label in field.choices if key]
    return ["true"] if isinstance(field, FlagField) else []


def figures(answer):
    """An answer without its labels, its rows of only zeros, and the order that codes give to rows and columns."""
    if "columns" in answer:
        columns = [(each["date_to"], each["cost_center_id"]) for each in answer["columns"]]
        for row in answer["data"]:
            amounts = zip(columns, row["amounts"], strict=True)
            row["amounts"] = {str(column): amount for column, amount in amounts if Decimal(amount)}
    return set(_facts(answer, ""))


def _facts(value, place):
    if isinstance(value, dict):
        for name, part in value.items():
            if not LABELS.fullmatch(name):
                yield from _facts(part, f"{place} {name}")
    elif isinstance(value, list):
        seen = Counter()
        for row in value:
            if any(_is_an_amount(each) for _place, each in _facts(row, "")):
                key = str({name: row[name] for name in row if name.endswith(("id", "date_to"))})
                seen[key] += 1
                yield from _facts(row, f"{place} {key}#{seen[key]}")
    else:
        yield place, value


def _is_an_amount(value):
    """One that is not zero. Ids are whole numbers, whereas amounts in dinars have decimals."""
    return bool(re.fullmatch(r"-?\d+\.\d+", str(value)) and Decimal(value))


def survives_closing(name, place):
    return name not in SHOW_CLOSING or (
        name == "balance-sheet" and bool(re.search("totals (assets|liabilities|equity)", place))
    )


class Answer(NamedTuple):
    call: Call
    role: str
    status: int
    is_accepted: bool


class Trial:
    def __init__(self, samples):
        self.books, self.company, self.random = samples.books, samples.books.company, Random(SEED)
        self.visitors = {role: Visitor(self.books.member(role)) for role in Role.values}
        self.reader = self.books.api(self.visitors[Role.VIEWER].actor)
        users = [each.actor.user for each in self.visitors.values()]
        self.variations = Variations(samples, LOCK_DATE, self.random, users)
        self.calls = [call for call in all_calls() if not writes_nothing(call)]
        self.questions = list(dict.fromkeys(questions(self.variations)))
        self.baseline = {question: self.read(question) for question in self.questions}
        self.standing, self.unread = self._standing(), []
        self.first_accounts = list(Account.objects.of(self.company).values_list("pk", flat=True))
        self.presentation = self._presentation()
        self.answers, self.events, self.fitting_states, self.formless = [], Counter(), {}, set()

    def read(self, question):
        response = self.reader.get(question[1])
        assert response.status_code == 200, (question, response.content)
        return figures(response.json())

    def run(self, calls):
        """Each call as each role, and then for each of its fields, both in random order."""
        by_role, by_field = [(call, role, None) for call in calls for role in Role.values], []
        for call in calls:
            roles = [role for role in Role.values if _may(role, call)]
            names = (name for name in self.variations.fields(call) if not LABELS.fullmatch(name))
            # What locked lines refer to can change a report without any posting, so it gets more tries.
            times = 3 if call.model in self.variations.used and call.path_ids else 1
            by_field += [(call, self.random.choice(roles), name) for name in list(names) * times]
        for steps in (by_role, by_field):
            self.random.shuffle(steps)
            for step in steps:
                self.attempt(*step)
                if len(self.unread) >= WRITES_PER_READING:
                    self.compare()
        self.compare()

    def attempt(self, call, role, focus):
        """A hostile request comes first. If it is refused, a harmless one moves the books on."""
        records = self.variations.records(call.model)
        # A refusal for the record's state would say nothing about the lock.
        fitting = [each for each in records if state_of(each) == self.fitting_states.get(call)]
        plan = [((fitting or records)[0], True)]
        if _may(role, call) and not focus:
            plan += [(each, False) for each in (fitting or records)[::-1]]
        for record, is_hostile in plan:
            form = self._form(call, role, record) if _may(role, call) else None
            request = self.variations.request(call, record, form, focus, is_hostile=is_hostile)
            status, is_accepted = self.write(call, role, request)
            if is_accepted:
                self.fitting_states[call] = state_of(record)
            if is_accepted or status == 405 or (status == 403 and not call.route.endswith("/change/")):
                break

    def write(self, call, role, request):
        label = f"{call} as {role} with {request} (seed {SEED})"
        before = transaction.savepoint()
        status, is_accepted, has_written = self._send(call, role, request)
        assert status < 500, f"{label} fails"
        assert role == Role.OWNER or not (is_accepted and "reopen" in call.route), f"{label} reopens"
        self.answers.append(Answer(call, role, status, is_accepted))
        if not has_written:
            return status, is_accepted
        (lock_date, closings, is_open), (old_lock_date, old_closings, _) = self._standing(), self.standing
        if (lock_date or date.min) < old_lock_date:
            assert is_accepted, f"{label} moves the lock back"
            assert "reopen" in call.route, f"{label} moves the lock back"
            self.events["reopened"] += 1
            transaction.savepoint_rollback(before)
        elif lock_date > old_lock_date or not is_open:
            # With the present closed too, most of the remaining writes would be refused for that alone.
            transaction.savepoint_rollback(before)
        elif self._presentation() != self.presentation:
            # The guarantees name these settings, which arrange locked figures anew without changing any.
            transaction.savepoint_rollback(before)
        elif closings != old_closings:
            # The earlier writes are compared first, or the new baseline would hide what they changed.
            transaction.savepoint_rollback(before)
            self.compare()
            self._send(call, role, request)
            self._rebase(label)
        else:
            self.unread.append((before, label))
        return status, is_accepted

    def compare(self):
        for question, expected in self.baseline.items():
            if (found := self.read(question)) != expected:
                for before, label in reversed(self.unread):
                    transaction.savepoint_rollback(before)
                    assert self.read(question) != expected, _change(label, question, expected, found)
                raise AssertionError(_change("Something", question, expected, found))
        self.unread = []

    def _rebase(self, label):
        for question, old in self.baseline.items():
            new = self.baseline[question] = self.read(question)
            expected, found = (
                {fact for fact in facts if survives_closing(question[0], fact[0])} for facts in (old, new)
            )
            assert found == expected, _change(label, question, expected, found)
        self.standing = self._standing()
        self.events["closed a year"] += 1

    def _standing(self):
        """The lock date, the closing entries behind it, and whether all is open from then until today."""
        years = FiscalYear.objects.of(self.company).filter(end_date__lte=LOCK_DATE)
        periods = FiscalPeriod.objects.of(self.company).filter(start_date__range=(LOCK_DATE, TODAY))
        return (
            Company.objects.values_list("lock_date", flat=True).get(pk=self.company.pk),
            set(years.values_list("closing_entry", flat=True)) - {None},
            not periods.filter(status="closed").exists(),
        )

    def _presentation(self):
        chosen = ("retained_earnings_account", "exchange_gain_account", "exchange_loss_account")
        accounts = Account.objects.of(self.company).filter(pk__in=self.first_accounts)
        placed = accounts.exclude(is_cash=False, group="", cash_flow="")
        return (
            Company.objects.values_list(*chosen).get(pk=self.company.pk),
            set(placed.values_list("pk", "is_cash", "group", "cash_flow")),
        )

    def _form(self, call, role, record):
        if call.surface != PAGE or call.detail or call.route.endswith("/delete/") or call in self.formless:
            return None
        asking = call._replace(method="GET")
        response = self.visitors[role]._respond(asking, self.variations.samples.request(call, record))
        context = getattr(response, "context_data", None) or {}
        form = context["adminform"].form if "adminform" in context else context.get("form")
        if not call.route.endswith("/change/") and response.status_code != 404 and not (form and form.fields):
            self.formless.add(call)  # Asking again would only take time.
        return form

    def _send(self, call, role, request):
        """The status, whether the write was accepted, and whether any row was touched."""
        visitor, counts = self.visitors[role], sql(_WRITES_BY_TABLE)
        response = visitor._respond(call, request)
        if call.surface == PAGE and response.status_code == 200:
            asked = hidden_fields(response)  # A page that asks whether to go on is told to.
            if asked.keys() & {"_confirmed", "shown"} or call.detail:
                response = visitor._respond(call, request._replace(body=request.body | asked))
        status, has_written = _status_of(call, response), sql(_WRITES_BY_TABLE) != counts
        assert status != 401 or "login" in call.route, f"{call} finds the {role} logged out"
        messages = getattr(getattr(response.wsgi_request, "_messages", None), "_queued_messages", ())
        is_refused = any(each.level == ERROR for each in messages) or "errorlist" in str(response.getvalue())
        visitor.client.cookies.pop("messages", None)
        if status < 400 and re.search("logout|join|company/add", call.route):
            # These end the visitor's token, or take the session to another company.
            self.visitors[role] = Visitor(visitor.actor)
        return status, status < 400 and has_written and not is_refused, has_written


def _may(role, call):
    return RANKS.index(role) >= RANKS.index(least_role(call))


def _change(label, question, expected, found):
    was, now = (sorted(facts, key=str)[:3] for facts in (expected - found, found - expected))
    return f"{label} changes {question[1]}\nwas {was}\nnow {now}"


def test_no_write_changes_a_report_up_to_the_lock_date(trial):
    assert sorted(report.name for report in REPORTS if not looks_back(report)) == [
        "bank-reconciliation",
        "budget",
        "forecast",
    ]
    with_amounts = {
        name
        for (name, _url), facts in trial.baseline.items()
        if any(_is_an_amount(each) for _, each in facts)
    }
    assert with_amounts == {report.name for report in REPORTS if looks_back(report)}

    trial.run(trial.calls)

    answers = trial.answers
    assert {(each.call, each.role) for each in answers} == set(product(trial.calls, Role.values))
    offered = {each.call for each in answers if each.status not in (403, 404, 405)}
    accepted = Counter(each.call for each in answers if each.is_accepted)
    assert len(accepted) > 0.85 * len(offered), sorted(map(str, offered - set(accepted)))
    assert accepted.total() > len(answers) / 4
    assert {call.surface for call in accepted} == {REST, PAGE, GRAPHQL}
    assert set(trial.events) == {"reopened", "closed a year"}


class TestItCanFail:
    def run(self, trial, pattern):
        """A few rounds of the calls that match, since a control has to fail with any seed."""
        for _round in range(20):
            trial.run([call for call in trial.calls if re.search(pattern, str(call))])

    def test_if_new_terms_move_the_due_dates_of_posted_items(self, trial, monkeypatch):
        def store_and_apply(service, actor, record, before, values):
            RecordService.store(service, actor, record, before, values)
            item_cache.rebuild_items(actor.company)

        monkeypatch.setattr(PartnerService, "store", store_and_apply)
        with pytest.raises(AssertionError, match=r"payment_terms_days.* changes .*(aging|open-items)"):
            self.run(trial, "(PUT|PATCH) .*/partners/")

    def test_if_an_account_with_locked_lines_may_change(self, trial, monkeypatch):
        monkeypatch.setattr(chart, "_closed_problems", lambda company, account, before: ())
        with pytest.raises(AssertionError, match=r"/accounts/.* changes "):
            self.run(trial, "(PUT|PATCH) .*/accounts/")

    def test_if_anyone_may_reopen(self, trial, monkeypatch):
        monkeypatch.setattr(Actor, "require", lambda actor, role: None)
        with pytest.raises(AssertionError, match=r"reopen as (?!owner).* reopens"):
            self.run(trial, "fiscal-periods/.*/reopen")

    def test_if_a_closing_entry_counts_in_the_income_statement(self, trial, monkeypatch):
        monkeypatch.setattr(statements, "CountsAs", SimpleNamespace(CLOSING=None))
        trial.baseline = {question: trial.read(question) for question in trial.questions}
        with pytest.raises(AssertionError, match=r"close as .* changes .*income-statement"):
            self.run(trial, "fiscal-years/.*/close")
