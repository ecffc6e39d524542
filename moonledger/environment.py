"""Reads settings from environment variables and the home folder. Nothing here starts a server.

Translations are not loaded yet when this runs, so its errors are in English.
"""

import os
import re
import socket
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import parse_qsl, unquote, urlencode, urlsplit

import dj_database_url
import platformdirs
from django.core.exceptions import ImproperlyConfigured
from psycopg import IsolationLevel

from moonledger.runtime.home import Home

LOCAL_HOSTS = ["localhost", "127.0.0.1", "[::1]"]

# With these, a connection to a machine that has vanished fails in about a minute. Keepalives cover an idle or
# waiting connection, and the user timeout covers one with unacknowledged data. The names are libpq's.
KEEPALIVES = {
    "keepalives": 1,
    "keepalives_idle": 30,
    "keepalives_interval": 10,
    "keepalives_count": 3,
    "tcp_user_timeout": 60_000,  # in milliseconds
}
_SOCKET_OPTIONS = {
    "keepalives_idle": "TCP_KEEPIDLE",
    "keepalives_interval": "TCP_KEEPINTVL",
    "keepalives_count": "TCP_KEEPCNT",
    "tcp_user_timeout": "TCP_USER_TIMEOUT",
}

_SMTP_PORTS = {"smtp": 25, "smtp+tls": 587, "smtps": 465}
_EMAIL_ADDRESS = re.compile(r"[\w.+-]+@[\w.-]+", re.ASCII)


class EmailServer(NamedTuple):
    scheme: str = ""
    host: str = ""
    port: int = 0
    user: str = ""
    password: str = ""
    sender: str = ""


def home() -> Home:
    path = Path(os.environ.get("MOONLEDGER_HOME") or platformdirs.user_data_dir("moonledger"))
    found = Home(path.expanduser().resolve())
    found.prepare()
    return found


def external_database_url() -> str:
    return os.environ.get("DATABASE_URL", "")


def external_broker_url() -> str:
    return os.environ.get("REDIS_URL", "")


def secret_key() -> str:
    return os.environ.get("MOONLEDGER_SECRET_KEY") or home().secret_key()


def media_root() -> Path:
    return home().media


def databases() -> dict[str, dict[str, Any]]:
    found = {"default": database()}
    if os.environ.get("REPORTS_DATABASE_URL"):
        # Reports fall back to the primary database, so they should not wait long for the replica.
        found["reports"] = _persistent(_parse_database_url("REPORTS_DATABASE_URL"), connect_seconds=2)
    return found


def database() -> dict[str, Any]:
    config = _parse_database_url("DATABASE_URL") if external_database_url() else _embedded_database()
    return _persistent(config, connect_seconds=10)


def _persistent(config: dict[str, Any], connect_seconds: int) -> dict[str, Any]:
    """Return an entry for `DATABASES` with persistent connections, which are checked before use."""
    return {
        **config,
        "CONN_MAX_AGE": 600,
        "CONN_HEALTH_CHECKS": True,
        # Posting needs READ COMMITTED: after taking its lock, it must see what the last holder committed.
        "OPTIONS": {
            "connect_timeout": connect_seconds,
            "prepare_threshold": 2,  # This affects only accounting.sql_pipeline.
            **KEEPALIVES,
            **config.get("OPTIONS", {}),
            "isolation_level": IsolationLevel.READ_COMMITTED,
        },
    }


def _embedded_database() -> dict[str, Any]:
    return {
        "ENGINE": "django.db.backends.postgresql",
        "NAME": Home.DATABASE_NAME,
        "USER": Home.DATABASE_USER,
        "HOST": str(home().postgres_socket_directory),
        "PORT": Home.DATABASE_PORT,
    }


def _parse_database_url(variable: str) -> dict[str, Any]:
    try:
        config = dict(dj_database_url.parse(os.environ[variable]))
    except ValueError:
        config = {}
    if config.get("ENGINE") != "django.db.backends.postgresql":
        # The message leaves out the URL, which may hold a password.
        raise ImproperlyConfigured(f"{variable} must look like postgresql://USER:PASSWORD@HOST:PORT/NAME.")
    return config


def broker_url() -> str:
    """Return the broker's URL as Celery needs it. `broker_options` has the rest."""
    scheme, address, given = _broker_parts()
    options = {name: value for name, value in given.items() if name not in KEEPALIVES}
    number = options.pop("db", "")
    if scheme == "unix":
        # Celery has its own names for this scheme and for the database's number.
        scheme = "redis+socket"
        options |= {"virtual_host": number} if number else {}
    elif number:
        address = f"{address.partition('/')[0]}/{number}"
    if scheme == "rediss":
        # Unless it is told otherwise, Celery accepts any certificate.
        options = {"ssl_cert_reqs": "required", "ssl_check_hostname": "true", **options}
    return f"{scheme}://{address}?{urlencode(options)}".removesuffix("?")


def broker_options() -> dict[str, Any]:
    _scheme, _address, given = _broker_parts()
    values = {name: int(given.get(name, default)) for name, default in KEEPALIVES.items()}
    return {
        # A sender may be serving a request, so it does not wait long.
        "max_retries": 0,
        "socket_connect_timeout": 2,
        "socket_timeout": 3,
        "socket_keepalive": bool(values["keepalives"]),
        # As in libpq, zero leaves the system's default.
        "socket_keepalive_options": {
            getattr(socket, option): values[name]
            for name, option in _SOCKET_OPTIONS.items()
            if values[name] and hasattr(socket, option)
        },
    }


def _broker_parts() -> tuple[str, str, dict[str, str]]:
    """Return the scheme, the address and the checked options of the broker's URL."""
    scheme, _, rest = (external_broker_url() or f"unix://{home().broker_socket}").partition("://")
    if scheme not in ("redis", "rediss", "unix") or not rest:
        raise ImproperlyConfigured("REDIS_URL must start with redis://, rediss:// or unix://.")
    address, _, query = rest.partition("?")
    options = dict(parse_qsl(query))
    for name in ("db", *KEEPALIVES):
        if not options.get(name, "0").isdecimal():
            raise ImproperlyConfigured(f"In REDIS_URL, {name} must be a whole number.")
    if "ssl_cert_reqs" in options:
        options["ssl_cert_reqs"] = options["ssl_cert_reqs"].lower().removeprefix("cert_")
        if options["ssl_cert_reqs"] not in ("required", "optional", "none"):
            raise ImproperlyConfigured("In REDIS_URL, ssl_cert_reqs must be required or none.")
    for name in ("ssl_ca_certs", "ssl_certfile", "ssl_keyfile"):
        if name in options and not os.access(options[name], os.R_OK):
            raise ImproperlyConfigured(f"In REDIS_URL, {name} must name a file that can be read.")
    return scheme, address, options


def allowed_hosts() -> list[str]:
    return [*_listed("MOONLEDGER_ALLOWED_HOSTS"), *LOCAL_HOSTS]


def webhook_allowed_hosts() -> list[str]:
    return [name.lower().strip("[]") for name in _listed("MOONLEDGER_WEBHOOK_ALLOWED_HOSTS")]


def _listed(variable: str) -> list[str]:
    return os.environ.get(variable, "").replace(",", " ").split()


def email_server() -> EmailServer:
    if not (url := os.environ.get("EMAIL_URL", "").strip()):
        return EmailServer()
    try:
        parts = urlsplit(url)
        host, port = parts.hostname, parts.port
    except ValueError:
        host = None
    if not host or parts.scheme not in _SMTP_PORTS or parts.path.strip("/") or parts.query or parts.fragment:
        # The message leaves out the URL, which may hold a password.
        raise ImproperlyConfigured(
            "EMAIL_URL must look like smtp+tls://USER:PASSWORD@HOST:PORT, or start with smtps:// or smtp://."
        )
    user, password = unquote(parts.username or ""), unquote(parts.password or "")
    return EmailServer(parts.scheme, host, port or _SMTP_PORTS[parts.scheme], user, password, _sender(user))


def _sender(user: str) -> str:
    """Most servers accept only their login's own address as the sender, so that is the default."""
    if given := os.environ.get("MOONLEDGER_EMAIL_FROM", "").strip():
        if not _EMAIL_ADDRESS.fullmatch(given):
            raise ImproperlyConfigured("MOONLEDGER_EMAIL_FROM must look like books@example.com.")
        return given
    own = f"moonledger@{urlsplit(site_url()).hostname}"
    return next((each for each in (user, own) if _EMAIL_ADDRESS.fullmatch(each)), "moonledger@localhost")


def site_url() -> str:
    """Return the address at which users reach the site, for links that leave it. It is empty if unset."""
    url = os.environ.get("MOONLEDGER_SITE_URL", "").strip().rstrip("/")
    try:
        parts = urlsplit(url)
        is_origin = (
            parts.scheme in ("http", "https") and parts.hostname and url == f"{parts.scheme}://{parts.netloc}"
        )
    except ValueError:
        is_origin = False
    if url and not is_origin:
        raise ImproperlyConfigured("MOONLEDGER_SITE_URL must look like https://books.example.com.")
    return url


def behind_tls_proxy() -> bool:
    return os.environ.get("MOONLEDGER_TLS_PROXY", "").lower() in {"1", "true", "yes", "on"}


def process_count(variable: str, default: int) -> int:
    value = os.environ.get(variable) or str(default)
    if not value.isdecimal() or int(value) < 1:
        raise ImproperlyConfigured(f"{variable} must be a whole number above zero.")
    return int(value)


def log_level() -> str:
    level = (os.environ.get("MOONLEDGER_LOG_LEVEL") or "WARNING").upper()
    if level not in {"DEBUG", "INFO", "WARNING", "ERROR"}:
        raise ImproperlyConfigured("MOONLEDGER_LOG_LEVEL must be DEBUG, INFO, WARNING or ERROR.")
    return level


def logging() -> dict[str, Any]:
    """Return `LOGGING`, which logs to stderr. With DEBUG off, Django's default would drop even a 500."""
    level = log_level()
    return {
        "version": 1,
        "disable_existing_loggers": False,
        "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
        "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain"}},
        "root": {"handlers": ["stderr"], "level": level},
        "loggers": {
            "django": {"handlers": [], "level": level},
            # A 4xx response is the client's problem, so it is logged only at the levels INFO and DEBUG.
            "django.request": {"level": "ERROR" if level == "WARNING" else level},
        },
    }
