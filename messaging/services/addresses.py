"""Decides where a webhook may lead: to public addresses, and to the hosts that the operator allows."""

import re
import socket
from ipaddress import IPv4Address, IPv6Address, IPv6Network, ip_address
from typing import NamedTuple
from urllib.parse import urlsplit

from django.conf import settings
from django.utils.translation import gettext_lazy as _

from accounting.errors import refusal

NOT_PUBLIC = _(
    "{host} is not a public address. Whoever runs this server can allow it in MOONLEDGER_WEBHOOK_ALLOWED_HOSTS."
)
NOT_FOUND = _("No address is known for the host {host}.")

_PORTS = {"http": 80, "https": 443}
_VISIBLE_ASCII = re.compile(r"[!-\[\]-~]+")
_HOST_NAME = re.compile(r"([a-z0-9_-]{1,63}\.)*[a-z0-9_-]{1,63}\.?")
_NAT64 = IPv6Network("64:ff9b::/96")


class Target(NamedTuple):
    uses_tls: bool
    host: str
    port: int
    path: str  # with the query


class NotPublic(Exception):
    pass


def target_of(url: str) -> Target:
    """Parse a webhook's URL, or raise a Refusal. It looks nothing up."""
    try:
        parts = urlsplit(url)
        host, port = parts.hostname or "", parts.port
    except ValueError:
        host = ""
    is_host = _HOST_NAME.fullmatch(host) or _literal(host)
    if not (is_host and _VISIBLE_ASCII.fullmatch(url) and parts.scheme in _PORTS and port != 0):
        raise refusal(
            "url", _("Give a URL such as https://example.com/hooks, in Latin letters and without spaces.")
        )
    if "@" in parts.netloc:
        raise refusal("url", _("Leave out the user and the password. The signature proves who sends."))
    path = (parts.path or "/") + (f"?{parts.query}" if parts.query else "")
    return Target(parts.scheme == "https", host, port or _PORTS[parts.scheme], path)


def resolve(host: str) -> list[str]:
    """Every address of a host's name. Raises OSError if there is none."""
    return list(
        dict.fromkeys(str(each[4][0]) for each in socket.getaddrinfo(host, None, type=socket.SOCK_STREAM))
    )


def checked_addresses(host: str) -> list[str]:
    """The addresses to connect to. Raises NotPublic if any of them is forbidden, and OSError if there is none."""
    addresses = [host] if _literal(host) else resolve(host)
    if host not in settings.WEBHOOK_ALLOWED_HOSTS and not all(
        _is_public(ip_address(each)) for each in addresses
    ):
        raise NotPublic
    return addresses


def is_address(host: str) -> bool:
    return _literal(host) is not None


def _literal(host: str) -> IPv4Address | IPv6Address | None:
    try:
        return ip_address(host)
    except ValueError:
        return None


def _is_public(address: IPv4Address | IPv6Address) -> bool:
    if isinstance(address, IPv6Address):
        # These two stand for an IPv4 address. Python already counts 6to4 and Teredo as private.
        if address.ipv4_mapped or address in _NAT64:
            return _is_public(IPv4Address(address.packed[-4:]))
        if address.is_site_local:
            return False
    return address.is_global and not (address.is_multicast or address.is_reserved)
