"""Approval of schedules. With `require_schedule_approval`, one runs only while a second person has approved it."""

from django.db.models import BooleanField, ExpressionWrapper, F, Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounting.actor import Actor
from accounting.errors import refusal
from accounting.models import Company, Role
from accounting.services import audit
from accounting.services.records import require_version
from accounting.transactions import acting
from entries.models import RecurringEntry

NEEDED = _("“{name}” does not run until someone other than its last editor has approved it.")


def approve(actor: Actor, pk: int, version: int | None = None) -> RecurringEntry:
    """`version` is the one that the approver saw. A schedule that has been edited since is refused."""
    with acting(actor, Role.ACCOUNTANT) as actor:
        schedule = RecurringEntry.objects.of(actor.company).select_related("entry_template").get(pk=pk)
        require_version(schedule, version)
        if schedule.approved_at:
            raise refusal("status", _("“{name}” is already approved."), name=schedule)
        if is_editor(actor, schedule):
            message = _("You last edited “{name}” or its template, so someone else has to approve it.")
            raise refusal("status", message, name=schedule)
        audit.change(actor, schedule, approved_by_id=actor.user_id, approved_at=timezone.now())
    return schedule


def needs_approval(company: Company, schedule: RecurringEntry) -> bool:
    return company.require_schedule_approval and schedule.approved_at is None


def is_needed() -> ExpressionWrapper:
    """`needs_approval` as an expression, for annotating schedules."""
    return ExpressionWrapper(Q(company__require_schedule_approval=True, approved_at=None), BooleanField())


def awaiting_approval(company: Company) -> QuerySet[RecurringEntry]:
    """The active schedules that only the lack of an approval keeps from running."""
    schedules = RecurringEntry.objects.of(company)
    return (
        schedules.filter(is_active=True, approved_at=None)
        if company.require_schedule_approval
        else schedules.none()
    )


def is_editor(actor: Actor, schedule: RecurringEntry) -> bool:
    """Whether this user last edited the schedule or its template, or last changed the figures of either."""
    records = (schedule, schedule.entry_template)
    return actor.user is not None and any(
        actor.user_id in (each.edited_by_id, each.figures_edited_by_id) for each in records
    )


def withdraw(actor: Actor, schedules: QuerySet[RecurringEntry]) -> None:
    """After an edit, withdraw the approvals and make the versions that approvers have on screen stale."""
    for schedule in schedules.exclude(approved_at=None):
        audit.change(actor, schedule, approved_by_id=None, approved_at=None)
    schedules.update(version=F("version") + 1)
