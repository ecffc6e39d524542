"""The record of an auditor's pack: one ZIP with a fiscal year's books, which the worker makes."""

from datetime import datetime

from django.db import models
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from accounting import limits
from accounting.language import localized
from accounting.models.access import User
from accounting.models.base import SAME_COMPANY, CompanyRecord
from accounting.models.periods import FiscalYear


class AuditPack(CompanyRecord):
    class Status(models.TextChoices):
        RUNNING = "running", pgettext_lazy("pack", "Being made")  # It may still be waiting for the worker.
        DONE = "done", pgettext_lazy("pack", "Ready")
        FAILED = "failed", pgettext_lazy("pack", "Failed")

    fiscal_year = models.ForeignKey(
        FiscalYear, models.CASCADE, related_name="+", verbose_name=_("fiscal year"), **SAME_COMPANY
    )
    language = models.CharField(_("language"), max_length=2, choices=[("en", "English"), ("ar", "العربية")])
    status = models.CharField(max_length=7, choices=Status, default=Status.RUNNING)
    progress = models.PositiveSmallIntegerField(default=0)  # per cent
    attempts = models.PositiveSmallIntegerField(default=0)  # How often a worker has started on it.
    # The ZIP's name in the storage. It is chosen at the start, so that no file is ever without its record.
    stored_as = models.CharField(max_length=limits.NAME_LENGTH)
    file_name = models.CharField(max_length=limits.NAME_LENGTH, blank=True)
    size = models.BigIntegerField(null=True, blank=True)
    sha256 = models.CharField(max_length=64, blank=True)
    # The length and the head of the hash chain at the moment that the pack shows.
    postings = models.BigIntegerField(null=True, blank=True)
    head = models.CharField(max_length=64, blank=True)
    notes = models.JSONField(default=list, blank=True)  # What its README points out, in the pack's language.
    error = models.TextField(blank=True)
    error_ar = models.TextField(blank=True)
    created_by = models.ForeignKey(
        User, models.PROTECT, null=True, related_name="+", db_index=False, editable=False
    )
    created_at = models.DateTimeField(_("created at"), auto_now_add=True)
    finished_at = models.DateTimeField(null=True, blank=True)

    named_with = ("fiscal_year",)

    class Meta:
        db_table = "audit_packs"
        ordering = ["-id"]
        verbose_name = _("auditor's pack")
        verbose_name_plural = _("auditor's packs")

    def __str__(self) -> str:
        return gettext("Auditor's pack for {year}").format(year=self.fiscal_year)

    @property
    def local_error(self) -> str:
        return localized(self.error, self.error_ar)

    @property
    def expires_at(self) -> datetime | None:
        return self.finished_at and self.finished_at + limits.PACK_LIFETIME
