"""Asks the worker for an auditor's pack, stores what it makes, and deletes old packs.

The database says which packs are wanted. A message to the worker is only a reminder, which every tick repeats.
"""

from __future__ import annotations

import hashlib
import logging
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, contextmanager, suppress
from functools import partial
from tempfile import TemporaryFile
from typing import IO, Any, NamedTuple
from uuid import uuid4

from celery import current_app
from django.core.files import File
from django.core.files.storage import default_storage
from django.db import DEFAULT_DB_ALIAS, connections, transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from kombu.exceptions import OperationalError

from accounting import limits
from accounting.actor import Actor
from accounting.errors import Problem, refusal
from accounting.language import current_language, in_both_languages
from accounting.models import AuditPack, Role
from accounting.services.records import RecordService, Values
from accounting.transactions import Head, acting, turn

FOLDER = "audit-packs"

_INTERRUPTED = _(
    "The worker was stopped each time that it tried to make this pack. It may be short of memory."
)
_NO_ROOM = _("The pack could not be written. The server's disk may be full.")
_FAULT = _("The pack could not be made. The server's log has the reason.")

logger = logging.getLogger(__name__)


class Contents(NamedTuple):
    """What there is to say about a ZIP that has been written."""

    file_name: str
    head: Head
    notes: list[str]


# It writes the pack's ZIP to the file, and reports its progress in per cent.
type Writer = Callable[[AuditPack, IO[bytes], Callable[[int], None]], Contents]


class AuditPackService(RecordService[AuditPack]):
    model = AuditPack
    role = Role.ACCOUNTANT

    def request(self, actor: Actor, fiscal_year_id: int, language: str = "") -> AuditPack:
        """Queue a pack. If the same one is still waiting for the worker, it serves this request too."""
        values = {"fiscal_year_id": fiscal_year_id, "language": language or current_language()}
        with acting(actor, self.role) as actor:
            waiting = _unfinished(AuditPack.objects.of(actor.company)).filter(attempts=0, **values)
            pack = waiting.first() or self.save(actor, values)
            transaction.on_commit(partial(_call_worker, pack.pk))
        return pack

    def prepare(self, actor: Actor, record: AuditPack, before: AuditPack | None, values: Values) -> None:
        record.created_by, record.stored_as = actor.user, f"{FOLDER}/{uuid4().hex}.zip"

    def check(
        self, actor: Actor, record: AuditPack, before: AuditPack | None, values: Values
    ) -> Iterable[Problem]:
        if AuditPack.objects.of(actor.company).count() >= limits.PACKS_PER_COMPANY:
            message = _("A company keeps at most {most} auditor's packs. Delete one first.")
            yield Problem("fiscal_year_id", message, most=limits.PACKS_PER_COMPANY)

    def state(self, record: AuditPack) -> dict[str, Any]:
        return {"fiscal_year_id": record.fiscal_year_id, "language": record.language}

    def remove(self, actor: Actor, record: AuditPack) -> None:
        transaction.on_commit(partial(default_storage.delete, record.stored_as), robust=True)
        record.delete()


audit_packs = AuditPackService()


def is_stored(pack: AuditPack) -> bool:
    """A finished pack has no file after a restore, since backups leave packs out."""
    return pack.status == AuditPack.Status.DONE and default_storage.exists(pack.stored_as)


def open_file(pack: AuditPack) -> File[bytes]:
    if pack.status == AuditPack.Status.RUNNING:
        raise refusal("status", _("This pack is not ready yet."))
    if pack.status == AuditPack.Status.FAILED:
        raise refusal("status", pack.local_error)
    try:
        return default_storage.open(pack.stored_as)
    except FileNotFoundError:
        raise refusal("status", _("This pack's file is no longer stored. Make another pack.")) from None


def make(pk: int, write: Writer) -> None:
    """Make a pack that is still wanted. A repeated message does nothing, and a killed worker's pack starts again.

    A company's packs are made one at a time, so that they leave the worker's other processes free.
    """
    wanted = _unfinished(AuditPack.objects.across_companies()).filter(pk=pk)
    if (pack := wanted.first()) is None:
        return
    with turn(b"pack", pack.company_id) as has_turn:
        # Another worker may have finished it just before this one took its turn.
        if not has_turn or (pack := wanted.first()) is None:
            return
        if pack.attempts >= limits.PACK_ATTEMPTS:
            _fail(wanted, _INTERRUPTED)
            return
        wanted.update(attempts=pack.attempts + 1, progress=0)
        try:
            facts = _write_and_store(pack, write)
        except Exception as error:
            logger.exception("The auditor's pack %s could not be made.", pk)
            # If the database has gone away, this fails too, and a later tick starts the pack again.
            _fail(wanted, _NO_ROOM if isinstance(error, OSError) else _FAULT)
        else:
            wanted.update(status=AuditPack.Status.DONE, progress=100, finished_at=timezone.now(), **facts)


def recover() -> None:
    """In every company, queue the unfinished packs again, and delete expired packs and files without a record."""
    packs = AuditPack.objects.across_companies()
    for pk in _unfinished(packs).order_by("pk").values_list("pk", flat=True):
        _call_worker(pk)
    packs.filter(finished_at__lt=timezone.now() - limits.PACK_LIFETIME).delete()
    with suppress(FileNotFoundError):
        # The files are listed first. A record exists before its file, so a new file is never taken for a stray.
        stored = {f"{FOLDER}/{name}" for name in default_storage.listdir(FOLDER)[1]}
        for name in stored - set(packs.values_list("stored_as", flat=True)):
            default_storage.delete(name)


def _write_and_store(pack: AuditPack, write: Writer) -> dict[str, Any]:
    with TemporaryFile() as file, _progress_of(pack) as show_progress:
        contents = write(pack, file, show_progress)
        file.seek(0)
        sha256, size = hashlib.file_digest(file, "sha256").hexdigest(), file.tell()
        # An attempt that was killed at the very end may have left a file.
        default_storage.delete(pack.stored_as)
        default_storage.save(pack.stored_as, File(file))
    facts = {"file_name": contents.file_name, "notes": contents.notes, "size": size, "sha256": sha256}
    return facts | {"postings": contents.head.sequence, "head": contents.head.hash}


@contextmanager
def _progress_of(pack: AuditPack) -> Iterator[Callable[[int], None]]:
    """The books are read in one read-only transaction, so the progress needs a connection of its own."""
    statement = "UPDATE audit_packs SET progress = %s WHERE company_id = %s AND id = %s"
    with closing(connections.create_connection(DEFAULT_DB_ALIAS)) as outside:

        def show(percent: int) -> None:
            with outside.cursor() as cursor:
                cursor.execute(statement, [percent, pack.company_id, pack.pk])

        yield show


def _unfinished(packs: QuerySet[AuditPack]) -> QuerySet[AuditPack]:
    return packs.filter(status=AuditPack.Status.RUNNING)


def _fail(packs: QuerySet[AuditPack], reason: object) -> None:
    english, arabic = in_both_languages(reason)
    packs.update(status=AuditPack.Status.FAILED, error=english, error_ar=arabic, finished_at=timezone.now())


def _call_worker(pk: int) -> None:
    try:
        current_app.send_task("accounting.tasks.make_audit_pack", [pk])
    except OperationalError as error:
        logger.warning("Pack %s waits for the next tick, as the broker did not answer: %s", pk, error)
