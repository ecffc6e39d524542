"""The model of the change log."""

from django.core.serializers.json import DjangoJSONEncoder
from django.db import models
from django.utils.translation import gettext_lazy as _

from accounting.models.access import User
from accounting.models.base import CompanyRecord


class Change(CompanyRecord):
    """Who changed a record, when, and from what to what."""

    class Action(models.TextChoices):
        CREATED = "created", _("Created")
        CHANGED = "changed", _("Changed")
        DELETED = "deleted", _("Deleted")
        USED = "used", _("Accepted")  # an invitation was accepted, which also deletes it

    user = models.ForeignKey(User, models.PROTECT, null=True, related_name="+", verbose_name=_("user"))
    at = models.DateTimeField(_("time"), auto_now_add=True)
    model = models.CharField(max_length=64)
    object_id = models.BigIntegerField()
    action = models.CharField(_("action"), max_length=7, choices=Action)
    fields = models.JSONField(default=dict, encoder=DjangoJSONEncoder)  # {name: [before, after]}

    class Meta:
        db_table = "changes"
        ordering = ["-id"]
        indexes = [models.Index(fields=["company", "model", "object_id"], name="changes_of_record")]
