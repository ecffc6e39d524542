"""The work queues of income and expenses, such as those waiting for approval."""

from typing import NamedTuple

from django.db.models import Count, Q
from django.utils.translation import gettext_lazy as _

from accounting.models import Company
from entries.models import FinancialEntry
from entries.review.queries import STANDING, entries_of

Status = FinancialEntry.Status


class Queue(NamedTuple):
    label: object
    condition: Q  # a filter for `queries.entries_of`


QUEUES = {
    "pending": Queue(Status.PENDING.label, Q(status=Status.PENDING)),
    "review": Queue(Status.UNDER_REVIEW.label, Q(status=Status.UNDER_REVIEW)),
    "incomplete": Queue(_("Documents missing"), Q(status__in=STANDING, is_complete=False)),
    "unreconciled": Queue(_("Not reconciled"), Q(status=Status.COMPLETED, reconciled_at=None)),
}


def queue_sizes(company: Company) -> list[tuple[str, object, int]]:
    """Returns each queue's name, label and number of records."""
    counts = entries_of(company).aggregate(
        **{name: Count("pk", filter=queue.condition) for name, queue in QUEUES.items()}
    )
    return [(name, queue.label, counts[name]) for name, queue in QUEUES.items()]
