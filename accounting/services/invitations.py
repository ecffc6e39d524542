"""Joining a company. No email is sent, so an address proves nothing, and only a code lets anyone in.

The owner hands the code to a colleague, who accepts it with a login of their own, old or new.
So an owner never names another company's user, and never learns a password.
"""

import secrets

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounting import limits
from accounting.actor import Actor
from accounting.errors import refusal, refuse_any
from accounting.models import Change, Invitation, Membership, Role, User
from accounting.services import access, audit
from accounting.services.records import field_problems
from accounting.transactions import locked


def invite(actor: Actor, name: str, role: str) -> tuple[Invitation, str]:
    """The invitation, and its code, which is not stored and cannot be shown again."""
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
    with locked(actor.company):
        invitation.save()
        audit.log_difference(actor, invitation, None)
    return invitation, code


def withdraw(actor: Actor, pk: int) -> None:
    actor.require(Role.OWNER)
    with locked(actor.company):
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
    """For a user who has proved who they are."""
    company = find(code).company
    with locked(company):
        invitation = find(code)  # again, as it may have been used while this waited for the lock
        if Membership.objects.of(company).filter(user=user).exists():
            raise refusal("email", _("{email} is already a member."), email=user.email)
        membership = Membership.objects.create(company=company, user=user, role=invitation.role)
        audit.log(Actor.of(membership), invitation, Change.Action.USED)
        invitation.delete()
        audit.log_difference(Actor.of(membership), membership, None)
    return membership


@transaction.atomic
def accept_with_new_login(code: str, email: str, password: str) -> Membership:
    find(code)  # first, so that only an invited person can learn that an address is taken
    return accept(code, access.create_user(email, password, is_self_registered=True))
