"""Members, their logins and their API tokens."""

import hashlib
import secrets
from collections.abc import Iterator

from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from accounting.actor import Actor
from accounting.errors import Problem, Refusal, refusal
from accounting.models import ApiToken, Change, Membership, Role, User
from accounting.services import audit
from accounting.services.records import RecordService, Values
from accounting.transactions import locked


def new_password() -> str:
    # No look-alike characters, since people copy it from a terminal.
    return "".join(
        secrets.choice("abcdefghjkmnpqrstuvwxyzABCDEFGHJKLMNPQRSTUVWXYZ23456789") for _n in range(18)
    )


def find_or_create_user(email: str, password: str = "") -> tuple[User, str | None]:
    """The user, and their password if it was generated here. An existing user keeps their own."""
    email = email.strip().lower()
    try:
        validate_email(email)
    except ValidationError as error:
        raise refusal("email", error.messages[0]) from error
    if len(email) > 254:
        raise refusal("email", _("This address is too long."))
    if user := User.objects.filter(email=email).first():
        return user, None
    if password:
        try:
            validate_password(password, User(email=email))
        except ValidationError as error:
            raise Refusal(*(Problem("password", message) for message in error.messages)) from error
    generated = None if password else new_password()
    return User.objects.create_user(email, password or generated), generated


class MemberService(RecordService[Membership]):
    model = Membership
    role = Role.OWNER

    def add(
        self, actor: Actor, *, email: str, role: str, password: str = ""
    ) -> tuple[Membership, str | None]:
        """The new member, and their password if it was generated here."""
        actor.require(self.role)
        with locked(actor.company):
            user, generated = find_or_create_user(email, password)
            if Membership.objects.of(actor.company).filter(user=user).exists():
                raise refusal("email", _("{email} is already a member."), email=user.email)
            return self.save(actor, {"user_id": user.pk, "role": role}), generated

    def check(
        self, actor: Actor, record: Membership, before: Membership | None, values: Values
    ) -> Iterator[Problem]:
        if before and record.role != Role.OWNER:
            yield from self.check_delete(actor, before)

    def check_delete(self, actor: Actor, record: Membership) -> Iterator[Problem]:
        if not Membership.objects.of(actor.company).filter(role=Role.OWNER).exclude(pk=record.pk).exists():
            yield Problem("role", _("A company needs at least one owner."))

    def remove(self, actor: Actor, record: Membership) -> None:
        ApiToken.objects.of(actor.company).filter(user=record.user_id).delete()
        record.delete()


members = MemberService()


def memberships_of(user: User) -> QuerySet[Membership]:
    return user.memberships.select_related("company").order_by("id")


def issue_token(actor: Actor, name: str) -> tuple[ApiToken, str]:
    """The token's record, and its secret, which is not stored and cannot be shown again."""
    secret = f"ml_{secrets.token_hex(24)}"
    with locked(actor.company):
        token = ApiToken.objects.create(
            company=actor.company,
            user_id=actor.user_id or 0,
            name=name,
            prefix=secret[:8],
            digest=_digest(secret),
        )
        audit.log_difference(actor, token, None)
    return token, secret


def visible_tokens(actor: Actor) -> QuerySet[ApiToken]:
    """An owner sees, and may revoke, every token of the company; the others only their own."""
    tokens = ApiToken.objects.of(actor.company).select_related("user")
    return tokens if actor.can(Role.OWNER) else tokens.filter(user=actor.user)


def revoke_token(actor: Actor, pk: int) -> None:
    with locked(actor.company):
        token = visible_tokens(actor).get(pk=pk)
        audit.log(actor, token, Change.Action.DELETED, name=(token.name, None))
        token.delete()


def authenticate_token(secret: str) -> tuple[Actor, ApiToken] | None:
    token = ApiToken.objects.select_related("company", "user").filter(digest=_digest(secret)).first()
    if token is None or not token.user.is_active:
        return None
    role = Membership.objects.of(token.company).filter(user=token.user).values_list("role", flat=True).first()
    return (Actor(token.company, role, token.user), token) if role else None


def _digest(secret: str) -> str:
    # The secret has 192 random bits, so a fast hash is enough.
    return hashlib.sha256(secret.encode()).hexdigest()
