"""The admin pages for imports: upload a file, preview it as a dry run, adjust the options and confirm."""

from decimal import Decimal
from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.urls import URLPattern, path
from django.utils.html import format_html
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting import limits
from accounting.actor import Actor
from accounting.admin.actions import Action
from accounting.admin.base import ReadOnlyAdmin
from accounting.errors import Refusal
from accounting.forms.fields import add_problems
from accounting.links import url_of
from accounting.middleware import actor_of
from accounting.models import Account, Role
from accounting.templatetags.ledger import badge, isolated
from entries.admin.import_forms import UploadForm, reading_form
from entries.imports import kinds, preview, service
from entries.imports.options import Options
from entries.imports.outcome import Count
from entries.models import Import
from entries.models.imports import import_kinds
from entries.presentation import blank_files


def _is_clean_preview(job: Import) -> bool:
    return job.dry_run and job.status == Import.Status.DONE


CHECK = Action(
    "check",
    _("Check again"),
    service.submit_again,
    "",
    Role.BOOKKEEPER,
    lambda job: job.status == Import.Status.FAILED or _is_clean_preview(job),
    _("Choose how to read “{record}”."),
    reading_form,
    opens_result=True,
)
CONFIRM = Action(
    "confirm",
    _("Import now"),
    service.submit_again,
    "",
    Role.BOOKKEEPER,
    _is_clean_preview,
    opens_result=True,
)
UNDO = Action(
    "undo",
    _("Undo the import"),
    service.undo,
    _("The import is undone."),
    Role.BOOKKEEPER,
    service.can_be_undone,
    _("The lines that only “{record}” brought are deleted. This is refused if any of them is matched."),
)


@admin.register(Import)
class ImportAdmin(ReadOnlyAdmin):
    detail_template = "entries/import.html"
    list_display = ["title", "kind", "state", "made", "created_at"]
    list_filter = ["kind"]
    record_actions = [CHECK, CONFIRM, UNDO]
    file_bytes = limits.IMPORT_BYTES
    empty_hint = _("Bring your books: import the chart of accounts first, and then the journal.")

    def records(self, actor: Actor) -> QuerySet[Import]:
        return service.imports_of(actor.company)

    def has_add_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return self.has_role(request, Role.BOOKKEEPER)

    @admin.display(description=_("file name"))
    def title(self, job: Import) -> str:
        return isolated(job)

    @admin.display(description=_("status"))
    def state(self, job: Import) -> str:
        if _is_clean_preview(job):
            return format_html('<span class="badge approved">{}</span>', gettext("Preview only"))
        return format_html("{}<small>{}</small>", badge(job), gettext("Preview only") if job.dry_run else "")

    @admin.display(description=_("Records added"))
    def made(self, job: Import) -> int | None:
        return None if job.dry_run or job.undone_at else job.created

    def add_view(self, request: HttpRequest, form_url: str = "", extra_context: Any = None) -> HttpResponse:
        """Shows and handles the upload form.

        Django's own add view runs in a transaction, which would hide the import's progress from other
        requests.
        """
        actor, sent = actor_of(request), request.method == "POST"
        actor.require(Role.BOOKKEEPER)
        has_chart = Account.objects.of(actor.company).exists()
        form = UploadForm(
            request.POST if sent else None,
            request.FILES or None,
            initial={
                "kind": Import.Kind.JOURNAL if has_chart else Import.Kind.ACCOUNTS,
                **request.GET.dict(),
            },
        )
        if form.is_valid():
            kind, file, post = (form.cleaned_data[name] for name in ("kind", "file", "post"))
            try:
                options = Options(post=post and kinds.KINDS[kind].makes_entries)
                return redirect(url_of(service.submit(actor, kind, file, options, dry_run=True)))
            except Refusal as refused:
                add_problems(form, refused)
        context = {
            **self.admin_site.each_context(request),
            "title": gettext("Import a file"),
            "form": form,
            "kinds": import_kinds(),
            "own_pages": [
                (kind.label, kind.reader.upload_url_name) for kind in kinds.KINDS.values() if kind.reader
            ],
        }
        return TemplateResponse(request, "entries/import_upload.html", context)

    def details(self, request: HttpRequest, record: Import) -> dict[str, Any]:
        actor, reader = actor_of(request), kinds.KINDS[record.kind].reader
        return {
            **({"result_template": reader.template, **reader.details(record)} if reader else {}),
            "undoing": [UNDO],
            "actions": [],
            "preview": preview.shown(record.preview),
            "decisions": [CONFIRM],
            "counts": [(count.label, record.counts[count]) for count in Count if record.counts.get(count)],
            "total": Decimal(record.counts["total"]) if "total" in record.counts else None,
            "form": CHECK.is_offered(actor, record) and reading_form(None, None, actor=actor, record=record),
        }

    def get_urls(self) -> list[URLPattern]:
        view = self.admin_site.admin_view(self.blank_view)
        return [
            path("blank/<slug:kind>.<slug:extension>", view, name="entries_import_blank"),
            *super().get_urls(),
        ]

    def blank_view(self, request: HttpRequest, kind: str, extension: str) -> Any:
        if kind not in kinds.KINDS or extension not in blank_files.WRITERS:
            raise Http404
        return FileResponse(
            blank_files.blank(kind, extension), as_attachment=True, filename=f"{kind}.{extension}"
        )
