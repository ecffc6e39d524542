"""Simulates working days: each company's clients send requests in rounds, and then the clock jumps."""

import json
from collections.abc import Sequence
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from functools import partial
from random import Random

from soak import audit, audit_items
from soak.client import API, Answer, Client, Post, Site, Tally
from soak.company import Company, Profile
from soak.model import Books
from soak.oracle import REFUSED, Effect, Outcome
from soak.records import Refused
from soak.steps import Step
from soak.workload import Workload

PROFILES = (
    Profile("KWD", "Asia/Kuwait", year_start_month=1, clients=4),
    Profile("USD", "America/Los_Angeles", year_start_month=4, clients=3),
    Profile("JPY", "Asia/Tokyo", year_start_month=7, clients=1),
)
# The clock starts at five past the hour and jumps by whole hours, so no company's date changes during a
# simulated day.
START = datetime(2027, 11, 1, 9, 5, tzinfo=UTC)
JUMP_DAYS = (-3, 0, 1, 1, 3, 10, 20, 45)
LAST_JUMP = timedelta(days=40)
ROUNDS_A_DAY = 8
SHARE_SENT_TWICE = 0.05


class Simulation:
    def __init__(self, site: Site, tally: Tally, seed: int, profiles: Sequence[Profile] = PROFILES) -> None:
        self._site, self._tally, self._random = site, tally, Random(seed)
        self._now = START
        site.set_clock(START)
        self._offices = [
            Office(Company(site, tally, profile, START), Random(self._random.random()))
            for profile in profiles
        ]

    def work_a_day(self) -> None:
        self._site.together([office.work for office in self._offices])
        self._jump(timedelta(days=self._random.choice(JUMP_DAYS), hours=self._random.randrange(24)))

    def audit(self) -> None:
        """Jump ahead once more, leaving occurrences for the scheduler alone, and audit each company."""
        self._jump(LAST_JUMP)
        for office in self._offices:
            audit.audit(office.company)

    def _jump(self, distance: timedelta) -> None:
        """Move the clock. No request may be in flight, since an idempotency key expires after 24 hours."""
        self._now += distance
        self._site.set_clock(self._now)
        self._tally.add("Clock jumps")
        for office in self._offices:
            office.company.oracle.jump_to(office.company.profile.date_at(self._now))


class Office:
    """The clients that share a company."""

    def __init__(self, company: Company, random: Random) -> None:
        self.company, self._random = company, random
        self._workload = Workload(company, random)

    def work(self) -> None:
        company = self.company
        for _round in range(ROUNDS_A_DAY):
            if len(company.oracle.states) > 1:
                audit.check_running_schedules(company)
            if len(company.oracle.states) > 1:
                audit_items.check_allocations(company)
            calls = [
                partial(self._take, step, twice=self._random.random() < SHARE_SENT_TWICE)
                for step in self._workload.round()
            ]
            company.oracle.explain(company.client.site.together(calls))
        audit.check_trial_balance(company)
        audit_items.check_aging(company, company.oracle.today - timedelta(days=self._random.randint(-10, 40)))

    def _take(self, step: Step, *, twice: bool) -> Outcome:
        company, client = self.company, self.company.client
        answer = client.post(step.post, twice=twice)
        if answer.status == 202:
            answer = _finished_import(client, step.post, answer)
        story = f"{step.kind}: {step.post.path} {step.post.content[:600]!r} -> {answer.status} {answer.content[:300]!r}"
        if answer.status == 404 and answer.is_to_a_retry:
            # A DELETE has no idempotency key, so either its first attempt or another request has done the work.
            client.tally.add("Releases that a retry found done")
            return Outcome(partial(_unless_done, step.effect), None, story)
        if answer.status in (404, 422):
            client.tally.add(f"{step.kind}: refused")
            return Outcome(step.effect, REFUSED, story)
        client.tally.add(f"{step.kind}: accepted")
        data = answer.body.get("data", {})
        if step.name:
            company.note_ids(step.name, data)
        rows = data if isinstance(data, list) else [data]
        company.acknowledged.extend(
            [(row["id"], row["entry_number"]) for row in rows if "entry_number" in row]
        )
        return Outcome(step.effect, step.result(data), story)


def _unless_done(effect: Effect, books: Books) -> None:
    with suppress(Refused):
        effect(books)


def _finished_import(client: Client, post: Post, answer: Answer) -> Answer:
    """Wait for an import that the worker runs. If it was interrupted, send it again, as its error advises."""
    job = answer.data
    for _attempt in client.patiently(f"import {job['id']}"):
        job = client.get(f"{API}/imports/{job['id']}")
        if any("interrupted" in error["message"] for error in job["errors"]):
            client.tally.add("Imports interrupted, and sent again")
            job = client.post(post).data
        elif job["status"] != "running":
            break
    summary = {"data": {name: job[name] for name in ("id", "errors")}}
    return Answer(201 if job["status"] == "done" else 422, json.dumps(summary).encode())
