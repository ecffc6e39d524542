"""The admin list of documents attached to income and expenses, with approval, rejection and download."""

from django.contrib import admin
from django.db.models import QuerySet
from django.urls import URLPattern
from django.utils.translation import gettext_lazy as _

from accounting.actor import Actor
from accounting.admin.actions import Action
from accounting.admin.base import ReadOnlyAdmin
from accounting.admin.journal_attachments import file_urls
from accounting.templatetags.ledger import badge, link
from entries.admin.review_forms import ReasonForm
from entries.models import EntryDocument
from entries.review import attachments

Status = EntryDocument.Status


@admin.register(EntryDocument)
class DocumentAdmin(ReadOnlyAdmin):
    list_display = ["file_name", "document_type", "of_entry", "state"]
    list_display_links = None
    list_filter = ["status", "document_type"]
    fields = ["file_name", "document_type", "status", "status_reason"]
    ordering = ["-id"]
    empty_hint = _("Attach documents on the page of an income or expense.")
    record_actions = [
        Action(
            "approve",
            _("Approve"),
            attachments.approve_document,
            _("{record} is approved."),
            offered=lambda document: document.status != Status.APPROVED,
        ),
        Action(
            "reject",
            _("Reject"),
            attachments.reject_document,
            _("{record} is rejected."),
            offered=lambda document: document.status != Status.REJECTED,
            question=_("“{record}” stays attached, but does not count as proof."),
            form=ReasonForm,
        ),
    ]

    def records(self, actor: Actor) -> QuerySet[EntryDocument]:
        return super().records(actor).select_related("entry")

    @admin.display(description=_("income or expense"))
    def of_entry(self, document: EntryDocument) -> str:
        return link(document.entry)

    @admin.display(description=_("status"))
    def state(self, document: EntryDocument) -> str:
        return badge(document)

    def get_urls(self) -> list[URLPattern]:
        return [*file_urls(self), *super().get_urls()]
