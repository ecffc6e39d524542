"""Backups and connections on external servers that take only TLS."""

import os
import socket
from contextlib import contextmanager
from zipfile import ZipFile

import pytest
from django.core.management import CommandError
from django.db import connections
from django.db.utils import ConnectionHandler

from moonledger import backups, environment
from moonledger.runtime import postgres_clients
from moonledger.tests.external import Servers, tcp_options
from moonledger.tests.stack import ROOT, temporary_stack

# The embedded PostgreSQL 16 made it, so the pg_restore of version 15 cannot read it.
RELEASED = ROOT / "moonledger/tests/stored/0.1.zip"


@pytest.fixture(scope="module")
def servers():
    with Servers() as servers:
        yield servers


@pytest.fixture(scope="module")
def debians(servers):
    return servers.debians_postgres()


@pytest.fixture(scope="module")
def sixteen(servers):
    return servers.postgres_16()


@pytest.fixture
def connected(servers, monkeypatch, django_db_blocker, settings, tmp_path):
    """Points this process at a new database on that port."""
    settings.MEDIA_ROOT = tmp_path / "media"

    @contextmanager
    def connect(port, options="sslmode=require"):
        url = f"postgresql://moonledger:{servers.password}@localhost:{port}/{servers.new_database(port)}?{options}"
        monkeypatch.setenv("DATABASE_URL", url)
        usual, external = connections["default"], ConnectionHandler(environment.databases())["default"]
        connections["default"] = external
        try:
            with django_db_blocker.unblock():
                yield external
        finally:
            connections["default"] = usual
            external.close()

    return connect


@pytest.fixture
def nothing_installed(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(postgres_clients, "DEBIAN_VERSIONS", tmp_path)


def postings(database):
    with database.cursor() as cursor:
        cursor.execute("SELECT sequence, hash FROM ledger_heads ORDER BY company_id")
        return cursor.fetchall()


@pytest.mark.parametrize("programs", ["installed", "bundled"])
@pytest.mark.parametrize("server", ["debians", "sixteen"])
def test_books_go_in_and_out_over_tls(request, servers, connected, tmp_path, server, programs):
    port = request.getfixturevalue(server)
    if programs == "bundled":
        request.getfixturevalue("nothing_installed")

    with connected(port, f"sslmode=verify-full&sslrootcert={servers.certificate}") as database:
        backups.restore(RELEASED)
        before = postings(database)
        backups.back_up(tmp_path / "books.zip")
    with connected(port) as database:
        backups.restore(tmp_path / "books.zip")
        assert postings(database) == before != []


def test_an_installed_program_of_the_servers_version_comes_first(debians, connected):
    with connected(debians):
        assert backups._working_client("pg_dump").path.is_relative_to(postgres_clients.DEBIAN_VERSIONS)


def test_without_a_program_that_works_the_error_says_what_to_install_and_nothing_is_dropped(
    sixteen, connected, nothing_installed, monkeypatch, tmp_path
):
    monkeypatch.setattr(postgres_clients, "_with_psycopgs_libpq", dict)
    with connected(sixteen) as database:
        database.cursor().execute("CREATE TABLE django_session ()")
        with pytest.raises(CommandError, match=r"(?s)No pg_dump.*postgresql-client-16.*SSL"):
            backups.back_up(tmp_path / "books.zip")
        with pytest.raises(CommandError, match=r"No pg_restore.*postgresql-client-16"):
            backups.restore(RELEASED)
        assert database.introspection.table_names() == ["django_session"]
    assert list(tmp_path.iterdir()) == []


def test_the_commands_and_the_backup_before_an_upgrade_work_with_an_inherited_password(servers, debians):
    url = f"postgresql://moonledger@localhost:{debians}/{servers.new_database(debians)}?sslmode=require"
    with temporary_stack() as stack:
        stack.env |= {"DATABASE_URL": url, "PGPASSWORD": servers.password}
        for command in (["restore", RELEASED], ["migrate", "sessions", "zero"], ["clearsessions"]):
            done = stack.run(*command)
            assert done.returncode == 0, done.stderr
        with ZipFile(max((stack.home / "backups").iterdir())) as kept:
            assert kept.read(backups.DATABASE).startswith(b"PGDMP")


@pytest.mark.parametrize(
    ("options", "expected"),
    [("", [1, 30, 10, 3, 60_000]), ("keepalives_idle=7&tcp_user_timeout=0", [1, 7, 10, 3, 0])],
)
def test_connections_have_keepalives_that_the_url_can_change(debians, connected, options, expected):
    with connected(debians, options) as database:
        database.ensure_connection()
        with socket.socket(fileno=os.dup(database.connection.fileno())) as copy:
            assert tcp_options(copy) == expected
