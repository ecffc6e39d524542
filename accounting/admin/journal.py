"""Admin screens for journal entries: the list, the form, the detail page and their actions."""

from typing import Any

from django import forms
from django.contrib import admin
from django.contrib.admin.views.main import ORDER_VAR, PAGE_VAR, ChangeList
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect
from django.urls import URLPattern, path
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from accounting import limits
from accounting.actor import Actor
from accounting.admin.actions import Action, ActionForm, VersionForm
from accounting.admin.base import RecordForm, ServiceAdmin
from accounting.admin.filters import DateRangeFilter
from accounting.admin.journal_attachments import ATTACH, attach_chosen, shown_attachments
from accounting.admin.journal_bulk import APPROVE_ALL, CANCEL_ALL, POST_ALL
from accounting.admin.journal_list import JournalList, marks
from accounting.exports.download import download_voucher
from accounting.forms.fields import DateField
from accounting.forms.files import FilesField
from accounting.forms.lines import HEADINGS, LinesField
from accounting.links import admin_url
from accounting.middleware import actor_of
from accounting.models import Company, EntryStatus, JournalEntry, Role
from accounting.models.journal import UNPOSTED
from accounting.reports.journal_search import find_entries
from accounting.services import attachments, copying, correcting, journal
from accounting.services.posting import EntryInput
from accounting.services.posting.approval import needs_approval
from accounting.services.posting.given_amounts import given_base_amounts
from accounting.services.posting.inputs import stored_inputs
from accounting.services.posting.validation import MANUAL_TYPES
from accounting.templatetags.ledger import amount, isolated


class EntryForm(RecordForm):
    entry_type = forms.ChoiceField(
        label=_("Type"), choices=[(kind.value, kind.label) for kind in MANUAL_TYPES]
    )
    lines = forms.Field()
    file = forms.Field()

    def prepare(self) -> None:
        company = self.actor.company
        if self.instance.pk:
            (draft,) = stored_inputs(company, [self.instance])
            given = given_base_amounts(company, draft)
            self.fields["lines"] = LinesField(company, list(HEADINGS), draft.lines, given)
        else:
            self.fields["lines"] = LinesField(company, list(HEADINGS))
        self.fields["file"] = FilesField(self.actor, label=_("Files to attach"), required=False)
        self.fields["date"].initial = company.today()
        # An imported draft may have another type, which the browser would replace with the first choice.
        if self.instance.entry_type not in MANUAL_TYPES:
            own = (self.instance.entry_type, self.instance.get_entry_type_display())
            self.fields["entry_type"].choices += [own]  # type: ignore[attr-defined]

    def values(self) -> dict[str, Any]:
        entry = {name: value for name, value in super().values().items() if name != "file"}
        return {**entry, "post": "_post" in self.data or "_post_addanother" in self.data}


class ReverseForm(ActionForm):
    date = DateField(label=_("Date of the reversal"))

    def prepare(self) -> None:
        self.fields["date"].initial = max(self.actor.company.today(), self.record.date)


class CorrectForm(ActionForm):
    date = DateField(label=_("Date of the reversal and the draft"))

    def prepare(self) -> None:
        self.fields["date"].initial = correcting.default_date(self.actor.company, self.record)


class CopyForm(ActionForm):
    date = DateField(label=_("Date"))
    reference = forms.CharField(label=_("Reference"), max_length=limits.NAME_LENGTH, required=False)

    def prepare(self) -> None:
        self.initial.update(date=self.actor.company.today(), reference=self.record.reference)


class StatusFilter(admin.SimpleListFilter):
    title = _("status")
    parameter_name = "status"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[Any]:
        return [("unposted", _("Not posted yet")), *EntryStatus.choices]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> QuerySet[Any]:
        status = self.value()
        return (
            queryset.filter(status__in=UNPOSTED if status == "unposted" else [status]) if status else queryset
        )


def _drafts(entries: QuerySet[JournalEntry]) -> QuerySet[JournalEntry]:
    return entries.filter(status__in=UNPOSTED).order_by("date", "pk")


@admin.register(JournalEntry)
class JournalEntryAdmin(ServiceAdmin):
    role = Role.BOOKKEEPER
    form = EntryForm
    fieldsets = [
        (
            None,
            {
                "fields": [
                    ("date", "reference", "entry_type", "reverse_on"),
                    ("description", "description_ar"),
                ]
            },
        ),
        (None, {"fields": ["lines"]}),
        (None, {"fields": ["file"], "classes": ["attaching"]}),
    ]
    # The files share the request with the fields of the lines.
    file_bytes = limits.FILE_BYTES_PER_FORM + limits.JSON_BYTES
    change_form_template = "accounting/entry_form.html"
    detail_template = "accounting/entry.html"
    list_display = ["entry_number", "date", "text", "reference", "amount", "state"]
    list_filter = [StatusFilter, DateRangeFilter, "entry_type", "source"]
    sortable_by = ["date"]
    # This only makes the admin show its search box. `find_entries` decides which fields are searched.
    search_fields = ["entry_number"]
    actions = ["approve_selected", "post_selected", "cancel_selected"]
    empty_hint = _("Add your first entry, or import a journal.")
    record_actions = [
        Action(
            "approve",
            _("Approve"),
            journal.approve,
            _("{record} is approved."),
            offered=lambda entry: needs_approval(entry.company, entry),
            barred=journal.needs_someone_else,
            form=VersionForm,
            pinned=["version"],
        ),
        Action(
            "post",
            _("Post"),
            journal.post,
            _("{record} is posted."),
            offered=lambda entry: entry.is_unposted and not needs_approval(entry.company, entry),
            form=VersionForm,
            pinned=["version"],
        ),
        Action(
            "cancel",
            _("Cancel the draft"),
            journal.cancel,
            _("{record} is cancelled."),
            Role.BOOKKEEPER,
            lambda entry: entry.is_unposted,
            _("{record} keeps its number, but can no longer be changed or posted."),
        ),
        Action(
            "reverse",
            _("Reverse"),
            lambda actor, pk, date: journal.reverse(actor, pk, date),
            _("{record} is reversed by {result}."),
            offered=journal.is_reversible,
            question=_(
                "A new entry with the debits and credits of {record} swapped is posted. Both stay in the books."
            ),
            form=ReverseForm,
            opens_result=True,
        ),
        Action(
            "correct",
            _("Correct"),
            lambda actor, pk, date: correcting.correct(actor, pk, date),
            _("{record} is reversed. Change this draft and post it in its place."),
            offered=correcting.is_correctable,
            question=_(
                "{record} is reversed, and a draft with its lines and attachments opens for you to change. "
                "Until you post that draft, the books are without the entry."
            ),
            form=CorrectForm,
            opens_result=True,
            result_url=lambda draft: admin_url(JournalEntry, "change", draft.pk),
        ),
        Action(
            "copy",
            _("Copy"),
            lambda actor, pk, date, reference: copying.copy(actor, pk, date, reference),
            _("{result} is saved as a draft."),
            Role.BOOKKEEPER,
            question=_("A draft with the lines of {record} is made. You can change it before it is posted."),
            form=CopyForm,
            opens_result=True,
        ),
        ATTACH,
    ]

    @admin.display(description=_("description"))
    def text(self, entry: JournalEntry) -> str:
        return isolated(entry.local_description)

    @admin.display(description=_("amount"))
    def amount(self, entry: Any) -> str:
        return amount(entry.total, entry.base_currency)

    @admin.display(description=_("status"))
    def state(self, entry: JournalEntry) -> str:
        return marks(entry)

    @admin.action(description=APPROVE_ALL.label, permissions=["approve"])
    def approve_selected(self, request: HttpRequest, entries: QuerySet[JournalEntry]) -> HttpResponse | None:
        return APPROVE_ALL.respond(self, request, _drafts(entries))

    @admin.action(description=POST_ALL.label, permissions=["post"])
    def post_selected(self, request: HttpRequest, entries: QuerySet[JournalEntry]) -> HttpResponse | None:
        return POST_ALL.respond(self, request, _drafts(entries))

    @admin.action(description=CANCEL_ALL.label, permissions=["add"])
    def cancel_selected(self, request: HttpRequest, entries: QuerySet[JournalEntry]) -> HttpResponse | None:
        return CANCEL_ALL.respond(self, request, _drafts(entries))

    def has_approve_permission(self, request: HttpRequest) -> bool:
        return self.has_post_permission(request) and actor_of(request).company.require_approval

    def has_post_permission(self, request: HttpRequest) -> bool:
        return self.has_role(request, Role.ACCOUNTANT)

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return super().has_change_permission(request) and (
            obj is None or (obj.is_unposted and not journal.handler_of(obj))
        )

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def render_change_form(
        self, request: HttpRequest, context: dict[str, Any], *args: Any, **kwargs: Any
    ) -> Any:
        context["can_post"] = (
            self.has_post_permission(request) and not actor_of(request).company.require_approval
        )
        if kwargs.get("obj"):
            context["attachments"] = attachments.of_entry(kwargs["obj"])
        return super().render_change_form(request, context, *args, **kwargs)

    def response_change(self, request: HttpRequest, obj: Any) -> HttpResponse:
        response = super().response_change(request, obj)
        if "_addanother" in request.POST or "_post_addanother" in request.POST:
            return redirect(admin_url(JournalEntry, "add", date=obj.date))
        return response

    def get_changelist(self, request: HttpRequest, **kwargs: Any) -> type[ChangeList]:
        return JournalList

    def get_urls(self) -> list[URLPattern]:
        view = self.admin_site.admin_view(require_safe(self.voucher_view))
        return [path("<int:pk>/voucher/", view, name="accounting_journalentry_voucher"), *super().get_urls()]

    def voucher_view(self, request: HttpRequest, pk: int) -> HttpResponseBase:
        return download_voucher(actor_of(request).company, self.found(request, pk).pk)

    def search(self, request: HttpRequest, records: Any, text: str) -> Any:
        return find_entries(actor_of(request).company, records, text)

    def get_paginator(self, request: HttpRequest, *args: Any, **kwargs: Any) -> Any:
        paginator = super().get_paginator(request, *args, **kwargs)
        if request.GET.keys() <= {PAGE_VAR, ORDER_VAR}:
            paginator.count = journal.count(actor_of(request).company)
        return paginator

    def store(self, actor: Actor, form: RecordForm) -> JournalEntry:
        if form.instance.pk:
            entry = journal.update(actor, form.instance.pk, form.values())
        else:
            entry = journal.create(actor, EntryInput(**form.values()))
        if (chosen := form.cleaned_data["file"]).number:
            attach_chosen(actor, entry.pk, chosen)
        return entry

    def saved_message(self, record: JournalEntry) -> str:
        message = (
            gettext("{record} is saved as a draft.") if record.is_unposted else gettext("{record} is posted.")
        )
        return message.format(record=record)

    def details(self, request: HttpRequest, record: JournalEntry) -> dict[str, Any]:
        company = actor_of(request).company
        return {
            **shown_entry_lines(company, record),
            **shown_attachments(actor_of(request), record),
            # The form for attaching is on the page itself.
            "actions": [action for action in self.record_actions if action is not ATTACH],
            "needs_approval": needs_approval(company, record),
            "can_add": self.has_add_permission(request),
        }


def shown_entry_lines(company: Company, entry: JournalEntry) -> dict[str, Any]:
    """The template context for accounting/entry_lines.html."""
    lines = list(entry.lines.select_related("account", "partner", "cost_center"))
    return {
        "lines": lines,
        "has_descriptions": any(line.local_description for line in lines),
        "has_foreign": any(line.currency != company.currency for line in lines),
        "has_partners": any(line.partner_id for line in lines),
        "has_cost_centers": any(line.cost_center_id for line in lines),
    }
