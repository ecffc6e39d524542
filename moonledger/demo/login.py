"""Finds or creates the demo company, and gives its login and a token. No secret is stored in plain text."""

from itertools import count
from typing import NamedTuple

from django.db import transaction
from django.db.models import Exists, OuterRef
from django.utils.crypto import salted_hmac

from accounting.actor import Actor
from accounting.models import Membership, User
from accounting.services import access
from moonledger.demo.build import write_books
from moonledger.models import DemoCompany


class Demo(NamedTuple):
    email: str
    password: str | None  # None if someone has changed it, since the new password is not known here.
    company_id: int
    token: str


@transaction.atomic
def ensure_demo() -> Demo:
    """Return the demo's login, creating the company if there is none.

    Each call issues a new token. Earlier tokens go on working, and a revoked one stays revoked.
    """
    membership = _existing() or _created()
    user = membership.user
    password = _password(user.email)
    # Not as a member, who would be refused if the company has come to require a second factor.
    _record, token = access.issue_token(Actor(membership.company, membership.role, user), "demo")
    return Demo(user.email, password if user.check_password(password) else None, membership.company_id, token)


def _existing() -> Membership | None:
    """Return the demo login's membership, if it still has one.

    A company whose demo login was removed or deactivated has been taken over, so it is left alone.
    """
    marked = DemoCompany.objects.filter(company=OuterRef("company"), user=OuterRef("user"))
    return Membership.objects.across_companies().filter(Exists(marked), user__is_active=True).last()


def _created() -> Membership:
    addresses = (f"demo{number if number > 1 else ''}@example.com" for number in count(1))
    email = next(address for address in addresses if not User.objects.filter(email=address).exists())
    user = User.objects.create_user(email, _password(email))
    DemoCompany.objects.create(company=write_books(user), user=user)
    return access.memberships_of(user).get()


def _password(email: str) -> str:
    """Derive the password from the installation's secret key, so that it is the same at every start."""
    return salted_hmac("moonledger.demo.password", email, algorithm="sha256").hexdigest()[:20]
