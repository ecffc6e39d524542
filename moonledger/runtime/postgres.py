"""Starts and stops a home's embedded PostgreSQL, which all processes that use the home share."""

import fcntl
import shutil
import signal
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import NoReturn

import psutil
from django.core.management import CommandError
from django.utils.translation import gettext as _

from moonledger.runtime import postgres_programs
from moonledger.runtime.home import Home
from moonledger.runtime.locks import locked, try_lock
from moonledger.runtime.processes import is_alive, wait_until
from moonledger.runtime.signals import uninterrupted

START_SECONDS = 600  # Crash recovery can be slow.
STOP_SECONDS = 120
LOG_BYTES = 10_000_000

INITDB_OPTIONS = (
    f"--username={Home.DATABASE_USER}",
    "--encoding=UTF8",
    # The C locale sorts by bytes, so an upgrade of the system's C library cannot corrupt an index.
    "--locale=C",
    f"--lc-ctype={'UTF-8' if sys.platform == 'darwin' else 'C.UTF-8'}",
    "--data-checksums",
    # Trust is safe here, because the only way in is a socket inside the private data folder.
    "--auth-local=trust",
    "--auth-host=reject",
    # These are written to postgresql.conf, where the owner may change them.
    "--set=shared_buffers=256MB",
    "--set=work_mem=32MB",
    "--set=max_wal_size=2GB",
    "--set=random_page_cost=1.1",
    "--set=log_checkpoints=off",
    # Do not log the SQL of a failed query, since it may contain accounting data.
    "--set=log_min_error_statement=panic",
)

# These override postgresql.conf. The socket's folder is relative, so the home's path may be any length.
SERVER_OPTIONS = (
    "--listen_addresses=",
    "--unix_socket_directories=.",
    "--unix_socket_permissions=0700",
    f"--port={Home.DATABASE_PORT}",
    "--fsync=on",
)


class EmbeddedPostgres:
    def __init__(self, home: Home) -> None:
        self._data = home.postgres
        self._pid_file = home.postgres / "postmaster.pid"
        self._log = home.logs / "postgres.log"
        self._control_lock = home.run / "postgres.lock"
        self._users_lock = home.run / "postgres-users.lock"
        self._child: subprocess.Popen | None = None

    @contextmanager
    def in_use(self) -> Iterator[None]:
        """Keep the server running during the block. The last process to leave stops it.

        Each process holds a shared lock. One that can then take the lock exclusively is the last.
        """
        with self._users_lock.open("a") as users:
            try:
                fcntl.flock(users, fcntl.LOCK_SH)
                self.ensure_running()
                yield
            finally:
                with uninterrupted(), locked(self._control_lock):
                    fcntl.flock(users, fcntl.LOCK_UN)
                    if try_lock(users):
                        self._stop()

    def is_running(self) -> bool:
        return self._postmaster() is not None

    def ensure_running(self) -> None:
        with locked(self._control_lock), uninterrupted():
            if not self._data.exists():
                self._create()
            # If the server is shutting down, wait until it has stopped, and then start a new one.
            wait_until(lambda: self._is_ready() or not self.is_running(), START_SECONDS)
            if not self.is_running():
                self._start()
            if not self._is_ready():
                self._fail()

    def _create(self) -> None:
        """Run initdb in a temporary folder and rename it, so that an interruption leaves no half cluster."""
        draft = self._data.with_suffix(".new")
        shutil.rmtree(draft, ignore_errors=True)
        postgres_programs.make_data_folder(draft)
        with self._log.open("ab") as log:
            if postgres_programs.spawn("initdb", *INITDB_OPTIONS, data=draft, log=log).wait():
                self._fail()
        draft.rename(self._data)

    def _start(self) -> None:
        # Remove the lock files that a crash left. Their pid may now belong to another process, which
        # PostgreSQL would take for a running server. Its shared memory check still detects surviving
        # backends.
        for stale in (self._pid_file, *self._data.glob(".s.PGSQL.*")):
            stale.unlink(missing_ok=True)
        if self._log.exists() and self._log.stat().st_size > LOG_BYTES:
            self._log.replace(self._log.with_suffix(".log.1"))
        postgres_programs.hand_over(self._data)
        with self._log.open("ab") as log:
            child = self._child = postgres_programs.spawn(
                "postgres", *SERVER_OPTIONS, data=self._data, log=log
            )
        wait_until(lambda: self._is_ready() or child.poll() is not None, START_SECONDS)

    def _stop(self) -> None:
        if postmaster := self._postmaster():
            with suppress(psutil.NoSuchProcess):
                # SIGINT is a fast shutdown: it ends the sessions, then writes a checkpoint.
                postmaster.send_signal(signal.SIGINT)
            wait_until(lambda: not is_alive(postmaster), STOP_SECONDS)
        if self._child:
            self._child.poll()

    def _pid_file_lines(self) -> list[bytes]:
        try:
            return [line.strip() for line in self._pid_file.read_bytes().splitlines()]
        except FileNotFoundError:
            return []

    def _is_ready(self) -> bool:
        return self._pid_file_lines()[-1:] == [b"ready"] and self.is_running()

    def _postmaster(self) -> psutil.Process | None:
        """Return the server process in the pid file, or None if it has ended or its pid has been reused."""
        try:
            process = psutil.Process(int(self._pid_file_lines()[0]))
            if is_alive(process) and process.name() == "postgres" and self._is_ours(process):
                return process
        except IndexError, ValueError, psutil.NoSuchProcess:
            pass
        return None

    def _is_ours(self, process: psutil.Process) -> bool:
        try:
            return self._data.samefile(process.cwd())
        # In a container, even root may not be allowed to inspect another user's process.
        except psutil.AccessDenied:
            return process.uids().real == self._data.stat().st_uid
        except OSError:
            return False

    def _fail(self) -> NoReturn:
        tail = "\n".join(self._log.read_text(errors="replace").splitlines()[-8:])
        message = _("PostgreSQL did not start. The end of %(log)s says:") % {"log": self._log}
        raise CommandError(f"{message}\n{tail}")
