"""Real external servers for tests: on loopback, with TLS, and with a certificate for `localhost` only."""

import os
import secrets
import shutil
import signal
import socket
import subprocess
import tempfile
from contextlib import ExitStack, contextmanager
from pathlib import Path

import psycopg
import pytest

from moonledger.runtime import postgres_programs
from moonledger.runtime.processes import wait_until
from moonledger.tests.stack import PATIENCE_SECONDS, free_port

LOOPBACK = "127.0.0.1"


def required(name, path=None):
    if found := shutil.which(name, path=path):
        return Path(found)
    return (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not installed")


def tcp_options(connected):
    """Whether keepalives are on, their idle time, interval and count, and the user timeout."""
    names = (socket.TCP_KEEPIDLE, socket.TCP_KEEPINTVL, socket.TCP_KEEPCNT, socket.TCP_USER_TIMEOUT)
    is_on = connected.getsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE)
    return [is_on, *(connected.getsockopt(socket.IPPROTO_TCP, name) for name in names)]


class Servers(ExitStack):
    """Starts servers, and stops them on exit. The certificate signs itself, so it is also the CA file."""

    def __init__(self):
        super().__init__()
        openssl = required("openssl")
        self.folder = Path(self.enter_context(tempfile.TemporaryDirectory()))
        self.folder.chmod(0o711)  # under root, PostgreSQL is another user
        self.password = secrets.token_hex()
        self.certificate, self.key = self.folder / "server.crt", self.folder / "server.key"
        request = "req -x509 -nodes -days 2 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1"
        names = "-subj /CN=localhost -addext subjectAltName=DNS:localhost"
        subprocess.run(
            [openssl, *request.split(), *names.split(), "-out", self.certificate, "-keyout", self.key],
            capture_output=True,
            check=True,
        )

    def redis(self):
        """Returns its TLS port and its Unix socket."""
        port, path = free_port(), self.folder / "redis.sock"
        settings = f"""
            bind {LOOPBACK}
            port 0
            tls-port {port}
            tls-cert-file {self.certificate}
            tls-key-file {self.key}
            tls-auth-clients no
            unixsocket {path}
            requirepass {self.password}
            save ""
        """
        (self.folder / "redis.conf").write_text(settings)
        self._keep(subprocess.Popen([required("redis-server"), "redis.conf"], cwd=self.folder), port)
        return port, path

    def debians_postgres(self):
        """Returns its port, which takes only TLS."""
        versions = sorted(map(str, Path("/usr/lib/postgresql").glob("*/bin")))
        programs = required("initdb", os.pathsep.join(versions)).parent

        def spawn(program, *arguments, data, log):
            command = [programs / program, *arguments, "-D", data]
            return subprocess.Popen(
                command, cwd=data, stdout=log, stderr=log, **postgres_programs._identity()
            )

        return self._postgres(spawn, has_tls=True)

    def postgres_16(self):
        """Returns a port that takes only TLS. The bundled server has none, so stunnel stands before it."""
        stunnel, port = required("stunnel4"), free_port()
        settings = f"""
            foreground = quiet
            syslog = no
            [postgres]
            protocol = pgsql
            accept = {LOOPBACK}:{port}
            connect = {LOOPBACK}:{self._postgres(postgres_programs.spawn, has_tls=False)}
            cert = {self.certificate}
            key = {self.key}
        """
        (self.folder / "stunnel.conf").write_text(settings)
        self._keep(subprocess.Popen([stunnel, self.folder / "stunnel.conf"]), port)
        return port

    def new_database(self, port):
        """Returns the name of an empty database. Its owner, moonledger, has no other rights."""
        name = f"books_{secrets.token_hex(4)}"
        with self._as_admin(port) as admin:
            admin.execute(f"CREATE DATABASE {name} OWNER moonledger")
        return name

    def _as_admin(self, port):
        url = f"postgresql://postgres:{self.password}@{LOOPBACK}:{port}/postgres"
        return psycopg.connect(url, autocommit=True)

    def _postgres(self, spawn, has_tls):
        port = free_port()
        data, password = self.folder / f"postgres-{port}", self.folder / f"password-{port}"
        postgres_programs.make_data_folder(data)
        password.write_text(self.password)
        password.chmod(0o644)
        log = self.enter_context((self.folder / "postgres.log").open("ab"))
        options = [
            "--username=postgres",
            f"--pwfile={password}",
            "--encoding=UTF8",
            "--locale=C",
            "--no-sync",
        ]
        assert spawn("initdb", *options, data=data, log=log).wait() == 0
        password.unlink()
        (data / "pg_hba.conf").write_text(f"host{'ssl' * has_tls} all all {LOOPBACK}/32 scram-sha-256\n")
        for file in (self.certificate, self.key):
            shutil.chown(shutil.copy(file, data), data.stat().st_uid)
        options = [f"--listen_addresses={LOOPBACK}", f"--port={port}", "--unix_socket_directories="]
        server = spawn("postgres", *options, "--fsync=off", f"--ssl={has_tls}", data=data, log=log)
        self._keep(server, port, stop=signal.SIGINT)  # After SIGTERM, it would wait for its clients.
        assert wait_until(lambda: "ready" in (data / "postmaster.pid").read_text(), PATIENCE_SECONDS)
        with self._as_admin(port) as admin:
            admin.execute(f"CREATE ROLE moonledger LOGIN PASSWORD '{self.password}'")
        return port

    def _keep(self, process, port, stop=signal.SIGTERM):
        """SIGINT would not do for all: a shell's background job ignores it, and stunnel inherits that."""
        self.enter_context(_stopped_afterwards(process, stop))
        wait_until(lambda: process.poll() is not None or _is_open(port), PATIENCE_SECONDS)
        assert process.poll() is None, process.args


@contextmanager
def _stopped_afterwards(process, stop):
    try:
        yield
    finally:
        process.send_signal(stop)
        process.wait(PATIENCE_SECONDS)


def _is_open(port):
    with socket.socket() as probe:
        return probe.connect_ex((LOOPBACK, port)) == 0
