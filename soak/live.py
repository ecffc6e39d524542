"""The soak's live site: a real `moonledger up` in a temporary home, reached over HTTP on loopback."""

import time
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import UTC, datetime
from http.client import HTTPConnection, HTTPException

from moonledger.tests.stack import Stack
from soak import CLOCK_FILE
from soak.client import PATIENCE_SECONDS, Answer
from soak.oracle import Fault

# These variables are removed from the environment, since they could point the soak at real books.
_FOREIGN_VARIABLES = ("DATABASE_URL", "REPORTS_DATABASE_URL", "REDIS_URL", "MOONLEDGER_", "CELERY_", "PG")


class LiveSite:
    def __init__(self, stack: Stack) -> None:
        self._stack = stack
        stack.env = {
            **{name: value for name, value in stack.env.items() if not name.startswith(_FOREIGN_VARIABLES)},
            "MOONLEDGER_HOME": str(stack.home),
            "DJANGO_SETTINGS_MODULE": "soak.settings",
        }
        self.set_clock(datetime.now(UTC))

    def send(self, method: str, path: str, content: bytes, headers: Mapping[str, str]) -> Answer:
        with closing(HTTPConnection("127.0.0.1", self._stack.port, timeout=PATIENCE_SECONDS)) as connection:
            try:
                connection.request(method, path, content, headers)
                response = connection.getresponse()
                return Answer(response.status, response.read(), "Idempotent-Replayed" in response.headers)
            except HTTPException as error:  # The response was cut off.
                raise ConnectionResetError from error
            except TimeoutError:
                raise Fault(f"{method} {path} hung for {PATIENCE_SECONDS} seconds") from None

    def command(self, *arguments: str) -> str:
        result = self._stack.run(*arguments)
        if result.returncode:
            raise Fault(f"moonledger {arguments[0]} failed:\n{result.stdout}{result.stderr}")
        return result.stdout

    def together[T](self, calls: Sequence[Callable[[], T]]) -> list[T]:
        with ThreadPoolExecutor(len(calls)) as pool:
            return list(pool.map(lambda call: call(), calls))

    def set_clock(self, moment: datetime) -> None:
        draft = self._stack.home.with_name(f"{CLOCK_FILE}.new")
        draft.write_text(str((moment - datetime.now(UTC)).total_seconds()))
        draft.replace(draft.with_name(CLOCK_FILE))

    def wait(self) -> None:
        time.sleep(0.1)
