"""The authentication backend, which throttles wrong passwords. The pages and the API share one count."""

from datetime import timedelta
from hashlib import sha256
from typing import Any

from django.contrib.auth.backends import ModelBackend
from django.db.models import Count, Q
from django.http import HttpRequest
from django.utils import timezone
from django.utils.translation import gettext

from accounting import limits
from accounting.models import LoginAttempt, User


class TooManyLogins(Exception):
    def __str__(self) -> str:
        message = gettext(
            "There were too many wrong passwords for this login. Try again in {minutes} minutes."
        )
        return message.format(minutes=limits.LOGIN_WINDOW // timedelta(minutes=1))


class ThrottledBackend(ModelBackend):
    def authenticate(
        self,
        request: HttpRequest | None,
        username: str | None = None,
        password: str | None = None,
        **kwargs: Any,
    ) -> Any:
        login = _login_of(username or "")
        address = request.META.get("REMOTE_ADDR", "") if request else ""
        LoginAttempt.objects.filter(at__lt=timezone.now() - limits.LOGIN_WINDOW).delete()
        # Written before the password is checked, so that simultaneous guesses count each other.
        attempt = LoginAttempt.objects.create(login=login, address=address)
        attempts = LoginAttempt.objects.filter(login=login)
        counts = attempts.aggregate(all=Count("pk"), here=Count("pk", filter=Q(address=address)))
        if counts["here"] > limits.FAILED_LOGINS_PER_ADDRESS or counts["all"] > limits.FAILED_LOGINS_IN_ALL:
            attempt.delete()
            raise TooManyLogins
        if user := super().authenticate(request, username, password):
            attempts.filter(address=address).delete()
        return user


def forget_wrong_passwords(user: User) -> None:
    LoginAttempt.objects.filter(login=_login_of(user.email)).delete()


def _login_of(email: str) -> str:
    # The email is hashed, because people sometimes type their password into that field.
    return sha256(email.strip().lower().encode(errors="replace")).hexdigest()
