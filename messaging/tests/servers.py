"""A webhook's receiver and an SMTP server, both real and on loopback."""

import email
import email.policy
import json
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Event, Thread
from typing import NamedTuple

import standardwebhooks
from aiosmtpd.controller import Controller

from moonledger.tests.stack import free_port


class Received(NamedTuple):
    path: str
    headers: dict
    body: bytes

    @property
    def event(self):
        return json.loads(self.body)


class Receiver:
    """`answer` is called with each request's handler. By default it answers 200."""

    def __init__(self, tls=None):
        self.port, self.received, self.released = free_port(), [], Event()
        self.answer = answering(200, b"Thanks")
        self._tls, self._server = tls, None

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *exception):
        self.released.set()
        self.stop()

    def url(self, host="receiver.test"):
        return f"{'https' if self._tls else 'http'}://{host}:{self.port}/hooks?key=1"

    def start(self):
        receiver = self

        class Handler(BaseHTTPRequestHandler):
            def do_POST(self):
                body = self.rfile.read(int(self.headers["Content-Length"]))
                receiver.received.append(Received(self.path, dict(self.headers), body))
                with suppress(OSError):
                    receiver.answer(self)

            def log_message(self, *arguments):
                pass

        self._server = ThreadingHTTPServer(("127.0.0.1", self.port), Handler)
        if self._tls:
            self._server.socket = self._tls.wrap_socket(self._server.socket, server_side=True)
        Thread(target=self._server.serve_forever, args=[0.01], daemon=True).start()

    def stop(self):
        if self._server:
            self._server.shutdown()
            self._server.server_close()
            self._server = None

    def verified(self, secret):
        """The events that have come. A wrong signature raises."""
        verifier = standardwebhooks.Webhook(secret)
        return [verifier.verify(each.body, each.headers) for each in list(self.received)]


def answering(status, body=b"", **headers):
    def answer(handler):
        handler.send_response(status)
        for name, value in {"Content-Length": len(body), **headers}.items():
            handler.send_header(name, value)
        handler.end_headers()
        handler.wfile.write(body)

    return answer


class MailServer:
    """It refuses the addresses in `refusals`, each with its answer."""

    def __init__(self, **options):
        self.port, self.envelopes, self.refusals = free_port(), [], {}
        self._options, self._controller = options, None

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *exception):
        self.stop()

    def start(self):
        self._controller = Controller(
            self, "127.0.0.1", self.port, server_hostname="mail.test", ready_timeout=60, **self._options
        )
        self._controller.start()

    def stop(self):
        if self._controller:
            self._controller.stop()
            self._controller = None

    @property
    def messages(self):
        return [
            email.message_from_bytes(each.content, policy=email.policy.default) for each in self.envelopes
        ]

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address in self.refusals:
            return self.refusals[address]
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        self.envelopes.append(envelope)
        return "250 OK"


def text_of(message, kind="plain"):
    return message.get_body([kind]).get_content().replace("\r\n", "\n").strip()


def link_in(message):
    return text_of(message).split()[-1]
