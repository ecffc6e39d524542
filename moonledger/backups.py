"""Backs up and restores the database and the stored files, as one ZIP archive.

Later releases must be able to read the archive's layout, which docs/deployment.md describes.
"""

import json
import os
import shutil
import subprocess
import zlib
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePosixPath
from tempfile import NamedTemporaryFile, TemporaryFile
from typing import IO
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from django.contrib.auth import get_user_model
from django.core.files import File
from django.core.files.storage import default_storage
from django.core.management import CommandError
from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.utils import timezone
from django.utils.translation import gettext as _
from psycopg.conninfo import make_conninfo
from psycopg.pq import Conninfo

from moonledger.runtime.postgres_programs import installed_programs

FORMAT = 1
MANIFEST, DATABASE, FILES = "moonledger.json", "database.dump", "files/"
_BUNDLED_VERSION = 16
_LIBPQ_OPTIONS = {option.keyword.decode() for option in Conninfo.get_defaults()}


def back_up(path: Path) -> None:
    """Write a backup to `path`. This is safe while people are working.

    The dump is a snapshot of one moment. Every file that it refers to is there to copy, since a file is
    stored before its row and is never deleted.
    """
    manifest = {
        "format": FORMAT,
        "made_at": timezone.now().isoformat(),
        "migrations": sorted(MigrationLoader(connection).applied_migrations),
    }
    # Only the owner can read the temporary file, and it gets its real name only when it is complete.
    with NamedTemporaryFile(dir=path.parent, prefix=f".{path.name}.", delete=False) as partial:
        try:
            with ZipFile(partial, "w", ZIP_DEFLATED, compresslevel=1) as archive:
                archive.writestr(MANIFEST, json.dumps(manifest))
                with archive.open(DATABASE, "w", force_zip64=True) as dump:
                    _run("pg_dump", "--format=custom", "--compress=0", copy_to=dump)
                for name in _stored_files(""):
                    with (
                        default_storage.open(name) as file,
                        archive.open(FILES + name, "w", force_zip64=True) as copy,
                    ):
                        shutil.copyfileobj(file, copy)
            partial.flush()
            os.fsync(partial.fileno())
            Path(partial.name).replace(path)
        finally:
            Path(partial.name).unlink(missing_ok=True)


def restore(path: Path) -> None:
    """Restore a backup into a database that has no users yet.

    The files are restored before the database, so an interrupted restore can simply be repeated.
    """
    try:
        with ZipFile(path) as archive:
            _check(archive)
            tables = _tables_to_replace()
            for name in archive.namelist():
                if name.startswith(FILES) and not name.endswith("/"):
                    default_storage.delete(stored := name.removeprefix(FILES))
                    with archive.open(name) as file:
                        default_storage.save(stored, File(file))
            if tables:
                with connection.cursor() as cursor:
                    cursor.execute("DROP SCHEMA public CASCADE; CREATE SCHEMA public")
            with archive.open(DATABASE) as dump:
                _run("pg_restore", "--single-transaction", "--no-owner", "--no-acl", copy_from=dump)
    except (BadZipFile, zlib.error, EOFError, KeyError, ValueError) as error:
        raise CommandError(_("{path} is not a whole moonledger backup.").format(path=path)) from error
    with connection.cursor() as cursor:
        cursor.execute("ANALYZE")


def _check(archive: ZipFile) -> None:
    """Refuse an archive that is damaged, has unsafe paths or comes from a later version."""
    manifest = json.loads(archive.read(MANIFEST))
    known = MigrationLoader(None).disk_migrations
    if manifest["format"] > FORMAT or any(tuple(each) not in known for each in manifest["migrations"]):
        raise CommandError(_("This backup was made by a later version of moonledger. Upgrade first."))
    leaves_its_folder = any(".." in PurePosixPath(name).parts or "//" in name for name in archive.namelist())
    if DATABASE not in archive.namelist() or leaves_its_folder or archive.testzip():
        raise BadZipFile


def _tables_to_replace() -> list[str]:
    """Return the tables that the restore will drop: any that an earlier command's migration created.

    Raises CommandError if the database has a user, or a table that is not moonledger's.
    """
    tables = connection.introspection.table_names()
    is_ours = set(tables) <= {*connection.introspection.django_table_names(), "django_migrations"}
    if not is_ours or (get_user_model()._meta.db_table in tables and get_user_model().objects.exists()):
        raise CommandError(_("This database is not empty. Restore into a new home, or a new database."))
    return tables


def _stored_files(folder: str) -> Iterator[str]:
    folders, files = default_storage.listdir(folder)
    yield from (folder + name for name in files)
    for name in folders:
        yield from _stored_files(f"{folder}{name}/")


def _run(
    program: str, *options: str, copy_to: IO[bytes] | None = None, copy_from: IO[bytes] | None = None
) -> None:
    # A dump can be read only by programs at least as new as its pg_dump, and restores cleanly only into a
    # server at least as new. So for a server of another version, prefer the programs on PATH.
    is_bundled_version = connection.pg_version // 10_000 == _BUNDLED_VERSION  # type: ignore[attr-defined]
    executable = (None if is_bundled_version else shutil.which(program)) or installed_programs() / program
    target = {
        name: value for name, value in connection.get_connection_params().items() if name in _LIBPQ_OPTIONS
    }
    # The password goes in the environment, since `ps` shows the command line.
    environment = {**os.environ, "PGPASSWORD": target.pop("password", "")}
    command = [str(executable), *options, "--no-password", "--dbname", make_conninfo(**target)]
    with TemporaryFile() as errors:
        with subprocess.Popen(
            command, env=environment, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=errors, bufsize=0
        ) as process:
            assert process.stdin
            assert process.stdout
            # A broken pipe means that the program failed. Its error is raised below.
            with suppress(BrokenPipeError):
                if copy_from:
                    shutil.copyfileobj(copy_from, process.stdin)
            if copy_to:
                shutil.copyfileobj(process.stdout, copy_to)
        if process.returncode:
            errors.seek(0)
            raise CommandError(errors.read().decode(errors="replace").strip())
