"""A client that knows a site only by its manual, so that it can talk to any release."""

import csv
import io
import json
import urllib.request
from contextlib import contextmanager
from datetime import UTC, datetime
from email.message import Message
from functools import partialmethod
from typing import NamedTuple
from urllib.error import HTTPError

from moonledger.runtime.processes import wait_until
from moonledger.tests.visitor import printed

# It is about noon there, so no company's "today" changes during a run. The sign of these names is inverted.
TIMEZONE = f"Etc/GMT{datetime.now(UTC).hour - 12:+d}"
PASSWORD = "a password of their own"
BOUNDARY = "a-boundary-that-no-file-holds"
SUCCESS, ANY = (200, 201), range(200, 500)
CASH, BANK, RECEIVABLE, PAYABLE, LOANS = "1101", "1102", "1301", "2101", "2201"
CAPITAL, RETAINED, SALES, RENT, SUPPLIES = "3101", "3301", "4101", "5202", "5206"


class Raw(NamedTuple):
    """A body that is not JSON."""

    content: bytes
    media_type: str


class Answer(NamedTuple):
    status: int
    headers: Message
    content: bytes

    @property
    def body(self):
        """JSON as it is, CSV by its headings, and of any other file the kind."""
        media_type = self.headers.get_content_type()
        if media_type == "application/json":
            # The digits are kept as they were written, and a number stays apart from a string.
            return json.loads(self.content, parse_float=lambda digits: f"number {digits}")
        if media_type == "text/csv":
            return list(csv.DictReader(io.StringIO(self.content.decode("utf-8-sig"))))
        return media_type

    @property
    def data(self):
        return self.body["data"]

    @property
    def id(self):
        return self.data["id"]


def multipart(file_name, content, **fields):
    parts = [f'name="{name}"\r\n\r\n{value}'.encode() for name, value in fields.items()]
    parts.append(f'name="file"; filename="{file_name}"\r\n\r\n'.encode() + content)
    start = f"--{BOUNDARY}\r\nContent-Disposition: form-data; ".encode()
    body = b"".join(start + part + b"\r\n" for part in parts) + f"--{BOUNDARY}--\r\n".encode()
    return Raw(body, f"multipart/form-data; boundary={BOUNDARY}")


def csv_file(*rows, **fields):
    return multipart("rows.csv", "\n".join(rows).encode(), **fields)


def document(kind):
    return multipart(f"{kind}.pdf", b"%PDF-1.4\n" + kind.encode() + bytes(range(256)), documentType=kind)


class Client:
    """One user in one company. A path without a leading slash lies under `/api/accounting`."""

    def __init__(self, stack, token=None, email=None, password=None, company_id=None, transcript=None):
        self.stack, self.token, self.email, self.password = stack, token, email, password
        self.company_id, self.transcript = company_id, transcript
        self._accounts = {}

    @classmethod
    def of_new_owner(cls, stack, name, email):
        made = stack.run("create_company", name, "--owner", email, "--timezone", TIMEZONE)
        assert made.returncode == 0, made.stderr
        password, company_id = printed("Password", made.stdout), int(printed("Company", made.stdout))
        return cls(stack, made.stdout.splitlines()[-1], email, password, company_id)

    def on(self, stack):
        return Client(stack, self.token, self.email, self.password, self.company_id)

    def send(self, method, path, body=None, *, expect=SUCCESS, headers=None):
        """Any other status than the expected one fails, so a script cannot drift into comparing refusals."""
        headers = dict(headers or {})
        if self.token:
            headers["Authorization"] = f"Bearer {self.token}"
        if body is not None and not isinstance(body, Raw):
            body = Raw(json.dumps(body).encode(), "application/json")
        if body:
            headers["Content-Type"] = body.media_type
        url = self.stack.url + (path if path.startswith("/") else f"/api/accounting/{path}")
        request = urllib.request.Request(url, body and body.content, headers, method=method)
        try:
            response = urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request, timeout=60)
        except HTTPError as refusal:
            response = refusal
        with response:
            answer = Answer(response.status, response.headers, response.read())
        expected = (expect,) if isinstance(expect, int) else expect
        assert answer.status in expected, f"{method} {path}: {answer.content[:1000].decode(errors='replace')}"
        self.note(f"{method} {path}", {"status": answer.status, "body": answer.body})
        return answer

    get = partialmethod(send, "GET")
    post = partialmethod(send, "POST")
    put = partialmethod(send, "PUT")
    patch = partialmethod(send, "PATCH")
    delete = partialmethod(send, "DELETE")

    def note(self, step, result):
        if self.transcript is not None:
            self.transcript.append((step, result))

    def graphql(self, query, **variables):
        return self.post("/graphql", {"query": query, "variables": variables})

    def log_in(self, company_id=None):
        company_id = company_id or self.company_id
        body = {"email": self.email, "password": self.password, "company_id": company_id}
        token = Client(self.stack, transcript=self.transcript).post("/api/auth/login", body).data["token"]
        return Client(self.stack, token, self.email, self.password, company_id, self.transcript)

    def new_company(self, name, **settings):
        """This user as the owner of a new company."""
        return self.log_in(self.post("companies", {"name": name, "timezone": TIMEZONE, **settings}).id)

    def change_settings(self, **settings):
        self.patch(f"companies/{self.company_id}", settings)

    def invite(self, name, role):
        return self.post("invitations", {"name": name, "role": role}).data["code"]

    def join(self, name, code):
        email = f"{name}@example.com"
        body = {"code": code, "email": email, "password": PASSWORD}
        token = Client(self.stack, transcript=self.transcript).post("/api/auth/join", body).data["token"]
        return Client(self.stack, token, email, PASSWORD, self.company_id, self.transcript)

    def colleague(self, name, role):
        return self.join(name, self.invite(name, role))

    def account(self, code):
        if code not in self._accounts:
            self._accounts[code] = self.get(f"accounts?code={code}").data[0]["id"]
        return self._accounts[code]

    def lines(self, debit, credit, amount, **on_control):
        """Two lines. Further fields go to the one on a control account."""
        return [
            {
                "account_id": self.account(code),
                side: amount,
                **(on_control if code in (RECEIVABLE, PAYABLE) else {}),
            }
            for side, code in (("debit", debit), ("credit", credit))
        ]

    def draft(self, date, debit=RENT, credit=BANK, amount="10", *, control=None, expect=SUCCESS, **fields):
        body = {"date": date, "lines": self.lines(debit, credit, amount, **control or {}), **fields}
        return self.post("journal-entries", body, expect=expect)

    book = partialmethod(draft, post=True)

    def template(self, name, amount="100"):
        return self.post("entry-templates", {"name": name, "lines": self.lines(RENT, BANK, amount)}).id

    def schedule(self, template, start, *, expect=SUCCESS, **fields):
        body = {"entry_template_id": template, "name": "Rent", "frequency": "monthly", "start_date": start}
        return self.post("recurring-entries", body | fields, expect=expect)

    def period(self, first_day):
        """The path of the period that starts on this day."""
        (found,) = self.get(f"fiscal-periods?date_from={first_day}&date_to={first_day}").data
        return f"fiscal-periods/{found['id']}"

    def year(self, number):
        (found,) = self.get(f"fiscal-years?date_from={number}-01-01&date_to={number}-12-31").data
        return f"fiscal-years/{found['id']}"

    def expense(self, date, cents, **fields):
        """The path of a new expense, or with `entryType` an income."""
        body = {"entryType": "EXPENSE", "entryDate": date, "amountCents": cents, **fields}
        return f"/api/entries/{self.post('/api/entries', body).id}"

    def submit(self, entry, category=SUPPLIES, payment=BANK):
        accounts = {"categoryAccountId": self.account(category), "paymentAccountId": self.account(payment)}
        return self.post(f"{entry}/submit", accounts)

    def prove(self, entry):
        """Give an income or expense its two required documents, approved."""
        for kind in ("BASIS", "PAYMENT_PROOF"):
            self.post(f"{entry}/documents/{self.post(f'{entry}/documents', document(kind)).id}/approve")


@contextmanager
def scheduler_held(stack):
    """Suspend the stack's Beat, so that schedules run only when a test asks for it."""

    def beats():
        return [process for process in stack.processes() if "beat" in process.cmdline()]

    assert wait_until(beats, 30), "The stack has no Beat."
    (beat,) = beats()
    beat.suspend()
    try:
        yield
    finally:
        beat.resume()
