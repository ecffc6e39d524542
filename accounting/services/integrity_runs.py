"""Asks the worker to check a company's books, and stores what it finds."""

import logging
from typing import Any

import orjson
from celery import current_app
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext
from kombu.exceptions import OperationalError

from accounting import limits, money
from accounting.models import Company, IntegrityRun
from accounting.waiting import Busy

logger = logging.getLogger(__name__)


def ask_worker(company: Company, language: str) -> None:
    """Does nothing while a check is under way. One whose message was lost is asked for again after a while."""
    now, runs = timezone.now(), IntegrityRun.objects.of(company)
    with transaction.atomic():
        run, is_new = runs.select_for_update().get_or_create(
            company=company, language=language, defaults={"asked_at": now}
        )
        if not (is_new or run.finished_at or run.asked_at < now - limits.CHECK_LIFETIME):
            return
        runs.filter(pk=run.pk).update(asked_at=now, finished_at=None)
    try:
        current_app.send_task("accounting.tasks.check_integrity", [run.pk])
    except OperationalError as error:
        logger.warning("The integrity check cannot start, as the broker did not answer: %s", error)
        runs.filter(pk=run.pk).delete()
        raise Busy(gettext("The worker cannot be reached. Try again in a moment.")) from error


def finish(run: IntegrityRun, result: dict[str, Any]) -> None:
    run.result, run.finished_at = orjson.loads(orjson.dumps(result, default=money.plain)), timezone.now()
    run.save()
