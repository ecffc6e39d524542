"""The admin pages for entry templates, with the action that makes a draft from one."""

from typing import Any

from django import forms
from django.contrib import admin
from django.db.models import Count, QuerySet, Sum
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.urls import URLPattern, path
from django.utils.translation import gettext_lazy as _

from accounting.actor import Actor
from accounting.admin.actions import Action, ActionForm
from accounting.admin.base import RecordForm, ServiceAdmin, active_column
from accounting.forms.fields import AmountField, DateField
from accounting.forms.lines import LinesField, LinesWidget
from accounting.middleware import actor_of
from accounting.models import Role
from accounting.templatetags.ledger import amount, isolated
from entries.models import EntryTemplate
from entries.recurring.plan import LINE_FIELDS, template_lines
from entries.recurring.templates import role_to_change, schedules_of, templates


class TemplateForm(RecordForm):
    lines = forms.Field()

    def prepare(self) -> None:
        lines = template_lines(self.instance) if self.instance.pk else []
        self.fields["lines"] = LinesField(self.actor.company, LINE_FIELDS, lines)


class ApplyForm(ActionForm):
    date = DateField(label=_("Date"))
    amount = AmountField(
        label=_("Amount"),
        required=False,
        help_text=_("The lines are scaled to this total. Leave empty for the template's own amounts."),
    )

    def prepare(self) -> None:
        self.fields["date"].initial = self.actor.company.today()


def shown_lines(template: EntryTemplate) -> dict[str, Any]:
    """Returns the context for entries/template_lines.html."""
    lines = list(template.lines.select_related("account", "partner", "cost_center"))
    return {"lines": lines, "total": sum(line.debit for line in lines)}


@admin.register(EntryTemplate)
class EntryTemplateAdmin(ServiceAdmin):
    service = templates
    form = TemplateForm
    fieldsets = [
        (
            None,
            {"fields": [("name", "name_ar"), ("description", "description_ar"), ("entry_type", "is_active")]},
        ),
        (None, {"fields": ["lines"]}),
    ]
    detail_template = "entries/template.html"
    list_display = ["title", "entry_type", "line_count", "amount", active_column]
    list_filter = ["is_active"]
    ordering = ["name"]
    search_fields = ["name", "name_ar", "entry_type"]
    empty_hint = _("Add a template for an entry that you make often. Apply it by hand, or make it recurring.")
    record_actions = [
        Action(
            "apply",
            _("Make an entry"),
            lambda actor, pk, date, amount: templates.apply(actor, pk, date, amount),
            _("{result} is saved as a draft."),
            Role.BOOKKEEPER,
            lambda template: template.is_active,
            _("A draft is made from “{record}”."),
            ApplyForm,
            opens_result=True,
        )
    ]
    row_actions = ["apply"]

    def records(self, actor: Actor) -> QuerySet[EntryTemplate]:
        return super().records(actor).annotate(line_count=Count("lines"), total=Sum("lines__debit"))

    @admin.display(description=_("name"), ordering="name")
    def title(self, template: EntryTemplate) -> str:
        return isolated(template)

    @admin.display(description=_("lines"))
    def line_count(self, template: Any) -> int:
        return template.line_count

    @admin.display(description=_("amount"), ordering="total")
    def amount(self, template: Any) -> str:
        return amount(template.total, template.base_currency)

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return self.has_role(request, role_to_change(obj))

    has_delete_permission = has_change_permission

    def details(self, request: HttpRequest, record: EntryTemplate) -> dict[str, Any]:
        return {**shown_lines(record), "schedules": schedules_of(record)}

    def get_urls(self) -> list[URLPattern]:
        rows = path("rows/", self.admin_site.admin_view(self.rows_view), name="entries_entrytemplate_rows")
        return [rows, *super().get_urls()]

    def rows_view(self, request: HttpRequest) -> HttpResponse:
        """Returns a template's names and lines as JSON, for filling in the lines of a form."""
        template = self.found(request, request.GET.get("id", ""))
        grid = LinesWidget(actor_of(request).company, LINE_FIELDS)
        rows = [grid.as_typed(line) for line in template_lines(template)]
        return JsonResponse({"name": template.name, "name_ar": template.name_ar, "rows": rows})
