"""Starts the load test's servers on loopback: Debian's PostgreSQL and Redis, and moonledger's processes."""

import os
import secrets
import shutil
import signal
import socket
import subprocess
import sys
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from typing import Any

import psycopg
import redis

from benchmarks.protocol import ROOT
from moonledger.runtime.processes import kill_group, wait_until

POSTGRES = Path("/usr/lib/postgresql/15/bin")
LOOPBACK = "127.0.0.1"
PATIENCE_SECONDS = 180
MOONLEDGER = (sys.executable, "-m", "moonledger")


def free_port() -> int:
    with socket.create_server((LOOPBACK, 0)) as probe:
        return probe.getsockname()[1]


class Servers(ExitStack):
    """Starts servers with their data in `folder`, and stops them in reverse order on exit."""

    def __init__(self, folder: Path) -> None:
        super().__init__()
        self.folder = folder
        self._processes: dict[str, subprocess.Popen[bytes]] = {}
        self.environment = {
            **{
                name: value
                for name, value in os.environ.items()
                if not name.startswith(("MOONLEDGER_", "REPORTS_", "CELERY_"))
            },
            "DJANGO_SETTINGS_MODULE": "moonledger.settings",
            "MOONLEDGER_HOME": str(folder / "home"),
            "MOONLEDGER_WEB_PROCESSES": "1",
            "MOONLEDGER_WORKER_PROCESSES": "1",
        }

    def start_postgres(self) -> None:
        """Start PostgreSQL with default settings, and add an unprivileged user who owns the database."""
        port, password, data = free_port(), secrets.token_hex(), self.folder / "postgres"
        data.mkdir()
        (data / "password").write_text(password)
        identity: dict[str, Any] = {"cwd": data}
        if os.geteuid() == 0:  # PostgreSQL refuses to run as root.
            self.folder.chmod(0o711)
            for path in (data, data / "password"):
                shutil.chown(path, "postgres")
            identity |= {"user": "postgres", "group": "postgres", "extra_groups": []}
        options = ["--username=postgres", "--pwfile=password", "--auth=scram-sha-256", "--locale=C.UTF-8"]
        subprocess.run(
            [POSTGRES / "initdb", *options, "data"], stdout=subprocess.DEVNULL, check=True, **identity
        )
        address = [f"--listen_addresses={LOOPBACK}", f"--port={port}", "--unix_socket_directories="]
        self._start(
            "postgres", [str(POSTGRES / "postgres"), "-D", "data", *address], signal.SIGINT, **identity
        )
        url = f"postgresql://postgres:{password}@{LOOPBACK}:{port}/postgres"
        self.wait_for("PostgreSQL", lambda: psycopg.connect(url).close(), psycopg.OperationalError)
        with psycopg.connect(url, autocommit=True) as admin:
            admin.execute(f"CREATE ROLE moonledger LOGIN PASSWORD '{password}'")
            admin.execute("CREATE DATABASE moonledger OWNER moonledger")
        self.environment["DATABASE_URL"] = f"postgresql://moonledger:{password}@{LOOPBACK}:{port}/moonledger"

    def start_redis(self) -> None:
        port, password = free_port(), secrets.token_hex()
        (settings := self.folder / "redis.conf").touch(0o600)
        settings.write_text(f'bind {LOOPBACK}\nport {port}\nrequirepass {password}\nsave ""\n')
        self._start("redis", ["redis-server", str(settings)], cwd=self.folder)
        url = self.environment["REDIS_URL"] = f"redis://:{password}@{LOOPBACK}:{port}/0"
        with redis.Redis.from_url(url) as client:
            self.wait_for("Redis", client.ping, redis.ConnectionError)

    def start_moonledger(self, web_ports: list[int], workers: int) -> None:
        """Start all processes at once on the empty database, so that they also race to migrate it."""
        parts = {
            **{f"web-{port}": ["web", f"--port={port}"] for port in web_ports},
            **{f"worker-{number + 1}": ["worker"] for number in range(workers)},
            "beat": ["beat"],
        }
        for name, arguments in parts.items():
            self._start(
                f"moonledger-{name}", [*MOONLEDGER, "run", *arguments], cwd=ROOT, env=self.environment
            )

    def stop_moonledger(self) -> None:
        for name, process in self._processes.items():
            if name.startswith("moonledger"):
                _stop(process, signal.SIGTERM)

    def run(self, *arguments: str) -> subprocess.CompletedProcess[str]:
        command = [*MOONLEDGER, *arguments]
        return subprocess.run(
            command, cwd=ROOT, env=self.environment, capture_output=True, text=True, check=False
        )

    def database(self) -> psycopg.Connection[Any]:
        return psycopg.connect(self.environment["DATABASE_URL"], autocommit=True)

    def wait_for(self, name: str, attempt: Callable[[], object], too_early: type[Exception]) -> None:
        def succeeds() -> bool:
            if ended := self.ended():
                raise SystemExit("\n".join(ended))
            try:
                attempt()
            except too_early:
                return False
            return True

        if not wait_until(succeeds, PATIENCE_SECONDS):
            raise SystemExit(f"{name} did not start.")

    def ended(self) -> list[str]:
        return [
            f"{name} ended with status {process.returncode}: {self._log(name).read_text()[-2000:]}"
            for name, process in self._processes.items()
            if process.poll() is not None
        ]

    def logged_errors(self) -> list[str]:
        return [
            f"{name}: {line}"
            for name in self._processes
            for line in self._log(name).read_text().splitlines()
            if any(word in line for word in ("ERROR", "CRITICAL", "PANIC", "Traceback"))
        ]

    def _log(self, name: str) -> Path:
        return self.folder / f"{name}.log"

    def _start(self, name: str, command: list[str], stop: int = signal.SIGTERM, **options: Any) -> None:
        with self._log(name).open("wb") as log:
            self._processes[name] = subprocess.Popen(
                command, stdin=subprocess.DEVNULL, stdout=log, stderr=log, start_new_session=True, **options
            )
        self.callback(_stop, self._processes[name], stop)


def _stop(process: subprocess.Popen[bytes], number: int) -> None:
    process.send_signal(number)
    if not wait_until(lambda: process.poll() is not None, PATIENCE_SECONDS):
        kill_group(process.pid)
