"""The simulation in this process, with lost answers and clock jumps but no kills."""

from collections import defaultdict
from datetime import date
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
from soak.client import Answer, Tally
from soak.model import Books, Refused
from soak.oracle import Fault
from soak.records import BANK, RENT, Entry, Line
from soak.simulation import PROFILES, Simulation

DAYS = 4
ONE_LOST_IN = 17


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
