"""The simulation in this process, with lost answers and clock jumps but no kills."""

from collections import defaultdict
from datetime import date, timedelta
from fractions import Fraction
from io import StringIO
from itertools import count
from random import Random

import pytest
from django.core.management import CommandError, call_command
from django.test import Client

from accounting.api import idempotency
from accounting.models import Company
from entries import tasks
from entries.models import Import
from partners.services import allocations
from soak import settling
from soak.client import Answer, Tally
from soak.model import Books
from soak.oracle import Fault
from soak.records import (
    BANK,
    EXCHANGE_GAINS,
    EXCHANGE_LOSSES,
    RECEIVABLE,
    RENT,
    SALES,
    Entry,
    ItemKey,
    Line,
    Refused,
    Terms,
    line_in,
)
from soak.settling import Payment
from soak.simulation import PROFILES, Simulation

DAYS = 4
ONE_LOST_IN = 17
TRADING = PROFILES[0]._replace(trade_weight=8)


class InProcess:
    """A site whose worker gets a turn now and then, and whose network drops some answers."""

    def __init__(self, time_machine, seed):
        self._time_machine, self._random, self._client = time_machine, Random(seed), Client()
        self._sent = defaultdict(lambda: count(1))
        self._others = list(Company.objects.values_list("pk", flat=True))

    def send(self, method, path, content, headers):
        if self._random.random() < 0.05:
            self.wait()
        response = self._client.generic(method, path, content, headers.get("Content-Type"), headers=headers)
        if next(self._sent[method]) % ONE_LOST_IN == 0:
            raise ConnectionResetError
        return Answer(response.status_code, response.content, "Idempotent-Replayed" in response.headers)

    def command(self, *arguments):
        try:
            call_command(*arguments, stdout=(printed := StringIO()))
        except (CommandError, SystemExit) as error:
            raise Fault(printed.getvalue()) from error
        return printed.getvalue()

    def together(self, calls):
        results = {call: call() for call in self._random.sample(calls, len(calls))}
        return [results[call] for call in calls]

    def set_clock(self, moment):
        self._time_machine.move_to(moment)

    def wait(self):
        for company in Company.objects.exclude(pk__in=self._others):
            tasks.run_company_schedules(company.pk)
            for job in Import.objects.of(company).filter(status=Import.Status.WAITING).order_by("pk"):
                tasks.run_import(job.pk)


@pytest.fixture
def simulate(db, time_machine):
    def run(seed, profile=PROFILES[0], days=DAYS):
        tally = Tally()
        simulation = Simulation(InProcess(time_machine, seed), tally, seed, [profile])
        for _day in range(days):
            simulation.work_a_day()
        simulation.audit()
        return +tally.counts

    return run


@pytest.mark.parametrize(("seed", "profile"), list(enumerate(PROFILES, 1)))
def test_the_books_agree_with_the_model(simulate, seed, profile):
    counts = simulate(seed, profile)

    assert counts["Journal entries audited"] > counts["entry: accepted"] > 0
    assert counts["Retries that found their work already done"] > 0
    assert any(name.endswith("refused") for name in counts)


def test_payments_and_exchange_differences_agree_with_the_model(simulate):
    counts = simulate(4, TRADING)

    kinds = ("payment", "payment across currencies", "advance", "allocation", "release", "revaluation")
    for kind in (*kinds, "netting in a currency", "reversal of an allocated entry"):
        assert counts[f"{kind}: accepted"] > 0, kind
    assert counts["Allocations audited"] > counts["Exchange entries audited"] > 0


def test_the_simulation_notices_an_allocation_that_still_counts_after_its_release(simulate, monkeypatch):
    monkeypatch.setattr(
        allocations, "release_day", lambda company, allocation, days: allocation.date + timedelta(1)
    )

    with pytest.raises(Fault, match=r"the model differs|no order of these requests"):
        simulate(4, TRADING)


def test_the_model_gives_the_gain_and_the_loss_of_a_revalued_invoice():
    """1,000 are invoiced at 1.123, revalued at 1.125 and paid at 1.120."""
    books, rate = Books(year_start_month=1, currency="USD"), Fraction("1.123")
    debt = line_in(RECEIVABLE, 100_000, "EUR", rate, "Harbour", Terms(rate))
    books.record("N1", Entry(date(2027, 1, 1), (debt, line_in(SALES, -100_000, "EUR", rate))))
    books.set_rate("EUR", date(2027, 1, 31), Fraction("1.125"))
    settling.revalue(books, "N2", date(2027, 1, 31), dry_run=False)
    moved, items = ((BANK, 100_000),), ((ItemKey("N1", 0), None),)
    payment = Payment(True, "Harbour", date(2027, 2, 9), "EUR", Fraction("1.120"), moved, items, "posted")
    settling.pay(books, "N3", payment)

    accounts = EXCHANGE_GAINS, EXCHANGE_LOSSES
    gains = [(str(day), -line.amount) for day, line in books.posted_lines() if line.account in accounts]
    assert gains == [("2027-01-31", 200), ("2027-02-01", -200), ("2027-02-09", -300)]
    assert books.items.rest(ItemKey("N1", 0)) == (0, 0)


def test_the_model_makes_no_year_before_a_closed_month():
    books, lines = Books(year_start_month=7), (Line(RENT, 5), Line(BANK, -5))
    books.record("first", Entry(date(2027, 9, 1), lines))
    books.close_month(date(2027, 9, 1))

    books.record("same year", Entry(date(2027, 7, 1), lines))
    with pytest.raises(Refused):
        books.record("year before", Entry(date(2027, 6, 30), lines))
    assert set(books.entries) == {"first", "same year"}


def test_the_simulation_notices_work_that_a_retry_does_twice(simulate, monkeypatch):
    monkeypatch.setattr(idempotency, "HEADER", "Another-Header")
    monkeypatch.setattr("soak.simulation.SHARE_SENT_TWICE", 0)  # so that it is the model that has to notice

    with pytest.raises(Fault, match=r"the model differs|no order of these requests"):
        simulate(1)
