"""The model of a file that is attached to a journal entry. It is no part of the entry, or of its hash."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from accounting import limits
from accounting.models.access import User
from accounting.models.base import CompanyRecord, SoftDeleted
from accounting.models.journal import JournalEntry


class JournalAttachment(CompanyRecord, SoftDeleted):
    entry = models.ForeignKey(
        JournalEntry,
        models.DO_NOTHING,
        related_name="attachments",
        db_constraint=False,
        verbose_name=_("journal entry"),
    )
    # A stored file is never changed or deleted, so several rows may share one.
    file = models.FileField(max_length=limits.NAME_LENGTH)
    file_name = models.CharField(_("file name"), max_length=limits.NAME_LENGTH)
    media_type = models.CharField(max_length=32)
    size = models.PositiveIntegerField()
    sha256 = models.CharField(max_length=64)
    uploaded_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+", db_index=False)
    created_at = models.DateTimeField(_("created at"), auto_now_add=True)
    deleted_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+", db_index=False)

    class Meta:
        db_table = "journal_attachments"
        ordering = ["id"]
        verbose_name = _("attachment")
        verbose_name_plural = _("attachments")

    def __str__(self) -> str:
        return self.file_name
