"""The kinds of work that entries wait for."""

from typing import NamedTuple

from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from entries.models import FinancialEntry
from entries.review.queries import STANDING

Status = FinancialEntry.Status


class Queue(NamedTuple):
    label: object
    condition: Q  # on queries.entries_of


QUEUES = {
    "pending": Queue(_("Waiting for accounts"), Q(status=Status.PENDING)),
    "review": Queue(_("Waiting for approval"), Q(status=Status.UNDER_REVIEW)),
    "incomplete": Queue(_("Incomplete"), Q(status__in=STANDING, is_complete=False)),
    "unreconciled": Queue(_("Not reconciled"), Q(status=Status.COMPLETED, reconciled_at=None)),
}
