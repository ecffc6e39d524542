"""Links that let a user choose a new password, and what any new password ends.

A link is signed over the password's hash, so nothing is stored, and a new password voids every link. Django
ends the user's sessions in the same way.
"""

import re
from typing import Any

from django.conf import settings
from django.contrib.auth.tokens import default_token_generator
from django.db import transaction
from django.db.models import QuerySet
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from accounting.errors import refusal
from accounting.models import User
from accounting.services import access, logins

_LOCAL_SITE = "http://127.0.0.1:8000"
_CODE = re.compile(r"([0-9]{1,18})-([0-9a-z]{1,13}-[0-9a-f]{1,64})")


def reset_link(user: User) -> str:
    """The link's address comes from the settings, since a request's Host is the sender's to choose."""
    code = f"{user.pk}-{default_token_generator.make_token(user)}"
    return (settings.SITE_URL or _LOCAL_SITE) + reverse("reset-password", query={"code": code})


def user_of_link(code: str) -> User:
    return _holder(code, User.objects.all())


@transaction.atomic
def reset(code: str, password: str) -> User:
    """Set the password and use up the link. The second factor stays as it is."""
    user = _holder(code, User.objects.select_for_update(no_key=True))
    access.check_new_password(user, password)
    user.set_password(password)
    user.save(update_fields=["password"])
    logins.forget_wrong_passwords(user)
    return user


def _holder(code: str, users: QuerySet[User]) -> User:
    if parts := _CODE.fullmatch(code):
        user = users.filter(pk=parts[1], is_active=True).first()
        if user and default_token_generator.check_token(user, parts[2]):
            return user
    raise refusal("code", _("This link is used or too old. Ask for a new one."))


def after_saving_user(instance: User, created: bool, **details: Any) -> None:
    """A receiver of `post_save`, so that Django's own page and command end the login tokens too."""
    if instance.has_new_password and not created:
        access.revoke_login_tokens(instance)
