"""The clients of the load test. Each sends its next request as soon as the last one is answered."""

import json
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from http.client import HTTPConnection, HTTPException
from random import Random
from time import perf_counter
from typing import Any
from uuid import uuid4

from benchmarks.load_servers import LOOPBACK, PATIENCE_SECONDS

API = "/api/accounting"
BANK, RECEIVABLE, SALES, RENT = "1102", "1301", "4101", "5202"  # codes in the standard chart
TODAY = datetime.now(UTC).date()
DAYS, PARTNERS, BATCH, OCCURRENCES = 700, 50, 20, 12


class Failure(Exception):
    pass


class Busy(Failure):
    """An answer of 503 that says when to try again."""

    def __init__(self, path: str, retry_after: int) -> None:
        super().__init__(f"{path}: 503, try again in {retry_after} s")
        self.retry_after = retry_after


class Api:
    def __init__(self, port: int, token: str = "") -> None:
        self._connection = HTTPConnection(LOOPBACK, port, timeout=PATIENCE_SECONDS)
        self._headers = {"Content-Type": "application/json"}
        if token:
            self._headers["Authorization"] = f"Bearer {token}"

    def call(self, path: str, body: object = None, under: str = API) -> Any:
        """Send a GET, or a POST with a new idempotency key if there is a body. It never retries."""
        if body is None:
            return self.send(under + path, None, {})
        return self.send(under + path, json.dumps(body).encode(), {"Idempotency-Key": uuid4().hex})

    def send(self, path: str, body: bytes | None, headers: dict[str, str]) -> Any:
        try:
            self._connection.request("GET" if body is None else "POST", path, body, self._headers | headers)
            response = self._connection.getresponse()
            content = response.read()
        except (OSError, HTTPException) as error:
            self.close()
            raise Failure(f"{path}: {error!r}") from error
        if response.status == 503 and (retry_after := response.getheader("Retry-After", "")).isdecimal():
            raise Busy(path, int(retry_after))
        if response.status not in (200, 201, 202):
            raise Failure(f"{path}: {response.status} {content[:300]!r}")
        return json.loads(content, parse_float=Decimal)

    def close(self) -> None:
        """The next request connects anew. The server closes a connection that is idle for a few seconds."""
        self._connection.close()


@dataclass
class Company:
    """A company under load, with the entries (amount by id) and schedules that the server acknowledged."""

    token: str
    is_contended: bool
    accounts: dict[str, int] = field(default_factory=dict)
    partners: list[int] = field(default_factory=list)
    template: int = 0
    entries: dict[int, Decimal] = field(default_factory=dict)
    schedules: list[int] = field(default_factory=list)

    def add_every_record(self, port: int, entries: int) -> None:
        client = Client(self, port, Random(0))
        call = client.api.call
        self.accounts = {each["code"]: each["id"] for each in call("/accounts?per_page=500")["data"]}
        self.partners = [call("/partners", {"name": f"Customer {n}"})["data"]["id"] for n in range(PARTNERS)]
        lines = [
            {"account_id": self.accounts[RENT], "debit": 9},
            {"account_id": self.accounts[BANK], "credit": 9},
        ]
        self.template = call("/entry-templates", {"name": "Rent", "lines": lines})["data"]["id"]
        for _batch in range(entries // 500):
            client.post_batch(500)


class Client:
    def __init__(self, company: Company, port: int, random: Random) -> None:
        self.company, self.api, self.random = company, Api(port, company.token), random
        self.seconds = defaultdict[str, list[float]](list)
        self.failures: list[str] = []

    def work(self, until: float) -> None:
        while (start := perf_counter()) < until:
            (kind,) = self.random.choices(list(KINDS), [share for share, _send in KINDS.values()])
            try:
                KINDS[kind][1](self)
            except Failure as failure:
                self.failures.append(str(failure))
            else:
                label = CONTENDED_POST if kind == POST and self.company.is_contended else kind
                self.seconds[label].append(perf_counter() - start)

    def post(self) -> None:
        entry = self.entry()
        self.acknowledge(entry, self.api.call("/journal-entries", entry)["data"])

    def post_batch(self, size: int = BATCH) -> None:
        entries = [self.entry() for _entry in range(size)]
        made = self.api.call("/journal-entries/batch", {"entries": entries})["data"]
        for pair in zip(entries, made, strict=True):
            self.acknowledge(*pair)

    def schedule(self) -> None:
        """Create a schedule whose occurrences are all due already, so that Beat's next tick runs them."""
        terms = {
            "frequency": "weekly",
            "start_date": str(TODAY - timedelta(weeks=OCCURRENCES)),
            "max_executions": OCCURRENCES,
        }
        body = {"name": "Rent", "entry_template_id": self.company.template, "auto_post": True, **terms}
        self.company.schedules.append(self.api.call("/recurring-entries", body)["data"]["id"])

    def trial_balance(self) -> None:
        totals = self.api.call(f"/ledger/trial-balance?{self._dates()}")["totals"]
        if totals["total_closing_debit"] != totals["total_closing_credit"]:
            raise Failure(f"A trial balance does not balance: {totals}")

    def ledger(self) -> None:
        self.api.call(f"/ledger/account/{self.company.accounts[BANK]}?{self._dates()}&page=1&per_page=50")

    def aging(self) -> None:
        self.api.call(f"/reports/aging?side=ar&as_of_date={self._day()}")

    def journal(self) -> None:
        self.api.call("/journal-entries")

    def entry(self) -> dict[str, Any]:
        """Return the body of a random invoice or payment, dated within the last two years."""
        accounts, amount = self.company.accounts, str(Decimal(self.random.randint(1, 10**6)).scaleb(-3))
        customer = {
            "account_id": accounts[RECEIVABLE],
            "partner_id": self.random.choice(self.company.partners),
        }
        debit, credit = self.random.choice(
            [(customer, {"account_id": accounts[SALES]}), ({"account_id": accounts[BANK]}, customer)]
        )
        return {
            "date": self._day(),
            "post": True,
            "lines": [{**debit, "debit": amount}, {**credit, "credit": amount}],
        }

    def acknowledge(self, sent: dict[str, Any], made: dict[str, Any]) -> None:
        if made["id"] in self.company.entries:
            raise Failure(f"Entry {made['id']} was acknowledged twice.")
        self.company.entries[made["id"]] = Decimal(sent["lines"][0]["debit"])

    def _day(self) -> str:
        return str(TODAY - timedelta(self.random.randrange(DAYS)))

    def _dates(self) -> str:
        return "date_from={}&date_to={}".format(*sorted([self._day(), self._day()]))


POST, CONTENDED_POST = "Post an entry", "Post an entry, in the contended company"
# Each kind of request, with its percentage of all requests and the method that sends it.
KINDS: dict[str, tuple[int, Callable[[Client], None]]] = {
    POST: (50, Client.post),
    f"Post a batch of {BATCH}": (4, Client.post_batch),
    "Create a schedule": (1, Client.schedule),
    "Trial balance": (15, Client.trial_balance),
    "A page of an account ledger": (15, Client.ledger),
    "Aging": (5, Client.aging),
    "A page of the journal": (10, Client.journal),
}
