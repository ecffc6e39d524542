"""Generates random requests, each with its effect on the model. Many are meant to collide or be refused."""

from collections.abc import Iterable
from datetime import date, timedelta
from itertools import count
from operator import itemgetter
from random import Random
from typing import Any

from soak import settling
from soak.client import API, Post, json_post, upload
from soak.company import PARTNERS, Company
from soak.model import Year
from soak.records import (
    BANK,
    FREQUENCIES,
    PAYABLE,
    RECEIVABLE,
    RENT,
    SALES,
    Dealing,
    Entry,
    Line,
    Schedule,
    month_of,
)
from soak.steps import Chooser, Step, Weights
from soak.trade import Trade

ENTRIES, SCHEDULES, DEALINGS = f"{API}/journal-entries", f"{API}/recurring-entries", "/api/entries"
MOST_ACTIVE_SCHEDULES = 6
WORKER_FILE_BYTES = 1_100_000  # moonledger hands a file of this size to the worker.
# Pairs of (debit account, credit account). Invoices outnumber payments, so that there is something to net.
_PAIRS = (
    *2 * [(RECEIVABLE, SALES), (RENT, PAYABLE)],
    *[(BANK, RECEIVABLE), (PAYABLE, BANK), (BANK, "4102"), ("5201", BANK), (BANK, "3101")],
)


class Workload(Chooser):
    def __init__(self, company: Company, random: Random) -> None:
        super().__init__(company, random, numbers := count(1))
        trade = Trade(company, random, numbers).weights
        self._imports: list[Step] = []
        self._weights: Weights = {
            self._record: 16,
            self._batch: 3,
            self._post_draft: 12,
            self._reverse: 6,
            self._net: 6,
            self._import: 4,
            self._close_month: 4,
            self._reopen_month: 3,
            self._close_year: 3,
            self._reopen_year: 2,
            self._start_schedule: 4,
            self._steer_schedule: 8,
            self._run_due: 2,
            self._receive: 4,
            self._review: 18,
            self._refund: 6,
            **{choose: weight * company.profile.trade_weight for choose, weight in trade.items()},
        }

    def round(self) -> list[Step]:
        """Return one request for each of the company's clients."""
        steps: list[Step] = []
        while len(steps) < self._company.profile.clients:
            (choose,) = self._random.choices(list(self._weights), list(self._weights.values()))
            if (step := choose()) and _can_be_judged([*steps, step]):
                steps.append(step)
        return steps

    # The journal

    def _record(self) -> Step:
        entry = self._entry(self._status(), may_reverse=True)
        post = json_post(ENTRIES, **self._company.entry_fields(entry))
        return Step("entry", post, lambda books: books.record(entry.label, entry), name=entry.label)

    def _batch(self) -> Step:
        entries = self._entries("posted", self._random.randint(2, 8), may_reverse=True)
        post = json_post(f"{ENTRIES}/batch", entries=list(map(self._company.entry_fields, entries.values())))
        return Step("batch", post, lambda books: books.record_all(entries))

    def _post_draft(self) -> Step | None:
        drafts = [name for name, entry in self._books.entries.items() if entry.status == "draft"]
        if not (name := self._own_entry(drafts)):
            return None
        return Step("post draft", json_post(f"{self._entry_path(name)}/post"), lambda books: books.post(name))

    def _reverse(self) -> Step | None:
        if not (name := self._own_entry(list(self._books.entries)[-12:])):
            return None
        given = self._random.choice([None, self._day()])
        day = given or max(self._oracle.today, self._books.entries[name].day)
        post = json_post(f"{self._entry_path(name)}/reverse", date=given)
        return Step("reversal", post, lambda books: books.reverse(name, day))

    def _net(self) -> Step:
        name, partner = self._name(), self._random.choice(PARTNERS)
        given = self._random.choice([None, self._day()])
        day = given or self._oracle.today
        amount = self._around(settling.nettable(self._books, partner, day))
        fields = {"partner_id": self._company.partners[partner], "amount": self._company.major(amount)}
        post = json_post(f"{API}/netting", date=given, **fields)
        return Step("netting", post, lambda books: settling.net(books, name, partner, amount, day), name=name)

    def _import(self) -> Step:
        if self._imports and self._chance(0.15):
            return self._random.choice(self._imports)
        file, is_large = self._name(), self._chance(0.3)
        status = "posted" if is_large else self._status()
        # A row's length is limited, so a large file needs enough of them.
        entries = self._entries(status, 6 if is_large else self._random.randint(2, 4), may_reverse=False)
        rows = [
            f"{name},{entry.day},[{name}],{line.account},{self._company.major(line.amount)},{line.partner}"
            for name, entry in entries.items()
            for line in entry.lines
        ]
        padding = "x" * (WORKER_FILE_BYTES // len(rows) if is_large else 0)
        text = "entry,date,description,account,amount,partner,padding\n"
        text += "".join(f"{row},{padding}\n" for row in rows)
        post = upload(f"{API}/imports/journal", text, post=str(status == "posted").lower(), decimal_mark=".")
        step = Step(
            "import by worker" if is_large else "import", post, lambda books: books.import_file(file, entries)
        )
        self._imports = [*self._imports[-2:], step]
        return step

    # Closing

    def _close_month(self) -> Step | None:
        month = month_of(self._oracle.today, -self._random.randint(1, 4))
        post = self._on_span("fiscal-periods", month, "close")
        return Step("close period", post, lambda books: books.close_month(month)) if post else None

    def _reopen_month(self) -> Step | None:
        month = self._random.choice(sorted(self._books.closed_months)[-3:] or [month_of(self._oracle.today)])
        post = self._on_span("fiscal-periods", month, "reopen")
        return Step("reopen period", post, lambda books: books.reopen_month(month)) if post else None

    def _close_year(self) -> Step | None:
        name, year = self._name(), self._last_year()
        post = self._on_span("fiscal-years", year.start, "close")
        return Step("close year", post, lambda books: books.close_year(name, year)) if post else None

    def _reopen_year(self) -> Step | None:
        year = self._last_year()
        post = self._on_span("fiscal-years", year.start, "reopen")
        return Step("reopen year", post, lambda books: books.reopen_year(year)) if post else None

    def _last_year(self) -> Year:
        return self._books.year_of(month_of(self._oracle.today, -12))

    def _on_span(self, resource: str, start: date, action: str) -> Post | None:
        """Build the request for an action on a period or year, or None if no entry has created it yet."""
        found = self._company.client.get(f"{API}/{resource}?date_from={start}&date_to={start}")
        return json_post(f"{API}/{resource}/{found[0]['id']}/{action}") if found else None

    # Schedules

    def _start_schedule(self) -> Step:
        active = [name for name, schedule in self._books.schedules.items() if schedule.is_active]
        if len(active) >= MOST_ACTIVE_SCHEDULES:
            return self._pause(active[0])
        name, schedule, company = self._name(), self._schedule(), self._company
        lines = list(map(company.line_fields, schedule.lines))
        post = json_post(
            SCHEDULES,
            name=name,
            entry_template_id=company.client.create(f"{API}/entry-templates", name=name, lines=lines),
            memo_template="[{name} {date}]",
            start_date=schedule.start,
            frequency=schedule.frequency,
            interval=schedule.interval,
            auto_post=schedule.posts,
            auto_reverse=schedule.reverses,
            max_executions=schedule.count,
            end_date=schedule.end,
            spread_total=schedule.spread and company.major(schedule.spread),
        )
        return Step("new schedule", post, lambda books: books.start_schedule(name, schedule), name=name)

    def _schedule(self) -> Schedule:
        start = self._oracle.today + timedelta(days=self._random.randint(-30, 10))
        if self._chance(0.3):
            start = month_of(start) - timedelta(days=1)  # a month's last day
        posts, pace = self._chance(0.8), (self._random.choice(FREQUENCIES), self._random.randint(1, 3))
        runs = self._random.randint(2, 20 if posts else 4)
        endings: list[dict[str, Any]] = [
            {"count": runs},
            {"count": runs, "spread": runs + self._amount()},
            {"count": runs, "end": start + timedelta(days=self._random.randint(0, 120))},
        ]
        return Schedule(start, *pace, self._pair(), posts, self._chance(0.2), **self._random.choice(endings))

    def _steer_schedule(self) -> Step | None:
        if not self._books.schedules:
            return None
        name = self._random.choice(list(self._books.schedules)[-MOST_ACTIVE_SCHEDULES:])
        path, skip_missed = f"{SCHEDULES}/{self._company.ids[name]}", self._chance(0.5)
        since = self._oracle.today if skip_missed else date.min
        execute = Step(
            "execute",
            json_post(f"{path}/execute"),
            lambda books: str(books.execute(name)),
            itemgetter("date"),
        )
        resume = Step(
            "resume",
            json_post(f"{path}/resume", skip_missed=skip_missed),
            lambda books: books.resume(name, since),
        )
        skip = Step("skip", json_post(f"{path}/skip"), lambda books: books.skip(name))
        return self._random.choice([execute, execute, resume, resume, skip, self._pause(name)])

    def _pause(self, name: str) -> Step:
        post = json_post(f"{SCHEDULES}/{self._company.ids[name]}/pause")
        return Step("pause", post, lambda books: books.pause(name))

    def _run_due(self) -> Step:
        today, post = self._oracle.today, json_post(f"{SCHEDULES}/run-due")
        return Step("run due", post, lambda books: books.run_due(today), itemgetter("created"))

    # Income, expenses and their refunds

    def _receive(self) -> Step:
        name, is_income, partner = self._name(), self._chance(0.5), self._random.choice(PARTNERS)
        category, unpaid, party = (
            (SALES, RECEIVABLE, "fromPartyId") if is_income else (RENT, PAYABLE, "toPartyId")
        )
        payment = self._random.choice([BANK, unpaid])
        dealing = Dealing(self._day(), self._amount(), is_income, category, payment, partner)
        post = json_post(
            DEALINGS,
            entryType="INCOME" if is_income else "EXPENSE",
            entryDate=dealing.day,
            amountCents=dealing.amount,
            description=f"[{name}]",
            **{party: self._company.partners[partner]},
        )
        return Step("income or expense", post, lambda books: books.receive(name, dealing), name=name)

    def _review(self) -> Step | None:
        dealings = self._books.dealings.items()
        waiting = [name for name, each in dealings if each.status == "UNDER_REVIEW"]
        waiting += [name for name, each in list(dealings)[-6:] if each.status == "PENDING"]
        if not waiting:
            return None
        name, accounts = self._random.choice(waiting), self._company.client.accounts
        dealing, path = self._books.dealings[name], f"{DEALINGS}/{self._company.ids[name]}"
        if dealing.status == "PENDING":
            chosen = {
                "categoryAccountId": accounts[dealing.category],
                "paymentAccountId": accounts[dealing.payment],
            }
            return Step("submit", json_post(f"{path}/submit", **chosen), lambda books: books.submit(name))
        if self._chance(0.2):
            return Step("reject", json_post(f"{path}/reject", reason="No"), lambda books: books.reject(name))
        return Step("approve", json_post(f"{path}/approve"), lambda books: books.approve(name))

    def _refund(self) -> Step | None:
        dealings, today = self._books.dealings.items(), self._oracle.today
        if not (
            originals := [name for name, each in dealings if each.status == "COMPLETED" and not each.refunds]
        ):
            return None
        name, original = self._name(), self._random.choice(originals[-3:])
        amount, path = (
            self._around(self._books.refundable(original)),
            f"{DEALINGS}/{self._company.ids[original]}",
        )
        post = json_post(f"{path}/refund", amountCents=amount, description=f"[{name}]")
        return Step("refund", post, lambda books: books.refund(name, original, amount, today), name=name)

    # Helpers that choose records and random values

    def _own_entry(self, names: Iterable[str]) -> str | None:
        """Pick a standard or netting entry that exists in every possible state and belongs to no review.

        Exchange entries and revaluations have neither a label nor a known id, and are left out.
        """
        usable = [
            name
            for name in names
            if self._books.entries[name].kind in ("standard", "netting")
            and (self._books.entries[name].label or name in self._company.ids)
            and name not in self._books.dealings
            and all(name in books.entries for books in self._oracle.states)
        ]
        return self._random.choice(usable) if usable else None

    def _entry_path(self, name: str) -> str:
        return f"{ENTRIES}/{self._company.entry_id(name, self._books.entries[name])}"

    def _entries(self, status: str, number: int, *, may_reverse: bool) -> dict[str, Entry]:
        entries = [self._entry(status, may_reverse=may_reverse) for _each in range(number)]
        return {entry.label: entry for entry in entries}

    def _entry(self, status: str, *, may_reverse: bool) -> Entry:
        day = self._day()
        first, *others = [line for _pair in range(self._random.randint(1, 3)) for line in self._pair()]
        if self._chance(0.04):  # unbalanced, or perhaps without the partner that it needs
            first = self._random.choice([first._replace(amount=first.amount + 1), first._replace(partner="")])
        later = day + timedelta(days=self._random.randint(1, 40))
        reverse_on = later if may_reverse and self._chance(0.15) else None
        return Entry(day, (first, *others), status, label=self._name(), reverse_on=reverse_on)

    def _pair(self) -> tuple[Line, ...]:
        amount, partner = self._amount(), self._random.choice(PARTNERS)
        return tuple(
            Line(account, signed, partner if account in (RECEIVABLE, PAYABLE) else "")
            for account, signed in zip(self._random.choice(_PAIRS), (amount, -amount), strict=True)
        )


def _can_be_judged(steps: list[Step]) -> bool:
    """Whether the model can predict the outcome of these simultaneous requests.

    The model runs all schedules at once, while the real scheduler may go on without those that failed. That
    differs only if, during a run, a period reopens and another schedule falls due in it.
    """
    places = [step.place for step in steps if step.place]
    if len(set(places)) < len(places):
        return False
    kinds = {step.kind for step in steps}
    return not (kinds & {"reopen period", "reopen year"} and kinds & {"new schedule", "resume"})
