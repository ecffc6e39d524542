"""The soak's API client. It repeats a request, with the same Idempotency-Key, until it gets an answer."""

import json
import time
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import datetime
from decimal import Decimal
from itertools import count
from threading import Lock
from typing import Any, NamedTuple, Protocol
from uuid import uuid4

from soak.oracle import Fault

API = "/api/accounting"
PATIENCE_SECONDS = 120
_BOUNDARY = "part-of-the-form"


class Answer(NamedTuple):
    status: int
    content: bytes
    is_replay: bool = False
    is_to_a_retry: bool = False

    @property
    def body(self) -> Any:
        return json.loads(self.content, parse_float=Decimal)

    @property
    def data(self) -> Any:
        return self.body["data"]


class Site(Protocol):
    """The moonledger installation that the simulation works on, either live or in this process."""

    def send(self, method: str, path: str, content: bytes, headers: Mapping[str, str]) -> Answer:
        """Send one request and return its answer.

        Raises ConnectionRefusedError if nothing was sent, and another ConnectionError if the answer is lost.
        """

    def command(self, *arguments: str) -> str:
        """Run a `moonledger` command and return its output. Raises Fault if it fails."""

    def together[T](self, calls: Sequence[Callable[[], T]]) -> list[T]:
        """Run the calls at the same time, or in any order, and return their results in the given order."""

    def set_clock(self, moment: datetime) -> None: ...

    def wait(self) -> None:
        """Pause briefly, so that the servers can make progress."""


class Tally:
    """Named counters that several threads can add to."""

    def __init__(self) -> None:
        self.counts = Counter[str]()
        self._lock = Lock()

    def add(self, name: str, number: int = 1) -> None:
        with self._lock:
            self.counts[name] += number


class Post(NamedTuple):
    path: str
    content: bytes
    content_type: str
    method: str = "POST"


def json_post(path: str, **fields: object) -> Post:
    """Build a JSON POST. Dates and decimals are sent as strings, and a field that is None is left out."""
    given = {name: value for name, value in fields.items() if value is not None}
    return Post(path, json.dumps(given, default=str).encode(), "application/json")


def upload(path: str, text: str, **fields: str) -> Post:
    parts = {f'name="{name}"': value for name, value in fields.items()}
    parts['name="file"; filename="journal.csv"'] = text
    form = "".join(
        f"--{_BOUNDARY}\r\nContent-Disposition: form-data; {naming}\r\n\r\n{value}\r\n"
        for naming, value in parts.items()
    )
    return Post(path, f"{form}--{_BOUNDARY}--\r\n".encode(), f"multipart/form-data; boundary={_BOUNDARY}")


class Client:
    """Creates a new company, and calls the API as its owner."""

    def __init__(self, site: Site, tally: Tally, *company_options: str) -> None:
        self.site, self.tally = site, tally
        printed = site.command(
            "create_company", "Soak", f"--owner={uuid4().hex}@example.com", *company_options
        )
        self.company_id = printed.split()[1]
        self._authorization = {"Authorization": f"Bearer {printed.split()[-1]}"}
        self.accounts: dict[str, int] = {row["code"]: row["id"] for row in self.rows(f"{API}/accounts?")}

    def get(self, path: str) -> Any:
        return _accepted(path, self._answer("GET", path, b"", {}))

    def rows(self, query: str) -> Iterator[Any]:
        """Yield the rows from every page of a list. `query` must end in `?` or in a parameter."""
        for page in count(1):
            listed = self._answer("GET", f"{query}&per_page=500&page={page}", b"", {})
            yield from _accepted(query, listed)
            if not listed.body["links"]["next"]:
                return

    def create(self, path: str, **fields: object) -> int:
        return _accepted(path, self.post(json_post(path, **fields)))["id"]

    def post(self, post: Post, *, twice: bool = False) -> Answer:
        headers = {"Content-Type": post.content_type, "Idempotency-Key": uuid4().hex}
        answer = self._answer(post.method, post.path, post.content, headers)
        self.tally.add("Retries that found their work already done", answer.is_replay)
        if twice and post.method == "POST":
            self.tally.add("Answered requests sent again on purpose")
            again = self._answer("POST", post.path, post.content, headers)
            if (again.status, again.content) != (answer.status, answer.content):
                raise Fault(f"POST {post.path} was answered with {answer}, and its repeat with {again}")
        return answer

    def patiently(self, awaited: str) -> Iterator[None]:
        """Yield once per attempt of a retry loop, with a pause between. Raises Fault when time runs out."""
        deadline = time.monotonic() + PATIENCE_SECONDS
        while time.monotonic() < deadline:
            yield
            self.site.wait()
        raise Fault(f"Waited {PATIENCE_SECONDS} seconds in vain for {awaited}")

    def _answer(self, method: str, path: str, content: bytes, headers: Mapping[str, str]) -> Answer:
        is_retry = False
        for _attempt in self.patiently(f"an answer to {method} {path}"):
            try:
                answer = self.site.send(method, path, content, {**self._authorization, **headers})
            except ConnectionRefusedError:
                continue
            except ConnectionError:
                self.tally.add("Requests whose answer was lost")
                is_retry = True
                continue
            if answer.status != 503:
                break
            self.tally.add("Requests answered with 503")
            is_retry = True
        if answer.status >= 400 and answer.status != 422 and (method, answer.status) != ("DELETE", 404):
            raise Fault(f"{method} {path} was answered with {answer.status}: {answer.content[:300]!r}")
        return answer._replace(is_to_a_retry=is_retry)


def _accepted(path: str, answer: Answer) -> Any:
    if answer.status == 422:
        raise Fault(f"{path} was refused: {answer.body['message']}")
    return answer.data
