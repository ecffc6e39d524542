"""The web server's socket. `up` binds it before anything starts, and keeps it if the server restarts."""

import errno
import ipaddress
import socket
from typing import Self

from django.core.management import CommandError
from django.utils.translation import gettext as _


class Listener:
    def __init__(self, host: str, port: int) -> None:
        if not 0 <= port <= 65535:
            raise CommandError(_("The port must be between 0 and 65535."))
        self._host = host.strip("[]")
        self._socket = socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET)
        try:
            self._allow_reuse(True)  # Closed connections from the last run may still hold the port.
            self._socket.bind((self._host, port))
            self._allow_reuse(False)  # Otherwise another server could bind the port before `listen`.
        except (OSError, TypeError) as error:  # TypeError: a host name that cannot be encoded
            self._socket.close()
            if getattr(error, "errno", None) == errno.EADDRINUSE:
                message = _("Port %(port)s on %(host)s is already in use. Choose another with --port.")
            else:
                message = _("Cannot listen on %(host)s, port %(port)s: %(error)s")
            raise CommandError(message % {"host": host, "port": port, "error": error}) from error

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self._socket.close()

    def listen(self) -> None:
        """Start listening. From now on, connections wait for the web server instead of being refused."""
        self._allow_reuse(True)
        self._socket.listen(socket.SOMAXCONN)

    def fileno(self) -> int:
        return self._socket.fileno()

    @property
    def url(self) -> str:
        name = "localhost" if self._is_on_every_address else self._name
        return f"http://{name}:{self._socket.getsockname()[1]}"

    @property
    def allowed_host(self) -> str:
        """The value for `ALLOWED_HOSTS`. It is "*" when bound to all addresses, whose names are unknown."""
        return "*" if self._is_on_every_address else self._name

    @property
    def _name(self) -> str:
        return f"[{self._host}]" if ":" in self._host else self._host

    @property
    def _is_on_every_address(self) -> bool:
        return ipaddress.ip_address(self._socket.getsockname()[0]).is_unspecified

    def _allow_reuse(self, allow: bool) -> None:
        self._socket.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, allow)
