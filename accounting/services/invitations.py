"""Invitations to join a company. Only the invitation's code grants access, never an email address.

The owner gives or emails the code to a colleague, who accepts it with their own login, existing or new. An owner
therefore never names another company's user, and never learns a password.
"""

import secrets
from collections.abc import Callable

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounting import limits
from accounting.actor import Actor
from accounting.errors import refusal, refuse_any
from accounting.models import Change, Invitation, Membership, Role, User
from accounting.services import access, audit
from accounting.services.records import field_problems
from accounting.transactions import acting, locked

# Each is called with a new invitation, its code and the address that it is to be emailed to.
senders: list[Callable[[Actor, Invitation, str, str], None]] = []


def invite(actor: Actor, name: str, role: str, email: str = "") -> tuple[Invitation, str]:
    """Create an invitation and return it with its code, which cannot be shown again. `email` is sent its link."""
    actor.require(Role.OWNER)
    code = secrets.token_hex(24)
    invitation = Invitation(
        company=actor.company,
        name=name,
        role=role,
        invited_by_id=actor.user_id or 0,
        digest=access.digest_of(code),
        expires_at=timezone.now() + limits.INVITATION_LIFETIME,
    )
    refuse_any(field_problems(invitation, actor.company))
    with acting(actor, Role.OWNER) as actor:
        invitation.save()
        audit.log_difference(actor, invitation, None)
        for send in senders if email else ():
            send(actor, invitation, code, email)
    return invitation, code


def withdraw(actor: Actor, pk: int) -> None:
    with acting(actor, Role.OWNER) as actor:
        invitation = Invitation.objects.of(actor.company).get(pk=pk)
        audit.log_deletion(actor, invitation)
        invitation.delete()


def find(code: str) -> Invitation:
    usable = (
        Invitation.objects.across_companies().filter(expires_at__gt=timezone.now()).select_related("company")
    )
    if invitation := usable.filter(digest=access.digest_of(code)).first():
        return invitation
    raise refusal("code", _("This invitation is used, withdrawn or too old. Ask for a new one."))


def accept(code: str, user: User) -> Membership:
    """Make the user a member and use up the invitation. The caller must have authenticated the user."""
    company = find(code).company
    with locked(company):
        # Look it up again, because it may have been used while this request waited for the lock.
        invitation = find(code)
        if Membership.objects.of(company).filter(user=user).exists():
            raise refusal("email", _("{email} is already a member."), email=user.email)
        membership = Membership.objects.create(company=company, user=user, role=invitation.role)
        audit.log(Actor.of(membership), invitation, Change.Action.USED)
        invitation.delete()
        audit.log_difference(Actor.of(membership), membership, None)
    return membership


@transaction.atomic
def accept_with_new_login(code: str, email: str, password: str) -> Membership:
    # Check the code first, so that only an invited person can learn that an email address is taken.
    find(code)
    return accept(code, access.create_user(email, password, is_self_registered=True))
