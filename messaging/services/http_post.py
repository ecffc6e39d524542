"""Posts a body to an address that was checked, within a time limit, without a proxy and without redirects.

HTTP libraries look the host up again and limit only each read, so this opens the socket itself.
"""

import socket
import ssl
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, contextmanager, suppress
from functools import cache
from http.client import HTTPConnection, HTTPException, HTTPSConnection
from threading import Timer
from typing import NamedTuple

from messaging import limits
from messaging.services.addresses import Target


class Answer(NamedTuple):
    status: int
    start_of_body: bytes


def post(target: Target, addresses: Sequence[str], body: bytes, headers: Mapping[str, str]) -> Answer:
    """Raises TimeoutError past the time limit, and OSError or HTTPException if there is no answer."""
    deadline = time.monotonic() + limits.DELIVERY_SECONDS
    # The class decides only which port the Host header leaves out, since the socket is given to it.
    connection = (
        HTTPSConnection(target.host, target.port, context=_tls())
        if target.uses_tls
        else HTTPConnection(target.host, target.port)
    )
    with (
        _connected(addresses, target.port, deadline) as plain,
        _cut_off_at(plain, deadline),
        closing(connection),
    ):
        connection.sock = _tls().wrap_socket(plain, server_hostname=target.host) if target.uses_tls else plain
        connection.request("POST", target.path, body, headers)
        with connection.getresponse() as response:
            if time.monotonic() >= deadline:  # Headers that were cut off look as if they had ended.
                raise TimeoutError
            # The status is the receiver's word, even if the rest of its answer never comes.
            with suppress(OSError, HTTPException):
                return Answer(response.status, response.read(limits.ANSWER_LENGTH))
            return Answer(response.status, b"")


@cache
def _tls() -> ssl.SSLContext:
    return ssl.create_default_context()


def _connected(addresses: Sequence[str], port: int, deadline: float) -> socket.socket:
    """Connect to the first address that accepts. Each gets an equal share of the time that is left."""
    for left, address in zip(range(len(addresses), 0, -1), addresses, strict=True):
        try:
            return socket.create_connection((address, port), max(deadline - time.monotonic(), 0.001) / left)
        except OSError:
            if left == 1:
                raise
    raise ConnectionError


@contextmanager
def _cut_off_at(plain: socket.socket, deadline: float) -> Iterator[None]:
    """Shut the socket down at the deadline, so that a receiver cannot hold it by answering byte by byte."""

    def cut_off() -> None:
        with suppress(OSError):
            twin.shutdown(socket.SHUT_RDWR)

    plain.settimeout(limits.DELIVERY_SECONDS)
    # TLS takes the socket over, so the timer needs a descriptor of its own.
    with plain.dup() as twin:
        timer = Timer(deadline - time.monotonic(), cut_off)
        timer.start()
        try:
            yield
        except (OSError, HTTPException) as error:
            if time.monotonic() >= deadline:
                raise TimeoutError from error
            raise
        finally:
            timer.cancel()
            timer.join()
