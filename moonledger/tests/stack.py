"""Fixtures for end-to-end tests: a real `moonledger up` (the stack), and a headless browser."""

import json
import os
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import urllib.request
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from http.client import HTTPException
from pathlib import Path
from typing import TYPE_CHECKING

import psutil
import pytest

from moonledger.runtime.home import Home
from moonledger.runtime.processes import is_alive, wait_until

if TYPE_CHECKING:
    from playwright.sync_api import Page

ROOT = Path(__file__).resolve().parents[2]
COMMAND = (sys.executable, "-m", "moonledger")
PATIENCE_SECONDS = 180
BROWSER_PATIENCE_MILLISECONDS = 60_000
CHROMIUM_NAMES = ("chromium", "chromium-browser", "google-chrome")
CHROMIUM_OPTIONS = ("--disable-gpu", "--disable-quic", "--disable-component-update", "--disable-sync")


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


class Stack:
    """One home, and the `moonledger up` that runs in it."""

    def __init__(self, home: Path) -> None:
        self.home = home
        self.command, self.cwd = COMMAND, ROOT
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.env = {
            **os.environ,
            "MOONLEDGER_HOME": str(home),
            "DJANGO_SETTINGS_MODULE": "moonledger.settings",
        }
        self.process: subprocess.Popen | None = None
        self._log_file = home.parent / "up.log"

    @property
    def log(self) -> str:
        """All that the latest `up` and its children have printed."""
        return self._log_file.read_text()

    def run(self, *arguments: object) -> subprocess.CompletedProcess[str]:
        """Run a `moonledger` command on this home, whatever its exit status."""
        return subprocess.run(
            [*self.command, *map(str, arguments)],
            cwd=self.cwd,
            env=self.env,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            timeout=PATIENCE_SECONDS,
            check=False,
        )

    def launch(self, *options: str) -> None:
        self.spawn("up", f"--port={self.port}", *options)

    def spawn(self, *arguments: str) -> None:
        with self._log_file.open("w") as log:
            self.process = subprocess.Popen(
                [*self.command, *arguments],
                cwd=self.cwd,
                env=self.env,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                start_new_session=True,
            )

    def start(self, *options: str) -> None:
        self.launch(*options)
        self.wait_until_healthy()

    def wait_until_healthy(self) -> None:
        wait_until(lambda: self.process.poll() is not None or self.is_healthy(), PATIENCE_SECONDS)
        assert self.process.poll() is None, self.log
        assert self.is_healthy(), self.log

    def is_healthy(self) -> bool:
        try:
            return json.loads(self.get("/healthz"))["status"] == "ok"
        except OSError, HTTPException:
            return False

    def get(self, path: str) -> bytes:
        without_proxy = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with without_proxy.open(self.url + path, timeout=30) as response:
            return response.read()

    def stop(self, number: int = signal.SIGTERM) -> int:
        """Signal the process group, as a terminal does, and return the exit status."""
        os.killpg(self.process.pid, number)
        return self.process.wait(PATIENCE_SECONDS)

    def processes(self) -> list[psutil.Process]:
        """Every live process of this home, whoever its parent is by now."""
        found = []
        for process in psutil.process_iter():
            with suppress(psutil.Error):
                in_home = Path(process.cwd()).is_relative_to(self.home)
                if (in_home or process.environ().get("MOONLEDGER_HOME") == str(self.home)) and is_alive(
                    process
                ):
                    found.append(process)
        return found


@contextmanager
def temporary_stack(home_name: str = "home") -> Iterator[Stack]:
    """A stack that is not started yet. Whatever it leaves running is ended afterwards."""
    with tempfile.TemporaryDirectory(prefix="moonledger-stack-") as folder:
        stack = Stack(Path(folder).resolve() / home_name)
        try:
            yield stack
        finally:
            if stack.process and stack.process.poll() is None:
                with suppress(subprocess.TimeoutExpired):
                    stack.stop()
            for process in stack.processes():
                with suppress(psutil.NoSuchProcess):
                    process.kill()
            if (link := Home(stack.home).short_path).is_symlink():
                link.unlink()


@pytest.fixture(scope="session")
def stack() -> Iterator[Stack]:
    """A running site with no company in it. Tests share it, so each should create a company of its own."""
    with temporary_stack() as shared:
        shared.start()
        yield shared


@pytest.fixture
def page() -> Iterator[Page]:
    """A page in headless Chromium.

    Playwright runs an event loop in this thread while it is open, and Django refuses queries beside
    one. So it lives for one test only, and that test sets up its data through `stack`.
    """
    chromium = next(filter(None, map(shutil.which, CHROMIUM_NAMES)), None)
    if chromium is None:
        pytest.skip("Chromium is not on PATH")

    from playwright.sync_api import expect, sync_playwright

    # Playwright gives an assertion 5 seconds, which a busy machine can need to draw a page.
    expect.set_options(timeout=BROWSER_PATIENCE_MILLISECONDS)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=CHROMIUM_OPTIONS)
        opened = browser.new_page()
        opened.set_default_timeout(BROWSER_PATIENCE_MILLISECONDS)
        yield opened
        browser.close()
