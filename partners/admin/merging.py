"""The page that previews the merge of a duplicate partner, and carries it out once it is confirmed."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting.admin.actions import Action, ActionForm
from accounting.errors import Refusal
from accounting.forms.directory import Directory
from accounting.forms.fields import add_problems
from accounting.forms.named import NamedField
from partners.limits import MERGED_ITEMS_LISTED
from partners.models import Partner
from partners.services import merging
from partners.services.transfer import Move


class MergeForm(ActionForm):
    """It is valid only if the page has already shown what would move. Otherwise the page is shown again."""

    fingerprint = forms.CharField(required=False, widget=forms.HiddenInput)

    def prepare(self) -> None:
        self.preview: merging.Preview | None = None
        others = Partner.objects.of(self.actor.company).exclude(pk=self.record.pk)
        self.partners = Directory(others, is_active=True)
        self.fields["into_id"] = NamedField(self.partners, "partners", label=_("The partner to keep"))
        known = self.record.merge_proposed_into_id or self.record.merged_into_id
        self.initial["into_id"] = self.partners.labels.get(known, "")

    def clean(self) -> None:
        if not self.errors:
            try:
                self.preview = merging.preview(
                    self.actor.company, self.record.pk, self.cleaned_data["into_id"]
                )
            except Refusal as refused:
                add_problems(self, refused)

    def is_valid(self) -> bool:
        is_sound = super().is_valid()
        return (
            is_sound and self.preview is not None and self.data.get("fingerprint") == self.preview.fingerprint
        )

    @property
    def moves(self) -> list[Move]:
        return self.preview.transfer.moves[:MERGED_ITEMS_LISTED] if self.preview else []

    @property
    def records(self) -> list[tuple[object, Any]]:
        """The kind and the record, for each of those that will name the partner who is kept."""
        found = self.preview.records[:MERGED_ITEMS_LISTED] if self.preview else []
        return [(record._meta.verbose_name, record) for record in found]

    @property
    def is_proposal(self) -> bool:
        return self.preview is not None and self.preview.waits_for_another(self.actor)


def _report(request: HttpRequest, result: merging.Merge) -> None:
    message = (
        gettext("{duplicate} is merged into {partner}.")
        if result.is_done
        else gettext("The merge is proposed. Someone else has to confirm it on this partner's page.")
    )
    messages.success(request, message.format(duplicate=result.duplicate, partner=result.into))


MERGE = Action(
    "merge",
    _("Merge"),
    merging.merge,
    "",
    question=_(
        "The open items of {record} move to the partner that you keep. {record} is then retired, with its history."
    ),
    form=MergeForm,
    template="partners/merge.html",
    report=_report,
)
WITHDRAW_MERGE = Action(
    "withdraw_merge",
    _("Drop the proposed merge"),
    merging.withdraw,
    _("The proposed merge is dropped."),
    offered=lambda partner: partner.merge_proposed_into_id,
)
