"""Models for users, roles, memberships, invitations, API tokens, logging in and idempotency keys."""

from typing import Any, ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models, transaction
from django.utils.translation import gettext_lazy as _

from accounting import limits
from accounting.models.base import CompanyRecord, Timestamped


class UserManager(BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> User:
        return self.get(email=(username or "").strip().lower())

    def create_user(self, email: str, password: str | None = None, **fields: Any) -> User:
        user = self.model(email=email.strip().lower(), **fields)
        user.set_password(password)
        user.save()
        return user

    def create_superuser(self, email: str, password: str | None = None) -> User:
        return self.create_user(email, password, is_superuser=True)


class User(AbstractBaseUser):
    """Someone who logs in. What they may do comes from their role in each company."""

    email = models.EmailField(_("email"), unique=True)
    is_active = models.BooleanField(_("active"), default=True)
    # An operator sees the scheduler's tables, but no company's books without being its member.
    is_superuser = models.BooleanField(_("operator"), default=False)
    # True if the user chose their own email address when accepting an invitation. It has not been verified.
    is_self_registered = models.BooleanField(default=False, editable=False)

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = "email"

    class Meta:
        db_table = "users"
        verbose_name = _("user")
        verbose_name_plural = _("users")

    def save(self, **options: Any) -> None:
        # A new password and the end of the login tokens, which follows by a signal, commit together.
        with transaction.atomic():
            super().save(**options)

    @property
    def has_new_password(self) -> bool:
        """True from `set_password` until it is saved. A stronger hash of the same password does not count."""
        return vars(self).get("_password") is not None

    @property
    def is_staff(self) -> bool:
        return self.is_active

    def has_perm(self, perm: str, obj: object = None) -> bool:
        return self.is_active and self.is_superuser

    def has_module_perms(self, app_label: str) -> bool:
        return self.is_active and self.is_superuser


class Role(models.TextChoices):
    """A member's role, from lowest to highest. Each role may do everything that the lower ones may."""

    VIEWER = "viewer", _("Viewer")
    BOOKKEEPER = "bookkeeper", _("Bookkeeper")
    ACCOUNTANT = "accountant", _("Accountant")
    OWNER = "owner", _("Owner")


class Membership(CompanyRecord, Timestamped):
    user = models.ForeignKey(User, models.PROTECT, related_name="memberships", verbose_name=_("user"))
    role = models.CharField(_("role"), max_length=10, choices=Role)

    class Meta:
        db_table = "memberships"
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["company", "user"], name="one_membership")]
        verbose_name = _("member")
        verbose_name_plural = _("members")

    def __str__(self) -> str:
        return self.user.email


class Invitation(CompanyRecord):
    """An invitation to join a company. Anyone who has its code may use it, once."""

    name = models.CharField(_("name"), max_length=limits.NAME_LENGTH)
    role = models.CharField(_("role"), max_length=10, choices=Role)
    invited_by = models.ForeignKey(
        User, models.PROTECT, related_name="+", editable=False, verbose_name=_("invited by")
    )
    digest = models.CharField(max_length=64, unique=True, editable=False)
    expires_at = models.DateTimeField(_("valid until"), editable=False)

    class Meta:
        db_table = "invitations"
        ordering = ["-id"]
        verbose_name = _("invitation")
        verbose_name_plural = _("invitations")

    def __str__(self) -> str:
        return self.name


class ApiToken(CompanyRecord):
    user = models.ForeignKey(User, models.PROTECT, related_name="+", verbose_name=_("user"))
    name = models.CharField(_("name"), max_length=limits.NAME_LENGTH)
    prefix = models.CharField(_("starts with"), max_length=8, editable=False)
    digest = models.CharField(max_length=64, unique=True, editable=False)
    # It was given for a password, by logging in or joining, and so a new password revokes it.
    is_login = models.BooleanField(default=False, db_default=False, editable=False)
    created_at = models.DateTimeField(_("created at"), auto_now_add=True)

    class Meta:
        db_table = "api_tokens"
        ordering = ["-id"]
        verbose_name = _("API token")
        verbose_name_plural = _("API tokens")

    def __str__(self) -> str:
        return self.name


class LoginAttempt(models.Model):
    """A recent login attempt that failed or is still being checked. They are counted to limit guessing."""

    login = models.CharField(max_length=64, db_index=True)  # SHA-256 of the email
    address = models.CharField(max_length=64)
    at = models.DateTimeField(auto_now_add=True, db_index=True)

    class Meta:
        db_table = "login_attempts"

    def __str__(self) -> str:
        return self.address


class RecoveryCode(models.Model):
    """The hash of an unused code that stands in once for the user's authenticator app."""

    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    digest = models.CharField(max_length=64)

    class Meta:
        db_table = "recovery_codes"

    def __str__(self) -> str:
        return str(self.user)


class IdempotencyRecord(CompanyRecord):
    """The stored response to the first POST with an Idempotency-Key, which is replayed for repeats."""

    user = models.ForeignKey(User, models.CASCADE, related_name="+", db_index=False)
    key = models.CharField(max_length=limits.NAME_LENGTH)
    fingerprint = models.CharField(max_length=64)
    status_code = models.PositiveSmallIntegerField(default=0)
    body = models.BinaryField(default=b"")
    created_at = models.DateTimeField(auto_now_add=True, db_index=True)

    class Meta:
        db_table = "idempotency_records"
        constraints = [models.UniqueConstraint(fields=["company", "user", "key"], name="one_answer_per_key")]
