"""Backs up and restores the database and the stored files, as one ZIP archive.

Later releases must be able to read the archive's layout, which docs/deployment.md describes.
"""

import json
import os
import shutil
import subprocess
import zlib
from collections.abc import Iterator
from contextlib import nullcontext, suppress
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

from moonledger import environment
from moonledger.runtime.postgres_clients import Client, embedded_client, external_clients
from moonledger.storage import flush

FORMAT = 1
MANIFEST, DATABASE, FILES = "moonledger.json", "database.dump", "files/"
# Each auditor's pack repeats a year's documents and postings, and can be made again.
_LEFT_OUT = "audit-packs"
# With these options a program checks the versions and connects, but copies nothing.
_TRIAL_OPTIONS = {
    "pg_dump": ("--schema-only", "--exclude-schema=*"),
    "pg_restore": ("--single-transaction", f"--use-list={os.devnull}"),
}
_LIBPQ_OPTIONS = {option.keyword.decode() for option in Conninfo.get_defaults()}


def back_up(path: Path) -> None:
    """Write a backup to `path`. This is safe while people are working.

    The dump is a snapshot of one moment. A file is stored before its row, so every file that the dump refers
    to is there to copy, unless it has been deleted since.
    """
    pg_dump = _working_client("pg_dump")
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
                    _run(pg_dump, "--format=custom", "--compress=0", copy_to=dump)
                for name, file in _stored_files(""):
                    with file, archive.open(FILES + name, "w", force_zip64=True) as copy:
                        shutil.copyfileobj(file, copy)
            partial.flush()
            os.fsync(partial.fileno())
            Path(partial.name).replace(path)
            # A drop folder may be writable but not readable, and then it cannot be flushed.
            with suppress(PermissionError):
                flush(path.parent)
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
            pg_restore = _working_client("pg_restore", archive)
            for name in archive.namelist():
                if name.startswith(FILES) and not name.endswith("/"):
                    default_storage.delete(stored := name.removeprefix(FILES))
                    with archive.open(name) as file:
                        default_storage.save(stored, File(file))
            if tables:
                with connection.cursor() as cursor:
                    cursor.execute("DROP SCHEMA public CASCADE; CREATE SCHEMA public")
            with archive.open(DATABASE) as dump:
                _run(pg_restore, "--single-transaction", "--no-owner", "--no-acl", copy_from=dump)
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


def _stored_files(folder: str) -> Iterator[tuple[str, File]]:
    """Yield each stored file's name and the open file. The storage does not list half-written ones."""
    try:
        folders, files = default_storage.listdir(folder)
    except FileNotFoundError:
        return
    for name in (folder + each for each in files):
        try:
            yield name, default_storage.open(name)
        except FileNotFoundError:
            # A file may be deleted meanwhile. But a broken link may stand for a folder that is not mounted.
            if default_storage.exists(name):
                raise
    for name in (each for each in folders if folder + each != _LEFT_OUT):
        yield from _stored_files(f"{folder}{name}/")


def _working_client(program: str, archive: ZipFile | None = None) -> Client:
    """Return the first copy of `program` that works with the server, and can read the archive's dump.

    Each copy is tried, since its version does not say whether it has TLS or knows the URL's options.
    """
    version = connection.pg_version // 10_000  # type: ignore[attr-defined]
    is_external = environment.external_database_url()
    failures = []
    for client in external_clients(program, version) if is_external else [embedded_client(program)]:
        try:
            with archive.open(DATABASE) if archive else nullcontext() as dump:
                _run(client, *_TRIAL_OPTIONS[program], copy_from=dump)
        except CommandError as error:
            failures.append(f"{client.path}: {error}")
        else:
            return client
    message = _(
        "No {program} here works with this PostgreSQL {version}. Install the client programs of that version "
        "(on Debian, postgresql-client-{version}). A backup from a later PostgreSQL may need a server as new."
    )
    raise CommandError("\n".join([message.format(program=program, version=version), *failures]))


def _run(
    client: Client, *options: str, copy_to: IO[bytes] | None = None, copy_from: IO[bytes] | None = None
) -> None:
    target = {
        name: value for name, value in connection.get_connection_params().items() if name in _LIBPQ_OPTIONS
    }
    variables = os.environ | client.variables
    # The password goes in the environment, since `ps` shows the command line.
    if password := target.pop("password", ""):
        variables["PGPASSWORD"] = password
    command = [str(client.path), *options, "--no-password", "--dbname", make_conninfo(**target)]
    output = subprocess.PIPE if copy_to else subprocess.DEVNULL
    with TemporaryFile() as errors:
        with subprocess.Popen(
            command, env=variables, stdin=subprocess.PIPE, stdout=output, stderr=errors, bufsize=0
        ) as process:
            assert process.stdin
            # A broken pipe means that the program failed. Its error is raised below.
            with suppress(BrokenPipeError):
                if copy_from:
                    shutil.copyfileobj(copy_from, process.stdin)
            if copy_to:
                assert process.stdout
                shutil.copyfileobj(process.stdout, copy_to)
        if process.returncode:
            errors.seek(0)
            raise CommandError(errors.read().decode(errors="replace").strip())
