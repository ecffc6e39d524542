"""Starts imports, in this process or on the worker, and looks them up."""

import hashlib
import logging
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import PurePath
from uuid import uuid4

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
from accounting.transactions import locked
from entries.imports import liveness, runner
from entries.imports.kinds import KINDS, LAYOUTS
from entries.imports.options import Options
from entries.imports.outcome import stored_error
from entries.limits import MAX_BYTES_IN_REQUEST
from entries.models import Import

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
    with ExitStack() as running:
        with transaction.atomic():
            _start(job, running)
        runner.run(actor, job, watch)
    return job


def submit(actor: Actor, kind: str, file: File, options: Options, *, dry_run: bool = False) -> Import:
    """Imports a small file at once, and leaves a large one waiting for the worker."""
    if file.size <= MAX_BYTES_IN_REQUEST:
        return run_now(actor, kind, file, options, dry_run=dry_run)
    job = _new(actor, kind, file, options, dry_run)
    if problem := runner.repeat_problem(job):
        _fail(job, problem)
    else:
        job.save()
        transaction.on_commit(lambda: _call_worker(job.pk))
    return job


def run_waiting(pk: int) -> None:
    """Runs a waiting import. It does nothing for any other, so a repeated task message is harmless.

    If another import of the company is running, this one stays waiting rather than block the worker.
    """
    waiting = Import.objects.across_companies().filter(pk=pk, status=Import.Status.WAITING)
    if (job := waiting.first()) is None:
        return
    with ExitStack() as running:
        with locked(job.company, give_up=True):
            if not waiting.exists() or imports_of(job.company).filter(status=Import.Status.RUNNING).exists():
                return
            _start(job, running)
        try:
            actor = _actor_of(job)
            _authorize(actor, job.kind, Options(**job.options))
        except (Membership.DoesNotExist, PermissionDenied, Refusal):
            _fail(job, Problem("", _("Whoever sent this file is no longer allowed to import it.")))
        else:
            runner.run(actor, job)


def recover() -> None:
    """Fails the imports whose process died and queues the waiting ones again, in every company."""
    liveness.fail_abandoned(Import.objects.across_companies())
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
    makes_entries = KINDS[kind].makes_entries
    actor.require(Role.BOOKKEEPER if makes_entries and not options.post else Role.ACCOUNTANT)
    if makes_entries and options.post and not may_post_at_once(actor, EntrySource.IMPORT):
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
    digest = hashlib.sha256()
    for chunk in file.chunks():
        digest.update(chunk)
    name = "".join(filter(str.isprintable, PurePath(file.name or "").name))
    job = Import(
        company=actor.company,
        kind=kind,
        file_name=name[-limits.NAME_LENGTH :],
        sha256=digest.hexdigest(),
        dry_run=dry_run,
        options=options._asdict(),
        status=Import.Status.WAITING,
        created_by=actor.user,
    )
    copies = Import.objects.of(actor.company).filter(sha256=job.sha256).values_list("file", flat=True)
    if (copy := copies.first()) and job.file.storage.exists(copy):
        job.file = copy
    else:
        job.file.save(f"imports/{actor.company.pk}/{uuid4().hex}", file, save=False)
    return job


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
