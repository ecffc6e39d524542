"""Admin screens for the attachments of journal entries: attaching, listing, previewing and removing them."""

from collections.abc import Callable
from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import FileResponse, HttpRequest
from django.urls import URLPattern, path
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from accounting.actor import Actor
from accounting.admin.actions import Action, ActionForm
from accounting.admin.base import ReadOnlyAdmin, ServiceAdmin
from accounting.forms.files import Chosen, FilesField
from accounting.links import admin_url
from accounting.models import JournalAttachment, JournalEntry, Role
from accounting.services import attachments, documents
from accounting.templatetags.ledger import link


class AttachForm(ActionForm):
    def prepare(self) -> None:
        self.fields["file"] = FilesField(self.actor, label=_("Files to attach"))


def attach_chosen(actor: Actor, pk: int, file: Chosen) -> None:
    with file.opened() as files:
        attachments.attach(actor, pk, files)


ATTACH = Action(
    "attach",
    _("Attach"),
    attach_chosen,
    _("The files are attached to {record}."),
    Role.BOOKKEEPER,
    question=_("Attach receipts, invoices or other evidence to {record}."),
    form=AttachForm,
)
REMOVE = Action(
    "remove",
    _("Remove"),
    attachments.remove,
    _("“{record}” is removed."),
    Role.BOOKKEEPER,
    barred=lambda actor, attachment: not actor.can(attachments.role_to_remove(attachment)),
    question=_("“{record}” can no longer be opened. The change log keeps its name, and who removed it."),
    opens_result=True,
)


def file_urls(screen: ServiceAdmin) -> list[URLPattern]:
    """The routes `download` and `preview` for a screen whose records are stored files."""

    def route(serve: Callable[[documents.Attached], FileResponse]) -> URLPattern:
        def view(request: HttpRequest, pk: int) -> Any:
            return serve(screen.found(request, pk))

        name = f"{screen.opts.app_label}_{screen.opts.model_name}_{serve.__name__}"
        return path(f"<int:pk>/{serve.__name__}/", screen.admin_site.admin_view(view), name=name)

    return [route(documents.download), route(documents.preview)]


def shown_attachments(actor: Actor, entry: JournalEntry) -> dict[str, Any]:
    """The template context for accounting/entry_attachments.html."""
    removed = attachments.removed_after_posting(actor.company).filter(entry=entry)
    may_attach = ATTACH.is_offered(actor, entry)
    return {
        "attachments": list(attachments.of_entry(entry).select_related("entry", "uploaded_by")),
        "removed_attachments": list(removed.select_related("deleted_by")),
        "attachment_actions": [REMOVE],
        "attach_form": may_attach and AttachForm(None, None, actor=actor, record=entry),
    }


@admin.register(JournalAttachment)
class AttachmentAdmin(ReadOnlyAdmin):
    list_display = ["title", "of_entry", "created_at"]
    list_display_links = None
    fields = ["file_name"]
    ordering = ["-id"]
    empty_hint = _("Attach files on the page of a journal entry.")
    record_actions = [REMOVE]

    def records(self, actor: Actor) -> QuerySet[JournalAttachment]:
        return super().records(actor).select_related("entry")

    @admin.display(description=_("file name"))
    def title(self, attachment: JournalAttachment) -> str:
        url = admin_url(JournalAttachment, "download", attachment.pk)
        return format_html('<a href="{}"><bdi>{}</bdi></a>', url, attachment)

    @admin.display(description=_("journal entry"))
    def of_entry(self, attachment: JournalAttachment) -> str:
        return link(attachment.entry)

    def get_urls(self) -> list[URLPattern]:
        return [*file_urls(self), *super().get_urls()]
