"""The layout of `MOONLEDGER_HOME`, the folder that holds all state."""

import hashlib
import os
import re
import secrets
import stat
import tempfile
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import ClassVar

from django.core.exceptions import ImproperlyConfigured

# Matches a home path that can be used in a socket's address. An address holds only about 100 bytes, and must
# pass unescaped through URLs and comma-separated host lists.
FITS_SOCKET_ADDRESS = re.compile(r"[\w./-]{1,75}", re.ASCII)


@dataclass(frozen=True)
class Home:
    DATABASE_NAME: ClassVar[str] = "postgres"  # Every new cluster has this database.
    DATABASE_USER: ClassVar[str] = "moonledger"
    DATABASE_PORT: ClassVar[int] = 5432  # The port only names the socket file.
    BROKER_SOCKET_NAME: ClassVar[str] = "broker.sock"

    path: Path

    @property
    def postgres(self) -> Path:
        return self.path / "postgres"

    @property
    def media(self) -> Path:
        return self.path / "media"

    @property
    def logs(self) -> Path:
        return self.path / "logs"

    @property
    def broker_log(self) -> Path:
        return self.logs / "broker.log"

    @property
    def run(self) -> Path:
        return self.path / "run"

    @property
    def postgres_socket_directory(self) -> Path:
        return self.short_path / self.postgres.name

    @property
    def broker_socket(self) -> Path:
        return self.short_path / self.run.name / self.BROKER_SOCKET_NAME

    @property
    def short_path(self) -> Path:
        """The home's path for use in socket addresses: the path itself if it fits, else a symlink in /tmp."""
        if FITS_SOCKET_ADDRESS.fullmatch(str(self.path)):
            return self.path
        # TMPDIR is not used, since it can be long too.
        return Path(f"/tmp/moonledger-{os.geteuid()}") / hashlib.sha256(bytes(self.path)).hexdigest()[:16]

    def prepare(self) -> None:
        """Create any missing folders. Each is private to its owner, even if the home itself is public."""
        try:
            self.path.mkdir(mode=0o700, parents=True, exist_ok=True)
            for folder in (self.run, self.logs, self.media):
                folder.mkdir(mode=0o700, exist_ok=True)
            if self.run.stat().st_uid != os.geteuid():
                # Root is refused too, since it would leave files that the owner could not open.
                raise PermissionError("it belongs to another user; run moonledger as that user")
            self.keep_link()
        except OSError as error:
            raise ImproperlyConfigured(f"Cannot use {self.path} as MOONLEDGER_HOME: {error}") from error

    def keep_link(self) -> None:
        """Create the symlink at `short_path` if it is needed and missing. Systems clear /tmp at times."""
        if self.short_path == self.path:
            return
        links = self.short_path.parent
        links.mkdir(mode=0o700, exist_ok=True)
        found = links.lstat()
        if not stat.S_ISDIR(found.st_mode) or found.st_uid != os.geteuid() or found.st_mode & 0o077:
            raise PermissionError(f"{links} is not a private folder of this user")
        with suppress(FileExistsError):
            self.short_path.symlink_to(self.path)

    def secret_key(self) -> str:
        file = self.path / "secret_key"
        if not file.exists():
            # Write a temporary file and hard-link it into place, so that racing first starts get one key.
            with tempfile.NamedTemporaryFile("w", dir=self.path) as draft, suppress(FileExistsError):
                draft.write(secrets.token_urlsafe(50))
                draft.flush()
                os.fsync(draft.fileno())
                os.link(draft.name, file)
        return file.read_text().strip()
