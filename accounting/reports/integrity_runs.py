"""Runs the integrity check within a request if the books are small, and otherwise on the worker.

The worker's result is stored and reused, so however often members ask, a company has one check running at most.
"""

import time
from datetime import timedelta

from django.utils import timezone
from django.utils.translation import gettext

from accounting import limits, waiting
from accounting.language import current_language
from accounting.models import Company, IntegrityRun, LedgerHead
from accounting.reports import integrity
from accounting.reports.integrity import Integrity
from accounting.services.integrity_runs import ask_worker
from accounting.transactions import Head

_POLL_SECONDS = 0.25
# A client that was told to come back finds the result, even if more has been posted since.
_COLLECTION_TIME = timedelta(minutes=1)


def start(company: Company) -> Integrity | None:
    """The result, or None while the worker is still checking."""
    if integrity.line_count(company) <= limits.LINES_CHECKED_IN_REQUEST:
        return integrity.check(company)
    if (result := stored(company)) is None:
        ask_worker(company, current_language())
    return result


def wait_for(company: Company) -> Integrity:
    """Raises Busy if the worker takes too long, or if enough requests already wait."""
    if result := start(company):
        return result
    deadline = time.monotonic() + limits.CHECK_WAIT_SECONDS
    with waiting.place_in("integrity", company.pk) as has_place:
        while has_place and time.monotonic() < deadline:
            time.sleep(_POLL_SECONDS)
            if result := stored(company):
                return result
    raise waiting.Busy(gettext("The books are being checked. Ask again in a moment."))


def stored(company: Company) -> Integrity | None:
    """The worker's result, if it is recent enough to stand for the books as they are."""
    now = timezone.now()
    runs = IntegrityRun.objects.of(company).filter(language=current_language())
    if (run := runs.filter(finished_at__gt=now - limits.CHECK_LIFETIME).first()) is None:
        return None
    result = Integrity(dict(run.result["findings"]), Head(*run.result["head"]))
    is_current = LedgerHead.objects.filter(company=company, sequence=result.head.sequence).exists()
    return result if is_current or runs.filter(finished_at__gt=now - _COLLECTION_TIME).exists() else None
