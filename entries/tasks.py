"""The Celery tasks that run due schedules and waiting imports."""

from contextlib import suppress

from celery import shared_task

from accounting.actor import Actor
from accounting.models import Company
from accounting.services import audit_packs
from accounting.transactions import Busy
from entries.imports import service as imports
from entries.recurring import runner


@shared_task
def run_due_schedules() -> None:
    """Queues a task for each company with due schedules, and recovers stalled imports and auditors' packs.

    Celery beat calls this regularly. One task per company lets several workers share the load.
    """
    for company_id in runner.companies_with_due_schedules():
        run_company_schedules.delay(company_id)
    imports.recover()
    audit_packs.recover()


@shared_task
def run_company_schedules(company_id: int) -> None:
    with suppress(Busy):  # If the company is locked, the next run of `run_due_schedules` queues it again.
        runner.run_due(Actor.system(Company.objects.get(pk=company_id)), give_up=True)


@shared_task
def run_import(import_id: int) -> None:
    with suppress(Busy):
        imports.run_waiting(import_id)
