"""The broker on an external Redis, over TLS and over a Unix socket."""

import pytest
import redis
from kombu.exceptions import OperationalError

from moonledger import environment
from moonledger.celery import app
from moonledger.runtime.broker import broker_answers
from moonledger.runtime.processes import wait_until
from moonledger.tests.external import Servers, tcp_options
from moonledger.tests.stack import PATIENCE_SECONDS, temporary_stack

TLS = "rediss://:{password}@localhost:{port}/1"
TRUSTED = TLS + "?ssl_ca_certs={ca}"
WRONG_NAME = TRUSTED.replace("localhost", "127.0.0.1")


@pytest.fixture(scope="module")
def server():
    with Servers() as servers:
        port, path = servers.redis()
        yield {"password": servers.password, "port": port, "path": path, "ca": servers.certificate}


@pytest.fixture
def use(server, monkeypatch, settings):
    def use(url):
        monkeypatch.setenv("REDIS_URL", url.format(**server))
        settings.CELERY_BROKER_URL = environment.broker_url()
        settings.CELERY_BROKER_TRANSPORT_OPTIONS = environment.broker_options()

    return use


def database(server, number):
    return redis.Redis(unix_socket_path=str(server["path"]), password=server["password"], db=number)


def send():
    with app.connection_for_write() as connection:
        app.send_task("celery.accumulate", connection=connection, queue="unread")


@pytest.mark.parametrize("url", [TLS, WRONG_NAME])
def test_an_unknown_signer_or_another_hosts_certificate_is_refused(use, url):
    use(url)
    assert not broker_answers()
    with pytest.raises(OperationalError, match="CERTIFICATE_VERIFY_FAILED"):
        send()


@pytest.mark.parametrize(
    "url",
    [
        TRUSTED,
        WRONG_NAME + "&ssl_check_hostname=false",
        TLS + "?ssl_cert_reqs=none",
        TLS + "?ssl_cert_reqs=CERT_NONE",
    ],
)
def test_the_url_may_name_a_signer_or_opt_out(use, url):
    use(url)
    assert broker_answers()
    send()


@pytest.mark.parametrize(("url", "number"), [("unix://:{password}@{path}?db=3", 3), (TRUSTED + "&db=4", 4)])
def test_db_chooses_the_database(use, server, url, number):
    use(url)
    send()
    assert [database(server, each).llen("unread") for each in (0, number)] == [0, 1]


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ("", [1, 30, 10, 3, 60_000]),
        ("&keepalives_idle=7&tcp_user_timeout=0", [1, 7, 10, 3, 0]),
        ("&keepalives=0", [0]),
    ],
)
def test_connections_have_keepalives_that_the_url_can_change(use, options, expected):
    use(TRUSTED + options)
    with app.connection_for_write() as connection:
        connected = connection.default_channel.client.connection_pool.get_connection()
        assert tcp_options(connected._sock)[: len(expected)] == expected


def test_the_worker_refuses_an_unknown_signer(server):
    with temporary_stack() as stack:
        stack.env["REDIS_URL"] = TLS.format(**server)
        stack.command = (*stack.command[:-1], "celery", "--app=moonledger")
        stack.spawn("worker", "--pool=solo")
        assert wait_until(lambda: "CERTIFICATE_VERIFY_FAILED" in stack.log, 60), stack.log


def test_beat_and_the_worker_meet_over_verified_tls(server):
    with temporary_stack() as stack:
        stack.env |= {"REDIS_URL": (TRUSTED + "&db=5").format(**server), "MOONLEDGER_LOG_LEVEL": "INFO"}
        stack.start()
        assert wait_until(lambda: "succeeded in" in stack.log, PATIENCE_SECONDS), stack.log
