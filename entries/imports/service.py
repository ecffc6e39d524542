"""Starts imports, in this process or on the worker, and looks them up."""

import logging
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import PurePath

from celery import current_app
from django.core.exceptions import PermissionDenied
from django.core.files import File
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from kombu.exceptions import OperationalError

from accounting import limits
from accounting.actor import Actor
from accounting.errors import Problem, Refusal, refusal, refuse_any
from accounting.models import Company, EntrySource, Membership, Role
from accounting.services.posting.approval import may_post_at_once
from accounting.transactions import Busy, acting, locked
from entries.imports import files, liveness, runner
from entries.imports.kinds import KINDS, LAYOUTS, role_to_import
from entries.imports.options import Options
from entries.imports.outcome import stored_error
from entries.models import Import

_NO_LONGER_ALLOWED = _("Whoever sent this file is no longer allowed to import it.")

logger = logging.getLogger(__name__)


class FileTooLarge(Refusal):
    def __init__(self) -> None:
        message = _("A file to import has at most {most} MB. Split it into smaller files.")
        super().__init__(Problem("file", message, most=limits.IMPORT_BYTES // 1024**2))


def run_now(
    actor: Actor,
    kind: str,
    file: File,
    options: Options,
    *,
    dry_run: bool = False,
    watch: Callable[[int, int], None] | None = None,
) -> Import:
    """Imports a file of any size in this process. Errors in its content are in the result, not raised."""
    job = _new(actor, kind, file, options, dry_run)
    _run_here(actor, job, watch)
    return job


def submit(actor: Actor, kind: str, file: File, options: Options, *, dry_run: bool = False) -> Import:
    """Imports a small file at once, and leaves a large one waiting for the worker."""
    job = _new(actor, kind, file, options, dry_run)
    if files.is_small(job, KINDS[kind].most_rows_in_request):
        _run_here(actor, job)
    elif problem := runner.repeat_problem(job):
        _fail(job, problem)
    else:
        job.save()
        transaction.on_commit(lambda: _call_worker(job.pk))
    return job


def submit_again(actor: Actor, pk: int, options: Options | None = None, kind: str = "") -> Import:
    """Use the file of an earlier attempt: with `options` for another dry run, and without for the real import.

    `kind` is for a file that was given to the wrong import.
    """
    job = Import.objects.of(actor.company).get(pk=pk)
    if not files.is_whole(job):
        raise refusal("file", _("This file is no longer stored. Upload it again."))
    with job.file.open("rb") as stored:
        file = File(stored, job.file_name)
        return submit(
            actor, kind or job.kind, file, options or Options(**job.options), dry_run=options is not None
        )


def undo(actor: Actor, pk: int) -> Import:
    """Take back what an import added, if its kind allows that. Its file can then be imported again."""
    with acting(actor, Role.BOOKKEEPER) as actor:
        job = Import.objects.of(actor.company).get(pk=pk)
        if not can_be_undone(job):
            message = _(
                "Only a finished import of a bank statement, opening balances or open items can be undone."
            )
            raise refusal("status", message)
        kind = KINDS[job.kind]
        if kind.reader and kind.reader.undo:
            actor.require(kind.reader.role)
            kind.reader.undo(actor, job)
        elif kind.take_back:
            kind.take_back(actor, job.preview["entry_ids"])
        job.status, job.undone_by, job.undone_at = Import.Status.UNDONE, actor.user, timezone.now()
        job.save()
    return job


def can_be_undone(job: Import) -> bool:
    return job.status == Import.Status.DONE and not job.dry_run and KINDS[job.kind].can_be_undone


def run_waiting(pk: int) -> None:
    """Runs a waiting import. It does nothing for any other, so a repeated task message is harmless.

    If another import of the company is running, this one stays waiting rather than block the worker.
    """
    waiting = Import.objects.across_companies().filter(pk=pk, status=Import.Status.WAITING)
    if (job := waiting.first()) is None:
        return
    with ExitStack() as running:
        with transaction.atomic() if job.dry_run else locked(job.company, give_up=True):
            if (
                not waiting.select_for_update()
                or imports_of(job.company).filter(status=Import.Status.RUNNING).exists()
            ):
                return
            _start(job, running)
        try:
            actor = _actor_of(job)
            _authorize(actor, job.kind, Options(**job.options))
        except Membership.DoesNotExist, PermissionDenied, Refusal:
            _fail(job, Problem("", _NO_LONGER_ALLOWED))
            return
        try:
            runner.run(actor, job)
        except PermissionDenied:  # The role was lowered while the import waited for the lock.
            _fail(job, Problem("", _NO_LONGER_ALLOWED))


def recover() -> None:
    """Fails the imports whose process died and queues the waiting ones again, in every company."""
    liveness.fail_abandoned(Import.objects.across_companies())
    files.delete_expired()
    for pk in (
        Import.objects.across_companies()
        .filter(status=Import.Status.WAITING)
        .order_by("pk")
        .values_list("pk", flat=True)
    ):
        _call_worker(pk)


def imports_of(company: Company) -> QuerySet[Import]:
    """Returns the company's imports, after marking as failed any whose process has died."""
    imports = Import.objects.of(company)
    liveness.fail_abandoned(imports)
    return imports


def _authorize(actor: Actor, kind: str, options: Options) -> None:
    actor.require(role_to_import(kind, options))
    if KINDS[kind].makes_entries and options.post and not may_post_at_once(actor, EntrySource.IMPORT):
        message = _(
            "This company requires approval. Import the entries as drafts, for someone else to approve."
        )
        raise refusal("post", message)


def _actor_of(job: Import) -> Actor:
    """Returns the actor who sent the import, with the role that they have now."""
    if job.created_by_id is None:
        return Actor.system(job.company)
    return Actor.of(Membership.objects.of(job.company).get(user=job.created_by_id, user__is_active=True))


def _new(actor: Actor, kind: str, file: File, options: Options, dry_run: bool) -> Import:
    """Checks the request, stores the file, and returns an unsaved `Import` for it."""
    _authorize(actor, kind, options)
    if file.size > limits.IMPORT_BYTES:
        raise FileTooLarge
    refuse_any(options.problems(LAYOUTS[kind]))
    if check := KINDS[kind].option_problems:
        refuse_any(check(actor.company, options))
    target = reader.target_of(actor, options) if (reader := KINDS[kind].reader) else ""
    name = "".join(filter(str.isprintable, PurePath(file.name or "").name))
    job = Import(
        company=actor.company,
        kind=kind,
        file_name=name[-limits.NAME_LENGTH :],
        sha256=files.sha256_of(file),
        dry_run=dry_run,
        options={name: getattr(options, name) for name in KINDS[kind].option_names},
        target=runner.target_with_sheet(target, options.sheet),
        status=Import.Status.WAITING,
        created_by=actor.user,
    )
    files.store(job, file)
    return job


def _run_here(actor: Actor, job: Import, watch: Callable[[int, int], None] | None = None) -> None:
    with ExitStack() as running:
        with transaction.atomic():
            _start(job, running)
        try:
            runner.run(actor, job, watch)
        except Busy, PermissionDenied:  # The import never began, so it leaves no trace.
            files.discard(job)
            raise


def _start(job: Import, running: ExitStack) -> None:
    job.status, job.started_at = Import.Status.RUNNING, timezone.now()
    job.save()
    liveness.hold(job, until=running)


def _fail(job: Import, problem: Problem) -> None:
    job.errors = [stored_error(None, problem)]
    runner.finish(job)


def _call_worker(pk: int) -> None:
    try:
        current_app.send_task("entries.tasks.run_import", [pk])
    except OperationalError as error:
        logger.warning("Import %s waits for the next tick, as the broker did not answer: %s", pk, error)
