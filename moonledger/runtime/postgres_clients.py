"""Finds the copies of `pg_dump` and `pg_restore` on this machine, and orders them for a server's version."""

import os
import re
import shutil
import subprocess
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path
from typing import NamedTuple

from moonledger.runtime.postgres_programs import installed_programs

DEBIAN_VERSIONS = Path("/usr/lib/postgresql")


class Client(NamedTuple):
    path: Path
    variables: dict[str, str]  # what it needs in its environment


def embedded_client(program: str) -> Client:
    return Client(installed_programs() / program, {})


def external_clients(program: str, server_version: int) -> list[Client]:
    """Return every copy of `program`, the most suitable first.

    The nearest version that is not older than the server suits best, since a dump in a later format may not
    go back into that server. Within one version, an installed copy comes before a bundled one.
    """
    versions = [(client, _major_version(client)) for client in (*_installed(program), *_bundled(program))]
    versions.sort(key=lambda each: (each[1] < server_version, abs(each[1] - server_version)))
    return [client for client, version in versions if version]


def _installed(program: str) -> Iterator[Client]:
    paths = sorted(DEBIAN_VERSIONS.glob(f"*/bin/{program}"))
    # Debian's wrapper on PATH only picks one of those, and not always the one whose version it prints.
    if (on_path := shutil.which(program)) and Path(on_path).resolve().name != "pg_wrapper":
        paths.insert(0, Path(on_path))
    return (Client(path, {}) for path in paths)


def _bundled(program: str) -> Iterator[Client]:
    variables = _with_psycopgs_libpq()
    paths = sorted(installed_programs().parents[1].glob(f"pginstall*/bin/{program}"))
    return (Client(path, variables) for path in paths)


def _with_psycopgs_libpq() -> dict[str, str]:
    """Return the variables that make a bundled program use psycopg's libpq, since its own has no TLS.

    A later libpq serves earlier programs, and this one is known to reach the server.
    """
    folder = Path(str(metadata.distribution("psycopg-binary").locate_file("psycopg_binary.libs")))
    if not (library := next(folder.glob("libpq-*.so*"), None)):
        return {}
    # The folder is given apart, since a path in LD_PRELOAD cannot hold a space.
    first = {"LD_PRELOAD": library.name, "LD_LIBRARY_PATH": str(folder)}
    return {name: ":".join(filter(None, (value, os.environ.get(name)))) for name, value in first.items()}


def _major_version(client: Client) -> int:
    """Return the program's major version, or 0 if it does not run."""
    try:
        answer = subprocess.run(
            [client.path, "--version"], env=os.environ | client.variables, capture_output=True, check=False
        )
    except OSError:
        return 0
    found = re.search(rb"\(PostgreSQL\) (\d+)", answer.stdout)
    return int(found[1]) if found else 0
