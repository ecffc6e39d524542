"""Services for users, company members and API tokens."""

import hashlib
import secrets
from collections.abc import Iterator

from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import PermissionDenied, ValidationError
from django.core.validators import validate_email
from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from accounting import limits
from accounting.actor import Actor
from accounting.errors import Problem, Refusal, refusal
from accounting.models import ApiToken, Invitation, Membership, Role, User
from accounting.services import audit, two_factor
from accounting.services.records import RecordService, Values


def new_password() -> str:
    # No look-alike characters, since people copy it from a terminal.
    return "".join(
        secrets.choice("abcdefghjkmnpqrstuvwxyzABCDEFGHJKLMNPQRSTUVWXYZ23456789") for _n in range(18)
    )


def find_or_create_user(email: str) -> tuple[User, str | None]:
    """Return the user with this email and, if the user is new, their generated password.

    This is only for commands run on the server. A self-registered user is refused, as their address is
    unverified.
    """
    user = User.objects.filter(email=email.strip().lower()).first()
    if user is None:
        password = new_password()
        return create_user(email, password), password
    if user.is_self_registered:
        message = _(
            "The login {email} was made through an invitation, so its address is not verified. "
            "Its user can log in and create the company."
        )
        raise refusal("email", message, email=user.email)
    return user, None


def create_user(email: str, password: str, *, is_self_registered: bool = False) -> User:
    email = email.strip().lower()
    try:
        validate_email(email)
    except ValidationError as error:
        raise refusal("email", error.messages[0]) from error
    if len(email) > limits.EMAIL_LENGTH:
        raise refusal("email", _("This address is too long."))
    check_new_password(User(email=email), password)
    try:
        with transaction.atomic():
            return User.objects.create_user(email, password, is_self_registered=is_self_registered)
    except IntegrityError as error:
        raise refusal("email", _("This address has a login. Log in with it, or use another.")) from error


def check_new_password(user: User, password: str) -> None:
    try:
        validate_password(password, user)
    except ValidationError as error:
        raise Refusal(*(Problem("password", message) for message in error.messages)) from error


class MemberService(RecordService[Membership]):
    """Owners change and remove members. Only an accepted invitation adds one."""

    model = Membership
    role = Role.OWNER

    def check(
        self, actor: Actor, record: Membership, before: Membership | None, values: Values
    ) -> Iterator[Problem]:
        if before and record.role != Role.OWNER:
            yield from self.check_delete(actor, before)

    def store(self, actor: Actor, record: Membership, before: Membership | None, values: Values) -> None:
        record.save()
        if record.role != Role.OWNER:
            _withdraw_invitations(actor, record)

    def check_delete(self, actor: Actor, record: Membership) -> Iterator[Problem]:
        if not Membership.objects.of(actor.company).filter(role=Role.OWNER).exclude(pk=record.pk).exists():
            yield Problem("role", _("A company needs at least one owner."))

    def remove(self, actor: Actor, record: Membership) -> None:
        _withdraw_invitations(actor, record)
        record.delete()  # First, since this waits for a token that is being issued.
        ApiToken.objects.of(actor.company).filter(user=record.user_id).delete()


def _withdraw_invitations(actor: Actor, former_owner: Membership) -> None:
    """Delete a former owner's invitations, so that they cannot keep a code and rejoin with it."""
    for invitation in Invitation.objects.of(actor.company).filter(invited_by=former_owner.user_id):
        audit.log_deletion(actor, invitation)
        invitation.delete()


members = MemberService()


def memberships_of(user: User) -> QuerySet[Membership]:
    return user.memberships.select_related("company").order_by("id")


def issue_token(actor: Actor, name: str, *, is_login: bool = False) -> tuple[ApiToken, str]:
    """Create an API token and return it with its secret, which is not stored and cannot be shown again."""
    secret = f"ml_{secrets.token_hex(24)}"
    with transaction.atomic():
        # Not the company's lock, so that a login never waits for an import. This one keeps the member from
        # being removed meanwhile, which would leave the token behind.
        membership = (
            Membership.objects.of(actor.company).filter(user=actor.user).select_for_update(no_key=True)
        )
        if not membership and actor.is_member:
            raise PermissionDenied(_("You are no longer a member of this company."))
        if actor.is_member and actor.user:
            two_factor.require_for(actor.company, actor.user)
        token = ApiToken.objects.create(
            company=actor.company,
            user_id=actor.user_id or 0,
            name=name,
            prefix=secret[:8],
            digest=digest_of(secret),
            is_login=is_login,
        )
        audit.log_difference(actor, token, None)
    return token, secret


@transaction.atomic
def issue_login_token(membership: Membership) -> str | None:
    """Give a token to a user who has just been authenticated, or None if their password has changed since."""
    user = membership.user
    # The lock makes a simultaneous change of the password wait, and then revoke this token too.
    if not User.objects.select_for_update(no_key=True).filter(pk=user.pk, password=user.password):
        return None
    return issue_token(Actor.of(membership), "Login", is_login=True)[1]


@transaction.atomic
def revoke_login_tokens(user: User) -> None:
    tokens = ApiToken.objects.across_companies().filter(user=user, is_login=True).select_related("company")
    for token in tokens.select_for_update(of=["self"]):
        audit.log_deletion(Actor(token.company, Role.VIEWER, user), token)
        token.delete()


def visible_tokens(actor: Actor) -> QuerySet[ApiToken]:
    """The tokens that the actor may see and revoke: all of the company's for an owner, or else their own."""
    tokens = ApiToken.objects.of(actor.company).select_related("user")
    return tokens if actor.can(Role.OWNER) else tokens.filter(user=actor.user)


def revoke_token(actor: Actor, pk: int) -> None:
    with transaction.atomic():
        token = visible_tokens(actor).select_for_update(of=["self"]).get(pk=pk)
        audit.log_deletion(actor, token)
        token.delete()


def authenticate_token(secret: str) -> tuple[Actor, ApiToken] | None:
    token = (
        ApiToken.objects.across_companies()
        .select_related("company", "user")
        .filter(digest=digest_of(secret))
        .first()
    )
    if token is None or not token.user.is_active:
        return None
    role = Membership.objects.of(token.company).filter(user=token.user).values_list("role", flat=True).first()
    return (Actor(token.company, role, token.user, is_member=True), token) if role else None


def digest_of(secret: str) -> str:
    # The secret has 192 random bits, so a fast hash is enough.
    return hashlib.sha256(secret.encode()).hexdigest()
