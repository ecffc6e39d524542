"""The admin pages for income and expenses: the list with its review queues, and each record's page."""

from typing import Any

from django.contrib import admin
from django.db.models import Model, QuerySet
from django.http import HttpRequest, HttpResponse
from django.utils.html import format_html, format_html_join
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting.actor import Actor
from accounting.admin.base import RecordForm, ServiceAdmin
from accounting.admin.filters import DateRangeFilter
from accounting.admin.history import describe_history
from accounting.admin.journal import shown_entry_lines
from accounting.middleware import actor_of
from accounting.models import DocumentType, Role
from accounting.templatetags.ledger import amount, badge, isolated
from entries.admin.documents import DocumentAdmin
from entries.admin.review_actions import APPROVE_ALL, NOTE, RECONCILE_ALL, STEPS, SUBMIT_ALL, UPLOAD
from entries.admin.review_forms import EntryForm, NewEntryForm
from entries.limits import MAX_DOCUMENT_BYTES
from entries.models import FinancialEntry
from entries.presentation.search_kinds import find_records
from entries.review import one_step
from entries.review.queries import CHOSEN, entries_of, missing_documents
from entries.review.queues import QUEUES, queue_sizes
from entries.review.records import financial_entries


class QueueFilter(admin.SimpleListFilter):
    title = _("work to do")
    parameter_name = "queue"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[Any]:
        return [(name, queue.label) for name, queue in QUEUES.items()]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> QuerySet[Any]:
        queue = QUEUES.get(self.value() or "")
        return queryset.filter(queue.condition) if queue else queryset


@admin.register(FinancialEntry)
class FinancialEntryAdmin(ServiceAdmin):
    service = financial_entries
    change_form_template = "entries/review_form.html"
    change_list_template = "entries/review_list.html"
    detail_template = "entries/review.html"
    list_display = ["number", "date", "party", "amount_due", "state"]
    list_filter = [QueueFilter, "entry_type", "status", DateRangeFilter]
    sortable_by = ["date"]
    search_fields = [
        *("reference", "description", "external_id"),
        *(f"{party}_party__{name}" for party in ("from", "to") for name in ("name", "name_ar")),
    ]
    actions = ["submit_selected", "approve_selected", "reconcile_selected"]
    record_actions = [*STEPS, UPLOAD, NOTE]
    file_bytes = MAX_DOCUMENT_BYTES
    row_actions = ["submit", "approve", "reconcile"]
    empty_hint = _("Add an income or expense, or let your shop send them to /api/entries.")

    def records(self, actor: Actor) -> QuerySet[FinancialEntry]:
        return entries_of(actor.company).select_related("from_party", "to_party", "journal_entry")

    def search(self, request: HttpRequest, records: Any, text: str) -> Any:
        return find_records(records, text)

    def get_fieldsets(self, request: HttpRequest, obj: Any = None) -> Any:
        facts = [
            ("entry_type", "date", "amount_cents", "currency_code"),
            ("from_party", "to_party"),
            *([] if obj and obj.depends_on_original else ["has_no_party"]),
            ("reference", "description"),
        ]
        settlement = {
            "fields": [("settlement_currency", "settlement_rate", "settlement_source")],
            "classes": ["collapse"],
        }
        booking = {
            "fields": [
                CHOSEN[:2],
                CHOSEN[2],
                *(["approve"] if one_step.can_approve(actor_of(request)) else []),
            ],
            "description": _(
                "With its accounts, it is submitted as it is saved. Without them, it stays pending."
            ),
        }
        receipt = {"fields": [("file", "document_type")]}
        return [
            (None, {"fields": facts}),
            *([] if obj else [(_("Accounts"), booking), (_("Receipt or invoice"), receipt)]),
            *([] if obj and obj.fx_rate else [(_("Settled in another currency"), settlement)]),
        ]

    def get_form(self, request: HttpRequest, obj: Any = None, change: bool = False, **kwargs: Any) -> Any:
        return super().get_form(request, obj, change, form=EntryForm if obj else NewEntryForm, **kwargs)

    def store(self, actor: Actor, form: RecordForm) -> Model:
        if form.instance.pk:
            return super().store(actor, form)
        values = form.values()
        accounts = one_step.Accounts(*(values.pop(name) for name in CHOSEN))
        kind = values["document_type"] or DocumentType.BASIS
        with values["file"].opened() as files:
            receipt = next(iter(files), None)
            return one_step.enter(actor, values, accounts, receipt, kind, approve=values["approve"])

    def saved_message(self, record: FinancialEntry) -> str:
        if record.status == FinancialEntry.Status.COMPLETED:
            return gettext("{record} is approved and posted.").format(record=record)
        if record.status == FinancialEntry.Status.UNDER_REVIEW:
            return gettext("{record} is under review, with a draft journal entry.").format(record=record)
        return super().saved_message(record)

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return super().has_change_permission(request) and (obj is None or obj.is_editable)

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_approve_permission(self, request: HttpRequest) -> bool:
        return self.has_role(request, Role.ACCOUNTANT)

    @admin.display(description=_("Number"))
    def number(self, entry: FinancialEntry) -> str:
        kind = entry.get_relation_type_display() or entry.get_entry_type_display()
        return format_html("{}<small>{}</small>", isolated(entry), kind)

    @admin.display(description=_("Partner and description"))
    def party(self, entry: FinancialEntry) -> str:
        parties = (entry.from_party, entry.to_party)
        other = next(filter(None, parties if entry.is_income else reversed(parties)), None)
        texts = [
            isolated(text)
            for text in (other and other.local_name, entry.description, entry.reference)
            if text
        ]
        details = format_html_join(" · ", "{}", ((text,) for text in texts[1:]))
        return format_html("{}<small>{}</small>", texts[0], details) if texts else ""

    @admin.display(description=_("amount"))
    def amount_due(self, entry: FinancialEntry) -> str:
        return format_html("{}<small>{}</small>", amount(entry.total, entry.currency), entry.currency)

    @admin.display(description=_("status"))
    def state(self, entry: Any) -> str:
        notes = [gettext("Reconciled")] if entry.is_reconciled else []
        if not entry.is_complete and entry.status != FinancialEntry.Status.VOIDED:
            notes.append(gettext("Documents missing"))
        return format_html("{}<small>{}</small>", badge(entry), " · ".join(notes))

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        return super().changelist_view(request, {"queues": queue_sizes(actor_of(request).company)})

    def details(self, request: HttpRequest, record: FinancialEntry) -> dict[str, Any]:
        actor = actor_of(request)
        attaching = actor.can(UPLOAD.role)
        return {
            "actions": STEPS,
            "documents": record.documents.select_related("uploaded_by"),
            "document_actions": DocumentAdmin.record_actions,
            "missing": [DocumentType(kind).label for kind in missing_documents(actor.company, record)],
            "notes": record.notes.select_related("author"),
            "related": [*filter(None, [record.related_entry]), *record.followers.order_by("pk")],
            "changes": describe_history(actor.company, record),
            "upload_form": attaching and UPLOAD.form(None, None, actor=actor, record=record),
            "note_form": attaching and NOTE.form(None, None, actor=actor, record=record),
            **(shown_entry_lines(actor.company, record.journal_entry) if record.journal_entry else {}),
        }

    @admin.action(description=SUBMIT_ALL.label, permissions=["add"])
    def submit_selected(self, request: HttpRequest, entries: QuerySet[FinancialEntry]) -> HttpResponse | None:
        return SUBMIT_ALL.respond(self, request, entries.order_by("pk"))

    @admin.action(description=APPROVE_ALL.label, permissions=["approve"])
    def approve_selected(
        self, request: HttpRequest, entries: QuerySet[FinancialEntry]
    ) -> HttpResponse | None:
        return APPROVE_ALL.respond(self, request, entries.order_by("pk"))

    @admin.action(description=RECONCILE_ALL.label, permissions=["approve"])
    def reconcile_selected(
        self, request: HttpRequest, entries: QuerySet[FinancialEntry]
    ) -> HttpResponse | None:
        return RECONCILE_ALL.respond(self, request, entries.order_by("pk"))
