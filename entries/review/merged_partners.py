"""Lets unposted income and expenses follow a partner who is merged into another."""

from collections.abc import Iterator

from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from accounting import limits
from accounting.actor import Actor
from accounting.errors import Problem
from accounting.services import audit
from entries.models import FinancialEntry
from entries.review.attachments import reopen_documents
from entries.review.queries import with_party
from partners.models import Partner

Status = FinancialEntry.Status
_PARTIES = ("from_party_id", "to_party_id")


class ReviewFollower:
    def naming(self, duplicate: Partner) -> list[FinancialEntry]:
        """A refund or reimbursement has its original's parties, so it follows only where its original does."""
        editable = _naming(duplicate, Status.PENDING, Status.REJECTED)
        return [
            entry
            for entry in editable.select_related("related_entry")
            if not (entry.depends_on_original and entry.related_entry and not entry.related_entry.is_editable)
        ]

    def problems(self, duplicate: Partner, into: Partner) -> Iterator[Problem]:
        following = self.naming(duplicate)
        between = [entry for entry in following if into.pk in (entry.from_party_id, entry.to_party_id)]
        for entry in between[: limits.REFUSALS_SHOWN]:
            yield Problem(
                "id", _("{entry} is between these two partners. Change or void it first."), entry=entry
            )
        unfinished = _naming(duplicate, Status.PENDING, Status.UNDER_REVIEW)
        for entry in unfinished.exclude(pk__in=[each.pk for each in following])[: limits.REFUSALS_SHOWN]:
            message = _("{entry} names {partner}, and its review is not finished. Complete or void it first.")
            yield Problem("id", message, entry=entry, partner=duplicate)

    def follow(self, actor: Actor, duplicate: Partner, into: Partner) -> None:
        for entry in self.naming(duplicate):
            audit.change(
                actor, entry, **{name: into.pk for name in _PARTIES if getattr(entry, name) == duplicate.pk}
            )
            reopen_documents(actor, entry)


def _naming(partner: Partner, *statuses: str) -> QuerySet[FinancialEntry]:
    entries = FinancialEntry.objects.of(partner.company_id).filter(status__in=statuses)
    return with_party(entries, partner.pk).order_by("pk")
