"""Emails to colleagues: invitations, and notices of recurring journals that fail."""

from collections.abc import Sequence

from django.conf import settings
from django.urls import reverse
from django.utils import translation
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting.actor import Actor
from accounting.errors import filled, refusal
from accounting.language import current_language
from accounting.links import admin_url
from accounting.models import Company, Invitation, Membership, Role
from entries import events
from entries.models import RecurringEntry
from messaging import limits
from messaging.models import Email, Status
from messaging.services import emails, smtp

_AND_MORE = "…"


def send_invitation(actor: Actor, invitation: Invitation, code: str, address: str) -> None:
    if not smtp.is_address(address):
        raise refusal("email", _("Email cannot be sent to this address."))
    name = actor.company.local_name
    body = filled(
        _(
            "You are invited to work on the books of {company} in moonledger, with the role “{role}”.\n\n"
            "The link below lets one person in, until {date}."
        ),
        company=name,
        role=invitation.get_role_display(),
        date=invitation.expires_at.date(),
    )
    email = Email(
        company=actor.company,
        kind=Email.Kind.INVITATION,
        recipient=address,
        language=current_language(),
        subject=smtp.one_line(gettext("Invitation to {company}").format(company=name)),
        body=body,
        link=settings.SITE_URL + reverse("join", query={"code": code}),
    )
    emails.queue(actor, [email])


def report_failing_schedules(company: Company, event: str, ids: Sequence[int]) -> None:
    """Tell the accountants and the owners. Schedules that fail together share one email."""
    if event != events.SCHEDULE_FAILED or not settings.SENDS_EMAIL:
        return
    members = Membership.objects.of(company).filter(
        role__in=(Role.ACCOUNTANT, Role.OWNER), user__is_active=True
    )
    with translation.override(company.language):
        schedules = RecurringEntry.objects.of(company).filter(pk__in=ids)
        lines = [smtp.one_line(f"{each}: {each.local_error}") for each in schedules]
        for address in members.values_list("user__email", flat=True):
            notice = _unsent_notice(company, address) or _new_notice(company, address)
            for line in lines:
                notice.body = _with_line(notice.body, line)
            notice.save()


def _unsent_notice(company: Company, address: str) -> Email | None:
    """Its lock makes the worker wait for the commit before it reads the notice."""
    unsent = Email.objects.of(company).filter(status=Status.PENDING, attempts=0).select_for_update()
    return unsent.filter(kind=Email.Kind.FAILING_SCHEDULE, recipient=address).first()


def _new_notice(company: Company, address: str) -> Email:
    subject = gettext("A recurring journal of {company} has failed").format(company=company.local_name)
    return Email(
        company=company,
        kind=Email.Kind.FAILING_SCHEDULE,
        recipient=address,
        language=company.language,
        subject=smtp.one_line(subject),
        body=gettext("These recurring journals make no entries until their problems are fixed:") + "\n",
        link=settings.SITE_URL
        + admin_url(RecurringEntry, "changelist", status=RecurringEntry.Status.FAILING),
    )


def _with_line(body: str, line: str) -> str:
    if body.count("\n") <= limits.SCHEDULES_PER_NOTICE:
        return f"{body}\n{line}"
    return body if body.endswith(f"\n{_AND_MORE}") else f"{body}\n{_AND_MORE}"
