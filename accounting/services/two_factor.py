"""Two-factor login: a user's authenticator app and recovery codes, and companies that require them.

A second factor belongs to the login and not to a company, so nothing here takes an Actor: an owner has no say
over a colleague's. Every change locks the user's row, so that simultaneous requests take turns.
"""

import hashlib
import math
import re
import secrets
from collections.abc import Iterator
from datetime import timedelta

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_otp.oath import TOTP
from django_otp.plugins.otp_totp.models import TOTPDevice, default_key

from accounting import limits
from accounting.errors import Problem, refusal
from accounting.models import Company, Membership, RecoveryCode, User
from accounting.text import western_digits

# No look-alike characters, since people copy them from paper. Sixteen of them have 79 random bits.
_LETTERS = "abcdefghjkmnpqrstuvwxyz23456789"
_APP_CODE = re.compile("[0-9]{6}")
_WRONG = _("This code is wrong, or was used already.")


class TooManyCodes(Exception):
    def __init__(self, wait: timedelta) -> None:
        super().__init__(wait)
        self.seconds = math.ceil(wait.total_seconds())

    def __str__(self) -> str:
        message = gettext("There were too many wrong codes for this login. Try again in {minutes} min.")
        return message.format(minutes=math.ceil(self.seconds / 60))


def device_of(user: User) -> TOTPDevice | None:
    return TOTPDevice.objects.filter(user=user, confirmed=True).first()


def is_on(user: User) -> bool:
    return device_of(user) is not None


def with_status(memberships: QuerySet[Membership]) -> QuerySet[Membership]:
    """Give each membership the attribute `has_two_factor`."""
    devices = TOTPDevice.objects.filter(user=OuterRef("user"), confirmed=True)
    return memberships.annotate(has_two_factor=Exists(devices))


def codes_left(user: User) -> int:
    return RecoveryCode.objects.filter(user=user).count()


# Turning it on and off


def proposed_device(user: User, key: str | None = None) -> TOTPDevice:
    """A device that is not stored yet, with this key or a new one."""
    return TOTPDevice(user=user, name="Authenticator", key=key or default_key())


def turn_on(device: TOTPDevice, code: str) -> list[str]:
    """Store a proposed device if the code comes from it, and return the user's recovery codes.

    The caller must have checked the password. Wrong codes are not counted, since the user is shown the key.
    """
    code, totp = _plain(code), TOTP(device.bin_key, device.step, device.t0, device.digits)
    if not (_APP_CODE.fullmatch(code) and totp.verify(int(code), device.tolerance)):
        raise refusal("otp", _("This code is wrong. Check the key, and that the phone's clock is right."))
    with transaction.atomic():
        if _locked_device(device.user):
            raise refusal("otp", _("Two-factor login is on already."))
        device.last_t = totp.t()  # The code that confirmed the device cannot also log in.
        device.save()
        return renew_recovery_codes(device.user)


@transaction.atomic
def turn_off(user: User) -> None:
    """The caller must have checked the password and a code, or be a command run on the server."""
    _locked_device(user)
    TOTPDevice.objects.filter(user=user).delete()
    RecoveryCode.objects.filter(user=user).delete()


@transaction.atomic
def renew_recovery_codes(user: User) -> list[str]:
    """Replace the recovery codes and return the new ones, which are not stored and cannot be shown again."""
    if _locked_device(user) is None:
        raise refusal("otp", _("Two-factor login is off."))
    codes = [_new_recovery_code() for _each in range(limits.RECOVERY_CODES)]
    RecoveryCode.objects.filter(user=user).delete()
    RecoveryCode.objects.bulk_create(RecoveryCode(user=user, digest=_digest(user, code)) for code in codes)
    return codes


# Checking a code


def verify(user: User, code: str) -> TOTPDevice:
    """Use up a code of the app or a recovery code, and return the user's device.

    It refuses to run inside a transaction, whose rollback would forget a wrong code or revive a used one.
    """
    with transaction.atomic(durable=True):
        device = _locked_device(user)
        if device is None:
            raise refusal("otp", _("Two-factor login is off."))
        if (wait := _wait(device)) > timedelta(0):
            raise TooManyCodes(wait)
        is_right = _spend(device, _plain(code))
    if not is_right:
        raise refusal("otp", _WRONG)
    return device


def _spend(device: TOTPDevice, code: str) -> bool:
    if _APP_CODE.fullmatch(code):
        return device.verify_token(code)
    found, _kinds = RecoveryCode.objects.filter(user=device.user, digest=_digest(device.user, code)).delete()
    if found:
        device.throttle_reset()
    else:
        device.throttle_increment()
    return bool(found)


def _wait(device: TOTPDevice) -> timedelta:
    """django-otp counts the wrong codes. Its own pause is off: it starts at the first slip and has no end."""
    excess = device.throttling_failure_count - limits.WRONG_CODES
    if excess < 0:
        return timedelta(0)
    seconds = min(limits.FIRST_CODE_PAUSE.seconds * 2**excess, limits.LONGEST_CODE_PAUSE.total_seconds())
    return device.throttling_failure_timestamp + timedelta(seconds=seconds) - timezone.now()


def _locked_device(user: User) -> TOTPDevice | None:
    User.objects.select_for_update(no_key=True).get(pk=user.pk)
    return device_of(user)


def _new_recovery_code() -> str:
    return "-".join("".join(secrets.choice(_LETTERS) for _letter in range(4)) for _group in range(4))


def _plain(code: str) -> str:
    return re.sub(r"[\s-]", "", western_digits(code)).lower()


def _digest(user: User, code: str) -> str:
    # It does not depend on the secret key, which a backup leaves out. A code is too long to be guessed from it.
    return hashlib.sha256(f"{user.pk} {_plain(code)}".encode(errors="replace")).hexdigest()


# Companies that require it


def closed_companies(user: User) -> QuerySet[Company]:
    """The companies that this user may not enter, for want of a second factor."""
    devices = TOTPDevice.objects.filter(user=user, confirmed=True)
    return Company.objects.filter(~Exists(devices), require_two_factor=True)


def require_for(company: Company, user: User) -> None:
    if closed_companies(user).filter(pk=company.pk).exists():
        raise PermissionDenied(
            gettext("This company requires two-factor login. Log in with a browser and turn it on first.")
        )


def requirement_problems(user: User | None, company: Company, before: Company | None) -> Iterator[Problem]:
    """Whoever requires a second factor has to have one, so that saving does not shut them out."""
    is_new = company.require_two_factor and not (before and before.require_two_factor)
    if is_new and user and not is_on(user):
        yield Problem("require_two_factor", _("Turn on two-factor login for yourself first."))
