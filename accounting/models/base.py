"""Abstract models, field options and the company-scoped manager that every app's models share."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, ClassVar, Self

from django.db import models
from django.utils.translation import gettext_lazy as _

from accounting import limits
from accounting.language import localized

if TYPE_CHECKING:
    from accounting.models.company import Company

AMOUNT: dict[str, Any] = {"max_digits": 18, "decimal_places": 3}
RATE: dict[str, Any] = {"max_digits": 22, "decimal_places": limits.RATE_PLACES}

# Options for a foreign key whose constraint a migration adds, with the company in it (see accounting.schema).
SAME_COMPANY: dict[str, Any] = {"db_constraint": False, "db_index": False}


class CompanyManager[M: models.Model](models.Manager[M]):
    """Scopes queries to one company. A test fails if a query reads rows without one of these methods."""

    def of(self, company: Company | int | models.OuterRef) -> models.QuerySet[M]:
        """The rows of one company, given as an instance or an id. Soft-deleted rows are left out."""
        rows = self.filter(company=company)
        return rows.filter(deleted_at=None) if issubclass(self.model, SoftDeleted) else rows

    def across_companies(self) -> models.QuerySet[M]:
        """The rows of all companies, for finding which company a token or a waiting job belongs to."""
        return self.all()

    def with_deleted(self, company: Company | int) -> models.QuerySet[M]:
        """The rows of one company, including the soft-deleted ones."""
        return self.filter(company=company)


class CompanyRecord(models.Model):
    company = models.ForeignKey(
        "accounting.Company", models.PROTECT, related_name="+", editable=False, verbose_name=_("company")
    )

    objects: ClassVar[CompanyManager[Self]] = CompanyManager()
    # The relations that the record's name reads. The change log loads them together with it.
    named_with: ClassVar[tuple[str, ...]] = ()

    class Meta:
        abstract = True


class Timestamped(models.Model):
    created_at = models.DateTimeField(_("created at"), auto_now_add=True)
    updated_at = models.DateTimeField(_("updated at"), auto_now=True)

    class Meta:
        abstract = True


class SoftDeleted(models.Model):
    deleted_at = models.DateTimeField(null=True, blank=True, editable=False)

    class Meta:
        abstract = True


class Versioned(models.Model):
    """A record whose `version` rises with every change, so that an approver can say which one they saw."""

    version = models.PositiveIntegerField(default=1, db_default=1, editable=False)

    class Meta:
        abstract = True

    def save(self, *args: Any, update_fields: Iterable[str] | None = None, **options: Any) -> None:
        if not self._state.adding:
            self.version += 1
            update_fields = update_fields and [*update_fields, "version"]
        super().save(*args, update_fields=update_fields, **options)


class Named(models.Model):
    name = models.CharField(_("name"), max_length=limits.NAME_LENGTH)
    name_ar = models.CharField(_("Arabic name"), max_length=limits.NAME_LENGTH, blank=True)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        code = getattr(self, "code", "")
        return f"{code} · {self.local_name}" if code else self.local_name

    @property
    def local_name(self) -> str:
        return localized(self.name, self.name_ar)


class Described(models.Model):
    description = models.CharField(_("description"), max_length=limits.DESCRIPTION_LENGTH, blank=True)
    description_ar = models.CharField(
        _("Arabic description"), max_length=limits.DESCRIPTION_LENGTH, blank=True
    )

    class Meta:
        abstract = True

    @property
    def local_description(self) -> str:
        return localized(self.description, self.description_ar)
