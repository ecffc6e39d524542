"""This app's Celery tasks."""

from celery import shared_task
from django.utils import translation

from accounting.models import IntegrityRun
from accounting.reports import integrity
from accounting.services import integrity_runs


@shared_task
def check_integrity(run_id: int) -> None:
    """Does nothing unless the check is still wanted, so a message may come twice."""
    if run := IntegrityRun.objects.across_companies().filter(pk=run_id, finished_at=None).first():
        with translation.override(run.language):
            result = integrity.check(run.company)
        # The findings go as pairs, since PostgreSQL would reorder an object's keys.
        integrity_runs.finish(run, {"findings": list(result.findings.items()), "head": list(result.head)})
