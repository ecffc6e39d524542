"""This app's Celery tasks."""

from celery import shared_task
from django.utils import translation

from accounting.exports.audit_pack import writer
from accounting.models import IntegrityRun
from accounting.reports import integrity
from accounting.services import audit_packs, integrity_runs


@shared_task
def check_integrity(run_id: int) -> None:
    """Does nothing unless the check is still wanted, so a message may come twice."""
    if run := IntegrityRun.objects.across_companies().filter(pk=run_id, finished_at=None).first():
        with translation.override(run.language):
            result = integrity.check(run.company)
        # The findings go as pairs, since PostgreSQL would reorder an object's keys.
        integrity_runs.finish(run, {"findings": list(result.findings.items()), "head": list(result.head)})


@shared_task
def make_audit_pack(pack_id: int) -> None:
    audit_packs.make(pack_id, writer.write)
