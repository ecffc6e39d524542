"""The Actor: a user with their role in one company. Services take an Actor and check its role."""

from dataclasses import dataclass, field
from typing import Self

from django.core.exceptions import PermissionDenied
from django.utils.translation import gettext

from accounting.models import Company, Membership, Role, User

_RANK = {role: rank for rank, role in enumerate(Role.values)}


@dataclass(frozen=True)
class Actor:
    company: Company
    role: str
    user: User | None = None
    # The role came from a membership, so a write reads it again under the company's lock.
    is_member: bool = field(default=False, compare=False)

    @classmethod
    def of(cls, membership: Membership) -> Self:
        return cls(membership.company, membership.role, membership.user, is_member=True)

    @classmethod
    def system(cls, company: Company) -> Self:
        """The actor for the scheduler and for management commands. It has an owner's role and no user."""
        return cls(company, Role.OWNER)

    @property
    def user_id(self) -> int | None:
        return self.user.pk if self.user else None

    def can(self, role: Role) -> bool:
        return _RANK[self.role] >= _RANK[role]

    def require(self, role: Role) -> None:
        if not self.can(role):
            raise PermissionDenied(
                gettext("This needs the role “{needed}”; yours is “{role}”.").format(
                    needed=role.label, role=Role(self.role).label
                )
            )
