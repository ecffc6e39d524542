"""Fixtures for webhooks and email. No test asks a real name server, or connects to another machine."""

import socket
import ssl
import subprocess
from unittest import mock

import pytest

NAMES = {"receiver.test": ["127.0.0.1"]}
SITE = "https://books.example.com"


@pytest.fixture(scope="session", autouse=True)
def _stand_in_resolver():
    def resolve(host):
        if host not in NAMES:
            raise socket.gaierror(socket.EAI_NONAME, "Name or service not known")
        return NAMES[host]

    with mock.patch("messaging.services.addresses.resolve", resolve):
        yield


@pytest.fixture
def receiver():
    from messaging.tests.servers import Receiver

    with Receiver() as running:
        yield running


@pytest.fixture
def mail_server(settings):
    from messaging.tests.servers import MailServer

    with MailServer() as running:
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", running.port
        settings.SENDS_EMAIL, settings.SITE_URL = True, SITE
        settings.DEFAULT_FROM_EMAIL = "books@example.com"
        yield running


@pytest.fixture(scope="session")
def certificate(tmp_path_factory):
    """The file of a self-signed certificate for receiver.test and 127.0.0.1, and a server's context with it."""
    folder = tmp_path_factory.mktemp("certificate")
    command = (
        "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -subj /CN=receiver.test "
        "-addext subjectAltName=DNS:receiver.test,IP:127.0.0.1 -keyout key.pem -out certificate.pem"
    )
    subprocess.run(command.split(), cwd=folder, check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(folder / "certificate.pem", folder / "key.pem")
    return folder / "certificate.pem", context
